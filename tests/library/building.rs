//! Graphs made in memory, and their names.

use shatterbc::{Graph, LoadOptions, Options};

use crate::oracle::changed;

#[test]
fn vertex_i_stays_vertex_i_even_without_an_edge() {
    let graph = Graph::from_edges(5, [(4, 2), (2, 1), (1, 2), (3, 3)]).unwrap();
    assert_eq!((graph.edge_count(), graph.name(0).as_deref(), graph.find("4").unwrap()), (2, Some("0"), 4));
    let scores = |directed| {
        shatterbc::analyze(&graph, &changed(&Options::default(), |own| own.directed = directed)).unwrap()
    };
    assert_eq!(scores(false).as_slice(), [0.0, 0.0, 1.0, 0.0, 0.0]);
    assert_eq!(scores(true).as_slice(), [0.0, 0.0, 1.0, 0.0, 0.0]);
    let weighted = changed(&Options::default(), |own| own.weighted = true);
    assert!(shatterbc::analyze(&graph, &weighted).unwrap_err().to_string().contains("no weights"));
}

#[test]
fn a_bad_edge_is_named() {
    let error = Graph::from_edges(3, [(0, 1), (1, 3)]).unwrap_err().to_string();
    assert!(error.contains("edge 1 ends at vertex 3"), "{error}");
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        let error = Graph::from_weighted_edges(3, [(0, 1, 1.0), (1, 2, weight)]).unwrap_err().to_string();
        assert!(error.contains(&format!("edge 1 is {weight}")), "{error}");
    }
    assert!(Graph::from_edges(usize::MAX, []).unwrap_err().to_string().contains("too many vertices"));
}

#[test]
fn a_name_comes_before_an_id_and_namesakes_go_by_both() {
    let graph = Graph::from_edges(4, [(0, 1)]).unwrap();
    assert_eq!(graph.find("3").unwrap(), 3);
    assert!(graph.clone().with_names(["a"]).is_err());
    let graph = graph.with_names(["3", "x", "x", "y"]).unwrap();
    assert_eq!(["3", "x [1]", "x [2]", "2", "y"].map(|name| graph.find(name).unwrap()), [0, 1, 2, 2, 3]);
    assert!(graph.find("x").unwrap_err().to_string().contains("several"));
}

#[test]
fn the_library_names_options_and_no_flags() {
    let graph = shatterbc::parse(b"a b 2\nb a 3\n", "g", &LoadOptions::default()).unwrap();
    let error =
        shatterbc::analyze(&graph, &changed(&Options::default(), |own| own.approx = Some(2.0))).unwrap_err();
    let ranking = shatterbc::analyze(&graph, &Options::default()).unwrap();
    let told = graph.diagnostics().iter().chain(ranking.diagnostics());
    let said = told.fold(error.to_string(), |said, told| format!("{said}\n{told}"));
    assert!(said.contains("`approx`") && said.contains("`weighted`") && !said.contains("--"), "{said}");
}

#[test]
fn a_file_gives_its_attributes_and_says_whether_it_has_directions() {
    let parsed = |text: &str| shatterbc::parse(text.as_bytes(), "g", &LoadOptions::default()).unwrap();
    let gml = |directed| {
        parsed(&format!(
            "graph [ directed {directed} node [ id 1 people 40 ] node [ id 2 ] edge [ source 1 target 2 ] ]"
        ))
    };
    let graph = gml(1);
    assert_eq!([0, 1, usize::MAX].map(|v| graph.attribute(v, "people")), [Some("40"), None, None]);
    assert_eq!(
        [graph, gml(0), parsed("a b\n")].map(|graph| graph.declares_directions()),
        [true, false, false]
    );
}

#[test]
fn filters_and_two_modes_are_options_of_loading() {
    let mut options = LoadOptions::default();
    options.two_mode = true;
    options.filters = vec!["month = 3".parse().unwrap()];
    let table = b"invoice,customer,month\n1,2,3\n2,2,03\n3,1,4\n";
    let graph = shatterbc::parse(table, "g.csv", &options).unwrap();
    let scores = shatterbc::analyze(&graph, &Options::default()).unwrap();
    assert_eq!((graph.vertex_count(), scores.as_slice()[graph.find("customer:2").unwrap()]), (3, 1.0));
    assert!("month".parse::<shatterbc::Filter>().is_err());
}
