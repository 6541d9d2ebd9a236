//! The factors that a case varies, and the options that their values stand for.

use std::num::NonZeroUsize;
use std::time::Duration;

use fastrand::Rng;

use crate::engine::kernel::{Method, methods};
use crate::engine::options::Technique;
use crate::{Kernel, Measure, Options, Reductions, Scale};

pub struct Factor {
    pub values: usize,
    /// The least share of the cases in which it is drawn. In the others it has its first value.
    pub least_share: f64,
}

const EVEN: f64 = 1.0;
/// Most reductions apply only with such a factor's first value.
const COMMON: f64 = 0.6;
const RARE: f64 = 0.0;

/// Declares an enum with a list of its values, so that none can be left out.
macro_rules! factor {
    ($name:ident: $($value:ident),+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name { $($value),+ }

        impl $name {
            const ALL: &[Self] = &[$(Self::$value),+];
        }
    };
}

factor!(Family: Grown, Roads, Subdivided, Town, Dense, Citations, Tiny, Large);
factor!(Lengths: Unused, Ones, Equal, Small, Decimal, Rounded, Zero, Residue, Strengths, SignedSums);
factor!(Directions: Ignored, Followed, Reversed);
factor!(Radius: Unlimited, One, Several, OneAndInfinite);
factor!(Subset: Everyone, Few, Most);
factor!(Weights: Alike, Whole, Real, MostlyZero);
factor!(Removed: Nothing, Vertices, Edges, Both);
factor!(Sequel: Nothing, RecalledRemoval, KnockOuts);
factor!(Estimate: Exact, Approx, Within, WithinTime);

#[derive(Clone, Copy, Debug)]
pub enum Letters {
    Auto,
    None,
    Any,
    Only(Technique),
    AllBut(Technique),
}

#[derive(Debug)]
pub struct Choices {
    pub family: Family,
    pub lengths: Lengths,
    /// With whether it is that of a group.
    pub measure: (Measure, bool),
    pub directions: Directions,
    pub letters: Letters,
    pub threads: usize,
    pub scale: Scale,
    pub method: Option<&'static Method>,
    pub kernel: Kernel,
    pub radius: Radius,
    pub sources: Subset,
    pub targets: Subset,
    pub weights: Weights,
    pub weights_by_end: [Weights; 2],
    pub has_demand: bool,
    pub has_endpoints: bool,
    pub removed: Removed,
    pub sequel: Sequel,
    pub estimate: Estimate,
    pub has_checkpoint: bool,
    pub wants_only_top: bool,
}

/// Takes a value of each factor in turn, and notes the factors on the way.
struct Picker<'a> {
    picks: &'a [usize],
    factors: Vec<Factor>,
}

impl Picker<'_> {
    fn pick<T: Copy>(&mut self, values: &[T], least_share: f64) -> T {
        self.factors.push(Factor { values: values.len(), least_share });
        values[*self.picks.get(self.factors.len() - 1).unwrap_or(&0)]
    }

    fn choices(&mut self) -> Choices {
        let measures = Measure::ALL.map(|measure| (measure, false));
        let letters = [Letters::Auto, Letters::None, Letters::Any];
        let letters =
            [&letters[..], &Technique::ALL.map(Letters::Only), &Technique::ALL.map(Letters::AllBut)];
        let methods = [None].into_iter().chain(methods::ALL.iter().copied().map(Some));
        Choices {
            family: self.pick(Family::ALL, EVEN),
            lengths: self.pick(Lengths::ALL, EVEN),
            letters: self.pick(&letters.concat(), EVEN),
            threads: self.pick(&[1, 2, 3], EVEN),
            scale: self.pick(&Scale::ALL, EVEN),
            measure: self.pick(&[&measures[..], &[(Measure::Betweenness, true)]].concat(), COMMON),
            directions: self.pick(Directions::ALL, COMMON),
            method: self.pick(&Vec::from_iter(methods), RARE),
            kernel: self.pick(&Kernel::ALL, RARE),
            radius: self.pick(Radius::ALL, RARE),
            sources: self.pick(Subset::ALL, RARE),
            targets: self.pick(Subset::ALL, RARE),
            weights: self.pick(Weights::ALL, RARE),
            weights_by_end: [(); 2]
                .map(|()| self.pick(&[Weights::Alike, Weights::Whole, Weights::MostlyZero], RARE)),
            has_demand: self.pick(&[false, true], RARE),
            has_endpoints: self.pick(&[false, true], RARE),
            removed: self.pick(Removed::ALL, RARE),
            sequel: self.pick(Sequel::ALL, RARE),
            estimate: self.pick(Estimate::ALL, RARE),
            has_checkpoint: self.pick(&[false, true], RARE),
            wants_only_top: self.pick(&[false, true], COMMON),
        }
    }
}

