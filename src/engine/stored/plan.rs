//! The bytes of a plan and of the sums.

use std::io::Write;

use super::bytes::{Decoder, Encoder};
use crate::Control;
use crate::engine::kernel::Strategy;
use crate::engine::network::ties::Tolerance;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::{Plan, Unit};
use crate::engine::problem::{
    Batch, Body, Chain, Elimination, Ends, Job, Ledger, Lengths, Limits, Piece, Quantity, Shape, Transfer,
    Trip,
};
use crate::graph::Adjacency;

/// The format that is written. All earlier ones are read too.
pub const VERSION: u32 = 5;

fn code(quantity: Quantity) -> u8 {
    match quantity {
        Quantity::Vertices => 0,
        Quantity::Arcs => 1,
        Quantity::Distances => 2,
        Quantity::Reciprocals => 3,
        Quantity::Group => 4,
        Quantity::Degrees => 7,
    }
}

impl Plan {
    pub fn encode(&self, out: &mut Encoder<impl Write>) {
        self.encode_with(&self.jobs, &self.units, out);
    }

    /// As a plan with other jobs and units.
    pub fn encode_with(&self, jobs: &[Job], units: &[Unit], out: &mut Encoder<impl Write>) {
        out.number(code(self.quantity));
        out.number(0u64);
        out.number(u8::from(self.strategy == Strategy::Plain));
        out.numbers([self.scale_factor, self.length_unit, self.credit_unit]);
        out.count(self.ledger.layers);
        encode_ledger(&self.ledger, out);
        out.count(jobs.len());
        jobs.iter().for_each(|job| encode_job(job, out));
        out.count(units.len());
        for Unit { job, batch: Batch { sources, once }, work } in units {
            out.numbers([*job as u32, sources.start, sources.end, once.start, once.end]);
            out.number(*work);
        }
    }

    #[cfg(any(test, feature = "mpi"))]
    pub fn decode(bytes: &mut Decoder) -> Option<Self> {
        Self::decode_version(VERSION, bytes)
    }

    /// `None` unless the bytes are a plan that the kernel can run.
    pub fn decode_version(version: u32, bytes: &mut Decoder) -> Option<Self> {
        use Quantity::{Arcs, Degrees, Distances, Group, Reciprocals, Vertices};
        let (stored, _unused) = (bytes.number::<u8>()?, bytes.number::<u64>()?);
        let quantity = [Vertices, Arcs, Distances, Reciprocals, Group, Degrees]
            .into_iter()
            .find(|&own| code(own) == stored)?;
        let strategy = if bytes.number::<u8>()? == 1 { Strategy::Plain } else { Strategy::Fastest };
        let (scale_factor, length_unit) = (bytes.number()?, bytes.number()?);
        let (credit_unit, layers) = if version >= 3 { (bytes.number()?, bytes.count()?) } else { (1.0, 1) };
        let ledger = decode_ledger(layers, bytes)?;
        let jobs = bytes.records(|bytes| decode_job(version, bytes))?;
        let units = bytes.records(|bytes| {
            let job = bytes.number::<u32>()? as usize;
            Some(Unit {
                job,
                batch: Batch {
                    sources: bytes.number()?..bytes.number()?,
                    once: bytes.number()?..bytes.number()?,
                },
                work: bytes.number()?,
            })
        })?;
        Some(Self { quantity, strategy, jobs, units, ledger, scale_factor, length_unit, credit_unit })
            .filter(super::validity::is_sound)
    }
}

fn encode_ledger(ledger: &Ledger, out: &mut Encoder<impl Write>) {
    out.count(ledger.originals);
    out.list(ledger.balances.iter().copied());
    out.count(ledger.transfers.len());
    for &Transfer { to, from, factor } in &ledger.transfers {
        out.numbers([to, from]);
        out.number(factor);
    }
    out.count(ledger.members.len());
    out.numbers(ledger.members.iter().flat_map(|&(joint, member)| [joint, member]));
}

fn decode_ledger(layers: usize, bytes: &mut Decoder) -> Option<Ledger> {
    Some(Ledger {
        layers,
        originals: bytes.count()?,
        balances: bytes.list()?,
        transfers: bytes.records(|bytes| {
            Some(Transfer { to: bytes.number()?, from: bytes.number()?, factor: bytes.number()? })
        })?,
        members: bytes.records(|bytes| Some((bytes.number()?, bytes.number()?)))?,
    })
}

