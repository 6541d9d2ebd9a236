//! Asks for memory ahead of its use.

use crate::engine::problem::cost::VERTICES_IN_CACHE;

/// Starts to bring an item into the cache. The address need not be valid.
#[inline(always)]
pub fn prefetch<T>(item: *const T) {
    for line in (0..size_of::<T>()).step_by(64) {
        let _address = item.cast::<i8>().wrapping_add(line);
        // SAFETY: every x86-64 has SSE, and a prefetch never faults.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address)
        };
    }
}

/// Whether the rows of so many vertices are far enough from the core for prefetching to pay.
#[inline(always)]
pub fn leaves_cache(vertices: usize) -> bool {
    vertices > VERTICES_IN_CACHE
}
