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
        let text = |text: &str| {
            format!(
                "<c t='inlineStr'><is><t>{}</t></is></c>",
                text.replace('&', "&amp;").replace('<', "&lt;")
            )
        };
        let header = format!("<row>{}</row>", ["from", "to", "weight"].map(text).concat());
        let rows = self.each_edge(|u, v, w| {
            format!("<row>{}{}<c><v>{w}</v></c></row>", text(&self.names[u]), text(&self.names[v]))
        });
        let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        let relation = |id, kind, target| {
            format!(
                "<Relationship Id='{id}' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/>"
            )
        };
        let relations = |list: String| format!("<Relationships>{list}</Relationships>");
        zip(&[
            ("_rels/.rels", &relations(relation("r0", "officeDocument", "xl/workbook.xml"))),
            (
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='About' r:id='r1'/><sheet name='Data' r:id='r2'/></sheets></workbook>",
            ),
            (
                "xl/_rels/workbook.xml.rels",
                &relations(
                    relation("r1", "worksheet", "worksheets/a.xml")
                        + &relation("r2", "worksheet", "worksheets/b.xml"),
                ),
            ),
            ("xl/worksheets/a.xml", &sheet(&format!("<row>{}</row>", text("About this file")))),
            ("xl/worksheets/b.xml", &sheet(&(header + &rows))),
        ])
    }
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

pub fn tar(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (path, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        archive.append_data(&mut header, path, content.as_bytes()).unwrap();
    }
    archive.into_inner().unwrap()
}
