//! The plot of score by degree, and the curves of a knock-out.

use std::io::{self, Write};

use super::axes::{self, Axis, SIZE, at};
use super::caption::Caption;
use super::names::{self, Name};
use super::page::{Page, dot, key_of_line};
use crate::app::insight::Plot;
use crate::app::map::Point;
use crate::app::wording;
use crate::engine::what_if::OtherOrders;
use crate::messages::text::{self, counted, grouped};
use crate::{Graph, KnockOut, Ranking};

const BLUE: &str = "#3a7fc1";
const ORANGE: &str = "#d1490b";
const BAND: &str = "#dfe2e7";
/// Of a vertex, and of a bottleneck.
const RADII: [f32; 2] = [2.0, 3.5];
/// Names avoid the first so many points.
const KEPT_CLEAR: usize = 400;

fn points(shares: impl Iterator<Item = Point>) -> String {
    Vec::from_iter(shares.map(at).map(|[x, y]| format!("{x:.1},{y:.1}"))).join(" ")
}

pub fn write_plot(
    graph: &Graph,
    ranking: &Ranking,
    plot: &Plot,
    caption: &Caption,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut drawing, highest, measure) =
        (Vec::new(), ranking.highest(), wording::measure(ranking.scoring()));
    let degrees = axes::log_ticks([1.0, plot.highest_degree.max(2).into()]).into_iter();
    let degrees = degrees.map(|degree| (plot.across(degree as u32), grouped(degree as usize)));
    let scores = axes::log_ticks([plot.floor * highest, highest]).into_iter();
    // The bottom has a label of its own.
    let scores =
        scores.map(|score| (plot.up(score / highest), text::short(score))).filter(|&(up, _)| up > 0.05);
    let bottom = (0.0, format!("≤{}", text::short(plot.floor * highest)));
    let across = Axis { title: "degree".into(), ticks: degrees.collect() };
    axes::write(
        [across, Axis { title: measure.clone(), ticks: scores.chain([bottom]).collect() }],
        &mut drawing,
    )?;

    let mut legend = vec![(dot([0.0; 2], RADII[0], BLUE), "vertex".into())];
    if !plot.band.is_empty() {
        let edge = |side: usize| plot.band.iter().map(move |own| [own[0], own[side]]);
        writeln!(drawing, r#"<polygon points="{}" fill="{BAND}"/>"#, points(edge(1).chain(edge(2).rev())))?;
        let key = format!(r#"<rect x="-10" y="-6" width="20" height="12" fill="{BAND}"/>"#);
        legend.push((key, "by chance, within two standard deviations".into()));
    }
    writeln!(drawing, r#"<g fill-opacity="0.5">"#)?;
    plot.points.iter().try_for_each(|&(_, point)| writeln!(drawing, "{}", dot(at(point), RADII[0], BLUE)))?;
    writeln!(drawing, "</g>")?;
    let name = |&v: &u32| Name::new(at(plot.point(ranking, v)), RADII[1], &graph.labels.get(v as usize), "");
    let named = Vec::from_iter(plot.bottlenecks.iter().map(name));
    named.iter().try_for_each(|name| writeln!(drawing, "{}", dot(name.at, name.radius, ORANGE)))?;
    legend.extend(named.first().map(|_| (dot([0.0; 2], RADII[1], ORANGE), "bottleneck".into())));
    let kept = Vec::from_iter(plot.points.iter().take(KEPT_CLEAR).map(|&(_, point)| at(point)));
    names::write(&named, &kept, SIZE, &mut drawing)?;

    let vertices = counted(ranking.entries().len(), "vertex", "vertices");
    let remarks = vec![format!("{vertices}, on log scales. Those that fall together are drawn once.")];
    Page { size: SIZE, legend, caption_and_title: caption.of(&format!("{measure} by degree")), remarks }
        .write(&drawing, out)
}

pub fn write_curves(
    knocked: &KnockOut,
    others: &OtherOrders,
    caption: &Caption,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (scoring, steps) = (&knocked.scoring, knocked.steps());
    let (mut drawing, highest) = (Vec::new(), [steps.len(), knocked.largest].map(|own| own.max(1)));
    let axis = |title: String, highest: usize| Axis {
        title,
        ticks: axes::even_ticks(highest).map(|tick| (tick as f32 / highest as f32, grouped(tick))).collect(),
    };
    let removed = format!("{} removed", if scoring.is_of_edges() { "edges" } else { "vertices" });
    axes::write(
        [axis(removed, highest[0]), axis("vertices in the largest component".into(), highest[1])],
        &mut drawing,
    )?;

    let measure = wording::measure(scoring);
    let curves: [(Vec<f64>, _, _); 3] = [
        (
            steps.iter().map(|step| step.largest as f64).collect(),
            format!(r#"stroke="{BLUE}""#),
            format!("by {measure}"),
        ),
        (
            others.by_degree.iter().map(|&size| size as f64).collect(),
            format!(r#"stroke="{ORANGE}" stroke-dasharray="7 5""#),
            wording::by_degree(scoring).into(),
        ),
        (
            others.at_random.clone(),
            r#"stroke="gray" stroke-dasharray="0.1 4""#.into(),
            format!("at random, the mean of {}", counted(others.random_orders, "order", "orders")),
        ),
    ];
    for (sizes, style, _) in curves.iter().rev() {
        let sizes = [knocked.largest as f64].into_iter().chain(sizes.iter().copied().take(steps.len()));
        let shares = sizes
            .enumerate()
            .map(|(step, size)| [step as f32 / highest[0] as f32, size as f32 / highest[1] as f32]);
        writeln!(drawing, r#"<polyline points="{}" fill="none" stroke-width="2" {style}/>"#, points(shares))?;
    }
    let legend = curves
        .map(|(_, style, meaning)| (key_of_line(&format!(r#"stroke-width="2" {style}"#)), meaning))
        .into();
    let subject = format!("{} by {measure}", counted(steps.len(), "knock-out", "knock-outs"));
    let remarks = vec!["Scores and degrees are counted anew after each removal.".into()];
    Page { size: SIZE, legend, caption_and_title: caption.of(&subject), remarks }.write(&drawing, out)
}
