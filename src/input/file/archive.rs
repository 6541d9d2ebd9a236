//! Finds the graph among the members of a tar or zip archive.

use std::path::Path;

use hashbrown::HashSet;

use crate::Format;
use crate::input::fault::{Fault, Parsed};

pub struct Members {
    pub graph: usize,
    /// The table of vertices that stands beside a table of edges.
    pub nodes: Option<usize>,
}

pub fn without_packing(mut name: &str) -> &str {
    const PACKINGS: [&str; 8] = ["gz", "gzip", "bz2", "zst", "zstd", "tar", "tgz", "zip"];
    while let Some((stem, _)) =
        name.rsplit_once('.').filter(|(_, ending)| PACKINGS.contains(&&*ending.to_ascii_lowercase()))
    {
        name = stem;
    }
    name
}

fn lowered(name: Option<&std::ffi::OsStr>) -> String {
    name.unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Publishers add notes, right-hand sides, coordinates and tables of vertices.
pub fn choose(paths: &[String], archive: &str) -> Parsed<Members> {
    let merit = |path: &String| merit(path, Path::new(without_packing(archive)));
    let best = paths.iter().filter_map(merit).max();
    let candidates: Vec<usize> =
        (0..paths.len()).filter(|&index| best.is_some() && merit(&paths[index]) == best).collect();
    match candidates[..] {
        [graph] => {
            let edges = paths[graph].to_lowercase();
            let beside =
                ["nodes", "vertices"].map(|nodes| edges.replace("edges", nodes).replace("links", nodes));
            let nodes = (0..paths.len())
                .find(|&index| index != graph && beside.contains(&paths[index].to_lowercase()));
            Ok(Members { graph, nodes })
        }
        [] => Err(Fault::whole("the archive holds no graph")),
        _ => {
            let some: Vec<_> = candidates.iter().take(5).map(|&index| &paths[index][..]).collect();
            Err(Fault::whole(format!(
                "the archive holds {} files that could be the graph ({}): unpack it and name one",
                candidates.len(),
                some.join(", ")
            )))
        }
    }
}

/// Each with its name: without its extension, and without its folders unless another has that name too.
pub fn shapefiles(paths: &[String]) -> Vec<(usize, String)> {
    let is_shapefile = |&at: &usize| {
        paths[at].to_ascii_lowercase().ends_with(".shp") && merit(&paths[at], Path::new("")).is_some()
    };
    let members: Vec<usize> = (0..paths.len()).filter(is_shapefile).collect();
    let long = |at: usize| &paths[at][..paths[at].len() - ".shp".len()];
    let short = |at: usize| long(at).rsplit(['/', '\\']).next().unwrap_or_default();
    let are_distinct = members.iter().map(|&at| short(at)).collect::<HashSet<_>>().len() == members.len();
    members.iter().map(|&at| (at, if are_distinct { short(at) } else { long(at) }.into())).collect()
}

/// What speaks for a member being the graph, the weightiest first; `None` if it cannot be.
fn merit(path: &str, archive: &Path) -> Option<[bool; 8]> {
    let full = Path::new(without_packing(path));
    let (file, stem) = (lowered(full.file_name()), lowered(full.file_stem()));
    let is_note = ["readme", "licen", ".", "meta.", "ent."].iter().any(|start| file.starts_with(start))
        || file.ends_with(".html");
    if is_note || path.ends_with('/') || path.starts_with("__MACOSX") {
        return None;
    }
    let format = Format::of_extension(&file);
    let is_named = |words: &[&str]| words.iter().any(|word| stem.ends_with(word));
    // CSV and JSON hold anything, and a drawing or a list of neighbours often comes with the real file.
    // Lines and Parquet count only where there is no other graph.
    let is_last_resort =
        format.is_some_and(|format| format.is_binary() || matches!(format, Format::GeoJson | Format::Wkt));
    let is_for_anything = is_last_resort
        || matches!(format, None | Some(Format::Csv | Format::Tsv | Format::Xlsx | Format::Json));
    let is_first_choice = format.is_some_and(|format| {
        !is_last_resort
            && !matches!(
                format,
                Format::Json | Format::Dot | Format::Dl | Format::Xgmml | Format::Lgl | Format::AdjacencyList
            )
    });
    let namesakes = [archive.file_name(), archive.file_stem(), full.parent().and_then(Path::file_name)];
    let is_namesake = namesakes.into_iter().any(|name| lowered(name) == stem);
    Some([
        !(is_for_anything && is_named(&["nodes", "vertices", "gprops"])
            || format == Some(Format::Tntp) && !is_named(&["net"])),
        is_namesake && is_first_choice,
        !is_for_anything && is_first_choice || file.starts_with("out."),
        is_named(&["edges", "links", "edgelist"]),
        is_namesake,
        is_first_choice,
        format.is_some() && !is_last_resort,
        is_last_resort,
    ])
}
