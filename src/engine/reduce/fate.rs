//! The first thing that the reductions did to each vertex.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Kept,
    /// Its leaves were folded into it, and nothing else happened.
    Stem,
    Split,
    BridgeEnd,
    Merged,
    InChain,
    Side,
    Folded,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Fate {
    pub outcome: Outcome,
    pub round: u8,
    /// The original vertex that it was folded into, merged with or bridged to.
    pub other: u32,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Stem | Self::Split | Self::BridgeEnd => "cut vertex",
            Self::Merged => "identical",
            Self::InChain => "chain",
            Self::Side => "side",
            Self::Folded => "degree-1",
        }
    }
}
