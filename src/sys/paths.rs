//! Where a path leads.

use std::fs;
use std::path::{Path, PathBuf};

/// Linux gives up on a chain of links at this length too.
const MOST_LINKS: usize = 40;

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `path`, and then the target of each link in turn. The last need not exist.
fn hops(path: &Path) -> impl Iterator<Item = PathBuf> {
    let in_real_folder = |path: PathBuf| {
        let real = fs::canonicalize(folder_of(&path))
            .ok()
            .zip(path.file_name())
            .map(|(folder, name)| folder.join(name));
        real.unwrap_or(path)
    };
    let target = move |link: &PathBuf| Some(in_real_folder(folder_of(link).join(fs::read_link(link).ok()?)));
    std::iter::successors(Some(in_real_folder(path.into())), target).take(MOST_LINKS)
}

/// The file that `path` leads to, by any links, whether or not it exists yet.
pub fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).ok().or_else(|| hops(path).last()).unwrap_or_else(|| path.into())
}

/// The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for.
pub fn descriptor_number(path: &Path) -> Option<u32> {
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    hops(path).find(|hop| folder_of(hop) == descriptors)?.file_name()?.to_str()?.parse().ok()
}

/// Whether two paths lead to one file, by any links. Neither need exist yet.
pub fn same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(a), Ok(b)) = (fs::metadata(a), fs::metadata(b)) {
        use std::os::unix::fs::MetadataExt;
        return a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino());
    }
    resolved(a) == resolved(b)
}
