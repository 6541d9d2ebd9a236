//! Where the paths that start or end inside a chain go.
//!
//! A chain of length L has places 0..=L: its near end, its interior vertices, its far end. A
//! *split* is twice the place from which both ends are equally good for some target. Each pair
//! is handled from one side only, and so counts twice.

use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::Chain;

/// One traversal, by junction.
pub struct FromJunction<N> {
    pub distance: Vec<u32>,
    /// A count includes the source's multiplicity, except at the source itself.
    pub paths: Vec<N>,
    /// What this traversal must carry to each junction.
    pub flow: Vec<f64>,
}

impl<N: Count> FromJunction<N> {
    pub fn new(junctions: usize) -> Self {
        Self {
            distance: vec![0; junctions],
            paths: vec![N::default(); junctions],
            flow: vec![0.0; junctions],
        }
    }

    #[inline(always)]
    fn split(&self, chain: &Chain) -> u32 {
        chain.length() + self.distance[chain.ends[1] as usize] - self.distance[chain.ends[0] as usize]
    }
}

/// Indexed by the end of the chain that the paths use.
type ByEnd = [f64; 2];

#[derive(Clone, Copy, Default)]
struct Place {
    /// The weight of the interior vertices before and after this place.
    beside: ByEnd,
    weight: f64,
    /// The weight of partners that each vertex before this place reaches by the near end, and
    /// that each one after it reaches by the far end.
    partners_beside: ByEnd,
    /// The weight of partners that this place reaches by each end.
    partners: ByEnd,
}

pub struct ChainFlows<'a> {
    piece: &'a Piece,
    pub credits: &'a mut [f64],
    /// The flow along the whole of each chain.
    pub through: Vec<f64>,
    places: Vec<Place>,
    first_place: Vec<usize>,
    /// The weight of targets inside chains that are entered at each junction.
    entered_at: Vec<f64>,
}

/// `array::map` is not reliably inlined, and these loops are hot.
#[inline(always)]
fn both<T>(mut of: impl FnMut(usize) -> T) -> [T; 2] {
    [of(0), of(1)]
}

/// Two counts as shares of their sum.
#[inline(always)]
fn shares<N: Count>([near, far]: [N; 2]) -> ByEnd {
    [(near / (near + far)).to_f64(), (far / (near + far)).to_f64()]
}

impl<'a> ChainFlows<'a> {
    pub fn new(piece: &'a Piece, credits: &'a mut [f64]) -> Self {
        let (mut places, mut first_place) =
            (Vec::with_capacity(piece.weight.len() + 2 * piece.chains().len()), Vec::new());
        for chain in piece.chains() {
            first_place.push(places.len());
            let weights = &piece.weight[chain.interior()];
            let (mut before, total) = (0.0, weights.iter().sum::<f64>());
            for &weight in [0.0].iter().chain(weights).chain(&[0.0]) {
                places.push(Place { beside: [before, total - before - weight], weight, ..Place::default() });
                before += weight;
            }
        }
        let (through, entered_at) = (vec![0.0; piece.chains().len()], vec![0.0; piece.vertex_count()]);
        Self { piece, credits, through, places, first_place, entered_at }
    }

    /// Handles the pairs from a chain's interior to itself, to every later chain and to every
    /// junction, given the traversals from its two ends.
    pub fn send_from<N: Count>(&mut self, index: usize, mut ends: [&mut FromJunction<N>; 2]) {
        self.send_within(index, ends[0]);
        let (piece, first) = (self.piece, self.first_place[index]);
        let (chain, source_weight) = (&piece.chains()[index], self.places[first].beside[1]);

        for (other, target) in piece.chains().iter().enumerate().skip(index + 1) {
            // Outside the two splits, a target is entered by one end whatever the source.
            let (a, b) = (ends[0].split(target), ends[1].split(target));
            let middle = [a.min(b).div_ceil(2), a.max(b) / 2];
            for (end, &place) in middle.iter().enumerate() {
                let place = &mut self.places[self.first_place[other] + place as usize];
                place.partners_beside[end] += source_weight;
                self.entered_at[target.ends[end] as usize] += place.beside[end];
            }
            for place in middle[0].max(1)..=middle[1].min(target.length() - 1) {
                self.send_to_place(index, &mut ends, other, place);
            }
        }

        let mut passing = [0.0; 2];
        for v in 0..piece.vertex_count() {
            let entering = std::mem::take(&mut self.entered_at[v]);
            let weight = entering + piece.weight[v];
            let split = chain.length() + ends[1].distance[v] - ends[0].distance[v];
            let leaving =
                leave(&mut self.places[first..], split, weight, || [ends[0].paths[v], ends[1].paths[v]]);
            self.credits[v] += 2.0 * source_weight * entering;
            for end in 0..2 {
                ends[end].flow[v] += 2.0 * weight * leaving[end];
                passing[end] += if v == chain.ends[end] as usize { 0.0 } else { 2.0 * weight * leaving[end] };
            }
        }
        (0..2).for_each(|end| self.credits[chain.ends[end] as usize] += passing[end]);
    }

