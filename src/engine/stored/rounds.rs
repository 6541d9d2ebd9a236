//! The bytes of the rounds' counts, which a resumed run reports as an unbroken one does.

use std::io::Write;

use super::bytes::{Decoder, Encoder};
use crate::engine::reduce::{Remaining, Round};

pub fn encode(rounds: &[Round], out: &mut Encoder<impl Write>) {
    out.count(rounds.len());
    for Round { counts, remaining } in rounds {
        out.list(counts.map(|count| count as u64));
        out.numbers([remaining.vertices, remaining.edges, remaining.components].map(|size| size as u64));
    }
}

/// There is always one round, for the graph as it came.
pub fn decode(bytes: &mut Decoder) -> Option<Vec<Round>> {
    let rounds = bytes.records(|bytes| {
        let mut round = Round::default();
        round.counts.iter_mut().zip(bytes.records(Decoder::count)?).for_each(|(own, stored)| *own = stored);
        let [vertices, edges, components] = [bytes.count()?, bytes.count()?, bytes.count()?];
        Some(Round { remaining: Remaining { vertices, edges, components, ..Remaining::default() }, ..round })
    });
    rounds.filter(|rounds| !rounds.is_empty())
}
