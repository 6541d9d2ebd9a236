//! The paper's Bc-Org loop: one source at a time, with a queue and predecessor lists. It is
//! the baseline for every speed-up, and is compiled with the same care as the rest.

use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::extended::Extended;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "plain",
    reduction: None,
    can_run: |quantity, piece| quantity == Quantity::Vertices && !piece.is_one_way() && !piece.has_lengths(),
    pays: |_, _| false,
    unit_size: |_| BATCH,
    follows_reach: false,
    cost_per_visit: |_, _| cost::PLAIN_VISIT,
    bytes_per_thread: |piece, _| 48 * piece.vertex_count() + 4 * piece.graph.arc_count(),
    start: || Box::new(OneByOne),
};

/// Past this, a count's reciprocal would lose precision.
const LARGEST_COUNT: f64 = 1e280;

struct State<C> {
    queue: Vec<u32>,
    distance: Vec<u32>,
    /// σ: the number of shortest paths from the source to each vertex.
    sigma: Vec<C>,
    /// δ: the dependency of the source on each vertex.
    delta: Vec<f64>,
    /// Each vertex's predecessors fill the start of the span that its arcs have.
    predecessors: Vec<u32>,
    predecessor_count: Vec<u32>,
}

struct OneByOne;

impl Traversal for OneByOne {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Task { piece, batch, .. } = task;
        let (mut normal, mut extended) = (State::<f64>::new(piece), None);
        for source in batch.sources.clone() {
            if !normal.traverse(task, source, credits)? {
                extended
                    .get_or_insert_with(|| State::<Extended>::new(piece))
                    .traverse(task, source, credits)?;
            }
        }
        Ok(true)
    }
}

impl<C: Count> State<C> {
    fn new(piece: &Piece) -> Self {
        let n = piece.vertex_count();
        Self {
            queue: Vec::with_capacity(n),
            distance: vec![0; n],
            sigma: vec![C::default(); n],
            delta: vec![0.0; n],
            predecessors: vec![0; piece.graph.arc_count()],
            predecessor_count: vec![0; n],
        }
    }

    /// Returns `false`, and credits nothing, if the counts are out of range.
    fn traverse(&mut self, task: Task, source: u32, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Task { piece, batch, control, .. } = task;
        self.count_paths(piece, source, control)?;
        let is_in_range = self.sigma.iter().all(|count| count.is_below(LARGEST_COUNT));
        if is_in_range {
            self.accumulate(piece, batch, credits);
        }
        Ok(is_in_range)
    }

    fn count_paths(&mut self, piece: &Piece, source: u32, control: &Control) -> Result<(), Cancelled> {
        self.distance.fill(u32::MAX);
        self.sigma.fill(C::default());
        self.predecessor_count.fill(0);
        self.queue.clear();
        self.queue.push(source);
        self.distance[source as usize] = 0;
        self.sigma[source as usize] = 1.0.into();
        let mut next = 0;
        while let Some(&v) = self.queue.get(next) {
            control.check()?;
            next += 1;
            let onward = self.sigma[v as usize] * piece.multiplicity[v as usize].into();
            let distance = self.distance[v as usize] + 1;
            for &head in piece.graph.neighbours(v) {
                let w = head as usize;
                if self.distance[w] == u32::MAX {
                    self.distance[w] = distance;
                    self.queue.push(head);
                }
                if self.distance[w] == distance {
                    self.sigma[w] = self.sigma[w] + onward;
                    self.predecessors
                        [piece.graph.arc_range(head).start + self.predecessor_count[w] as usize] = v;
                    self.predecessor_count[w] += 1;
                }
            }
        }
        Ok(())
    }

    fn accumulate(&mut self, piece: &Piece, batch: &Batch, credits: &mut [f64]) {
        self.delta.fill(0.0);
        let source_weight = piece.weight[self.queue[0] as usize];
        for &head in self.queue[1..].iter().rev() {
            let w = head as usize;
            let delta = self.delta[w] * piece.multiplicity[w];
            credits[w] += source_weight * delta;
            let per_path = C::from(batch.times_counted(head) * piece.weight[w] + delta) / self.sigma[w];
            let start = piece.graph.arc_range(head).start;
            for &v in &self.predecessors[start..start + self.predecessor_count[w] as usize] {
                self.delta[v as usize] += (self.sigma[v as usize] * per_path).to_f64();
            }
        }
    }
}
