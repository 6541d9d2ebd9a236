//! The rounds: what each removed, and a chart of the edges left.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{Painter, bar, below, columns, percent};
use super::theme::{ACCENT, QUIET};
use crate::app::tui::action::Action;
use crate::app::tui::state::App;
use crate::engine::options::Technique;
use crate::messages::text::{brief, grouped};

const TITLES: [&str; 11] =
    ["round", "deg-1", "bridge", "artic", "side", "ident", "chain", "elim", "vertices", "edges", "comps"];
/// The columns that a narrow pane keeps.
const ESSENTIAL: [usize; 4] = [0, 8, 9, 10];

fn edge_shares(app: &App) -> Vec<f64> {
    let whole = app.reduce.rounds.first().map_or(0, |start| start.remaining.edges).max(1);
    app.reduce.rounds.iter().map(|round| round.remaining.edges as f64 / whole as f64).collect()
}

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let (rounds, shares) = (&app.reduce.rounds, edge_shares(app));
    let left = shares
        .get(app.reduce.round.selected)
        .map_or(String::new(), |&share| format!("{} of the edges left", percent(share)));
    let area = painter.pane(area, "Rounds", &left);
    let (number, gap) = if area.width >= 95 { (grouped as fn(usize) -> String, 2) } else { (brief as _, 1) };
    let cells = |index: usize| -> Vec<String> {
        let (round, left) = (&rounds[index], &rounds[index].remaining);
        let name = if index == 0 { "start".into() } else { index.to_string() };
        let counts = Technique::ALL[1..]
            .iter()
            .map(|&t| Some(round.count(t)).filter(|&count| count > 0).map_or("·".into(), number));
        [name]
            .into_iter()
            .chain(counts)
            .chain([left.vertices, left.edges, left.components].map(number))
            .collect()
    };
    let table: Vec<_> = (0..rounds.len()).map(cells).collect();
    let width = |column: usize| {
        table.iter().map(|row| row[column].chars().count()).fold(TITLES[column].len(), usize::max) + gap
    };
    let mut shown: Vec<(usize, usize)> = (0..TITLES.len()).map(|column| (column, width(column))).collect();
    let used = |shown: &[(usize, usize)]| 2 + shown.iter().map(|(_, width)| width).sum::<usize>();
    if used(&shown) > usize::from(area.width) + 1 {
        shown.retain(|(column, _)| ESSENTIAL.contains(column));
    }
    let bar_width = usize::from(area.width).saturating_sub(used(&shown));
    let joined = |cell: &dyn Fn(usize) -> String| -> String {
        shown.iter().map(|&(column, width)| format!("{:>width$}", cell(column) + " ")).collect()
    };
    let chart_title = if bar_width >= 10 { "edges left" } else { "" };
    painter.line(
        area,
        0,
        Line::styled(format!("  {}{chart_title}", joined(&|column| TITLES[column].into())), QUIET),
    );
    painter.list_of(below(area, 1), &app.reduce.round, rounds.len(), Action::Round, |index| {
        vec![
            joined(&|column| table[index][column].clone()).into(),
            Span::styled(bar(shares[index], bar_width).trim_end().to_owned(), ACCENT),
        ]
    });
}

pub fn chart(painter: &mut Painter, area: Rect, app: &App) {
    let (area, shares) = (painter.pane(area, "Edges left after each round", ""), edge_shares(app));
    let width = (usize::from(area.width) / shares.len().max(1)).clamp(1, 12);
    let height = usize::from(area.height).saturating_sub(2);
    let rows = columns(&shares, (width, (width / 3).min(2)), height);
    painter.lines(area, rows.into_iter().map(|row| Line::styled(row, ACCENT)));
    let every = 6usize.div_ceil(width);
    let (labelled, span) = (|| (0..shares.len()).step_by(every), width * every);
    painter.line(
        area,
        height,
        labelled().map(|index| format!("{:span$}", percent(shares[index]))).collect::<String>(),
    );
    let names = labelled()
        .map(|index| if index == 0 { format!("{:span$}", "start") } else { format!("{index:<span$}") });
    painter.line(area, height + 1, Line::styled(names.collect::<String>(), QUIET));
}
