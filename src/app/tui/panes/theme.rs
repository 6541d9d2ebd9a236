//! Colours. All are mid-tones, with a contrast of 3 to 1 or more against both white and black, and none
//! carries meaning alone.

use ratatui::style::{Color, Modifier, Style};

use crate::app::map::Palette;

pub const BLUE: Color = Color::Indexed(32);
pub const ORANGE: Color = Color::Indexed(166);
pub const GREY: Color = Color::Indexed(244);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
pub const QUIET: Style = Style::new().fg(GREY);
pub const ACCENT: Style = Style::new().fg(BLUE);
pub const HEADING: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const GOOD: Style = Style::new().fg(Color::Indexed(29));
pub const NOTE: Style = Style::new().fg(ORANGE);
pub const PROBLEM: Style = Style::new().fg(Color::Indexed(160)).add_modifier(Modifier::BOLD);
pub const MATCHED: Style = NOTE.add_modifier(Modifier::BOLD).add_modifier(Modifier::UNDERLINED);
pub const SELECTED: Style = Style::new().fg(Color::Reset).add_modifier(Modifier::REVERSED);

/// A map tone's style and symbol. Weight and shape say what colour says.
pub fn look(palette: Palette, tone: u8) -> (Style, &'static str) {
    let (dim, plain, bold) = (Modifier::DIM, Modifier::empty(), Modifier::BOLD);
    let looks: &[_] = match palette {
        Palette::Scores => &[
            (243, dim, "·"),
            (67, plain, "∘"),
            (32, plain, "○"),
            (134, plain, "◎"),
            (166, bold, "●"),
            (196, bold, "◉"),
        ],
        Palette::Change => {
            &[(243, dim, "·"), (131, plain, "▿"), (67, plain, "▵"), (166, bold, "▼"), (33, bold, "▲")]
        }
        Palette::Pieces => &[
            (243, dim, "·"),
            (166, plain, "×"),
            (32, plain, "○"),
            (29, bold, "●"),
            (134, bold, "●"),
            (136, bold, "●"),
        ],
        Palette::Groups => &[
            (243, dim, "·"),
            (32, plain, "●"),
            (166, plain, "■"),
            (29, plain, "▲"),
            (134, plain, "▼"),
            (160, plain, "○"),
            (136, plain, "□"),
            (31, bold, "◇"),
        ],
    };
    let (colour, modifier, symbol) = looks[usize::from(tone)];
    (Style::new().fg(Color::Indexed(colour)).add_modifier(modifier), symbol)
}
