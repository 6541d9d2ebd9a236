//! The ranking, with a histogram and, where there is room, the selected vertex.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, bar, below, clipped, fitted};
use super::theme::{ACCENT, HEADING, MATCHED, NOTE, PLAIN, QUIET};
use super::{WIDE, histogram, inspect, neighbourhood};
use crate::app::tui::action::{Action, Column};
use crate::app::tui::fuzzy;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Table};
use crate::engine::scores::Items;
use crate::messages::text::{self, counted, grouped};
use crate::{Graph, Ranking};

const FATE_WIDTH: usize = 10;

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, ranking: &Ranking) {
    let selected = app.selected_place().map(|place| ranking.item(place));
    if area.width < WIDE || painter.is_compact || !matches!(ranking.scoring().items, Items::Vertices) {
        let [rows, chart] = Layout::vertical([Fill(1), Length((area.height / 5).clamp(4, 10))]).areas(area);
        table(painter, rows, app, graph, ranking);
        return histogram::draw(painter, chart, ranking, selected);
    }
    let [rows, side] = Layout::horizontal([Percentage(58), Fill(1)]).areas(area);
    let [facts, drawing, chart] = Layout::vertical([Length(7), Fill(2), Fill(1)]).areas(side);
    table(painter, rows, app, graph, ranking);
    histogram::draw(painter, chart, ranking, selected);
    if let Some(vertex) = selected {
        inspect::facts(painter, facts, app, vertex, None);
        neighbourhood::preview(painter, drawing, graph, ranking, vertex);
    }
}

fn title(table: &Table, vertices: usize) -> String {
    let what = match table.rows.len() {
        shown if !table.query.is_empty() => {
            format!("{} for “{}”", counted(shown, "match", "matches"), table.query)
        }
        shown if shown > table.top => format!("Top {} and one from the map", grouped(table.top)),
        shown if shown < table.top || shown == vertices => format!("All {}", grouped(shown)),
        shown => format!("Top {}", grouped(shown)),
    };
    table.filter.as_ref().map_or(what.clone(), |filter| format!("{what} in {}", filter.title))
}

fn table(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, ranking: &Ranking) {
    let (table, count, highest) = (&app.table, ranking.entries().len(), ranking.highest());
    let is_working = app.jobs.is_running(Task::Rows);
    let aside =
        if is_working { "working…".into() } else { format!("{}, {}", app.mode(), ranking.scale().name()) };
    let title = title(table, count);
    let aside = clipped(&aside, usize::from(area.width).saturating_sub(title.width() + 9));
    let area = painter.pane(area, &title, &aside);

    let (rank_width, degree_width) = (grouped(count).len().max(5), grouped(count).len().max(7));
    let score_width = text::score(highest, highest).len().max(8);
    let has_edges = !matches!(ranking.scoring().items, Items::Vertices);
    let others = app.inquiry.other_rankings();
    let other_width = |other: &Ranking| {
        text::score(other.highest(), other.highest()).len().max(other.scoring().measure.name().len() + 1)
    };
    let mut columns = app.columns();
    let width_of = |column: &Column| match *column {
        Column::Rank => rank_width + 4,
        Column::Name => 1,
        Column::Score => score_width + 2,
        Column::Other(measure) => {
            others.iter().filter(|other| other.scoring().measure == measure).map(other_width).sum::<usize>()
                + 1
        }
        Column::Degree => degree_width + 2,
        Column::Fate => FATE_WIDTH,
    };
    let room =
        |columns: &[Column]| usize::from(area.width).saturating_sub(columns.iter().map(width_of).sum());
    // The last columns give way to the names, unless the rows are sorted by them.
    for spare in
        [Column::Fate, Column::Degree].into_iter().filter(|&spare| spare != table.sort && !others.is_empty())
    {
        if room(&columns) < 24 {
            columns.retain(|&column| column != spare);
        }
    }
    let flexible = room(&columns);
    let name_width = if has_edges { flexible * 3 / 4 } else { (flexible * 3 / 5).min(44) };
    let bar_width = flexible - name_width;

    let headers = columns.iter().map(|&column| {
        let rises = matches!(column, Column::Rank | Column::Name | Column::Fate) != table.is_reversed;
        let arrow = if column != table.sort || (column == Column::Rank && !table.query.is_empty()) {
            ""
        } else if rises {
            "↑"
        } else {
            "↓"
        };
        let label = match column {
            Column::Score if ranking.is_estimate() => format!("≈score{arrow}"),
            Column::Other(measure) => format!("{}{arrow}", measure.name()),
            _ => format!("{column:?}{arrow}").to_lowercase(),
        };
        let label = match column {
            Column::Rank => format!("  {label:>rank_width$}  "),
            Column::Name => format!("{label:name_width$} "),
            Column::Score => format!("{label:>score_width$} {:bar_width$} ", ""),
            Column::Other(_) => format!("{label:>width$} ", width = width_of(&column) - 1),
            Column::Degree => format!("{label:>degree_width$}  "),
            Column::Fate => format!("{label:FATE_WIDTH$}"),
        };
        (
            Line::styled(label, if column == table.sort { HEADING } else { QUIET }),
            Some(Action::SortBy(column)),
        )
    });
    painter.buttons(area, headers);
    if table.rows.is_empty() && !is_working {
        let reason = if count == 0 { "There is nothing to rank." } else { "No name matches." };
        painter.line(area, 2, Line::styled(reason, QUIET).centered());
    }
    painter.list(below(area, 1), &table.cursor, table.rows.len(), |row| {
        let entry = ranking.entry(table.rows[row] as usize);
        let fate = app.fated().map_or("", |prepared| prepared.fates[entry.vertex].outcome.name());
        let mark = if !has_edges && app.group.members.contains(&entry.vertex) { " ◆" } else { "  " };
        let mut spans = vec![
            Span::styled(format!("{:>rank_width$}", grouped(entry.rank)), QUIET),
            Span::styled(mark, NOTE),
        ];
        spans.extend(highlighted(
            &ranking.scoring().name(graph, ranking.item(entry.rank - 1)),
            &table.query,
            name_width,
        ));
        spans.extend([
            format!(" {:>score_width$} ", text::score(entry.score, highest)).into(),
            Span::styled(bar(entry.score / highest, bar_width), ACCENT),
            " ".into(),
        ]);
        for other in &others {
            let score = text::score(other.score_of(entry.vertex as u32), other.highest());
            spans.push(format!("{score:>width$} ", width = other_width(other)).into());
        }
        if columns.contains(&Column::Degree) {
            spans.push(
                format!("{:>degree_width$}  ", grouped(graph.adjacency.degree(entry.vertex as u32))).into(),
            );
        }
        spans.extend(
            columns.contains(&Column::Fate).then(|| Span::styled(format!("{fate:FATE_WIDTH$}"), QUIET)),
        );
        spans
    });
}

/// A name in exactly `width` cells, with the characters that match the query marked.
pub fn highlighted(name: &str, query: &str, width: usize) -> Vec<Span<'static>> {
    let shown = clipped(name, width);
    let marks = if query.is_empty() { Vec::new() } else { fuzzy::highlights(query, &shown) };
    if marks.is_empty() {
        return vec![fitted(&shown, width).into()];
    }
    let mut position = 0;
    let spans = unicode_segmentation::UnicodeSegmentation::graphemes(&shown[..], true).map(|grapheme| {
        let style = if marks.contains(&position) { MATCHED } else { PLAIN };
        position += grapheme.chars().count();
        Span::styled(grapheme.to_owned(), style)
    });
    spans.chain([" ".repeat(width.saturating_sub(shown.width())).into()]).collect()
}
