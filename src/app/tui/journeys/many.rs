//! Several graphs, two side by side, thresholds and shuffles.

use super::{Explorer, Launch, file};
use crate::Options;
use crate::app::graphs::Several;

const LOG: &str = "from,to,month\nann,bob,1\nbob,cy,1\nbob,dee,1\nann,bob,2\nbob,cy,2\ncy,dee,2\ncy,eve,2\nann,cy,3\ncy,eve,3\n";

fn launched(launch: Launch) -> Explorer {
    let mut explorer = Explorer::launched(launch);
    explorer.keys("").wait(10.0);
    explorer
}

fn of_log() -> Launch {
    Explorer::usual_launch(file("log.csv", LOG), Options::default())
}

#[test]
fn a_key_steps_through_the_months_and_the_selection_follows() {
    let mut explorer = launched(Launch { several: Some(Several::By("month".into())), ..of_log() });
    explorer.keys("2").shows("1/3 1 in log.csv").shows("course").keys(",").shows("first graph");
    assert!(explorer.line("bob").contains("▇▇·"));
    explorer.keys(".").shows("2/3").shows("change");
    assert!(explorer.line("▸").contains("bob") && explorer.line("cy").contains("+5.00"));
    explorer
        .keys("⏎")
        .shows("In 2 of 3 graphs")
        .shows("best rank 1 in 1")
        .keys(",")
        .shows("1/3")
        .shows("In 2 of 3 graphs");
    explorer.keys("⎋..c").shows("Against 2").shows("3 vertices are in both graphs");
    assert!(explorer.line("bob").contains("2 → gone"));
    explorer.keys("⏎mmmm").shows("degree");
    assert!(explorer.line("eve").contains("·▇▇"));
}

#[test]
fn a_file_that_cannot_be_read_is_passed_over_and_named() {
    let all = [file("one.txt", "a b\nb c\n"), file("bad.txt", "a b\nc\n"), file("two.txt", "a b\na c\n")];
    let several = Some(Several::Files(all.iter().flatten().cloned().collect()));
    let mut explorer =
        launched(Launch { several, ..Explorer::usual_launch(all[0].clone(), Options::default()) });
    explorer.shows("1 graph is not scored: bad.txt").keys("2.").shows("3/3 two.txt").shows("bad.txt: line 2");
    explorer.keys(",").shows("1/3 one.txt");
}

#[test]
fn another_graph_gives_the_changes_that_a_removal_would() {
    let mut explorer =
        launched(Launch { against: file("then.txt", "ann bob\nbob cy\ncy old\n"), ..of_log() });
    explorer
        .shows("Against then.txt")
        .shows("Who rises")
        .shows("2 only in this one")
        .keys("4")
        .shows("Map of change of betweenness");
    assert!(explorer.keys("2⏎").exported("a.csv").ends_with(",old,,,,0.0,0.0,4,\n"));
    explorer.keys("x").shows("Without cy").keys("uc").shows("Against then.txt");
}

#[test]
fn a_density_or_a_least_weight_is_set_without_a_restart() {
    let mut explorer = Explorer::on("ties.csv", "from,to,weight\na,b,9\nb,c,8\nc,d,7\na,c,2\na,d,1\nb,d,3\n");
    explorer.keys("2").shows("6 edges").keys("%50%⏎").shows("3 edges").shows("All 4");
    explorer.keys("D").shows("6 arcs").keys("DW8⏎").shows("2 edges").keys("W⌫⏎").shows("6 edges");
    Explorer::friends().keys("%0.1⏎").shows("has no weights").keys("⎋2").shows("All 12");
}

#[test]
fn shuffles_add_z_and_the_band_of_chance_and_a_stop_keeps_them() {
    let mut explorer = Explorer::sample();
    explorer.keys("2Z50⏎").shows("from 50 shuffles").shows("░ chance").keys("⏎").shows("expected");
    assert!(
        explorer.keys("⎋").exported("a.csv").starts_with("rank,vertex,score,degree,reduced_as,expected,z,p")
    );
    explorer.keys("w").keys("N").hides("chance");
    explorer
        .play(super::presses("Z999999999⏎"), |app| app.jobs.are_idle() || app.inquiry.shuffles().is_some());
    explorer
        .shows("stop here")
        .play(super::presses("⎋"), |_| true)
        .keys("")
        .shows("stopped after")
        .shows("░ chance");
}
