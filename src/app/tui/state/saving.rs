//! The checkpoint, which belongs to the analysis that the command line asked for.

use std::sync::{Arc, Mutex};

use crate::Options;

pub struct Saving {
    /// As launched, with the file. The explorer's own options never name it.
    pub launched: Options,
    /// Held by a run that uses the file, until its last save.
    pub turn: Arc<Mutex<()>>,
}

impl Saving {
    pub fn take_from(options: &mut Options) -> Self {
        let launched = options.clone();
        options.checkpoint = None;
        Self { launched, turn: Arc::default() }
    }

    /// Takes the options as they are once the names on the command line have been resolved.
    pub fn resolve(&mut self, options: &Options) {
        self.launched = Options { checkpoint: self.launched.checkpoint.take(), ..options.clone() };
    }
}
