//! HTML's entities, which GML and igraph's Pajek files use in labels.

use std::borrow::Cow;

/// The entities of ISO 8859-1, which GML prescribes, from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave \
    Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH \
    Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig \
    agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml \
    eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// Resolves `&amp;`, `&#233;`, `&eacute;` and their like. A bare `&` is common in labels, and stays.
pub fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let resolved = |name: &str| {
        let latin =
            || LATIN_1.split(' ').zip('\u{a0}'..).find(|&(known, _)| known == name).map(|(_, c)| c.into());
        quick_xml::escape::unescape(&format!("&{name};")).ok().map(String::from).or_else(latin)
    };
    let mut plain = start.to_owned();
    for part in rest.split('&') {
        match part.split_once(';').and_then(|(name, after)| Some((resolved(name)?, after))) {
            Some((character, after)) => plain.extend([&character[..], after]),
            None => plain.extend(["&", part]),
        }
    }
    plain.into()
}
