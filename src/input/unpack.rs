//! From a file's bytes to those of the graph inside: decompresses, and opens archives.

use std::io::{self, Cursor, Read};
use std::path::Path;

use ruzstd::decoding::StreamingDecoder;

use super::fault::{Fault, Parsed};
use super::format::Format;
use crate::{Control, memory};

/// An archive in an archive in an archive is more than anyone publishes.
const MOST_LAYERS: usize = 4;
const CHUNK: usize = 1 << 22;

pub struct Unpacked {
    pub bytes: Vec<u8>,
    /// The innermost name, whose extension hints at the format.
    pub name: String,
    /// The path of the file that was taken out of an archive.
    pub member: Option<String>,
    pub is_workbook: bool,
}

/// Reads to the end, unless that would take more memory than there is.
pub fn read_all(mut reader: impl Read, bytes: &mut Vec<u8>, control: &Control) -> io::Result<()> {
    loop {
        control.check().map_err(|_| io::ErrorKind::Interrupted)?;
        if bytes.len() == bytes.capacity() {
            reserve(bytes, (bytes.len() / 2).max(1 << 16))?;
        }
        let room = (bytes.capacity() - bytes.len()).min(CHUNK);
        if reader.by_ref().take(room as u64).read_to_end(bytes)? < room {
            return Ok(());
        }
    }
}

/// Text needs about its own size again to become a graph.
pub fn reserve(bytes: &mut Vec<u8>, more: usize) -> io::Result<()> {
    let too_large = |cause| io::Error::new(io::ErrorKind::OutOfMemory, cause);
    memory::require(bytes.len().saturating_add(more.saturating_mul(2)))
        .map_err(|shortage| too_large(format!("its content needs {shortage}")))?;
    bytes.try_reserve_exact(more).map_err(|error| too_large(error.to_string()))
}

pub fn unpack(bytes: Vec<u8>, name: &str, control: &Control) -> Parsed<Unpacked> {
    let mut file = Unpacked { bytes, name: name.into(), member: None, is_workbook: false };
    for _ in 0..=MOST_LAYERS {
        let (packed, mut inner) = (&file.bytes[..], Vec::new());
        let (kind, outcome) = match packed {
            [0x1f, 0x8b, ..] => {
                ("gzip", read_all(flate2::bufread::MultiGzDecoder::new(packed), &mut inner, control))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
                ("bzip2", read_all(bzip2::bufread::MultiBzDecoder::new(packed), &mut inner, control))
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                ("zstd", unzstd(packed, &mut inner, control))
            }
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
                let member =
                    unzip(packed, &file.name, &mut inner, control).map_err(|error| damaged("zip", &error))?;
                file.is_workbook = member.is_none();
                let Some(member) = member else { return Ok(file) };
                (file.bytes, file.name, file.member) = (inner, member.clone(), Some(member));
                continue;
            }
            _ if packed.get(257..262) == Some(b"ustar") && packed[..257].contains(&0) => {
                let member =
                    untar(packed, &file.name, &mut inner, control).map_err(|error| damaged("tar", &error))?;
                (file.bytes, file.name, file.member) = (inner, member.clone(), Some(member));
                continue;
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..]
            | [b'7', b'z', 0xbc, 0xaf, ..]
            | [b'R', b'a', b'r', b'!', 0x1a, ..] => {
                return Err(Fault::whole(
                    "xz, 7z and rar are not read: unpack the file first, or pipe it in",
                ));
            }
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(Fault::whole("an old or encrypted Excel file: save it as .xlsx or .csv"));
            }
            _ => {
                file.name = without_packing(&file.name).into();
                return Ok(file);
            }
        };
        control.check()?;
        outcome.map_err(|error| damaged(kind, &error))?;
        file.bytes = inner;
    }
    Err(Fault::whole(format!("packed more than {MOST_LAYERS} layers deep")))
}

fn damaged(kind: &str, error: &io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::OutOfMemory | io::ErrorKind::NotFound => Fault::whole(error.to_string()),
        _ => Fault::whole(format!("the {kind} data is truncated or damaged ({error})")),
    }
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

