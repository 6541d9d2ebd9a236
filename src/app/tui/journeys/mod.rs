//! Keys played through the real loop, and the screens that they lead to.

mod edges;
mod estimate;
mod many;
mod map;
mod opening;
mod palette;
mod plot;
mod reading;
mod what_if;

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{Event as Input, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use unicode_width::UnicodeWidthStr;

use super::event::Event;
use super::jobs::Task;
use super::state::{App, Effect, Overlay};
use super::{Launch, interact};
use crate::input::Source;
use crate::{LoadOptions, Measure, Options};

/// Two triangles joined through `bridge`, twins on `ada`, and a separate pair.
const FRIENDS: &str = "ada bob\nbob cy\ncy ada\ncy bridge\nbridge dee\ndee eve\neve flo\nflo dee\n\
                       ada twin1\nbob twin1\nada twin2\nbob twin2\nflo 東京\nad adam\n";

fn file(name: &'static str, text: impl Into<String>) -> Option<Source> {
    Some(Source::BuiltIn { name, bytes: text.into().leak().as_bytes() })
}

struct Explorer {
    app: App,
    screen: Terminal<TestBackend>,
    news: Receiver<Event<App>>,
    effects: Vec<Effect>,
}

impl Explorer {
    fn launch(source: Option<Source>) -> Self {
        Self::launch_with(source, Vec::new())
    }

    /// Once the rounds have played out.
    fn launch_with(source: Option<Source>, further_measures: Vec<Measure>) -> Self {
        let mut explorer = Self::start(source, Options::default(), further_measures);
        explorer.wait(10.0);
        explorer
    }

    /// No time passes unless a test lets it.
    fn start(source: Option<Source>, options: Options, further_measures: Vec<Measure>) -> Self {
        let mut explorer = Self::unsettled(source, options, further_measures);
        explorer.keys("");
        explorer
    }

    /// With its first jobs still running.
    fn unsettled(source: Option<Source>, options: Options, further_measures: Vec<Measure>) -> Self {
        Self::launched(Launch { further_measures, ..Self::usual_launch(source, options) })
    }

    fn usual_launch(source: Option<Source>, options: Options) -> Launch {
        let has_reductions = !options.reductions.is_automatic();
        let options = Options { threads: NonZeroUsize::new(1), ..options };
        let load = LoadOptions { extras: crate::input::Extras::All, ..Default::default() };
        let (further_measures, named, several, against) = Default::default();
        Launch {
            source,
            several,
            against,
            load,
            options,
            has_reductions,
            further_measures,
            named,
            follow_up: None,
            top: None,
        }
    }

    fn launched(launch: Launch) -> Self {
        let (sender, news) = mpsc::channel();
        let app = App::new(launch, sender);
        Self { app, screen: Terminal::new(TestBackend::new(80, 24)).unwrap(), news, effects: Vec::new() }
    }

    fn on(name: &'static str, text: impl Into<String>) -> Self {
        Self::launch(file(name, text))
    }

    fn sample() -> Self {
        Self::on("sample.mtx", include_str!("../../../../assets/sample.mtx"))
    }

    fn friends() -> Self {
        Self::on("friends.txt", FRIENDS)
    }

    /// Gives each input once `ready`, and returns when `ready` after the last.
    fn play(&mut self, inputs: Vec<Input>, ready: impl Fn(&App) -> bool) -> &mut Self {
        let mut inputs = inputs.into_iter();
        let mut next = |app: &App| match ready(app) {
            true => inputs.next().map(|input| vec![Event::Input(input)]),
            false => Some(vec![self.news.recv().unwrap()]),
        };
        while let Some(effect) = interact(&mut self.screen, &mut self.app, true, &mut next).unwrap() {
            self.effects.push(effect);
        }
        self
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        // A paused run never ends.
        self.play(presses(keys), |app| app.jobs.are_idle() || app.run.is_paused)
    }

    fn wait(&mut self, seconds: f64) -> &mut Self {
        self.app.handle(Event::Elapsed(Duration::from_secs_f64(seconds)), &[]);
        self.keys("")
    }

    /// The first line of the screen that holds `text`.
    #[track_caller]
    fn line(&mut self, text: &str) -> String {
        self.shows(text).text().lines().find(|line| line.contains(text)).unwrap().to_owned()
    }

    /// The file that `e` writes.
    fn exported(&mut self, name: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        self.keys(&format!("e{}{}⏎", "⌫".repeat(40), path.display())).shows("wrote");
        std::fs::read_to_string(path).unwrap()
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.text();
        let (row, before) = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((row, &line[..line.find(text)?])))
            .unwrap();
        let (kind, modifiers) = (MouseEventKind::Down(MouseButton::Left), KeyModifiers::NONE);
        let click = MouseEvent { kind, column: before.width() as u16, row: row as u16, modifiers };
        self.play(vec![Input::Mouse(click)], |app| app.jobs.are_idle())
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.screen.backend_mut().resize(width, height);
        self.keys("")
    }

    fn text(&self) -> String {
        let buffer = self.screen.backend().buffer();
        let lines = buffer.content.chunks(buffer.area.width.into()).map(|cells| {
            let mut line = String::new();
            for (x, cell) in cells.iter().enumerate() {
                line += if line.width() == x { cell.symbol() } else { "" };
            }
            line.trim_end().to_owned()
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "`{text}` is not on the screen:\n{}", self.text());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.text().contains(text), "`{text}` is on the screen:\n{}", self.text());
        self
    }

    /// Times and the instruction set vary, and the rules around them with their width.
    fn snapshot(&mut self, name: &str) -> &mut Self {
        // The test backend keeps what a wide character has covered.
        self.screen.clear().unwrap();
        self.play(Vec::new(), |_| true);
        let filters = vec![
            (r"<?[\d.]+ m?s\b( in all)?", "TIME"),
            ("AVX-512|AVX2|NEON|portable", "ISA"),
            (r"─+ (TIME|1 thread)", "─ $1"),
        ];
        insta::with_settings!({filters => filters, prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(name, self.text());
        });
        self
    }

    fn names(&self) -> Vec<String> {
        let (graph, ranking) = (self.app.graph().unwrap(), &self.app.scored().unwrap().ranking);
        self.app
            .table
            .rows
            .iter()
            .map(|&place| graph.labels.get(ranking.entry(place as usize).vertex).into())
            .collect()
    }
}

