//! The search among all commands.

use super::cursor::Cursor;
use crate::Control;
use crate::app::tui::commands::{self, Command, Scope};
use crate::app::tui::fuzzy;

pub struct Palette {
    pub query: String,
    /// Each with its heading.
    pub matches: Vec<(&'static Command, &'static str)>,
    pub cursor: Cursor,
    /// The scopes of the screen beneath, whose commands come first.
    scopes: Vec<Scope>,
}

impl Palette {
    pub fn over(scopes: Vec<Scope>) -> Self {
        let mut palette =
            Self { query: String::new(), matches: Vec::new(), cursor: Cursor::default(), scopes };
        palette.search();
        palette
    }

    pub fn search(&mut self) {
        let mut all: Vec<_> = commands::documented().collect();
        all.sort_by_key(|(command, _)| {
            self.scopes.iter().take_while(|&&scope| scope != command.scope).count()
        });
        let texts = all.iter().map(|(command, heading)| format!("{} {heading}", command.title).into());
        let found = fuzzy::search(self.query.trim(), texts, &Control::default()).unwrap_or_default();
        self.matches = found.into_iter().map(|index| all[index as usize]).collect();
        self.cursor = Cursor::default();
    }
}
