use super::*;

/// Two cliques of six, joined through `gate`.
fn cliques() -> Explorer {
    let pairs = || (0..6).flat_map(|u| (0..u).map(move |v| (u, v)));
    let inside =
        ["a", "b"].into_iter().flat_map(|side| pairs().map(move |(u, v)| format!("{side}{u} {side}{v}\n")));
    Explorer::on("cliques.txt", inside.collect::<String>() + "a0 gate\ngate b0\n")
}

#[test]
fn the_plot_shows_the_bottlenecks_and_follows_the_selection() {
    let mut explorer = cliques();
    let column = |explorer: &mut Explorer| explorer.line("✚").chars().position(|own| own == '✚').unwrap();
    let of_gate = column(explorer.keys("⏎v").shows("1 bottleneck").shows("✚gate"));
    assert!(column(explorer.keys("j").shows("●gate")) > of_gate);
    assert_eq!(explorer.keys("b").app.selected_place(), Some(0));
    assert_eq!(explorer.keys("G").click("●gate").app.selected_place(), Some(0));
}

#[test]
fn the_large_plot_is_saved_and_esc_closes_it() {
    let mut explorer = cliques();
    assert!(explorer.keys("⏎v").hides("log scale").exported("a.svg").contains("betweenness by degree"));
    assert!(explorer.keys("⎋").shows("log scale").line("gate").contains("yes"));
    assert!(explorer.exported("a.csv").lines().nth(1).unwrap().ends_with(",true"));
}

#[test]
fn degree_ranks_and_counts_arcs_both_ways() {
    let mut explorer = Explorer::on("arcs.txt", "a b\nb a\nc a\nc b\nc d\n");
    assert_eq!(explorer.keys(":by degree⏎2").hides("reduced as").names()[0], "c");
    assert_eq!(explorer.keys("D").app.scored().unwrap().ranking.as_slice(), [3.0, 3.0, 3.0, 1.0]);
    assert!(explorer.keys("m").exported("a.csv").contains("1,a,0.0,3,"));
}
