//! Weighs each pair of columns as the two ends of a table's edges.
//!
//! The points are rough logarithms of odds. What counts most is that a header names the pair, and
//! that the two columns share names. The first two columns start ahead, since most files use them.
//! The points only pick the likeliest pair. Whether that is a guess is for [`Evidence::is_rival`] to say.

use hashbrown::{HashMap, HashSet};

use super::profile::{self, Column, Kind};
use super::sample::Sample;
use super::top::Top;
use crate::input::table::header_words::{
    Headings, end_alike, names_a_quantity, names_a_relation, names_a_row, names_a_time, names_an_id,
};
use crate::input::table::rows::Separator;

/// Readings within this many points of each other are close, and the user is told of both.
pub const CLOSE: f64 = 2.0;
/// Two columns that share this much of their names could be the ends, and with the second they need no header.
const SOME_SHARED: f64 = 0.2;
const MOST_SHARED: f64 = 0.5;
/// Only so many columns from the left are tried, besides any that the header names.
const MOST_COLUMNS: usize = 48;

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub ends: [usize; 2],
    pub points: f64,
    pub is_named: bool,
    /// From 0, if the columns have no name in common, to 1, if they have all.
    pub overlap: f64,
    loop_share: f64,
}

pub struct Verdict {
    pub best: Pair,
    /// Another pair that gives another graph, and that the data does not rule out.
    pub rival: Option<[usize; 2]>,
    /// Why the best pair is unconvincing, if it is.
    pub doubt: Option<&'static str>,
}

struct Evidence<'a> {
    top: &'a Top<'a>,
    columns: Vec<Column>,
    is_complete: bool,
    /// The first two columns, past empty ones and the row numbers of pandas and R.
    leading: [usize; 2],
    sure: Option<[usize; 2]>,
    /// Whether the `sure` headings are bare words such as Source and Target, which mean nothing else.
    is_outright: bool,
    paired: Vec<[usize; 2]>,
}

pub fn weigh(top: &Top, sample: &Sample) -> Verdict {
    let names = top.header.as_ref().map(Headings::of);
    let shifted = |ends: [usize; 2]| ends.map(|end| end + top.unnamed_columns);
    let sure = names.as_ref().and_then(Headings::sure_ends).map(shifted);
    let paired: Vec<_> =
        names.iter().flat_map(Headings::paired_ends).map(shifted).take(MOST_COLUMNS).collect();
    let last_named = sure.iter().chain(paired.first()).flatten().max().map_or(0, |last| last + 1);
    let width = top.width().clamp(2, MOST_COLUMNS).max(last_named);
    let columns = profile::columns(&top.rows, if width > 2 { &sample.later } else { &[] }, width);

    let margin = (0..width - 2).take_while(|&column| columns[column].kind == Kind::Empty).count();
    let heading = top.heading(margin);
    let has_index = top.header.is_some() && (heading.is_empty() || heading.eq_ignore_ascii_case("index"));
    let first = (margin + usize::from(has_index)).min(width - 2);
    let is_complete = sample.is_short || sample.is_complete && width > 2;
    let is_outright = names.is_some_and(|names| names.outright_ends().is_some());
    Evidence { top, columns, is_complete, leading: [first, first + 1], sure, is_outright, paired }.verdict()
}

