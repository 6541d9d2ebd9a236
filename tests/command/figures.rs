//! What a figure draws, and what it says of itself.

use crate::common::Folder;

const SVG: [&str; 2] = ["--output-format", "svg"];
/// Three streets in a row, 3 km in all, and one beside them.
const STREETS: &str = "name,kind,geometry\n\
    West Road,road,\"SRID=32631;LINESTRING (500000 5600000, 501000 5600000)\"\n\
    Old Bridge,road,\"SRID=32631;LINESTRING (501000 5600000, 502000 5600000)\"\n\
    ,road,\"SRID=32631;LINESTRING (502000 5600000, 503000 5600000)\"\n\
    Lane,road,\"SRID=32631;LINESTRING (501000 5600000, 501000 5600900)\"\n";

fn drawn(folder: &Folder, line: &str) -> String {
    let svg = folder.run(&Vec::from_iter(line.split(' ').chain(SVG))).success();
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    svg
}

/// All its words, with a caption's lines joined.
fn words(svg: &str) -> String {
    let texts = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
    Vec::from_iter(texts.map(|(_, text)| text)).join(" ")
}

fn lines_in(svg: &str) -> usize {
    svg.lines()
        .filter(|line| line.starts_with("<path d=") && !line.contains("stroke"))
        .map(|line| line.matches('L').count())
        .sum()
}

/// A hub with so many neighbours, each of which is joined to the next few.
fn small_world(size: usize, reach: usize) -> Folder {
    let around =
        (0..size).flat_map(|v| (1..=reach).map(move |step| format!("v{v} v{}\n", (v + step) % size)));
    Folder::new().with("g.txt", around.chain((0..size).map(|v| format!("hub v{v}\n"))).collect::<String>())
}

#[test]
fn every_edge_is_drawn_or_counted() {
    let svg = drawn(&small_world(3000, 9), "g.txt");
    assert!(lines_in(&svg) == 30_000 && words(&svg).contains("All 30,000 edges are drawn."));
    let svg = drawn(&small_world(4000, 79), "g.txt --measure degree");
    assert!(lines_in(&svg) == 300_000 && words(&svg).contains("300,000 of 320,000 edges are drawn."));
}

#[test]
fn a_caption_has_the_whole_question() {
    let svg = drawn(
        &Folder::new().with("s.csv", STREETS),
        "s.csv --weighted --radius 2500 --where kind=road --remove-edge 2,3",
    );
    let caption =
        "s.csv: change of betweenness, by length, within 2500 m, where kind=road, without Old Bridge (2 – 3)";
    assert!(words(&svg).contains(caption), "{}", words(&svg));
}

#[test]
fn a_scale_bar_is_as_long_as_it_says_and_no_label_is_only_numbers() {
    let svg = drawn(&Folder::new().with("s.csv", STREETS), "s.csv --measure edge-betweenness");
    let number_after = |start: &str, end| {
        svg.split_once(start).unwrap().1.split(end).next().unwrap().parse::<f64>().unwrap()
    };
    // The streets fill 97% of the page's 1,000 units.
    assert!(words(&svg).contains("500 m") && (number_after("-4v4h", 'v') - 970.0 / 6.0).abs() < 1.0);
    assert!(words(&svg).contains("Old Bridge (1st)") && !words(&svg).contains('–'));
}

#[test]
fn a_run_of_leaders_has_one_name() {
    let path = (1..300).map(|v| format!("v{} v{v}\n", v - 1)).collect::<String>();
    for measure in ["betweenness", "edge-betweenness"] {
        let svg = drawn(&Folder::new().with("g.txt", &path), &format!("g.txt --measure {measure}"));
        assert_eq!(svg.matches(r#"stroke="white""#).count(), 1, "{}", words(&svg));
    }
}

#[test]
fn knock_outs_are_named_on_the_map_and_plotted_beside_other_orders() {
    let folder = small_world(60, 2);
    assert!(words(&drawn(&folder, "g.txt --knock-out 2")).contains("hub (1st)"));
    let svg = drawn(&folder, "g.txt --knock-out 2 --plot");
    let curves = svg.lines().filter_map(|line| line.strip_prefix(r#"<polyline points=""#));
    assert_eq!(Vec::from_iter(curves.map(|line| line.matches(',').count())), [3; 3]);
    folder.run(&["g.txt", "--plot"]).assert_refused(2, "--output FILE.svg");
    folder
        .run(&["g.txt", "--plot", "--measure", "degree", SVG[0], SVG[1]])
        .assert_refused(2, "another --measure");
}

#[test]
fn a_bottleneck_is_in_the_plot_the_rows_and_the_network() {
    let cliques = ["a", "b"]
        .iter()
        .flat_map(|side| (0..8).flat_map(move |u| (0..u).map(move |v| format!("{side}{u} {side}{v}\n"))));
    let folder = Folder::new().with("g.txt", cliques.collect::<String>() + "a0 gate\ngate b0\n");
    assert!(words(&drawn(&folder, "g.txt --plot")).contains("gate gate vertex bottleneck"));
    let rows = folder.run(&["g.txt", "--measure", "betweenness,degree", "--output-format", "csv"]).success();
    let marked = Vec::from_iter(rows.lines().filter(|row| !row.ends_with(",false")));
    assert_eq!(marked, ["rank,vertex,score,betweenness,degree,bottleneck", "1,gate,64.0,64.0,2.0,true"]);
    let network = folder.run(&["g.txt", "--output-format", "graphml"]).success();
    assert!(
        network.contains(r#"attr.name="bottleneck" attr.type="boolean""#)
            && network.matches(">true<").count() == 1
    );
}

#[test]
fn the_short_help_fits_a_screen_and_the_long_one_has_every_flag() {
    let [short, long] = ["-h", "--help"].map(|flag| Folder::new().run(&[flag]).success());
    let flags = |help: &str| help.lines().filter(|line| line.starts_with("      --")).count();
    assert!(flags(&short) == 12 && flags(&long) > 50 && short.contains("Examples:"), "{short}");
}

#[test]
fn a_caption_names_another_graph_only_if_the_change_from_it_is_drawn() {
    let folder = Folder::new().with("g.txt", "a b\nb c\nc d\n").with("h.txt", "a b\nb c\n");
    for (flags, is_named) in [("", true), (" --communities", false), (" --plot", false)] {
        let svg = drawn(&folder, &format!("g.txt --against h.txt{flags}"));
        assert_eq!(words(&svg).contains("against h.txt"), is_named, "{flags}");
    }
}
