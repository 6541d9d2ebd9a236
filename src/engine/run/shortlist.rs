//! Finds the highest closeness or harmonic centralities without the others. The hubs are scored first and set a
//! threshold. Bounds then rule out most vertices, and the searches from the rest end as soon as those fall short.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::engine::kernel::{Contest, CutSearch, Isa, Levels};
use crate::engine::network::Network;
use crate::engine::problem::{BATCH, Quantity, cost};
use crate::graph::Adjacency;
use crate::graph::structure::reach::scattered;
use crate::sys::{memory, parallel};
use crate::{Cancelled, Control, Progress};

/// A vertex stays if it comes within this share of the threshold, so that rounding decides no tie.
const MARGIN: f64 = 1e-9;
/// In a small world a search passes over the graph a few times. One that makes more passes shows that it is none.
const MOST_PASSES: usize = 12;
/// Bounds are sharpened by so many levels at most, and while so many candidates could gain by it.
const DEEPEST_BOUND: u32 = 8;
const WORTH_A_LEVEL: usize = 4 * BATCH;
/// The batches between two updates of the threshold: at first, and at most.
const WAVES: [usize; 2] = [8, 64];

#[derive(Debug)]
pub struct Shortlist {
    quantity: Quantity,
    rows: usize,
    /// Each vertex's list has the tails of the arcs into it.
    graph: Adjacency,
    is_directed: bool,
    /// By vertex, the others in its component.
    others: Vec<u32>,
}

impl Shortlist {
    /// `None` unless the `rows` are few, and all distances are numbers of edges.
    pub fn new(network: &mut Network, quantity: Quantity, rows: usize) -> Option<Self> {
        let n = network.adjacency.vertex_count();
        if !quantity.measures_distance() || network.has_lengths() || !(1..=n / 8).contains(&rows) {
            return None;
        }
        network.is_transposed = true;
        let (graph, _) = network.all_travelled();
        network.is_transposed = false;
        let mut others = vec![0; n];
        for members in network.components().iter() {
            members.iter().for_each(|&v| others[v as usize] = members.len() as u32 - 1);
        }
        Some(Self { quantity, rows, graph, is_directed: network.directed, others })
    }

