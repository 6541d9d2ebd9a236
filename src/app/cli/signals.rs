//! Ctrl-C and SIGTERM in batch mode.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

pub const INTERRUPTED: u8 = 130;

/// A signal ends the process at once, except while there is something to save or to clear up.
pub struct Signals {
    exits_at_once: Arc<AtomicBool>,
    is_raised: Arc<AtomicBool>,
}

impl Signals {
    pub fn catch() -> io::Result<Self> {
        let signals = Self { exits_at_once: Arc::new(true.into()), is_raised: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, INTERRUPTED.into(), signals.exits_at_once.clone())?;
            flag::register(signal, signals.is_raised.clone())?;
        }
        Ok(signals)
    }

    /// While `is_held`, `work` must look at `is_raised` or be short.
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

/// Makes a write past the limit on file size fail like one to a full disk, and not kill.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}
