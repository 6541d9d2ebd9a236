//! From a key to its command, and back.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action;
use super::commands::{self, Command, Key, Scope};
use crate::Setting;
use crate::app::wording::Wording;

/// The library's advice, in keys where the explorer has one.
pub const WORDING: Wording = Wording { key_of: key_of_option };

fn key_of_option(option: Setting) -> Option<String> {
    let action = match option {
        Setting::Directed => Action::ToggleDirected,
        Setting::Angular => Action::ToggleAngular,
        Setting::Reverse => Action::ToggleReverse,
        Setting::Weighted | Setting::InvertWeights => Action::NextWeights,
        Setting::Approx | Setting::Within => Action::ToggleEstimate,
        Setting::Radius => Action::AskRadius,
        Setting::Density => Action::AskDensity,
        Setting::MinWeight => Action::AskMinWeight,
        Setting::Endpoints => Action::ToggleEndpoints,
        Setting::Sources => Action::ChooseSources,
        Setting::Targets => Action::ChooseTargets,
        Setting::Format | Setting::Header | Setting::Columns | Setting::Weight => Action::ShowReading,
        _ => return None,
    };
    commands::in_scopes(&[Scope::Main])
        .find(|command| command.action == action)
        .map(|command| names(command, 1))
}

/// The names of a command's first keys.
pub fn names(command: &Command, count: usize) -> String {
    let name = |&key: &Key| match key {
        Key::Ctrl(letter) => format!("ctrl-{letter}"),
        Key::Plain(KeyCode::Char(' ')) => "space".into(),
        Key::Plain(KeyCode::Char(letter)) => letter.into(),
        Key::Plain(KeyCode::Left) => "←".into(),
        Key::Plain(KeyCode::Right) => "→".into(),
        Key::Plain(KeyCode::Up) => "↑".into(),
        Key::Plain(KeyCode::Down) => "↓".into(),
        Key::Plain(KeyCode::BackTab) => "shift-tab".into(),
        Key::Plain(code) => format!("{code:?}").to_lowercase(),
    };
    command.keys.iter().take(count).map(name).collect::<Vec<_>>().join(" ")
}

/// The commands that have a hint and are not hidden by an earlier one.
pub fn hinted(scopes: &[Scope]) -> Vec<&'static Command> {
    let wins =
        |command: &Command| winner(scopes, command.keys[0]).is_some_and(|first| first.scope == command.scope);
    commands::in_scopes(scopes).filter(|command| !command.hint.is_empty() && wins(command)).collect()
}

fn winner(scopes: &[Scope], pressed: Key) -> Option<&'static Command> {
    commands::in_scopes(scopes).find(|command| command.keys.contains(&pressed))
}

pub fn action(scopes: &[Scope], event: KeyEvent) -> Option<Action> {
    let pressed = match event.code {
        _ if typed(event).is_some() => Key::Plain(event.code),
        // With Caps Lock on, Windows reports a capital.
        KeyCode::Char(letter) if event.modifiers.contains(KeyModifiers::CONTROL) => {
            Key::Ctrl(letter.to_ascii_lowercase())
        }
        KeyCode::Char(_) => return None,
        code => Key::Plain(code),
    };
    Some(winner(scopes, pressed)?.action)
}

/// The character that a key types. Windows reports AltGr as Ctrl and Alt together.
pub fn typed(event: KeyEvent) -> Option<char> {
    let [control, alt] =
        [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|held| event.modifiers.contains(held));
    event.code.as_char().filter(|_| control == alt)
}
