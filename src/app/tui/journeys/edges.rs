use super::*;

/// Two triangles of streets and a bridge between them. One street has no name.
pub fn streets() -> Explorer {
    let table = "source,target,name,lanes\n1,2,Quai Nord,1\n2,3,Rue Haute,1\n3,1,Rue Basse,2\n3,4,Pont Neuf,4\n\
                 4,5,Quai Sud,1\n5,6,,1\n6,4,Rue Verte,1\n";
    let mut explorer = Explorer::on("streets.csv", table);
    explorer.keys(":the edges by⏎2");
    explorer
}

#[test]
fn edges_go_by_their_names_in_the_ranking_the_search_the_map_and_the_exports() {
    let mut explorer = streets();
    assert!(explorer.line("Pont Neuf").contains("3 – 4"));
    explorer.shows("5 – 6").keys("4").shows("Pont Neuf (1st)");
    assert!(explorer.exported("map.svg").contains(">Pont Neuf (1st)<"));
    assert!(
        explorer
            .keys("2")
            .exported("a.csv")
            .starts_with("rank,source,target,score,name\n1,3,4,9.0,Pont Neuf\n")
    );
    explorer.keys("/quai").shows("2 matches").keys("⎋/3 – 4").shows("Pont Neuf").hides("Quai");
}

#[test]
fn an_edge_is_inspected_and_walked_from() {
    let mut explorer = streets();
    explorer.keys("⏎").shows("A bridge: nothing else joins 3 vertices to the other 3").shows("lanes 4");
    explorer
        .shows("4 edges at its ends")
        .keys("⏎")
        .shows("by way of Pont Neuf")
        .shows("holds together without it");
}