/// The decoder stops after one frame, and leaves its checksum to the caller.
fn unzstd(mut packed: &[u8], bytes: &mut Vec<u8>, control: &Control) -> io::Result<()> {
    while !packed.is_empty() {
        if let &[0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] = packed {
            packed =
                rest.get(u32::from_le_bytes([a, b, c, d]) as usize..).ok_or(io::ErrorKind::UnexpectedEof)?;
            continue;
        }
        let mut frame = StreamingDecoder::new(&mut packed).map_err(io::Error::other)?;
        read_all(&mut frame, bytes, control)?;
        let frame = frame.into_frame_decoder();
        if frame
            .get_checksum_from_data()
            .is_some_and(|stored| Some(stored) != frame.get_calculated_checksum())
        {
            return Err(io::Error::other("wrong checksum"));
        }
    }
    Ok(())
}

/// The chosen member's path, or `None` for an Excel workbook.
fn unzip(packed: &[u8], name: &str, bytes: &mut Vec<u8>, control: &Control) -> io::Result<Option<String>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(packed))?;
    let paths = (0..archive.len())
        .map(|index| Ok(archive.by_index_raw(index)?.name()?.into()))
        .collect::<io::Result<Vec<String>>>()?;
    if paths.iter().any(|path| path == "xl/workbook.xml") {
        // The workbook's reader trusts what it unpacks, so checksums and sizes are tried here.
        for index in 0..paths.len() {
            read_all(archive.by_index(index)?, bytes, control)?;
        }
        return Ok(None);
    }
    let index = the_graph(&paths, name)?;
    read_all(archive.by_index(index)?, bytes, control)?;
    Ok(Some(paths[index].clone()))
}

fn untar(packed: &[u8], name: &str, bytes: &mut Vec<u8>, control: &Control) -> io::Result<String> {
    let (mut paths, mut contents) = (Vec::new(), Vec::new());
    for entry in tar::Archive::new(packed).entries()? {
        let entry = entry?;
        let content = packed
            .get(entry.raw_file_position() as usize..)
            .and_then(|rest| rest.get(..entry.size() as usize));
        if entry.header().entry_type().is_file() {
            paths.push(String::from_utf8_lossy(&entry.path_bytes()).into_owned());
            contents.push(content.ok_or(io::ErrorKind::UnexpectedEof)?);
        }
    }
    let index = the_graph(&paths, name)?;
    read_all(contents[index], bytes, control)?;
    Ok(paths.swap_remove(index))
}

/// Publishers add notes, right-hand sides and coordinates. The graph is the file in a graph's
/// format, and among several of those, the one named like the archive or its folder.
fn the_graph(paths: &[String], archive: &str) -> io::Result<usize> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let archive = Path::new(without_packing(archive));
    let merit = |path: &String| {
        let full = Path::new(without_packing(path));
        let file = full.file_name()?.to_string_lossy().to_lowercase();
        let is_note = ["readme", "licen", ".", "meta.", "ent."].iter().any(|start| file.starts_with(start))
            || file.ends_with(".html");
        let is_graph = file.starts_with("out.") || Format::of_extension(&file).is_some();
        let namesakes = [archive.file_name(), archive.file_stem(), full.parent().and_then(Path::file_name)];
        let is_namesake =
            namesakes.into_iter().flatten().any(|name| name.to_string_lossy().to_lowercase() == stem(full));
        (!is_note && !path.ends_with('/') && !path.starts_with("__MACOSX")).then_some((is_graph, is_namesake))
    };
    let best = paths.iter().filter_map(merit).max();
    let candidates: Vec<usize> =
        (0..paths.len()).filter(|&index| best.is_some() && merit(&paths[index]) == best).collect();
    let cause = match candidates[..] {
        [only] => return Ok(only),
        [] => "the archive holds no graph".into(),
        _ => {
            let some: Vec<_> = candidates.iter().take(5).map(|&index| &paths[index][..]).collect();
            format!(
                "the archive holds {} files that could be the graph ({}): unpack it and name one",
                candidates.len(),
                some.join(", ")
            )
        }
    };
    Err(io::Error::new(io::ErrorKind::NotFound, cause))
}
