//! What the words of a header say about its columns.

use hashbrown::HashMap;

use super::row::Row;
use crate::input::text::numbers::real_number;

/// Words that name the two ends outright.
const ENDS: &str = "source/target from/to src/dst source/destination src/dest src/tgt src/trg origin/destination origin/dest";
/// Words that name the ends, but could be the names of vertices or of other columns.
const LIKELY_ENDS: &str = "u/v i/j parent/child sender/receiver sender/recipient bait/prey regulator/target \
    start/end start/stop init/term tail/head subject/object pre/post caller/callee citing/cited ego/alter \
    follower/followee predator/prey pickup/dropoff departure/arrival exporter/importer tf/target orig/dest left/right \
    reporter/partner payer/payee buyer/seller lender/borrower home/work";
/// These tell two columns apart only at the start or the end of a longer name, as in `node1` and `FNODE`.
const AFFIXES: &str = "1/2 a/b 0/1 u/v i/j f/t o/d h/w pu/do dep/arr";
/// Words that columns are called and vertices seldom are.
const COLUMN_WORDS: &str = "id name node vertex gene protein user person author actor character friend follower followee \
    ego alter source target from to start end head tail interactor station city airport page \
    package dependency citing cited employee manager member group predator prey";
/// Words that tie a column to another of the same kind, as `manager_id` is tied to `employee_id`.
const RELATIONS: &str = "parent manager supervisor boss reports mentor advisor mother father spouse friend \
    follower followee follows following followed neighbor neighbour contact knows reply retweeted mentioned \
    cites cited referrer referred related other next previous prev successor predecessor upstream downstream";
const WEIGHTS: [&str; 7] = ["weight", "weights", "value", "length", "distance", "cost", "w"];
const IDS: &str = "id ids uid uuid key index no nr number code";
const TIMES: &str = "time timestamp date datetime year ts unixts unixtime epoch";
/// Words for how closely an edge binds its ends.
const STRENGTHS: &str = "score confidence similarity correlation corr cor rho pearson spearman coexpression \
    strength affinity probability";
const LENGTHS: &str = "length len distance dist cost";
/// Words for what is measured about an edge or its ends.
const QUANTITIES: &str = "weight weights value length len distance dist cost count freq frequency score rating \
    amount duration capacity lat latitude lon lng longitude type";

/// Words for how much goes from one end to the other.
const AMOUNTS: &str =
    "amount demand trips flow flows volume count total weight value n number passengers commuters jobs";
const TOTALS: &str = "total totals grandtotal sum all gesamt summe";

/// The words for east and for north, and whether they mean degrees.
pub const AXIS_WORDS: [([&str; 2], bool); 3] = [
    (["x", "y"], false),
    (["lon lng long longitude", "lat latitude"], true),
    (["east easting eastings e", "north northing northings n"], false),
];
/// A Shapefile cuts its headings to so many characters.
const SHORT_HEADING: usize = 10;

/// Lower case, and only letters and digits.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn pairs(list: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> + Clone {
    list.split_ascii_whitespace().filter_map(|pair| pair.split_once('/'))
}

/// The words of a name, in lower case. `tripId` has two.
pub fn words(name: &str) -> impl Iterator<Item = String> {
    let letters: Vec<char> = name.chars().collect();
    let runs = letters
        .chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase()));
    Vec::from_iter(runs.filter(|run| run[0].is_alphabetic()).map(|run| String::from_iter(run).to_lowercase()))
        .into_iter()
}

pub fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known.eq_ignore_ascii_case(word))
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

pub fn names_a_strength(name: &str) -> bool {
    words(name).any(|word| is_among(STRENGTHS, &word)) && !words(name).any(|word| is_among(LENGTHS, &word))
}

pub fn names_an_id(name: &str) -> bool {
    names_a_row(name)
        || words(name).last().is_some_and(|word| is_among(IDS, &word) && word != simplified(name))
}

pub fn names_an_amount(name: &str) -> bool {
    words(name).any(|word| is_among(AMOUNTS, &word)) && !names_an_id(name) && !names_a_time(name)
}

/// Whether a row or a column with this name adds up the others.
pub fn names_a_total(name: &str) -> bool {
    is_among(TOTALS, &simplified(name))
}

