//! From a file's bytes to those of the graph inside: decompresses, and opens archives.

use std::io::{self, Cursor, Read};

use ruzstd::decoding::StreamingDecoder;
use ruzstd::decoding::errors::FrameDecoderError;
use zip::result::ZipError;

use super::archive::{self, Members, without_packing};
use super::companions::{Companions, LOGS, OF_A_SHAPEFILE};
use crate::input::detect::unsupported;
use crate::input::fault::{Fault, Parsed};
use crate::input::lines::Layer;
use crate::sys::memory;
use crate::{Control, Diagnostic, Stage};

/// An archive in an archive in an archive is more than anyone publishes.
const MOST_LAYERS: usize = 4;
const WHOLE: u64 = u64::MAX;
const CHUNK: usize = 1 << 22;
/// The most that `zstd --long` uses.
const LARGEST_WINDOW: u64 = 1 << 31;

#[derive(Default)]
pub struct Unpacked {
    pub bytes: Vec<u8>,
    /// The innermost name, whose extension hints at the format.
    pub name: String,
    /// The path of the file that was taken out of an archive.
    pub member: Option<String>,
    /// The path and the bytes of the table of vertices that stood beside it.
    pub nodes: Option<(String, Vec<u8>)>,
    pub is_workbook: bool,
    pub companions: Companions,
    /// The Shapefiles of lines that stood in the archive, by their names.
    pub layers: Vec<String>,
    /// The one of those that the user has asked for.
    layer: Option<String>,
}

/// Reads to the end, unless that would take more memory than there is.
pub fn read_all(mut reader: impl Read, bytes: &mut Vec<u8>, control: &Control) -> io::Result<()> {
    loop {
        control.check().map_err(|_| io::ErrorKind::Interrupted)?;
        control.report(Stage::Reading { bytes: bytes.len() });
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

pub fn unpack(bytes: Vec<u8>, name: &str, layer: Option<&str>, control: &Control) -> Parsed<Unpacked> {
    let mut file =
        Unpacked { bytes, name: name.into(), layer: layer.map(String::from), ..Unpacked::default() };
    for _ in 0..=MOST_LAYERS {
        let packed = std::mem::take(&mut file.bytes);
        let outcome = match packed[..] {
            [0x1f, 0x8b, ..] => decompress("gzip", &packed, |rest, bytes| {
                read_all(flate2::bufread::GzDecoder::new(rest), bytes, control)
            }),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => decompress("bzip2", &packed, |rest, bytes| {
                read_all(bzip2::bufread::BzDecoder::new(rest), bytes, control)
            }),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                decompress("zstd", &packed, |rest, bytes| read_zstd_frame(rest, bytes, control))
            }
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => unzip(&packed, &mut file, control),
            _ if packed.get(257..262) == Some(b"ustar") && packed[..257].contains(&0) => {
                untar(&packed, &mut file, control)
            }
            _ => {
                unsupported::check_bytes(&packed, &file.name)?;
                return Ok(Unpacked { bytes: packed, name: without_packing(&file.name).into(), ..file });
            }
        };
        control.check()?;
        file.bytes = outcome?;
        if file.is_workbook {
            return Ok(Unpacked { bytes: packed, ..file });
        }
    }
    Err(Fault::whole(format!("packed more than {MOST_LAYERS} layers deep")))
}

fn failure(kind: &str, error: io::Error) -> Fault {
    Fault::whole(match error.kind() {
        io::ErrorKind::OutOfMemory => error.to_string(),
        io::ErrorKind::Unsupported => {
            format!("this kind of {kind} file is not read ({error}): unpack it first, or pipe it in")
        }
        _ => format!("the {kind} data is truncated or damaged ({error})"),
    })
}

/// Streams may be joined, and tape drives and `tar` pad the last one with zeros.
fn decompress(
    kind: &str,
    mut packed: &[u8],
    read_stream: impl Fn(&mut &[u8], &mut Vec<u8>) -> io::Result<()>,
) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    while packed.iter().any(|&byte| byte != 0) {
        read_stream(&mut packed, &mut bytes).map_err(|error| failure(kind, error))?;
    }
    Ok(bytes)
}

/// The decoder leaves a frame's checksum to the caller.
fn read_zstd_frame(packed: &mut &[u8], bytes: &mut Vec<u8>, control: &Control) -> io::Result<()> {
    if let &[0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] = *packed {
        *packed =
            rest.get(u32::from_le_bytes([a, b, c, d]) as usize..).ok_or(io::ErrorKind::UnexpectedEof)?;
        return Ok(());
    }
    let unsupported = |what: String| io::Error::new(io::ErrorKind::Unsupported, what);
    let largest = LARGEST_WINDOW.min(memory::available_for(usize::MAX) as u64 / 4);
    let mut frame =
        StreamingDecoder::new_with_max_window_size(packed, largest).map_err(|error| match error {
            FrameDecoderError::WindowSizeTooBig { requested, .. } => {
                unsupported(format!("it has a window of {} MB", requested >> 20))
            }
            FrameDecoderError::DictNotProvided { .. } => unsupported("it needs a dictionary".into()),
            other => io::Error::other(other),
        })?;
    read_all(&mut frame, bytes, control)?;
    let frame = frame.into_frame_decoder();
    match frame.get_checksum_from_data().is_some_and(|stored| Some(stored) != frame.get_calculated_checksum())
    {
        true => Err(io::Error::other("wrong checksum")),
        false => Ok(()),
    }
}

