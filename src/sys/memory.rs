//! How much memory there is to use, so that too large a job is refused and not killed.

use sysinfo::{MemoryRefreshKind, System};

/// Needs below this are not worth asking the system about.
pub const SMALL: usize = 128 << 20;

/// Bytes that this process can still take: the least of free memory, a container's limit and
/// the address-space limit.
pub fn available() -> usize {
    let (machine, container) = System::new().map_or((None, None), |mut system| {
        system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
        // A container's own "free" leaves out its file cache, which the system gives up at need.
        let container = system.cgroup_limits().map(|limits| limits.total_memory.saturating_sub(limits.rss));
        (Some(system.available_memory()).filter(|&bytes| bytes > 0), container)
    });
    let least = [machine, container, address_space_left()].into_iter().flatten().min();
    least.and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX)
}

/// What `ulimit -v` leaves, where the system tells.
fn address_space_left() -> Option<u64> {
    let number_after = |file: &str, label: &str| -> Option<u64> {
        let text = std::fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
    };
    let limit = number_after("/proc/self/limits", "Max address space")?;
    Some(limit.saturating_sub(number_after("/proc/self/status", "VmSize:")? * 1024))
}

/// Says in words that `bytes` are not to be had, if they are not.
pub fn require(bytes: usize) -> Result<(), String> {
    match (bytes > SMALL).then(available) {
        Some(free) if free < bytes => Err(shortage(bytes, free)),
        _ => Ok(()),
    }
}

pub fn shortage(needed: usize, free: usize) -> String {
    format!("about {:.1} GB of memory, and {:.1} GB is available", needed as f64 / 1e9, free as f64 / 1e9)
}
