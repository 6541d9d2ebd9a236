//! Breadth-first search from 64 candidates for the highest closeness or harmonic centrality. A lane is cut off once its
//! candidate cannot reach a threshold, as in Bergamini, Borassi, Crescenzi, Marino and Meyerhenke, *Computing top-k
//! closeness centrality faster in unweighted graphs*.

use super::numbers::isa::Isa;
use super::numbers::length::Length;
use super::prelude::*;
use crate::graph::Adjacency;

/// The vertices on the first levels of a search, or upper bounds on them.
#[derive(Clone, Copy, Default)]
pub struct Levels {
    pub reached: f64,
    /// Of their distances, or of the reciprocals.
    pub sum: f64,
}

impl Levels {
    pub fn with(self, quantity: Quantity, count: f64, level: f64) -> Self {
        Self { reached: self.reached + count, sum: self.sum + count * quantity.term(level) }
    }

    /// The score if nothing else is reached, but for a factor that all vertices share.
    pub fn score(self, quantity: Quantity) -> f64 {
        if quantity == Quantity::Distances {
            self.reached * self.reached / self.sum.max(1.0)
        } else {
            self.sum
        }
    }

    /// The most that the score can become, with at most `next` vertices on the coming `level` and `others` in all. A
    /// closeness is convex in the count of one level, so it is highest where a level is empty or full.
    pub fn bound(self, quantity: Quantity, [next, others]: [f64; 2], level: f64) -> f64 {
        let nearer = self.with(quantity, next.min(others - self.reached), level);
        let farther = nearer.with(quantity, others - nearer.reached, level + 1.0);
        self.score(quantity).max(nearer.score(quantity)).max(farther.score(quantity))
    }
}

/// What all searches of one ranking share.
#[derive(Clone, Copy)]
pub struct Contest<'a> {
    pub quantity: Quantity,
    /// Each vertex's list has the tails of the arcs into it.
    pub graph: &'a Adjacency,
    pub is_directed: bool,
    /// By vertex, how many others could reach it.
    pub others: &'a [u32],
    pub threshold: f64,
    /// A search that makes more visits is given up.
    pub most_visits: usize,
    pub isa: Isa,
    pub control: &'a Control,
}

#[derive(Default)]
pub struct CutSearch {
    /// By vertex: the lanes that have reached it, and those that its neighbours offer. All are zero between searches.
    seen: Vec<u64>,
    offered: Vec<u64>,
    frontier: Buffer<(u32, u64)>,
    offers: Buffer<u32>,
    touched: Buffer<u32>,
    /// The candidates that were not cut off, with all their levels.
    pub finishers: Vec<(u32, Levels)>,
    pub visits: usize,
}

impl CutSearch {
    pub const BYTES_PER_VERTEX: usize = 48;

    /// Adds to the finishers and the visits. Returns `false` if it has given up.
    pub fn run(&mut self, contest: Contest, candidates: &[u32]) -> Result<bool, Cancelled> {
        let Contest { quantity, graph, others, threshold, .. } = contest;
        self.touched.items().iter().for_each(|&v| self.seen[v as usize] = 0);
        self.seen.resize(graph.vertex_count(), 0);
        self.offered.resize(graph.vertex_count(), 0);
        (self.frontier.len, self.touched.len) = (0, 0);
        for (&v, lane) in candidates.iter().zip(0..) {
            self.seen[v as usize] = 1 << lane;
            self.frontier.push_if((v, 1 << lane), true);
            self.touched.push_if(v, true);
        }
        let (mut levels, mut alive) = ([Levels::default(); BATCH], u64::MAX >> (BATCH - candidates.len()));
        let (mut level, most_visits) = (0.0, self.visits + contest.most_visits);
        while alive != 0 && self.visits <= most_visits {
            level += 1.0;
            self.offer(contest, alive)?;
            let [arrived, onward] = dispatch!(contest.isa.level, simd => self.arrive(simd, contest));
            for (lane, &v) in candidates.iter().enumerate().filter(move |&(lane, _)| alive >> lane & 1 == 1) {
                let (own, others) =
                    (levels[lane].with(quantity, arrived[lane].into(), level), others[v as usize].into());
                levels[lane] = own;
                let is_finished = onward[lane] == 0 || own.reached == others;
                self.finishers.extend(is_finished.then_some((v, own)));
                if is_finished || own.bound(quantity, [onward[lane].into(), others], level + 1.0) < threshold
                {
                    alive &= !(1 << lane);
                }
            }
        }
        Ok(alive == 0)
    }

    fn offer(&mut self, Contest { graph, control, .. }: Contest, alive: u64) -> Result<(), Cancelled> {
        let (offered, offers, mut count) =
            (&mut self.offered[..], self.offers.overwrite(graph.vertex_count() + 1), 0);
        for &(v, lanes) in self.frontier.items().iter().filter(|&&(_, lanes)| lanes & alive != 0) {
            control.check()?;
            for &head in graph.neighbours(v) {
                let before = offered[head as usize];
                (offered[head as usize], offers[count]) = (before | lanes & alive, head);
                count += usize::from(before == 0);
            }
            self.visits += graph.degree(v);
        }
        self.offers.len = count;
        self.visits += count;
        Ok(())
    }

    /// Makes the new offers the frontier. Returns, by lane, how many have arrived and how many arcs lead on from them.
    #[inline(always)]
    fn arrive<S: Simd>(&mut self, simd: S, Contest { graph, is_directed, .. }: Contest) -> [[u32; BATCH]; 2] {
        let (frontier, fresh) =
            (self.frontier.overwrite(self.offers.len), self.touched.spare(self.offers.len));
        let (mut arrived, mut kept) = (0, 0);
        for &v in self.offers.items() {
            let before = self.seen[v as usize];
            let lanes = std::mem::take(&mut self.offered[v as usize]) & !before;
            (self.seen[v as usize], frontier[arrived], fresh[kept]) = (before | lanes, (v, lanes), v);
            arrived += usize::from(lanes != 0);
            kept += usize::from(before == 0);
        }
        let mut sums = [[u32::splat(simd, 0); BATCH / BUNDLE]; 2];
        for &(v, lanes) in &frontier[..arrived] {
            // Without directions, one arc leads back.
            let terms = [1, graph.degree(v) as u32 - u32::from(!is_directed)];
            for bundle in 0..BATCH / BUNDLE {
                for (sums, term) in sums.iter_mut().zip(terms) {
                    sums[bundle] = u32::select(
                        (lanes >> (bundle * BUNDLE)) as u16,
                        u32::plus(sums[bundle], term),
                        sums[bundle],
                    );
                }
            }
        }
        (self.frontier.len, self.touched.len) = (arrived, self.touched.len + kept);
        let mut by_lane = [[0; BATCH]; 2];
        for (rows, sums) in by_lane.iter_mut().zip(sums) {
            for (row, sum) in rows.as_chunks_mut().0.iter_mut().zip(sums) {
                *row = u32::store(sum).0;
            }
        }
        by_lane
    }
}
