//! The ranking, with its charts and, where there is room, the selection.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, below, clipped, fitted};
use super::theme::{GOOD, HEADING, MATCHED, NOTE, PLAIN, QUIET};
use super::{WIDE, course, histogram, inspect, interval, neighbourhood, plot};
use crate::app::tui::action::{Action, Column};
use crate::app::tui::fuzzy;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, RankingTable};
use crate::engine::run::Finished;
use crate::engine::scores::Items;
use crate::messages::text::{counted, grouped};
use crate::{Graph, Ranking};

/// The names in so many rows decide the width of their column.
const MEASURED_ROWS: usize = 1000;
const FATE_WIDTH: usize = 11;
const COMMUNITY_WIDTH: usize = 10;

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, scored: &Finished) {
    let (ranking, selected) = (&scored.ranking, app.selected_item());
    let is_wide = area.width >= WIDE && !painter.is_compact;
    let is_large = app.has_large_plot();
    let [rows, rest] = match (is_wide, is_large) {
        (true, _) => Layout::horizontal([Percentage(if is_large { 45 } else { 56 }), Fill(1)]),
        (false, true) => Layout::vertical([Percentage(30), Fill(1)]),
        (false, false) => Layout::vertical([Fill(1), Length((area.height * 3 / 10).clamp(5, 14))]),
    }
    .areas(area);
    table(painter, rows, app, graph, scored);
    let charts = match selected.filter(|_| is_wide && !is_large) {
        Some(item) => preview(painter, rest, app, graph, ranking, item),
        None => rest,
    };
    let Some(plot) = app.inquiry.plot() else { return histogram::draw(painter, charts, ranking, selected) };
    let [scatter, spread] = match is_wide {
        _ if is_large => Layout::vertical([Fill(1), Length(0)]),
        true => Layout::vertical([Fill(2), Fill(1)]),
        false => Layout::horizontal([Percentage(55), Fill(1)]),
    }
    .areas(charts);
    plot::draw(painter, scatter, graph, ranking, plot, selected);
    if !is_large {
        histogram::draw(painter, spread, ranking, selected);
    }
}

/// Tells of the selection at the top of `area`, and returns the rest.
fn preview(
    painter: &mut Painter,
    area: Rect,
    app: &App,
    graph: &Graph,
    ranking: &Ranking,
    item: u32,
) -> Rect {
    let [facts, middle, rest] = Layout::vertical([Length(5), Fill(2), Fill(3)]).areas(area);
    inspect::facts(painter, facts, app, item, None);
    if matches!(ranking.scoring().items, Items::Vertices) {
        neighbourhood::preview(painter, middle, graph, ranking, item);
        return rest;
    }
    inspect::attributes(painter, middle.union(rest), app, graph, item)
}

fn title(table: &RankingTable, vertices: usize) -> String {
    let what = match table.rows.len() {
        shown if !table.query.is_empty() => {
            format!("{} for “{}”", counted(shown, "match", "matches"), table.query)
        }
        shown if shown > table.top => format!("Top {} and the selection", grouped(table.top)),
        shown if shown < table.top || shown == vertices => format!("All {}", grouped(shown)),
        shown => format!("Top {}", grouped(shown)),
    };
    table.filter.as_ref().map_or(what.clone(), |filter| format!("{what} in {}", filter.title))
}