impl Unpacked {
    /// For messages about the file called `name`: with the member's name too, if one was taken.
    pub fn full_name(&self, name: &str) -> String {
        self.member.as_ref().map_or(name.into(), |member| format!("{name}: {member}"))
    }

    pub fn note(&self) -> Option<Diagnostic> {
        self.member.as_ref().map(|member| Diagnostic::note(format!("took {member} from the archive")))
    }

    /// Returns the bytes of the member that is the graph. `read` gives no more than so many of a member's bytes.
    fn take_member(
        &mut self,
        paths: &[String],
        mut read: impl FnMut(usize, u64) -> Parsed<Vec<u8>>,
    ) -> Parsed<Vec<u8>> {
        let Members { graph, nodes } = match self.take_shapefile(paths, &mut read)? {
            Some(graph) => Members { graph, nodes: None },
            None => archive::choose(paths, &self.name)?,
        };
        self.nodes =
            nodes.map(|nodes| read(nodes, WHOLE).map(|bytes| (paths[nodes].clone(), bytes))).transpose()?;
        for ending in LOGS {
            if let Some(log) = paths.iter().position(|path| path.strip_suffix(ending) == Some(&paths[graph]))
            {
                self.companions.files.push((ending, read(log, WHOLE)?));
            }
        }
        self.name = paths[graph].clone();
        self.member = Some(paths[graph].clone());
        read(graph, WHOLE)
    }

    /// Each Shapefile in an archive is a layer. Returns the member that is chosen, and keeps its companions.
    fn take_shapefile(
        &mut self,
        paths: &[String],
        read: &mut dyn FnMut(usize, u64) -> Parsed<Vec<u8>>,
    ) -> Parsed<Option<usize>> {
        let (mut members, all) = (Vec::new(), archive::shapefiles(paths));
        // A Shapefile that has the archive to itself may hold places.
        let is_alone = |name: &str| {
            all.len() == 1 && paths.iter().all(|path| path.contains(name) || path.ends_with('/'))
        };
        for (member, name) in all.iter().cloned() {
            // The header ends with the kind of shape, after 32 bytes.
            if matches!(read(member, 33)?.get(32), Some(3 | 13 | 23)) || is_alone(&name) {
                members.push(member);
                self.layers.push(name);
            }
        }
        if members.is_empty() {
            return Ok(None);
        }
        let name = Layer::choose(&self.layers, self.layer.as_deref())?;
        let member = members[self.layers.iter().position(|own| *own == name).unwrap_or(0)];
        for extension in OF_A_SHAPEFILE {
            let wanted = format!("{}{extension}", &paths[member][..paths[member].len() - "shp".len()]);
            if let Some(companion) = paths.iter().position(|path| path.eq_ignore_ascii_case(&wanted)) {
                self.companions.files.push((extension, read(companion, WHOLE)?));
            }
        }
        Ok(Some(member))
    }
}

fn unzip(packed: &[u8], file: &mut Unpacked, control: &Control) -> Parsed<Vec<u8>> {
    let zip_failure = |error: ZipError| {
        let unsupported = |what: String| io::Error::new(io::ErrorKind::Unsupported, what);
        failure(
            "zip",
            match error {
                ZipError::CompressionMethodNotSupported(method) => {
                    unsupported(format!("compression method not supported: {method}"))
                }
                ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
                    unsupported("it is encrypted".into())
                }
                ZipError::UnsupportedArchive(what) => unsupported(what.into()),
                other => io::Error::other(other),
            },
        )
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(packed)).map_err(zip_failure)?;
    let paths = (0..archive.len()).map(|index| Ok(archive.by_index_raw(index)?.name()?.into()));
    let paths: Vec<String> = paths.collect::<Result<_, _>>().map_err(zip_failure)?;
    unsupported::check_members(&paths)?;
    let mut read = |index: usize, most: u64| {
        let mut bytes = Vec::new();
        read_all(archive.by_index(index).map_err(zip_failure)?.take(most), &mut bytes, control)
            .map_err(|error| failure("zip", error))?;
        Ok(bytes)
    };
    let has = |part: &str| paths.iter().any(|path| path.contains(part));
    file.is_workbook =
        has("_rels/.rels") && has("worksheets/") || paths.iter().any(|path| path == "xl/workbook.xml");
    if file.is_workbook {
        // The workbook's reader trusts what it unpacks, so checksums and sizes are tried here.
        return (0..paths.len()).try_for_each(|index| read(index, WHOLE).map(drop)).map(|()| Vec::new());
    }
    file.take_member(&paths, read)
}

fn untar(packed: &[u8], file: &mut Unpacked, control: &Control) -> Parsed<Vec<u8>> {
    let (mut paths, mut contents) = (Vec::new(), Vec::new());
    let mut list = || {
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
        Ok(())
    };
    list().map_err(|error| failure("tar", error))?;
    file.take_member(&paths, |index, most| {
        let mut bytes = Vec::new();
        read_all(contents[index].take(most), &mut bytes, control)
            .map_err(|error| failure("tar", error))
            .map(|()| bytes)
    })
}
