//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::paths::{descriptor_number, folder_of, resolved};

/// Writes a draft beside `path`, syncs it, and renames it over `path`. A device, a pipe or an open
/// descriptor cannot be replaced, so it is appended to.
pub fn write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    match descriptor_number(path) {
        // Opened again, these would not share their position with the shell's own copy.
        Some(1) => return content(&mut io::stdout().lock()).and_then(|()| io::stdout().flush()),
        Some(2) => return content(&mut io::stderr().lock()),
        _ if is_stream(path) => return content(&mut File::options().append(true).open(path)?),
        _ => {}
    }
    let target = resolved(path);
    let mut draft = draft_for(&target)?;
    content(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    // Syncing the folder makes the rename durable too. Not every system can open a folder.
    let _ = File::open(folder_of(&target)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Writes a result that could not go to `intended` into the system's temporary folder, and says where.
pub fn write_elsewhere(
    intended: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<PathBuf> {
    let extension = intended.extension().map_or(String::new(), |end| format!(".{}", end.display()));
    let mut file = tempfile::Builder::new().prefix("shatterbc-").suffix(&extension).tempfile()?;
    content(file.as_file_mut())?;
    Ok(file.keep()?.1)
}

/// Finds out before a long run that its result could not be saved.
pub fn check_writable(path: &Path) -> io::Result<()> {
    match descriptor_number(path) {
        Some(_) => fs::metadata(path).map(drop),
        None if is_stream(path) => Ok(()),
        None => draft_for(&resolved(path)).map(drop),
    }
}

pub fn is_stream(path: &Path) -> bool {
    descriptor_number(path).is_some()
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let existing = match fs::metadata(target) {
        Ok(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(found) if found.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        // A rename asks only for the right to the folder, and would replace another user's file.
        Ok(found) => File::options().append(true).open(target).map(|_| Some(found))?,
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // The draft is created as any other file is. A temporary file would be private to the user.
    let draft = tempfile::Builder::new()
        .prefix(".shatterbc-")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    if let Some(found) = existing {
        #[cfg(unix)]
        check_replaceable(&found, &fs::metadata(folder_of(target))?, &draft.as_file().metadata()?)?;
        draft.as_file().set_permissions(found.permissions())?;
    }
    Ok(draft)
}

/// In a sticky folder such as /tmp, only root and the owners of the file and of the folder may
/// replace a file. The draft's owner is this process's user.
#[cfg(unix)]
fn check_replaceable(file: &fs::Metadata, folder: &fs::Metadata, draft: &fs::Metadata) -> io::Result<()> {
    use std::os::unix::fs::MetadataExt;
    const STICKY: u32 = 0o1000;
    if folder.mode() & STICKY != 0 && ![0, file.uid(), folder.uid()].contains(&draft.uid()) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it belongs to another user"));
    }
    Ok(())
}
