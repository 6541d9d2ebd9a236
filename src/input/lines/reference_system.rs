//! What a layer's coordinates mean: its coordinate reference system, or CRS.

use serde_json::Value;

/// EPSG numbers most systems of longitude and latitude from 4000 to 4999. These are the commonest of the rest.
const LATER_GEOGRAPHIC: [u32; 8] = [3824, 5340, 6318, 6365, 6668, 6706, 6783, 7844];
const WEB_MERCATOR: [&str; 4] = ["EPSG:3857", "EPSG:900913", "Mercator_Auxiliary_Sphere", "Pseudo-Mercator"];

#[derive(Clone)]
pub struct ReferenceSystem {
    /// As a GIS takes it: `EPSG:` and a code, or else the whole definition.
    pub name: String,
    /// Whether the coordinates are longitude and latitude, if that is known.
    pub is_geographic: Option<bool>,
    /// The name of a projected system's unit and its length in metres, if those are known.
    pub unit: Option<(String, f64)>,
}

impl ReferenceSystem {
    pub fn wgs84() -> Self {
        Self::of_code(4326)
    }

    pub fn of_code(code: u32) -> Self {
        let is_geographic = (4000..5000).contains(&code) || LATER_GEOGRAPHIC.contains(&code);
        // All zones of UTM are in metres.
        let is_utm = (32601..=32760).contains(&code) || (25828..=25838).contains(&code);
        let is_in_metres = is_utm || code == 3857;
        Self {
            name: format!("EPSG:{code}"),
            is_geographic: (is_geographic || is_in_metres).then_some(is_geographic),
            unit: is_in_metres.then(|| ("metre".into(), 1.0)),
        }
    }

    /// From a name such as `urn:ogc:def:crs:EPSG::4326`, from well-known text or from PROJJSON. `None` if it says nothing.
    pub fn of(text: &str) -> Option<Self> {
        let (text, capitals) = (text.trim(), text.trim().to_ascii_uppercase());
        if text.starts_with('{') {
            Self::of_json(&serde_json::from_str(text).ok()?)
        } else if text.contains('[') {
            Self::of_wkt(text, &capitals)
        } else if capitals.ends_with("CRS84") {
            Some(Self::wgs84())
        } else if capitals.contains("EPSG") || capitals.starts_with("SRID:") {
            text.rsplit([':', '/', '#']).next()?.parse().ok().map(Self::of_code)
        } else {
            text.contains(':').then(|| Self { name: text.into(), is_geographic: None, unit: None })
        }
    }

    fn of_wkt(text: &str, capitals: &str) -> Option<Self> {
        let has = |words: &[&str]| words.iter().any(|word| capitals.contains(word));
        let is_projected = has(&["PROJCS[", "PROJCRS[", "PROJECTEDCRS["]);
        if !is_projected && !has(&["GEOGCS[", "GEOGCRS[", "GEODCRS["]) || has(&["UNDEFINED"]) {
            return None;
        }
        // The axes' unit comes after that of the base system, and before that of any heights.
        let level = &text[..["VERT_CS[", "VERTCS[", "VERTCRS["]
            .iter()
            .find_map(|word| capitals.find(word))
            .unwrap_or(text.len())];
        let unit = level.rsplit_once("UNIT[").filter(|_| is_projected).and_then(|(_, unit)| {
            let mut fields = unit.split([',', ']']).map(|field| field.trim().trim_matches('"'));
            Some((fields.next()?.into(), fields.next()?.parse().ok()?))
        });
        // Only a code at the very end is that of the whole system.
        let last = text.rsplit_once("[\"EPSG\",").and_then(|(_, rest)| rest.strip_suffix("]]"));
        let code = last.and_then(|code| code.trim().trim_matches('"').parse().ok());
        let code = code.or((!is_projected && has(&["GCS_WGS_1984"])).then_some(4326));
        Some(Self::defined(code, text.into(), !is_projected, unit))
    }

    pub fn of_json(whole: &Value) -> Option<Self> {
        if let Some(name) = whole.as_str() {
            return Self::of(name);
        }
        let inner = [&whole["source_crs"], &whole["components"][0], whole];
        let level = inner.into_iter().find(|system| system.is_object())?;
        let unit = &level["coordinate_system"]["axis"][0]["unit"];
        let is_geographic = level["type"] == "GeographicCRS" || unit == "degree";
        let unit = match unit.as_str() {
            Some("metre") => Some(("metre".into(), 1.0)),
            _ => unit["name"].as_str().map(String::from).zip(unit["conversion_factor"].as_f64()),
        };
        let code = match whole["id"]["authority"].as_str() {
            Some("EPSG") => whole["id"]["code"].as_u64().and_then(|code| code.try_into().ok()),
            _ => (whole["id"]["code"] == "CRS84").then_some(4326),
        };
        Some(Self::defined(code, whole.to_string(), is_geographic, unit))
    }

    fn defined(
        code: Option<u32>,
        definition: String,
        is_geographic: bool,
        unit: Option<(String, f64)>,
    ) -> Self {
        Self {
            name: code.map_or(definition, |code| format!("EPSG:{code}")),
            is_geographic: Some(is_geographic),
            unit: unit.filter(|(_, metres)| !is_geographic && metres.is_normal() && *metres > 0.0),
        }
    }

    /// The projection of maps on the web, whose scale grows towards the poles.
    pub fn is_web_mercator(&self) -> bool {
        WEB_MERCATOR.iter().any(|mark| self.name.contains(mark))
    }
}
