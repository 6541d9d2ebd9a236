use super::*;

fn town() -> Explorer {
    Explorer::on("town.net", include_str!("../../../../assets/town.net"))
}

impl Explorer {
    fn mouse(&mut self, steps: &[(MouseEventKind, (u16, u16))]) -> &mut Self {
        let input = |&(kind, (column, row))| {
            Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
        };
        self.play(steps.iter().map(input).collect(), |app| app.jobs.are_idle())
    }

    fn cell_of(&self, vertex: usize) -> (u16, u16) {
        self.app.map.cell_of(self.app.picture().unwrap().places.points[vertex]).unwrap()
    }
}

const DOWN: MouseEventKind = MouseEventKind::Down(MouseButton::Left);
const UP: MouseEventKind = MouseEventKind::Up(MouseButton::Left);

#[test]
fn the_map_shows_scores_rounds_and_what_a_removal_changes() {
    let mut explorer = town();
    explorer.keys("4").shows("Map of the graph").shows("the file's coordinates").keys("⏎").snapshot("map");
    explorer.keys("v[[[[").shows("pieces at the start").keys("]").snapshot("map_round");
    explorer
        .keys("vx")
        .snapshot("map_change")
        .keys("v")
        .shows("Map of betweenness")
        .shows("✕")
        .keys("u")
        .hides("✕");
    explorer.keys("m").shows("Map of edge betweenness");
}

#[test]
fn a_graph_without_coordinates_is_laid_out_and_its_vertices_named() {
    Explorer::friends().keys("⏎4").shows("computed layout").shows("#1 cy").shows("東京");
}

#[test]
fn the_selection_is_shared_with_the_ranking_and_search_jumps_to_a_vertex() {
    let mut explorer = town();
    let last = explorer
        .keys("⏎j4")
        .shows("rank 2 of")
        .app
        .scored()
        .unwrap()
        .ranking
        .entries()
        .last()
        .unwrap()
        .vertex;
    let name = explorer.app.graph().unwrap().name(last).unwrap().into_owned();
    explorer.keys(&format!("/{name}⏎")).shows(&format!("▸ {name} ")).keys("++++++");
    let cell = explorer.cell_of(last);
    assert!(explorer.app.map.viewport.zoom > 3.0);
    explorer.keys("2⎋4");
    explorer.app.map.viewport =
        explorer.app.map.viewport.moved_to(explorer.app.picture().unwrap().places.points[last], [1.0; 2]);
    assert_eq!(explorer.keys("").cell_of(last), cell);
    explorer.mouse(&[(DOWN, cell), (UP, cell)]).keys("2").shows("Top 100 and one from the map");
    assert_eq!(explorer.app.selected_vertex(), Some(last as u32));
    explorer.keys("4⏎").shows("Attributes");
}

#[test]
fn keys_the_wheel_and_dragging_move_the_view() {
    let mut explorer = town();
    let leader = explorer.keys("⏎4").app.selected_vertex().unwrap() as usize;
    let (x, y) = explorer.keys("z").cell_of(leader);
    assert!(explorer.keys("l").cell_of(leader).0 < x && explorer.keys("hk").cell_of(leader).1 > y);
    let (x, y) = explorer.cell_of(leader);
    explorer.mouse(&[(DOWN, (5, 5)), (MouseEventKind::Drag(MouseButton::Left), (12, 3)), (UP, (12, 3))]);
    let (moved, zoom) = (explorer.cell_of(leader), explorer.app.map.viewport.zoom);
    assert!(moved.0.abs_diff(x + 7) <= 1 && moved.1.abs_diff(y - 2) <= 1);
    assert_eq!(explorer.app.selected_vertex(), Some(leader as u32));
    assert!(explorer.mouse(&[(MouseEventKind::ScrollUp, moved)]).app.map.viewport.zoom > zoom);
    assert_eq!(explorer.keys("0").app.map.viewport, Default::default());
}

#[test]
fn the_map_fills_in_while_the_kernel_runs() {
    let has_scores = |app: &App| app.picture().is_some_and(|picture| picture.has_leaders());
    slow_torus()
        .play(presses("⏎4"), |_| true)
        .play(vec![], has_scores)
        .shows("betweenness so far")
        .shows("running:");
}

#[test]
fn e_writes_the_map_and_the_network() {
    let (folder, mut explorer) = (tempfile::tempdir().unwrap(), town());
    explorer.keys("⏎4e").shows("town-map.svg").keys("⎋");
    for (name, content) in [("a.svg", ": betweenness</text>"), ("a.gexf", r#"title="betweenness""#)] {
        let path = folder.path().join(name);
        explorer.keys(&format!("e{}{}⏎", "⌫".repeat(30), path.display())).shows("wrote the");
        assert!(std::fs::read_to_string(path).unwrap().contains(content));
    }
}

#[test]
fn the_rounds_of_an_estimate_still_name_and_draw_their_twins() {
    let mut explorer = Explorer::on("debian.txt", include_str!("../../../../assets/debian-python.txt"));
    explorer.app.epsilon = 0.3;
    explorer.keys("PE").resize(200, 60).shows("random paths").keys("4v").shows("Map of pieces");
    explorer.keys("1f").shows("in component 1");
}
