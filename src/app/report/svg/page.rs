//! A figure's page: the drawing, and under it the legend, the caption and some remarks.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::app::map::Point;
use crate::app::report::xml::{DECLARATION, escaped};
use crate::messages::text::printable;

const MILLIMETRES_PER_UNIT: f32 = 0.18;
/// This size prints at 7 points.
pub const FONT: f32 = 14.0;
/// The room for a letter, and for a line of text.
pub const CELL: Point = [0.58 * FONT, 1.3 * FONT];
/// The room for a key, and for the space after its meaning.
const KEY: f32 = 25.0;
const SPACE: f32 = 14.0;

pub struct Page {
    /// Of the drawing.
    pub size: Point,
    /// Each key is markup for a line's height and 20 across, with the origin at its middle.
    pub legend: Vec<(String, String)>,
    pub caption_and_title: [String; 2],
    pub remarks: Vec<String>,
}

impl Page {
    pub fn write(&self, drawing: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let ([width, _], [caption, title]) = (self.size, &self.caption_and_title);
        let (mut foot, [mut x, mut y]) = (Vec::new(), [CELL[0], self.size[1] + 0.8 * CELL[1]]);
        for (key, meaning) in &self.legend {
            let length = KEY + CELL[0] * meaning.width() as f32;
            if x + length > width {
                [x, y] = [CELL[0], y + CELL[1]];
            }
            writeln!(foot, r#"<g transform="translate({:.0} {y:.0})">{key}</g>"#, x + 10.0)?;
            write_text(&mut foot, [x + KEY, y], "", meaning)?;
            x += length + SPACE;
        }
        // Bold letters are wider.
        for (text, letter, style) in
            [(caption, 1.15, r#" font-weight="bold""#), (&self.remarks.join(" "), 1.0, "")]
        {
            let (text, letters) = (printable(text), width / (letter * CELL[0]) - 2.0);
            for line in textwrap::wrap(&text, letters as usize).iter().filter(|line| !line.is_empty()) {
                y += CELL[1];
                write_text(&mut foot, [CELL[0], y], style, line)?;
            }
        }
        let (height, title) = ((y + CELL[1]).round(), printable(title));
        let [across, down] = [width, height].map(|side| side * MILLIMETRES_PER_UNIT);
        writeln!(
            out,
            r#"{DECLARATION}
<svg xmlns="http://www.w3.org/2000/svg" width="{across:.1}mm" height="{down:.1}mm" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="{FONT}" stroke-linecap="round">
<title>{}</title>
<rect width="{width}" height="{height}" fill="white"/>"#,
            escaped(&title)
        )?;
        [drawing, &foot, b"</svg>\n"].into_iter().try_for_each(|part| out.write_all(part))?;
        out.flush()
    }
}

/// `y` is the middle of the line. The `style` is attributes, each after a space.
pub fn write_text(out: &mut impl Write, [x, y]: Point, style: &str, text: &str) -> io::Result<()> {
    writeln!(
        out,
        r#"<text x="{x:.1}" y="{:.1}"{style}>{}</text>"#,
        y + 0.35 * FONT,
        escaped(&printable(text))
    )
}

pub fn dot([x, y]: Point, radius: f32, colour: &str) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{colour}"/>"#)
}

pub fn cross([x, y]: Point) -> String {
    format!(r#"<path d="M{x:.1} {y:.1}m-5 -5l10 10m0 -10l-10 10" stroke="black" stroke-width="2"/>"#)
}

/// A key for lines with these attributes.
pub fn key_of_line(style: &str) -> String {
    format!(r#"<path d="M-10 0h20" {style}/>"#)
}
