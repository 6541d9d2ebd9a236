use super::*;
use crate::app::follow_up::FollowUp;
use crate::app::named::Named;

#[test]
fn removing_a_vertex_shows_the_split_and_can_be_undone() {
    let mut explorer = Explorer::friends();
    explorer.keys("⏎jxj").snapshot("what_if").keys("⏎").shows("11 vertices").shows("without bridge");
    assert_eq!(explorer.keys("x").shows("10 vertices").keys("uu").shows("12 vertices").names()[1], "bridge");
}

#[test]
fn changes_are_against_the_whole_graph_or_the_last_step_and_exports_say_which() {
    let mut explorer = Explorer::on("path.txt", "a b\nb c\nc d\nd e\ne f\n");
    explorer.keys("⏎/a⏎x⏎/f⏎x").shows("Without a and f").shows("against the whole graph");
    assert!(explorer.line(" c ").ends_with("6.00    2.00   -4.00"));
    assert!(
        explorer
            .exported("a.csv")
            .contains("before,change,bottleneck,without\n1,c,2.0,2,degree-1,6.0,-4.0,false,\"a, f\"\n")
    );
    explorer.keys("L").shows("Without f").shows("against the last step");
    assert!(explorer.line(" c ").ends_with("3.00    2.00   -1.00"));
    assert!(
        explorer.exported("a.tsv").contains("3.0\t-1.0\tfalse\ta, f (compared with the graph without a)\n")
    );
    assert!(explorer.exported("a.svg").contains("without a and f"));
    // The graph as it was gets its scores by a new measure too.
    explorer.keys("mm").shows("closeness").shows("change");
}

#[test]
fn x_closes_an_edge_or_removes_all_that_is_marked() {
    let mut explorer = edges::streets();
    explorer
        .keys("x")
        .shows("Without Pont Neuf")
        .shows("9 pairs are cut off")
        .keys("4")
        .shows("change of edge betweenness")
        .shows("✕");
    explorer.keys("2⏎").hides("Pont Neuf:").keys("u").shows("Pont Neuf is back");
    explorer
        .keys(" j ")
        .shows("2 edges marked")
        .keys("x")
        .shows("2 edges are gone")
        .keys("u")
        .shows("are back");
    Explorer::friends().keys("⏎ j j x").shows("Without cy, bridge and dee").shows("9 vertices");
}

#[test]
fn knock_outs_are_drawn_stepped_through_on_the_map_and_exported() {
    let mut explorer = map::town();
    explorer.keys("⏎X").shows("Knock-outs (empty for 20)").keys("40⏎").snapshot("knock_out");
    let steps = explorer.exported("a.csv");
    assert!(
        steps.starts_with(
            "step,vertex,score,components,largest,largest_by_degree,largest_at_random,largest_before\n1,"
        ) && steps.lines().count() == 41
    );
    assert!(explorer.exported("a.svg").contains("vertices in the largest component"));
    explorer
        .keys("g4]]")
        .shows("components after 3 knock-outs")
        .shows("▸ step 3")
        .keys("[")
        .shows("after 2 knock-outs");
    assert_eq!(explorer.app.picture().unwrap().gaps.len(), 2);
    explorer.keys("2⎋").shows("Top 100").keys("X").shows("40 knock-outs").keys("gj⏎");
    let second = steps.lines().nth(2).unwrap().split(',').nth(1).unwrap();
    explorer.shows("Without ").shows(&format!(" and {second} "));
}

#[test]
fn removal_by_degree_counts_the_degrees_anew() {
    // Once the hub is gone, `near` has one neighbour, and `far` still has three.
    let mut explorer =
        Explorer::on("hubs.txt", "near hub\nnear x\nhub 1\nhub 2\nhub 3\nhub x\nfar p\nfar q\nfar r\n");
    assert_eq!(explorer.keys("⏎X3⏎").app.knock_outs().unwrap().others.by_degree[..], [4, 2, 1]);
}

#[test]
fn esc_stops_a_series_and_keeps_its_steps() {
    let mut explorer = Explorer::on("debian.txt", include_str!("../../../../assets/debian-python.txt"));
    let has_steps = |app: &App| app.knock_outs().is_some_and(|curves| !curves.knocked.steps().is_empty());
    explorer.keys("⏎mX9999").play(presses("⏎"), |_| true).play(vec![], has_steps).shows("esc stop here");
    explorer.play(presses("⎋"), |_| true).keys("").shows("stopped early");
}

#[test]
fn communities_colour_the_map_filter_the_ranking_and_are_told_of_in_the_inspector() {
    let mut explorer = Explorer::friends();
    explorer.keys("⏎C⏎").shows("3 communities of 2 to 5 vertices").shows("community");
    explorer
        .keys("⏎")
        .shows("In community 1, of 5; it links to 2 (1 edge)")
        .keys("⎋4")
        .shows("Map of 3 communities");
    assert_eq!(explorer.keys("2f").shows("in community 1").names(), ["cy", "ada", "bob", "twin1", "twin2"]);
    assert!(explorer.exported("a.gexf").contains(r#"title="community""#));
    explorer.keys("C4⏎").shows("4 communities").keys("Cnone⏎").hides("community");
    explorer.keys(" SC⏎").shows("would leave edges");
}

#[test]
fn two_marks_show_all_their_shortest_paths() {
    let mut explorer = Explorer::on("square.txt", "a b\nb c\nc d\nd a\nc tail\nx y\n");
    explorer.keys("⏎/a⏎ /tail⏎ ").shows("2 shortest paths from a to tail, of 3 edges");
    explorer.keys("4").shows("on all of them").shows("on ≥25%");
    let lit =
        explorer.app.picture().unwrap().strokes.iter().map(|stroke| stroke.tone).filter(|&tone| tone > 0);
    assert_eq!(Vec::from_iter(lit), [5, 4, 4, 4, 4]);
    explorer.keys("2 /x⏎ ").shows("no path leads").keys("4").shows("Map of betweenness");
}

#[test]
fn the_inspector_names_who_depends_on_a_vertex_and_the_map_lights_them() {
    let mut explorer = Explorer::friends();
    explorer.keys("⏎⏎").shows("It alone connects 4: ada, bob, twin1, twin2");
    explorer.shows("No one else sends most paths through it; the highest: bridge (50%)");
    explorer
        .keys("4")
        .shows("Map of paths through cy")
        .shows("only through it")
        .keys("2⎋4")
        .shows("Map of betweenness");
}

#[test]
fn the_command_line_s_what_ifs_open_in_the_explorer() {
    let launched = |named: Named, follow_up| {
        let launch = Explorer::usual_launch(file("friends.txt", FRIENDS), Options::default());
        let mut explorer = Explorer::launched(Launch { named, follow_up, ..launch });
        explorer.keys("");
        explorer
    };
    launched(Named { removed_vertices: vec!["cy".into()], ..Named::default() }, None)
        .shows("Without cy")
        .shows("Who falls")
        .shows("-15.00");
    launched(Named::default(), Some(FollowUp::KnockOut(3))).shows("3 knock-outs");
    launched(Named::default(), Some(FollowUp::Communities(Some(4)))).shows("4 communities");
    launched(Named::default(), Some(FollowUp::Route(["ada", "eve"].map(String::from))))
        .shows("Map of 1 shortest path from ada to eve");
}
