//! The instruction set, chosen at run time.

use fearless_simd::Level;

/// Names the instruction set to use in place of the best one, for benchmarks.
const OVERRIDE: &str = "SHATTERBC_ISA";

#[derive(Clone, Copy, Debug)]
pub struct Isa {
    pub name: &'static str,
    pub(crate) level: Level,
}

/// Evaluates `$body` in a function of its own, which is compiled for the instruction set of `$simd`. So is
/// all that is inlined into it.
macro_rules! vectorized {
    ($simd:expr, $body:expr $(,)?) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized;

/// Evaluates `$body` with `$simd` as the token of an instruction set. On x86-64 this is
/// `fearless_simd::dispatch` less its SSE4.2 copy, which would only add to the build.
#[cfg(target_arch = "x86_64")]
macro_rules! dispatch {
    ($level:expr, $simd:ident => $body:expr) => {
        match ($level.as_avx512(), $level.as_avx2()) {
            (Some($simd), _) => vectorized!($simd, $body),
            (_, Some($simd)) => vectorized!($simd, $body),
            _ => {
                let $simd = $crate::engine::kernel::numbers::isa::plainest();
                vectorized!($simd, $body)
            }
        }
    };
}
#[cfg(target_arch = "x86_64")]
pub(crate) use dispatch;
#[cfg(not(target_arch = "x86_64"))]
pub(crate) use fearless_simd::dispatch;

/// The token that every CPU of this kind has. A rare path is compiled for it alone.
pub fn plainest() -> impl fearless_simd::Simd {
    #[cfg(target_arch = "x86_64")]
    let token = Level::baseline().as_sse2();
    #[cfg(target_arch = "aarch64")]
    let token = Level::baseline().as_neon();
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let token = Some(fearless_simd::Fallback::new());
    token.expect("the architecture includes it")
}

impl Isa {
    /// The instruction sets that are compiled in, the best first. One has a level if this CPU runs it.
    pub fn all() -> impl Iterator<Item = (&'static str, Option<Level>)> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let vector =
            [("AVX-512", best.as_avx512().map(Level::Avx512)), ("AVX2", best.as_avx2().map(Level::Avx2))];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let vector = [("NEON", cfg!(target_arch = "aarch64").then_some(best))];
        vector.into_iter().chain([("portable", Some(Level::baseline()))])
    }

    pub fn available() -> impl Iterator<Item = Self> {
        Self::all().filter_map(|(name, level)| Some(Self { name, level: level? }))
    }

    pub fn chosen() -> Result<Self, String> {
        let wanted = std::env::var(OVERRIDE).unwrap_or_default();
        let plain = |name: &str| name.replace('-', "").to_lowercase();
        Self::available().find(|isa| wanted.is_empty() || plain(isa.name) == plain(&wanted)).ok_or_else(
            || {
                let names: Vec<_> = Self::available().map(|isa| plain(isa.name)).collect();
                format!("{OVERRIDE} is {wanted}, but this CPU runs only {}", names.join(", "))
            },
        )
    }
}
