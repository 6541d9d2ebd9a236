//! No estimate of memory is exact. Where an allocation fails after all, Rust aborts. This makes that an ordinary
//! failure: the terminal is given back, the cause is said, and the exit code is 1.
//!
//! Safe code can do little in a signal's handler, but it can write to a socket or a pipe. One write wakes a thread
//! that clears up. A second, to a full pipe, keeps the aborting thread waiting meanwhile.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;

use rustix::fs::{OFlags, fcntl_setfl};
use signal_hook::consts::SIGABRT;
use signal_hook::low_level;

use crate::app::tui;
use crate::input::wrap_panic_hook;

pub fn exit_cleanly() -> io::Result<()> {
    let ((mut alarm, bell), (unread, mut full)) = (UnixStream::pair()?, io::pipe()?);
    // The aborting thread may hold the lock of either stream, so each is opened a second time.
    let mut output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let mut errors = File::from(io::stderr().as_fd().try_clone_to_owned()?);
    let clear_up = move || {
        // Closing the pipe would let the write to it fail.
        let _unread = unread;
        if alarm.read_exact(&mut [0]).is_ok() {
            tui::restore_terminal(&mut output);
            let _ = errors.write_all(b"error: the memory ran out\n");
            low_level::exit(1);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(clear_up)?;
    let hooks =
        [low_level::pipe::register(SIGABRT, bell)?, low_level::pipe::register(SIGABRT, full.try_clone()?)?];
    // Registering has made the pipe refuse writes when it is full, where it is to wait.
    while full.write(&[0; 4096]).is_ok() {}
    fcntl_setfl(&full, OFlags::empty())?;

    // An abort that follows a panic is no lack of memory.
    wrap_panic_hook(move |report, panic| {
        hooks.into_iter().for_each(|hook| _ = low_level::unregister(hook));
        report(panic);
    });
    Ok(())
}
