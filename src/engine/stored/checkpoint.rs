//! The checkpoint file. It holds the whole plan, so it does not matter how the release that
//! resumes it would have reduced or ordered the graph.

use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::time::Duration;

use sha2::{Digest, Sha256};

use super::bytes::{Decoder, Encoder, Hashing};
use super::fingerprint::Fingerprint;
use super::plan::VERSION;
use super::rounds;
use crate::engine::options::Question;
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::reduce::Round;
use crate::engine::workers::pace::Pace;
use crate::engine::workers::pool::WorkerPool;
use crate::messages::error::Flaw;
use crate::sys::claim::Claim;
use crate::sys::whole_file;
use crate::{Diagnostic, Error, Graph};

const MAGIC: &[u8; 16] = b"shatterbc-ckpt\r\n";
const SAVE_EVERY: Duration = Duration::from_secs(5);

/// What an earlier run left.
pub struct Saved {
    pub plan: Plan,
    pub rounds: Vec<Round>,
    pub sums: ExactSums,
    /// How many vertices the plan knows. Any later ones have no edges.
    pub vertex_count: usize,
}

pub struct Checkpoint<'a> {
    path: &'a Path,
    _claim: Claim,
    fingerprint: Fingerprint,
    pace: Pace,
    /// How many units the file holds, once this run has written it.
    units_saved: Option<usize>,
    is_failing: bool,
}

impl<'a> Checkpoint<'a> {
    /// Takes the file for this run, until the checkpoint is dropped.
    pub fn claim(path: &'a Path, fingerprint: Fingerprint) -> Result<Self, Error> {
        let in_use = || {
            Flaw::new(
                path.display().to_string(),
                "another run is using this checkpoint; let it end, or name another file",
            )
        };
        let _claim = Claim::on(path).ok_or_else(in_use)?;
        Ok(Self {
            path,
            _claim,
            fingerprint,
            pace: Pace::slowing_to(SAVE_EVERY),
            units_saved: None,
            is_failing: false,
        })
    }

    /// Whether the file is for this question on this graph. `None` if it is no checkpoint.
    pub fn is_for(path: &Path, graph: &Graph, question: Question) -> Option<bool> {
        let mut start = [0; MAGIC.len() + 4 + 64];
        path.is_file().then(|| std::fs::File::open(path)?.read_exact(&mut start))?.ok()?;
        let own = Fingerprint::new(graph, question);
        start.starts_with(MAGIC).then(|| start.ends_with(&[own.options, own.graph].concat()))
    }

    pub fn damage(&self) -> Error {
        self.refusal("the checkpoint is damaged or truncated")
    }

    fn refusal(&self, cause: &str) -> Error {
        let cause = format!("{cause}; it is left as it is, so name another file or remove it");
        Flaw::new(self.path.display().to_string(), cause).into()
    }

    /// What an earlier run saved, if there is a file.
    pub fn read(&mut self, graph: &Graph, question: Question) -> Result<Option<Saved>, Error> {
        let failure = |source| Error::Read { name: self.path.display().to_string(), source };
        match std::fs::metadata(self.path) {
            Ok(found) if found.is_file() => {}
            Ok(_) => return Err(self.refusal("this is no checkpoint")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(failure(error)),
            // A full disk may be cleared while the run goes on, but a wrong path never comes right.
            Err(_) => {
                return whole_file::check_writable(self.path)
                    .or_else(|error| if is_out_of_room(&error) { Ok(()) } else { Err(failure(error)) })
                    .map(|()| None);
            }
        }
        let (mut file, mut bytes) = (std::fs::File::open(self.path).map_err(failure)?, Vec::new());
        file.by_ref().take(MAGIC.len() as u64).read_to_end(&mut bytes).map_err(failure)?;
        if bytes != MAGIC {
            return Err(self.refusal("this is no checkpoint"));
        }
        file.read_to_end(&mut bytes).map_err(failure)?;
        self.decode(&bytes, graph, question).map(Some)
    }

    fn decode(&mut self, bytes: &[u8], graph: &Graph, question: Question) -> Result<Saved, Error> {
        let damaged = || self.damage();
        let (content, checksum) = bytes.split_last_chunk::<32>().ok_or_else(damaged)?;
        if Sha256::digest(content)[..] != checksum[..] {
            return Err(damaged());
        }
        let mut rest = Decoder(content.get(MAGIC.len()..).ok_or_else(damaged)?);
        let version: u32 = rest.number().ok_or_else(damaged)?;
        if !(1..=VERSION).contains(&version) {
            return Err(self.refusal(&format!(
                "the checkpoint has format version {version}, and needs a later shatterbc"
            )));
        }
        let mut hash = || rest.0.split_off(..32).and_then(|hash| hash.try_into().ok()).ok_or_else(damaged);
        let stored = Fingerprint { options: hash()?, graph: hash()? };
        let mut vertex_count = graph.vertex_count();
        if let Some(what) = self.fingerprint.mismatch(&stored) {
            // Some releases left out the vertices that only a table of labels gives.
            vertex_count -= graph.vertices_from_labels;
            if stored != Fingerprint::of_first_vertices(graph, question, vertex_count) {
                return Err(self.refusal(&format!("the checkpoint is for {what}")));
            }
        }
        let plan = Plan::decode_version(version, &mut rest).ok_or_else(damaged)?;
        let rounds = match version {
            1 => vec![Round::default(), Round::leaving(&plan.jobs)],
            _ => rounds::decode(&mut rest).ok_or_else(damaged)?,
        };
        let sums = ExactSums::decode(&mut rest, &plan).filter(|_| rest.0.is_empty()).ok_or_else(damaged)?;
        self.fingerprint = stored;
        Ok(Saved { plan, rounds, sums, vertex_count })
    }

    pub fn save_when_due(&mut self, pool: &WorkerPool, rounds: &[Round]) -> Option<Diagnostic> {
        let mut pace = self.pace.clone();
        let warning = pace.when_due(|| self.save(pool, rounds)).flatten();
        self.pace = pace;
        warning
    }

    /// A failure leaves the last good file, and is no reason to stop. The first of a series of
    /// failures returns a warning.
    pub fn save(&mut self, pool: &WorkerPool, rounds: &[Round]) -> Option<Diagnostic> {
        let sums = pool.sums().clone();
        if self.units_saved == Some(sums.units.len()) {
            return None;
        }
        let outcome = self.write(pool.plan, rounds, &sums);
        let was_failing = std::mem::replace(&mut self.is_failing, outcome.is_err());
        self.units_saved = outcome.is_ok().then_some(sums.units.len());
        let error = outcome.err().filter(|_| !was_failing)?;
        Some(Diagnostic::warning(format!(
            "cannot save {} ({error}); the run goes on and will try again, and any earlier checkpoint is intact",
            self.path.display()
        )))
    }

    pub(super) fn write(&self, plan: &Plan, rounds: &[Round], sums: &ExactSums) -> io::Result<()> {
        whole_file::write(self.path, |file| {
            let mut out = Encoder::new(Hashing(file, Sha256::new()));
            out.numbers(*MAGIC);
            out.number(VERSION);
            out.numbers([self.fingerprint.options, self.fingerprint.graph].concat());
            plan.encode(&mut out);
            rounds::encode(rounds, &mut out);
            sums.encode(&mut out);
            let Hashing(file, hash) = out.finish()?;
            file.write_all(&hash.finalize())
        })
    }
}

fn is_out_of_room(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded)
}
