//! One graph in every format and packing.

use std::io::{Cursor, Write};

use fastrand::Rng;

pub struct Drawn {
    pub names: Vec<String>,
    /// Distinct, without loops, with a weight each, and touching every vertex.
    pub edges: Vec<(usize, usize, u32)>,
}

impl Drawn {
    pub fn random(rng: &mut Rng) -> Self {
        let stems = ["Zoë", "O'Neil", "a, b", "x y", "R&D", "<tag>", "東京", "007", "semi;colon"];
        let count = rng.usize(4..12);
        let names = (0..count).map(|v| format!("{}{v}", stems[rng.usize(..stems.len())])).collect();
        let mut edges: Vec<_> = (1..count).map(|v| (v - 1, v, rng.u32(2..99))).collect();
        for (u, v) in (0..count).flat_map(|v| (0..v.saturating_sub(1)).map(move |u| (u, v))) {
            edges.extend((rng.u8(..4) == 0).then(|| (u, v, rng.u32(2..99))));
        }
        Self { names, edges }
    }

    fn each_edge(&self, line: impl Fn(usize, usize, u32) -> String) -> String {
        self.edges.iter().map(|&(u, v, weight)| line(u, v, weight) + "\n").collect()
    }

    fn each_vertex(&self, line: impl Fn(usize, &str) -> String) -> String {
        self.names.iter().enumerate().map(|(v, name)| line(v, name) + "\n").collect()
    }

    fn weight(&self, u: usize, v: usize) -> u32 {
        self.edges.iter().find(|edge| (edge.0, edge.1) == (u.min(v), u.max(v))).map_or(0, |edge| edge.2)
    }

    /// Each file's name and text, and whether it keeps names and not numbers.
    pub fn files(&self) -> Vec<(&'static str, String, bool)> {
        let (n, m, name) = (self.names.len(), self.edges.len(), |v: usize| &self.names[v]);
        let xml = |name: &str| name.replace('&', "&amp;").replace('<', "&lt;");
        let numbered = self.each_edge(|u, v, w| format!("{} {} {w}", v + 1, u + 1));
        let row =
            |u, separator| (0..n).map(|v| self.weight(u, v).to_string()).collect::<Vec<_>>().join(separator);
        let neighbours = |u| {
            (0..n)
                .filter(|&v| self.weight(u, v) > 0)
                .map(|v| format!("{} {} ", v + 1, self.weight(u, v)))
                .collect()
        };
        let quoted_names: String = self.names.iter().map(|name| format!(",\"{name}\"")).collect();
        let pajek =
            format!("*Vertices {n}\n{}", self.each_vertex(|v, name| format!("{} \"{name}\" 0.1 0.2", v + 1)));
        vec![
            (
                "g.mtx",
                format!("%%MatrixMarket matrix coordinate integer symmetric\n{n} {n} {m}\n{numbered}"),
                false,
            ),
            (
                "g.mtx",
                format!(
                    "%%MatrixMarket matrix array real general\n{n} {n}\n{}",
                    self.each_vertex(|u, _| row(u, "\n"))
                ),
                false,
            ),
            ("g.graph", format!("{n} {m} 1\n{}", self.each_vertex(|u, _| neighbours(u))), false),
            (
                "g.gr",
                format!(
                    "c roads\np sp {n} {m}\n{}",
                    self.each_edge(|u, v, w| format!("a {} {} {w}", u + 1, v + 1))
                ),
                false,
            ),
            ("g.txt", format!("# edges\n{numbered}"), false),
            (
                "g.csv",
                format!(
                    "Weight,Source,Target\n{}",
                    self.each_edge(|u, v, w| format!("{w},\"{}\",\"{}\"", name(u), name(v)))
                ),
                true,
            ),
            (
                "g.csv",
                format!(
                    "{quoted_names}\n{}",
                    self.each_vertex(|u, name| format!("\"{name}\",{}", row(u, ",")))
                ),
                true,
            ),
            ("g.tsv", self.each_edge(|u, v, w| format!("{}\t{}\t{w}", name(u), name(v))), true),
            (
                "g.json",
                format!(
                    "{{\"nodes\": [\n{}],\n\"links\": [\n{}]\n}}\n",
                    self.each_vertex(|v, name| format!("{{\"id\": {v}, \"name\": \"{name}\"}},"))
                        .trim_end_matches([',', '\n']),
                    self.each_edge(|u, v, w| format!(
                        "{{\"source\": {u}, \"target\": {v}, \"value\": {w}}},"
                    ))
                    .trim_end_matches([',', '\n'])
                ),
                true,
            ),
            (
                "g.xgmml",
                format!(
                    "<graph label='g'>\n{}{}</graph>\n",
                    self.each_vertex(|v, name| format!("<node id='{v}' label=\"{}\"/>", xml(name))),
                    self.each_edge(|u, v, w| format!(
                        "<edge source='{u}' target='{v}'><att name='weight' value='{w}'/></edge>"
                    ))
                ),
                true,
            ),
            (
                "g.dot",
                format!(
                    "graph g {{\n{}}}\n",
                    self.each_edge(|u, v, w| format!("\"{}\" -- \"{}\" [weight={w}];", name(u), name(v)))
                ),
                true,
            ),
            (
                "g.dl",
                format!("dl n={n} format=edgelist1\nlabels:\n{}\ndata:\n{numbered}", &quoted_names[1..]),
                true,
            ),
            ("g.dl", format!("DL\nN={n}\nDATA:\n{}", self.each_vertex(|u, _| row(u, " "))), false),
            (
                "g.tntp",
                format!(
                    "<NUMBER OF NODES> {n}\n<NUMBER OF LINKS> {m}\n<END OF METADATA>\n~ init_node term_node length ;\n{}",
                    numbered.replace('\n', " ;\n")
                ),
                false,
            ),
            ("g.lgl", self.each_edge(|u, v, w| format!("# {}\n{} {w}", u + 1, v + 1)), false),
            (
                "g.adjlist",
                self.each_vertex(|u, _| {
                    (u..n)
                        .filter(|&v| v == u || self.weight(u, v) > 0)
                        .map(|v| format!("{} ", v + 1))
                        .collect()
                }),
                false,
            ),
            ("g.net", format!("{pajek}*Edges\n{numbered}"), true),
            ("g.net", format!("{pajek}*Matrix\n{}", self.each_vertex(|u, _| row(u, " "))), true),
            ("g.sif", self.each_edge(|u, v, _| format!("{}\tpp\t{}", name(u), name(v))), true),
            (
                "g.gml",
                format!(
                    "graph [\n{}{}]\n",
                    self.each_vertex(|v, name| format!("node [ id {v} label \"{}\" ]", xml(name))),
                    self.each_edge(|u, v, w| format!("edge [ source {u} target {v} value {w} ]"))
                ),
                true,
            ),
            (
                "g.graphml",
                format!(
                    "<graphml><key id='l' for='node' attr.name='label'/><key id='w' for='edge' attr.name='weight'/>\n<graph>\n{}{}</graph></graphml>\n",
                    self.each_vertex(|v, name| format!(
                        "<node id='n{v}'><data key='l'>{}</data></node>",
                        xml(name)
                    )),
                    self.each_edge(|u, v, w| format!(
                        "<edge source='n{u}' target='n{v}'><data key='w'>{w}</data></edge>"
                    ))
                ),
                true,
            ),
            (
                "g.gexf",
                format!(
                    "<gexf><graph><nodes>\n{}</nodes><edges>\n{}</edges></graph></gexf>\n",
                    self.each_vertex(|v, name| format!("<node id='{v}' label=\"{}\"/>", xml(name))),
                    self.each_edge(|u, v, w| format!("<edge source='{u}' target='{v}' weight='{w}'/>"))
                ),
                true,
            ),
        ]
    }

