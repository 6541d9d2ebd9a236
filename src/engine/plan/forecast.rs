//! How long the kernel will take, from the time of a few of its units. The model of costs knows only how
//! units compare with each other, and nothing of the machine.

use std::time::{Duration, Instant};

use super::resources::Resources;
use super::{Plan, Unit};
use crate::engine::kernel::{CachedPiece, Workspace};
use crate::engine::problem::Job;
use crate::graph::{Adjacency, BreadthFirst};
use crate::{Cancelled, Control};

/// Where the sample's units lie among all, by their summed work. Early units take longest, so the first touches
/// the memory that the others need, and those balance each other after every second.
const SAMPLE: [f64; 6] = [0.15, 0.5, 0.3, 0.7, 0.1, 0.9];
/// After the first time, the sample ends once it is balanced. After the second, it ends anyway.
const PATIENCE: [Duration; 2] = [Duration::from_millis(300), Duration::from_secs(5)];

pub fn timed(plan: &Plan, resources: Resources, control: &Control) -> Result<Duration, Cancelled> {
    let (eliminated, searched): (Vec<&Unit>, _) =
        plan.units.iter().partition(|unit| plan.jobs[unit.job].piece.elimination().is_some());
    Ok(of_units(plan, eliminated, resources, control)? + of_units(plan, searched, resources, control)?)
}

fn of_units(
    plan: &Plan,
    mut units: Vec<&Unit>,
    resources: Resources,
    control: &Control,
) -> Result<Duration, Cancelled> {
    units.sort_by_key(|unit| (unit.job, unit.batch.sources.start));
    let work: f64 = units.iter().map(|unit| unit.work as f64).sum();
    let mut workspace = Workspace::new(plan.quantity, plan.strategy, resources.settings, control);
    let pieces: Vec<_> = plan.jobs.iter().map(|job| CachedPiece::new(&job.piece, control)).collect();
    let (start, mut shortcuts, mut timed) = (Instant::now(), Duration::ZERO, Vec::new());
    for share in SAMPLE {
        let mut left = share * work;
        let is_there = |unit: &&&Unit| {
            left -= unit.work as f64;
            left < 0.0
        };
        let Some(unit) = units.iter().find(is_there) else { break };
        let (piece, before) = (&pieces[unit.job], Instant::now());
        if resources.settings.has_shortcuts {
            piece.hierarchy(plan.quantity)?;
        }
        let ready = Instant::now();
        workspace.run(piece, &unit.batch)?;
        shortcuts += ready - before;
        timed.push((ready.elapsed().as_secs_f64(), unit.work as f64));
        if start.elapsed() > PATIENCE[timed.len() % 2] {
            break;
        }
    }
    // A thread's first unit also lays out its piece and touches its memory, which the others are spared.
    let warm = &timed[usize::from(timed.len() > 1)..];
    let pace = warm.iter().map(|(seconds, work)| seconds / work).sum::<f64>() / warm.len().max(1) as f64;
    let warming = timed.first().map_or(0.0, |(seconds, work)| (seconds - pace * work).max(0.0));
    let threads = resources.threads.min(units.len()).max(1);
    Ok(shortcuts + Duration::try_from_secs_f64(warming + pace * work / threads as f64).unwrap_or_default())
}

/// Removing the leading edge until the graph has fallen apart takes about as long as so many runs of the `plan`.
///
/// A piece is cut through after about as many removals as its elimination tree has levels, or else as its widest cut has
/// edges. On towns, meshes, and random and social graphs, that comes within a factor of two.
pub fn runs_until_apart(plan: &Plan, control: &Control) -> Result<f64, Cancelled> {
    let of_job = |Job { piece, .. }: &Job| match piece.elimination() {
        Some(elimination) => Ok(elimination.height),
        None => widest_cut(&piece.graph, control),
    };
    let runs = plan.jobs.iter().map(of_job).collect::<Result<Vec<_>, _>>()?;
    let weighted = plan.units.iter().map(|unit| unit.work as f64 * runs[unit.job] as f64);
    Ok((weighted.sum::<f64>() / plan.total_work().max(1) as f64).max(1.0))
}

/// The most arcs between two levels of a search from the hub.
fn widest_cut(graph: &Adjacency, control: &Control) -> Result<usize, Cancelled> {
    let search = BreadthFirst::from_hub(graph, control)?;
    let onward = |&v: &u32| {
        graph
            .neighbours(v)
            .iter()
            .filter(|&&head| search.depth[head as usize] > search.depth[v as usize])
            .count()
    };
    Ok(search.levels().map(|level| level.iter().map(onward).sum()).max().unwrap_or(0))
}
