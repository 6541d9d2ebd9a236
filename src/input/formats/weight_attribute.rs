//! In formats whose edges have named attributes, chooses the one that is the weight for the whole file.

use crate::input::builder::Builder;
use crate::input::builder::weights::{Weight, WeightColumn};
use crate::input::fault::quoted;
use crate::{Advice, Diagnostic, LoadOptions, Setting};

/// The likeliest first.
const USUAL_NAMES: [&str; 5] = ["weight", "value", "length", "distance", "cost"];
/// To Graphviz, `len` is an edge's length and `weight` its strength.
const DOT_NAMES: [&str; 6] = ["weight", "len", "value", "length", "distance", "cost"];

/// One edge's values, at the positions that [`WeightAttributes::position`] gives.
pub type Values<T> = [Option<T>; DOT_NAMES.len()];

/// The attributes that may be the weight, each with its value on every edge so far.
pub struct WeightAttributes<'a> {
    names: Vec<&'a str>,
    columns: Vec<WeightColumn>,
    pub defaults: Values<String>,
    /// GEXF and DOT say that an edge without a `weight`, or a `len`, has one of 1.
    implies_one: bool,
}

impl<'a> WeightAttributes<'a> {
    pub fn new(options: &'a LoadOptions, implies_one: bool) -> Self {
        Self::among(&USUAL_NAMES, options, implies_one)
    }

    pub fn of_dot(options: &'a LoadOptions) -> Self {
        Self::among(&DOT_NAMES, options, true)
    }

    fn among(usual_names: &[&'a str], options: &'a LoadOptions, implies_one: bool) -> Self {
        let names = options.weight.as_deref().map_or(usual_names.to_vec(), |wanted| vec![wanted]);
        let columns = names.iter().map(|_| WeightColumn::default()).collect();
        Self { names, columns, defaults: Values::default(), implies_one }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known.eq_ignore_ascii_case(name))
    }

    /// To be called once for each link.
    pub fn push(&mut self, values: &Values<impl AsRef<str>>, place: &str) {
        for (at, column) in self.columns.iter_mut().enumerate() {
            let own = values[at].as_ref().map(|text| text.as_ref().trim()).filter(|text| !text.is_empty());
            let weight = match Weight::or_missing(own.or(self.defaults[at].as_deref().map(str::trim))) {
                Weight::Missing
                    if self.implies_one
                        && ["weight", "len"].iter().any(|name| name.eq_ignore_ascii_case(self.names[at])) =>
                {
                    Weight::One
                }
                weight => weight,
            };
            column.push(weight, place.into());
        }
    }

    /// Gives the builder the likeliest attribute that every edge has, or else the likeliest of all.
    pub fn choose(mut self, builder: &mut Builder) {
        let present: Vec<usize> =
            (0..self.columns.len()).filter(|&at| self.columns[at].written > 0).collect();
        let Some(&likeliest) = present.first() else { return };
        let is_complete = |&at: &usize| {
            builder
                .ends
                .iter()
                .enumerate()
                .all(|(link, [u, v])| u == v || !self.columns[at].get(link).is_nan())
        };
        let chosen = present.iter().copied().find(is_complete).unwrap_or(likeliest);
        let name = |at: usize| quoted(self.names[at]);
        let mut note = Diagnostic::note(format!("weights are in the attribute {}", name(chosen)));
        for &other in present.iter().filter(|&&other| other > chosen) {
            note = note.advising(Advice::set(
                format!("to use {}", name(other)),
                Setting::Weight,
                self.names[other],
            ));
        }
        builder.tell(note);
        if chosen != likeliest {
            let message = format!(
                "only some edges have a number for {}, so {} is the weight",
                name(likeliest),
                name(chosen)
            );
            builder.tell_if_weighted(Diagnostic::warning(message));
        }
        if present.iter().any(|&at| at > chosen && self.names[at] == "len") {
            let warning = Diagnostic::warning(
                "`weight` is the weight, though to Graphviz it is a strength and `len` is the length",
            );
            builder.tell_if_weighted(warning.advising(Advice::set(
                "for the lengths",
                Setting::Weight,
                "len",
            )));
        }
        builder.weights = self.columns.swap_remove(chosen);
    }
}
