//! The file's first lines beside how they were read, and the choices that change that.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::paint::{Painter, clipped, fitted};
use super::theme::{PLAIN, PROBLEM, QUIET};
use crate::Severity;
use crate::app::report::first_links;
use crate::app::tui::action::Action;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::App;
use crate::messages::text::{counted, printable};

const CHOICES_WIDTH: u16 = 32;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let frame = painter.frame_height();
    let upper_height = (app.reading.choices().len() as u16 + frame).max(area.height * 2 / 5).min(12 + frame);
    let [upper, lower] = Layout::vertical([Length(upper_height), Fill(1)]).areas(area);
    let [choices, verdict] = Layout::horizontal([Length(CHOICES_WIDTH), Fill(1)]).areas(upper);
    let [file, result] = Layout::horizontal([Fill(1), Fill(1)]).areas(lower);
    draw_choices(painter, choices, app);

    let file = painter.pane(file, "The file", "");
    let lines = app.reading.excerpt.iter().flat_map(|excerpt| &excerpt.lines);
    painter.lines(file, lines.map(|line| clipped(&line.replace('\t', " ⇥ "), file.width.into()).into()));

    let loaded = app.inquiry.loaded_graph();
    let graph = loaded.filter(|_| app.reading.refusal.is_none() && !app.jobs.is_running(Task::Load));
    let size = graph.map(|graph| {
        format!(
            "{}, {}",
            counted(graph.vertex_count(), "vertex", "vertices"),
            counted(graph.edge_count(), "edge", "edges")
        )
    });
    let result = painter.pane(result, "As read", &size.unwrap_or_default());
    let mut said: Vec<Line> = Vec::new();
    let title = match (&app.reading.refusal, graph) {
        (Some(refusal), _) => {
            said.push(Line::styled(printable(&refusal.spelled(&WORDING)).into_owned(), PROBLEM));
            "The file is refused"
        }
        (_, Some(graph)) => {
            let (lines, _) = first_links(graph, app.options().directed, result.height.into());
            let styles = [QUIET].into_iter().chain(std::iter::repeat(PLAIN));
            painter.lines(
                result,
                lines
                    .iter()
                    .zip(styles)
                    .map(|(line, style)| Line::styled(clipped(line, result.width.into()), style)),
            );
            let (warnings, notes): (Vec<_>, Vec<_>) =
                graph.diagnostics().iter().partition(|told| told.severity == Severity::Warning);
            let styled =
                warnings.iter().map(|told| (told, PROBLEM)).chain(notes.iter().map(|told| (told, PLAIN)));
            said.extend(
                styled
                    .map(|(told, style)| Line::styled(printable(&WORDING.marked(told)).into_owned(), style)),
            );
            if warnings.is_empty() { "How it was read" } else { "Is this right?" }
        }
        _ => "Reading…",
    };
    let verdict = painter.pane(verdict, title, "");
    painter.prose(verdict, said);
}

fn draw_choices(painter: &mut Painter, area: Rect, app: &App) {
    let area = painter.pane(area, "Read it with", "");
    let room = usize::from(area.width).saturating_sub(13);
    painter.list(area, &app.reading.cursor, app.reading.choices().len(), |row| {
        let choice = app.reading.choices()[row];
        let value = choice.value(&app.load).unwrap_or("auto".into());
        // A column is easier to know by its first cell than by its number.
        let cell = value
            .parse()
            .ok()
            .filter(|_| choice.is_of_a_column())
            .and_then(|number: usize| app.reading.excerpt.as_ref()?.columns.get(number.checked_sub(1)?));
        let value = cell.map_or(value.clone(), |cell| format!("{value}: {cell}"));
        vec![
            Span::raw(format!("{:7}", format!("{choice:?}").to_lowercase())),
            format!("◂ {} ▸", fitted(&value, room)).into(),
        ]
    });
    let y = area.y + app.reading.cursor.selected as u16;
    for (x, steps) in [(area.x + 9, -1), (area.right().saturating_sub(2), 1)] {
        painter.targets.push((Rect::new(x, y, 2, 1), Action::ChangeReading(steps)));
    }
}
