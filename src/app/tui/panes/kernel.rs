//! The kernel: the forecast before a run, the progress during it, and the leaders after it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, bar, below, clipped, fitted};
use super::theme::{ACCENT, GOOD, NOTE, QUIET, STRONG};
use crate::app::tui::state::{App, Forecast};
use crate::messages::text::{self, brief, counted, duration};
use crate::{Progress, Ranking};

/// Leaders stand in as many columns as are at least so wide.
const COLUMN_WIDTH: u16 = 44;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let progress = app.run.progress.as_ref().filter(|_| app.run.is_wanted);
    let forecast = app.reduce.forecast.as_ref();
    let resources = progress.map(|progress| (progress.threads, progress.method));
    let resources =
        resources.or(forecast.map(|forecast| (forecast.resources.threads, forecast.resources.name)));
    let aside =
        resources.map(|(threads, method)| format!("{}, {method}", counted(threads, "thread", "threads")));
    let area = painter.pane(area, &format!("Kernel: {}", app.mode()), &aside.unwrap_or_default());
    let lines = match (progress, forecast) {
        (Some(progress), _) => running(app, progress, area),
        (_, Some(forecast)) => standing(app, forecast, area.width.into()),
        _ => vec![if app.run.is_wanted { "Runs when the rounds end…" } else { "Reducing…" }.into()],
    };
    let rest = below(area, lines.len() + usize::from(area.height > 12));
    painter.lines(area, lines);
    match (app.scored(), progress) {
        (Some(scored), _) => final_leaders(painter, rest, app, &scored.ranking),
        (_, Some(progress)) => provisional_leaders(painter, rest, app, progress),
        _ => {}
    }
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
    let saved = match app.reduce.prepared.as_ref().and_then(|prepared| prepared.scoring.estimate) {
        Some(estimate) => {
            Span::styled(format!("±{} from {} paths", estimate.epsilon, brief(estimate.samples)), NOTE)
        }
        None => Span::styled(
            work(forecast.saving, "no work saved"),
            if forecast.saving < 1.05 { NOTE } else { GOOD },
        ),
    };
    let time = match forecast.has_run {
        true => format!("ran in {}", duration(forecast.kernel)),
        false => format!("takes {}", text::roughly(forecast.kernel)),
    };
    let mut lines = vec![vec![saved.patch_style(STRONG), format!(", {time}").into()].into()];
    if let Some(former) = &app.reduce.former {
        lines.extend(change(former, forecast, width).into_iter().map(|line| Line::styled(line, NOTE)));
    }
    if app.scored().is_none() && !app.is_computing() {
        lines.push(vec![Span::styled("Enter", STRONG), " runs it".into()].into());
        if app.options().should_offer_estimate(forecast.kernel) {
            lines.push(
                vec![Span::styled("E", STRONG), Span::styled(" estimates, perhaps much sooner", NOTE)].into(),
            );
        }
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
    let pace = if app.run.is_paused {
        Span::styled("paused", NOTE.patch(STRONG))
    } else {
        format!("{} sources/s", brief(progress.sources_per_second as usize)).into()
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
    lines.extend((area.height > 7).then_some(in_hand));
    lines
}

fn provisional_leaders(painter: &mut Painter, area: Rect, app: &App, progress: &Progress) {
    let (Some(graph), Some(prepared), false) = (app.graph(), app.fated(), progress.leaders.is_empty()) else {
        return;
    };
    painter.line(area, 0, Line::styled("Leaders so far (provisional)", NOTE));
    let divisor = prepared.scoring.divisor(app.options().scale);
    leaders(painter, below(area, 1), progress.leaders.len(), &|place| {
        let (item, pairs) = progress.leaders[place];
        (
            clipped(&prepared.scoring.name(graph, item), 80),
            pairs,
            format!("≈ {}", text::estimate(pairs / divisor)),
        )
    });
}

fn final_leaders(painter: &mut Painter, area: Rect, app: &App, ranking: &Ranking) {
    let Some(graph) = app.graph() else { return };
    leaders(painter, area, ranking.entries().len(), &|place| {
        let item = ranking.item(place);
        let score = ranking.score_of(item);
        (clipped(&ranking.scoring().name(graph, item), 80), score, ranking.in_words(score))
    });
}

/// As many as fit. `leader` gives the name and the score at a place, and that score in words.
fn leaders(painter: &mut Painter, area: Rect, count: usize, leader: &dyn Fn(usize) -> (String, f64, String)) {
    let (columns, height) = ((area.width / COLUMN_WIDTH).max(1), usize::from(area.height));
    let shown: Vec<_> = (0..count.min(height * usize::from(columns))).map(leader).collect();
    let Some(&(_, highest, _)) = shown.first() else { return };
    let width = (area.width + 2) / columns;
    let rank_width = shown.len().to_string().len();
    let score_width = shown.iter().map(|(_, _, words)| words.width()).max().unwrap_or(0);
    let room = usize::from(width).saturating_sub(rank_width + score_width + 7);
    let name_width = shown.iter().map(|(name, ..)| name.width()).max().unwrap_or(0).min(room * 4 / 5);
    for (place, (name, score, words)) in shown.iter().enumerate() {
        let column = Rect { x: area.x + width * (place / height) as u16, width: width - 2, ..area };
        let spans = vec![
            Span::styled(format!("{:>rank_width$}  ", place + 1), QUIET),
            format!("{}  {words:>score_width$} ", fitted(name, name_width)).into(),
            Span::styled(bar(score / highest, room - name_width), ACCENT),
        ];
        painter.line(column, place % height, spans);
    }
}
