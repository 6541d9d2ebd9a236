//! How an estimate's interval is drawn.

use ratatui::text::Span;

use super::paint::{self, percent};
use super::theme::{ACCENT, GOOD, NOTE, QUIET};
use crate::engine::scores::Interval;

/// The cells for ` ±10%`.
const ERROR_WIDTH: usize = 6;

/// A bar in `width` cells that is solid as far as the score surely goes, and broken as far as it may. The whole
/// width stands for `highest`. An exact score has no interval.
pub fn bar(estimate: f64, interval: Option<Interval>, highest: f64, width: usize) -> Vec<Span<'static>> {
    let Some(interval) = interval else {
        return vec![Span::styled(paint::bar(estimate / highest, width), ACCENT)];
    };
    let error = match interval.error_of(estimate) / estimate {
        _ if width < 2 * ERROR_WIDTH => String::new(),
        share if share > 0.0 && share < 0.995 => {
            format!("{:>width$} ", format!("±{}", percent(share)), width = ERROR_WIDTH - 1)
        }
        _ => " ".repeat(ERROR_WIDTH),
    };
    let width = width - error.chars().count();
    let cells = |score: f64| (score / highest).clamp(0.0, 1.0) * width as f64;
    let (sure, possible) = (cells(interval.low).round() as usize, cells(interval.high).round() as usize);
    vec![
        Span::styled(error, QUIET),
        Span::styled("━".repeat(sure), ACCENT),
        Span::styled(
            format!("{:rest$}", "╌".repeat(possible.saturating_sub(sure)), rest = width - sure),
            NOTE,
        ),
    ]
}

/// Two cells, to follow a rank.
pub fn mark(is_settled: bool) -> Span<'static> {
    Span::styled(if is_settled { "✓ " } else { "  " }, GOOD)
}

/// The longest that fits.
pub fn legend(width: usize) -> &'static str {
    let legends = ["━ at least  ╌ at most  ✓ rank is sure", "━ least ╌ most ✓ rank sure", "✓ rank is sure"];
    legends.into_iter().find(|legend| legend.chars().count() <= width).unwrap_or_default()
}
