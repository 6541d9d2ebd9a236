//! What a publisher says above the edges: SNAP's and KONECT's comments, and a line of counts.

use super::top::Top;
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::whole_number;
use crate::{Advice, Diagnostic, Setting};

/// What the comments of SNAP and KONECT say of the graph.
#[derive(Default)]
pub struct Publisher {
    pub is_konect: bool,
    pub is_undirected: bool,
    /// Each side numbers its vertices from 1.
    pub is_bipartite: bool,
    pub edges: Option<usize>,
}

impl Publisher {
    pub fn of(comments: &[&str]) -> Self {
        let mut said = Self::default();
        for (line, comment) in comments.iter().enumerate() {
            let words: Vec<String> =
                comment.split_ascii_whitespace().take(6).map(str::to_ascii_lowercase).collect();
            match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                [kind @ ("sym" | "asym" | "bip"), _] if line == 0 => {
                    said.is_konect = true;
                    said.is_undirected = kind != "asym";
                    said.is_bipartite = kind == "bip";
                }
                [edges, _, _] if line == 1 && said.is_konect => said.edges = whole_number(edges),
                ["undirected", "graph" | "graph:", ..] => said.is_undirected = true,
                ["nodes:", _, "edges:", edges] => said.edges = whole_number(edges),
                _ => {}
            }
        }
        said
    }

    /// Whether the comments are those of a publisher whose rows all start with an edge's two ends.
    pub fn vouches_for_edges(&self) -> bool {
        self.is_konect || self.edges.is_some()
    }

    /// Holds the number of rows that were `found` in `body` against the comments.
    pub fn check_count(&self, found: usize, body: &str, builder: &mut Builder) -> Parsed {
        if let Some(promised) = self.edges.filter(|&edges| edges > found) {
            let shortfall =
                format!("a comment promises {promised} edges, but the file has {found}; is it truncated?");
            // People keep the comments when they take a part of a file, but then it ends in a whole line.
            if !body.ends_with(['\n', '\r']) {
                return Err(Fault::whole(shortfall));
            }
            builder.warn(shortfall);
        }
        Ok(())
    }
}

/// Drops the first row if it is `vertices edges`, or `vertices vertices edges`, of the rest.
pub fn skip_count_line(top: &mut Top, builder: &mut Builder) -> Parsed {
    let ([first, second, ..], None) = (&top.rows[..], &top.header) else { return Ok(()) };
    let (vertices, edges) = match first.cells().map(whole_number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[vertices, edges]) => (vertices, edges),
        Some(&[vertices, columns, edges]) if vertices == columns => (vertices, edges),
        _ => return Ok(()),
    };
    let rest = top.table.starting_at(second);
    let (mut rows, mut count) = (rest.rows(), 0);
    while count <= edges && edges <= rest.size() / 3 && rows.next()?.is_some() {
        count += 1;
    }
    if count != edges {
        return Ok(());
    }
    let (mut rows, mut names) = (rest.rows(), Names::new(rest.size()));
    while let Some(row) = rows.next()? {
        [0, 1].into_iter().for_each(|column| _ = names.find_or_add(row.get(column)));
    }
    let is_vertex = |column| names.find(first.get(column)).is_some();
    // The rows of a small graph match its first edge's numbers by chance.
    let may_be_edge = first.len() == second.len() && (is_vertex(0) || is_vertex(1));
    if names.len() == vertices && may_be_edge && edges < 20 {
        let message = "the first line is read as the number of vertices and of edges, but could be an edge";
        builder.tell(Diagnostic::warning(message).advising(Advice::set("if it is", Setting::Header, false)));
    } else if names.len() == vertices {
        builder.note("the first line counts the vertices and edges, and is no edge");
    } else if names.len() < vertices {
        let message =
            format!("the first line is read as an edge, since the rest has {} vertices", names.len());
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "if it holds counts",
            Setting::Header,
            true,
        )));
    }
    top.rows.drain(..usize::from(names.len() == vertices));
    Ok(())
}
