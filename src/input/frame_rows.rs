//! From a graph's vertices and links back to the rows of the frame that it was read from.

use hashbrown::HashMap;

use crate::Graph;

/// How a graph came from a frame's rows.
pub struct Rows {
    /// `None` for lines that were joined where they meet, and for vertices' numbers.
    pub end_columns: Option<[usize; 2]>,
    count: usize,
    /// Each link as it was read: its row and its ends. An end that the row lacks is no vertex.
    as_read: Vec<(u32, [u32; 2])>,
    origins: Origins,
}

/// Where the graph's links come from.
enum Origins {
    /// Each row is one link.
    Rows,
    /// For each link, its position among those that were read.
    Kept(Vec<u32>),
    /// Repeats were added up, so a link stands for all that were read between its ends.
    Summed,
}

impl Rows {
    pub(super) fn of_links(count: usize) -> Self {
        Self { end_columns: None, count, as_read: Vec::new(), origins: Origins::Rows }
    }

    pub(super) fn new(
        count: usize,
        end_columns: Option<[usize; 2]>,
        as_read: Vec<(u32, [u32; 2])>,
        kept: Option<Vec<u32>>,
    ) -> Self {
        Self { end_columns, count, as_read, origins: kept.map_or(Origins::Summed, Origins::Kept) }
    }

    /// For each vertex, the first row that has it, and 0 or 1 for its end there.
    pub fn first_cells(&self, vertex_count: usize) -> Vec<[u32; 2]> {
        let mut cells = vec![[0; 2]; vertex_count];
        for &(row, ends) in self.as_read.iter().rev() {
            for end in [1, 0] {
                cells.get_mut(ends[end] as usize).into_iter().for_each(|cell| *cell = [row, end as u32]);
            }
        }
        cells
    }

    /// For each row, the link of the highest score among those of its own that are left.
    pub fn busiest(&self, graph: &Graph, directed: bool, scores: &[f64]) -> Vec<Option<usize>> {
        let mut busiest = vec![None; self.count];
        for (row, link) in self.links(graph, directed) {
            let is_left = !graph.removal.has_link(link as u32, graph.links.ends[link]);
            if is_left && busiest[row].is_none_or(|other| scores[link] > scores[other]) {
                busiest[row] = Some(link);
            }
        }
        busiest
    }

    /// Each row with each of its links.
    fn links<'a>(
        &'a self,
        graph: &'a Graph,
        directed: bool,
    ) -> Box<dyn Iterator<Item = (usize, usize)> + 'a> {
        match &self.origins {
            Origins::Rows => Box::new((0..self.count).map(|row| (row, row))),
            Origins::Kept(kept) => {
                let row = |link: usize| {
                    self.as_read[kept[graph.whole_link(link as u32).0 as usize] as usize].0 as usize
                };
                Box::new((0..graph.links.ends.len()).map(row).zip(0..))
            }
            Origins::Summed => {
                let key = move |[u, v]: [u32; 2]| if directed { [u, v] } else { [u.min(v), u.max(v)] };
                let loops = graph.links.ends.iter().copied().enumerate().filter(|(_, [u, v])| u == v);
                let links = graph.links.travelled(directed).chain(loops);
                let by_ends: HashMap<_, _> = links.map(|(link, ends)| (key(ends), link)).collect();
                let find = move |&(row, ends): &(u32, _)| Some((row as usize, *by_ends.get(&key(ends))?));
                Box::new(self.as_read.iter().filter_map(find))
            }
        }
    }
}
