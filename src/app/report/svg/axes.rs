//! A chart's axes.

use std::io::{self, Write};

use super::page::{CELL, write_text};
use crate::app::map::Point;

pub const SIZE: Point = [800.0, 500.0];
/// The corners of what the axes span: at their origin, and opposite it.
const CORNERS: [Point; 2] = [[100.0, SIZE[1] - 58.0], [SIZE[0] - 30.0, 22.0]];
/// The axes stand so far off, to keep clear of the lowest values.
const OFFSET: f32 = 8.0;
const MOST_TICKS: usize = 8;

pub struct Axis {
    pub title: String,
    /// Each is a share of the axis, with its label.
    pub ticks: Vec<(f32, String)>,
}

/// Where on the page some shares of the two axes are.
pub fn at(shares: Point) -> Point {
    [0, 1].map(|axis| CORNERS[0][axis] + shares[axis] * (CORNERS[1][axis] - CORNERS[0][axis]))
}

/// Ascending: 1, 2 and 5 times each power of ten, from the power at or below `low`.
pub fn round_numbers(low: f64) -> impl Iterator<Item = f64> {
    let powers = low.log10().floor().max(f64::MIN_10_EXP.into()) as i32..f64::MAX_10_EXP;
    powers.flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)))
}

/// The ticks of an axis from zero.
pub fn even_ticks(highest: usize) -> impl Iterator<Item = usize> {
    let step = round_numbers(1.0).find(|&step| step * MOST_TICKS as f64 > highest as f64);
    (0..=highest).step_by(step.map_or(1, |step| step as usize))
}

/// The ticks of a log scale.
pub fn log_ticks([low, high]: [f64; 2]) -> Vec<f64> {
    let every = |step: usize| {
        Vec::from_iter(
            round_numbers(low).step_by(step).take_while(|&own| own <= high).filter(|&own| own >= low),
        )
    };
    Some(every(1)).filter(|all| all.len() <= MOST_TICKS).unwrap_or_else(|| every(3))
}

pub fn write([across, up]: [Axis; 2], out: &mut impl Write) -> io::Result<()> {
    let ([[left, bottom], [right, top]], middle) = (CORNERS, r#" text-anchor="middle""#);
    let [axis_x, axis_y] = [left - OFFSET, bottom + OFFSET];
    let mut path = format!("M{axis_x} {top}V{axis_y}H{right}");
    for (share, label) in &across.ticks {
        let [x, _] = at([*share, 0.0]);
        path += &format!("M{x:.1} {axis_y}v5");
        write_text(out, [x, axis_y + 0.85 * CELL[1]], middle, label)?;
    }
    for (share, label) in &up.ticks {
        let [_, y] = at([0.0, *share]);
        path += &format!("M{axis_x} {y:.1}h-5");
        write_text(out, [axis_x - 8.0, y], r#" text-anchor="end""#, label)?;
    }
    writeln!(out, r#"<path d="{path}" fill="none" stroke="black"/>"#)?;
    write_text(out, [left.midpoint(right), axis_y + 2.0 * CELL[1]], middle, &across.title)?;
    write_text(
        out,
        [-top.midpoint(bottom), CELL[1]],
        &format!(r#"{middle} transform="rotate(-90)""#),
        &up.title,
    )
}
