//! Batch mode as one rank of an MPI job.

use anyhow::Result;

use super::batch::BatchMode;
use crate::app::wording::FLAGS;
use crate::engine::cluster::Rank;
use crate::engine::options::Question;
use crate::engine::stored::Fingerprint;
use crate::{Control, Error};

pub fn run(mut batch: BatchMode) -> Result<()> {
    match Rank::join()? {
        Rank::Leader(mut leader) => {
            let outcome = batch.run(Some(&mut leader));
            leader.dismiss(matches!(
                outcome.as_ref().map_err(|error| error.downcast_ref()),
                Err(Some(Error::Cancelled))
            ));
            outcome
        }
        Rank::Follower(follower) => {
            let loaded = batch
                .load(&Control::default())
                .and_then(|(graph, _)| Ok(Fingerprint::new(&graph, Question::new(&batch.options)?)));
            follower.serve(loaded, batch.options.threads, &FLAGS);
            Ok(())
        }
    }
}