fn encode_job(Job { piece, accounts }: &Job, out: &mut Encoder<impl Write>) {
    out.list(piece.graph.vertices().map(|v| piece.graph.degree(v) as u32));
    out.list(piece.graph.heads().iter().copied());
    for numbers in
        [&piece.weight, piece.one_way_weights().unwrap_or_default(), &piece.multiplicity, piece.lengths()]
    {
        out.list(numbers.iter().copied());
    }
    out.number(piece.tolerance().relative);
    out.number(piece.tolerance().absolute);
    out.count(piece.sources());
    out.count(piece.chains().len());
    for Chain { ends: [near, far], between } in piece.chains() {
        out.numbers([*near, *far, between.start, between.end]);
    }
    out.list(accounts.iter().copied());
    let Elimination { fill, height, cost } = piece.elimination().unwrap_or_default();
    out.count(fill);
    out.count(height);
    out.number(cost);
    out.number(piece.side_vertices());
    out.list(piece.radii().iter().copied());
    out.numbers([piece.limits().counts_ends, piece.limits().trips.is_some()].map(u8::from));
    let trips = piece.limits().trips.as_deref().unwrap_or_default();
    out.count(trips.len());
    for trip in trips {
        out.numbers([trip.origin, trip.destination]);
        out.number(trip.amount);
    }
}

fn decode_job(version: u32, bytes: &mut Decoder) -> Option<Job> {
    let graph = Adjacency::from_lists(&bytes.list()?, bytes.list()?)?;
    let [weight, target_weight, multiplicity, lengths]: [Vec<f64>; 4] =
        [bytes.list()?, bytes.list()?, bytes.list()?, bytes.list()?];
    let tolerance =
        Tolerance { relative: bytes.number()?, absolute: if version >= 4 { bytes.number()? } else { 0.0 } };
    let sources = bytes.count()?;
    let chains = bytes.records(|bytes| {
        Some(Chain { ends: [bytes.number()?, bytes.number()?], between: bytes.number()?..bytes.number()? })
    })?;
    let accounts = bytes.list()?;
    let mut elimination = Elimination::default();
    if version >= 2 {
        elimination = Elimination { fill: bytes.count()?, height: bytes.count()?, cost: bytes.number()? };
    }
    let mut side_vertices = if sources < graph.vertex_count() { sources as u32 } else { 0 };
    let mut limits = Limits::default();
    if version >= 3 {
        side_vertices = bytes.number()?;
        limits.radii = bytes.list()?;
        limits.counts_ends = bytes.number::<u8>()? == 1;
        let has_trips = bytes.number::<u8>()? == 1;
        let trip = |bytes: &mut Decoder| {
            Some(Trip { origin: bytes.number()?, destination: bytes.number()?, amount: bytes.number()? })
        };
        limits.trips = has_trips.then_some(bytes.records(trip)?);
    }
    // The format leaves the shape to be inferred.
    let lengths = (!lengths.is_empty()).then_some(Lengths { by_arc: lengths, tolerance });
    let ends = if target_weight.is_empty() { Ends::Either } else { Ends::First { target_weight, limits } };
    let shape = match () {
        () if !chains.is_empty() => Shape::Contracted { lengths: lengths?.by_arc, chains },
        () if elimination.height > 0 => Shape::Eliminated { lengths, ends, elimination },
        () if side_vertices > 0 => Shape::Sides { count: side_vertices },
        () => Shape::Searched { lengths, sources, ends },
    };
    let piece = Piece::new(Body { graph, weight, multiplicity }, shape);
    Some(Job { piece: piece.profiled(&Control::default()).ok()?, accounts })
}

impl ExactSums {
    pub fn encode(&self, out: &mut Encoder<impl Write>) {
        out.list(self.units.iter().copied());
        out.list(self.by_account.iter().copied());
    }

    pub fn decode(bytes: &mut Decoder, plan: &Plan) -> Option<Self> {
        let sums = Self { units: bytes.list()?, by_account: bytes.list()? };
        let fits = sums.by_account.len() == plan.ledger.balances.len()
            && sums.units.iter().all(|&unit| (unit as usize) < plan.units.len());
        (fits && sums.by_account.iter().all(|sum| sum >> 127 == 0)).then_some(sums)
    }
}
