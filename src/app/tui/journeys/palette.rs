use super::*;
use crate::app::tui::commands::{self, COMMANDS};

#[test]
fn the_palette_finds_a_command_loosely_shows_its_key_and_runs_it() {
    let mut explorer = Explorer::friends();
    assert!(explorer.keys(":drctions").line("▸ follow the edges' directions").contains(" D "));
    explorer.keys("⏎").shows("directed betweenness").keys(":by degree⏎").shows("degree, in and out");
    explorer.keys(":zzzz").shows("No command matches").keys("⏎⎋").hides("Commands");
}

#[test]
fn a_command_goes_to_its_view_or_says_what_it_needs() {
    let mut explorer = Explorer::friends();
    explorer.keys(":top k⏎2⏎").shows("Top 2").keys(":side vertex⏎").shows("[ ] s side");
    explorer.keys(":zoom in⏎").shows("Map of").keys(":as a group⏎").shows("first mark some");
    explorer.keys(":timing exp").click("run the timing").shows("odbasi");
}

#[test]
fn every_command_is_found_by_its_title_and_no_key_is_bound_twice() {
    let mut explorer = Explorer::friends();
    for (command, _) in commands::documented() {
        explorer.play(presses(":"), |_| true).play(vec![Input::Paste(command.title.into())], |_| true);
        explorer.shows(command.title).keys("⎋");
    }
    for (at, command) in COMMANDS.iter().enumerate() {
        let rivals = COMMANDS[..at].iter().filter(|earlier| earlier.scope == command.scope);
        assert!(rivals.flat_map(|rival| rival.keys).all(|key| !command.keys.contains(key)), "{command:?}");
    }
}

#[test]
fn letters_toggle_reductions_only_in_the_reduce_view() {
    let mut explorer = Explorer::friends();
    let before = explorer.app.options().reductions;
    explorer.keys("3odbasice4dsic2dsicx").shows("Without cy");
    assert!(explorer.exported("without.csv").starts_with("rank,vertex,score"));
    assert_eq!(explorer.app.options().reductions, before);
}
