//! What a plan from outside must satisfy. A checksum finds accidents; this keeps any file that
//! passes it from sending an index out of range.

use crate::engine::network::ties::Tolerance;
use crate::engine::plan::{Plan, Unit};
use crate::engine::problem::{Batch, CreditLayout, Elimination, Job, Ledger, Limits, Piece, Quantity, Trip};
use crate::graph::{Components, is_length};

/// No sum of weights or multiplicities passes this.
const LARGEST_WEIGHT: f64 = (1u64 << 52) as f64;

pub fn is_sound(plan: &Plan) -> bool {
    let Ledger { originals, layers, balances, transfers, members } = &plan.ledger;
    let layer_size = balances.len() / (*layers).max(1);
    let is_account = |&account: &u32| (account as usize) < layer_size;
    let job_is_sound = |Job { piece, accounts }: &Job| {
        piece_is_sound(piece, plan)
            && accounts.len() == CreditLayout::of_piece(plan.quantity, piece).count()
            && piece.radii().len().max(1) == *layers
            && accounts.iter().all(|&account| (account as usize) < balances.len())
    };
    let unit_is_sound = |Unit { job, batch: Batch { sources, once }, .. }: &Unit| {
        let Some(Job { piece, .. }) = plan.jobs.get(*job) else { return false };
        let is_nested = once.start <= sources.start
            && sources.end <= once.end.min(piece.sources() as u32)
            && once.end as usize <= piece.vertex_count();
        !sources.is_empty() && is_nested && (once.start == 0 || !piece.is_one_way())
    };
    (1..=balances.len().max(1 << 16)).contains(layers)
        && layer_size * layers == balances.len()
        && *originals <= layer_size
        && transfers.iter().all(|transfer| is_account(&transfer.to) && is_account(&transfer.from))
        && members.iter().all(|(joint, member)| is_account(joint) && is_account(member))
        && plan.jobs.iter().all(job_is_sound)
        && plan.units.iter().all(unit_is_sound)
}

/// What the piece's type does not already promise.
fn piece_is_sound(piece: &Piece, plan: &Plan) -> bool {
    let (graph, n, lengths) = (&piece.graph, piece.vertex_count(), piece.lengths());
    let Limits { radii, trips, counts_ends } = piece.limits();
    let Tolerance { absolute, relative } = piece.tolerance();
    let are_counts = |numbers: &[f64]| {
        numbers.iter().all(|&number| number >= 0.0 && number.fract() == 0.0)
            && numbers.iter().sum::<f64>() <= LARGEST_WEIGHT
    };
    // Within a larger tolerance, a detour there and back would tie with none.
    let is_usable = |&length: &f64| {
        is_length(length) && length >= 2.0 * absolute && (length > 0.0 || plan.quantity.measures_distance())
    };
    let arcs_match =
        |(arc, (u, v))| graph.find_arc(v, u).is_some_and(|back| lengths.get(arc) == lengths.get(back));
    let is_trip = |trip: &Trip| {
        (trip.origin as usize) < piece.sources()
            && (trip.destination as usize) < n
            && (0.0..=LARGEST_WEIGHT).contains(&trip.amount)
    };
    let is_order_usable = |Elimination { fill, height, .. }| {
        relative == 0.0 && height <= n.min(Elimination::HIGHEST) && fill <= n * height
    };
    (1..=n).contains(&piece.sources())
        && plan.quantity != Quantity::Degrees
        && plan.strategy.methods(plan.quantity, piece).next().is_some()
        && (piece.side_vertices() == 0 || matches!(plan.quantity, Quantity::Vertices | Quantity::Arcs))
        && (piece.chains().is_empty() || plan.quantity == Quantity::Vertices)
        && (trips.is_none() || !plan.quantity.measures_distance())
        && (!counts_ends || plan.quantity == Quantity::Vertices)
        && radii.iter().chain([&absolute, &relative]).all(|&length| is_length(length))
        && trips.iter().all(|trips| trips.iter().all(is_trip) && trips.is_sorted_by_key(|trip| trip.origin))
        && piece.weight.len() == piece.multiplicity.len()
        && piece.one_way_weights().is_none_or(|weights| weights.len() == n)
        && [&piece.weight, piece.target_weights(), &piece.multiplicity].into_iter().all(are_counts)
        && (!piece.has_lengths() || lengths.len() == graph.arc_count() && lengths.iter().all(is_usable))
        && piece.elimination().is_none_or(is_order_usable)
        && (piece.is_one_way() || graph.arcs().enumerate().all(arcs_match))
        && if piece.chains().is_empty() { piece.weight.len() == n } else { chains_are_sound(piece) }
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
        lengths[there] = chain.length().into();
        lengths[back] = chain.length().into();
        next = chain.between.end as usize;
    }
    next == piece.weight.len()
        && lengths == piece.lengths()
        && piece.chains().is_sorted_by_key(|chain| chain.ends[0])
        && Components::new(graph).count() == 1
}
