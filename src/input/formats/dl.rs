//! UCINET's DL: settings and labels, and after `DATA:` a matrix, an edge list or a node list.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::{header_count, lines, number, vertex_id};
use crate::{Advice, Diagnostic, Setting};

/// UCINET writes a missing value as 1E+38, and reads any from this on as one.
const LEAST_MISSING: f64 = 1e37;

#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    #[default]
    FullMatrix,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
}

impl Layout {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "fullmatrix" | "full" | "fm" => Self::FullMatrix,
            "upperhalf" | "uh" => Self::UpperHalf,
            "lowerhalf" | "lh" => Self::LowerHalf,
            "edgelist1" | "edgelist" | "el1" | "edgelist2" | "el2" => Self::EdgeList,
            "nodelist1" | "nodelist" | "nl1" | "nodelist2" | "nl2" => Self::NodeList,
            _ => return None,
        })
    }

    /// The columns for which a matrix has values in a row, the diagonal included.
    fn span(self, row: usize, columns: usize) -> Range<usize> {
        match self {
            Self::UpperHalf => row..columns,
            Self::LowerHalf => 0..columns.min(row + 1),
            _ => 0..columns,
        }
    }
}

/// The rows, or the columns of a two-mode network.
#[derive(Default)]
struct Mode<'a> {
    count: Option<usize>,
    labels: Vec<&'a str>,
    /// UCINET ignores the case of a label.
    by_label: HashMap<String, u32>,
    is_embedded: bool,
}

#[derive(Default)]
struct DlGraph<'a> {
    layout: Layout,
    modes: [Mode<'a>; 2],
    /// Whether the layout is one of the lists that say if they are two-mode.
    stated_two_mode: Option<bool>,
    /// Whether the rows and the columns were counted apart, with NR and NC.
    has_two_counts: bool,
    is_two_mode: bool,
    /// Whether each column's label is short for that of the row in its position.
    has_abbreviations: bool,
    lacks_diagonal: bool,
    matrices: usize,
}

/// Words are separated by spaces, commas and `=`, and may be quoted.
fn words(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == '=';
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_separator);
        let quoted = text.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let word;
        (word, text) = quoted.unwrap_or_else(|| text.split_at(text.find(is_separator).unwrap_or(text.len())));
        (quoted.is_some() || !word.is_empty()).then_some(word)
    })
}

/// As `Ali`, `A.` and `AS` do for `Alice Smith`. A number is short for no other.
fn abbreviates(short: &str, long: &str) -> bool {
    let (short, long) = (short.trim_end_matches('.').to_lowercase(), long.to_lowercase());
    let mut rest = long.chars();
    let has_initial =
        short.chars().next().is_some_and(|first| first.is_alphabetic() && long.starts_with(first));
    short == long || has_initial && short.chars().all(|letter| rest.any(|own| own == letter))
}

fn is_edge(value: &str) -> Parsed<bool> {
    Ok(value != "."
        && !is_missing(value)
        && number(value).map(|value| value != 0.0 && value < LEAST_MISSING)?)
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let is_data = |&at: &usize| {
        let before = text[..at].trim_end().as_bytes();
        before.last_chunk::<4>().is_some_and(|word| word.eq_ignore_ascii_case(b"data"))
    };
    let colon = text
        .match_indices(':')
        .map(|(at, _)| at)
        .find(is_data)
        .ok_or_else(|| Fault::whole("there is no `DATA:`"))?;
    let (settings, data) = (text[..colon].trim_end(), &text[colon + 1..]);
    let mut network = DlGraph::declared(&settings[..settings.len() - 4])?;
    let [rows, columns] = network.modes.each_ref().map(|mode| mode.count);
    let (rows, columns) = rows.zip(columns).ok_or_else(|| Fault::at(text, "expected N, or NR and NC"))?;
    network.settle_modes(data, builder);
    builder.admit_vertices(if network.is_two_mode { rows.saturating_add(columns) } else { rows }, text)?;
    builder.note("read as UCINET DL");
    if network.matrices > 1 {
        builder.warn_of_further_graphs();
    }
    match network.layout {
        Layout::EdgeList | Layout::NodeList => network.read_lists(data, builder)?,
        _ => network.read_matrix(data, [rows, columns], builder)?,
    }
    let ids = if network.is_two_mode { Ids::RowsAndColumns(rows, columns) } else { Ids::Numbered(rows) };
    let label = |v: usize| {
        if v < rows { network.modes[0].labels.get(v) } else { network.modes[1].labels.get(v - rows) }
    };
    Ok(Labels::new(ids, |v| label(v).map(|&label| Cow::from(label))))
}

