//! The reductions: a switch, a line of explanation and the effect of each.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::paint::{Painter, fitted};
use super::theme::{GOOD, HEADING, PLAIN, QUIET};
use crate::app::tui::action::Action;
use crate::app::tui::state::App;
use crate::engine::options::Technique;
use crate::messages::text::{brief, duration};

pub const ROWS: u16 = Technique::ALL.len() as u16;

/// What it does, and what its count counts.
fn words(technique: Technique) -> (&'static str, &'static str) {
    match technique {
        Technique::Order => ("puts nearby vertices side by side", ""),
        Technique::Degree1 => ("folds leaves into their neighbour", "folded"),
        Technique::Bridges => ("cuts edges that alone join parts", "cut"),
        Technique::Articulation => ("splits vertices that alone do so", "split"),
        Technique::Side => ("drops those whose neighbours meet", "dropped"),
        Technique::Identical => ("merges those with equal neighbours", "merged"),
        Technique::Chains => ("makes a run of degree 2 one edge", "contracted"),
        Technique::Elimination => ("removes the rest, leaving shortcuts", "removed"),
    }
}

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let reductions = app.options().reductions;
    let took =
        app.reduce.prepared.as_ref().map_or("reducing…".into(), |prepared| duration(prepared.elapsed));
    let title = if reductions.is_automatic() {
        "Reductions: auto, each where it pays; P runs the paper's".into()
    } else {
        format!("Reductions: {reductions}")
    };
    let declined = app
        .reduce
        .prepared
        .as_ref()
        .and_then(|prepared| prepared.declined)
        .map_or(0, |declined| declined.vertices);
    let area = painter.pane(area, &title, &took);
    for (row, technique) in Technique::ALL.into_iter().enumerate() {
        // The lengths themselves can allow a reduction that the options bar, or require one that is off.
        let count: usize = app.reduce.rounds.iter().map(|round| round.count(technique)).sum();
        let objection = app.options().objection(technique).filter(|_| count == 0);
        let is_on = count > 0 || reductions.has(technique) && objection.is_none();
        let (explanation, counted) = words(technique);
        let (effect, style) = match count {
            _ if !is_on => ("off".into(), QUIET),
            _ if technique == Technique::Order => ("on".into(), GOOD),
            0 if app.reduce.prepared.is_none() => ("…".into(), QUIET),
            count
                if technique == Technique::Elimination && !reductions.is_automatic() && declined > count =>
            {
                ("declined: see !".into(), QUIET)
            }
            0 if app.reduce.prepared.as_ref().is_some_and(|prepared| prepared.skipped.has(technique)) => {
                ("skipped, would not pay".into(), QUIET)
            }
            0 => ("found none".into(), QUIET),
            count => (format!("{} {counted}", brief(count)), GOOD),
        };
        let (switch, room) =
            (if is_on { "[x] " } else { "[ ] " }, usize::from(area.width).saturating_sub(19));
        let mut spans = vec![
            switch.into(),
            Span::styled(format!("{} ", technique.letter()), HEADING),
            Span::styled(format!("{:13}", technique.name()), if is_on { PLAIN } else { QUIET }),
        ];
        match objection {
            Some(reason) => spans.push(Span::styled(fitted(&format!("off: {reason}"), room), QUIET)),
            None => spans.extend([
                Span::styled(fitted(explanation, room.saturating_sub(effect.chars().count() + 1)), QUIET),
                Span::styled(format!(" {effect}"), style),
            ]),
        }
        let drawn = painter.line(area, row, spans);
        painter.targets.push((drawn, Action::Toggle(technique)));
    }
}
