//! Writes a ranking in any format.

use std::io::{self, Write};

use super::format::OutputFormat;
use super::network::ScoredNetwork;
use super::scores::{Row, Scores};
use super::sheet::Sheet;
use super::{columns, geojson, gexf, graphml, removed};
use crate::app::map::Coordinates;

impl Scores<'_> {
    /// Writes some rows, or the whole network if the format holds that.
    pub fn write(&self, rows: &[Row], format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        if !format.is_of_network() {
            return self.write_rows(rows, format, out);
        }
        let (scores, mut out) = (self.by_measure(), io::BufWriter::with_capacity(1 << 16, out));
        let mut network = ScoredNetwork::new(self.graph, &scores, self.baseline, format.is_for_a_gis());
        self.communities.inspect(|communities| network.add_communities(communities));
        self.significance.inspect(|found| network.add_chance(found, self.ranking));
        self.details.inspect(|details| network.add_degrees(details.degrees));
        self.bottlenecks().into_iter().for_each(|marked| network.add_bottlenecks(marked));
        // Read back, its lines would otherwise be as long as they are drawn.
        if format.is_for_a_gis() && self.graph.links.has_weights {
            network.keep_weights();
        }
        let coordinates = || {
            Coordinates::of_graph(self.graph)
                .ok_or_else(|| io::Error::other("the vertices have no coordinates"))
        };
        match format {
            OutputFormat::Graphml => graphml::write(&network, &mut out),
            OutputFormat::Gexf => gexf::write(&network, &mut out),
            OutputFormat::Geojson => geojson::write(&network, &coordinates()?, &mut out),
            #[cfg(feature = "geopackage")]
            OutputFormat::Gpkg => super::geopackage::write(&network, &coordinates()?, &mut out),
            _ => Err(io::Error::other("a figure is drawn, and not written")),
        }?;
        out.flush()
    }

    fn write_rows(&self, rows: &[Row], format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        let all = columns::of_scores(*self, format);
        let row = |row: usize| all.iter().map(|column| (column.cell)(rows[row])).collect();
        let columns = all.iter().map(|column| &column.heading[..]).collect();
        let without = removed::in_words(self.graph, self.baseline).filter(|_| self.names_removal);
        Sheet { summary: self.summary(), name: "ranking", columns, rows: rows.len(), row: &row }
            .write_saying(without, format, out)
    }

    /// One entry, as a line of TSV.
    pub fn line(&self, item: u32) -> io::Result<String> {
        let mut sheet = Vec::new();
        self.write(&[Row::Ranked(item)], OutputFormat::Tsv, &mut sheet)?;
        Ok(String::from_utf8_lossy(&sheet).lines().skip(1).collect())
    }
}
