//! Turns rows of demand into trips, and finds those that no path serves.

use crate::Cancelled;
use crate::engine::network::Network;
use crate::engine::problem::Trip;
use crate::graph::{Components, Reach};
use crate::messages::text::{self, counted};
use crate::{Control, Diagnostic, Error};

/// Sorted, with the amounts for one pair added up.
pub fn trips(
    rows: &[(usize, usize, f64)],
    vertex_count: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Trip>, Error> {
    let (mut trips, mut staying) = (Vec::new(), 0.0);
    for (row, &(origin, destination, amount)) in rows.iter().enumerate() {
        if origin.max(destination) >= vertex_count {
            return Err(Error::options(format!("an end of row {row} of the demand is not a vertex")));
        } else if !(amount >= 0.0 && amount.is_finite()) {
            return Err(Error::options(format!(
                "an amount is a number of zero or more, but that of row {row} is {amount}"
            )));
        } else if origin == destination {
            staying += amount;
        } else if amount > 0.0 {
            trips.push(Trip { origin: origin as u32, destination: destination as u32, amount });
        }
    }
    // The order of the amounts too, so that their sum does not depend on the order of the rows.
    trips.sort_unstable_by_key(|trip| (trip.origin, trip.destination, trip.amount.to_bits()));
    trips.dedup_by(|later, first| {
        let is_same = (later.origin, later.destination) == (first.origin, first.destination);
        first.amount += if is_same { later.amount } else { 0.0 };
        is_same
    });
    let total: f64 = trips.iter().map(|trip| trip.amount).sum();
    if trips.is_empty() {
        return Err(Error::options("there is no demand between two different vertices"));
    } else if !(1e-250..1e250).contains(&total) {
        return Err(Error::options(format!("the demand adds up to {total:e}, which is out of range")));
    } else if trips.iter().any(|trip| trip.amount < 1e-25 * total) {
        diagnostics.push(Diagnostic::warning(
            "some amounts are under 1e-25 of the whole demand, and keep few digits",
        ));
    }
    if staying > 0.0 {
        let staying = text::amount(staying);
        diagnostics
            .push(Diagnostic::note(format!("a demand of {staying} ends where it starts, and is left out")));
    }
    Ok(trips)
}

/// The trips that start or end at a removed vertex go with it.
pub fn drop_removed(trips: &mut Vec<Trip>, network: &mut Network) {
    let removal = network.removal;
    let gone =
        trips.extract_if(.., |trip| removal.has_vertex(trip.origin) || removal.has_vertex(trip.destination));
    if let Some(total) = gone.map(|trip| trip.amount).reduce(|total, amount| total + amount) {
        let note = format!(
            "a demand of {} starts or ends at a removed vertex, and is left out",
            text::amount(total)
        );
        network.diagnostics.push(Diagnostic::note(note));
    }
}

/// Warns of the trips that no path serves, and returns their total.
pub fn report_unconnected(
    network: &mut Network,
    trips: &[Trip],
    is_zone: &[bool],
    control: &Control,
) -> Result<f64, Cancelled> {
    let (count, total) = unconnected(network, trips, is_zone, control)?;
    if count > 0 {
        let (pairs, total) = (counted(count, "pair", "pairs"), text::amount(total));
        let message = format!(
            "a demand of {total}, in {pairs}, is between places that no path joins, and loads nothing"
        );
        network.diagnostics.push(Diagnostic::warning(message));
    }
    Ok(total)
}

/// The number of trips that no path serves, and their total.
///
/// Most of a component both reaches its hub and is reached from it. A search that comes to that core
/// reaches all that the hub does, and need not cross it.
pub fn unconnected(
    network: &Network,
    trips: &[Trip],
    is_zone: &[bool],
    control: &Control,
) -> Result<(usize, f64), Cancelled> {
    let (graph, mut reach) = (network.adjacency, Reach::default());
    let (n, mut component_of, mut hubs) = (graph.vertex_count(), vec![0; graph.vertex_count()], Vec::new());
    for (index, members) in Components::new(graph).iter().enumerate() {
        members.iter().for_each(|&v| component_of[v as usize] = index);
        hubs.extend(members.iter().filter(|&&v| !is_zone[v as usize]).max_by_key(|&&v| graph.degree(v)));
    }
    let onward = |u: u32, is_open: bool, backwards: bool| {
        let around = if is_open { graph.neighbours(u) } else { &[] };
        around
            .iter()
            .copied()
            .filter(move |&v| if backwards { network.leads(v, u) } else { network.leads(u, v) })
    };
    let [from_hub, to_hub] = [false, true].map(|backwards| {
        reach.search(n, hubs.iter().copied(), usize::MAX, |u| onward(u, !is_zone[u as usize], backwards));
        graph.vertices().map(|v| reach.position(v).is_some()).collect::<Vec<_>>()
    });
    let is_core = |v: u32| from_hub[v as usize] && to_hub[v as usize] && !is_zone[v as usize];
    let (mut count, mut total) = (0, 0.0);
    for own in trips.chunk_by(|a, b| a.origin == b.origin) {
        control.check()?;
        let origin = own[0].origin;
        let is_open = |u: u32| !is_core(u) && (u == origin || !is_zone[u as usize]);
        reach.search(n, [origin].into_iter(), usize::MAX, |u| onward(u, is_open(u), false));
        for &Trip { destination, amount, .. } in own {
            let [from, to] = [origin as usize, destination as usize];
            let is_by_hub = to_hub[from] && from_hub[to] && component_of[from] == component_of[to];
            if !is_by_hub && reach.position(destination).is_none() {
                count += 1;
                total += amount;
            }
        }
    }
    Ok((count, total))
}
