//! One thread's memory, and the call that runs a batch by its method.

use fearless_simd::Simd;

use super::cached_piece::CachedPiece;
use super::choice::{Method, Settings};
use super::closeness::{self, Distances};
use super::eliminate::{Eliminator, Task};
use super::numbers::buffer::zeroed;
use super::numbers::isa::dispatch;
use super::plain;
use super::pull::Pull;
use super::reached_part::ReachedPart;
use super::sampling::Sampler;
use super::search::breadth_first::Search;
use super::search::dijkstra::Dijkstra;
use super::search::levels::Levels;
use super::search::tape::Tape;
use super::search::wide::WideSearch;
use super::sweep::chains::Contracted;
use super::sweep::pairs::{Amounts, Pairs, Sweeps};
use crate::engine::problem::{BATCH, BUNDLE, Batch, Piece, Quantity, WIDE_BATCH};
use crate::graph::Reach;
use crate::sys::control::Cancelled;
use crate::{Control, Kernel};

/// The memory is kept from batch to batch.
pub struct Workspace<'a> {
    quantity: Quantity,
    settings: Settings,
    control: &'a Control,
    search: Search,
    wide_search: WideSearch,
    tape: Tape,
    dijkstra: Dijkstra,
    sweeps: Sweeps,
    amounts: Amounts,
    distances: Distances,
    sampler: Sampler,
    eliminator: Eliminator,
    pull: Pull,
    reach: Reach,
    credits: Vec<f64>,
    positions: Vec<u32>,
    /// Whether elimination has had more ties than it could hold.
    pub has_fallen_back: bool,
}

impl<'a> Workspace<'a> {
    pub fn new(quantity: Quantity, settings: Settings, control: &'a Control) -> Self {
        let (search, tape, dijkstra, sweeps, distances, sampler, eliminator, pull, credits) =
            Default::default();
        Self {
            quantity,
            settings,
            control,
            search,
            wide_search: WideSearch::default(),
            tape,
            dijkstra,
            sweeps,
            distances,
            sampler,
            eliminator,
            pull,
            credits,
            amounts: Amounts::default(),
            reach: Reach::default(),
            positions: Vec::new(),
            has_fallen_back: false,
        }
    }

    /// Sets memory aside for the largest piece to come.
    pub fn expect(&mut self, method: Method, piece: &Piece) {
        if method == Method::WideBreadthFirst && self.settings.tape.steps_for(piece.vertex_count()) > 0 {
            self.wide_search.expect(piece);
            self.sweeps.expect(piece.vertex_count());
        }
    }

    /// The batch's credits, as the quantity describes them. If only some are given, their positions among
    /// all come with them. After a cancellation the workspace must not be used again.
    pub fn run(
        &mut self,
        method: Method,
        piece: &CachedPiece,
        batch: &Batch,
    ) -> Result<(&[f64], Option<&[u32]>), Cancelled> {
        let is_searched = !matches!(method, Method::Elimination | Method::Sampling { .. });
        let Some(part) =
            is_searched.then(|| ReachedPart::of(piece, batch, self.quantity, &mut self.reach)).flatten()
        else {
            self.run_on_whole(method, piece, batch)?;
            return Ok((&self.credits, None));
        };
        let cached = CachedPiece::new(&part.piece, self.control);
        self.run_on_whole(method, &cached, &part.batch)?;
        piece.note_if_lost(cached.has_lost_a_length());
        self.positions = part.positions;
        Ok((&self.credits, Some(&self.positions)))
    }

    fn run_on_whole(&mut self, method: Method, piece: &CachedPiece, batch: &Batch) -> Result<(), Cancelled> {
        zeroed(&mut self.credits, self.quantity.credit_count(piece));
        if method == Method::Elimination {
            self.eliminate(piece, batch)?;
        } else {
            self.traverse_in_parts(method, piece, batch)?;
        }
        if self.quantity == Quantity::Vertices {
            for layer in self.credits.chunks_mut(piece.multiplicity.len()) {
                layer
                    .iter_mut()
                    .zip(&piece.multiplicity)
                    .filter(|(_, m)| **m != 1.0)
                    .for_each(|(credit, m)| *credit /= m);
            }
        }
        Ok(())
    }

    /// Sweeps the elimination tree, or else traverses the sources in batches of the usual size.
    fn eliminate(&mut self, piece: &CachedPiece, batch: &Batch) -> Result<(), Cancelled> {
        let Self { quantity, settings, control, .. } = *self;
        if settings.has_shortcuts
            && let Some(hierarchy) = piece.hierarchy(quantity)?
        {
            let task = Task { quantity, piece, hierarchy, batch, control };
            if self.eliminator.run(settings.isa, &task, &mut self.credits)? {
                return Ok(());
            }
        }
        (self.eliminator, self.has_fallen_back) = (Eliminator::default(), settings.has_shortcuts);
        self.credits.fill(0.0);
        self.traverse_in_parts(Method::without_shortcuts(quantity, Kernel::Auto, piece), piece, batch)
    }

