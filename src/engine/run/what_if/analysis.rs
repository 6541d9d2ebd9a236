//! An analysis that lasts between runs.

use std::borrow::Cow;

use super::damage::Damage;
use crate::engine::run::{Finished, Recall, Run};
use crate::{Control, Error, Graph, Options, Progress, Ranking};

/// A graph's scores, kept up to date while vertices and edges are removed.
///
/// It keeps its threads, and traverses again only the blocks that a removal has changed. Vertices and edges keep
/// their numbers, as in [`Graph::without`].
///
/// ```
/// use shatterbc::{Analysis, Control, Graph, Options};
///
/// let ring = Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])?;
/// let control = Control::default();
/// let mut analysis = Analysis::new(&ring, &Options::default(), &control, |_| {})?;
/// assert_eq!(analysis.ranking().as_slice(), [1.0; 5]);
///
/// analysis.remove(&[], &[(4, 0)], &control, |_| {})?;
/// assert_eq!(analysis.ranking().as_slice(), [0.0, 3.0, 4.0, 3.0, 0.0]);
///
/// analysis.remove(&[2], &[], &control, |_| {})?;
/// assert_eq!(analysis.pairs_cut_off(&control)?, 4);
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub struct Analysis<'a> {
    whole: &'a Graph,
    left: Cow<'a, Graph>,
    options: Options,
    finished: Finished,
}

impl<'a> Analysis<'a> {
    /// Scores the whole graph, as [`analyze_with`](crate::analyze_with) does. Only this run uses a checkpoint.
    pub fn new(
        graph: &'a Graph,
        options: &Options,
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<Self, Error> {
        let run = Run::new(graph, options, control)?.recalling(Recall::default());
        let finished = run.execute(None, control, on_progress)?;
        let options = Options { checkpoint: None, ..options.clone() };
        Ok(Self { whole: graph, left: Cow::Borrowed(graph), options, finished })
    }

    /// Removes vertices, closes edges both ways, and scores what is left. After an error, nothing has changed.
    pub fn remove(
        &mut self,
        vertices: &[usize],
        edges: &[(usize, usize)],
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<(), Error> {
        let left = self.left.without(vertices, edges)?;
        let run = Run::new(&left, &self.options, control)?.recalling(self.finished.recall.clone());
        self.finished = run.execute(None, control, on_progress)?;
        self.left = Cow::Owned(left);
        Ok(())
    }

    /// The scores after the latest removal. A clone is cheap, and does not change.
    pub fn ranking(&self) -> &Ranking {
        &self.finished.ranking
    }

    /// The graph that is left.
    pub fn graph(&self) -> &Graph {
        &self.left
    }

    /// How many pairs of the vertices that are left had a path in the whole graph, and have none now.
    pub fn pairs_cut_off(&self, control: &Control) -> Result<u64, Error> {
        Ok(Damage::between([self.whole, &self.left], &self.options, control)?.pairs_cut_off)
    }
}

impl std::fmt::Debug for Analysis<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Analysis").field("options", &self.options).finish_non_exhaustive()
    }
}
