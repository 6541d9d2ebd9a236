//! One thread's memory, and the call that runs a batch by its piece's methods.

use hashbrown::HashMap;

use super::cached_piece::CachedPiece;
use super::method::{Method, Task, Traversal};
use super::prelude::*;
use super::reached_part::ReachedPart;
use super::settings::Settings;
use super::strategy::Strategy;
use crate::engine::problem::CreditLayout;
use crate::graph::Reach;

/// The buffers of the methods that have run, by name.
type Started = HashMap<&'static str, Box<dyn Traversal>>;

pub struct Workspace<'a> {
    quantity: Quantity,
    strategy: Strategy,
    settings: Settings,
    control: &'a Control,
    started: Started,
    reach: Reach,
    credits: Vec<f64>,
}

pub struct Traversed<'a> {
    pub credits: &'a [f64],
    /// If only some of the piece's credits are given, their positions among all.
    pub positions: Option<Vec<u32>>,
    /// The last method that had to be tried.
    pub method: &'static Method,
}

impl<'a> Workspace<'a> {
    pub fn new(quantity: Quantity, strategy: Strategy, settings: Settings, control: &'a Control) -> Self {
        let (started, reach, credits) = Default::default();
        Self { quantity, strategy, settings, control, started, reach, credits }
    }

    /// Says which piece is the largest to come.
    pub fn expect(&mut self, piece: &Piece) {
        if self.settings.tape.steps_for(piece.vertex_count()) > 0 {
            buffers_of(self.strategy.method(self.quantity, piece), &mut self.started).expect(piece);
        }
    }

    /// After a cancellation the workspace must not be used again.
    pub fn run(&mut self, whole: &CachedPiece, batch: &Batch) -> Result<Traversed<'_>, Cancelled> {
        let Self { quantity, strategy, settings, control, .. } = *self;
        let methods = Vec::from_iter(strategy.methods(quantity, whole));
        let part = match methods.iter().any(|method| method.follows_reach) {
            true => None,
            false => ReachedPart::extract(whole, batch, quantity, &mut self.reach),
        };
        let copy = part.as_ref().map(|part| CachedPiece::new(&part.piece, control));
        let piece = copy.as_ref().unwrap_or(whole);
        let batch = part.as_ref().map_or(batch, |part| &part.batch);
        zeroed(&mut self.credits, CreditLayout::of_piece(quantity, piece).count());
        let declined = self.traverse(&methods, Task { quantity, piece, batch, settings, control }, true)?;
        whole.note_if_lost(piece.has_lost_a_length());
        if quantity == Quantity::Vertices && piece.has_merged_vertices() {
            for layer in self.credits.chunks_mut(piece.multiplicity.len()) {
                let merged = layer.iter_mut().zip(&piece.multiplicity).filter(|(_, count)| **count != 1.0);
                merged.for_each(|(credit, count)| *credit /= count);
            }
        }
        Ok(Traversed {
            credits: &self.credits,
            positions: part.map(|part| part.positions),
            method: methods[declined],
        })
    }

    /// Returns how many of the `methods` declined some of the sources. The last one declines none. If the task
    /// `is_first`, there are no credits yet.
    fn traverse(
        &mut self,
        methods: &[&'static Method],
        task: Task,
        mut is_first: bool,
    ) -> Result<usize, Cancelled> {
        let mut declined = 0;
        for batch in task.batch.parts((methods[0].unit_size)(task.piece), task.piece.is_one_way()) {
            let task = Task { batch: &batch, ..task };
            let before = (methods[0].may_decline && !is_first).then(|| self.credits.clone());
            if !buffers_of(methods[0], &mut self.started).run(task, &mut self.credits)? {
                self.credits = before.unwrap_or_else(|| vec![0.0; self.credits.len()]);
                declined = declined.max(1 + self.traverse(&methods[1..], task, is_first)?);
            }
            is_first = false;
        }
        Ok(declined)
    }
}

fn buffers_of<'a>(method: &Method, started: &'a mut Started) -> &'a mut Box<dyn Traversal> {
    started.entry(method.name).or_insert_with(method.start)
}
