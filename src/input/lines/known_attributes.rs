//! The attributes that shape a network of lines by their names alone, and so are always read.

use super::one_way;
use crate::input::table::header_words::{is_among, simplified};

/// OpenStreetMap's key for every kind of street and path.
pub const HIGHWAY: &str = "highway";
/// As in HERE's `F_ZLEV`, Esri's `F_ELEV`, the Ordnance Survey's `startGradeSeparation` and New York's `NodeLevelF`.
const LEVEL_STEMS: &str = "zlev zlevel z level lev elev gradeseparation nodelevel";
const ENDS: [[&str; 2]; 4] = [["f", "t"], ["from", "to"], ["start", "end"], ["fr", "to"]];

pub fn is_known(name: &str) -> bool {
    one_way::may_tell(name) || is_level(name) || name.eq_ignore_ascii_case(HIGHWAY)
}

/// The stem of a name that gives the level of one `end`.
pub fn level_stem(name: &str, end: usize) -> Option<String> {
    let name = simplified(name);
    let rests = ENDS.iter().flat_map(|words| [name.strip_prefix(words[end]), name.strip_suffix(words[end])]);
    rests.flatten().find(|rest| is_among(LEVEL_STEMS, rest)).map(String::from)
}

pub fn is_level(name: &str) -> bool {
    level_stem(name, 0).or(level_stem(name, 1)).is_some()
}