/// Whether a column with this heading may be expected to hold vertices.
pub fn names_a_vertex(name: &str) -> bool {
    is_among("id name label node nodes nodeid osmid vertex vertices", &simplified(name))
}

/// As in `stop_lat`, `Latitude (deg)` and `xcoord`.
pub fn heads_axis(heading: &str, axis_words: &str) -> bool {
    words(heading).any(|word| is_among(axis_words, word.strip_suffix("coord").unwrap_or(&word)))
}

/// 0 for a heading of eastings or longitudes, and 1 for one of northings or latitudes.
pub fn axis_of(heading: &str) -> Option<usize> {
    (0..2).find(|&axis| AXIS_WORDS[..2].iter().any(|(words, _)| heads_axis(heading, words[axis])))
}

pub fn names_a_relation(name: &str) -> bool {
    words(name).any(|word| is_among(RELATIONS, &word))
}

/// Whether two headings differ only in how they start, as `homecountry` and `visitcountry` do.
pub fn end_alike(headings: [&str; 2]) -> bool {
    let [first, second] = headings.map(simplified);
    first.chars().rev().zip(second.chars().rev()).take_while(|(a, b)| a == b).count() >= 4
}

/// Whether two headings say that their columns hold the same kind of thing.
pub fn are_of_one_kind(headings: [&str; 2]) -> bool {
    let stem = |name| Vec::from_iter(words(name).filter(|word| !is_among(IDS, word) && word != "name"));
    let [first, second] = headings.map(stem);
    Headings::from_iter(headings).paired_ends().next().is_some()
        || headings.into_iter().any(names_a_relation)
        || first.last() == second.last()
        || end_alike([&first.concat(), &second.concat()])
}

/// Whether a column is called as the id of a row would be.
pub fn names_a_row(name: &str) -> bool {
    is_among("id index key row link edge edgeid linkid suid fid objectid unnamed0 x", &simplified(name))
}

/// A header's names, simplified, and where each first stands.
pub struct Headings {
    names: Vec<String>,
    position: HashMap<String, usize>,
}

impl Headings {
    pub fn of(header: &Row) -> Self {
        Self::from_iter(header.cells())
    }

    pub fn from_iter<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let headings = Vec::from_iter(headings);
        // `from_node_id` comes out of a Shapefile as `from_node_`, beside `to_node_id`.
        let restored = |heading: &&str| {
            let rest = heading
                .strip_prefix("from")
                .or(heading.strip_prefix("FROM"))
                .filter(|_| heading.len() == SHORT_HEADING);
            let whole = rest.and_then(|rest| {
                headings.iter().find_map(|other| {
                    other
                        .split_at_checked(2)
                        .filter(|own| own.0.eq_ignore_ascii_case("to") && own.1.starts_with(rest))
                })
            });
            whole.map_or_else(|| simplified(heading), |(_, rest)| simplified(&format!("from{rest}")))
        };
        let names: Vec<String> = headings.iter().map(restored).collect();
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

    /// Columns such as Source and Target.
    pub fn outright_ends(&self) -> Option<[usize; 2]> {
        pairs(ENDS).find_map(|(source, target)| Some([self.find(source)?, self.find(target)?]))
    }

    /// Those, or columns such as from_id and to_id.
    pub fn sure_ends(&self) -> Option<[usize; 2]> {
        let with_partner = |column| Some([column, pairs(ENDS).find_map(|pair| self.partner(column, pair))?]);
        self.outright_ends().or_else(|| (0..self.names.len()).find_map(with_partner))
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
}

/// The first columns whose names start as a source's and a target's do, such as `origin_zone` and `dest_taz`.
pub fn loose_ends(headings: &[&str]) -> Option<[usize; 2]> {
    let find = |end: usize| {
        let starts = || pairs(ENDS).chain(pairs(LIKELY_ENDS)).map(|pair| <[_; 2]>::from(pair)[end]);
        let is_end = |cell| {
            words(cell).next().is_some_and(|word| word.len() > 1 && starts().any(|start| start == word))
        };
        headings.iter().copied().position(is_end)
    };
    Some([find(0)?, find(1)?]).filter(|[source, target]| source != target)
}
