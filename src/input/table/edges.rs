//! Reads a table's rows as edges.

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::columns::Columns;
use super::dialect::usual_len;
use super::head::Head;
use super::rows::{Row, Rows, Separator};
use crate::graph::{Ids, Labels, Way};
use crate::input::builder::{Builder, Weight};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::names::Names;
use crate::input::scan::{lines, real_number, whole_number};
use crate::text::counted;

/// What the comments of SNAP and KONECT say of the graph.
#[derive(Default)]
struct Publisher {
    is_konect: bool,
    is_undirected: bool,
    /// Each side numbers its vertices from 1.
    is_bipartite: bool,
    edges: Option<usize>,
}

impl Publisher {
    fn of(comments: &[&str]) -> Self {
        let mut said = Self::default();
        for (line, comment) in comments.iter().enumerate() {
            let words: Vec<String> =
                comment.split_ascii_whitespace().take(6).map(str::to_ascii_lowercase).collect();
            match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                [kind @ ("sym" | "asym" | "bip"), _] if line == 0 => {
                    (said.is_konect, said.is_undirected, said.is_bipartite) =
                        (true, kind != "asym", kind == "bip")
                }
                [edges, _, _] if line == 1 && said.is_konect => said.edges = whole_number(edges),
                ["undirected", "graph" | "graph:", ..] => said.is_undirected = true,
                ["nodes:", _, "edges:", edges] => said.edges = whole_number(edges),
                _ => {}
            }
        }
        said
    }
}

pub fn read(head: &Head, comments: &[&str], separator: Separator, builder: &mut Builder) -> Parsed<Labels> {
    let sizes = count_line(head, separator, builder)?;
    let sample = head.sample[usize::from(sizes)..].to_vec();
    let head = Head { header: head.header.clone(), sample, unnamed_columns: head.unnamed_columns };
    let body = head.sample.first().ok_or_else(|| Fault::whole("the file has a header, but no edges"))?.place;
    let (columns, publisher) = (Columns::choose(&head, builder)?, Publisher::of(comments));
    let shape = Shape::of(&head, separator, publisher.is_konect || builder.options.columns.is_some());
    let way = if publisher.is_undirected { Way::Both } else { Way::Forward };

    let (mut rows, mut names) = (Rows::new(body, separator), Names::new(body.len()));
    rows.data_width = head.header.as_ref().map(Row::len);
    let (mut lone, mut tagged) = (0, 0);
    while let Some(row) = rows.next()? {
        if row.len() != shape.usual {
            shape.check(row)?;
        }
        let ends = match columns.ends.map(|column| row.get(column)) {
            // Joined files repeat their header.
            ends if head
                .header
                .as_ref()
                .is_some_and(|header| columns.ends.map(|column| header.get(column)) == ends) =>
            {
                continue;
            }
            [source, ""]
                if !source.is_empty()
                    && row.len() > columns.ends[1]
                    && row.place.contains(['\n', '\r'])
                    && head.header.is_some() =>
            {
                names.find_or_add(source);
                lone += 1;
                continue;
            }
            ["", _] | [_, ""] => {
                return Err(Fault::at(
                    row.place,
                    format!("expected two vertices, separated by {}", separator.name()),
                ));
            }
            [left, right] if publisher.is_bipartite => {
                [names.find_or_add(&format!("L{left}")), names.find_or_add(&format!("R{right}"))]
            }
            [source, target] => [names.find_or_add(source), names.find_or_add(target)],
        };
        tagged += usize::from(row.place.starts_with(['#', '%']));
        let is_undirected =
            columns.direction.is_some_and(|column| row.get(column).eq_ignore_ascii_case("undirected"));
        let weight =
            columns.weight.map_or_else(|| weight_in_dict(row, builder), |column| Some(row.get(column)));
        builder.link(
            ends,
            if is_undirected { Way::Both } else { way },
            Weight::or_missing(weight),
            row.place,
        )?;
    }

    for (count, what) in [
        (rows.comments, "among the edges: skipped as comments, since they start with # or %"),
        (tagged, "with # or % first and as many fields as the header: read as edges"),
        (lone, "with a source and no target: kept as vertices without an edge"),
    ] {
        if count > 0 {
            builder.notice(format!("{} {what}", counted(count, "line", "lines")));
        }
    }
    if builder.link_count() == 0 {
        return Err(Fault::at(body, "no row has both a source and a target; give --columns"));
    }
    if publisher.is_bipartite {
        builder.notice("the graph is bipartite, so its two sides are named L1, L2, … and R1, R2, …");
    }
    if let Some(promised) = publisher.edges.filter(|&edges| edges > builder.link_count()) {
        // People keep the comments when they take a part of a file, but then it ends in a whole line.
        let shortfall = format!(
            "a comment promises {promised} edges, but the file has {}; is it truncated?",
            builder.link_count()
        );
        if !body.ends_with(['\n', '\r']) {
            return Err(Fault::whole(shortfall));
        }
        builder.notice(shortfall);
    }
    let ids = names.into_ids();
    look_alikes(&ids).inspect(|notice| builder.notice(notice));
    Ok(ids.into())
}

