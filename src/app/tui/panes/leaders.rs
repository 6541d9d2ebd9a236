//! The highest scores, while a run goes on and after it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::interval;
use super::paint::{Painter, below, clipped, fitted};
use super::theme::{NOTE, QUIET};
use crate::Ranking;
use crate::app::tui::state::App;
use crate::engine::scores::Interval;
use crate::messages::text;

/// Leaders stand in as many columns as are at least so wide.
const COLUMN_WIDTH: u16 = 44;
/// Beside an exact run, a leader is shown only if its score is known to within this share.
const KNOWN: f64 = 0.4;

struct Leader {
    name: String,
    score: f64,
    words: String,
    /// The score's interval, if it is an estimate.
    interval: Option<Interval>,
    is_settled: bool,
}

pub fn so_far(painter: &mut Painter, area: Rect, app: &App) {
    let (Some(graph), Some(prepared), Some(progress)) = (app.graph(), app.fated(), app.run.estimate()) else {
        return;
    };
    // A cut vertex's score is known at once, but not that it leads.
    let of_others = progress.intervals.last().map_or(0.0, |own| own.high);
    let is_known = |&(&(_, score), own): &(&(u32, f64), &Interval)| {
        own.error_of(score) < KNOWN * score && own.low > of_others
    };
    let (count, heading) = match app.run.early {
        Some(_) => (
            progress.leaders.iter().zip(&progress.intervals).take_while(is_known).count(),
            "Leaders by a sample: ━ at least  ╌ at most",
        ),
        None => (progress.leaders.len(), interval::legend(area.width.into())),
    };
    if count > 0 {
        painter.line(area, 0, Line::styled(clipped(heading, area.width.into()), NOTE));
    }
    let (divisor, settled) =
        (prepared.scoring.divisor(app.options().scale), Interval::settled(&progress.intervals));
    draw(painter, below(area, 1), count, &|place| {
        let (item, pairs) = progress.leaders[place];
        let (score, interval) =
            (pairs / divisor, progress.intervals.get(place).map(|own| own.divided_by(divisor)));
        let words = match interval.filter(|own| own.low < own.high).map(|own| own.in_words(score)) {
            Some([words, ..]) => words,
            None => text::estimate(score),
        };
        Leader {
            name: clipped(&prepared.scoring.name(graph, item), 80),
            score,
            words: format!("≈ {words}"),
            interval,
            is_settled: settled.get(place) == Some(&true),
        }
    });
}

pub fn of_ranking(painter: &mut Painter, area: Rect, app: &App, ranking: &Ranking) {
    let Some(graph) = app.graph() else { return };
    draw(painter, area, ranking.entries().len(), &|place| {
        let item = ranking.item(place);
        Leader {
            name: clipped(&ranking.scoring().name(graph, item), 80),
            score: ranking.score_of(item),
            words: ranking.score_in_words(item),
            interval: ranking.is_estimate().then(|| ranking.interval_of(item)),
            is_settled: ranking.is_settled(place),
        }
    });
}

/// Draws as many leaders as fit.
fn draw(painter: &mut Painter, area: Rect, count: usize, leader_at: &dyn Fn(usize) -> Leader) {
    let Some(first) = (count > 0).then(|| leader_at(0)) else { return };
    // An interval needs a longer bar.
    let least_width = if first.interval.is_some() { 3 * COLUMN_WIDTH / 2 } else { COLUMN_WIDTH };
    let (columns, height) = ((area.width / least_width).max(1), usize::from(area.height));
    let shown: Vec<_> = (0..count.min(height * usize::from(columns))).map(leader_at).collect();
    let highest = first.interval.map_or(first.score, |interval| interval.high);
    let width = (area.width + 2) / columns;
    let rank_width = shown.len().to_string().len();
    let score_width = shown.iter().map(|leader| leader.words.width()).max().unwrap_or(0);
    let room = usize::from(width).saturating_sub(rank_width + score_width + 7);
    let name_width = shown.iter().map(|leader| leader.name.width()).max().unwrap_or(0).min(room * 4 / 5);
    for (place, Leader { name, score, words, interval, is_settled }) in shown.into_iter().enumerate() {
        let column = Rect { x: area.x + width * (place / height) as u16, width: width - 2, ..area };
        let mut spans = vec![
            Span::styled(format!("{:>rank_width$}", place + 1), QUIET),
            interval::mark(is_settled),
            format!("{}  {words:>score_width$} ", fitted(&name, name_width)).into(),
        ];
        spans.extend(interval::bar(score, interval, highest, room - name_width));
        painter.line(column, place % height, spans);
    }
}
