//! What a map is about.

use std::sync::Arc;

use crate::app::insight::Why;
use crate::app::wording::measure;
use crate::engine::run::Prepared;
use crate::engine::scores::{Comparison, Scoring};
use crate::messages::text::counted;
use crate::{Communities, Graph, KnockOut, Ranking, Route, Scale};

#[derive(Clone)]
pub enum Subject {
    /// The graph alone.
    Plain,
    /// The estimates so far of a run that is going on, before scaling.
    Provisional(Arc<Prepared>, Arc<Vec<f64>>, Scale),
    Scores(Ranking),
    Change(Comparison),
    /// What is left after a round.
    Pieces(Arc<Prepared>, usize),
    /// With any scores, whose leaders are named.
    Communities(Arc<Communities>, Option<Ranking>),
    /// What is left after so many steps.
    KnockOut(Arc<KnockOut>, usize),
    Route(Arc<Route>),
    Why(Arc<Why>),
}

impl Subject {
    /// The ranking whose places are given beside the names.
    pub fn ranking(&self) -> Option<&Ranking> {
        match self {
            Self::Scores(ranking) => Some(ranking),
            Self::Communities(_, ranking) => {
                ranking.as_ref().filter(|ranking| !ranking.scoring().is_of_edges())
            }
            _ => None,
        }
    }

    /// If the items that are named are edges, what they are.
    pub fn named_edges(&self) -> Option<&Scoring> {
        match self {
            Self::Scores(ranking) | Self::Change(Comparison { after: ranking, .. }) => {
                Some(ranking.scoring()).filter(|own| own.is_of_edges())
            }
            _ => None,
        }
    }

    /// Whether edges stand out by themselves, and not by their ends.
    pub fn is_of_edges(&self) -> bool {
        match self {
            Self::Provisional(prepared, ..) => prepared.scoring.is_of_edges(),
            Self::Route(_) => true,
            _ => self.named_edges().is_some(),
        }
    }

    /// Whether more stands out more.
    pub fn is_of_scores(&self) -> bool {
        matches!(self, Self::Provisional(..) | Self::Scores(_) | Self::Change(_))
    }

    /// Whether it lights up a part of the graph, for which the rest is only a backdrop.
    pub fn is_highlight(&self) -> bool {
        matches!(self, Self::Route(_) | Self::Why(_))
    }

    pub fn title(&self, graph: &Graph) -> String {
        match self {
            Self::Plain => "the graph".into(),
            Self::Provisional(prepared, ..) => format!("estimated {} so far", measure(&prepared.scoring)),
            Self::Scores(ranking) => measure(ranking.scoring()),
            Self::Change(both) => format!("change of {}", measure(both.after.scoring())),
            Self::Pieces(_, 0) => "pieces at the start".into(),
            Self::Pieces(prepared, round) => {
                format!("pieces after round {round} of {}", prepared.rounds.len() - 1)
            }
            Self::Communities(found, _) => {
                format!(
                    "{}, modularity {:.3}",
                    counted(found.sizes().len(), "community", "communities"),
                    found.modularity()
                )
            }
            Self::KnockOut(_, steps) => {
                format!("components after {}", counted(*steps, "knock-out", "knock-outs"))
            }
            Self::Route(route) => route.in_words(graph),
            Self::Why(why) => {
                format!("{}paths through {}", if why.sample.is_some() { "estimated " } else { "" }, why.name)
            }
        }
    }
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Plain, Self::Plain) => true,
            (Self::Provisional(_, own, _), Self::Provisional(_, others, _)) => Arc::ptr_eq(own, others),
            (Self::Scores(own), Self::Scores(others)) => own.is_same(others),
            (Self::Change(own), Self::Change(others)) => {
                own.before.is_same(&others.before) && own.after.is_same(&others.after)
            }
            (Self::Pieces(own, round), Self::Pieces(others, other_round)) => {
                Arc::ptr_eq(own, others) && round == other_round
            }
            (Self::Communities(own, ranking), Self::Communities(others, other_ranking)) => {
                Arc::ptr_eq(own, others)
                    && ranking.clone().map(Self::Scores) == other_ranking.clone().map(Self::Scores)
            }
            (Self::KnockOut(own, steps), Self::KnockOut(others, other_steps)) => {
                Arc::ptr_eq(own, others) && steps == other_steps
            }
            (Self::Route(own), Self::Route(others)) => Arc::ptr_eq(own, others),
            (Self::Why(own), Self::Why(others)) => Arc::ptr_eq(own, others),
            _ => false,
        }
    }
}
