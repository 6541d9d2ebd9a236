use super::*;

#[test]
fn a_doubtful_reading_opens_by_itself_and_can_be_changed() {
    let mut explorer = Explorer::on("genes.csv", "TF,Target,Source\nash,elm,curated\nelm,fir,curated\n");
    explorer.snapshot("reading").keys("jjlll").shows("3: Source").shows("curated  ->  ash");
    explorer.keys("jl").shows("curated  ->  elm").keys("⏎").shows("Rounds").keys("⏎");
    assert_eq!(explorer.names()[0], "curated");
}

#[test]
fn a_refused_file_can_be_mended_or_left_with_its_error() {
    let refused = || Explorer::on("lists.graph", "a b c\nb c\nc d\n");
    let mut explorer = refused();
    explorer.shows("The file is refused").shows("a b c").keys("⏎").shows("change a choice");
    let adjacency_list = crate::Format::all().iter().position(|format| format.name() == "adjlist").unwrap();
    explorer.keys(&"l".repeat(adjacency_list + 1)).shows("4 vertices, 4 edges").keys("⏎").shows("Rounds");
    // A choice that fails is dropped, and the graph stays.
    explorer.keys("Fl").shows("The file is refused").keys("⎋F").shows("adjlist").shows("4 edges");
    assert!(matches!(refused().keys("q").effects[..], [Effect::Exit(Err(crate::Error::Input { .. }))]));
}

#[test]
fn choosing_a_column_of_weights_uses_it_and_forgets_the_old_vertices() {
    let mut explorer = Explorer::on("roads.csv", "from,to,km,minutes\na,b,1,9\nb,c,1,9\na,c,5,1\n");
    explorer.hides("The file").keys("⏎ SFjjjjhh").shows("3: km").keys("⏎").shows("by length").hides("source");
    assert_eq!(explorer.names()[0], "b");
}

#[test]
fn one_of_several_layers_is_chosen_and_its_ends_are_snapped() {
    let bytes = include_bytes!("../../../input/tests/fixtures/town.gpkg");
    let mut explorer = Explorer::launch(Some(crate::input::Source::BuiltIn { name: "town.gpkg", bytes }));
    explorer.shows("several layers hold lines").shows("layer rails");
    explorer.keys("l").shows("streets").shows("7 vertices, 7 edges");
    explorer.keys("l").shows("62 vertices, 61 edges");
    explorer.keys("jlll").shows("0.5").shows("2 vertices, 1 edge");
}