/// Tables are typed by hand, and a name spelled two ways makes two vertices.
fn look_alikes(ids: &Ids) -> Option<String> {
    const TYPED_BY_HAND: usize = 100_000;
    let mut spellings = HashMap::new();
    let names = (0..ids.len()).take_while(|_| ids.len() <= TYPED_BY_HAND).map(|v| ids.get(v));
    names.filter(|name| name.contains(char::is_alphabetic)).find_map(|name| {
        let plain: String = name
            .trim_end_matches('.')
            .nfkc()
            .filter(|c| !c.is_whitespace())
            .flat_map(char::to_lowercase)
            .collect();
        let other = spellings.insert(plain, name.clone())?;
        Some(format!(
            "{} and {} are spelled differently, and so are two vertices",
            quoted(&other),
            quoted(&name)
        ))
    })
}

/// How many fields a row should have.
struct Shape {
    usual: usize,
    separator: Separator,
    is_free: bool,
    has_header: bool,
}

impl Shape {
    fn of(head: &Head, separator: Separator, is_free: bool) -> Self {
        let usual = match (&head.header, separator) {
            (Some(header), _) => header.len() + head.unnamed_columns,
            (_, Separator::Spaces)
                if !is_free && head.sample.iter().any(|row| row.len() != head.sample[0].len()) =>
            {
                2
            }
            _ => usual_len(&head.sample),
        };
        Self { usual, separator, is_free, has_header: head.header.is_some() }
    }

    /// A row of another length is a name with a separator in it, a list of neighbours or a cut
    /// line, unless all that varies is a weight, a dictionary or a remark.
    #[cold]
    fn check(&self, row: &Row) -> Parsed {
        let is_spaced = self.separator == Separator::Spaces;
        if row.len() < self.usual {
            let is_cut = !row.place.contains(['\n', '\r']) && row.len() >= 2;
            return if is_cut && !self.is_free {
                Err(Fault::at(row.place, "the last line lacks some fields; is the file truncated?"))
            } else {
                Ok(())
            };
        }
        let extra = row.get(self.usual);
        let is_weight =
            !self.has_header && self.usual == 2 && row.width() == 3 && real_number(extra).is_some();
        let has_remark = is_spaced
            && (row.get(2).starts_with('{') || row.cells().skip(2).take(2).any(|cell| cell.starts_with('#')));
        if row.width() <= self.usual
            || is_weight
            || has_remark
            || (self.is_free && (is_spaced || !self.has_header))
        {
            return Ok(());
        }
        let line = quoted(lines(row.place).next().unwrap_or_default());
        let advice = if is_spaced {
            "quote names that hold spaces, or give --columns 1,2 to ignore the rest"
        } else {
            "quote fields that hold the separator"
        };
        Err(Fault::at(row.place, format!("{line} has {} fields, not {}: {advice}", row.width(), self.usual)))
    }
}

/// networkx writes `u v {'weight': 3}`.
#[inline]
fn weight_in_dict<'r>(row: &'r Row, builder: &Builder) -> Option<&'r str> {
    let wanted = builder.options.weight.as_deref().unwrap_or("weight");
    let key = (2..row.len())
        .take_while(|_| row.get(2).starts_with('{'))
        .find(|&column| row.get(column).trim_matches(['{', '\'', '"', ':']) == wanted)?;
    Some(row.get(key + 1).trim_end_matches([',', '}']))
}

/// Whether the first row is `vertices edges`, or `vertices vertices edges`, of the rest.
fn count_line(head: &Head, separator: Separator, builder: &mut Builder) -> Parsed<bool> {
    let ([first, second, ..], None, None) = (&head.sample[..], &head.header, builder.options.header) else {
        return Ok(false);
    };
    let (vertices, edges) = match first.cells().map(whole_number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[vertices, edges]) => (vertices, edges),
        Some(&[vertices, columns, edges]) if vertices == columns => (vertices, edges),
        _ => return Ok(false),
    };
    let (mut rows, mut count) = (Rows::new(second.place, separator), 0);
    while count <= edges && rows.next()?.is_some() {
        count += 1;
    }
    if count != edges {
        return Ok(false);
    }
    let (mut rows, mut names) = (Rows::new(second.place, separator), Names::new(second.place.len()));
    while let Some(row) = rows.next()? {
        [0, 1].into_iter().for_each(|column| _ = names.find_or_add(row.get(column)));
    }
    let found = names.into_ids().len();
    if found == vertices {
        builder.notice("the first line counts the vertices and edges, and is no edge");
    } else if found < vertices {
        builder.notice(format!("the first line is read as an edge, since the rest has {found} vertices; if it holds counts, give --header"));
    }
    Ok(found == vertices)
}
