//! PROJJSON, which GeoParquet holds, as the well-known text that the crates for projections read.

use serde_json::Value;

/// Of a compound system, or of one that is bound to another, only the first part is kept.
pub fn as_wkt(whole: &Value) -> Option<String> {
    let mut system = whole;
    while let Some(inner) =
        [&system["source_crs"], &system["components"][0]].into_iter().find(|own| own.is_object())
    {
        system = inner;
    }
    let (name, axes) = (name_of(system), axes(system));
    Some(match system["type"].as_str()? {
        "GeographicCRS" | "GeodeticCRS" => {
            format!("GEOGCRS[{name},{},CS[ellipsoidal,2]{axes}]", datum(system))
        }
        "EngineeringCRS" => {
            format!("ENGCRS[{name},EDATUM[{}],CS[Cartesian,2]{axes}]", name_of(&system["datum"]))
        }
        "ProjectedCRS" => {
            let (base, conversion) = (&system["base_crs"], &system["conversion"]);
            let parameter = |own: &Value| {
                format!(",PARAMETER[{},{}{}{}]", name_of(own), own["value"], unit(&own["unit"]), id(own))
            };
            let parameters: String =
                conversion["parameters"].as_array().into_iter().flatten().map(parameter).collect();
            let method = format!("METHOD[{}{}]", name_of(&conversion["method"]), id(&conversion["method"]));
            format!(
                "PROJCRS[{name},BASEGEOGCRS[{},{}],CONVERSION[{},{method}{parameters}],CS[Cartesian,2]{axes}]",
                name_of(base),
                datum(base),
                name_of(conversion)
            )
        }
        _ => return None,
    })
}

fn name_of(object: &Value) -> String {
    format!("\"{}\"", object["name"].as_str().unwrap_or("unknown").replace('"', "'"))
}

fn id(object: &Value) -> String {
    let code = object["id"]["code"].as_u64().filter(|_| object["id"]["authority"] == "EPSG");
    code.map_or(String::new(), |code| format!(",ID[\"EPSG\",{code}]"))
}

fn unit(unit: &Value) -> String {
    let factor = &unit["conversion_factor"];
    match unit.as_str().or(unit["type"].as_str()) {
        Some("metre") => ",LENGTHUNIT[\"metre\",1]".into(),
        Some("degree") => ",ANGLEUNIT[\"degree\",0.0174532925199433]".into(),
        Some("LinearUnit") => format!(",LENGTHUNIT[{},{factor}]", name_of(unit)),
        Some("AngularUnit") => format!(",ANGLEUNIT[{},{factor}]", name_of(unit)),
        _ => String::new(),
    }
}

fn axes(system: &Value) -> String {
    let axis = |own: &Value| {
        format!(
            ",AXIS[{},{}{}]",
            name_of(own),
            own["direction"].as_str().unwrap_or("unspecified"),
            unit(&own["unit"])
        )
    };
    system["coordinate_system"]["axis"].as_array().into_iter().flatten().take(2).map(axis).collect()
}

fn datum(system: &Value) -> String {
    let datum = system.get("datum").unwrap_or(&system["datum_ensemble"]);
    let figure = &datum["ellipsoid"];
    // A number may come with a unit of its own.
    let number = |own: &Value| {
        own.as_f64().or_else(|| {
            Some(own["value"].as_f64()? * own["unit"]["conversion_factor"].as_f64().unwrap_or(1.0))
        })
    };
    let major = number(&figure["semi_major_axis"]).or(number(&figure["radius"])).unwrap_or(f64::NAN);
    let by_minor = number(&figure["semi_minor_axis"])
        .filter(|&minor| minor < major)
        .map(|minor| major / (major - minor));
    let inverse_flattening = number(&figure["inverse_flattening"]).or(by_minor).unwrap_or(0.0);
    let meridian = &datum["prime_meridian"];
    let longitude = &meridian["longitude"];
    let degrees =
        longitude.as_f64().or(number(longitude).map(f64::to_degrees)).filter(|&degrees| degrees != 0.0);
    let meridian =
        degrees.map(|degrees| format!(",PRIMEM[{},{degrees}{}]", name_of(meridian), unit(&"degree".into())));
    let figure = format!("ELLIPSOID[{},{major},{inverse_flattening}]", name_of(figure));
    format!("DATUM[{},{figure}]{}", name_of(datum), meridian.unwrap_or_default())
}