    pub fn workbook(&self) -> Vec<u8> {
        let name = |v: usize| self.names[v].replace(',', "&#44;");
        let rows = self.each_edge(|u, v, w| format!("{},{},{w}", name(u), name(v)));
        workbook(
            "xl/workbook.xml",
            &[
                ("About", "visible", "About this file"),
                ("Data", "visible", &format!("from,to,weight\n{rows}")),
            ],
        )
    }
}

/// A sheet is its name, its state and its cells, in which commas separate and `&#44;` is a comma.
pub fn workbook(path: &str, sheets: &[(&str, &str, &str)]) -> Vec<u8> {
    let cell = |(text, column): (&str, char), row: usize| {
        let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace("&amp;#44;", ",");
        match text {
            "" => String::new(),
            "#N/A" => format!("<c r='{column}{row}' t='e'><v>#N/A</v></c>"),
            _ if text.starts_with('=') => format!("<c r='{column}{row}'><f>{}</f><v/></c>", &text[1..]),
            _ if text.parse::<u32>().is_ok_and(|number| number.to_string() == text) => {
                format!("<c r='{column}{row}'><v>{text}</v></c>")
            }
            _ => format!("<c r='{column}{row}' t='inlineStr'><is><t>{escaped}</t></is></c>"),
        }
    };
    let row = |(line, row): (&str, usize)| {
        format!(
            "<row r='{row}'>{}</row>",
            String::from_iter(line.split(',').zip('A'..).map(|field| cell(field, row)))
        )
    };
    let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id: &str, kind, target: &str| {
        format!("<Relationship Id='{id}' Type='{schema}/{kind}' Target='{target}'/>")
    };
    let (mut parts, mut listed, mut relations) = (Vec::new(), String::new(), String::new());
    for (name, state, cells) in sheets {
        listed += &format!("<sheet name='{name}' state='{state}' r:id='{name}'/>");
        relations += &relation(name, "worksheet", &format!("worksheets/{name}.xml"));
        let rows = String::from_iter(cells.lines().zip(1..).map(row));
        parts.push((
            format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    parts.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{}</Relationships>", relation("r", "officeDocument", path)),
        ),
        (path.into(), format!("<workbook xmlns:r='{schema}'><sheets>{listed}</sheets></workbook>")),
        (path.replace("xl/", "xl/_rels/") + ".rels", format!("<Relationships>{relations}</Relationships>")),
    ]);
    zip(&Vec::from_iter(parts.iter().map(|(path, content)| (&path[..], &content[..]))))
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

pub fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn tar(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (path, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.as_ref().len() as u64);
        archive.append_data(&mut header, path, content.as_ref()).unwrap();
    }
    archive.into_inner().unwrap()
}
