//! Colours on white.

use crate::app::map::Palette;

/// A dot is too small for the lowest tone's grey, and so is a line that lets others through.
pub const DARKER_GREY: &str = "#8a94a1";

/// A tone's colour, and the width of its lines. Scores darken at each step, so that they print in grey.
pub fn pen(palette: Palette, tone: u8) -> (&'static str, f32) {
    let pens: &[_] = match palette {
        Palette::Scores => &[
            ("#cdd2d9", 0.45),
            ("#a3bfdc", 0.55),
            ("#e8a04e", 0.8),
            ("#dd5f4b", 1.2),
            ("#a02a7b", 1.7),
            ("#3b1270", 2.3),
        ],
        Palette::Change => {
            &[("#cdd2d9", 0.45), ("#f0ad78", 1.1), ("#7cb7dc", 1.1), ("#d1490b", 2.2), ("#0b69b3", 2.2)]
        }
        Palette::Pieces => &[
            ("#dfe2e7", 0.45),
            ("#e8833a", 0.7),
            ("#3a7fc1", 0.8),
            ("#2a9d6a", 1.2),
            ("#b04fc0", 1.2),
            ("#a08400", 1.2),
        ],
        Palette::Groups => &[
            ("#7d8590", 0.6),
            ("#3a7fc1", 1.0),
            ("#e8833a", 1.0),
            ("#2a9d6a", 1.0),
            ("#b04fc0", 1.0),
            ("#d23c4e", 1.0),
            ("#a08400", 1.0),
            ("#1fa6b8", 1.0),
        ],
    };
    pens[usize::from(tone)]
}