/// ⏎ is Enter, ⎋ Esc, ⇥ Tab and ⌫ Backspace.
fn presses(keys: &str) -> Vec<Input> {
    let code = |key| match key {
        '⏎' => KeyCode::Enter,
        '⎋' => KeyCode::Esc,
        '⇥' => KeyCode::Tab,
        '⌫' => KeyCode::Backspace,
        letter => KeyCode::Char(letter),
    };
    keys.chars().map(|key| Input::Key(code(key).into())).collect()
}

#[test]
fn rounds_can_be_toggled_and_stepped_through() {
    let mut explorer = Explorer::sample();
    explorer.keys("oo").snapshot("reduce").keys("hhhhhh").shows("at the start").shows("47 edges");
    explorer.keys("l").shows("after round 1").keys("dbasi").shows("no work saved");
    assert_eq!(explorer.app.options().reductions.to_string(), "o");
    explorer.keys("A").shows("each where it pays");
}

#[test]
fn enter_opens_the_ranking_and_scores_outlive_a_toggle() {
    let mut explorer = Explorer::friends();
    explorer
        .keys("⏎j")
        .snapshot("ranking")
        .keys("1d2")
        .shows("bridge")
        .shows("20.00")
        .keys("nn")
        .shows("0.363636");
}

#[test]
fn search_puts_the_exact_name_first_and_keeps_true_ranks() {
    let mut explorer = Explorer::friends();
    assert_eq!(explorer.keys("⏎/ad").names(), ["ad", "ada", "adam"]);
    explorer.snapshot("search").keys("q").shows("No name matches").keys("⎋").shows("All 12");
    assert!(explorer.effects.is_empty());
    assert_eq!(
        explorer.play(vec![Input::Paste("tn2\n".into())], |app| app.jobs.are_idle()).names(),
        ["twin2"]
    );
}

