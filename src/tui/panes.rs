//! Draws the state.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::{Line, Text};
use ratatui::widgets::{Block, Paragraph};

use super::keys::BINDINGS;
use super::state::App;
use crate::options::Technique;
use crate::text::{self, grouped};
use crate::{Graph, Ranking};

pub fn draw(frame: &mut Frame, app: &App) {
    let [title, body, hints] = Layout::vertical([Length(1), Fill(1), Length(1)]).areas(frame.area());
    let size = app.graph.as_ref().map_or("loading…".into(), |graph| {
        format!("{} vertices  {} edges", grouped(graph.vertex_count()), grouped(graph.edge_count()))
    });
    frame.render_widget(
        Line::from(format!(" {}  {size}", text::printable(&app.launch.source.name()))).bold(),
        title,
    );
    let keys = BINDINGS.iter().map(|binding| format!(" {} {} ", binding.label, binding.help));
    frame.render_widget(Line::from(keys.clone().take(7).collect::<String>()), hints);
    match (&app.graph, &app.ranking) {
        _ if app.shows_help => pane(frame, body, "Keys", keys),
        (Some(graph), Some(ranking)) if app.shows_ranking => draw_ranking(frame, body, app, graph, ranking),
        _ => draw_reduce(frame, body, app),
    }
}

fn pane(frame: &mut Frame, area: Rect, title: &str, lines: impl IntoIterator<Item = String>) {
    frame.render_widget(
        Paragraph::new(Text::from_iter(lines)).block(Block::bordered().title(format!(" {title} "))),
        area,
    );
}

fn bar(share: f64, width: usize) -> String {
    format!("{:width$}", "█".repeat((share * width as f64).ceil() as usize))
}

fn draw_reduce(frame: &mut Frame, area: Rect, app: &App) {
    let [rounds, lower] = Layout::vertical([Fill(1), Fill(1)]).areas(area);
    let [toggles, components, kernel] = Layout::horizontal([Length(20), Fill(1), Fill(1)]).areas(lower);
    let mark = |t| if app.launch.options.reductions.has(t) { 'x' } else { ' ' };
    pane(
        frame,
        toggles,
        "Reductions",
        Technique::ALL.map(|t| format!("[{}] {} {}", mark(t), t.letter(), t.name())),
    );

    let columns = |cells: Vec<String>| cells.iter().map(|cell| format!("{cell:>7}")).collect::<String>();
    let titles =
        ["round", "deg-1", "bridge", "artic.", "side", "ident.", "chain", "vertices", "edges", "comps"];
    let skipped = app.rounds.len().saturating_sub(usize::from(rounds.height.saturating_sub(3)));
    let rows = app.rounds.iter().zip(1..).skip(skipped).map(|(round, number)| {
        let left = &round.remaining;
        let counts = Technique::ALL.into_iter().skip(1).map(|t| round.count(t));
        columns(
            [number]
                .into_iter()
                .chain(counts)
                .chain([left.vertices, left.edges, left.components])
                .map(grouped)
                .collect(),
        )
    });
    pane(frame, rounds, "Rounds", [columns(titles.map(String::from).into())].into_iter().chain(rows));

    let left = app
        .prepared
        .as_ref()
        .map(|prepared| &prepared.remaining)
        .or(app.rounds.last().map(|round| &round.remaining));
    let largest = left.map_or(&[][..], |left| &left.largest);
    let lines = largest.iter().map(|found| {
        format!(
            "{} {} ({})",
            bar(found.edges as f64 / largest[0].edges as f64, 10),
            grouped(found.edges),
            grouped(found.vertices)
        )
    });
    pane(frame, components, "Edges (vertices) left", lines);

    let lines = app.progress.as_ref().map_or(vec!["enter runs it".into()], |progress| {
        vec![
            format!("{} {:.0}%", bar(progress.fraction, 20), 100.0 * progress.fraction),
            progress.remaining.map_or(String::new(), |time| format!("{} left", text::duration(time))),
            format!("{} sources/s", grouped(progress.sources_per_second as usize)),
            format!("{} threads, {}", progress.threads, progress.method),
        ]
    });
    pane(frame, kernel, "Kernel", lines);
}

fn draw_ranking(frame: &mut Frame, area: Rect, app: &App, graph: &Graph, ranking: &Ranking) {
    let height = usize::from(area.height.saturating_sub(2));
    let lines = ((app.selected + 1).saturating_sub(height)..app.row_count()).take(height).map(|row| {
        let entry = ranking.entry(if app.query.is_empty() { row } else { app.matches[row] as usize });
        let score = text::score(entry.score, ranking.entry(0).score);
        let mark = if row == app.selected { '▶' } else { ' ' };
        format!("{mark}{:>8} {score:>20}  {}", entry.rank, text::printable(&graph.labels.get(entry.vertex)))
    });
    let title = if app.typing || !app.query.is_empty() {
        format!("/{}", app.query)
    } else {
        format!("Top {}", app.row_count())
    };
    pane(frame, area, &title, lines);
}
