use super::*;

pub fn town() -> Explorer {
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
    explorer.keys("4").shows("the file's coordinates").snapshot("map");
    explorer.keys("v[[[[[[").shows("pieces at the start").keys("]").snapshot("map_round");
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
    Explorer::friends().keys("⏎4").shows("computed layout").shows("cy (1st)").shows("東京");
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
    explorer.mouse(&[(DOWN, cell), (UP, cell)]).keys("2").shows("Top 100 and the selection");
    assert_eq!(explorer.app.selected_item(), Some(last as u32));
    explorer.keys("4⏎").shows("Attributes");
}

#[test]
fn keys_the_wheel_and_dragging_move_the_view() {
    let mut explorer = town();
    let leader = explorer.keys("⏎4").app.selected_item().unwrap() as usize;
    let (x, y) = explorer.keys("z").cell_of(leader);
    assert!(explorer.keys("l").cell_of(leader).0 < x && explorer.keys("hk").cell_of(leader).1 > y);
    let (x, y) = explorer.cell_of(leader);
    explorer.mouse(&[(DOWN, (5, 5)), (MouseEventKind::Drag(MouseButton::Left), (12, 3)), (UP, (12, 3))]);
    let (moved, zoom) = (explorer.cell_of(leader), explorer.app.map.viewport.zoom);
    assert!(moved.0.abs_diff(x + 7) <= 1 && moved.1.abs_diff(y - 2) <= 1);
    assert_eq!(explorer.app.selected_item(), Some(leader as u32));
    assert!(explorer.mouse(&[(MouseEventKind::ScrollUp, moved)]).app.map.viewport.zoom > zoom);
    assert_eq!(explorer.keys("0").app.map.viewport, Default::default());
}

#[test]
fn a_long_run_shows_only_the_leaders_that_a_sample_makes_sure_of() {
    // The torus's vertices are nearly alike, and the hub is on most paths.
    let spokes = (0..90_000).step_by(47).map(|v| format!("hub {v}\n"));
    let mut explorer = slow_torus_with(&spokes.collect::<String>());
    let knows_hub = |app: &App| {
        let first = app.run.estimate().map(|own| (own.leaders[0].1, own.intervals[0]));
        app.jobs.are_idle() || first.is_some_and(|(score, interval)| interval.error_of(score) < 0.3 * score)
    };
    explorer
        .resize(110, 40)
        .play(presses("⏎"), |_| true)
        .play(vec![], knows_hub)
        .shows("Leaders by a sample");
    assert_eq!(explorer.text().matches('≈').count(), 1);
    assert!(explorer.line("≈").contains(" hub "));
    let has_scores = |app: &App| app.picture().is_some_and(|picture| picture.subject.is_of_scores());
    explorer.play(presses("4"), |_| true).play(vec![], has_scores).shows("estimated betweenness so far");
}

#[test]
fn e_writes_the_map_and_the_network() {
    let mut explorer = town();
    explorer.keys("⏎4e").shows("town-map.svg").keys("⎋");
    assert!(explorer.exported("a.svg").contains(": betweenness</text>"));
    let network = explorer.exported("a.gexf");
    assert!(network.contains(r#"title="betweenness""#) && network.contains(r#"title="degree""#));
}

#[test]
fn the_rounds_of_an_estimate_name_and_draw_their_pieces() {
    let debian = super::file("debian.txt", include_str!("../../../../assets/debian-python.txt"));
    let mut explorer =
        Explorer::start(debian, crate::Options { approx: Some(0.3), ..Default::default() }, Vec::new());
    explorer.wait(10.0).keys("1").resize(200, 60).shows(" pairs, ").keys("4v").shows("Map of pieces");
    explorer.keys("1f").shows("in component 1");
}

#[test]
fn f_shows_the_component_on_the_map() {
    Explorer::friends()
        .keys("4")
        .shows("adam")
        .keys("f")
        .shows("in the component of cy")
        .hides("adam")
        .keys("⎋")
        .shows("adam");
}

#[test]
fn labels_go_in_rank_order_and_a_small_world_shows_its_backbone() {
    let mut explorer = Explorer::on("debian.txt", include_str!("../../../../assets/debian-python.txt"));
    for (width, height) in [(80, 24), (120, 36), (200, 60)] {
        let text = explorer.resize(width, height).keys("4").text();
        let ordinals = text
            .split('(')
            .filter_map(|rest| rest.split_once(')')?.0.trim_end_matches(char::is_alphabetic).parse().ok());
        let mut ranks: Vec<usize> = ordinals.collect();
        ranks.sort_unstable();
        assert!(ranks.len() >= 5 && ranks.iter().copied().eq(1..=ranks.len()), "{text}");
    }
    explorer.shows("leaders and their backbone");
}

#[test]
fn a_long_layout_shows_its_progress() {
    slow_torus()
        .play(presses("4"), |_| true)
        .play(vec![], |app| app.map.placed > 0.0)
        .shows("Placing the vertices… ")
        .hides(" 0%");
}
