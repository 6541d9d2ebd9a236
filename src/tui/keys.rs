//! The one key table: dispatch, help and the hint bar all read it.

use crossterm::event::{KeyCode, KeyEvent};

use crate::options::Technique;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Toggle(Technique),
    Run,
    Switch,
    Move(isize),
    Top(isize),
    Search,
    Back,
    Help,
    Quit,
}

pub struct Binding {
    pub label: &'static str,
    pub help: &'static str,
    keys: &'static [(KeyCode, Action)],
}

const fn toggle(letter: char, technique: Technique) -> (KeyCode, Action) {
    (KeyCode::Char(letter), Action::Toggle(technique))
}

pub const BINDINGS: &[Binding] = &[
    Binding {
        label: "odbasic",
        help: "toggle",
        keys: &[
            toggle('o', Technique::Order),
            toggle('d', Technique::Degree1),
            toggle('b', Technique::Bridges),
            toggle('a', Technique::Articulation),
            toggle('s', Technique::Side),
            toggle('i', Technique::Identical),
            toggle('c', Technique::Chains),
        ],
    },
    Binding { label: "enter", help: "run", keys: &[(KeyCode::Enter, Action::Run)] },
    Binding { label: "/", help: "search", keys: &[(KeyCode::Char('/'), Action::Search)] },
    Binding {
        label: "+-",
        help: "k",
        keys: &[(KeyCode::Char('+'), Action::Top(10)), (KeyCode::Char('-'), Action::Top(-10))],
    },
    Binding { label: "?", help: "help", keys: &[(KeyCode::Char('?'), Action::Help)] },
    Binding { label: "q", help: "quit", keys: &[(KeyCode::Char('q'), Action::Quit)] },
    Binding { label: "tab", help: "view", keys: &[(KeyCode::Tab, Action::Switch)] },
    Binding {
        label: "↑↓",
        help: "move",
        keys: &[(KeyCode::Up, Action::Move(-1)), (KeyCode::Down, Action::Move(1))],
    },
    Binding { label: "esc", help: "cancel or go back", keys: &[(KeyCode::Esc, Action::Back)] },
];

pub fn action(key: KeyEvent) -> Option<Action> {
    BINDINGS
        .iter()
        .flat_map(|binding| binding.keys)
        .find(|(code, _)| *code == key.code)
        .map(|&(_, action)| action)
}