#[test]
fn keys_typed_ahead_wait_for_the_search() {
    Explorer::friends().keys("⏎").play(presses("/flo⏎⏎"), |_| true).keys("").shows("─ flo ─");
}

#[test]
fn rows_can_be_limited_sorted_and_filtered() {
    let mut explorer = Explorer::friends();
    assert_eq!(explorer.keys("⏎t3⏎").names(), ["cy", "bridge", "dee"]);
    assert_eq!(explorer.keys("l").names(), ["bridge", "cy", "dee"]);
    assert_eq!(explorer.keys("r").names(), ["dee", "cy", "bridge"]);
    assert_eq!(explorer.keys("+++").click("degree").names()[..2], ["ada", "bob"]);
    assert_eq!(explorer.keys("/adam⏎f⎋").names(), ["ad", "adam"]);
    assert_eq!(explorer.keys("⎋").names().len(), 12);
    let mut sample = Explorer::sample();
    assert_eq!(sample.keys("oojf").shows("component 2").names().len(), 7);
}

#[test]
fn the_inspector_explains_a_vertex_and_walks_there_and_back() {
    let mut explorer = Explorer::friends();
    explorer.keys("⏎⏎").snapshot("inspect").keys("⏎").shows("by way of cy").shows("Cuts off 4 vertices");
    explorer.keys("h").hides("by way of").keys("⎋/twin1⏎⏎");
    explorer.shows("1 twin, with the same neighbours: twin2").shows("Dropped in round 1 as a side vertex");
}

/// The plain kernel is never made faster, so a run on this is still going when the next key comes.
fn slow_torus() -> Explorer {
    slow_torus_with("")
}

fn slow_torus_with(further_edges: &str) -> Explorer {
    let side = 300;
    let edges =
        (0..side * side).flat_map(|v| [(v, (v + 1) % (side * side)), (v, (v + side) % (side * side))]);
    let torus =
        file("torus.txt", edges.map(|(u, v)| format!("{u} {v}\n")).collect::<String>() + further_edges);
    Explorer::start(torus, Options { kernel: crate::Kernel::Plain, ..Options::default() }, Vec::new())
}

#[test]
fn a_group_is_not_scored_while_it_is_paused() {
    let mut explorer = slow_torus();
    explorer.app.marks.vertices = vec![0, 7];
    explorer.play(presses("Bp"), |_| true);
    assert_eq!(explorer.app.jobs.paused(), [Task::Group]);
    assert_eq!(explorer.play(presses("p"), |_| true).app.jobs.paused(), []);
}

#[test]
fn a_run_can_be_paused_resumed_and_cancelled() {
    let mut explorer = slow_torus();
    let has_begun = |app: &App| app.run.progress.as_ref().is_some_and(|progress| progress.fraction > 0.0);
    explorer.play(presses("⏎"), |_| true).play(presses("p"), has_begun).shows("paused").shows("p resume");
    let paused_at = explorer.app.run.progress.as_ref().unwrap().fraction;
    let moves_on = |app: &App| app.run.progress.as_ref().unwrap().fraction > paused_at;
    explorer.play(presses("p"), |_| true).play(vec![], moves_on).hides("paused");
    assert!(explorer.play(presses("⎋"), |_| true).shows("cancelled").app.jobs.are_idle());
}

#[test]
fn slight_rounds_share_a_row_and_the_start_stays_in_sight() {
    // A strip of triangles loses only its ends in each round.
    let strip = (0..2000).map(|v| format!("{v} {}\n{v} {}\n", v + 1, v + 2)).collect::<String>();
    let options = Options { reductions: "s".parse().unwrap(), ..Options::default() };
    let mut explorer = Explorer::start(file("strip.txt", strip), options, Vec::new());
    let last = explorer.wait(10.0).app.reduce.rounds.len() - 1;
    explorer.shows("  start").shows(&format!("▸ 1–{last}")).keys("h").shows(&format!("▸ 1–{}", last - 1));
}

