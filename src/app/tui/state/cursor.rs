//! A selection in a list that scrolls.

use std::cell::Cell;
use std::ops::Range;

use crate::app::tui::action::Motion;

#[derive(Clone, Default)]
pub struct Cursor {
    pub selected: usize,
    /// Only drawing knows the height, so it keeps these up to date.
    first_shown: Cell<usize>,
    page: Cell<usize>,
}

impl Cursor {
    pub fn go(&mut self, motion: Motion, len: usize) {
        let wanted = match motion {
            Motion::Rows(rows) => self.selected.saturating_add_signed(rows),
            Motion::Pages(pages) => {
                self.selected.saturating_add_signed(pages * self.page.get().max(1) as isize)
            }
            Motion::To(row) => row,
        };
        self.selected = wanted.min(len.saturating_sub(1));
    }

    /// The rows to show, scrolled no more than it takes to hold the selection.
    pub fn window(&self, len: usize, height: usize) -> Range<usize> {
        let first = self.first_shown.get().min(self.selected).max((self.selected + 1).saturating_sub(height));
        let first = first.min(len.saturating_sub(height));
        self.first_shown.set(first);
        self.page.set(height);
        first..len.min(first + height)
    }
}

/// A position in text that scrolls without a selection.
#[derive(Default)]
pub struct Scroll {
    top: Cursor,
    positions: Cell<usize>,
}

impl Scroll {
    pub fn go(&mut self, motion: Motion) {
        self.top.go(motion, self.positions.get());
    }

    pub fn window(&self, len: usize, height: usize) -> Range<usize> {
        self.positions.set(len.saturating_sub(height) + 1);
        self.top.page.set(height);
        let first = self.top.selected.min(len.saturating_sub(height));
        first..len.min(first + height)
    }
}
