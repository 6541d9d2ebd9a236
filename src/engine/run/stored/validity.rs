//! What a plan from outside must satisfy. A checksum finds accidents; this keeps any file that
//! passes it from sending an index out of range.

use crate::Kernel;
use crate::engine::problem::{Batch, Elimination, Job, Ledger, Piece, Quantity, Trip};
use crate::engine::run::plan::{Plan, Unit};
use crate::graph::{Components, Tolerance, is_length};

/// No sum of weights or multiplicities passes this.
const LARGEST_WEIGHT: f64 = (1u64 << 52) as f64;

pub fn is_sound(plan: &Plan) -> bool {
    let Ledger { originals, layers, balances, transfers, members } = &plan.ledger;
    let layer_size = balances.len() / (*layers).max(1);
    let is_account = |&account: &u32| (account as usize) < layer_size;
    let job_is_sound = |Job { piece, accounts }: &Job| {
        piece_is_sound(piece, plan)
            && accounts.len() == plan.quantity.credit_count(piece)
            && piece.radii.len().max(1) == *layers
            && accounts.iter().all(|&account| (account as usize) < balances.len())
    };
    let unit_is_sound = |Unit { job, batch: Batch { sources, once }, .. }: &Unit| {
        let Some(Job { piece, .. }) = plan.jobs.get(*job) else { return false };
        let is_nested = once.start <= sources.start
            && sources.end <= once.end.min(piece.sources as u32)
            && once.end as usize <= piece.vertex_count();
        !sources.is_empty()
            && (matches!(plan.quantity, Quantity::Samples { .. })
                || is_nested && (once.start == 0 || !piece.is_directed))
    };
    (1..=balances.len().max(1 << 16)).contains(layers)
        && layer_size * layers == balances.len()
        && *originals <= layer_size
        && transfers.iter().all(|transfer| is_account(&transfer.to) && is_account(&transfer.from))
        && members.iter().all(|(joint, member)| is_account(joint) && is_account(member))
        && plan.jobs.iter().all(job_is_sound)
        && plan.units.iter().all(unit_is_sound)
}

fn piece_is_sound(piece: &Piece, plan: &Plan) -> bool {
    let (graph, n) = (&piece.graph, piece.vertex_count());
    let are_counts = |numbers: &[f64]| {
        numbers.iter().all(|number| (0.0..=LARGEST_WEIGHT).contains(number) && number.fract() == 0.0)
    };
    let arcs_match = |(arc, (u, v))| {
        graph.find_arc(v, u).is_some_and(|back| piece.lengths().get(arc) == piece.lengths().get(back))
    };
    let is_plain = plan.quantity == Quantity::Vertices && !piece.is_directed;
    (1..=n).contains(&piece.sources)
        && (piece.side_vertices == 0
            || is_plain && !piece.has_lengths() && piece.side_vertices as usize == piece.sources)
        && (piece.sources == n || piece.chains().is_empty())
        && pairs_are_sound(piece, plan.quantity)
        && (plan.kernel == Kernel::Auto || is_plain && !piece.has_lengths())
        && piece.weight.len() == piece.multiplicity.len()
        && [0, n].contains(&piece.target_weight.len())
        && (!piece.has_lengths() || piece.lengths().len() == graph.arc_count())
        && [&piece.weight, &piece.target_weight, &piece.multiplicity]
            .into_iter()
            .all(|numbers| are_counts(numbers) && numbers.iter().sum::<f64>() <= LARGEST_WEIGHT)
        && piece
            .lengths()
            .iter()
            .all(|&length| is_length(length) && (length > 0.0 || plan.quantity.measures_distance()))
        && tolerance_is_sound(piece)
        && piece.elimination.is_none_or(|elimination| can_be_eliminated(piece, elimination, plan))
        && (piece.is_directed || graph.arcs().enumerate().all(arcs_match))
        && if piece.chains().is_empty() {
            piece.weight.len() == n
        } else {
            is_plain && chains_are_sound(piece)
        }
}

/// Within a wider tolerance, a detour there and back would tie with none.
fn tolerance_is_sound(piece: &Piece) -> bool {
    let Tolerance { absolute, relative } = piece.tolerance();
    is_length(absolute)
        && is_length(relative)
        && piece.lengths().iter().all(|&length| length >= 2.0 * absolute)
}

fn pairs_are_sound(piece: &Piece, quantity: Quantity) -> bool {
    let is_trip = |trip: &Trip| {
        (trip.origin as usize) < piece.sources
            && (trip.destination as usize) < piece.vertex_count()
            && (0.0..=LARGEST_WEIGHT).contains(&trip.amount)
    };
    let counts_all_alike = piece.radii.is_empty() && piece.trips.is_none() && !piece.counts_ends;
    let is_searched = piece.elimination.is_none() && !matches!(quantity, Quantity::Samples { .. });
    (counts_all_alike || piece.is_directed && is_searched)
        && (!piece.counts_ends || quantity == Quantity::Vertices)
        && piece.radii.iter().all(|&radius| is_length(radius))
        && piece
            .trips
            .iter()
            .all(|trips| trips.iter().all(is_trip) && trips.is_sorted_by_key(|trip| trip.origin))
}

/// The kernel checks the order itself.
fn can_be_eliminated(piece: &Piece, Elimination { fill, height, .. }: Elimination, plan: &Plan) -> bool {
    let n = piece.vertex_count();
    plan.kernel == Kernel::Auto
        && !matches!(plan.quantity, Quantity::Group | Quantity::Samples { .. })
        && (piece.sources, piece.chains().len(), piece.tolerance().relative) == (n, 0, 0.0)
        && height <= n.min(Elimination::HIGHEST)
        && fill <= n * height
}

fn chains_are_sound(piece: &Piece) -> bool {
    let (graph, n) = (&piece.graph, piece.vertex_count());
    let (mut lengths, mut next) = (vec![1.0; graph.arc_count()], n);
    for chain in piece.chains() {
        let [near, far] = chain.ends;
        if near >= far
            || far as usize >= n
            || chain.between.start as usize != next
            || chain.between.is_empty()
        {
            return false;
        }
        let [Some(there), Some(back)] = [graph.find_arc(near, far), graph.find_arc(far, near)] else {
            return false;
        };
        if lengths[there] != 1.0 {
            return false;
        }
        (lengths[there], lengths[back], next) =
            (chain.length().into(), chain.length().into(), chain.between.end as usize);
    }
    next == piece.weight.len()
        && lengths == piece.lengths()
        && piece.chains().is_sorted_by_key(|chain| chain.ends[0])
        && Components::new(graph).count() == 1
}
