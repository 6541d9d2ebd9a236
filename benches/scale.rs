//! For scale.py: prints the seconds that a graph takes to load, and to reduce; and then the longest that
//! a cancellation has to wait, out of many that come at even intervals through both.

use std::time::{Duration, Instant};

use shatterbc::{Control, Error, LoadOptions, Options};

/// Loads and reduces, and cancels the kernel as soon as it starts. Gives the times at which each ended.
fn prepare(path: &str, control: &Control) -> (Vec<Instant>, Result<(), Error>) {
    let mut ends = Vec::new();
    let outcome = shatterbc::load_with(path, &LoadOptions::default(), control).and_then(|graph| {
        ends.push(Instant::now());
        let outcome = shatterbc::analyze_with(&graph, &Options::default(), control, |_| {
            ends.push(Instant::now());
            control.cancel();
        });
        ends.push(Instant::now());
        outcome.map(drop)
    });
    ends.push(Instant::now());
    (ends, outcome)
}

fn wait_after_cancelling(path: &str, delay: Duration) -> Duration {
    let control = Control::default();
    std::thread::scope(|scope| {
        let work = scope.spawn(|| prepare(path, &control).0);
        std::thread::sleep(delay);
        let cancelled = Instant::now();
        control.cancel();
        let returned = work.join().ok().and_then(|ends| ends.get(ends.len().saturating_sub(2)).copied());
        returned.map_or(Duration::MAX, |time| time.saturating_duration_since(cancelled))
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut args = std::env::args().skip(1);
    let path = args.next().ok_or("usage: scale GRAPH CANCELLATIONS")?;
    let cancellations: u32 = args.next().map_or(Ok(0), |count| count.parse())?;
    let start = Instant::now();
    let (ends, outcome) = prepare(&path, &Control::default());
    outcome.or_else(|error| if matches!(error, Error::Cancelled) { Ok(()) } else { Err(error) })?;
    let (loading, both) = (ends[0] - start, ends[1] - start);
    let waits = (0..cancellations)
        .map(|step| wait_after_cancelling(&path, both * (2 * step + 1) / (2 * cancellations)));
    let longest = waits.max().unwrap_or_default();
    println!("{} {} {}", loading.as_secs_f64(), (both - loading).as_secs_f64(), longest.as_secs_f64());
    Ok(())
}
