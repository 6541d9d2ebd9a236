//! Names on a figure. Each has a ring round what it names, and a dotted tie to that if it had to move away.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::page::{CELL, write_text};
use crate::app::map::{Label, Labels, Point};
use crate::messages::text::printable;

const LONGEST: usize = 32;

pub struct Name {
    pub at: Point,
    /// Of what it names.
    pub radius: f32,
    text: String,
}

impl Name {
    pub fn new(at: Point, radius: f32, name: &str, suffix: &str) -> Self {
        let name = printable(name);
        let text = match name.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("{}…{suffix}", &name[..end]),
            None => format!("{name}{suffix}"),
        };
        Self { at, radius, text }
    }
}

/// The first come first to the free places. None covers what any of them names, and they avoid the places that are `kept`.
pub fn write(names: &[Name], kept: &[Point], size: Point, out: &mut impl Write) -> io::Result<()> {
    let cell_of = |at: Point| [0, 1].map(|axis| at[axis] / CELL[axis] - 0.5);
    let middle_of = |cell: Point| [0, 1].map(|axis| (cell[axis] + 0.5) * CELL[axis]);
    let (marks, kept) = (names.iter().map(|name| cell_of(name.at)), kept.iter().copied().map(cell_of));
    let (mut labels, mut texts) =
        (Labels::on([0, 1].map(|axis| size[axis] / CELL[axis]), marks, kept), Vec::new());
    for Name { at: at @ [x, y], radius, text } in names {
        let ring = radius + 2.0;
        let width = text.width() as f32 + ring / CELL[0];
        let Some(Label { corner, tie }) = labels.place(cell_of(*at), width) else { continue };
        writeln!(
            out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{ring:.1}" fill="none" stroke="black" stroke-width="0.8"/>"#
        )?;
        let ([left, middle], inset) =
            (middle_of(corner), if tie.is_some() { -0.5 * CELL[0] } else { ring - 0.6 * CELL[0] });
        if let Some([to_x, to_y]) = tie.map(middle_of) {
            let share = ring / (to_x - x).hypot(to_y - y).max(ring);
            let [x, y] = [x + share * (to_x - x), y + share * (to_y - y)];
            writeln!(
                out,
                r#"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="black" stroke-width="1.2" stroke-dasharray="0.1 3"/>"#
            )?;
        }
        texts.push(match left > *x {
            true => ([left + inset, middle], "", text),
            false => ([left + (width - 1.0) * CELL[0] - inset, middle], r#" text-anchor="end""#, text),
        });
    }
    // Not every program knows `paint-order`, so the halo is a text of its own.
    for halo in [r#" stroke="white" stroke-width="4" stroke-linejoin="round""#, ""] {
        texts
            .iter()
            .try_for_each(|&(at, anchor, text)| write_text(out, at, &format!("{anchor}{halo}"), text))?;
    }
    Ok(())
}