#[test]
fn the_comparison_fills_a_bar_for_each_combination() {
    let mut explorer = Explorer::sample();
    explorer.keys("3").shows("The paper's experiment").keys("⏎").shows("odbasi").shows("1.0×");
    assert_eq!(
        explorer.app.compare.trials.iter().map(|trial| trial.edges_left).take(4).collect::<Vec<_>>(),
        [47, 47, 43, 42]
    );
}

#[test]
fn export_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.csv");
    let ask = format!("e{}{}⏎", "⌫".repeat(30), path.display());
    let mut explorer = Explorer::friends();
    explorer
        .keys("⏎t1⏎")
        .keys(&ask)
        .shows("wrote 12 rows")
        .keys("/twin⏎")
        .keys(&ask)
        .shows("Overwrite")
        .keys("n⎋");
    assert_eq!(std::fs::read_to_string(&path).unwrap().lines().count(), 13);
    explorer.keys(&ask).keys("y");
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        "rank,vertex,score,degree,reduced_as,bottleneck\n8,twin1,0.0,2,side,false\n9,twin2,0.0,2,side,false\n"
    );
    explorer.keys("e⇥⇥").shows("friends-matches.json").keys("x⏎").shows("end the name in");
}

#[test]
fn y_copies_the_row() {
    assert!(
        matches!(&Explorer::friends().keys("⏎jy").effects[..], [Effect::Copy(row)] if row == "2\tbridge\t20.0")
    );
}

#[test]
fn the_mouse_toggles_selects_and_opens() {
    let mut explorer = Explorer::friends();
    explorer
        .click("bridges")
        .shows("[ ] b")
        .click("enter ranking")
        .click("flo")
        .click("flo")
        .shows("─ flo ─");
    explorer.click("3 Timing").shows("A timing experiment").shows("The paper's experiment");
}

#[test]
fn without_a_graph_the_picker_offers_the_samples_and_survives_a_bad_file() {
    let mut explorer = Explorer::launch(None);
    explorer.shows("built-in sample").keys("LICENSE-MIT").hides("built-in").keys(&"⌫".repeat(11));
    explorer
        .keys("Cargo.lock⏎")
        .shows("Cargo.lock: line")
        .keys("⎋")
        .keys(&"⌫".repeat(10))
        .keys("sampmtx⏎")
        .shows("33 vertices");
}

#[test]
fn help_and_notices_open_over_the_view() {
    let mut explorer = Explorer::on("loops.txt", "a a\na \u{1b}[31mb\n");
    explorer
        .shows("directions are ignored")
        .keys("!")
        .shows("dropped 1 loop")
        .keys("⎋⏎")
        .shows("\\u{1b}[31mb");
    explorer.keys("?").snapshot("help").keys("G").shows("run the timing experiment");
}

#[test]
fn only_a_warning_looks_like_one_and_notes_give_way_to_it() {
    let mut explorer = Explorer::on("ties.csv", "source,target,score\na,b,0.9\nb,c,0.8\nc,d,0.3\n");
    let is_red = |explorer: &Explorer| {
        explorer.screen.backend().buffer()[(1, 22)].fg == super::panes::theme::PROBLEM.fg.unwrap()
    };
    assert!(!is_red(explorer.resize(200, 24).shows("read as")));
    assert!(is_red(explorer.keys("w2").shows("warning: ").hides("read as")));
}

#[test]
fn a_large_screen_is_used_and_a_tiny_one_declined() {
    let mut explorer = Explorer::sample();
    explorer.resize(200, 60).shows("Map of pieces").keys("⏎").shows("Neighbourhood");
    explorer.resize(30, 8).shows("a little too");
}

