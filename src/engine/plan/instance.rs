//! A question, put to one graph.

use super::{demand, vertex_weights};
use crate::engine::network::Network;
use crate::engine::options::{Pairs, Quantity, Question, Weights};
use crate::engine::problem::Counting;
use crate::engine::scores::{Demand, Population, mean_weights};
use crate::messages::message::message;
use crate::messages::text::{counted, percentage};
use crate::{Advice, Control, Diagnostic, Error, Graph, Setting};

pub struct Instance<'a> {
    pub network: Network<'a>,
    pub quantity: Quantity,
    pub counting: Counting,
    /// What a credit of 1 is in the user's own weights or amounts.
    pub credit_unit: f64,
    pub population: Population,
}

impl<'a> Instance<'a> {
    pub fn new(graph: &'a Graph, question: Question, control: &Control) -> Result<Self, Error> {
        let mut instance = Self::as_asked(graph, question, control)?;
        instance.start_from_the_fewer_ends();
        Ok(instance)
    }

    /// Every pair starts at its source.
    pub fn as_asked(graph: &'a Graph, question: Question, control: &Control) -> Result<Self, Error> {
        let Question { quantity, edges, pairs, radii, counts_ends, group, is_angular: _ } = question;
        let n = graph.vertex_count();
        let group = distinct(group, n, "a member of the group")?;
        if let Some(&member) = group.iter().find(|&&member| graph.removal.has_vertex(member)) {
            let name = graph.labels.get(member as usize);
            return Err(Error::options(format!("{name} is a member of the group, but has been removed")));
        }
        let network = Network::new(graph, edges)?;
        let accounts = 2 * (2 * n + network.adjacency.arc_count());
        if radii.len() > 1 && accounts.saturating_mul(radii.len()) > u32::MAX as usize {
            return Err(Error::options(message!(
                Setting::Radius,
                " has too many distances for so large a graph"
            )));
        }
        let (is_reversed, is_one_way) = (edges.reversed, question.is_one_way());
        let population =
            Population { radii: radii.into(), counts_ends, is_reversed, ..Population::default() };
        let counting =
            Counting { radii: radii.into(), counts_ends, group, is_one_way, ..Counting::default() };
        let mut instance = Self { network, quantity, counting, credit_unit: 1.0, population };
        match pairs {
            Pairs::Demand(rows) => instance.take_demand(rows, &graph.zones, control)?,
            Pairs::Product { sources, targets, weights } => {
                let sources = sources.map(|list| distinct(list, n, "a source")).transpose()?;
                let targets = targets.map(|list| distinct(list, n, "a target")).transpose()?;
                instance.population.sources = sources.as_ref().map(Vec::len);
                instance.population.targets = targets.as_ref().map(Vec::len);
                instance.take_weights(weights, [sources, targets])?;
            }
        }
        instance.leave_out_members();
        instance.population.leave_out(&graph.removal, pairs);
        instance.explain(graph, question);
        Ok(instance)
    }

    fn take_weights(&mut self, given: Weights, subsets: [Option<Vec<u32>>; 2]) -> Result<(), Error> {
        let n = self.network.adjacency.vertex_count();
        if given == Weights::NONE && subsets == [None, None] {
            return Ok(());
        }
        vertex_weights::check(given, n)?;
        let mut at_end = |end: usize| {
            vertex_weights::made_whole(
                &Vec::from_iter((0..n).map(|v| given.of(v)[end])),
                &mut self.network.diagnostics,
            )
        };
        let starting = at_end(0)?;
        let ending = if given.by_end == [None; 2] { starting.clone() } else { at_end(1)? };
        let (whole, [unit, unit_of_targets]) = ([starting.0, ending.0], [starting.1, ending.1]);
        let mut weights: Vec<[f64; 2]> = (0..n).map(|v| [whole[0][v], whole[1][v]]).collect();
        self.population.mean_weights =
            (given != Weights::NONE).then(|| mean_weights(&weights, [unit, unit_of_targets]));
        for (end, subset) in
            subsets.iter().enumerate().filter_map(|(end, subset)| Some((end, subset.as_ref()?)))
        {
            weights.iter_mut().for_each(|weights| weights[end] = 0.0);
            subset.iter().for_each(|&v| weights[v as usize][end] = whole[end][v as usize]);
            if weights.iter().all(|weights| weights[end] == 0.0) {
                return Err(Error::options(format!(
                    "every {} has a weight of zero",
                    ["source", "target"][end]
                )));
            }
        }
        if self.quantity.measures_distance() {
            // Every vertex gets a score, and what lies beyond a cut is weighed as sources on either side.
            weights.iter_mut().for_each(|weights| weights[1] = weights[0]);
            self.population.source_weights = weights.iter().map(|weights| weights[0] * unit).collect();
        }
        self.credit_unit = if self.quantity.measures_distance() { unit } else { unit * unit_of_targets };
        self.counting.weights = weights;
        Ok(())
    }

