//! The reductions by name, and a choice among them.

use std::fmt;
use std::str::FromStr;

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    Order,
    Degree1,
    Bridges,
    Articulation,
    Side,
    Identical,
    Chains,
    Elimination,
}

impl Technique {
    /// In the order in which a round applies them.
    pub const ALL: [Self; 8] = [
        Self::Order,
        Self::Degree1,
        Self::Bridges,
        Self::Articulation,
        Self::Side,
        Self::Identical,
        Self::Chains,
        Self::Elimination,
    ];

    pub fn letter(self) -> char {
        char::from(b"odbasice"[self as usize])
    }

    /// Whether it only cuts the graph, and leaves every path within a piece as it was.
    pub fn is_cut(self) -> bool {
        matches!(self, Self::Degree1 | Self::Bridges | Self::Articulation)
    }

    pub fn name(self) -> &'static str {
        ["order", "degree-1", "bridges", "articulation", "side", "identical", "chains", "elimination"]
            [self as usize]
    }
}

/// A choice of reductions, parsed from `auto` (the default), `none`, or letters such as `odb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reductions {
    enabled: u16,
    automatic: bool,
}

impl Reductions {
    pub(crate) const NONE: Self = Self { enabled: 0, automatic: false };

    /// The reductions of the paper, each run to its end.
    pub(crate) fn of_the_paper() -> Self {
        Self { automatic: false, ..Self::default() }
            .without(Technique::Chains)
            .without(Technique::Elimination)
    }

    pub(crate) fn has(self, technique: Technique) -> bool {
        self.enabled & 1 << technique as u8 != 0
    }

    /// Whether a technique may be skipped where it would not pay.
    pub(crate) fn is_automatic(self) -> bool {
        self.automatic
    }

    pub(crate) fn with(self, technique: Technique) -> Self {
        Self { enabled: self.enabled | 1 << technique as u8, ..self }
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
            Error::options(format!("expected auto, none, or letters out of {letters}"))
        };
        match text.to_ascii_lowercase().as_str() {
            "auto" => Ok(Self::default()),
            "none" => Ok(Self::NONE),
            "" => Err(unknown()),
            letters => letters.chars().try_fold(Self::NONE, |chosen, letter| {
                let technique =
                    Technique::ALL.into_iter().find(|t| t.letter() == letter).ok_or_else(unknown)?;
                Ok(chosen.with(technique))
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
