//! Ctrl-C and SIGTERM in batch mode, and the signals that limits raise.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use signal_hook::consts::{SIGABRT, SIGINT, SIGTERM};
use signal_hook::low_level;

use crate::Control;

const INTERRUPTED: i32 = 130;

/// Whether the terminal sent a SIGINT, as it does for Ctrl-C, and no process did.
static IS_FROM_TERMINAL: AtomicBool = AtomicBool::new(false);

/// A signal ends the process at once, except while there is something to save or to clear up.
pub struct Signals {
    exits_at_once: Arc<AtomicBool>,
    is_raised: Arc<AtomicBool>,
}

impl Signals {
    /// A signal that is held back cancels `control`.
    pub fn catch(control: &Control) -> io::Result<Self> {
        let signals = Self { exits_at_once: Arc::new(true.into()), is_raised: Arc::default() };
        let (exits_at_once, is_raised, control) =
            (signals.exits_at_once.clone(), signals.is_raised.clone(), control.clone());
        on_signal(move || {
            is_raised.store(true, SeqCst);
            if exits_at_once.load(SeqCst) {
                end_interrupted();
            }
            control.cancel();
        })?;
        Ok(signals)
    }

    /// While `is_held`, a signal lets `work` end by itself, so `work` must be short or cancellable.
    pub fn holding<T>(&self, is_held: bool, work: impl FnOnce() -> T) -> T {
        self.exits_at_once.store(!is_held, SeqCst);
        let result = work();
        self.exits_at_once.store(true, SeqCst);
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
    let mut signals = SignalsInfo::<WithRawSiginfo>::new([SIGINT, SIGTERM])?;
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

/// No estimate of memory is exact. Where an allocation fails after all, Rust says so and aborts, and this
/// makes that abort the exit of any other failure. A panic still aborts.
pub fn exit_where_memory_runs_out() {
    let is_for_memory = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, 1, is_for_memory.clone());
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        is_for_memory.store(false, SeqCst);
        report(panic);
    }));
}
