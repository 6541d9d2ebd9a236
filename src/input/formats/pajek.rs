//! Pajek: `*Vertices`, then any number of sections of arcs, edges, lists or matrices.

use hashbrown::HashMap;

use super::entities::unescaped;
use crate::graph::{Ids, Labels, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::numbers::real_number;
use crate::input::text::scan::{has_content, header_count, lines, number, quoted_words, vertex_id};

struct PajekGraph<'a> {
    count: usize,
    /// In a two-mode network, how many vertices are of the first mode.
    first_mode: Option<usize>,
    labels: HashMap<u32, &'a str>,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let is_heading = |line: &&str| line.trim_ascii_start().starts_with('*');
    let mut content =
        lines(text).filter(|line| has_content(line, b"%#")).skip_while(|line| !is_heading(line)).peekable();
    let mut network: Option<PajekGraph> = None;
    let mut in_other_data = false;
    while let Some(heading) = content.next() {
        let mut words = heading.trim_ascii_start()[1..].split_ascii_whitespace();
        let keyword = words.next().unwrap_or_default().to_ascii_lowercase();
        let mut body = std::iter::from_fn(|| content.next_if(|line| !is_heading(line)));
        match (keyword.as_str(), &mut network) {
            ("network", Some(_)) => {
                builder.warn_of_further_graphs();
                break;
            }
            ("network", None) => in_other_data = false,
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => in_other_data = true,
            ("vertices", _) if in_other_data => {}
            ("vertices", Some(_)) => return Err(Fault::at(heading, "a second *Vertices in one network")),
            ("vertices", None) => network = Some(PajekGraph::declare(heading, words, &mut body, builder)?),
            ("arcs", Some(network)) => network.read_pairs(&mut body, Way::Forward, builder)?,
            ("edges", Some(network)) => network.read_pairs(&mut body, Way::Both, builder)?,
            ("arcslist", Some(network)) => network.read_lists(&mut body, Way::Forward, builder)?,
            ("edgeslist", Some(network)) => network.read_lists(&mut body, Way::Both, builder)?,
            ("matrix", Some(network)) => network.read_matrix(heading, &mut body, builder)?,
            ("arcs" | "edges" | "arcslist" | "edgeslist" | "matrix", None) => {
                return Err(Fault::at(heading, "*Vertices must come first"));
            }
            ("description" | "end", _) => {}
            _ => {
                return Err(Fault::at(
                    heading,
                    format!("{} is no section of a Pajek network", quoted(heading.trim())),
                ));
            }
        }
        body.for_each(drop);
    }
    let network = network.ok_or_else(|| Fault::whole("there is no *Vertices line"))?;
    builder.note(if network.first_mode.is_some() { "read as Pajek, two-mode" } else { "read as Pajek" });
    if builder.link_count() == 0 {
        builder.note("the file has no edges; is it truncated?");
    }
    Ok(Labels::new(Ids::Numbered(network.count), |v| {
        network.labels.get(&(v as u32)).map(|&label| unescaped(label))
    }))
}

impl<'a> PajekGraph<'a> {
    fn declare(
        heading: &str,
        mut words: impl Iterator<Item = &'a str>,
        body: impl Iterator<Item = &'a str>,
        builder: &mut Builder,
    ) -> Parsed<Self> {
        let count = words
            .next()
            .and_then(header_count)
            .ok_or_else(|| Fault::at(heading, "expected the number of vertices"))?;
        builder.admit_vertices(count, heading)?;
        let first_mode = words.next().and_then(header_count);
        if first_mode.is_some_and(|first| first > count) {
            return Err(Fault::at(heading, "the first mode has more vertices than the network"));
        }
        let mut labels = HashMap::new();
        for line in body {
            builder.control.check()?;
            let mut words = quoted_words(line);
            let v = vertex_id(words.next().transpose()?.unwrap_or(line), count)?;
            if labels.insert(v, words.next().transpose()?.unwrap_or_default()).is_some() {
                return Err(Fault::at(
                    line,
                    format!("vertex {} is described twice; is an *Edges or *Arcs line missing?", v + 1),
                ));
            }
            builder.draw(v, [(); 2].map(|()| words.next()?.ok()), YAxis::Down);
        }
        Ok(Self { count, first_mode, labels })
    }

    fn read_pairs(&self, body: impl Iterator<Item = &'a str>, way: Way, builder: &mut Builder) -> Parsed {
        for line in body {
            // A line may start with the number of its relation, as in `2: 1 3`.
            let mut words = line.split_ascii_whitespace().skip_while(|word| word.ends_with(':'));
            let (Some(u), Some(v)) = (words.next(), words.next()) else {
                return Err(Fault::at(line, "expected two vertices; is the file truncated?"));
            };
            // What follows may be a drawing attribute.
            let weight =
                words.next().filter(|word| real_number(word).is_some()).map_or(Weight::One, Weight::Written);
            builder.link([vertex_id(u, self.count)?, vertex_id(v, self.count)?], way, weight, line)?;
        }
        Ok(())
    }

    fn read_lists(&self, body: impl Iterator<Item = &'a str>, way: Way, builder: &mut Builder) -> Parsed {
        for line in body {
            // Pajek ignores the sign of an id in a list.
            let mut ids = line
                .split_ascii_whitespace()
                .map(|word| vertex_id(word.strip_prefix('-').unwrap_or(word), self.count));
            let Some(u) = ids.next().transpose()? else { continue };
            ids.try_for_each(|v| builder.link([u, v?], way, Weight::One, line))?;
        }
        Ok(())
    }

    fn read_matrix(
        &self,
        heading: &str,
        body: impl Iterator<Item = &'a str>,
        builder: &mut Builder,
    ) -> Parsed {
        let mut words = body.flat_map(str::split_ascii_whitespace);
        let way = if self.first_mode.is_some() { Way::Both } else { Way::Forward };
        for row in 0..self.first_mode.unwrap_or(self.count) as u32 {
            for column in self.first_mode.unwrap_or(0) as u32..self.count as u32 {
                let word = words
                    .next()
                    .ok_or_else(|| Fault::at(heading, format!("the matrix ends in row {}", row + 1)))?;
                if number(word)? != 0.0 {
                    builder.link([row, column], way, Weight::Written(word), word)?;
                }
            }
        }
        words.next().map_or(Ok(()), |word| Err(Fault::at(word, "more values than the matrix has cells")))
    }
}
