//! The title, status and hint lines around every view.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped, percent};
use super::theme::{HEADING, NOTE, PLAIN, PROBLEM, QUIET, SELECTED, STRONG};
use crate::app::tui::action::{Action, View};
use crate::app::tui::commands::Command;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::{self, WORDING};
use crate::app::tui::state::{App, Asked, Overlay, StatusMessage};
use crate::messages::text::{self, brief, counted};
use crate::{Progress, Scale, Severity};

pub fn title(painter: &mut Painter, area: Rect, app: &App) {
    let tabs = View::ALL.map(|view| {
        let label = format!(" {} {} ", view as usize + 1, view.title());
        (Line::styled(label, if view == app.view { SELECTED } else { PLAIN }), Some(Action::Show(view)))
    });
    let tabs_width: u16 = tabs.iter().map(|(label, _)| label.width() as u16).sum();
    let position = app.graphs().map(|(graphs, at)| format!("{}/{} ", at + 1, graphs.count()));
    let name = position.unwrap_or_default() + &app.graph_name();
    let room = usize::from(area.width - tabs_width) - 2;
    let sizes = app.graph().map_or(Vec::new(), |graph| {
        let (n, m) = (
            graph.vertex_count() - graph.removal.vertices.len(),
            app.fated().map_or(graph.edge_count(), |prepared| prepared.scoring.edge_count),
        );
        let (edge, edges) = if app.options().directed { ("arc", "arcs") } else { ("edge", "edges") };
        vec![
            format!("  {}  {}", counted(n, "vertex", "vertices"), counted(m, edge, edges)),
            format!("  n={} m={}", brief(n), brief(m)),
        ]
    });
    let size = sizes.into_iter().find(|size| size.width() + name.width().min(22) <= room).unwrap_or_default();
    let brand = if room >= name.width() + size.width() + 11 { "shatterbc  " } else { "" };
    let name = clipped(&name, room - size.width());
    painter.line(
        area,
        0,
        vec![" ".into(), Span::styled(brand, HEADING), Span::styled(name, STRONG), size.into()],
    );
    if app.graph().is_some() {
        painter.buttons(Rect { x: area.right() - tabs_width, width: tabs_width, ..area }, tabs);
    }
}

/// A prompt, a message, or else what stands: a run, a removal, the notices.
pub fn status(painter: &mut Painter, area: Rect, app: &App) {
    let width = usize::from(area.width) - 2;
    let mut spans = vec![Span::raw(" ")];
    match &app.overlay {
        Overlay::Search => spans.extend(prompt("Search: ", &app.table.query, width)),
        Overlay::Number(asked, typed) => {
            let label = match asked {
                Asked::Top => "Rows to show (a number, or all): ",
                Asked::Radius if app.options().weighted => "Radius, in lengths (empty for none): ",
                Asked::Radius if app.options().angular => "Radius, in metres (empty for none): ",
                Asked::Radius => "Radius, in edges (empty for none): ",
                Asked::Shuffles => "Shuffles (empty for 1,000): ",
                Asked::Density => "Density, such as 10% (empty for all edges): ",
                Asked::MinWeight => "Least weight (empty for all edges): ",
                Asked::KnockOuts => "Knock-outs (empty for 20): ",
                Asked::Communities if app.communities().is_some() => {
                    "Communities (empty for the best split; or none): "
                }
                Asked::Communities => "Communities (empty for the best split): ",
            };
            spans.extend(prompt(label, typed, width));
        }
        Overlay::Export(typed) => spans.extend(prompt("Export to: ", typed, width)),
        Overlay::Overwrite(name) => {
            spans.push(Span::styled(format!("{} exists. Overwrite it?", clipped(name, width - 24)), PROBLEM))
        }
        _ => {}
    }
    let is_prompt = spans.len() > 1;
    spans.extend(is_prompt.then_some("  ".into()));
    let room = width.saturating_sub(spans.iter().map(Span::width).sum::<usize>() - 1);
    match &app.message {
        Some(StatusMessage::Info(text)) => spans.push(clipped(text, room).into()),
        Some(StatusMessage::Problem(text)) => spans.push(Span::styled(clipped(text, room), PROBLEM)),
        None if is_prompt => {}
        None => spans.push(standing(painter, area, app, room)),
    }
    painter.line(area, 0, spans);
}

/// A problem too long for the status line is shown whole, until the next key.
pub fn long_problem(painter: &mut Painter, area: Rect, app: &App) {
    let Some(StatusMessage::Problem(problem)) = &app.message else { return };
    let (problem, width) = (text::printable(problem), area.width.min(100) - 4);
    if problem.width() + 2 > area.width.into() {
        let height = problem.width().div_ceil(usize::from(width) - 15).min(12) as u16 + 2;
        let inside = painter.dialog(area, (width, height), "Problem", "");
        painter.prose(inside, problem.into_owned());
        painter.targets.clear();
    }
}

