//! Estimates: the offer, the live ranking, and stopping early.

use super::{Explorer, file, presses};
use crate::Options;
use crate::app::tui::state::App;

/// Two hubs of unequal reach, in a graph without cuts.
fn hubs(count: u32, options: Options) -> Explorer {
    let spokes = (2..count).filter(|v| v % 5 < 3).map(|v| [v, u32::from(v % 5 == 0)]);
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = (1..count).flat_map(|v| [v; 2]).map(|v| [rng.u32(..v), v]).chain(spokes);
    let text = String::from_iter(edges.map(|[u, v]| format!("v{u} v{v}\n")));
    let mut explorer = Explorer::unsettled(file("hubs.txt", text), options, Vec::new());
    explorer.play(Vec::new(), |app| app.reduce.prepared.is_some());
    explorer
}

#[test]
fn a_live_estimate_is_stopped_with_intervals_and_exported_with_them() {
    let mut explorer = hubs(100_000, Options::default());
    let has_settled = |app: &App| {
        let intervals = app.run.progress.as_ref().map_or(&[][..], |progress| &progress.intervals);
        intervals.len() > 2 && intervals[0].low > intervals[1].high
    };
    explorer.play(presses("E"), |_| true).play(Vec::new(), has_settled);
    explorer.shows("pairs").shows("at least").shows("esc stop here");
    assert!(explorer.line("1✓").contains("v0"));

    explorer.play(presses("⎋"), |_| true).keys("").shows("≈score").shows("too few");
    assert!(explorer.line("1✓").contains("v0") && explorer.app.scored().unwrap().ranking.has_stopped_early());
    assert!(
        explorer
            .exported("top.csv")
            .starts_with("rank,vertex,score,low,high,degree,reduced_as,bottleneck\n1,v0,")
    );
    explorer.keys("⏎").shows("estimate").shows("\u{a0}to\u{a0}");
}

#[test]
fn a_long_forecast_offers_the_estimate() {
    let mut explorer = hubs(30_000, Options::default());
    explorer.app.jobs.cancel_all();
    explorer.resize(120, 36);
    for (seconds, is_offered) in [(20, false), (600, true)] {
        explorer.app.reduce.forecast.as_mut().unwrap().kernel = std::time::Duration::from_secs(seconds);
        assert_eq!(explorer.keys("").text().contains("E estimates"), is_offered);
    }
}

#[test]
fn an_estimate_that_is_asked_for_runs_by_itself_and_needs_only_the_cuts() {
    let mut explorer = hubs(20_000, Options { approx: Some(0.05), ..Options::default() });
    explorer.keys("").wait(10.0).keys("1").shows("sampling has no use for it").shows(" pairs, ran in");
}

#[test]
fn a_small_graph_is_scored_exactly_all_the_same() {
    Explorer::friends().keys("E").shows("the scores are exact").hides("≈score");
}
