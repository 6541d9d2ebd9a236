//! The flow that a bundle's sources send to each vertex.

use crate::engine::kernel::prelude::*;
use crate::engine::problem::{Trip, trips_from};

#[derive(Clone, Copy)]
pub enum Endings<'a> {
    /// A pair's flow is the product of its ends' weights, times how often the batch counts the target.
    Product {
        sources: Row,
        targets: &'a [f64],
        batch: &'a Batch,
    },
    ByVertex(&'a [Row]),
}

impl Endings<'_> {
    #[inline(always)]
    pub fn at<S: Simd>(&self, simd: S, v: u32) -> Row {
        match self {
            Self::Product { sources, targets, batch } => {
                sources.scaled(simd, batch.times_counted(v) * targets[v as usize])
            }
            Self::ByVertex(rows) => rows[v as usize],
        }
    }
}

/// A bundle's trips as rows by destination. The memory is kept from bundle to bundle.
#[derive(Default)]
pub struct Amounts {
    rows: Vec<Row>,
    filled: Vec<u32>,
}

impl Amounts {
    pub fn endings<'a>(&'a mut self, piece: &'a Piece, bundle: &'a Batch) -> Endings<'a> {
        let Some(trips) = &piece.limits().trips else {
            return Endings::Product {
                sources: Row::starting_with(piece.weights_of(bundle)),
                targets: piece.target_weights(),
                batch: bundle,
            };
        };
        self.filled.drain(..).for_each(|v| self.rows[v as usize] = Row::default());
        self.rows.resize(self.rows.len().max(piece.vertex_count()), Row::default());
        for &Trip { origin, destination, amount } in trips_from(trips, bundle.sources.clone()) {
            self.rows[destination as usize].0[(origin - bundle.sources.start) as usize] += amount;
            self.filled.push(destination);
        }
        Endings::ByVertex(&self.rows)
    }
}