fn standing(painter: &mut Painter, area: Rect, app: &App, room: usize) -> Span<'static> {
    if let (true, Some(progress), View::Compare | View::Ranking | View::Map) =
        (app.jobs.is_running(Task::Run), &app.run.progress, app.view)
    {
        return format!(
            "{} {}",
            if app.run.is_paused { "paused at" } else { "running:" },
            percent(progress.fraction)
        )
        .into();
    }
    if app.jobs.is_running(Task::Series) {
        return clipped(&series(app, app.run.progress.as_ref()), room).into();
    } else if app.jobs.is_running(Task::Column) {
        let lacks_baseline = app.inquiry.baseline().is_some() && app.inquiry.comparison().is_none();
        let doing =
            if lacks_baseline { "scoring the graph as it was…" } else { "scoring the other measures…" };
        return if app.run.is_paused { "paused" } else { doing }.into();
    } else if let Some(cohort) = app.cohort.as_ref().filter(|_| app.jobs.is_running(Task::Courses)) {
        return clipped(&series(app, cohort.progress.as_ref()), room).into();
    } else if matches!(app.overlay, Overlay::Reading) {
        return Span::default();
    }
    if !app.marks.is_empty() {
        return Span::styled(clipped(&marks(app), room), NOTE);
    }
    if let Some(graph) = app.graph().filter(|_| app.has_removal()) {
        let removed = graph.removal.names(&graph.labels).join(", ");
        return Span::styled(clipped(&format!("what if: without {removed}"), room), NOTE);
    }
    // Notes would hide a warning, so they give way to it.
    let (warnings, notes): (Vec<_>, Vec<_>) =
        app.diagnostics().into_iter().partition(|told| told.severity == Severity::Warning);
    let (shown, style, hides_some) =
        if warnings.is_empty() { (notes, QUIET, false) } else { (warnings, PROBLEM, !notes.is_empty()) };
    painter.targets.extend(shown.first().map(|_| (area, Action::Notices)));
    let line = Vec::from_iter(shown.into_iter().map(|told| WORDING.marked(told))).join(" · ");
    let (line, more) = (text::printable(&line).into_owned(), " (! shows all)");
    Span::styled(
        if line.width() > room || hides_some {
            clipped(&line, room.saturating_sub(more.len())) + more
        } else {
            line
        },
        style,
    )
}

fn series(app: &App, progress: Option<&Progress>) -> String {
    let Some(progress) = progress else { return "starting…".into() };
    let doing = if app.run.is_paused { "paused at" } else { "running:" };
    let left = progress.remaining.map(|time| format!("at most {} left", text::duration(time)));
    let forecast = progress.diagnostics.first().map(|told| told.message.clone());
    let facts =
        [Some(format!("{doing} {}", percent(progress.fraction))), progress.series.clone(), left, forecast];
    Vec::from_iter(facts.into_iter().flatten()).join(" · ")
}

fn marks(app: &App) -> String {
    let (vertices, edges) = (app.marks.vertices.len(), app.marks.edges.len());
    let marked = format!("◆ {}", counted(vertices, "vertex", "vertices"));
    match (app.marks.group_score.clone(), &app.run.progress) {
        (_, Some(progress)) if app.jobs.is_running(Task::Group) => {
            let doing = if app.run.is_paused { "paused at" } else { "scoring the group," };
            format!("{marked}: {doing} {}", percent(progress.fraction))
        }
        (Some(mut ranking), _) => {
            let share = ranking.unscaled(0) / ranking.scoring().divisor(Scale::Normalized);
            ranking.set_scale(app.options().scale);
            let score = text::score(ranking.highest(), ranking.highest());
            format!("{marked}: group betweenness {score}, on {:.1}% of the others' paths", 100.0 * share)
        }
        _ if edges > 0 => {
            let vertices = if vertices > 0 { format!("{marked} and") } else { "◆".into() };
            format!("{vertices} {} marked: x removes them, esc clears", counted(edges, "edge", "edges"))
        }
        _ => match (&app.marks.route, app.graph()) {
            (Some(Some(route)), Some(graph)) => format!("◆ {}; 4 maps them", route.in_words(graph)),
            (Some(None), _) => format!("{marked} marked: no path leads from the first to the second"),
            _ => format!("{marked} marked: x removes, B scores them, S T choose pairs, esc clears"),
        },
    }
}

/// Text being typed: its end, if it is long, and a cursor.
pub fn prompt(label: &'static str, typed: &str, width: usize) -> [Span<'static>; 3] {
    let typed = text::printable(typed);
    let room = width.saturating_sub(label.width() + 1);
    let fitting = typed.char_indices().rev().take_while(|&(at, _)| typed[at..].width() <= room).last();
    [
        Span::styled(label, HEADING),
        typed[fitting.map_or(typed.len(), |(at, _)| at)..].to_owned().into(),
        Span::styled(" ", SELECTED),
    ]
}

/// As many hints as fit. The ways to all commands, to help and out always do.
pub fn hints(painter: &mut Painter, area: Rect, app: &App) {
    let hint = |sharing: &[&Command]| {
        let keys: String = sharing.iter().map(|command| keys::names(command, 1)).collect();
        let effect =
            if sharing[0].action == Action::Pause && app.run.is_paused { "resume" } else { sharing[0].hint };
        let spans =
            vec![Span::styled(format!(" {keys} "), STRONG), Span::styled(format!("{effect} "), QUIET)];
        (Line::from(spans), Some(sharing[0].action).filter(|_| sharing.len() == 1))
    };
    let (last, rest): (Vec<_>, Vec<_>) = keys::hinted(&app.scopes())
        .chunk_by(|a, b| a.hint == b.hint)
        .map(hint)
        .partition(|(_, action)| matches!(action, Some(Action::Palette | Action::Help | Action::Quit)));
    let mut used: usize = last.iter().map(|(line, _)| line.width()).sum();
    let fitting = rest.into_iter().take_while(|(line, _)| {
        used += line.width();
        used <= area.width.into()
    });
    painter.buttons(area, fitting.chain(last));
}
