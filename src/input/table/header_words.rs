//! What the words of a header say about its columns.

use hashbrown::HashMap;

use super::rows::Row;
use crate::input::text::numbers::real_number;

/// Words that name the two ends outright.
const ENDS: &str = "source/target from/to src/dst source/destination src/dest src/tgt src/trg origin/destination origin/dest";
/// Words that name the ends, but could be the names of vertices or of other columns.
const LIKELY_ENDS: &str = "u/v i/j parent/child sender/receiver sender/recipient bait/prey regulator/target \
    start/end start/stop init/term tail/head subject/object pre/post caller/callee citing/cited ego/alter \
    follower/followee predator/prey pickup/dropoff departure/arrival exporter/importer tf/target orig/dest left/right";
/// These tell two columns apart only at the start or the end of a longer name, as in `node1` and `FNODE`.
const AFFIXES: &str = "1/2 a/b 0/1 u/v i/j f/t o/d pu/do dep/arr";
/// Words that columns are called and vertices seldom are.
const COLUMN_WORDS: &str = "id name node vertex gene protein user person author actor character friend follower followee \
    ego alter source target from to start end head tail interactor station city airport page \
    package dependency citing cited employee manager member group predator prey";
const WEIGHTS: [&str; 7] = ["weight", "weights", "value", "length", "distance", "cost", "w"];
const TIMES: &str = "time timestamp date datetime year ts";
/// Words for what is measured about an edge or its ends.
const QUANTITIES: &str = "weight weights value length len distance dist cost count freq frequency score rating \
    amount duration capacity lat latitude lon lng longitude type";

/// Lower case, and only letters and digits.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn pairs(list: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> + Clone {
    list.split_ascii_whitespace().filter_map(|pair| pair.split_once('/'))
}

/// The words of a name, in lower case.
pub fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

pub fn is_column_word(word: &str) -> bool {
    is_among(COLUMN_WORDS, word)
}

pub fn names_a_time(name: &str) -> bool {
    name.eq_ignore_ascii_case("t") || words(name).any(|word| is_among(TIMES, &word))
}

pub fn names_a_quantity(name: &str) -> bool {
    words(name).any(|word| is_among(QUANTITIES, &word))
}

/// Whether a column is called as the id of a row would be.
pub fn names_a_row(name: &str) -> bool {
    is_among("id index key row link edge edgeid linkid suid fid objectid unnamed0 x", &simplified(name))
}

/// A header's names, simplified, and where each first stands.
pub struct Names {
    names: Vec<String>,
    position: HashMap<String, usize>,
}

impl Names {
    pub fn of(header: &Row) -> Self {
        let names: Vec<String> = header.cells().map(simplified).collect();
        Self { position: names.iter().cloned().zip(0..names.len()).rev().collect(), names }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.position.get(name).copied()
    }

    /// The column whose name is that of `column` with `second` in place of `first` at its start or end.
    fn partner(&self, column: usize, (first, second): (&str, &str)) -> Option<usize> {
        let name = &self.names[column];
        // `src1` and `dst1` are more likely vertices.
        let after = name.strip_prefix(first).filter(|rest| real_number(rest).is_none());
        after
            .and_then(|rest| self.find(&format!("{second}{rest}")))
            .or_else(|| self.find(&format!("{}{second}", name.strip_suffix(first)?)))
    }

    /// Columns such as Source and Target, or from_id and to_id.
    pub fn sure_ends(&self) -> Option<[usize; 2]> {
        pairs(ENDS).find_map(|(source, target)| Some([self.find(source)?, self.find(target)?])).or_else(
            || {
                (0..self.names.len()).find_map(|column| {
                    Some([column, pairs(ENDS).find_map(|pair| self.partner(column, pair))?])
                })
            },
        )
    }

    /// Every pair of columns whose names go together, such as `Gene A` and `Gene B`, from the left.
    pub fn paired_ends(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.names.len()).filter_map(|column| {
            let name = &self.names[column];
            let worded = pairs(ENDS).chain(pairs(LIKELY_ENDS)).find_map(|pair| self.partner(column, pair));
            let is_series = || {
                let stem = name.trim_end_matches(['0', '1']);
                let third = if name.ends_with('0') { "2" } else { "3" };
                self.find(&format!("{stem}{third}")).is_some_and(|_| stem.len() < name.len())
                    || name.ends_with('1') && self.find(&format!("{stem}0")).is_some()
                    || name.strip_suffix('a').is_some_and(|stem| self.find(&format!("{stem}c")).is_some())
            };
            let marked =
                || pairs(AFFIXES).find_map(|pair| self.partner(column, pair)).filter(|_| !is_series());
            Some([column, worded.or_else(marked).filter(|_| name.contains(char::is_alphabetic))?])
        })
    }

    pub fn weight_column(&self) -> Option<usize> {
        WEIGHTS.iter().find_map(|name| self.find(name))
    }

    /// Gephi's column of Directed and Undirected.
    pub fn direction_column(&self) -> Option<usize> {
        self.find("type")
    }
}
