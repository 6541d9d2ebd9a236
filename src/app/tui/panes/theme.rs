//! Colours. All are mid-tones that read on light and dark backgrounds, and none carries
//! meaning alone.

use ratatui::style::{Color, Modifier, Style};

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
