//! The kernel: the forecast before a run, the progress during it, and the leaders after it.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::leaders;
use super::paint::{Painter, below};
use super::theme::{ACCENT, GOOD, NOTE, PLAIN, QUIET, STRONG};
use crate::Progress;
use crate::app::tui::state::{App, Forecast};
use crate::messages::text::{self, brief, counted, duration};

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let progress = app.run.progress.as_ref().filter(|_| app.run.is_wanted);
    let forecast = app.reduce.forecast.as_ref();
    let resources = progress.map(|progress| (progress.threads, progress.method));
    let exact = forecast.filter(|_| !is_to_sample(app)).map(|forecast| forecast.resources);
    let resources = resources.or(exact.map(|resources| (resources.threads, resources.name)));
    let aside =
        resources.map(|(threads, method)| format!("{}, {method}", counted(threads, "thread", "threads")));
    let area = painter.pane(area, &format!("Kernel: {}", app.mode()), &aside.unwrap_or_default());
    let lines = match (progress, forecast) {
        (Some(progress), _) => running(app, progress, area),
        (_, Some(_)) if is_to_sample(app) => of_estimate(app),
        (_, Some(_)) if app.options().angular => vec![of_streets(app)],
        (_, Some(forecast)) => standing(app, forecast, area.width.into()),
        _ => vec![if app.run.is_wanted { "Runs when the rounds end…" } else { "Reducing…" }.into()],
    };
    let rest = below(area, lines.len() + usize::from(area.height > 12));
    painter.lines(area, lines);
    match (app.scored(), progress) {
        (Some(scored), _) => leaders::of_ranking(painter, rest, app, &scored.ranking),
        (_, Some(_)) => leaders::so_far(painter, rest, app),
        _ => {}
    }
}

fn is_to_sample(app: &App) -> bool {
    app.reduce.prepared.as_ref().is_some_and(|prepared| prepared.sampling.is_some())
}

fn of_estimate(app: &App) -> Vec<Line<'static>> {
    let Some(scored) = app.scored() else {
        return vec![if app.is_computing() {
            "Sampling…".into()
        } else {
            key_hint("Enter", " samples", PLAIN)
        }];
    };
    let outcome = match scored.ranking.samples() {
        0 => "exact was sooner".into(),
        samples => format!("{} pairs", brief(samples)),
    };
    vec![
        vec![
            Span::styled(outcome, NOTE.patch(STRONG)),
            format!(", ran in {}", duration(scored.kernel_time)).into(),
        ]
        .into(),
    ]
}

fn of_streets(app: &App) -> Line<'static> {
    match app
        .scored()
        .and_then(|scored| Some((scored.ranking.scoring().streets.as_ref()?, scored.kernel_time)))
    {
        Some((streets, time)) => {
            format!("{}, ran in {}", counted(streets.count, "street", "streets"), duration(time)).into()
        }
        None if app.is_computing() => "Finding the routes…".into(),
        None => key_hint("Enter", " runs it", PLAIN),
    }
}

fn key_hint(key: &'static str, effect: &'static str, style: Style) -> Line<'static> {
    vec![Span::styled(key, STRONG), Span::styled(effect, style)].into()
}

fn offer_of_estimate(app: &App, time: Duration) -> Option<Line<'static>> {
    app.options().should_offer_estimate(time).then(|| key_hint("E", " estimates the top rows sooner", NOTE))
}

fn work(times_less: f64, same: &str) -> String {
    match times_less {
        ..0.95 => format!("{:.1}× more work", 1.0 / times_less),
        ..1.05 => same.into(),
        ..100.0 => format!("{times_less:.1}× less work"),
        ..1e6 => format!("{}× less work", text::grouped(times_less as usize)),
        _ => "no work left".into(),
    }
}

fn standing(app: &App, forecast: &Forecast, width: usize) -> Vec<Line<'static>> {
    let saved = Span::styled(
        work(forecast.saving, "no work saved"),
        if forecast.saving < 1.05 { NOTE } else { GOOD },
    );
    let time = match forecast.has_run {
        true => format!("ran in {}", duration(forecast.kernel)),
        false => format!("takes {}", text::roughly(forecast.kernel)),
    };
    let mut lines = vec![vec![saved.patch_style(STRONG), format!(", {time}").into()].into()];
    if let Some(former) = &app.reduce.former {
        lines.extend(change(former, forecast, width).into_iter().map(|line| Line::styled(line, NOTE)));
    }
    if app.scored().is_none() && !app.is_computing() {
        lines.push(key_hint("Enter", " runs it", PLAIN));
        lines.extend(offer_of_estimate(app, forecast.kernel));
    }
    lines
}

/// What a toggle did. The time is that of the rounds and the kernel together.
fn change(former: &Forecast, now: &Forecast, width: usize) -> Vec<String> {
    let [before, after] = [former, now].map(|forecast| match forecast.has_run {
        true => duration(forecast.reducing + forecast.kernel),
        false => text::roughly(forecast.reducing + forecast.kernel).replace("about ", "≈"),
    });
    let work = match former.saving >= 1e6 && now.saving < 1e6 {
        true => "work to do again".into(),
        false => work(now.saving.min(1e12) / former.saving.min(1e12), "the same work"),
    };
    let parts = [format!("that switch: {work},"), format!("{before} → {after} in all")];
    if parts.join(" ").width() <= width { vec![parts.join(" ")] } else { parts.into() }
}

fn running(app: &App, progress: &Progress, area: Rect) -> Vec<Line<'static>> {
    let width = usize::from(area.width).saturating_sub(5);
    let done = (progress.fraction * width as f64) as usize;
    let left = progress.remaining.map_or("estimating…".into(), |time| format!("{} left", duration(time)));
    let pace = match progress.samples {
        _ if app.run.is_paused => Span::styled("paused", NOTE.patch(STRONG)),
        Some(samples) => format!("{} pairs", brief(samples as usize)).into(),
        None if app.options().angular => Span::default(),
        None => format!("{} sources/s", brief(progress.sources_per_second as usize)).into(),
    };
    let mut lines: Vec<Line> = vec![
        vec![
            Span::styled("█".repeat(done), ACCENT),
            Span::styled("░".repeat(width.saturating_sub(done)), QUIET),
            format!("{:4}%", (100.0 * progress.fraction) as usize).into(),
        ]
        .into(),
        vec![Span::styled(left, STRONG), "  ".into(), pace].into(),
    ];
    let (vertices, edges) = progress.in_hand;
    let in_hand = Line::styled(format!("on {} vertices, {} edges", brief(vertices), brief(edges)), QUIET);
    lines.extend((area.height > 7 && vertices > 0 && progress.samples.is_none()).then_some(in_hand));
    lines.extend(
        progress.remaining.filter(|_| progress.is_settled).and_then(|left| offer_of_estimate(app, left)),
    );
    lines
}