    fn take_demand(
        &mut self,
        rows: &[(usize, usize, f64)],
        zones: &[u32],
        control: &Control,
    ) -> Result<(), Error> {
        let (n, counting) = (self.network.adjacency.vertex_count(), &mut self.counting);
        let mut trips = demand::trips(rows, n, &mut self.network.diagnostics)?;
        counting.is_zone = vec![false; n];
        zones.iter().for_each(|&zone| counting.is_zone[zone as usize] = true);
        let total: f64 = trips.iter().map(|trip| trip.amount).sum();
        demand::drop_removed(&mut trips, &mut self.network);
        let unconnected = demand::report_unconnected(&mut self.network, &trips, &counting.is_zone, control)?;
        self.population.demand = Some(Demand { total, unconnected });

        // A power of two changes no digit.
        self.credit_unit = 2f64.powi(total.log2() as i32 - 50);
        counting.weights = vec![[0.0; 2]; n];
        for trip in &mut trips {
            trip.amount /= self.credit_unit;
            counting.weights[trip.origin as usize][0] = 1.0;
            counting.weights[trip.destination as usize][1] = 1.0;
        }
        counting.trips = Some(trips);
        Ok(())
    }

    /// A member of the group is no end of a pair, unless paths count for their ends.
    fn leave_out_members(&mut self) {
        let Counting { weights, trips, group, counts_ends, .. } = &mut self.counting;
        if !group.is_empty() && !*counts_ends {
            weights.resize(self.network.adjacency.vertex_count(), [1.0; 2]);
            group.iter().for_each(|&member| weights[member as usize] = [0.0; 2]);
            let is_outside = |v: u32| group.binary_search(&v).is_err();
            trips.iter_mut().for_each(|trips| {
                trips.retain(|trip| is_outside(trip.origin) && is_outside(trip.destination))
            });
        }
    }

    /// A path has the same interior from either end, and the kernel's time goes by the number of sources.
    fn start_from_the_fewer_ends(&mut self) {
        let Counting { weights, trips, .. } = &mut self.counting;
        let count = |end: usize| weights.iter().filter(|weights| weights[end] > 0.0).count();
        if count(1) < count(0) {
            self.network.is_transposed = true;
            weights.iter_mut().for_each(|weights| weights.reverse());
            if let Some(trips) = trips {
                trips.iter_mut().for_each(|trip| std::mem::swap(&mut trip.origin, &mut trip.destination));
                trips.sort_unstable_by_key(|trip| (trip.origin, trip.destination));
            }
        }
    }

    fn explain(&mut self, graph: &Graph, question: Question) {
        let (diagnostics, zones) =
            (&mut self.network.diagnostics, counted(graph.zones.len(), "zone", "zones"));
        if question.quantity == Quantity::Degrees {
            // Advice to use the weights would lead nowhere.
            diagnostics.retain(|told| told.advice.iter().all(|advice| advice.setting != Setting::Weighted));
        } else if !graph.zones.is_empty() && self.counting.trips.is_some() {
            diagnostics.push(Diagnostic::note(format!("no path passes through any of the {zones}")));
        } else if !graph.zones.is_empty() {
            let note = format!("the {zones} are ordinary vertices, which paths may pass through");
            diagnostics.push(
                Diagnostic::note(note)
                    .advising(Advice::choose("to load the network with trips", Setting::Demand)),
            );
        }
        if graph.is_of_lines() && question.pairs == Pairs::ALL_ALIKE && question.quantity != Quantity::Degrees
        {
            diagnostics.extend(about_joints(graph));
        }
        if !question.radii.is_empty() && !question.edges.weighted && graph.links.has_weights {
            let warning = Diagnostic::warning("the radius is a number of edges, though the file has weights");
            diagnostics.push(warning.advising(Advice::set(
                "to measure it by those",
                Setting::Weighted,
                true,
            )));
        }
    }
}

fn about_joints(graph: &Graph) -> Option<Diagnostic> {
    let share = graph.adjacency.vertices().filter(|&v| graph.adjacency.degree(v) == 2).count() as f64
        / graph.vertex_count() as f64;
    let cause = || {
        format!(
            "{} of the vertices only join two lines; each counts as a place, so finely cut streets weigh more",
            percentage(share)
        )
    };
    (share > 0.5).then(|| {
        Diagnostic::note(cause()).advising(Advice::set(
            "to count by the metre",
            Setting::VertexWeight,
            "length",
        ))
    })
}

fn distinct(vertices: &[usize], vertex_count: usize, what: &str) -> Result<Vec<u32>, Error> {
    if vertices.iter().any(|&v| v >= vertex_count) {
        return Err(Error::options(format!("{what} is not a vertex")));
    }
    let mut list: Vec<u32> = vertices.iter().map(|&v| v as u32).collect();
    list.sort_unstable();
    list.dedup();
    Ok(list)
}
