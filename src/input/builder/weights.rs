//! One column of weights. Its numbers are read in one style, which only the whole column shows.

use crate::Diagnostic;
use crate::input::fault::{Fault, Place, quoted};
use crate::input::text::numbers::{Mark, Style, styled_number, truth_value};

/// So many unusable weights keep their line for a message, and so many zeros. Loops and dropped
/// edges use some up.
const FAULTS_KEPT: usize = 256;
/// Weights that are farther apart than this factor may be too far apart to add up.
const WIDE_SPAN: f64 = 1e6;
pub const NO_RECIPROCAL: &str = "a weight of zero has no reciprocal";

/// A link's weight. It may be anything, as long as the graph is used without weights.
#[derive(Clone, Copy)]
pub enum Weight<'a> {
    Written(&'a str),
    /// From a format that stores numbers, or measured.
    Number(f64),
    Missing,
    /// Not written, in a format that says it is then 1.
    One,
}

impl<'a> Weight<'a> {
    pub fn or_missing(written: Option<&'a str>) -> Self {
        written.filter(|text| !text.is_empty()).map_or(Self::Missing, Self::Written)
    }
}

/// The numbers of a column that use one mark.
#[derive(Default)]
struct Marked {
    is_proven_decimal: bool,
    /// The links whose numbers, like `1,200`, can be read either way; and the first such number.
    doubtful: Vec<u32>,
    example: String,
    /// A decimal fraction seldom ends in a zero, unless all are written to the same length.
    has_trailing_zero: bool,
}

#[derive(Default)]
pub struct WeightColumn {
    /// By link, with NaN where there is no number. Missing weights at the end are left out, so a
    /// file without weights takes no memory here.
    values: Vec<f64>,
    len: usize,
    /// How many weights the file spelled out.
    pub written: usize,
    /// Whether the format gave some link a weight of 1 that the file left out.
    pub has_implied_ones: bool,
    /// Set for files separated by semicolons, which come from where the comma is the decimal mark.
    pub expects_decimal_comma: bool,
    /// The links whose weights are unusable, and those whose weights are zero.
    faults: [Vec<(usize, Fault)>; 2],
    /// The least weight above zero and the greatest, each with its place.
    extremes: Option<[(f64, Fault); 2]>,
    marked: [Marked; 2],
    has_wholes: bool,
    has_whole_thousands: bool,
}

impl WeightColumn {
    /// NaN where the link has no number. One like `1,200` is still in its decimal reading.
    pub fn get(&self, link: usize) -> f64 {
        self.values.get(link).copied().unwrap_or(f64::NAN)
    }

    #[inline(always)]
    pub fn push(&mut self, weight: Weight, place: Place) {
        let value = match weight {
            Weight::Written(text) => self.read(text),
            Weight::Number(number) => {
                self.written += 1;
                number
            }
            Weight::One => {
                self.has_implied_ones = true;
                1.0
            }
            Weight::Missing => f64::NAN,
        };
        if !matches!(weight, Weight::Missing) {
            if self.values.len() < self.len {
                self.values.resize(self.len, f64::NAN);
            }
            self.values.push(value);
        }
        if value > 0.0 && value.is_finite() {
            self.note_extreme(value, place);
        } else if self.faults[usize::from(value == 0.0)].len() < FAULTS_KEPT {
            self.keep_fault(weight, value, place);
        }
        self.len += 1;
    }

    #[inline(always)]
    fn note_extreme(&mut self, value: f64, place: Place) {
        if self.extremes.as_ref().is_none_or(|[least, greatest]| value < least.0 || value > greatest.0) {
            self.keep_extreme(value, place);
        }
    }

    /// For a row of numbers that are finite and not zero. Correlations are as often below zero as above, so no branch
    /// depends on that.
    pub fn push_row(&mut self, row: &[f64], place: Place) {
        let lesser = |least: f64, own: f64| if own < least { own } else { least };
        let least = row.iter().map(|&own| if own > 0.0 { own } else { f64::MAX }).fold(f64::MAX, lesser);
        let greatest = -row.iter().map(|own| -own).fold(0.0, lesser);
        let keeps_faults = self.faults[0].len() < FAULTS_KEPT && row.iter().any(|&own| own < 0.0);
        if keeps_faults || greatest == 0.0 || self.values.len() < self.len {
            return row.iter().for_each(|&own| self.push(Weight::Number(own), place));
        }
        [least, greatest].into_iter().for_each(|own| self.note_extreme(own, place));
        self.values.extend(row);
        (self.len, self.written) = (self.len + row.len(), self.written + row.len());
    }

    /// Whether the point is known to be the decimal mark, so that plain numbers can show nothing more of the style.
    pub fn has_decimal_points(&self) -> bool {
        self.marked[Mark::Point as usize].is_proven_decimal
    }

    /// By link, as far as the last that has a weight.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// For so many links of a file without weights.
    pub fn skip(&mut self, count: usize) {
        self.len += count;
    }

