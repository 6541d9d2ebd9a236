//! Random graphs in every layout of table: the reading is right, or the user is told.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{read, warnings};
use crate::Graph;

type Edges = BTreeSet<[String; 2]>;

/// A table, and the graph that its writer meant.
pub struct Table {
    pub text: String,
    layout: &'static str,
    vertex_count: usize,
    edges: Edges,
    /// Whether it is written so plainly that a warning would be a nuisance.
    is_clean: bool,
}

struct Writer {
    rng: Rng,
    names: Vec<String>,
    is_numbered: bool,
    /// By source and target; zero is no edge.
    weights: Vec<Vec<f64>>,
    separator: &'static str,
}

fn unordered([u, v]: [String; 2]) -> [String; 2] {
    if u < v { [u, v] } else { [v, u] }
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(3..5))
        .flat_map(|_| [b"bdfgklmprsvz"[rng.usize(..12)], b"aeiou"[rng.usize(..5)]].map(char::from))
        .collect()
}

impl Writer {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let largest = [5, 9, 9, 30, 30, 30, 90, 400][rng.usize(..8)];
        let (n, style, first) = (rng.usize(3..largest), rng.u8(..5), [0, 1, 1100][rng.usize(..3)]);
        let name = |v: usize| match style {
            0 | 1 => (first + v).to_string(),
            2 => format!("n{v}"),
            3 => word(&mut rng).to_uppercase() + &v.to_string(),
            _ => word(&mut rng) + &word(&mut rng),
        };
        let names = (0..n).map(name).collect();
        let (is_symmetric, scale, extra) =
            (rng.bool(), rng.u8(..3), [0.5, 2.0, 6.0][rng.usize(..3)] / n as f64);
        let mut weights = vec![vec![0.0; n]; n];
        for v in 1..n {
            // Every vertex has an edge, and the first three make a triangle.
            let parent = rng.usize(..v);
            for u in (0..v).filter(|&u| u == parent || v == 2 || rng.f64() < extra).collect::<Vec<_>>() {
                let weight =
                    [1.0, f64::from(rng.u8(1..20)), f64::from(rng.u8(1..100)) / 100.0][usize::from(scale)];
                let (u, v) = if rng.bool() { (u, v) } else { (v, u) };
                weights[u][v] = weight;
                weights[v][u] = if is_symmetric { weight } else { 0.0 };
            }
        }
        let separator = [",", ";", "\t", " ", ", "][rng.usize(..5)];
        Self { rng, names, is_numbered: style < 2, weights, separator }
    }

    fn arcs(&self) -> Vec<(usize, usize)> {
        let n = self.names.len();
        (0..n).flat_map(|u| (0..n).map(move |v| (u, v))).filter(|&(u, v)| self.weights[u][v] != 0.0).collect()
    }

    fn table(&self, layout: &'static str, rows: Vec<Vec<String>>, names: &[String], is_clean: bool) -> Table {
        let text = rows.iter().map(|row| row.join(self.separator) + "\n").collect();
        let edges =
            self.arcs().into_iter().map(|(u, v)| unordered([names[u].clone(), names[v].clone()])).collect();
        Table { text, layout, vertex_count: names.len(), edges, is_clean }
    }

    /// Each letter is a column: the ends `u` and `v`, a weight, a row number, an id, a time, a date, a constant, a kind.
    fn edge_list(&mut self) -> Table {
        let layouts = [
            "uv", "uvw", "uvwt", "uvk", "ruv", "ruvw", "iuvw", "tuv", "duvw", "ucv", "ukv", "cuv", "idukvw",
            "kuvw",
        ];
        let layout = layouts[self.rng.usize(..layouts.len())];
        let (mut arcs, header) = (self.arcs(), self.rng.u8(..3));
        if self.rng.bool() {
            self.rng.shuffle(&mut arcs);
        }
        let heading = |column| match column {
            'u' if header == 1 => "source".into(),
            'v' if header == 1 => "target".into(),
            _ => word(&mut self.rng),
        };
        let mut rows = Vec::from_iter((header > 0).then(|| layout.chars().map(heading).collect()));
        for (row, &(u, v)) in arcs.iter().enumerate() {
            let cell = |column| match column {
                'u' => self.names[u].clone(),
                'v' => self.names[v].clone(),
                'w' => self.weights[u][v].to_string(),
                // Small row numbers beside small ids are a list of weighted edges, letter for letter.
                'r' => (row + if arcs.len() < 8 && self.is_numbered { 5000 } else { 1 }).to_string(),
                'i' => format!("e{row}"),
                't' => (1_600_000_000 + 20 * (row / 2)).to_string(),
                'd' => format!("2020-01-{:02}", 1 + row % 28),
                'c' => "knows".into(),
                _ => ["likes", "cites", "binds"][self.rng.usize(..3)].into(),
            };
            rows.push(layout.chars().map(cell).collect());
        }
        let is_clean = header == 1 || header == 0 && layout.starts_with("uv") && arcs.len() > 5;
        self.table(layout, rows, &self.names, is_clean)
    }

    fn matrix(&mut self) -> Table {
        let (n, frame) = (self.names.len(), ["bare", "named", "top", "left", "R's"][self.rng.usize(..5)]);
        let (diagonal, is_truth) = (["0", "0", "1", "NaN"][self.rng.usize(..4)], self.rng.u8(..6) == 0);
        let is_named = frame == "named" || !self.is_numbered && (frame == "top" || frame == "left");
        let names = if is_named { self.names.clone() } else { (1..=n).map(|v| v.to_string()).collect() };
        let corner =
            if self.separator == " " { vec![] } else { vec![["", "id"][self.rng.usize(..2)].to_owned()] };
        let mut rows = match frame {
            "named" => vec![[corner, names.clone()].concat()],
            "top" => vec![names.clone()],
            "R's" => vec![[corner, (1..=n).map(|v| format!("V{v}")).collect()].concat()],
            _ => vec![],
        };
        for (u, weights) in self.weights.iter().enumerate() {
            let cell = |(v, &weight): (usize, &f64)| match () {
                _ if is_truth => (weight != 0.0).to_string().to_uppercase(),
                _ if u == v => diagonal.into(),
                _ => weight.to_string(),
            };
            let name = (frame != "bare" && frame != "top").then(|| names[u].clone());
            rows.push(name.into_iter().chain(weights.iter().enumerate().map(cell)).collect());
        }
        self.table(frame, rows, &names, n > 4 && (frame == "bare" || frame == "named"))
    }

    fn two_mode(&mut self) -> Table {
        let (n, is_named) = (self.names.len(), self.rng.bool());
        let columns = n - 1;
        let clubs: Vec<String> = (1..=columns)
            .map(|v| if is_named { word(&mut self.rng) + &word(&mut self.rng) } else { format!("c{v}") })
            .collect();
        let people = if is_named { self.names.clone() } else { (1..=n).map(|v| format!("r{v}")).collect() };
        let corner = (self.separator != " ").then(String::new);
        let mut rows = Vec::from_iter(is_named.then(|| corner.into_iter().chain(clubs.clone()).collect()));
        for (u, weights) in self.weights.iter().enumerate() {
            let cells = weights[..columns].iter().map(|&weight| u8::from(weight != 0.0).to_string());
            rows.push(is_named.then(|| people[u].clone()).into_iter().chain(cells).collect());
        }
        let edges = self
            .arcs()
            .into_iter()
            .filter(|&(_, v)| v < columns)
            .map(|(u, v)| unordered([people[u].clone(), clubs[v].clone()]));
        Table {
            vertex_count: n + columns,
            edges: edges.collect(),
            ..self.table("two-mode", rows, &people, is_named && n > 4)
        }
    }

    fn adjacency_list(&mut self) -> Table {
        let (arcs, has_every_vertex) = (self.arcs(), self.rng.bool());
        let row = |u| {
            [u].into_iter()
                .chain(arcs.iter().filter(|arc| arc.0 == u).map(|arc| arc.1))
                .map(|v| self.names[v].clone())
                .collect()
        };
        let rows: Vec<Vec<String>> =
            (0..self.names.len()).map(row).filter(|row: &Vec<_>| has_every_vertex || row.len() > 1).collect();
        // Three numbers on every line are weighted edges, letter for letter.
        if self.is_numbered && rows.iter().all(|row| row.len() == 3) {
            return self.edge_list();
        }
        self.table("adjacency list", rows, &self.names, has_every_vertex && self.names.len() > 30)
    }
}

