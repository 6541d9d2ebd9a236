//! Keeps two runs from using one file.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::paths::{folder_of, resolved};

/// A lock on a small file beside the claimed one, which is itself replaced at every save. The system
/// frees the lock however the process ends, so a file that is left behind does no harm.
pub struct Claim(Option<(PathBuf, File)>);

impl Claim {
    /// `None` if another run has the claim. Where no lock can be had, as in a read-only folder or on
    /// some network file systems, the claim is granted without one.
    pub fn on(path: &Path) -> Option<Self> {
        let target = resolved(path);
        let name = format!(".{}.lock", target.file_name().unwrap_or_default().display());
        let lock_path = folder_of(&target).join(name);
        loop {
            let Ok(file) = File::options().append(true).create(true).open(&lock_path) else {
                return Some(Self(None));
            };
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => return None,
                // The last holder may have removed the file between its opening and its locking.
                Ok(()) if is_removed(&file) => {}
                _ => return Some(Self(Some((lock_path, file)))),
            }
        }
    }
}

#[cfg(unix)]
fn is_removed(file: &File) -> bool {
    file.metadata().is_ok_and(|found| std::os::unix::fs::MetadataExt::nlink(&found) == 0)
}

/// Elsewhere the file is never removed.
#[cfg(not(unix))]
fn is_removed(_: &File) -> bool {
    false
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let Some((path, _)) = self.0.as_ref().filter(|_| cfg!(unix)) {
            let _ = fs::remove_file(path);
        }
    }
}
