//! Each vertex's score beside its scores in random graphs with the same degrees.

use fastrand::Rng;

use super::each::{News, Scorer, each};
use super::shuffle::Shuffler;
use crate::engine::options::Question;
use crate::messages::text::{counted, grouped};
use crate::{Control, Diagnostic, Error, Graph, Options, Progress, Ranking};

/// Scores that differ by this share are the same but for rounding.
const ROUNDING: f64 = 1e-9;

/// What chance would give one vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chance {
    /// Its mean score in the random graphs.
    pub expected: f64,
    /// The standard deviation of its scores there.
    pub deviation: f64,
    /// By how many of those its own score is above the mean. `None` if its scores there are all the same.
    pub z: Option<f64>,
    /// (1 + the random graphs in which it scores at least as much) / (1 + all of them). It is not corrected for the
    /// number of vertices that are tested.
    pub p: f64,
}

impl Chance {
    /// Those of the columns.
    pub(crate) const NAMES: [&str; 3] = ["expected", "z", "p"];

    pub(crate) fn values(self) -> [Option<f64>; 3] {
        [Some(self.expected), self.z, Some(self.p)]
    }
}

/// Welford's running sums, before scaling.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    mean: f64,
    squares: f64,
    as_high: usize,
}

/// What [`significance`] has found.
#[derive(Clone, Debug)]
pub struct Significance {
    ranking: Ranking,
    tallies: Vec<Tally>,
    shuffles: usize,
    has_stopped_early: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Significance {
    /// The scores of the graph itself.
    pub fn ranking(&self) -> &Ranking {
        &self.ranking
    }

    /// `None` for a number that is no vertex.
    pub fn of(&self, vertex: usize) -> Option<Chance> {
        self.on_scale_of(&self.ranking, vertex)
    }

    pub(crate) fn on_scale_of(&self, ranking: &Ranking, vertex: usize) -> Option<Chance> {
        let &Tally { mean, squares, as_high } = self.tallies.get(vertex).filter(|_| self.shuffles > 0)?;
        let deviation =
            Some((squares / (self.shuffles - 1) as f64).sqrt()).filter(|&own| own > ROUNDING * mean);
        Some(Chance {
            expected: mean / ranking.divisor(),
            deviation: deviation.unwrap_or(0.0) / ranking.divisor(),
            z: deviation.map(|deviation| (self.ranking.unscaled(vertex as u32) - mean) / deviation),
            p: (1 + as_high) as f64 / (1 + self.shuffles) as f64,
        })
    }

    /// A value for reading, by its position among [`Chance::NAMES`].
    pub(crate) fn in_words(&self, ranking: &Ranking, position: usize, value: f64) -> String {
        match position {
            0 => ranking.in_words(value),
            1 => format!("{value:+.1}"),
            _ => format!("{value:.*}", (self.shuffles.max(100) as f64).log10().ceil() as usize + 1),
        }
    }

    /// How many random graphs have been scored.
    pub fn shuffles(&self) -> usize {
        self.shuffles
    }

    /// Whether the series was cancelled.
    pub fn has_stopped_early(&self) -> bool {
        self.has_stopped_early
    }

    /// Any doubts about the shuffles. The [`ranking`](Self::ranking) has those about the scores.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn add(&mut self, random: &Ranking) {
        self.shuffles += 1;
        for (tally, v) in self.tallies.iter_mut().zip(0..) {
            let (score, former) = (random.unscaled(v), tally.mean);
            tally.mean += (score - former) / self.shuffles as f64;
            tally.squares += (score - former) * (score - tally.mean);
            tally.as_high += usize::from(score >= self.ranking.unscaled(v) * (1.0 - ROUNDING));
        }
    }
}

/// Scores a graph's vertices, and then so many random graphs in which each has the same degree.
///
/// Weights travel with their edges, and with directions the degrees in and out both stay. One
/// [`seed`](Options::seed) gives the same bits on any threads. If `control` cancels the series after the first shuffle,
/// the result is that of the shuffles so far.
///
/// ```
/// use shatterbc::{Control, Graph, Options};
///
/// // Vertex 8 has only two neighbours, but joins two cliques.
/// let cliques = (0..8).flat_map(|u| (0..u).map(move |v| (u, v))).filter(|(u, v)| u / 4 == v / 4);
/// let graph = Graph::from_edges(9, cliques.chain([(0, 8), (8, 4)]))?;
/// let found = shatterbc::significance(&graph, &Options::default(), 200, &Control::default(), |_| {})?;
/// assert!(found.of(8).is_some_and(|chance| chance.p < 0.05 && chance.expected < 2.0));
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub fn significance(
    graph: &Graph,
    options: &Options,
    shuffles: usize,
    control: &Control,
    mut on_progress: impl FnMut(&Progress),
) -> Result<Significance, Error> {
    options.check_for_shuffles()?;
    let ranking =
        crate::analyze_with(graph, &Options { only_top: None, ..options.clone() }, control, |_| {})?;
    significance_watched(graph, options, ranking, shuffles, control, &mut |progress, _| on_progress(progress))
}

/// For a `ranking` that is known. `watch` also gets the result so far.
pub fn significance_watched(
    graph: &Graph,
    options: &Options,
    ranking: Ranking,
    wanted: usize,
    control: &Control,
    watch: &mut dyn FnMut(&Progress, &Significance),
) -> Result<Significance, Error> {
    if wanted == 0 {
        return Err(Error::options("chance takes one shuffle or more"));
    }
    let edges = Question::new(options)?.edges;
    let options = Options { only_top: None, weighted: edges.weighted, ..options.clone() }.with_first_radius();
    let (shuffler, tallies) = (Shuffler::new(graph, edges)?, vec![Tally::default(); graph.vertex_count()]);
    let mut found =
        Significance { ranking, tallies, shuffles: 0, has_stopped_early: false, diagnostics: Vec::new() };
    let first_seed = Rng::with_seed(options.seed).u64(..);
    let work = |at: usize, scorer: &Scorer| {
        let mut rng = Rng::with_seed(first_seed.wrapping_add(at as u64)).fork();
        let (random, moves) = shuffler.shuffled(&mut rng, control)?;
        Ok((scorer.analyze(random.into(), options.clone())?.ranking().clone(), moves))
    };
    let (mut moves, mut failure) = (0.0, None);
    let outcome = each((wanted, "shuffle"), options.threads, control, work, |news| match news {
        // A stop leaves the result of a shorter series, so it takes nothing that lies past a gap.
        News::Done(at, Ok((random, own))) if at == found.shuffles => {
            found.add(&random);
            moves += own;
        }
        News::Done(_, result) => failure = failure.take().or(result.err()),
        News::Progress(progress) => watch(progress, &found),
    });
    if let Some(error) = failure.or((found.shuffles == 0).then_some(Error::Cancelled)) {
        return Err(error);
    }
    if moves < 0.5 * found.shuffles as f64 {
        found.diagnostics.push(Diagnostic::warning(
            "few edges can be swapped without a loop or a repeat, so the random graphs are much like this one",
        ));
    }
    found.has_stopped_early = outcome.is_err();
    if found.has_stopped_early {
        let done = counted(found.shuffles, "shuffle", "shuffles");
        found.diagnostics.push(Diagnostic::warning(format!("stopped after {done} of {}", grouped(wanted))));
    }
    Ok(found)
}