    /// A unit may have more sources than its method takes at a time.
    fn traverse_in_parts(
        &mut self,
        method: Method,
        piece: &CachedPiece,
        batch: &Batch,
    ) -> Result<(), Cancelled> {
        let size = method.unit_size(self.quantity, piece);
        if batch.sources.len() <= size {
            return self.traverse_on_isa(method, piece, batch);
        }
        let mut sums = vec![0.0; self.credits.len()];
        for part in batch.parts(size, piece.is_directed) {
            self.credits.fill(0.0);
            self.traverse_on_isa(method, piece, &part)?;
            sums.iter_mut().zip(&self.credits).for_each(|(sum, credit)| *sum += credit);
        }
        self.credits = sums;
        Ok(())
    }

    /// How many lanes have joined others in the sweeps of elimination.
    #[cfg(test)]
    pub fn merged_lanes(&self) -> usize {
        self.eliminator.merged_lanes()
    }

    fn traverse_on_isa(
        &mut self,
        method: Method,
        piece: &CachedPiece,
        batch: &Batch,
    ) -> Result<(), Cancelled> {
        dispatch!(self.settings.isa.level, simd => self.traverse(simd, method, piece, batch))
    }

    #[inline(always)]
    fn traverse<S: Simd>(
        &mut self,
        simd: S,
        method: Method,
        piece: &CachedPiece,
        batch: &Batch,
    ) -> Result<(), Cancelled> {
        let Self { quantity, control, .. } = *self;
        let Self { dijkstra, sweeps, amounts, distances, sampler, pull, credits, .. } = self;

        match method {
            Method::Elimination => unreachable!("`run` has sent these elsewhere"),
            Method::Plain => plain::run(piece, batch, credits, control)?,
            Method::Sampling { seed, arcs } => sampler.run(piece, batch, (seed, arcs), credits, control)?,
            Method::Pull if pull.run(simd, piece, batch, credits, control)? => {}
            Method::Pull | Method::BreadthFirst | Method::WideBreadthFirst => {
                self.go_breadth_first(simd, piece, batch)?
            }
            Method::Dijkstra => {
                for bundle in batch.parts(BUNDLE, piece.is_directed) {
                    let sources = Vec::from_iter(bundle.sources.clone());
                    dijkstra.trace(simd, piece, &sources, bundle.once.start, control)?;
                    let pairs = Pairs::new(quantity, piece, &bundle, &sources, amounts, control);
                    for (layer, radius) in piece.layers() {
                        if radius < piece.largest_radius() {
                            dijkstra.narrow(simd, radius);
                        }
                        sweeps.run(simd, &pairs, dijkstra, layer_of(credits, layer, quantity, piece))?;
                    }
                }
            }
            Method::Contracted => {
                Contracted { piece, batch, control }.run(simd, dijkstra, sweeps, credits)?
            }
            Method::DistancesByLevel => simd.vectorize(
                #[inline(always)]
                || distances.run(simd, quantity, piece, batch, credits, control),
            )?,
            Method::DistancesByLength => {
                closeness::by_length(simd, dijkstra, quantity, piece, batch, credits, control)?
            }
        }
        Ok(())
    }

    /// Searches from all sources at once if the tape has room, or else from 64 at a time.
    #[inline(always)]
    fn go_breadth_first<S: Simd>(
        &mut self,
        simd: S,
        piece: &CachedPiece,
        batch: &Batch,
    ) -> Result<(), Cancelled> {
        let Self { quantity, settings, control, .. } = *self;
        let Self { search, wide_search, tape, sweeps, amounts, credits, .. } = self;
        let (limit, is_directed) = (settings.tape.steps_for(piece.vertex_count()), piece.is_directed);
        let is_wide = batch.sources.len() > BATCH
            && limit > 0
            && wide_search.trace(simd, piece, batch, WIDE_BATCH / BATCH * limit, control)?;
        for part in batch.parts(if is_wide { WIDE_BATCH } else { BATCH }, is_directed) {
            let is_taped = is_wide || limit > 0 && search.trace(simd, piece, &part, tape, limit, control)?;
            // A wide search has found each bundle's own targets.
            let bundles = part
                .parts(BUNDLE, is_directed)
                .map(|own| Batch { once: if is_wide { own.once } else { part.once.clone() }, ..own });
            for (index, bundle) in bundles.enumerate() {
                let (sources, first_target) = (Vec::from_iter(bundle.sources.clone()), bundle.once.start);
                let pairs = Pairs::new(quantity, piece, &bundle, &sources, amounts, control);
                for (layer, radius) in piece.layers() {
                    let (credits, levels) = (layer_of(credits, layer, quantity, piece), radius as usize);
                    if is_taped {
                        let mut steps = match is_wide {
                            true => wide_search.replay(index, first_target, is_directed),
                            false if radius.is_finite() => {
                                tape.replay_within(index, levels, &sources, piece.vertex_count())
                            }
                            false => tape.replay(simd, index, &search.seen, piece, &bundle, control)?,
                        };
                        sweeps.run(simd, &pairs, &mut steps, credits)?;
                    } else {
                        let mut steps =
                            Levels::search(&piece.graph, &sources, first_target, levels, control)?;
                        sweeps.run(simd, &pairs, &mut steps, credits)?;
                    }
                }
            }
        }
        Ok(())
    }
}

fn layer_of<'a>(credits: &'a mut [f64], layer: usize, quantity: Quantity, piece: &Piece) -> &'a mut [f64] {
    let stride = quantity.credits_per_layer(piece);
    &mut credits[layer * stride..][..stride]
}