fn table(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, scored: &Finished) {
    let ranking = &scored.ranking;
    let (table, count, highest) = (&app.table, ranking.entries().len(), ranking.highest());
    let is_working = app.jobs.is_running(Task::Rows);
    let aside =
        if is_working { "working…".into() } else { format!("{}, {}", app.mode(), ranking.scale().name()) };
    let title = title(table, count);
    let aside = clipped(&aside, usize::from(area.width).saturating_sub(title.width() + 9));
    let area = painter.pane(area, &title, &aside);

    let (rank_width, degree_width) = (grouped(count).len().max(5), grouped(count).len().max(7));
    let score_width = ranking.in_words(highest).len().max(8);
    let legend = |width| if ranking.is_estimate() { interval::legend(width) } else { "" };
    let comparison = app.inquiry.comparison();
    let before = comparison.as_ref().map(|both| &both.before);
    let course_width =
        app.graphs().map_or(0, |(graphs, _)| graphs.count().clamp(7, usize::from(area.width) / 5));
    let change_width =
        1 + before.map_or(0, |before| ranking.in_words(before.highest()).len()).max(score_width);
    let further = app.inquiry.further();
    let measured = || table.rows.iter().take(MEASURED_ROWS).map(|&place| ranking.item(place as usize));
    let further_widths = Vec::from_iter(further.iter().map(|own| {
        measured().map(|item| own.in_words(item).width()).fold(own.title().width() + 1, usize::max)
    }));
    let mut columns = app.columns();
    let width_of = |column: &Column| match *column {
        Column::Rank => rank_width + 4,
        Column::Name | Column::Ends => 1,
        Column::Score => score_width + 2,
        Column::Further(at) => further_widths[at] + 1,
        Column::Change => change_width + 1,
        Column::Course => course_width + 2,
        Column::Community => COMMUNITY_WIDTH + 1,
        Column::Degree => degree_width + 2,
        Column::Fate => FATE_WIDTH,
    };
    let room =
        |columns: &[Column]| usize::from(area.width).saturating_sub(columns.iter().map(width_of).sum());
    // The last columns give way to the names, unless the rows are sorted by them.
    let has_more =
        !further.is_empty() || before.is_some() || app.courses().is_some() || app.communities().is_some();
    let spares =
        [Column::Fate, Column::Degree].into_iter().chain((0..further.len()).rev().map(Column::Further));
    for spare in spares.filter(|&spare| spare != table.sort && has_more) {
        if room(&columns) < if columns.contains(&Column::Ends) { 40 } else { 24 } {
            columns.retain(|&column| column != spare);
        }
    }
    let flexible = room(&columns);
    let ends_width = if columns.contains(&Column::Ends) { (flexible * 2 / 5).min(28) } else { 0 };
    let name_of = |&place: &u32| ranking.scoring().name(graph, ranking.item(place as usize));
    let longest =
        table.rows.iter().take(MEASURED_ROWS).map(|place| clipped(&name_of(place), 60).width()).max();
    // An interval needs a longer bar.
    let least_width = if ranking.is_estimate() { 8 } else { 16 };
    let name_width = (longest.unwrap_or(0) + 2).max(least_width).min((flexible - ends_width) * 3 / 4);
    let bar_width = flexible - name_width - ends_width;

    let headers = columns.iter().map(|&column| {
        let rises =
            matches!(column, Column::Rank | Column::Name | Column::Ends | Column::Community | Column::Fate)
                != table.is_reversed;
        let arrow = if column != table.sort || (column == Column::Rank && !table.query.is_empty()) {
            ""
        } else if rises {
            "↑"
        } else {
            "↓"
        };
        let label = match column {
            Column::Score if ranking.is_estimate() => format!("≈score{arrow}"),
            Column::Further(at) => format!("{}{arrow}", further[at].title()),
            Column::Fate => format!("reduced as{arrow}"),
            _ => format!("{column:?}{arrow}").to_lowercase(),
        };
        let label = match column {
            Column::Rank => format!("  {label:>rank_width$}  "),
            Column::Name => format!("{label:name_width$} "),
            Column::Ends => format!("{label:ends_width$} "),
            Column::Score => format!("{label:>score_width$} {:bar_width$} ", legend(bar_width)),
            Column::Change | Column::Further(_) | Column::Community => {
                format!("{label:>width$} ", width = width_of(&column) - 1)
            }
            Column::Course => format!(" {label:course_width$} "),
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
        let item = ranking.item(entry.rank - 1);
        let mark = match app.marks.has(ranking.scoring().both_ends(item)) {
            true => Span::styled(" ◆", NOTE),
            false => interval::mark(ranking.is_settled(entry.rank - 1)),
        };
        let mut spans = vec![Span::styled(format!("{:>rank_width$}", grouped(entry.rank)), QUIET), mark];
        spans.extend(highlighted(&name_of(&table.rows[row]), &table.query, name_width));
        if ends_width > 0 {
            let ends = ranking.scoring().name_by_vertices(graph, item);
            spans.push(Span::styled(format!(" {}", fitted(&ends, ends_width)), QUIET));
        }
        spans.push(format!(" {:>score_width$} ", ranking.score_in_words(item)).into());
        let interval = ranking.is_estimate().then(|| ranking.interval_of(item));
        spans.extend(interval::bar(entry.score, interval, ranking.entry(0).high, bar_width));
        spans.push(" ".into());
        if let Some(both) = &comparison {
            let change = both.change(item);
            let style = if !both.has_surely_changed(item) {
                QUIET
            } else if change > 0.0 {
                GOOD
            } else {
                NOTE
            };
            spans.push(Span::styled(format!("{:>change_width$} ", ranking.change_in_words(change)), style));
        }
        if columns.contains(&Column::Course) {
            spans.extend(
                [" ".into()]
                    .into_iter()
                    .chain(course::sparkline(app, item, course_width))
                    .chain([" ".into()]),
            );
        }
        for at in (0..further.len()).filter(|&at| columns.contains(&Column::Further(at))) {
            spans.push(format!("{:>width$} ", further[at].in_words(item), width = further_widths[at]).into());
        }
        if let Some(communities) = app.communities() {
            let [first, second] =
                ranking.scoring().both_ends(item).map(|v| communities.as_slice()[v as usize]);
            let words = if first == second { first.to_string() } else { format!("{first} – {second}") };
            spans.push(format!("{words:>COMMUNITY_WIDTH$} ").into());
        }
        if let Some(degrees) =
            app.inquiry.plot().map(|plot| &plot.degrees).filter(|_| columns.contains(&Column::Degree))
        {
            spans.push(format!("{:>degree_width$}  ", grouped(degrees[entry.vertex] as usize)).into());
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
