use super::*;

/// A triangle with a tail of 40 edges, and a strip of triangles that loses its ends in each round.
fn strip(options: Options) -> Explorer {
    let edges = (0..12).flat_map(|v| [(v, v + 1), (v, v + 2)]).chain((13..53).map(|v| (v, v + 1)));
    let text: String = edges.map(|(u, v)| format!("v{u} v{v}\n")).collect();
    Explorer::start(file("strip.txt", text), options, Vec::new())
}

fn cells(line: &str, glyph: char) -> usize {
    line.chars().filter(|&own| own == glyph).count()
}

#[test]
fn the_papers_reductions_run_to_the_end_unless_others_are_asked_for() {
    let mut explorer = strip(Options::default());
    explorer.wait(10.0).hides("skipped").shows("No edge is left");
    assert!(explorer.app.options().reductions.to_string().starts_with("odbasi"));
    let mut explorer = strip(Options { reductions: "od".parse().unwrap(), ..Options::default() });
    explorer.wait(10.0).shows("[ ] s side");
}

#[test]
fn a_long_run_keeps_auto_and_waits_for_enter() {
    let mut explorer = slow_torus();
    explorer.shows("each where it pays").shows("takes about").shows("Enter runs it");
    assert!(explorer.app.scored().is_none());
}

#[test]
fn the_scores_do_not_wait_for_the_rounds_to_play() {
    let mut explorer = Explorer::start(file("friends.txt", FRIENDS), Options::default(), Vec::new());
    explorer.shows("at the start").shows("space skip").shows("ran in");
    assert!(explorer.line("1  cy").contains("20.00"));
    explorer.keys("⏎").shows("All 12");
    // The show waits while it is hidden.
    explorer.wait(10.0).keys("1").shows("at the start");
}

#[test]
fn counters_and_bars_move_with_the_clock_for_three_seconds() {
    let mut explorer = strip(Options::default());
    let whole = cells(&explorer.line("▸ start"), '▇');
    let (mut counts, mut lengths) = (Vec::new(), Vec::new());
    explorer.wait(0.4).hides("▸ 2 ");
    for _ in 0..3 {
        let bar = explorer.wait(0.1).line("▸ 1 ");
        lengths.push(cells(&bar, '▇') + cells(&bar, '░'));
        counts.push(explorer.line("] d degree-1").split(' ').nth_back(1).unwrap().parse::<usize>().unwrap());
    }
    assert!(counts.is_sorted_by(|a, b| a < b) && counts[2] <= 41, "{counts:?}");
    assert!(lengths.is_sorted_by(|a, b| a > b) && lengths[0] < whole, "{lengths:?}");
    assert!(explorer.wait(2.2).app.is_playing() && !explorer.wait(0.2).app.is_playing());
}

#[test]
fn space_skips_to_the_end_and_plays_again() {
    let mut explorer = strip(Options::default());
    explorer.keys(" ").shows("No edge is left").keys(" ").shows("at the start");
    assert!(!explorer.keys("l").shows("after round 1").app.is_playing());
}

#[test]
fn a_bar_is_shared_among_the_components_by_their_edges() {
    let rings = [(0, 30), (100, 20), (200, 7)]
        .map(|(first, n)| (0..n).map(move |v| format!("{} {}\n", first + v, first + (v + 1) % n)));
    let mut explorer = Explorer::on("rings.txt", rings.into_iter().flatten().collect::<String>());
    // The bar has a cell for each of the 57 edges.
    explorer.keys("hh").shows(&format!("{}{}{} ", "▇".repeat(30), "▅".repeat(20), "▇".repeat(7)));
}

#[test]
fn the_map_beside_the_rounds_shatters_in_step() {
    let mut explorer = strip(Options::default());
    let dots = |explorer: &mut Explorer| -> u32 {
        explorer
            .text()
            .chars()
            .filter(|own| ('⠀'..='⣿').contains(own))
            .map(|own| (own as u8).count_ones())
            .sum()
    };
    let whole = dots(explorer.hides("Map of").resize(120, 36).shows("Map of pieces at the start"));
    let halfway = dots(explorer.wait(0.8).shows("Map of pieces after round 1"));
    assert!(whole > halfway && halfway > 0 && dots(explorer.wait(10.0)) == 0);
}

#[test]
fn a_component_is_shown_by_its_leaders() {
    Explorer::friends().resize(120, 36).keys("hhh").shows("cy, bridge, dee, flo, ada, …").shows("ad, adam");
}

#[test]
fn a_toggle_shows_what_it_changed() {
    let mut explorer = Explorer::sample();
    explorer.resize(120, 36).hides("that switch").keys("s").shows("× more work, ").shows(" in all");
    assert!(explorer.keys("s").line("that switch").contains("× less work"));
}

#[test]
fn no_pane_is_mostly_empty() {
    let mut explorer = Explorer::on("debian.txt", include_str!("../../../../assets/debian-python.txt"));
    for (width, height) in [(80, 24), (120, 36), (200, 60)] {
        for view in ["1", "2", "4"] {
            let text = explorer.resize(width, height).keys(view).text();
            for half in [0, usize::from(width) / 2] {
                let is_blank = |line: &&str| {
                    line.chars().skip(half).take(usize::from(width) / 2).all(|own| " │".contains(own))
                };
                assert!(text.lines().filter(is_blank).count() <= usize::from(height) / 4, "{text}");
            }
        }
    }
}
