//! Which way a street may be travelled, in the spellings of OpenStreetMap, Geofabrik and Esri.

use crate::Diagnostic;
use crate::graph::Attributes;
use crate::input::builder::Builder;
use crate::input::fault::quoted;
use crate::input::table::header_words::{is_among, simplified};
use crate::messages::text::{counted, grouped};

#[derive(Clone, Copy, PartialEq)]
pub enum Travel {
    AsDrawn,
    Against,
    BothWays,
}

/// Geofabrik's F is *from* the first point, and its T is *to* it.
const SPELLINGS: [(Travel, &str); 3] = [
    (Travel::AsDrawn, "yes y true 1 1.0 f ft"),
    (Travel::Against, "-1 -1.0 reverse t tf"),
    (Travel::BothWays, "no n false 0 0.0 b none nan"),
];

/// Whether an attribute has a say. GDAL puts OpenStreetMap's rarer tags together in `other_tags`.
pub fn may_tell(name: &str) -> bool {
    is_among("oneway junction othertags", &simplified(name))
}

/// By feature. `None` if no attribute tells.
pub fn travel(attributes: &Attributes, feature_count: u32, builder: &mut Builder) -> Option<Vec<Travel>> {
    let named = |name: &str| attributes.list().iter().find(|own| simplified(&own.name) == name);
    let (one_way, junction, tags) = (named("oneway"), named("junction"), named("othertags"));
    let name = &one_way.or(tags.filter(|tags| tags.values().any(|all| all.contains("\"oneway\"=>"))))?.name;
    let tag = |feature: u32, start: &str| tags?.get(feature)?.split_once(start)?.1.split('"').next();
    // Beside Esri's FT and TF, an N closes a street.
    let is_of_esri = one_way.is_some_and(|own| own.values().any(|value| is_among("ft tf", value.trim())));
    let (mut unknown, mut letters) = (Vec::new(), [false; 2]);
    let mut of_feature = |feature: u32| {
        let Some(value) = one_way.and_then(|own| own.get(feature)).or_else(|| tag(feature, "\"oneway\"=>\""))
        else {
            let kind = junction.and_then(|own| own.get(feature)).or_else(|| tag(feature, "\"junction\"=>\""));
            return if kind == Some("roundabout") { Travel::AsDrawn } else { Travel::BothWays };
        };
        letters[0] |= is_among("t f", value);
        letters[1] |= is_among("b", value);
        let known = SPELLINGS.iter().find(|(_, words)| is_among(words, value.trim()));
        let known = known.filter(|_| !(is_of_esri && is_among("n", value.trim())));
        unknown.extend(known.is_none().then_some(value));
        known.map_or(Travel::BothWays, |&(travel, _)| travel)
    };
    let travel: Vec<Travel> = (0..feature_count).map(&mut of_feature).collect();

    let (name, one_way) = (quoted(name), travel.iter().filter(|&&own| own != Travel::BothWays).count());
    let features = counted(travel.len(), "feature", "features");
    builder.tell_if_directed(Diagnostic::note(format!(
        "{name} makes {} of {features} one-way",
        grouped(one_way)
    )));
    if let Some(example) = unknown.first() {
        builder.tell_if_directed(Diagnostic::warning(format!(
            "{} in {name} is no direction that is known, so {} both ways",
            quoted(example),
            counted(unknown.len(), "such line goes", "such lines go")
        )));
    }
    if letters == [true, false] {
        builder.tell_if_directed(Diagnostic::warning(format!(
            "in {name}, F is read as one-way as drawn and T as one-way against that, and not as false and true"
        )));
    }
    Some(travel)
}
