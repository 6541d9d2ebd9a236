//! The kernel: the forecast before a run, and the progress during it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{Painter, below, clipped, fitted};
use super::theme::{ACCENT, GOOD, NOTE, QUIET, STRONG};
use crate::Progress;
use crate::app::tui::state::App;
use crate::messages::text::{self, brief, counted, duration};

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let aside = match (&app.run.progress, &app.reduce.forecast) {
        (Some(progress), _) => Some((progress.threads, progress.method)),
        (_, forecast) => {
            forecast.as_ref().map(|forecast| (forecast.resources.threads, forecast.resources.name))
        }
    };
    let aside = aside.map_or(String::new(), |(threads, method)| {
        format!("{}, {method}", counted(threads, "thread", "threads"))
    });
    let area = painter.pane(area, "Kernel", &aside);
    match &app.run.progress {
        Some(progress) if app.run.is_wanted => running(painter, area, app, progress),
        _ => painter.lines(area, waiting(app, area.width)),
    }
}

fn saving(times: f64) -> String {
    match times {
        ..0.95 => format!("{:.1}× more work", 1.0 / times),
        ..1.05 => "no work saved".into(),
        ..100.0 => format!("{times:.1}× less work"),
        ..1e6 => format!("{}× less work", text::grouped(times as usize)),
        _ => "no work left".into(),
    }
}

fn waiting(app: &App, width: u16) -> Vec<Line<'static>> {
    let Some(forecast) = &app.reduce.forecast else {
        return vec![if app.run.is_wanted { "Runs when the rounds end…" } else { "Reducing…" }.into()];
    };
    let estimate = app.reduce.prepared.as_ref().and_then(|prepared| prepared.scoring.estimate);
    let mut lines = vec![Line::styled(
        saving(forecast.saving),
        if forecast.saving < 1.05 { NOTE } else { GOOD }.patch(STRONG),
    )];
    let former = app.reduce.former_saving.map(saving).filter(|former| *former != saving(forecast.saving));
    lines.extend(former.map(|former| Line::styled(format!("before: {former}"), QUIET)));
    if let Some(estimate) = estimate {
        lines = vec![Line::styled(
            format!("±{} from {} random paths", estimate.epsilon, brief(estimate.samples)),
            NOTE.patch(STRONG),
        )];
    }
    lines.insert(0, Line::styled(clipped(&app.mode(), width.into()), QUIET));
    lines.push(match &app.run.progress {
        Some(progress) => format!("Ran in {}", duration(progress.elapsed)).into(),
        None => format!("Will take {}", text::roughly(forecast.time)).into(),
    });
    let offer = if app.scored().is_some() { " runs it again" } else { " runs it" };
    lines.push(vec![Span::styled("Enter", STRONG), offer.into()].into());
    if app.options().should_offer_estimate(forecast.time) {
        lines.push(
            vec![Span::styled("E", STRONG), Span::styled(" estimates, perhaps much sooner", NOTE)].into(),
        );
    }
    lines
}

pub fn running(painter: &mut Painter, area: Rect, app: &App, progress: &Progress) {
    let width = usize::from(area.width).saturating_sub(5);
    let done = (progress.fraction * width as f64) as usize;
    let left = progress.remaining.map_or("estimating…".into(), |time| format!("{} left", duration(time)));
    let pace = if app.run.is_paused {
        Span::styled("paused", NOTE.patch(STRONG))
    } else {
        format!("{} sources/s", brief(progress.sources_per_second as usize)).into()
    };
    let (vertices, edges) = progress.in_hand;
    let lines = [
        vec![
            Span::styled("█".repeat(done), ACCENT),
            Span::styled("░".repeat(width.saturating_sub(done)), QUIET),
            format!("{:4}%", (100.0 * progress.fraction) as usize).into(),
        ],
        vec![Span::styled(left, STRONG), "  ".into(), pace],
        vec![Span::styled(format!("on {} vertices, {} edges", brief(vertices), brief(edges)), QUIET)],
    ];
    painter.lines(area, lines.map(Line::from));

    let (Some(graph), Some(prepared), false) = (app.graph(), app.fated(), progress.leaders.is_empty()) else {
        return;
    };
    let area = below(area, if area.height > 9 { 4 } else { 3 });
    painter.line(area, 0, Line::styled("Leaders so far (provisional)", NOTE));
    let name = |item: u32| prepared.scoring.name(graph, item);
    if area.height < 5 {
        let names: Vec<_> =
            progress.leaders.iter().take(8).map(|&(vertex, _)| clipped(&name(vertex), 20)).collect();
        return painter.prose(below(area, 1), names.join(", "));
    }
    let divisor = prepared.scoring.divisor(app.options().scale);
    let name_width = usize::from(area.width).saturating_sub(26).min(40);
    let rows = progress.leaders.iter().zip(1..).map(|(&(vertex, pairs), rank)| {
        let score = format!("≈ {}", text::estimate(pairs / divisor));
        Line::from(format!("{rank:>3} {} {score:>20}", fitted(&name(vertex), name_width)))
    });
    painter.lines(below(area, 1), rows);
}
