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

#[test]
fn streets_are_ranked_by_their_turns_and_a_loop_is_removed_by_itself() {
    let lines = "name,WKT\nWest Way,\"LINESTRING (1000 1000, 1300 1000)\"\nHigh Street,\"LINESTRING (1300 1000, 1700 1000)\"\n\
        Crescent,\"LINESTRING (1300 1000, 1500 1200, 1700 1000)\"\nEast Way,\"LINESTRING (1700 1000, 2000 1000)\"\n\
        Close,\"LINESTRING (1700 1000, 1800 900, 1600 900, 1700 1000)\"\n";
    let mut explorer = Explorer::on("town.csv", lines);
    explorer
        .keys("<")
        .shows("5 streets, ran in")
        .keys("2")
        .shows("angular choice")
        .shows("nach")
        .shows("Crescent");
    assert!(explorer.line("▸").contains("High Street"));
    explorer.keys("⏎").shows("reach 4").shows("holds together without it").hides("Why").keys("⎋");
    assert!(
        explorer
            .exported("a.csv")
            .starts_with("rank,source,target,score,name,reach,depth,nach,nain\n1,2,3,2.0,High Street,4,")
    );
    explorer
        .keys("4")
        .shows("angular choice")
        .keys("2/Close⏎x")
        .shows("without Close")
        .keys("⏎")
        .shows("All 4")
        .shows("East Way");
    explorer.keys("u<").shows("edge-betweenness by length");
    streets().keys("<").shows("not read from a layer of lines");
}
