//! Who sends their paths through a vertex, or along an edge.
//!
//! One search from a target tells every source what share of its paths to that target pass there. So searches from
//! some of the targets, drawn at random, give an estimate for all sources at once.

use std::time::{Duration, Instant};

use hashbrown::HashMap;

use crate::engine::kernel::{Count, Extended, PathsTo, Roadmap};
use crate::engine::options::Question;
use crate::engine::plan::instance::Instance;
use crate::engine::problem::Trip;
use crate::sys::parallel;
use crate::{Cancelled, Control, Error, Graph, Options};

/// However short the time, each thread takes so many targets.
const LEAST_TARGETS: usize = 4;

pub struct Senders {
    /// By vertex, the share that passes of its paths to others.
    pub shares: Vec<f64>,
    /// If the shares are estimates: how many targets they are from, and how many there are.
    pub sample: Option<[usize; 2]>,
}

/// What the searches of all threads share.
struct Survey<'a> {
    roadmap: Roadmap<'a>,
    /// The vertex, and the other end if it is an edge.
    ends: (u32, Option<u32>),
    /// As a source and as a target; or nothing if all are 1.
    weights: Vec<[f64; 2]>,
    /// By destination.
    trips: Option<HashMap<u32, Vec<Trip>>>,
    deadline: Instant,
}

/// By source, the weight of its pairs that passes, and that of all which a path joins.
type Flows = Vec<[f64; 2]>;

impl Senders {
    /// `ends` has a vertex, and the other end if it is an edge. After the time that is `allowed`, it estimates.
    pub fn find(
        graph: &Graph,
        options: &Options,
        ends: (u32, Option<u32>),
        allowed: Duration,
        control: &Control,
    ) -> Result<Self, Error> {
        let (deadline, options) = (Instant::now() + allowed, options.of_paths());
        let Instance { network, counting, .. } =
            Instance::as_asked(graph, Question::new(&options)?, control)?;
        let is_target = |&v: &u32| counting.weights.get(v as usize).is_none_or(|weights| weights[1] > 0.0);
        let mut targets =
            Vec::from_iter(graph.vertices_left().filter(is_target).filter(|&v| ends != (v, None)));
        fastrand::Rng::with_seed(options.seed).shuffle(&mut targets);
        let radius = counting.radii.first().copied().unwrap_or(f64::INFINITY);
        let roadmap = Roadmap::new(network, counting.is_zone, radius);
        let survey = Survey {
            roadmap,
            ends,
            weights: counting.weights,
            trips: counting.trips.map(by_destination),
            deadline,
        };

        let shares = targets.chunks(targets.len().div_ceil(parallel::thread_count(options.threads)).max(1));
        let size = survey.roadmap.size().saturating_mul(targets.len());
        let results = parallel::limited_to(options.threads, || {
            parallel::map(size, shares, |own| survey.run(own, control))
        });
        let (mut flows, mut searched) = (vec![[0.0; 2]; graph.vertex_count()], 0);
        for result in results {
            let (own, count) = result?;
            flows.as_flattened_mut().iter_mut().zip(own.as_flattened()).for_each(|(sum, more)| *sum += more);
            searched += count;
        }
        Ok(Self {
            shares: flows
                .into_iter()
                .map(|[passing, all]| if passing > 0.0 { passing / all } else { 0.0 })
                .collect(),
            sample: (searched < targets.len()).then_some([searched, targets.len()]),
        })
    }
}

fn by_destination(trips: Vec<Trip>) -> HashMap<u32, Vec<Trip>> {
    let mut lists: HashMap<u32, Vec<Trip>> = HashMap::new();
    trips.into_iter().for_each(|trip| lists.entry(trip.destination).or_default().push(trip));
    lists
}

impl Survey<'_> {
    /// Also returns how many of the targets there was time for.
    fn run(&self, targets: &[u32], control: &Control) -> Result<(Flows, usize), Cancelled> {
        let n = self.roadmap.network.adjacency.vertex_count();
        let (mut paths, mut passing, mut flows) =
            (PathsTo::default(), vec![Extended::default(); n], vec![[0.0; 2]; n]);
        for (done, &target) in targets.iter().enumerate() {
            control.check()?;
            if done >= LEAST_TARGETS && Instant::now() >= self.deadline {
                return Ok((flows, done));
            }
            paths.search(&self.roadmap, target);
            for &[tail, head] in &paths.steps {
                let onward = if self.passes(tail, head) {
                    paths.counts[head as usize]
                } else {
                    passing[head as usize]
                };
                passing[tail as usize] = passing[tail as usize] + onward;
            }
            let mut add = |source: u32, weight: f64| {
                let (passing, count) = (passing[source as usize], paths.counts[source as usize]);
                if !count.is_zero() {
                    flows[source as usize][0] +=
                        if passing.is_zero() { 0.0 } else { weight * (passing / count).to_f64() };
                    flows[source as usize][1] += weight;
                }
            };
            let weight =
                |v: u32, end: usize| self.weights.get(v as usize).map_or(1.0, |weights| weights[end]);
            match &self.trips {
                Some(trips) => {
                    trips.get(&target).into_iter().flatten().for_each(|trip| add(trip.origin, trip.amount))
                }
                None => paths.vertices[1..]
                    .iter()
                    .for_each(|&source| add(source, weight(source, 0) * weight(target, 1))),
            }
            paths.vertices.iter().for_each(|&v| passing[v as usize] = Extended::default());
        }
        Ok((flows, targets.len()))
    }

    /// Whether all paths that take this arc pass the vertex or the edge.
    fn passes(&self, tail: u32, head: u32) -> bool {
        match self.ends {
            (vertex, None) => head == vertex,
            (from, Some(to)) => {
                (tail, head) == (from, to) || !self.roadmap.network.directed && (head, tail) == (from, to)
            }
        }
    }
}