impl Evidence<'_> {
    fn verdict(&self) -> Verdict {
        let named: Vec<[usize; 2]> = self.sure.iter().chain(&self.paired).copied().collect();
        let named = named.into_iter().filter(|ends| ends.iter().all(|&end| end < self.columns.len()));
        let tried = self.leading[0]..self.columns.len().min(MOST_COLUMNS);
        let others = tried.clone().flat_map(|a| (a + 1..tried.end).map(move |b| [a, b]));
        let mut seen = HashSet::new();
        let all =
            named.chain([self.leading]).chain(others).filter(|&[a, b]| seen.insert([a.min(b), a.max(b)]));
        // In the order of convention: what the header names, then from the left.
        let mut pairs: Vec<Pair> = all.map(|ends| self.pair(ends)).collect();
        // In `weight u v` and `time u v`, the first column overlaps a little with the ids, and they far more with each other.
        let shares_most = |pair: &&Pair| {
            pair.loop_share == 0.0
                && self.columns[pair.ends[0]].shared_with(&self.columns[pair.ends[1]]) >= 10
        };
        let most = pairs.iter().filter(shares_most).map(|pair| pair.overlap).fold(0.0, f64::max);
        for pair in pairs
            .iter_mut()
            .filter(|pair| pair.ends == self.leading && !pair.is_named && 2.0 * pair.overlap < most)
        {
            pair.points -= 2.5;
        }
        let highest =
            pairs.iter().fold(pairs[0], |best, &pair| if pair.points > best.points { pair } else { best });

        // A table may give each end an id, a name and a city. The earliest pair stands for them all.
        let stands_for_highest = |pair: &&Pair| {
            pair.is_named && pair.points > highest.points - 8.0 && self.determines(pair, &highest)
        };
        let conventional = Some(&pairs[0]).filter(|pair| pair.points >= highest.points - 1.0);
        let best = *conventional.or_else(|| pairs.iter().find(stands_for_highest)).unwrap_or(&highest);

        let rivals = pairs.iter().filter(|pair| self.is_rival(pair, &best));
        let rival = rivals.max_by(|a, b| a.points.total_cmp(&b.points)).map(|pair| pair.ends);
        Verdict { best, rival, doubt: self.doubt(&best) }
    }

    /// Whether `other` is a sensible reading too, which makes `best` a guess.
    fn is_rival(&self, other: &Pair, best: &Pair) -> bool {
        let [a, b] = other.ends.map(|end| &self.columns[end]);
        let may_be_ends = other.ends.iter().all(|&end| self.may_hold_names(end)) && a.is_clock == b.is_clock;
        let is_apart = other.ends.iter().all(|end| !best.ends.contains(end));
        let is_by_row_number =
            best.ends.map(|end| self.columns[end].counts_rows) == [true, false] && best.overlap < 1.0;
        let is_sensible = match () {
            _ if other.points > best.points - CLOSE || self.sure == Some(other.ends) => true,
            _ if !may_be_ends || self.is_outright && self.sure == Some(best.ends) => false,
            _ if other.is_named => true,
            // In `park_id,user_id,visits`, no other two columns are called ids.
            _ if self.are_called_ids(best) && !self.are_called_ids(other) && !is_by_row_number => false,
            _ if best.is_named && (best.overlap > 0.0 || self.sure == Some(best.ends)) => {
                is_apart
                    && a.kind == Kind::Text
                    && a.distinct.len().min(b.distinct.len()) > 12
                    && self.sharing(other) >= SOME_SHARED
            }
            _ if is_by_row_number && other.ends[0] > best.ends[0] && other.loop_share == 0.0 => {
                self.sharing(other) >= SOME_SHARED
            }
            _ if self.is_usual_layout(best.ends) && (self.top.header.is_none() || self.is_text(best)) => {
                false
            }
            _ if self.sharing(best) >= MOST_SHARED => self.sharing(other) >= SOME_SHARED,
            _ => true,
        };
        // Only a header can say that two columns are the ends' other names, and not their other words.
        is_sensible && other.ends != best.ends && !(self.top.header.is_some() && self.determines(best, other))
    }

    fn may_hold_names(&self, end: usize) -> bool {
        let (column, heading) = (&self.columns[end], self.top.heading(end));
        matches!(column.kind, Kind::Whole | Kind::Text)
            && (column.distinct.len() > 1 || column.filled() == 1)
            && !names_a_quantity(heading)
            && !names_a_time(heading)
    }

    fn are_called_ids(&self, pair: &Pair) -> bool {
        pair.ends.iter().all(|&end| names_an_id(self.top.heading(end)) && !self.is_row_id(end))
    }

    fn is_text(&self, pair: &Pair) -> bool {
        pair.ends.iter().all(|&end| self.columns[end].kind == Kind::Text)
    }

    /// The share of one column's names that are in the other too, unless as copies in the same row.
    fn sharing(&self, pair: &Pair) -> f64 {
        let [a, b] = pair.ends.map(|end| &self.columns[end]);
        let are_copies = pair.loop_share >= 0.2 && !self.is_all_pairs(pair);
        if are_copies {
            0.0
        } else {
            a.shared_with(b) as f64 / a.distinct.len().min(b.distinct.len()).max(1) as f64
        }
    }

    /// Two ends, a weight and perhaps a time: the commonest layout of all.
    fn is_usual_layout(&self, ends: [usize; 2]) -> bool {
        let after = || self.columns[self.leading[1] + 1..].iter().filter(|column| column.kind != Kind::Empty);
        ends == self.leading && after().count() <= 2 && after().all(Column::is_number)
    }

    fn doubt(&self, pair: &Pair) -> Option<&'static str> {
        let [a, b] = pair.ends.map(|end| &self.columns[end]);
        let either = |kind| a.kind == kind || b.kind == kind;
        let has_others = self.columns.len() > 2;
        let has_chance_loops = has_others && pair.loop_share * a.filled() as f64 > 1.5;
        let is_binary =
            a.is_number() && [a.range[0].min(b.range[0]), a.range[1].max(b.range[1])] == [0.0, 1.0];
        Some(match () {
            _ if self.sure == Some(pair.ends) => return None,
            _ if pair.loop_share > 0.5 && a.filled() > 2 => "most rows would be loops",
            _ if either(Kind::Fraction) && (pair.overlap < 0.5 || has_others) => "they hold fractions",
            _ if either(Kind::Date) && pair.overlap == 0.0 => "they hold dates",
            _ if pair.is_named => return None,
            _ if pair.loop_share > 0.2 && has_chance_loops && !self.is_all_pairs(pair) => {
                "many rows would be loops"
            }
            _ if either(Kind::Truth) || is_binary && a.filled() > 2 => "they hold truth values",
            _ if self.may_have_split_names(pair) => "the other columns hold words too",
            _ if self.lists_vertices(pair) => "it looks like a table of vertices",
            _ => return None,
        })
    }

    /// Whether other columns of words, between spaces, may be the rest of the ends' names.
    fn may_have_split_names(&self, pair: &Pair) -> bool {
        let words =
            self.columns.iter().filter(|column| column.kind == Kind::Text && column.distinct.len() > 1);
        self.top.table.separator == Separator::Spaces
            && self.top.header.is_none()
            && self.is_text(pair)
            && words.count() > 3
    }

    /// Whether each row has an id of its own, beside a name of its own or a pair of coordinates.
    fn lists_vertices(&self, pair: &Pair) -> bool {
        let [a, b] = pair.ends.map(|end| &self.columns[end]);
        let has = |name: &str| {
            (0..self.columns.len()).any(|column| self.top.heading(column).eq_ignore_ascii_case(name))
        };
        let has_id = ["id", "node", "index"].contains(&&*self.top.heading(self.leading[0]).to_lowercase())
            && self.columns[self.leading[0]].is_unique();
        let is_matching = a.is_unique() && b.is_unique() && pair.overlap == 0.0 && a.filled() > 2;
        has_id
            && (is_matching || has("label") || has("name") || has("x") && has("y"))
            && (pair.overlap == 0.0 || has("x"))
            || is_matching && self.is_complete && a.kind != b.kind
    }

    fn rows(&self, ends: [usize; 2]) -> impl Iterator<Item = (u32, u32)> + Clone {
        let [a, b] = ends.map(|end| self.columns[end].cells.iter());
        a.zip(b).filter_map(|(a, b)| a.zip(*b))
    }

    /// A melted matrix has a row for each cell, its diagonal included.
    fn is_all_pairs(&self, pair: &Pair) -> bool {
        let [a, b] = pair.ends.map(|end| self.columns[end].distinct.len());
        self.rows(pair.ends).count() == a * b && self.rows(pair.ends).collect::<HashSet<_>>().len() == a * b
    }

    /// Whether the vertices of `pair` decide those of `other`, as a station's id does its name or city.
    fn determines(&self, pair: &Pair, other: &Pair) -> bool {
        if other.ends.iter().any(|end| pair.ends.contains(end)) || !(pair.is_named || pair.overlap > 0.0) {
            return pair.ends == other.ends;
        }
        let (mut image, mut agreeing, mut all) = (HashMap::new(), 0, 0);
        for (own, theirs) in (0..2).flat_map(|end| self.rows([pair.ends[end], other.ends[end]])) {
            agreeing += usize::from(*image.entry(own).or_insert(theirs) == theirs);
            all += 1;
        }
        // If no name comes twice, the rows prove nothing, and only the header can speak.
        20 * agreeing >= 19 * all && (image.len() < all || pair.is_named && other.is_named)
    }

    /// Whether one column points into the other, as `manager_id` does into `employee_id`.
    fn is_reference(&self, [key, reference]: [usize; 2]) -> bool {
        let (keys, references) = (&self.columns[key], &self.columns[reference]);
        names_a_relation(self.top.heading(reference))
            && keys.is_unique()
            && 10 * references.shared_with(keys) > 7 * references.distinct.len()
    }

    fn is_row_id(&self, column: usize) -> bool {
        self.columns[column].is_unique() && names_a_row(self.top.heading(column))
    }

    fn pair(&self, ends: [usize; 2]) -> Pair {
        let [a, b] = ends.map(|end| &self.columns[end]);
        let rows = self.rows(ends).count().max(1) as f64;
        let loop_share = self.rows(ends).filter(|(u, v)| u == v).count() as f64 / rows;
        let mut overlap = a.shared_with(b) as f64 / a.distinct.len().max(b.distinct.len()).max(1) as f64;
        if !self.is_complete && a.kind == Kind::Whole && b.kind == Kind::Whole {
            // A sample of a large graph meets few vertices twice, but the two ranges of ids agree.
            let common = a.range[1].min(b.range[1]) - a.range[0].max(b.range[0]);
            overlap = overlap.max(0.5 * common / (a.range[1].max(b.range[1]) - a.range[0].min(b.range[0])));
        }
        let is_named = self.sure == Some(ends) || self.paired.contains(&ends) || self.is_reference(ends);
        let mut pair = Pair { ends, points: 0.0, is_named, overlap, loop_share };
        pair.points = self.by_header(&pair) + self.by_position(ends) + self.by_contents(&pair);
        pair.points -= (0..2).map(|end| self.against(ends[end], ends[1 - end], &pair)).sum::<f64>();
        pair
    }

    fn by_header(&self, pair: &Pair) -> f64 {
        match (self.sure == Some(pair.ends), pair.is_named) {
            (true, _) => 8.0,
            (_, true) => 6.0,
            _ if pair.overlap > 0.0 && end_alike(pair.ends.map(|end| self.top.heading(end))) => 3.0,
            _ => 0.0,
        }
    }

    fn by_position(&self, ends: [usize; 2]) -> f64 {
        let is_adjacent = ends[0].abs_diff(ends[1]) == 1;
        match () {
            _ if self.is_usual_layout(ends) => 5.0,
            _ if ends == self.leading => 2.0,
            _ if is_adjacent => 0.5,
            _ if self.columns[ends[0].min(ends[1]) + 1].is_number() && self.columns[ends[0]].is_number() => {
                -1.0
            }
            _ => 0.0,
        }
    }

    fn by_contents(&self, pair: &Pair) -> f64 {
        let [a, b] = pair.ends.map(|end| &self.columns[end]);
        let rows = self.rows(pair.ends).count();
        let distinct_rows = || self.rows(pair.ends).collect::<HashSet<_>>().len();
        let is_alike = a.kind == b.kind || a.is_number() && b.is_number();
        // A country's name and its code meet in `USA`, but only within a row.
        let loops: HashSet<u32> = self.rows(pair.ends).filter(|(u, v)| u == v).map(|(u, _)| u).collect();
        let is_copy = loops.len() == a.shared_with(b)
            && self.rows(pair.ends).all(|(u, v)| u == v || !loops.contains(&u));
        let sharing = match a.kind {
            _ if rows == 0 => -9.0,
            _ if !is_alike && pair.overlap == 0.0 => -2.0,
            // Two columns of words hardly ever overlap by chance, where small numbers always do.
            Kind::Text if pair.overlap > 0.0 && !is_copy && b.distinct.len() > 1 => {
                4.5 + 2.5 * pair.overlap.sqrt()
            }
            Kind::Text => 0.0,
            _ => 7.0 * pair.overlap.sqrt() - 2.0,
        };
        // A melted matrix has as many loops as names, and a graph far fewer. Other columns meet by chance.
        let loops = match pair.loop_share {
            0.0 => 0.0,
            _ if self.is_all_pairs(pair) && a.distinct.len() > 2 => 0.0,
            share => 8.0 * share + if a.is_number() { 1.5 } else { 0.0 },
        };
        let names = a.distinct.len() + b.distinct.len() - a.shared_with(b);
        let too_few_names = if names <= 2 && rows > 2 { 6.0 } else { 0.0 };
        // An airline's code and its id go together in every row, and join nothing.
        let is_alias = pair.overlap == 0.0
            && a.distinct.len() == b.distinct.len()
            && !a.is_unique()
            && distinct_rows() == a.distinct.len();
        sharing - loops - too_few_names - if is_alias { 3.0 } else { 0.0 }
    }

    /// The points against one column as an end.
    fn against(&self, end: usize, partner: usize, pair: &Pair) -> f64 {
        let (column, heading) = (&self.columns[end], self.top.heading(end));
        let is_apart = pair.overlap == 0.0;
        // A row number is no end if two other columns could be. In a tree or a path it is one.
        let has_stand_ins = || {
            let others =
                || self.columns.iter().enumerate().skip(self.leading[0]).filter(|&(other, _)| other != end);
            let is_alike = |a: &Column, b: &Column| {
                a.kind == b.kind
                    && matches!(a.kind, Kind::Whole | Kind::Text)
                    && a.distinct.len().min(b.distinct.len()) > 1
            };
            others().any(|(i, a)| others().any(|(j, b)| i < j && is_alike(a, b)))
        };
        let is_row_number = column.counts_rows && (is_apart || !self.columns[partner].counts_rows);
        let is_category = column.distinct.len() <= 12 && column.filled() >= 8 * column.distinct.len()
            || column.distinct.len() == 1 && column.filled() > 1;
        [
            (!pair.is_named && names_a_quantity(heading), 6.0),
            (pair.is_named && names_a_quantity(heading), 4.0),
            (column.kind == Kind::Date || names_a_time(heading), 6.0),
            (column.is_clock && !self.columns[partner].is_clock && !pair.is_named, 4.0),
            (matches!(column.kind, Kind::Fraction | Kind::Truth), 4.0),
            (is_category && is_apart && end != self.leading[0] && !pair.is_named, 3.0),
            (is_row_number && !pair.is_named && has_stand_ins(), 3.0),
            (self.is_row_id(end) && !pair.is_named && has_stand_ins(), 2.0),
        ]
        .into_iter()
        .filter_map(|(is_so, points)| is_so.then_some(points))
        .sum()
    }
}
