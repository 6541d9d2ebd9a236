//! What to compute, and how.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use crate::Error;

/// The choices for one analysis. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Which reductions run first. Scores do not depend on it.
    pub reductions: Reductions,
    /// How scores are scaled.
    pub scale: Scale,
    /// Which traversal loop runs.
    pub kernel: Kernel,
    /// Worker threads; all cores if `None`. Scores are the same bits for any number.
    pub threads: Option<NonZeroUsize>,
}

impl Options {
    /// Why a technique cannot be used with the other options, if it cannot.
    pub(crate) fn objection(&self, technique: Technique) -> Option<&'static str> {
        (technique == Technique::Chains && self.kernel == Kernel::Plain)
            .then_some("the plain kernel has no step for chains")
    }

    /// A sentence for each technique that was asked for by letter and cannot be used.
    pub(crate) fn objections(&self) -> impl Iterator<Item = String> {
        let asked =
            Technique::ALL.into_iter().filter(|&t| self.reductions.has(t) && !self.reductions.is_automatic());
        asked.filter_map(|t| Some(format!("reduction {} is off: {}", t.letter(), self.objection(t)?)))
    }

    /// The chosen reductions that can be used.
    pub(crate) fn usable_reductions(&self) -> Reductions {
        let barred = Technique::ALL.into_iter().filter(|&technique| self.objection(technique).is_some());
        barred.fold(self.reductions, Reductions::without)
    }
}

/// How pairs of vertices are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Each unordered pair once, as igraph and networkx count.
    #[default]
    Raw,
    /// Each ordered pair: twice `Raw` on an undirected graph.
    Ordered,
    /// As a share of all pairs, as networkx normalizes.
    Normalized,
}

impl Scale {
    pub(crate) const ALL: [Self; 3] = [Self::Raw, Self::Ordered, Self::Normalized];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Raw => "raw",
            Self::Ordered => "ordered",
            Self::Normalized => "normalized",
        }
    }
}

/// The traversal loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Many sources at once, on the CPU's widest vectors.
    #[default]
    Auto,
    /// Brandes' loop, one source at a time: the baseline.
    Plain,
}

impl Kernel {
    pub(crate) const ALL: [Self; 2] = [Self::Auto, Self::Plain];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Plain => "plain",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    Order,
    Degree1,
    Bridges,
    Articulation,
    Side,
    Identical,
    Chains,
}

impl Technique {
    /// In the order in which a round applies them.
    pub const ALL: [Self; 7] = [
        Self::Order,
        Self::Degree1,
        Self::Bridges,
        Self::Articulation,
        Self::Side,
        Self::Identical,
        Self::Chains,
    ];

    pub fn letter(self) -> char {
        char::from(b"odbasic"[self as usize])
    }

    pub fn name(self) -> &'static str {
        ["order", "degree-1", "bridges", "articulation", "side", "identical", "chains"][self as usize]
    }
}

/// A choice of reductions, parsed from `auto` (the default), `none`, or letters such as `odb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reductions {
    enabled: u8,
    automatic: bool,
}

impl Reductions {
    pub(crate) const NONE: Self = Self { enabled: 0, automatic: false };

    pub(crate) fn has(self, technique: Technique) -> bool {
        self.enabled & 1 << technique as u8 != 0
    }

    /// Whether a technique may be skipped where it would not pay.
    pub(crate) fn is_automatic(self) -> bool {
        self.automatic
    }

    pub(crate) fn without(self, technique: Technique) -> Self {
        Self { enabled: self.enabled & !(1 << technique as u8), ..self }
    }

    /// The explicit choice that differs from this one in `technique` alone.
    pub(crate) fn toggled(self, technique: Technique) -> Self {
        Self { enabled: self.enabled ^ 1 << technique as u8, automatic: false }
    }
}

impl Default for Reductions {
    fn default() -> Self {
        Self { enabled: (1 << Technique::ALL.len()) - 1, automatic: true }
    }
}

impl FromStr for Reductions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let unknown = || {
            let letters = String::from_iter(Technique::ALL.map(Technique::letter));
            Error::Options(format!("expected auto, none, or letters out of {letters}"))
        };
        match text.to_ascii_lowercase().as_str() {
            "auto" => Ok(Self::default()),
            "none" => Ok(Self::NONE),
            "" => Err(unknown()),
            letters => letters.chars().try_fold(Self::NONE, |chosen, letter| {
                let technique =
                    Technique::ALL.into_iter().find(|t| t.letter() == letter).ok_or_else(unknown)?;
                Ok(if chosen.has(technique) { chosen } else { chosen.toggled(technique) })
            }),
        }
    }
}

impl fmt::Display for Reductions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { automatic: true, .. } => f.pad("auto"),
            Self::NONE => f.pad("none"),
            _ => {
                let chosen = Technique::ALL.into_iter().filter(|&t| self.has(t));
                f.pad(&chosen.map(Technique::letter).collect::<String>())
            }
        }
    }
}