impl<'a> DlGraph<'a> {
    fn declared(settings: &'a str) -> Parsed<Self> {
        let mut network = Self { matrices: 1, ..Self::default() };
        let all: Vec<&str> = words(settings).collect();
        let key = |at: usize| {
            all.get(at).map_or(String::new(), |word| word.trim_end_matches(':').to_ascii_lowercase())
        };
        let after =
            |at: usize| &settings[all[at].as_ptr().addr() - settings.as_ptr().addr() + all[at].len()..];
        let is_owner =
            |at| ["row", "col", "column", "matrix", "level"].contains(&&*key(at)) && key(at + 1) == "labels";
        let (mut at, mut owner) = (0, String::new());
        while at < all.len() {
            let (word, name) = (all[at], key(at));
            at += 1;
            match &name[..] {
                "n" | "nr" | "nc" | "nm" => {
                    let count = all.get(at).and_then(|count| header_count(count));
                    network.set_count(
                        &name,
                        count.ok_or_else(|| {
                            Fault::at(word, format!("expected a number after {}", quoted(word)))
                        })?,
                    );
                    at += 1;
                }
                _ if is_owner(at - 1) => owner = name,
                "labels" => {
                    let is_embedded = key(at) == "embedded";
                    let is_setting = |at: usize| match &*key(at) {
                        _ if after(at).starts_with('"') => false,
                        "labels" => true,
                        "format" => {
                            after(at).trim_start().starts_with('=') || Layout::named(&key(at + 1)).is_some()
                        }
                        "diagonal" => ["absent", "present"].contains(&&*key(at + 1)),
                        "nm" => header_count(&key(at + 1)).is_some(),
                        _ => is_owner(at),
                    };
                    let count = if is_embedded {
                        1
                    } else {
                        (at..all.len()).take_while(|&at| !is_setting(at)).count()
                    };
                    let labels: Vec<&str> =
                        all[at..at + count].iter().copied().filter(|&label| label != ":").collect();
                    network
                        .set_labels(&std::mem::take(&mut owner), Some(&labels[..]).filter(|_| !is_embedded));
                    at += count;
                }
                "dl" | "format" | "diagonal" | "present" | "" => {}
                "absent" => network.lacks_diagonal = true,
                _ => {
                    network.layout = Layout::named(&name).ok_or_else(|| {
                        Fault::at(
                            word,
                            format!("{} is no setting or layout of DL that is read", quoted(word)),
                        )
                    })?
                }
            }
            if matches!(network.layout, Layout::EdgeList | Layout::NodeList) {
                network.stated_two_mode.get_or_insert(word.ends_with('2'));
            }
        }
        for mode in &mut network.modes {
            if let Some(count) = mode.count.filter(|&count| {
                mode.labels.len() > count || !mode.is_embedded && (1..count).contains(&mode.labels.len())
            }) {
                let cause = format!(
                    "{} labels for {count} vertices: quote labels that hold spaces",
                    mode.labels.len()
                );
                return Err(Fault::at(mode.labels[0], cause));
            }
            mode.by_label = mode.labels.iter().map(|label| label.to_lowercase()).zip(0..).collect();
        }
        Ok(network)
    }

    /// Decides whether the rows and the columns are different things.
    fn settle_modes(&mut self, data: &'a str, builder: &mut Builder) {
        self.has_abbreviations = !builder.options.two_mode && self.columns_abbreviate_rows(data);
        if self.has_abbreviations {
            return builder.note("the columns' labels are read as short for those of the rows");
        }
        let [rows, columns] = &self.modes;
        let are_labelled = !rows.labels.is_empty() && !columns.labels.is_empty();
        let are_namesakes = are_labelled && rows.by_label == columns.by_label;
        let is_among_columns = |count: usize| {
            let first_row = words(data).nth(count).unwrap_or_default();
            words(data).take(count).any(|column| column.to_lowercase() == first_row.to_lowercase())
        };
        let (is_two_mode, doubt) = match self.stated_two_mode {
            _ if rows.count != columns.count || builder.options.two_mode => (true, None),
            Some(is_two_mode) => (is_two_mode, None),
            None if rows.is_embedded && columns.is_embedded => {
                (!is_among_columns(columns.count.unwrap_or(0)), None)
            }
            None if are_namesakes => (false, None),
            None if are_labelled
                && rows.by_label.keys().all(|label| !columns.by_label.contains_key(label)) =>
            {
                (true, None)
            }
            None if are_labelled => (false, Some("the rows and the columns have different labels")),
            None => (false, self.has_two_counts.then_some("the rows and the columns are counted apart")),
        };
        if let Some(doubt) = doubt {
            let warning =
                Diagnostic::warning(format!("{doubt}, but row i is read as the vertex of column i"));
            builder.tell(warning.advising(Advice::set(
                "if they are different things",
                Setting::TwoMode,
                true,
            )));
        }
        if !is_two_mode && rows.labels.is_empty() {
            self.modes[0].labels = columns.labels.clone();
            self.modes[0].by_label = self.modes[1].by_label.clone();
        }
        self.is_two_mode = is_two_mode;
    }

