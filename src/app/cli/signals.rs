//! Ctrl-C, SIGTERM and SIGHUP in batch mode, and the signals that limits raise.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level;

use crate::Control;

const INTERRUPTED: i32 = 130;

/// Whether the terminal sent a SIGINT, as it does for Ctrl-C, and no process did.
static IS_FROM_TERMINAL: AtomicBool = AtomicBool::new(false);

/// What a signal does.
#[derive(Clone, Copy, Default)]
pub enum Response {
    #[default]
    Exit,
    /// The work ends by itself, so it must be short or cancellable.
    Cancel,
    /// An estimate ends with the samples that it has. A second signal exits.
    WrapUp,
}

/// A signal ends the process at once, except while there is something to save or to clear up.
#[derive(Clone, Default)]
pub struct Signals {
    response: Arc<Mutex<Response>>,
    is_raised: Arc<AtomicBool>,
}

impl Signals {
    /// A signal that is held back steers `control`.
    pub fn catch(control: &Control) -> io::Result<Self> {
        let (signals, control) = (Self::default(), control.clone());
        let Self { response, is_raised } = signals.clone();
        on_signal(move || {
            let is_repeat = is_raised.swap(true, SeqCst);
            match *response.lock().unwrap_or_else(PoisonError::into_inner) {
                Response::Cancel => control.cancel(),
                Response::WrapUp if !is_repeat => control.wrap_up(),
                Response::WrapUp | Response::Exit => end_interrupted(),
            }
        })?;
        Ok(signals)
    }

    pub fn respond(&self, response: Response) {
        *self.response.lock().unwrap_or_else(PoisonError::into_inner) = response;
    }

    /// Does some `work`, during which a signal gets this `response`.
    pub fn meeting<T>(&self, response: Response, work: impl FnOnce() -> T) -> T {
        self.respond(response);
        let result = work();
        self.respond(Response::Exit);
        result
    }

    pub fn is_raised(&self) -> bool {
        self.is_raised.load(SeqCst)
    }
}

/// A shell stops a loop or a script at Ctrl-C only if the command dies of the signal, and then
/// reports 130 itself. A signal from `kill` gets that as an exit code.
pub fn end_interrupted() -> ! {
    if IS_FROM_TERMINAL.load(SeqCst) {
        let _ = low_level::emulate_default_handler(SIGINT);
    }
    low_level::exit(INTERRUPTED)
}

#[cfg(unix)]
fn on_signal(react: impl Fn() + Send + 'static) -> io::Result<()> {
    use signal_hook::iterator::{SignalsInfo, exfiltrator::WithRawSiginfo};
    let hang_up = (!ignores_hang_ups()).then_some(signal_hook::consts::SIGHUP);
    let mut signals = SignalsInfo::<WithRawSiginfo>::new([SIGINT, SIGTERM].into_iter().chain(hang_up))?;
    spawn_listener(move || {
        for info in signals.forever() {
            #[cfg(any(target_os = "linux", target_os = "android"))]
            let has_no_sender = info.si_code > 0;
            #[cfg(target_vendor = "apple")]
            let has_no_sender = info.si_pid == 0;
            #[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple")))]
            let has_no_sender = false;
            IS_FROM_TERMINAL.fetch_or(info.si_signo == SIGINT && has_no_sender, SeqCst);
            react();
        }
    })
}

/// A handler would undo `nohup`. Only Linux says which signals are ignored, but `nohup` leaves no terminal on stderr.
#[cfg(unix)]
fn ignores_hang_ups() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or(!io::IsTerminal::is_terminal(&io::stderr()), |mask| {
        mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1
    })
}

/// Windows has no way to wait for a signal, so a flag is polled.
#[cfg(not(unix))]
fn on_signal(react: impl Fn() + Send + 'static) -> io::Result<()> {
    let has_come = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, has_come.clone())?;
    }
    spawn_listener(move || {
        loop {
            std::thread::sleep(std::time::Duration::from_millis(20));
            if has_come.swap(false, SeqCst) {
                react();
            }
        }
    })
}

fn spawn_listener(listen: impl FnOnce() + Send + 'static) -> io::Result<()> {
    std::thread::Builder::new().stack_size(256 << 10).spawn(listen).map(drop)
}

/// Makes a write past the limit on file size fail like one to a full disk, and not kill the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}