    /// One target inside another chain, where all four routes may be in play.
    fn send_to_place<N: Count>(
        &mut self,
        index: usize,
        ends: &mut [&mut FromJunction<N>; 2],
        other: usize,
        place: u32,
    ) {
        let piece = self.piece;
        let (chain, target) = (&piece.chains()[index], &piece.chains()[other]);
        let (inside, entries) = ([place, target.length() - place], both(|end| target.ends[end] as usize));
        let route = |lane: &FromJunction<N>| {
            let lengths = both(|entry| lane.distance[entries[entry]] + inside[entry]);
            let shortest = lengths[0].min(lengths[1]);
            let paths = |entry: usize| lane.paths[entries[entry]] * piece.multiplicity[entries[entry]].into();
            (shortest, both(|entry| if lengths[entry] == shortest { paths(entry) } else { N::default() }))
        };
        let routes = both(|end| route(ends[end]));
        let place = self.first_place[other] + place as usize;
        let (weight, split) = (self.places[place].weight, chain.length() + routes[1].0 - routes[0].0);
        let counts = || both(|end| routes[end].1[0] + routes[end].1[1]);
        let leaving = leave(&mut self.places[self.first_place[index]..], split, weight, counts);
        for end in 0..2 {
            for (entry, share) in shares(routes[end].1).into_iter().enumerate() {
                self.places[place].partners[entry] += leaving[end] * share;
                self.carry(
                    ends[end],
                    chain.ends[end],
                    target.ends[entry],
                    2.0 * weight * leaving[end] * share,
                );
            }
        }
    }

    /// Sends a flow that starts before the lane's source and goes on past the junction `to`.
    #[inline(always)]
    fn carry<N>(&mut self, lane: &mut FromJunction<N>, from: u32, to: u32, flow: f64) {
        lane.flow[to as usize] += flow;
        self.credits[to as usize] += flow;
        self.credits[from as usize] += if from == to { 0.0 } else { flow };
    }

    /// Pairs inside one chain go directly, or out by one end and in by the other.
    fn send_within<N: Count>(&mut self, index: usize, from_near: &mut FromJunction<N>) {
        let chain = &self.piece.chains()[index];
        let (length, [near, far]) = (chain.length() as usize, chain.ends.map(|end| end as usize));
        let cycle = length + from_near.distance[far] as usize;
        let around = from_near.paths[far] * self.piece.multiplicity[far].into();
        let [direct_share, around_share] = shares([from_near.paths[near], around]);
        let places = &mut self.places[self.first_place[index]..][..=length];

        // Whole numbers, so that what is added for a pair is taken away exactly.
        let product = |a: f64, b: f64| u128::from(a as u64) * u128::from(b as u64);
        let (mut open_direct, mut open_tied, mut flow_around) = (0u128, 0u128, 0.0);
        for i in 1..length {
            let (weight, [before, after]) = (places[i].weight, places[i].beside);
            let [first, last] = [&places[i.saturating_sub(cycle / 2)], &places[length.min(i + cycle / 2)]];
            let [tied_before, tied_after] =
                [first, last].map(|place| if cycle.is_multiple_of(2) { place.weight } else { 0.0 });
            let (around_before, around_after) = (first.beside[0], last.beside[1]);
            open_direct -= product(weight, before - around_before - tied_before);
            open_tied -= product(weight, tied_before);
            self.credits[chain.interior().start + i - 1] +=
                2.0 * (open_direct as f64 + open_tied as f64 * direct_share);
            open_direct += product(weight, after - around_after - tied_after);
            open_tied += product(weight, tied_after);
            places[i].partners[0] += around_after + tied_after * around_share;
            places[i].partners[1] += around_before + tied_before * around_share;
            flow_around += 2.0 * weight * (around_after + tied_after * around_share);
        }
        self.carry(from_near, chain.ends[0], chain.ends[1], flow_around);
    }

    /// Credits each interior vertex with the paths that pass it on their way to an end.
    pub fn finish(self) {
        for ((chain, &first), through) in self.piece.chains().iter().zip(&self.first_place).zip(self.through)
        {
            let (length, credits) = (chain.length() as usize, &mut self.credits[chain.interior()]);
            credits.iter_mut().for_each(|credit| *credit += through);
            for end in 0..2 {
                let (mut partners, mut passing) = (0.0, 0.0);
                for steps in 0..length {
                    let i = if end == 0 { length - steps } else { steps };
                    let place = &self.places[first + i];
                    if steps > 0 {
                        credits[i - 1] += passing;
                    }
                    passing += 2.0 * place.weight * (partners + place.partners[end]);
                    partners += place.partners_beside[end];
                }
            }
        }
    }
}

/// Notes a target of the given weight for the chain that starts at `places[0]`. Returns the
/// weight of the sources that leave for it by each end.
#[inline(always)]
fn leave<N: Count>(places: &mut [Place], split: u32, weight: f64, paths: impl FnOnce() -> [N; 2]) -> ByEnd {
    let middle = [split.div_ceil(2) as usize, split as usize / 2];
    let mut leaving = both(|end| {
        places[middle[end]].partners_beside[end] += weight;
        places[middle[end]].beside[end]
    });
    let tied = &mut places[middle[0]];
    if split.is_multiple_of(2) && tied.weight > 0.0 {
        for (end, share) in shares(paths()).into_iter().enumerate() {
            tied.partners[end] += weight * share;
            leaving[end] += tied.weight * share;
        }
    }
    leaving
}