    fn columns_abbreviate_rows(&self, data: &'a str) -> bool {
        let [rows, columns] = &self.modes;
        let is_square_matrix = self.stated_two_mode.is_none() && rows.count == columns.count;
        let Some(count) = rows.count.filter(|_| is_square_matrix) else { return false };
        let mut words = words(data);
        let short =
            if columns.is_embedded { words.by_ref().take(count).collect() } else { columns.labels.clone() };
        let mut is_any_shorter = false;
        let fits = |(row, short): (usize, &&str)| {
            let long = if rows.is_embedded { words.next() } else { rows.labels.get(row).copied() };
            let values = self.layout.span(row, count).len().saturating_sub(self.lacks_diagonal.into());
            words.by_ref().take(if rows.is_embedded { values } else { 0 }).for_each(drop);
            is_any_shorter |= long.is_some_and(|long| long.to_lowercase() != short.to_lowercase());
            long.is_some_and(|long| abbreviates(short, long))
        };
        short.iter().enumerate().all(fits) && is_any_shorter
    }

    fn set_count(&mut self, name: &str, count: usize) {
        match name {
            "nm" => self.matrices = count,
            "n" => self.modes.iter_mut().for_each(|mode| mode.count = Some(count)),
            _ => {
                self.modes[usize::from(name == "nc")].count = Some(count);
                self.has_two_counts = true;
            }
        }
    }

    /// `None` says that the labels are embedded in the data.
    fn set_labels(&mut self, owner: &str, labels: Option<&[&'a str]>) {
        let owners = match owner {
            "" => 0..2,
            "row" => 0..1,
            "col" | "column" => 1..2,
            _ => 0..0,
        };
        for mode in &mut self.modes[owners] {
            match labels {
                Some(labels) => mode.labels = labels.to_vec(),
                None => mode.is_embedded = true,
            }
        }
    }

    /// The vertex that `word` names, as a row if `end` is 0 and as a column if it is 1.
    fn vertex(&mut self, word: &'a str, end: usize) -> Parsed<u32> {
        let (is_embedded, first) = (self.modes[end].is_embedded, self.first_of(end));
        let mode = &mut self.modes[if self.is_two_mode { end } else { 0 }];
        let count = mode.count.unwrap_or(0);
        if !is_embedded {
            return Ok(first + vertex_id(word, count)?);
        }
        let v = *mode.by_label.entry(word.to_lowercase()).or_insert_with(|| {
            mode.labels.push(word);
            mode.labels.len() as u32 - 1
        });
        match mode.labels.len() > count {
            true => Err(Fault::at(
                word,
                format!("{} is one label more than the {count} that were declared", quoted(word)),
            )),
            false => Ok(first + v),
        }
    }

    fn first_of(&self, end: usize) -> u32 {
        if self.is_two_mode && end == 1 { self.modes[0].count.unwrap_or(0) as u32 } else { 0 }
    }

    fn read_lists(&mut self, data: &'a str, builder: &mut Builder) -> Parsed {
        // A `!` ends a matrix.
        for line in lines(data).take_while(|line| line.trim() != "!") {
            let mut words = words(line);
            let Some(u) = words.next().map(|word| self.vertex(word, 0)).transpose()? else { continue };
            if self.layout == Layout::NodeList {
                words.try_for_each(|word| {
                    builder.link([u, self.vertex(word, 1)?], Way::Forward, Weight::One, line)
                })?;
            } else if let Some(v) = words.next().map(|word| self.vertex(word, 1)).transpose()? {
                // The list fills a matrix.
                let value = words.next();
                if value.map_or(Ok(true), is_edge)? {
                    builder.link([u, v], Way::Forward, value.map_or(Weight::One, Weight::Written), line)?;
                }
            }
        }
        Ok(())
    }

    fn read_matrix(&mut self, data: &'a str, [rows, columns]: [usize; 2], builder: &mut Builder) -> Parsed {
        let mut words = words(data);
        let mut next = || {
            words.next().ok_or_else(|| Fault::at(data, "the matrix ends too early; is the file truncated?"))
        };
        let mut column_vertices = Vec::new();
        for _ in 0..if self.modes[1].is_embedded { columns } else { 0 } {
            let label = next()?;
            if !self.has_abbreviations {
                column_vertices.push(self.vertex(label, 1)?);
            }
        }
        let way = if self.layout == Layout::FullMatrix { Way::Forward } else { Way::Both };
        for row in 0..rows {
            builder.control.check()?;
            let u = if self.modes[0].is_embedded { self.vertex(next()?, 0)? } else { row as u32 };
            for column in
                self.layout.span(row, columns).filter(|&column| column != row || !self.lacks_diagonal)
            {
                let (word, v) = (
                    next()?,
                    column_vertices.get(column).copied().unwrap_or(self.first_of(1) + column as u32),
                );
                if is_edge(word)? {
                    builder.link([u, v], way, Weight::Written(word), word)?;
                }
            }
        }
        match next() {
            Ok(word) if self.matrices <= 1 => Err(Fault::at(word, "more values than the matrix has cells")),
            _ => Ok(()),
        }
    }
}