pub fn random_table(seed: u64) -> Table {
    let mut writer = Writer::new(seed);
    match seed % 8 {
        0 | 1 => writer.matrix(),
        2 => writer.two_mode(),
        3 => writer.adjacency_list(),
        _ => writer.edge_list(),
    }
}

fn edges_of(graph: &Graph) -> Edges {
    graph
        .adjacency
        .arcs()
        .map(|(u, v)| unordered([u, v].map(|v| graph.labels.exact(v as usize).into())))
        .collect()
}

#[test]
fn a_table_gives_the_right_graph_or_a_warning_or_a_refusal() {
    const TABLES: u64 = 4000;
    let (mut faults, mut right) = (Vec::new(), 0);
    for seed in 0..TABLES {
        let table = random_table(seed);
        let outcome = read("table", &table.text);
        let is_right = outcome
            .as_ref()
            .is_ok_and(|graph| edges_of(graph) == table.edges && graph.vertex_count() == table.vertex_count);
        let said = outcome.as_ref().map_or_else(String::clone, warnings);
        right += u64::from(is_right);
        let fault = match (is_right, said.is_empty()) {
            (false, true) => "another graph in silence",
            (_, false) if table.is_clean => "a clean table is questioned",
            _ => continue,
        };
        let start: String = table.text.lines().take(7).map(|line| format!("    {line:.70}\n")).collect();
        faults.push(format!("seed {seed}, {}: {fault}: {said} \n{start}", table.layout));
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(25)].concat());
    assert!(10 * right > 9 * TABLES, "only {right} tables were read rightly");
}
