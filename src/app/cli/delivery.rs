//! Where batch mode's results go: to stdout, or to a file that is written whole or not at all.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, bail};

use super::signals::{Response, Signals};
use crate::app::map::{Picture, Places, Subject, Viewport};
use crate::app::report::{self, Caption};
use crate::sys::whole_file;
use crate::{Control, Error, Graph};

pub struct Delivery<'a> {
    pub output: Option<&'a Path>,
    pub signals: &'a Signals,
    /// Whether the results are what an interruption has left. They are written, and then it takes effect.
    pub is_partial: bool,
}

impl Delivery<'_> {
    pub fn write(&self, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match self.output {
            _ if self.signals.is_raised() && !self.is_partial => Err(Error::Cancelled.into()),
            None => content(&mut io::stdout().lock()).context("cannot write the results"),
            Some(path) if whole_file::is_stream(path) => {
                whole_file::write(path, content).with_context(|| format!("cannot write {}", path.display()))
            }
            // A signal waits until a file is finished, so that it leaves no draft behind.
            Some(path) => self.signals.meeting(Response::Cancel, || {
                let Err(error) = whole_file::write(path, &content) else { return Ok(()) };
                let kept = whole_file::write_elsewhere(path, &content)
                    .map(|other| format!("; the result is kept in {}", other.display()));
                bail!("cannot write {}: {error}{}", path.display(), kept.unwrap_or_default())
            }),
        }?;
        if self.is_partial { Err(Error::Cancelled.into()) } else { Ok(()) }
    }

    pub fn write_map(&self, graph: Arc<Graph>, subject: Subject, caption: &Caption) -> Result<()> {
        let places = Places::new(&graph, &Control::default(), &|_| {}).map_err(Error::from)?;
        let picture = Picture::new(graph, places, subject);
        self.write(|out| report::write_map(&picture, Viewport::default(), caption, out))
    }
}