    #[inline]
    fn read(&mut self, text: &str) -> f64 {
        self.written += 1;
        let Some((value, style)) = styled_number(text) else { return truth_value(text).unwrap_or(f64::NAN) };
        match style {
            Style::Whole => {
                self.has_wholes = true;
                self.has_whole_thousands = self.has_whole_thousands || value >= 1000.0;
            }
            Style::Decimal(mark) => self.marked[mark as usize].is_proven_decimal = true,
            Style::Either(mark) if !self.marked[mark as usize].is_proven_decimal => {
                let marked = &mut self.marked[mark as usize];
                if marked.doubtful.is_empty() {
                    marked.example = text.into();
                }
                marked.doubtful.push(self.len as u32);
                marked.has_trailing_zero |= text.ends_with('0');
            }
            _ => {}
        }
        value
    }

    #[cold]
    fn keep_fault(&mut self, weight: Weight, value: f64, place: Place) {
        let cause = match weight {
            _ if value == 0.0 => NO_RECIPROCAL.into(),
            Weight::Written(text) => {
                format!("a weight is a length of zero or more, but this one is {}", quoted(text))
            }
            Weight::Number(_) => format!("a weight is a length of zero or more, but one is {value}"),
            _ if matches!(place, Place::Text("")) => "an edge has no weight".into(),
            _ => "this edge has no weight".into(),
        };
        self.faults[usize::from(value == 0.0)].push((self.len, Fault::at(place, cause)));
    }

    #[cold]
    fn keep_extreme(&mut self, value: f64, place: Place) {
        let here = || (value, Fault::at(place, ""));
        let extremes = self.extremes.get_or_insert_with(|| [here(), here()]);
        extremes[usize::from(value > extremes[0].0)] = here();
    }

    /// The places of the least weight above zero and of the greatest, if those are very far apart.
    pub fn far_extremes(&self) -> Option<[Fault; 2]> {
        let extremes = self.extremes.clone().filter(|[least, greatest]| greatest.0 > WIDE_SPAN * least.0)?;
        Some(extremes.map(|(_, place)| place))
    }

    pub fn are_all_positive(&self) -> bool {
        self.faults.iter().all(Vec::is_empty)
    }

    /// Why a link's weight is no length, or has no reciprocal.
    pub fn fault(&self, link: usize) -> Fault {
        let kept = self.faults.iter().flatten().find(|(own, _)| *own == link).map(|(_, fault)| fault.clone());
        kept.unwrap_or_else(|| match self.get(link) {
            value if value.is_nan() => Fault::whole("an edge has no weight"),
            0.0 => Fault::whole(NO_RECIPROCAL),
            value => Fault::whole(format!("a weight is a length of zero or more, but one is {value}")),
        })
    }

    /// Reads the doubtful numbers in the style of the column. Returns a warning if that is a guess.
    pub fn settle_style(&mut self) -> Option<Diagnostic> {
        let mut warning = None;
        for mark in [Mark::Point, Mark::Comma] {
            let (own, other) = (&self.marked[mark as usize], &self.marked[1 - mark as usize]);
            if own.is_proven_decimal && other.is_proven_decimal {
                warning = Some("some weights have a decimal point and others a decimal comma".into());
            }
            if own.is_proven_decimal || own.doubtful.is_empty() {
                continue;
            }
            let (is_thousands, is_guess) = self.reading_of(mark);
            if is_guess {
                let plain = own.example.replace(['.', ','], if is_thousands { "" } else { "." });
                warning = Some(format!(
                    "the mark in weights such as {} may be a decimal one or may set off thousands; it is read as {}",
                    quoted(&own.example),
                    plain.parse().unwrap_or(f64::NAN)
                ));
            }
            for &link in own.doubtful.iter().filter(|_| is_thousands) {
                self.values[link as usize] = (self.values[link as usize] * 1000.0).round();
            }
        }
        warning.map(|doubt: String| {
            Diagnostic::warning(
                doubt + "; save the numbers with a decimal point and no other marks to be sure",
            )
        })
    }

    /// Whether a mark that is not proven decimal sets off thousands, and whether that is a guess.
    fn reading_of(&self, mark: Mark) -> (bool, bool) {
        let looks_grouped = self.has_wholes && self.marked[mark as usize].has_trailing_zero;
        match (mark, self.expects_decimal_comma) {
            _ if self.marked[1 - mark as usize].is_proven_decimal => (true, false),
            // A writer that groups digits would have grouped these too.
            _ if self.has_whole_thousands => (false, false),
            (Mark::Comma, false) => (true, true),
            (Mark::Comma, true) => (looks_grouped, true),
            (Mark::Point, false) => (false, looks_grouped),
            (Mark::Point, true) => (looks_grouped, self.has_wholes),
        }
    }

    /// Empty if no link has a weight.
    pub fn take_values(&mut self) -> Vec<f64> {
        if !self.values.is_empty() {
            self.values.resize(self.len, f64::NAN);
        }
        std::mem::take(&mut self.values)
    }
}
