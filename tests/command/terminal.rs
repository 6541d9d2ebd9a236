//! The explorer on a real pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::common::{BINARY, DEBIAN, Folder, SAMPLE, SLOWLY};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use vt100::{Color, MouseProtocolMode, Screen};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Session {
    child: Box<dyn Child + Send + Sync>,
    terminal: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    raw: Vec<u8>,
    modes_before: String,
}

impl Session {
    fn start(args: &[&str], no_color: &str) -> Self {
        Self::of(BINARY, args, no_color)
    }

    fn of(program: &str, args: &[&str], no_color: &str) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() }).unwrap();
        let modes_before = format!("{:?}", pair.master.get_termios());
        let mut command = CommandBuilder::new(program);
        command.args(args);
        command.env("NO_COLOR", no_color);
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();
        // The terminal is read only while a test looks at it.
        let (sender, output) = mpsc::sync_channel(0);
        let mut reader = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..count].to_vec());
            }
        });
        let (keyboard, parser) = (pair.master.take_writer().unwrap(), vt100::Parser::default());
        Self { child, terminal: pair.master, keyboard, output, parser, raw: Vec::new(), modes_before }
    }

    #[track_caller]
    fn until(&mut self, wanted: impl Fn(&Screen) -> bool) -> &mut Self {
        while !wanted(self.parser.screen()) {
            let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
                panic!("stuck at:\n{}", self.parser.screen().contents())
            };
            self.parser.process(&chunk);
            self.raw.extend(chunk);
        }
        self
    }

    #[track_caller]
    fn see(&mut self, text: &str) -> &mut Self {
        self.until(|screen| screen.contents().contains(text))
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn resize(&mut self, rows: u16, cols: u16) -> &mut Self {
        self.parser.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.terminal.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    fn signal(&mut self, name: &str) -> &mut Self {
        crate::common::signal(name, self.child.process_id().unwrap());
        self
    }

    #[track_caller]
    fn ends_restored(&mut self, code: u32) {
        self.until(is_restored);
        assert_eq!(self.child.wait().unwrap().exit_code(), code);
        assert_eq!(format!("{:?}", self.terminal.get_termios()), self.modes_before);
    }
}

fn is_restored(screen: &Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && !screen.bracketed_paste()
        && screen.mouse_protocol_mode() == MouseProtocolMode::None
}

#[test]
fn start_run_search_copy_resize_and_quit() {
    let mut session = Session::start(&[DEBIAN], "");
    session
        .see("less work")
        .press("\r")
        .see("Top 100")
        .press("\x1b[200~numpy\x1b[201~")
        .see("matches for “numpy”");
    session.until(|screen| screen.rows(0, 80).any(|row| row.contains('▸') && row.contains(" numpy ")));
    session.press("\ry").see("copied").press("j").until(|screen| !screen.contents().contains("copied"));
    assert!(session.raw.windows(7).any(|bytes| bytes == b"\x1b]52;c;"));
    session.resize(60, 200).see("Neighbourhood").press("q").ends_restored(0);
}

/// Rust aborts where an allocation fails. A large screen fills the unread terminal, so that comes in mid-write.
#[test]
fn running_out_of_memory_gives_the_terminal_back() {
    let mut session = Session::start(&[SAMPLE], "");
    session.see("less work").resize(200, 2000);
    std::thread::sleep(Duration::from_millis(700));
    session.signal("ABRT").see("the memory ran out").ends_restored(1);
}

#[test]
fn without_colour_the_selection_is_reversed_and_marked() {
    has_no_colour(Session::start(&[SAMPLE], "1"));
    has_no_colour(Session::of("env", &["TERM=vt100", BINARY, SAMPLE], ""));
}

#[test]
fn a_dumb_terminal_gets_the_table() {
    let mut session = Session::of("env", &["TERM=dumb", BINARY, SAMPLE], "");
    session.see("rank").ends_restored(0);
    assert!(!session.raw.contains(&0x1b));
}

#[test]
fn the_rounds_play_out_by_themselves() {
    Session::start(&[SAMPLE], "").see("space skip").see("space replay").press("q").ends_restored(0);
}

fn has_no_colour(mut session: Session) {
    session.see("ran in").press("\r").see("All 33").see("▸");
    session.press("j").until(|screen| {
        screen.cell(4, 1).unwrap().contents() == "▸" && screen.cell(4, 12).unwrap().inverse()
    });
    let screen = session.parser.screen();
    assert!(!screen.cell(3, 12).unwrap().inverse());
    let mut cells = (0..24).flat_map(|row| (0..80).map(move |column| screen.cell(row, column).unwrap()));
    assert!(cells.all(|cell| cell.fgcolor() == Color::Default && cell.bgcolor() == Color::Default));
    session.press("q").ends_restored(0);
}

#[test]
fn the_terminal_is_restored_on_interrupt_termination_and_error() {
    Session::start(&[SAMPLE], "").see("Rounds").press("\x03").ends_restored(130);
    Session::start(&[SAMPLE], "").see("Rounds").signal("TERM").ends_restored(130);
    let folder = Folder::new().with("bad.txt", "a b\nc\n");
    Session::start(&[folder.path("bad.txt").to_str().unwrap()], "")
        .see("The file is refused")
        .press("q")
        .see("error:")
        .ends_restored(1);
}

#[test]
fn suspending_gives_the_terminal_back_until_resumed() {
    let mut session = Session::start(&[SAMPLE], "");
    session.see("Rounds").press("\x1a").until(is_restored);
    // The stop comes just after the restore, so one wake-up could arrive too early.
    let pid = session.child.process_id().unwrap();
    let waker = format!("while kill -CONT {pid} 2>/dev/null; do sleep 0.05; done");
    let mut waker = std::process::Command::new("sh").args(["-c", &waker]).spawn().unwrap();
    session.see("Rounds").press("q").ends_restored(0);
    waker.wait().unwrap();
}

#[test]
fn suspending_also_stops_a_script_that_started_the_explorer() {
    // With `set -m` the outer shell controls jobs, as an interactive one does.
    let script = r#"set -m; sh -c '"$0" "$1"; echo script ended' "$0" "$1"; echo "prompt $?"; read go; fg"#;
    let mut session = Session::of("bash", &["-c", script, BINARY, SAMPLE], "");
    session
        .see("Rounds")
        .press("\x1a")
        .see("prompt 14")
        .press("\r")
        .see("Rounds")
        .press("q")
        .see("script ended");
}

#[test]
fn batch_mode_draws_a_bar_and_ctrl_c_ends_the_shells_loop_too() {
    let folder = Folder::new().with("grid.txt", crate::common::grid(400));
    let (grid, saved) = (folder.path("grid.txt"), folder.path("saved"));
    for more in [&[][..], &["--checkpoint", saved.to_str().unwrap()]] {
        let script = r#""$0" "$@"; echo the loop went on"#;
        let args = [&["-c", script, BINARY, grid.to_str().unwrap(), "--batch"][..], &SLOWLY, more].concat();
        let mut session = Session::of("bash", &args, "");
        assert_eq!(session.see("░").press("\x03").child.wait().unwrap().signal(), Some("Interrupt"));
    }
    assert!(saved.exists());
}

#[test]
fn quitting_in_mid_run_saves_the_checkpoint_and_the_next_session_resumes() {
    let folder = Folder::new().with("grid.txt", crate::common::grid(250));
    let [graph, saved] = ["grid.txt", "saved"].map(|name| folder.path(name).display().to_string());
    let start = || Session::start(&[&[&graph, "--checkpoint", &saved][..], &SLOWLY].concat(), "");
    start().see("Enter").press("\r").see("█").press("q").ends_restored(0);
    start().see("Enter").press("\r").see("resuming from").signal("TERM").ends_restored(130);
}
