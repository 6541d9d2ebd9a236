//! Results as a table, CSV, TSV or JSON.

mod scores;
mod sheet;
mod trials;

use serde_json::{Map, Value};

pub use scores::Scores;
pub use sheet::OutputFormat;
pub use trials::write_trials;

fn object<const N: usize>(fields: [(&str, Value); N]) -> Map<String, Value> {
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect()
}
