//! METIS: a header `n m [fmt [ncon]]`, then a line of neighbours for each vertex.

use crate::Diagnostic;
use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::numbers::real_number;
use crate::input::text::scan::{has_content, header_count, lines, vertex_id};

struct Header<'a> {
    line: &'a str,
    vertices: usize,
    edges: usize,
    /// The vertex's own size and weights, which come before its neighbours.
    leading_numbers: usize,
    has_edge_weights: bool,
}

/// Reads text of unknown format if it is METIS to the letter, which other formats hardly ever are.
/// Otherwise the builder, which must be empty, stays so.
pub fn read_if_exact(text: &str, builder: &mut Builder) -> Option<Labels> {
    let mut rows = uncommented(text).skip_while(|line| !has_content(line, b""));
    let has_all_lines = rows.next().and_then(|line| Header::parse(line).ok()).is_some_and(|header| {
        header.edges > 0
            && header.vertices <= text.len()
            && rows.clone().nth(header.vertices.saturating_sub(1)).is_some()
            && !rows.skip(header.vertices).any(|line| has_content(line, b""))
    });
    let mut trial = Builder::new(builder.options, builder.control);
    let labels = has_all_lines.then(|| read(text, &mut trial))?.ok()?;
    *builder = trial;
    Some(labels)
}

fn uncommented(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).filter(|line| !line.trim_ascii_start().starts_with('%'))
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as METIS");
    let mut rows = uncommented(text);
    let header =
        rows.find(|line| has_content(line, b"")).ok_or_else(|| Fault::whole("the header is missing"))?;
    let header = Header::parse(header)?;
    builder.admit_vertices(header.vertices, header.line)?;

    // Each edge is listed from both ends, so the two hashes of an edge cancel.
    let (mut listed, mut loops, mut imbalance, mut weight_imbalance) = (0, 0, 0u64, 0u64);
    let found = header.walk(rows.clone(), |line, u, v, weight| {
        listed += 1;
        loops += usize::from(u == v);
        let hash = (u64::from(u.min(v)) << 32 | u64::from(u.max(v))).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let signed = |hash: u64| (hash ^ hash >> 29).wrapping_mul((u.cmp(&v) as i64).cast_unsigned());
        imbalance = imbalance.wrapping_add(signed(hash));
        if let Some(weight) = weight.and_then(real_number) {
            weight_imbalance = weight_imbalance
                .wrapping_add(signed((hash ^ weight.to_bits().rotate_left(32)).wrapping_mul(hash | 1)));
        }
        if u <= v { builder.link([u, v], Way::Both, Weight::or_missing(weight), line) } else { Ok(()) }
    })?;

    // Editors drop blank last lines; a cut file shows in the edge count too.
    let edges = (listed - loops) / 2;
    let counts_agree = [edges, edges + loops / 2, edges + loops].contains(&header.edges);
    if found < header.vertices && (!counts_agree || imbalance != 0 || header.leading_numbers > 0) {
        let cause =
            format!("the header promises {} vertices, but the file ends after {found}", header.vertices);
        return Err(Fault::at(header.line, cause));
    }
    if imbalance != 0 {
        return Err(header.one_sided_edge(rows)?);
    }
    if !counts_agree {
        return Err(Fault::at(
            header.line,
            format!("the header promises {} edges, but the file has {edges}", header.edges),
        ));
    }
    if weight_imbalance != 0 {
        builder.tell_if_weighted(Diagnostic::warning(
            "some edge has a different weight at each of its ends; the one at the lower-numbered end is used",
        ));
    }
    if found < header.vertices {
        builder
            .note(format!("the lines after vertex {found} are missing, and are read as isolated vertices"));
    }
    Ok(Ids::Numbered(header.vertices).into())
}

impl<'a> Header<'a> {
    fn parse(line: &'a str) -> Parsed<Self> {
        let counts: Option<Vec<usize>> = line.split_ascii_whitespace().take(5).map(header_count).collect();
        let (vertices, edges, fmt, ncon) = match counts.as_deref() {
            Some(&[n, m]) => (n, m, 0, 1),
            Some(&[n, m, fmt]) => (n, m, fmt, 1),
            Some(&[n, m, fmt, ncon]) => (n, m, fmt, ncon.max(1)),
            _ => {
                return Err(Fault::at(
                    line,
                    "expected a METIS header: vertices, edges, and optionally fmt and ncon",
                ));
            }
        };
        if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&fmt) {
            return Err(Fault::at(
                line,
                format!("fmt is {fmt}, but must be up to three digits, each 0 or 1"),
            ));
        }
        let leading_numbers = (fmt / 100).saturating_add(fmt / 10 % 10 * ncon);
        Ok(Self { line, vertices, edges, leading_numbers, has_edge_weights: fmt % 10 == 1 })
    }

    /// Visits each listed neighbour with its line and weight. Returns the number of vertex lines.
    fn walk(
        &self,
        mut rows: impl Iterator<Item = &'a str>,
        mut visit: impl FnMut(&'a str, u32, u32, Option<&'a str>) -> Parsed,
    ) -> Parsed<usize> {
        let mut found = 0;
        for line in rows.by_ref().take(self.vertices) {
            let mut words = line.split_ascii_whitespace();
            let leading = words.by_ref().take(self.leading_numbers).filter_map(real_number).count();
            if leading < self.leading_numbers && has_content(line, b"") {
                return Err(Fault::at(line, "expected the vertex's size or weights first, as fmt says"));
            }
            while let Some(word) = words.next() {
                let weight = if self.has_edge_weights { words.next() } else { None };
                if self.has_edge_weights && weight.and_then(real_number).is_none() {
                    return Err(Fault::at(
                        line,
                        format!("neighbour {} has no weight after it", quoted(word)),
                    ));
                }
                visit(line, found as u32, vertex_id(word, self.vertices)?, weight)?;
            }
            found += 1;
        }
        match rows.find(|line| has_content(line, b"")) {
            Some(line) => {
                Err(Fault::at(line, format!("more lines than the header's {} vertices", self.vertices)))
            }
            None => Ok(found),
        }
    }

    fn one_sided_edge(&self, rows: impl Iterator<Item = &'a str>) -> Parsed<Fault> {
        let mut listed = Vec::new();
        self.walk(rows, |line, u, v, _| {
            listed.push((u.min(v), u.max(v), u > v, line));
            Ok(())
        })?;
        listed.sort_unstable_by_key(|&(low, high, backwards, _)| (low, high, backwards));
        for edge in listed.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|edge| edge[0].0 != edge[0].1) {
            // The middle entry is on the side that lists the edge more often.
            let (low, high, backwards, line) = edge[edge.len() / 2];
            if 2 * edge.iter().filter(|entry| entry.2).count() != edge.len() {
                let (u, v) = if backwards { (high + 1, low + 1) } else { (low + 1, high + 1) };
                return Ok(Fault::at(
                    line,
                    format!("vertex {u} lists {v}, but vertex {v} does not list {u} in return"),
                ));
            }
        }
        Ok(Fault::at(self.line, "some edge is listed from only one of its ends"))
    }
}