#[test]
fn no_keys_at_any_size_panic_and_the_way_out_stays_on_screen() {
    let keys: Vec<char> =
        "⏎⏎⏎⎋⎋⇥⌫odbasiceA12344444/!?hjklgGrt+-nfxxXCLuyp0東[]vzJFPmmm  ::bD".chars().collect();
    let graphs = [
        ("f.txt", FRIENDS),
        ("one.txt", "a a\n"),
        ("none.mtx", "%%MatrixMarket matrix coordinate pattern general\n0 0 0\n"),
    ];
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (name, text) = graphs[(seed as usize % 5).saturating_sub(2)];
        let mut explorer = Explorer::on(name, text);
        for _ in 0..25 {
            let burst: String = (0..4).map(|_| keys[rng.usize(..keys.len())]).collect();
            explorer.resize(rng.u16(1..220), rng.u16(1..70));
            for key in presses(&burst) {
                // An export would otherwise land in the working folder.
                if let Overlay::Export(name) = &mut explorer.app.overlay {
                    *name = folder.path().join(&name).display().to_string();
                }
                explorer.play(vec![key], |_| true);
            }
            explorer.wait(rng.f64());
        }
        explorer.resize(80, 24).keys("⎋⎋⎋").shows("q quit");
    }
}

#[test]
fn the_measure_changes_without_reloading_and_barred_reductions_say_why() {
    let mut explorer = Explorer::on("roads.txt", "a b 1\nb c 2\na c 5\nc d 1\n");
    assert_eq!(explorer.keys("⏎w").shows("betweenness by length").names()[..2], ["b", "c"]);
    explorer
        .keys("1")
        .shows("off: with lengths")
        .keys("s")
        .shows("side stays off")
        .keys("2w")
        .shows("by strength");
    explorer.keys("wDm").shows("directed edge-betweenness").shows("4 arcs").shows("c → d");
    explorer
        .keys("m")
        .shows("directed closeness")
        .keys("E")
        .shows("estimates only")
        .keys("m1")
        .shows("1/distance");
    Explorer::friends().keys("w").shows("has no weights");
}

#[test]
fn marked_vertices_are_scored_as_a_group() {
    // Four outsiders lie on each side of cy and bridge.
    Explorer::friends()
        .keys("⏎ j ")
        .shows("◆ 1 shortest path from cy to bridge")
        .keys("B")
        .shows("group betweenness 16.00")
        .keys("⎋")
        .hides("◆");
}

#[test]
fn marked_vertices_become_sources_or_targets_and_outlive_a_removal() {
    let mut explorer = Explorer::on("path.txt", "a b\nb c\nc d\nd e\n");
    explorer.keys("⏎S").shows("first mark some").keys("/e⏎ ⎋S").shows("betweenness from 1 source").hides("◆");
    assert_eq!(explorer.names()[..3], ["d", "c", "b"]);
    explorer.keys("/b⏎x⏎").shows("without b").shows("from 1 source");
    assert_eq!(explorer.app.scored().unwrap().ranking.as_slice(), [0.0, 0.0, 0.0, 0.5, 0.0]);
    explorer.keys("u/e⏎ ⎋T").shows("to 1 target");
    // Closeness and harmonic centrality have no targets.
    assert_eq!(explorer.keys("mmm").app.options().measure, Measure::Betweenness);
    assert_eq!(explorer.keys("ST").hides("source").hides("target").names()[0], "c");
}

#[test]
fn keys_set_the_radius_the_ends_and_the_way_round() {
    let mut explorer = Explorer::on("path.txt", "a b\nb c\nc d\nd e\n");
    explorer.keys("⏎Rx⏎").shows("type a distance").keys("⌫2⏎").shows("betweenness within 2");
    assert_eq!(explorer.app.scored().unwrap().ranking.as_slice(), [0.0, 1.0, 1.0, 1.0, 0.0]);
    explorer.keys("1").shows("off: it would lose track of how far").keys("2R⌫⏎").hides("within");
    explorer.keys("N").shows("with ends").keys("NmmmV").shows("reversed harmonic");
    assert_eq!(explorer.names()[0], "a");
}

