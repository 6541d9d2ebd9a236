//! Sentences that refer to options, and how a front end spells those.

use super::setting::Setting;

/// How an application calls the options, in a [`Diagnostic`](crate::Diagnostic::spelled) or an
/// [`Error`](crate::Error::spelled).
pub trait Spelling {
    /// An option within a sentence, such as `--min-weight`.
    fn setting(&self, setting: Setting) -> String;
    /// What the user must do to follow some advice, such as `give --header`. `None` leaves the advice out.
    fn remedy(&self, advice: &Advice) -> Option<String>;
}

/// The library's own spelling, by the names of the fields.
pub struct Fields;

impl Spelling for Fields {
    fn setting(&self, setting: Setting) -> String {
        format!("the option `{}`", setting.name())
    }

    fn remedy(&self, advice: &Advice) -> Option<String> {
        let value = advice.value.as_ref().map_or(String::new(), |value| format!(" to {value}"));
        Some(format!("set {}{value}", self.setting(advice.setting)))
    }
}

/// An option that may help. It displays in the library's terms, and an application can word it
/// in its own, with a [`Spelling`].
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[display("{condition}, {}", Fields.remedy(self).unwrap_or_default())]
#[non_exhaustive]
pub struct Advice {
    /// When it helps, such as "if the first row is a header".
    pub condition: String,
    /// The option.
    pub setting: Setting,
    /// The option's [name](Setting::name).
    pub option: &'static str,
    /// The value to give it; `None` where only the user can know.
    pub value: Option<String>,
}

impl Advice {
    pub(crate) fn set(condition: impl Into<String>, setting: Setting, value: impl ToString) -> Self {
        Self { value: Some(value.to_string()), ..Self::choose(condition, setting) }
    }

    pub(crate) fn choose(condition: impl Into<String>, setting: Setting) -> Self {
        Self { condition: condition.into(), setting, option: setting.name(), value: None }
    }

    /// As a clause that follows a sentence.
    pub(super) fn clause(&self, spelling: &dyn Spelling) -> String {
        spelling.remedy(self).map_or(String::new(), |remedy| format!("; {}, {remedy}", self.condition))
    }
}

/// The cause of an error, which may refer to options. It displays in the library's terms, and derefs to that text.
#[derive(Clone, Default, PartialEq, Eq, derive_more::Debug, derive_more::Deref, derive_more::Display)]
#[debug("{text:?}")]
#[display("{text}")]
pub struct Message {
    parts: Vec<Part>,
    #[deref]
    text: String,
}

#[derive(Clone, PartialEq, Eq)]
enum Part {
    Text(String),
    Setting(Setting),
    Advice(Advice),
}

/// Joins texts, settings and advice into a [`Message`].
macro_rules! message {
    ($($part:expr),+ $(,)?) => { $crate::messages::message::Message::default()$(.and($part))+ };
}
pub(crate) use message;

impl Message {
    fn new(part: Part) -> Self {
        let message = Self { parts: vec![part], text: String::new() };
        Self { text: message.spelled(&Fields), ..message }
    }

    pub(crate) fn and(mut self, more: impl Into<Self>) -> Self {
        let more = more.into();
        self.parts.extend(more.parts);
        self.text += &more.text;
        self
    }

    pub(super) fn spelled(&self, spelling: &dyn Spelling) -> String {
        let spelled = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(setting) => spelling.setting(*setting),
            Part::Advice(advice) => advice.clause(spelling),
        };
        self.parts.iter().map(spelled).collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::new(Part::Text(text))
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::new(Part::Text(text.into()))
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Self::new(Part::Setting(setting))
    }
}

impl From<Advice> for Message {
    fn from(advice: Advice) -> Self {
        Self::new(Part::Advice(advice))
    }
}
