//! The largest components after the selected round, and the selected one's vertices.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{Painter, bar, below, clipped, percent};
use super::theme::{ACCENT, QUIET};
use crate::app::tui::state::App;
use crate::messages::text::{brief, counted};

pub fn list(painter: &mut Painter, area: Rect, app: &App, with_names: bool) {
    let (components, round) = (app.reduce.components(), app.reduce.round.selected);
    let when = if round == 0 { "at the start".into() } else { format!("after round {round}") };
    let mut area = painter.pane(area, "Largest components", &when);
    let Some(largest) = components.first() else {
        let verdict = if app.reduce.rounds.is_empty() { "" } else { "No edge is left." };
        return painter.prose(area, verdict);
    };
    if with_names {
        area.height = area.height.saturating_sub(1);
        let row = Rect { y: area.bottom(), height: 1, ..area };
        painter.line(row, 0, Line::styled(clipped(&names(app, 40), area.width.into()), QUIET));
    }
    painter.line(area, 0, Line::styled("    #  edges vertices  work", QUIET));
    let bar_width = usize::from(area.width).saturating_sub(28);
    painter.list(below(area, 1), &app.reduce.component, components.len(), |index| {
        let component = &components[index];
        let (edges, vertices, work) =
            (brief(component.edges), brief(component.vertices), percent(component.share_of_work));
        let bar = bar(component.edges as f64 / largest.edges as f64, bar_width).trim_end().to_owned();
        vec![
            format!("{:>3} {edges:>6} {vertices:>8} {work:>5} ", index + 1).into(),
            Span::styled(bar, ACCENT),
        ]
    });
}

pub fn detail(painter: &mut Painter, area: Rect, app: &App) {
    let index = app.reduce.component.selected;
    let Some(component) = app.reduce.components().get(index) else {
        painter.pane(area, "Component", "");
        return;
    };
    let area = painter.pane(area, &format!("Component {}", index + 1), "f ranks its vertices");
    let size = format!(
        "{}, {}",
        counted(component.vertices, "vertex", "vertices"),
        counted(component.edges, "edge", "edges")
    );
    painter.line(area, 0, format!("{size}, {} of the work that is left", percent(component.share_of_work)));
    let room = area.area() as usize;
    painter.prose(below(area, 1), Line::styled(clipped(&names(app, room / 3), room), QUIET));
}

/// The selected component's first vertices.
fn names(app: &App, count: usize) -> String {
    let component = app.reduce.components().get(app.reduce.component.selected);
    let (Some(component), Some(graph), Some(prepared)) = (component, app.graph(), &app.reduce.prepared)
    else {
        return String::new();
    };
    let name = |&account: &u32| {
        clipped(&graph.labels.get(prepared.ledger_of_rounds().representative(account) as usize), 40)
    };
    let more = (component.accounts.len() > count).then(|| "…".into());
    component.accounts.iter().take(count).map(name).chain(more).collect::<Vec<_>>().join(", ")
}
