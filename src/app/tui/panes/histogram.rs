//! How the scores are spread, on a log scale.

use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Sparkline, SparklineBar, Widget};

use super::paint::Painter;
use super::theme::{ACCENT, NOTE, QUIET};
use crate::Ranking;
use crate::messages::text::grouped;

pub fn draw(painter: &mut Painter, area: Rect, ranking: &Ranking, selected: Option<u32>) {
    let positive = ranking.count_from(f64::MIN_POSITIVE);
    let zeros = format!("{} at zero", grouped(ranking.entries().len() - positive));
    let area = painter.pane(area, "Scores, log scale", &zeros);
    if positive == 0 {
        return;
    }
    let low = ranking.entry(positive - 1).score.log10().floor();
    let decades = (ranking.highest().log10().floor() - low) as usize + 1;
    let width = usize::from(area.width);
    // A whole number of bins a decade puts each label under a bin's edge.
    let bins = if decades <= width { width / decades * decades } else { width };
    let per_decade = bins as f64 / decades as f64;
    let edge =
        |bin: usize| if bin == 0 { f64::MIN_POSITIVE } else { 10f64.powf(low + bin as f64 / per_decade) };
    let counts: Vec<usize> =
        (0..bins).map(|bin| ranking.count_from(edge(bin)) - ranking.count_from(edge(bin + 1))).collect();
    let most = counts.iter().max().copied().unwrap_or(0).max(1) as f64;

    let score = selected.map_or(0.0, |vertex| ranking.score_of(vertex));
    let marked = (0..bins).find(|&bin| (edge(bin)..edge(bin + 1)).contains(&score));
    let height = usize::from(area.height).saturating_sub(1);
    // Eighths of a row are rounded up, so that anything above zero shows.
    let bar = |bin: usize| {
        let eighths = (counts[bin] as f64 / most * 8.0 * height as f64).ceil() as u64;
        SparklineBar::from(eighths).style(if Some(bin) == marked { NOTE } else { ACCENT })
    };
    let bars = Sparkline::default().data((0..bins).map(bar)).max(8 * height as u64);
    bars.render(Rect { height: height as u16, ..area }, painter.buffer);

    let every = (6.0 / per_decade).ceil() as usize;
    for decade in (0..decades).step_by(every) {
        let x = (decade as f64 * per_decade) as u16;
        painter.line(
            Rect { x: area.x + x, width: area.width - x, ..area },
            height,
            Line::styled(power_of_ten(low as i32 + decade as i32), QUIET),
        );
    }
    if per_decade >= 12.0 {
        let last = Line::styled(power_of_ten(low as i32 + decades as i32), QUIET);
        let width = last.width() as u16;
        painter.line(Rect { x: area.x + bins as u16 - width, width, ..area }, height, last);
    }
    if let Some(bin) = marked {
        painter.line(Rect { x: area.x + bin as u16, width: 1, ..area }, 0, Line::styled("▾", NOTE));
    }
}

pub fn power_of_ten(exponent: i32) -> String {
    match exponent {
        -2..=2 => 10f64.powi(exponent).to_string(),
        3..=14 => {
            format!("{}{}", 10u32.pow(exponent as u32 % 3), ["k", "M", "G", "T"][exponent as usize / 3 - 1])
        }
        _ => format!("1e{exponent}"),
    }
}
