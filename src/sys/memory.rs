//! How much memory there is to use, so that too large a job is refused and not killed.

use sysinfo::{MemoryRefreshKind, ProcessRefreshKind, ProcessesToUpdate, System};

/// Asking the system takes about a millisecond, which is not worth it for a need below this.
const SMALL: usize = 32 << 20;

/// The limits that `ulimit -v` and `ulimit -d` have set, in bytes. Each comes with the line of
/// /proc/self/status that says how much of it is used. A Python program may change them between calls.
#[cfg(target_os = "linux")]
fn process_limits() -> impl Iterator<Item = (u64, &'static str)> {
    use rustix::process::{Resource, getrlimit};
    let kinds = [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")];
    kinds.into_iter().filter_map(|(kind, used)| Some((getrlimit(kind).current?, used)))
}

#[cfg(not(target_os = "linux"))]
fn process_limits() -> impl Iterator<Item = (u64, &'static str)> {
    std::iter::empty()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

/// The bytes that this process can still take, found out as carefully as a need of `wanted` bytes
/// deserves. It is the least that the machine, the control groups and the process's own limits leave.
pub fn available_for(wanted: usize) -> usize {
    let least = left_by_limits().into_iter().chain((wanted > SMALL).then(left_by_system).flatten()).min();
    least.and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX)
}

fn left_by_limits() -> Option<u64> {
    let left = process_limits().filter_map(|(limit, used)| {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        Some(limit.saturating_sub(number_after(&status, used)? * 1024))
    });
    left.min()
}

pub fn has_process_limit() -> bool {
    process_limits().next().is_some()
}

/// As [`require`], for an upper bound, which only the process's own limits are held against.
pub fn require_within_limits(bytes: usize) -> Result<(), String> {
    let free = left_by_limits().filter(|&free| free < bytes as u64);
    free.map_or(Ok(()), |free| Err(shortage(bytes, free as usize)))
}

/// What so many workers may take before they do any work. A pool's threads may outlive the start of the next pool.
pub fn reserved_for(threads: usize) -> usize {
    (threads + 1) * reserved_per_thread()
}

/// The least that a new thread may take of what is available. glibc reserves addresses for each thread's
/// allocations, and those count under `ulimit -v`.
pub fn reserved_per_thread() -> usize {
    let limits_addresses = process_limits().any(|(_, used)| used == "VmSize:");
    if cfg!(target_env = "gnu") && limits_addresses { 64 << 20 } else { 0 }
}

/// Containers, Slurm and systemd limit memory by control groups, which may be nested.
fn left_by_system() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let own_group = sysinfo::get_current_pid().ok().and_then(|pid| {
        let nothing = ProcessRefreshKind::nothing().without_tasks();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, nothing);
        system.process(pid)?.cgroup_limits()
    });
    // A group's own "free" leaves out its file cache, which the system gives up at need.
    let groups = [system.cgroup_limits(), own_group].into_iter().flatten();
    let of_machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    groups.map(|limits| limits.total_memory.saturating_sub(limits.rss)).chain(of_machine).min()
}

/// Says in words that `bytes` are not to be had, if they are not.
pub fn require(bytes: usize) -> Result<(), String> {
    let free = available_for(bytes);
    if free < bytes { Err(shortage(bytes, free)) } else { Ok(()) }
}

pub fn shortage(needed: usize, free: usize) -> String {
    let size = |bytes: usize| match bytes {
        ..1_000_000_000 => format!("{} MB", bytes / 1_000_000),
        _ => format!("{:.1} GB", bytes as f64 / 1e9),
    };
    format!("about {} of memory, and {} is available", size(needed), size(free))
}

/// Makes glibc's allocator keep what is freed, for reuse. It hands large blocks straight back to the
/// system until it has seen a larger one freed, and every page that is taken again costs a fault.
pub fn keep_freed_blocks() {
    let mut block = Vec::<u8>::new();
    if cfg!(target_env = "gnu") && block.try_reserve_exact(31 << 20).is_ok() {
        std::hint::black_box(block);
    }
}
