//! The reductions that the explorer starts with. `auto` skips what would not pay, which is what people came to
//! see. So all of the paper's run to the end, wherever that costs little more.

use crate::engine::options::Technique::{self, Chains, Elimination};
use crate::engine::plan::resources::Resources;
use crate::engine::run::Prepared;
use crate::{Control, Error, Graph, Options, Reductions};

/// All in seconds: the most that may be added, and what an edge takes in a round and in being eliminated. They
/// are modelled and not timed, so that a graph opens in the same way each time.
const ALLOWANCE: f64 = 1.0;
const ROUND: f64 = 150e-9;
const ELIMINATION: f64 = 1.5e-6;
/// The kernel's time may be so many times what the model says.
const MARGIN: f64 = 1.1;

/// Whether the first three rounds would fit in the allowance.
pub fn is_quickly_reduced(graph: &Graph) -> bool {
    3.0 * ROUND * (graph.edge_count() as f64) < ALLOWANCE
}

/// `None` if they would take too much longer than `automatic`.
pub fn in_full(
    graph: &Graph,
    options: &Options,
    automatic: &Prepared,
    control: &Control,
) -> Result<Option<(Reductions, Prepared)>, Error> {
    let reductions = with_those_that_mattered(automatic);
    let is_eliminated = f64::from(reductions.has(Elimination));
    let mut added = is_eliminated * ELIMINATION * automatic.remaining().edges as f64;
    if !is_quickly_reduced(graph) || added > ALLOWANCE {
        return Ok(None);
    }
    let trial = Control::default();
    let full = Prepared::new(graph, &Options { reductions, ..options.clone() }, &trial, |round| {
        added += ROUND * round.remaining.edges as f64;
        if added > ALLOWANCE || control.check().is_err() {
            trial.cancel();
        }
    });
    control.check()?;
    let Ok(full) = full else { return Ok(None) };
    let threads = Resources::choose(&automatic.plan, options.threads)?.threads;
    let [own, least] = [&full, automatic].map(|prepared| prepared.plan.modelled_time(threads).as_secs_f64());
    Ok((added + MARGIN * own - least <= ALLOWANCE).then_some((reductions, full)))
}

/// The paper's reductions that the question allows, and the two others where `auto` made much use of them.
fn with_those_that_mattered(automatic: &Prepared) -> Reductions {
    let taken = |technique| automatic.rounds.iter().map(|round| round.count(technique)).sum::<usize>();
    let is_wanted = |&technique: &Technique| match technique {
        Chains | Elimination => 2 * taken(technique) > automatic.remaining().vertices,
        _ => automatic.objections[technique as usize].is_none(),
    };
    Technique::ALL.into_iter().filter(is_wanted).fold(Reductions::NONE, Reductions::with)
}
