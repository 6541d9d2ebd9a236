//! The `shatterbc-tui` command.

mod args;
mod batch;
mod delivery;
mod mode;
#[cfg(unix)]
mod out_of_memory;
mod preview;
#[cfg(feature = "mpi")]
mod ranks;
mod several;
mod signals;
mod status;
mod values;
mod watched;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use super::{tui, wording};
use crate::Error;
use crate::messages::text;
use crate::sys::memory;
use args::Args;
use mode::Mode;

/// The binary's whole `main`. It is no part of the library's interface.
#[doc(hidden)]
pub fn main() -> ExitCode {
    // On Windows no shell expands `*.txt`.
    run(wild::args_os().collect()).into()
}

/// Runs the Python package's command, whose arguments are not the process's. Returns the exit code.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    signals::survive_file_size_limit();
    #[cfg(unix)]
    let _ = out_of_memory::exit_cleanly();
    memory::keep_freed_blocks();
    let mode = mode::check_spelling(&arguments).and_then(|()| Args::parse_from(arguments).into_mode());
    let outcome = match mode {
        Ok(Mode::Explore(launch)) => tui::run(launch),
        #[cfg(feature = "mpi")]
        Ok(Mode::Batch(batch)) if batch.mpi => ranks::run(batch),
        Ok(Mode::Batch(batch)) => match &batch.several {
            Some(several) => several::run(&batch, several),
            None => batch.run(None),
        },
        Ok(Mode::Preview(preview)) => preview.run(),
        Ok(Mode::Completions(shell)) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), Args::command().get_name(), &mut script);
            io::stdout().write_all(&script).map_err(Into::into)
        }
        Ok(Mode::Man) => clap_mangen::Man::new(Args::command()).render(&mut io::stdout()).map_err(Into::into),
        Err(misuse) => Args::command().error(ErrorKind::ArgumentConflict, text::printable(&misuse)).exit(),
    };
    let Err(error) = outcome else { return 0 };
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        return 0;
    }
    let code = match error.downcast_ref() {
        Some(Error::Cancelled) => signals::end_interrupted(),
        Some(Error::Options(_)) => 2,
        _ => 1,
    };
    status::say(
        "error",
        &error
            .downcast_ref::<Error>()
            .map_or_else(|| format!("{error:#}"), |error| error.spelled(&wording::FLAGS)),
    );
    code
}