    /// The leaders and all that may tie with the last, each with its levels. `None` as soon as scoring every vertex
    /// seems to be sooner.
    pub fn leaders(
        &self,
        isa: Isa,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Option<Vec<(u32, Levels)>>, Cancelled> {
        let Self { quantity, rows, ref graph, is_directed, ref others } = *self;
        let (n, size, start) =
            (graph.vertex_count(), graph.vertex_count() + graph.arc_count(), control.now());
        let (each, wanted) = (CutSearch::BYTES_PER_VERTEX * n, parallel::threads_for(WAVES[0] * size));
        let mut searches = Vec::new();
        searches
            .resize_with((memory::available_for(each * wanted) / each).clamp(1, wanted), CutSearch::default);
        let most_visits = MOST_PASSES * size;
        let mut contest =
            Contest { quantity, graph, is_directed, others, threshold: 0.0, most_visits, isa, control };

        let (mut vertices, mut leaders) = (Vec::from_iter(graph.vertices()), Vec::new());
        let first = rows.next_multiple_of(BATCH).min(n - 1);
        vertices.select_nth_unstable_by_key(first, |&v| !(graph.degree(v) as u32));
        let mut candidates = vertices.split_off(first);
        if self
            .wave(&mut contest, &mut searches, &Vec::from_iter(vertices.chunks(BATCH)), &mut leaders)?
            .is_none()
        {
            return Ok(None);
        }
        self.rule_out(&mut candidates, contest)?;

        // In a scattered order, the first waves tell what the others will take.
        let batches = Vec::from_iter(candidates.chunks(BATCH));
        let batches = Vec::from_iter(scattered(batches.len()).map(|at| batches[at]));
        let (mut done, mut visits) = (0, 0);
        while done < batches.len() {
            let wave = &batches[done..batches.len().min(done + done.clamp(WAVES[0], WAVES[1]))];
            let Some(more) = self.wave(&mut contest, &mut searches, wave, &mut leaders)? else {
                return Ok(None);
            };
            (done, visits) = (done + wave.len(), visits + more);
            let (left, elapsed) = ((batches.len() - done) as f64 / done as f64, control.now() - start);
            if left * visits as f64 * cost::CUT_VISIT > n as f64 * size as f64 * cost::BY_LEVEL_VISIT {
                return Ok(None);
            }
            let (fraction, remaining) = (1.0 / (1.0 + left), Some(elapsed.mul_f64(left)));
            on_progress(&Progress {
                fraction,
                elapsed,
                remaining,
                threads: searches.len(),
                ..Progress::default()
            });
        }
        Ok(Some(leaders))
    }

    /// Searches from some batches, and raises the threshold. Returns the visits, or `None` if a search has given up.
    fn wave(
        &self,
        contest: &mut Contest,
        searches: &mut [CutSearch],
        batches: &[&[u32]],
        leaders: &mut Vec<(u32, Levels)>,
    ) -> Result<Option<usize>, Cancelled> {
        let (next, size) = (AtomicUsize::new(0), (batches.len() - 1) * self.graph.arc_count());
        let outcomes = parallel::map(size, searches.iter_mut(), |search| {
            while let Some(batch) = batches.get(next.fetch_add(1, Relaxed)) {
                if !search.run(*contest, batch)? {
                    return Ok(false);
                }
            }
            Ok(true)
        });
        if outcomes.into_iter().collect::<Result<Vec<_>, Cancelled>>()?.contains(&false) {
            return Ok(None);
        }
        searches.iter_mut().for_each(|search| leaders.append(&mut search.finishers));
        let score = |(_, levels): &(u32, Levels)| levels.score(self.quantity);
        let (_, last, _) =
            leaders.select_nth_unstable_by(self.rows - 1, |a, b| score(b).total_cmp(&score(a)));
        contest.threshold = score(last) * (1.0 - MARGIN);
        leaders.retain(|leader| score(leader) >= contest.threshold);
        Ok(Some(searches.iter_mut().map(|search| std::mem::take(&mut search.visits)).sum()))
    }

    /// Drops the candidates that fall short even if each walk leads to a vertex of its own.
    fn rule_out(&self, candidates: &mut Vec<u32>, contest: Contest) -> Result<(), Cancelled> {
        let Contest { quantity, graph, others, threshold, control, .. } = contest;
        // With the levels so far, and the highest score that they could give if the later ones are empty.
        let mut open = Vec::from_iter(candidates.drain(..).map(|v| (v, Levels::default(), 0f64)));
        let mut walks = Vec::from_iter(graph.vertices().map(|v| graph.degree(v) as u32));
        for level in 1..=DEEPEST_BOUND {
            open.retain_mut(|(v, levels, highest)| {
                let (next, others) = (f64::from(walks[*v as usize]), f64::from(others[*v as usize]));
                let may_lead =
                    levels.bound(quantity, [next, others], level.into()).max(*highest) >= threshold;
                *levels = levels.with(quantity, next.min(others - levels.reached), level.into());
                *highest = levels.score(quantity).max(*highest);
                let is_final = levels.reached == others || next == 0.0;
                candidates.extend((may_lead && is_final && *highest >= threshold).then_some(*v));
                may_lead && !is_final
            });
            control.check()?;
            if open.len() < WORTH_A_LEVEL || level == DEEPEST_BOUND {
                break;
            }
            let back = u64::from(level == 1 && !self.is_directed);
            walks = parallel::collect(walks.len(), |v| {
                let onward: u64 =
                    graph.neighbours(v as u32).iter().map(|&u| u64::from(walks[u as usize]) - back).sum();
                onward.min(others[v].into()) as u32
            });
        }
        candidates.extend(open.into_iter().map(|(v, ..)| v));
        candidates.sort_unstable();
        Ok(())
    }
}
