//! Running a command that was found in the palette.

use crate::app::tui::action::View;
use crate::app::tui::commands::Scope;
use crate::app::tui::state::{App, Overlay, Page};

impl App {
    pub(super) fn run_chosen_command(&mut self) {
        let Overlay::Palette(palette) = &self.overlay else { return };
        let Some(&(command, _)) = palette.matches.get(palette.cursor.selected) else { return };
        self.overlay = Overlay::None;
        match self.enter(command.scope) {
            Ok(()) => self.act(command.action),
            Err(reason) => self.complain(reason),
        }
    }

    /// Goes to where the commands of a scope work, or says what is missing for that.
    fn enter(&mut self, scope: Scope) -> Result<(), &'static str> {
        match scope {
            _ if self.scopes().contains(&scope) => {}
            Scope::Reduce | Scope::Unscored => self.show(View::Reduce),
            Scope::Compare => self.show(View::Compare),
            Scope::Map | Scope::Pieces => self.show(View::Map),
            Scope::Cohort => return Err("there is one graph; name several files, or give --by"),
            Scope::Compared if self.inquiry.baseline().is_none() => {
                return Err("there is nothing to compare with: remove a row with x, or give --against");
            }
            Scope::Running => return Err("nothing is running"),
            Scope::Marked => return Err("first mark some vertices in the ranking, with the space bar"),
            Scope::Inspect => return Err("first inspect a row of the ranking, with Enter"),
            Scope::Changes | Scope::Removed => return Err("first remove a row of the ranking, with x"),
            Scope::KnockOut | Scope::Steps if !matches!(self.page, Page::KnockOut(_)) => {
                return Err("first knock out the leaders of the ranking, with X");
            }
            Scope::KnockOut => self.show(View::Ranking),
            Scope::Steps => self.show(View::Map),
            _ if self.scored().is_none() => return Err("there are no scores yet; Enter runs the kernel"),
            _ => {
                self.close_page();
                self.trail.clear();
                self.show(View::Ranking);
            }
        }
        Ok(())
    }
}
