//! What the writers of XML share.

use std::borrow::Cow;

use crate::graph::ValueType;
use crate::messages::text::acts_on_terminal;

pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Text that is no markup, in an element or in double quotes. XML cannot hold most control characters at all, so
/// those are spelled as in messages.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let is_special =
        |c: char| acts_on_terminal(c) || matches!(c, '<' | '>' | '&' | '"' | '\u{fffe}' | '\u{ffff}');
    if !text.contains(is_special) {
        return text.into();
    }
    let spelled = |c: char| match c {
        '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
            c.escape_unicode().to_string()
        }
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '"' => "&quot;".into(),
        _ if is_special(c) => format!("&#{};", u32::from(c)),
        _ => c.into(),
    };
    text.chars().map(spelled).collect::<String>().into()
}

/// Escapes an id so that two never come out alike, even if one holds the spelling of the other's control character.
pub fn escaped_id(id: &str) -> String {
    escaped(&id.replace("\\u{", "\\u{5c}u{")).into_owned()
}

/// As both GraphML and GEXF call it.
pub fn type_name(value_type: ValueType) -> &'static str {
    match value_type {
        ValueType::Whole => "long",
        ValueType::Real => "double",
        ValueType::Truth => "boolean",
        ValueType::Text => "string",
    }
}
