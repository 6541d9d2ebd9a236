//! Refuses a run that may not fit within the process's own limits on memory. Past such a limit an allocation fails,
//! and that aborts the process, with any Python interpreter in it.

use std::num::NonZeroUsize;

use crate::engine::network::edge_options::EdgeOptions;
use crate::graph::Blocks;
use crate::sys::{memory, parallel};
use crate::{Control, Error, Graph};

// Upper bounds on reducing and ranking, from trees, grids and many small components. The kernel fits itself in.
const BYTES_PER_VERTEX: usize = 200;
const BYTES_PER_EDGE: usize = 60;
const BYTES_PER_NUMBERED_EDGE: usize = 190;
const BYTES_PER_JOB: usize = 1600;
/// With directions, a bridge is weighed as any block is.
const BYTES_PER_DIRECTED_BRIDGE: usize = 700;

pub fn admit(
    graph: &Graph,
    edges: EdgeOptions,
    threads: Option<NonZeroUsize>,
    control: &Control,
) -> Result<(), Error> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    if !parallel::is_large(n + m) || !memory::has_process_limit() {
        return Ok(());
    }
    let per_edge = if edges.numbered || edges.weighted || edges.directed {
        BYTES_PER_NUMBERED_EDGE
    } else {
        BYTES_PER_EDGE
    };
    let of_graph =
        BYTES_PER_VERTEX * n + per_edge * m + memory::reserved_for(parallel::thread_count(threads));
    let require = |bytes| {
        memory::require_within_limits(bytes)
            .map_err(|need| Error::resources(format!("the run may need {need}")))
    };
    require(of_graph)?;
    let blocks = Blocks::new(graph.adjacency_with(edges.directed), control)?;
    let of_block = |(_, leader): (u32, u32)| match blocks.hangs_by_bridge(leader) {
        true => usize::from(edges.directed) * BYTES_PER_DIRECTED_BRIDGE,
        false => BYTES_PER_JOB,
    };
    let of_blocks: usize = blocks.iter().map(of_block).sum();
    drop(blocks);
    require(of_graph + of_blocks)
}
