//! Features whose attributes name their two ends, as those of a pipe network do. Each is one link.

use super::layer::Layer;
use super::stretches::{Stretch, Stretches};
use crate::geo::Ruler;
use crate::graph::{Attribute, ValueType};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::messages::text::counted;

/// `passes` is as the filters left it, and `names` may hold vertices already.
pub fn join(
    layer: &Layer,
    attributes: [&str; 2],
    passes: &[bool],
    ruler: &Ruler,
    names: &mut Names,
    builder: &mut Builder,
) -> Parsed<Stretches> {
    let [source, target] = [layer.asked_for(attributes[0])?, layer.asked_for(attributes[1])?];
    if source.name == target.name {
        return Err(Fault::whole("the two ends are in one column"));
    }
    let (shapes, mut stretches, mut unnamed) = (&layer.shapes, Stretches::default(), 0);
    let mut rest = &shapes.lines[..];
    // Without directions, osmnx has `u` and `v` in any order, and keeps the line's own in `from` and `to`.
    let is_of_osmnx = (&*source.name, &*target.name) == ("u", "v") && !builder.options.lines_as_in_format_4;
    let drawn = layer
        .attributes
        .find("from")
        .zip(layer.attributes.find("to"))
        .filter(|_| is_of_osmnx)
        .map(<[_; 2]>::from);
    for feature in (0..shapes.feature_count).filter(|&feature| passes.get(feature as usize) != Some(&false)) {
        builder.control.check()?;
        let parts;
        (parts, rest) = rest.split_at(rest.iter().take_while(|line| line.feature == feature).count());
        let (Some(from), Some(to)) = (source.get(feature), target.get(feature)) else {
            unnamed += usize::from(!parts.is_empty());
            continue;
        };
        let ids = [plain(from, &source), plain(to, &target)];
        let mut ends = ids.map(|id| names.find_or_add(id));
        if drawn.is_some_and(|drawn| {
            drawn.map(|own| own.get(feature).map(|id| plain(id, own))) == [ids[1], ids[0]].map(Some)
        }) {
            ends.reverse();
        }
        let lengths = parts.iter().map(|part| ruler.length(&shapes.points[part.points.clone()]));
        let points =
            parts.first().zip(parts.last()).map_or(0..0, |(first, last)| first.points.start..last.points.end);
        stretches.places.resize(names.len(), None);
        if let [first, .., last] = shapes.points[points.clone()] {
            stretches.places[ends[0] as usize].get_or_insert(first);
            stretches.places[ends[1] as usize].get_or_insert(last);
        }
        stretches.list.push(Stretch {
            ends,
            feature,
            points,
            length: lengths.reduce(|a, b| a + b).unwrap_or(f64::NAN),
        });
    }
    stretches.places.resize(names.len(), None);
    let [source, target] = [source, target].map(|attribute| quoted(&attribute.name));
    if stretches.list.is_empty() {
        return Err(Fault::whole(format!("no feature has both {source} and {target}")));
    } else if unnamed > 0 {
        builder.warn(format!(
            "{} no {source} or no {target}: skipped",
            counted(unnamed, "line has", "lines have")
        ));
    }
    builder.note(format!("the ends of each line are named in {source} and {target}"));
    Ok(stretches)
}

/// The numbers 2.0 and 2 are one id. Text stays as it is.
fn plain<'a>(id: &'a str, attribute: &Attribute) -> &'a str {
    match id.split_once('.').filter(|_| attribute.declared == Some(ValueType::Real)) {
        Some((whole, decimals)) if decimals.bytes().all(|digit| digit == b'0') => whole,
        _ => id,
    }
}
