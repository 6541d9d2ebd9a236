//! Ctrl-C in batch mode.

use std::io;
use std::sync::Arc;

use signal_hook::consts::SIGINT;

pub const INTERRUPTED: u8 = 130;

pub fn exit_on_interrupt() -> io::Result<()> {
    signal_hook::flag::register_conditional_shutdown(SIGINT, INTERRUPTED.into(), Arc::new(true.into()))
        .map(drop)
}
