//! The reductions: a switch, a line of explanation and the effect of each.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, fitted};
use super::theme::{GOOD, HEADING, NOTE, PLAIN, QUIET, STRONG};
use crate::app::tui::action::Action;
use crate::app::tui::state::App;
use crate::engine::options::Technique;
use crate::messages::text::{brief, duration};

pub const ROWS: u16 = Technique::ALL.len() as u16;

/// What it does, and what its count counts.
fn words(technique: Technique) -> (&'static str, &'static str) {
    match technique {
        Technique::Order => ("keeps neighbours close in memory", ""),
        Technique::Degree1 => ("folds leaves into their neighbour", "folded"),
        Technique::Bridges => ("cuts the only edge between two parts", "cut"),
        Technique::Articulation => ("splits a vertex that joins two parts", "split"),
        Technique::Side => ("drops if its neighbours all touch", "dropped"),
        Technique::Identical => ("merges twins: the same neighbours", "merged"),
        Technique::Chains => ("makes one edge of a plain path", "contracted"),
        Technique::Elimination => ("replaces the rest with shortcuts", "eliminated"),
    }
}

/// `12 folded`.
pub fn deed(count: usize, technique: Technique) -> String {
    format!("{} {}", brief(count), words(technique).1)
}

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let (reduce, reductions) = (&app.reduce, app.options().reductions);
    let took = reduce.prepared.as_ref().map_or("reducing…".into(), |prepared| duration(prepared.elapsed));
    let title = match reductions.is_automatic() {
        true => "Reductions: each where it pays; P runs the paper's",
        false => "Reductions: press a letter to switch one",
    };
    let area = painter.pane(area, title, &took);
    let room = usize::from(area.width).saturating_sub(19);
    for (row, technique) in Technique::ALL.into_iter().enumerate() {
        // The lengths themselves can require a reduction that is off.
        let has_acted = reduce.rounds.iter().any(|round| round.count(technique) > 0);
        let objection = reduce.objections[technique as usize];
        let is_on = has_acted || reductions.has(technique) && objection.is_none();
        let (effect, style) = if is_on { effect(app, technique) } else { ("off".into(), QUIET) };
        let mut spans = vec![
            if is_on { "[x] " } else { "[ ] " }.into(),
            Span::styled(format!("{} ", technique.letter()), HEADING),
            Span::styled(format!("{:13}", technique.name()), if is_on { PLAIN } else { QUIET }),
        ];
        match objection {
            Some(reason) => spans.push(Span::styled(fitted(&format!("off: {reason}"), room), QUIET)),
            None => spans.extend([
                Span::styled(fitted(words(technique).0, room.saturating_sub(effect.width() + 1)), QUIET),
                Span::styled(format!(" {effect}"), style),
            ]),
        }
        let drawn = painter.line(area, row, spans);
        painter.targets.push((drawn, Action::Toggle(technique)));
    }
}

/// The effect of a technique that is on, as far as the rounds have played.
fn effect(app: &App, technique: Technique) -> (String, Style) {
    let reduce = &app.reduce;
    let count: usize = (0..reduce.rounds.len()).map(|round| reduce.count(round, technique)).sum();
    let prepared = reduce.prepared.as_ref().filter(|_| reduce.show.is_none());
    let declined = prepared.and_then(|prepared| prepared.declined).map_or(0, |declined| declined.vertices);
    match (technique, count, prepared) {
        (Technique::Order, ..) => ("on".into(), GOOD),
        (Technique::Elimination, ..) if declined > count && !app.options().reductions.is_automatic() => {
            ("declined: see !".into(), QUIET)
        }
        (_, 0, None) => ("…".into(), QUIET),
        (_, 0, Some(prepared)) if prepared.skipped.has(technique) => ("skipped, would not pay".into(), QUIET),
        (_, 0, _) => ("found none".into(), QUIET),
        _ if reduce.playing() == Some(technique) => (deed(count, technique), NOTE.patch(STRONG)),
        _ => (deed(count, technique), GOOD),
    }
}
