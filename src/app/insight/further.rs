//! The numbers that stand beside a ranking's own scores.

use std::sync::Arc;

use super::plot::Plot;
use crate::messages::text;
use crate::{Analysis, Chance, Measure, Ranking, Significance, Street};

#[derive(Clone)]
pub enum Further {
    Measure(Ranking),
    Radius(f64, Ranking),
    /// One of a street's measures, by its position among [`Street::NAMES`].
    Street(usize, Ranking),
    /// By its position among [`Chance::NAMES`].
    Chance(usize, Ranking, Arc<Significance>),
    Bottleneck(Arc<Plot>),
}

impl Further {
    /// Those that matter most come first. The degree has a column anyway.
    pub fn all(
        analysis: &Analysis,
        shuffles: Option<&Arc<Significance>>,
        plot: Option<&Arc<Plot>>,
    ) -> Vec<Self> {
        let Some(ranking) = analysis.latest_run().map(|run| &run.ranking) else { return Vec::new() };
        let radii = ranking.scoring().population.radii.iter().zip(ranking.by_radius()).skip(1);
        let of_streets = [2, 3, 0, 1].into_iter().filter(|_| ranking.scoring().streets.is_some());
        let others = analysis.further_rankings().filter(|other| other.scoring().measure != Measure::Degree);
        let of_chance = shuffles
            .into_iter()
            .flat_map(|found| [1, 2, 0].map(|at| Self::Chance(at, ranking.clone(), found.clone())));
        of_chance
            .chain(radii.map(|(&radius, within)| Self::Radius(radius, within)))
            .chain(of_streets.map(|at| Self::Street(at, ranking.clone())))
            .chain(others.cloned().map(Self::Measure))
            .chain(plot.filter(|plot| !plot.bottlenecks.is_empty()).cloned().map(Self::Bottleneck))
            .collect()
    }

    pub fn title(&self) -> String {
        match self {
            Self::Measure(other) => other.scoring().measure.name().into(),
            Self::Radius(radius, _) if radius.is_finite() => format!("within {radius}"),
            Self::Radius(..) => "all pairs".into(),
            Self::Street(at, _) => Street::NAMES[*at].into(),
            Self::Chance(at, ..) => Chance::NAMES[*at].into(),
            Self::Bottleneck(_) => "bottleneck".into(),
        }
    }

    pub fn value(&self, item: u32) -> Option<f64> {
        match self {
            Self::Measure(other) | Self::Radius(_, other) => Some(other.score_of(item)),
            Self::Street(at, ranking) => Some(ranking.street_of(item)?.values()[*at]),
            Self::Chance(at, ranking, found) => found.on_scale_of(ranking, item as usize)?.values()[*at],
            Self::Bottleneck(plot) => Some(f64::from(plot.bottlenecks.contains(&item))),
        }
    }

    pub fn in_words(&self, item: u32) -> String {
        match (self, self.value(item)) {
            (Self::Measure(other) | Self::Radius(_, other), _) => other.score_in_words(item),
            (Self::Bottleneck(_), Some(1.0)) => "yes".into(),
            (_, None) | (Self::Bottleneck(_), _) => String::new(),
            (Self::Chance(at, ranking, found), Some(value)) => found.in_words(ranking, *at, value),
            (Self::Street(0 | 1, _), Some(value)) => text::grouped(value.round() as usize),
            (Self::Street(..), Some(value)) => format!("{value:.3}"),
        }
    }
}
