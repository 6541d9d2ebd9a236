//! Which way a street may be travelled, in the spellings of OpenStreetMap, Geofabrik and Esri.

use std::borrow::Cow;

use crate::graph::{Attribute, Attributes, Way};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::header_words::{is_among, simplified, words};
use crate::input::table::lookup;
use crate::messages::text::{counted, grouped, listed};
use crate::{Advice, Diagnostic, Setting};

#[derive(Clone, Copy, PartialEq)]
pub enum Travel {
    AsDrawn,
    Against,
    BothWays,
}

/// Geofabrik's F is *from* the first point, and its T is *to* it.
const SPELLINGS: [(Travel, &str); 3] = [
    (Travel::AsDrawn, "yes y true 1 1.0 f ft + forward with positive indirection"),
    (Travel::Against, "-1 -1.0 reverse t tf - backward against negative inoppositedirection"),
    (Travel::BothWays, "no n false 0 0.0 b none nan both bd two-way twoway bothdirections"),
];
/// Words in the names of attributes that may hold directions.
const LIKELY_WORDS: &str =
    "dir direction directionality oneway way travel traffic trafdir flow sens richtung rijrichting sentido";
/// Overture closes a direction by rules for each mode of travel, time of day and part of a line.
const OF_OVERTURE: &str = "access_restrictions";

impl Travel {
    /// The ends of a line in the order of travel, and whether it goes both ways.
    pub fn of(self, [first, last]: [u32; 2]) -> ([u32; 2], Way) {
        match self {
            Self::AsDrawn => ([first, last], Way::Forward),
            Self::Against => ([last, first], Way::Forward),
            Self::BothWays => ([first, last], Way::Both),
        }
    }
}

/// Whether an attribute has a say. GDAL puts OpenStreetMap's rarer tags together in `other_tags`.
pub fn may_tell(name: &str) -> bool {
    is_among("oneway junction othertags", &simplified(name))
}

/// By feature. `None` if no attribute tells.
pub fn travel(
    attributes: &Attributes,
    feature_count: u32,
    builder: &mut Builder,
) -> Parsed<Option<Vec<Travel>>> {
    let usual = |name: &str| lookup::attribute(attributes, name).ok();
    let asked =
        builder.options.oneway.as_ref().map(|name| lookup::attribute(attributes, name)).transpose()?;
    let tagged = builder.options.oneway.is_none().then(|| lookup::tag(attributes, "oneway")).flatten();
    let Some(one_way) = asked.or_else(|| usual("oneway")) else { return Ok(None) };
    let junctions = [usual("junction"), lookup::tag(attributes, "junction").map(Cow::Owned)];
    // Beside Esri's FT and TF, an N closes a street.
    let is_of_esri = one_way.values().any(|value| is_among("ft tf", value.trim()));
    let (mut unknown, mut letters) = (Vec::new(), [false; 2]);
    let mut of_feature = |feature: u32| {
        let Some(value) = one_way.get(feature).or_else(|| tagged.as_ref()?.get(feature)) else {
            let is_roundabout =
                junctions.iter().flatten().any(|kinds| kinds.get(feature) == Some("roundabout"));
            return if is_roundabout { Travel::AsDrawn } else { Travel::BothWays };
        };
        letters[0] |= is_among("t f", value);
        letters[1] |= is_among("b", value);
        let known = SPELLINGS.iter().find(|(_, words)| is_among(words, value.trim()));
        let known = known.filter(|_| !(is_of_esri && is_among("n", value.trim())));
        unknown.extend(known.is_none().then_some(value));
        known.map_or(Travel::BothWays, |&(travel, _)| travel)
    };
    let travel: Vec<Travel> = (0..feature_count).map(&mut of_feature).collect();
    if builder.options.oneway.is_some() && unknown.len() == one_way.values().count() {
        let example =
            unknown.first().map_or("no values".into(), |value| format!("values such as {}", quoted(value)));
        return Err(Fault::whole(format!(
            "{} has {example}, and no directions such as yes, no and -1, or FT and TF",
            quoted(&one_way.name)
        )));
    }
    tell(&one_way, &travel, &unknown, letters == [true, false], builder);
    Ok(Some(travel))
}

fn tell(
    one_way: &Attribute,
    travel: &[Travel],
    unknown: &[&str],
    may_be_truths: bool,
    builder: &mut Builder,
) {
    let (name, count) =
        (quoted(&one_way.name), travel.iter().filter(|&&own| own != Travel::BothWays).count());
    let features = counted(travel.len(), "feature", "features");
    builder
        .tell_if_directed(Diagnostic::note(format!("{name} makes {} of {features} one-way", grouped(count))));
    if let Some(example) = unknown.first() {
        builder.tell_if_directed(Diagnostic::warning(format!(
            "{} in {name} is no direction that is known, so {} both ways",
            quoted(example),
            counted(unknown.len(), "such line goes", "such lines go")
        )));
    }
    if may_be_truths {
        builder.tell_if_directed(Diagnostic::warning(format!(
            "in {name}, F is read as one-way as drawn and T as one-way against that, and not as false and true"
        )));
    }
}

/// For lines that no attribute gives a direction. Each is one arc as it is drawn, as a river or a pipe is.
pub fn tell_of_none(attributes: &Attributes, builder: &mut Builder) {
    let advice = Advice::choose("if an attribute has the directions", Setting::Oneway);
    if attributes.has(OF_OVERTURE) && !builder.options.lines_as_in_format_4 {
        let cause = format!(
            "the directions in `{OF_OVERTURE}` differ by mode of travel and by time, so add an attribute that has yours"
        );
        builder.no_directions = Some(Fault::whole(cause).advising(advice));
        return;
    }
    let is_likely = |own: &&Attribute| {
        words(&own.name).chain([simplified(&own.name)]).any(|word| is_among(LIKELY_WORDS, &word))
    };
    let likely = Vec::from_iter(attributes.list().iter().filter(is_likely));
    let mut cause = String::from(
        "the lines have no attribute `oneway`, so each is one arc in the direction in which it is drawn",
    );
    let advice = match likely[..] {
        [] => advice,
        [only] => {
            Advice::set(format!("if {} has the directions", quoted(&only.name)), Setting::Oneway, &only.name)
        }
        _ => {
            cause += &format!(
                ", though there are {}",
                listed(&Vec::from_iter(likely.iter().map(|own| quoted(&own.name))), 6)
            );
            advice
        }
    };
    builder.tell_if_directed(Diagnostic::warning(cause).advising(advice));
}

/// Gives links that are no lines the directions in the attribute that the user names, if any.
pub fn apply_to_links(builder: &mut Builder) -> Parsed {
    if builder.options.oneway.is_none() || builder.geometry.is_some() {
        return Ok(());
    }
    let mut table = std::mem::take(&mut builder.edge_attributes);
    for (link, travel) in
        travel(table.so_far(), builder.ends.len() as u32, builder)?.into_iter().flatten().enumerate()
    {
        (builder.ends[link], builder.ways[link]) = travel.of(builder.ends[link]);
    }
    builder.edge_attributes = table;
    Ok(())
}
