//! A table's columns, from the `CREATE TABLE` statement that SQLite keeps for it.

use crate::input::delimited::header_words::is_among;

pub struct Column {
    pub name: String,
    /// As declared, in capitals.
    pub type_name: String,
    /// An `INTEGER PRIMARY KEY` is the row's id, and its record has a null in its place.
    pub is_row_id: bool,
    pub default: Option<String>,
}

struct Word {
    text: String,
    is_quoted: bool,
    /// How many brackets are around it.
    depth: usize,
}

impl Word {
    /// `keywords` are separated by spaces.
    fn is(&self, keywords: &str) -> bool {
        !self.is_quoted && self.depth == 1 && is_among(keywords, &self.text)
    }
}

/// The words and commas of a statement, without its comments and brackets.
fn words(mut rest: &str) -> Vec<Word> {
    let (mut words, mut depth) = (Vec::new(), 0usize);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let past = |end: &str| after.split_once(end).map_or("", |(_, rest)| rest);
        let mut word = None;
        rest = match first {
            '(' | ')' => {
                depth = if first == '(' { depth + 1 } else { depth.saturating_sub(1) };
                after
            }
            '-' if after.starts_with('-') => past("\n"),
            '/' if after.starts_with('*') => past("*/"),
            '"' | '\'' | '`' | '[' => {
                let (text, rest) = quoted_text(after, if first == '[' { ']' } else { first });
                word = Some((text, true));
                rest
            }
            _ if first.is_whitespace() => after,
            _ => {
                let is_end = |c: char| first == ',' || c.is_whitespace() || "(),\"'`[".contains(c);
                let (text, rest) =
                    rest.split_at(first.len_utf8() + after.find(is_end).unwrap_or(after.len()));
                word = Some((text.into(), false));
                rest
            }
        };
        words.extend(word.map(|(text, is_quoted)| Word { text, is_quoted, depth }));
    }
    words
}

/// The text up to a closing `quote`, in which a doubled one stands for itself, and what follows.
fn quoted_text(mut rest: &str, quote: char) -> (String, &str) {
    let mut text = String::new();
    loop {
        let (part, after) = rest.split_once(quote).unwrap_or((rest, ""));
        text += part;
        let Some(more) = after.strip_prefix(quote) else { return (text, after) };
        text.push(quote);
        rest = more;
    }
}

pub fn columns(statement: &str) -> Vec<Column> {
    let words: Vec<Word> = words(statement).into_iter().filter(|word| word.depth > 0).collect();
    let mut columns: Vec<Column> = Vec::new();
    for definition in words.split(|word| word.is(",")) {
        let [name, rest @ ..] = definition else { continue };
        let after =
            |keyword| definition.iter().position(|word| word.is(keyword)).map(|at| &definition[at + 1..]);
        if name.is("constraint primary unique check foreign") {
            let key = after("primary").unwrap_or_default().iter().filter(|word| word.depth == 2);
            if let [key] = Vec::from_iter(key.filter(|word| !is_among("asc autoincrement", &word.text)))[..] {
                let named = columns.iter_mut().filter(|column| column.name.eq_ignore_ascii_case(&key.text));
                named.for_each(|column| column.is_row_id = column.type_name == "INTEGER");
            }
        // A generated column is computed as it is read, unless it says otherwise.
        } else if after("as").is_none() || after("stored").is_some() {
            let type_name = rest.first().map_or(String::new(), |word| word.text.to_ascii_uppercase());
            let default = after("default").and_then(<[Word]>::first).filter(|word| !word.is("null"));
            columns.push(Column {
                name: name.text.clone(),
                is_row_id: type_name == "INTEGER" && after("primary").is_some() && after("desc").is_none(),
                type_name,
                default: default.map(|word| word.text.clone()),
            });
        }
    }
    columns
}
