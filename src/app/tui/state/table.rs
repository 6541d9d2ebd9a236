//! Which rows of the ranking are shown, and in what order.

use std::cmp::Reverse;
use std::sync::Arc;

use super::cursor::Cursor;
use crate::Cancelled;
use crate::app::insight::{Courses, Further, Identity, Plot};
use crate::app::tui::action::Column;
use crate::app::tui::fuzzy;
use crate::engine::run::Prepared;
use crate::engine::scores::Comparison;
use crate::{Communities, Control, Graph, Ranking};

const DEFAULT_TOP: usize = 100;

#[derive(Clone)]
pub struct RowFilter {
    pub title: String,
    pub includes: Arc<Vec<bool>>,
}

impl PartialEq for RowFilter {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.includes, &other.includes)
    }
}

#[derive(Default)]
pub struct RankingTable {
    /// Places in the ranking.
    pub rows: Vec<u32>,
    pub cursor: Cursor,
    pub top: usize,
    pub query: String,
    pub filter: Option<RowFilter>,
    pub sort: Column,
    pub is_reversed: bool,
    /// An item that was selected on the map or the plot, and so has a row however low it ranks.
    pub pinned: Option<u32>,
    pub has_large_plot: bool,
}

impl RankingTable {
    pub fn new(top: Option<usize>) -> Self {
        Self { top: top.unwrap_or(DEFAULT_TOP).max(1), ..Self::default() }
    }

    pub fn forget_rows(&mut self) {
        self.rows = Default::default();
        self.cursor = Cursor::default();
        self.filter = None;
        self.pinned = None;
        if !matches!(self.sort, Column::Rank | Column::Name | Column::Score) {
            self.sort = Column::Rank;
            self.is_reversed = false;
        }
    }
}

/// All that a thread needs to work out the rows.
pub struct Selection {
    pub graph: Arc<Graph>,
    pub ranking: Ranking,
    pub plot: Option<Arc<Plot>>,
    pub others: Vec<Ranking>,
    pub further: Vec<Further>,
    pub comparison: Option<Comparison>,
    pub courses: Option<Courses>,
    pub communities: Option<Arc<Communities>>,
    pub prepared: Arc<Prepared>,
    pub query: String,
    pub filter: Option<RowFilter>,
    pub order: (Column, bool),
}

impl Selection {
    /// A search's matches, or else the `top` highest; then sorted.
    pub fn rows(&self, top: usize, control: &Control) -> Result<Vec<u32>, Cancelled> {
        let ranking = &self.ranking;
        let vertex = |place: u32| ranking.entry(place as usize).vertex;
        let item = |place: u32| ranking.item(place as usize);
        let name = |place: u32| ranking.scoring().name(&self.graph, item(place));
        let ends = |place: u32| ranking.scoring().name_by_vertices(&self.graph, item(place));
        let included =
            |&place: &u32| self.filter.as_ref().is_none_or(|filter| filter.includes[vertex(place)]);
        let limit = if self.query.is_empty() { top } else { usize::MAX };
        let further = if let Column::Further(at) = self.order.0 { self.further.get(at) } else { None };
        let by_value = |rows: &mut [u32], value: &dyn Fn(u32) -> Option<f64>| {
            let value = |place: u32| value(item(place)).unwrap_or(f64::NEG_INFINITY);
            let mut keyed = Vec::from_iter(rows.iter().map(|&place| (value(place), place)));
            keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
            rows.iter_mut().zip(keyed).for_each(|(row, (_, place))| *row = place);
        };
        let by_further = |rows: &mut [u32]| by_value(rows, &|item| further?.value(item));
        let places = (0..ranking.entries().len() as u32).filter(included);
        let mut rows = Vec::from_iter(places.take(if further.is_some() { usize::MAX } else { limit }));
        if further.is_some() {
            // By a further column, the highest are that column's own.
            by_further(&mut rows);
            rows.truncate(limit);
        }
        if !self.query.is_empty() {
            let mut found = fuzzy::search(&self.query, rows.iter().map(|&place| name(place)), control)?;
            if found.is_empty() && ranking.scoring().has_edge_names(&self.graph) {
                found = fuzzy::search(&self.query, rows.iter().map(|&place| ends(place)), control)?;
            }
            rows = found.into_iter().map(|index| rows[index as usize]).collect();
        }
        match self.order.0 {
            Column::Rank => {}
            Column::Score => rows.sort_unstable(),
            Column::Further(_) => by_further(&mut rows),
            // Numbers in their own order, before the words.
            Column::Name => rows.sort_by_cached_key(|&place| {
                (name(place).parse().unwrap_or(u64::MAX), name(place).to_lowercase())
            }),
            Column::Ends => rows.sort_by_cached_key(|&place| ends(place)),
            Column::Change => {
                let change =
                    |place: u32| self.comparison.as_ref().map_or(0.0, |both| both.change(item(place)));
                rows.sort_by(|&a, &b| change(b).total_cmp(&change(a)))
            }
            Column::Course => by_value(&mut rows, &|item| {
                let identity = Identity::new(&self.graph, ranking.scoring(), item);
                Some(self.courses.as_ref()?.trend(identity, ranking.scale()))
            }),
            Column::Community => rows.sort_by_key(|&place| {
                self.communities.as_ref().and_then(|found| found.of_item(ranking.scoring(), item(place)))
            }),
            Column::Degree => rows.sort_by_cached_key(|&place| {
                Reverse(self.plot.as_ref().map(|plot| plot.degrees[vertex(place)]))
            }),
            Column::Fate => {
                rows.sort_by_cached_key(|&place| self.prepared.fates[vertex(place)].outcome.name())
            }
        }
        if self.order.1 {
            rows.reverse();
        }
        Ok(rows)
    }
}