#[test]
fn measures_stay_as_columns_that_sort_and_come_back_at_once() {
    let source = Source::BuiltIn { name: "friends.txt", bytes: FRIENDS.as_bytes() };
    let mut explorer = Explorer::launch_with(Some(source), vec![Measure::Harmonic]);
    explorer.keys("⏎").shows("harmonic").keys("mm").snapshot("columns");
    // ada and bob have the most neighbours, and bridge is nearest to all.
    assert_eq!(explorer.keys("t2⏎").click("harmonic").names(), ["ada", "bob"]);
    explorer.keys("⏎").shows("Attributes").shows("betweenness 6.50").keys("⎋");
    assert!(explorer.play(presses("m"), |_| true).app.scored().is_some());
    explorer.keys("D").hides("closeness");
}

#[test]
fn a_skipped_reduction_is_told_from_one_that_finds_nothing_and_p_runs_it() {
    // A ring of squares with one triangle on it, whose tip is the only side vertex.
    let ring = (0..40).flat_map(|v| [(v, (v + 2) % 40), (v, v ^ 1)]).chain([(0, 40), (1, 40)]);
    let mut explorer = Explorer::on("ring.txt", ring.map(|(u, v)| format!("{u} {v}\n")).collect::<String>());
    assert!(explorer.keys("A").line("] s side").ends_with("skipped, would not pay"));
    assert!(explorer.line("b bridges").ends_with("found none"));
    assert!(explorer.keys("P").line("] s side").ends_with("1 dropped"));
}

#[test]
fn equal_weights_do_not_bar_side_vertices() {
    let mut explorer = Explorer::on("equal.txt", "a b 2\nb c 2\na c 2\nc d 2\n");
    explorer.keys("w").shows("[x] s side").keys("s").shows("[ ] s side").hides("stays off");
}

#[test]
fn advice_names_the_key() {
    let mut explorer = Explorer::on("arcs.dot", "digraph { a -> b [weight=2]; b -> c [weight=3] }");
    explorer.keys("!").shows("to use them, press D").shows("to use them, press w").hides("--");
}

#[test]
fn ctrl_c_interrupts_with_caps_lock_on() {
    for modifiers in [KeyModifiers::CONTROL, KeyModifiers::CONTROL | KeyModifiers::SHIFT] {
        let key = Input::Key(crossterm::event::KeyEvent::new(KeyCode::Char('C'), modifiers));
        let mut explorer = Explorer::friends();
        assert!(matches!(
            explorer.play(vec![key], |_| true).effects[..],
            [Effect::Exit(Err(crate::Error::Cancelled))]
        ));
    }
}

#[test]
fn every_colour_reads_on_white_and_on_black() {
    // Relative luminance as WCAG defines it, of xterm's colour cube and grey ramp.
    let luminance = |index: u8| {
        let level = |place: u8| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)];
        let rgb: [u8; 3] = if index >= 232 { [8 + 10 * (index - 232); 3] } else { [36, 6, 1].map(level) };
        let linear =
            |value: u8| if value == 0 { 0.0 } else { ((f64::from(value) / 255.0 + 0.055) / 1.055).powf(2.4) };
        0.2126 * linear(rgb[0]) + 0.7152 * linear(rgb[1]) + 0.0722 * linear(rgb[2])
    };
    let (mut explorer, mut seen) = (map::town(), std::collections::BTreeSet::new());
    for keys in ["", "h", "⏎", "4", "x", "2"] {
        for cell in &explorer.resize(200, 60).keys(keys).screen.backend().buffer().content {
            if let ratatui::style::Color::Indexed(index) = cell.fg {
                seen.insert(index);
            }
        }
    }
    assert!(seen.len() > 10, "{seen:?}");
    for index in seen {
        let own = luminance(index) + 0.05;
        assert!(1.05 / own >= 3.0 && own / 0.05 >= 3.0, "colour {index}");
    }
}