/// Every subset has these vertices, with a weight and with demand between them. No removal takes them.
pub const ANCHORS: usize = 2;

impl Choices {
    pub fn new(picks: &[usize]) -> Self {
        Picker { picks, factors: Vec::new() }.choices()
    }

    pub fn factors() -> Vec<Factor> {
        let mut picker = Picker { picks: &[], factors: Vec::new() };
        picker.choices();
        picker.factors
    }

    pub fn are_valid(&self) -> bool {
        let options = self.options(ANCHORS, &mut Rng::with_seed(0));
        match self.sequel {
            Sequel::KnockOuts => options.check_for_knock_outs().is_ok(),
            Sequel::Nothing | Sequel::RecalledRemoval => options.check().is_ok(),
        }
    }

    /// For a graph of `count` vertices, with radii in its whole lengths. Every field is named, so a new option
    /// does not compile until it has a factor.
    pub fn options(&self, count: usize, rng: &mut Rng) -> Options {
        let (measure, is_of_group) = self.measure;
        let is_within = matches!(self.estimate, Estimate::Within | Estimate::WithinTime);
        let trip = |rng: &mut Rng| (rng.usize(..count), rng.usize(..count), rng.f64() + 0.01);
        Options {
            // These graphs have no geometry; `engine::tests::angular` crosses it with the others.
            angular: false,
            measure,
            directed: self.directions != Directions::Ignored,
            reverse: self.directions == Directions::Reversed,
            weighted: self.lengths != Lengths::Unused,
            invert_weights: self.lengths == Lengths::Strengths,
            group: (0..count).filter(|&v| is_of_group && (v == 0 || rng.u8(..12) == 0)).collect(),
            radius: self.radius.draw(rng),
            sources: self.sources.draw(count, rng),
            targets: self.targets.draw(count, rng),
            vertex_weight: self.weights.draw(count, rng),
            source_weight: self.weights_by_end[0].draw(count, rng),
            target_weight: self.weights_by_end[1]
                .draw(count, rng)
                .map(|all| all.iter().map(|own| own / 7.0).collect()),
            demand: self.has_demand.then(|| (0..2 * count).map(|_| trip(rng)).chain([(0, 1, 1.0)]).collect()),
            endpoints: self.has_endpoints,
            approx: (self.estimate == Estimate::Approx).then_some(0.3),
            within: is_within.then_some(0.5),
            top: is_within.then_some(3),
            only_top: self.wants_only_top.then(|| rng.usize(1..4)),
            time_limit: (self.estimate == Estimate::WithinTime).then_some(Duration::from_nanos(1)),
            checkpoint: self.has_checkpoint.then(|| "run.checkpoint".into()),
            seed: rng.u64(..),
            reductions: self.letters.draw(rng),
            scale: self.scale,
            kernel: self.kernel,
            threads: NonZeroUsize::new(self.threads),
        }
    }
}

impl Letters {
    fn draw(self, rng: &mut Rng) -> Reductions {
        let is_on = |&technique: &Technique| match self {
            Self::Auto | Self::None => false,
            Self::Any => rng.bool(),
            Self::Only(only) => technique == only,
            Self::AllBut(but) => technique != but,
        };
        let start = if matches!(self, Self::Auto) { Reductions::default() } else { Reductions::NONE };
        Technique::ALL.into_iter().filter(is_on).fold(start, Reductions::with)
    }
}

impl Radius {
    fn draw(self, rng: &mut Rng) -> Vec<f64> {
        let mut radii = [1.0, 2.0, 2.5, 3.0, 4.0, 6.0, 9.0, 14.0, 1000.0];
        rng.shuffle(&mut radii);
        match self {
            Self::Unlimited => Vec::new(),
            Self::One => radii[..1].into(),
            Self::Several => radii[..3].into(),
            Self::OneAndInfinite => vec![radii[0], f64::INFINITY],
        }
    }
}

impl Subset {
    fn draw(self, count: usize, rng: &mut Rng) -> Option<Vec<usize>> {
        let share = match self {
            Self::Everyone => return None,
            Self::Few => 0.1,
            Self::Most => 0.8,
        };
        Some((0..count).filter(|&v| v < ANCHORS || rng.f64() < share).collect())
    }
}

impl Weights {
    fn draw(self, count: usize, rng: &mut Rng) -> Option<Vec<f64>> {
        let (zeros, unit) = match self {
            Self::Alike => return None,
            Self::Whole => (0.2, 1.0),
            Self::Real => (0.0, [1.0 / 3.0, 1e-7, 1.7e40][rng.usize(..3)]),
            Self::MostlyZero => (0.8, 1.0),
        };
        let weight =
            |v| if v >= ANCHORS && rng.f64() < zeros { 0.0 } else { f64::from(rng.u8(1..20)) * unit };
        Some((0..count).map(weight).collect())
    }
}
