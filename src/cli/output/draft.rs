//! A file that takes the place of another once it is complete.
//!
//! Until then it has no name, so a run that is interrupted or killed leaves nothing behind.

use std::fs::{File, Metadata};
use std::io::{self, Seek, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

pub struct Draft {
    path: PathBuf,
    file: File,
    /// Of the file that is replaced, or of a new one in its folder.
    model: Metadata,
    is_written: bool,
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".theta-codes-");
    builder
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// What a file that is created beside `path` looks like, under the user's umask.
fn new_file_model(path: &Path) -> io::Result<Metadata> {
    temporary().make_in(folder_of(path), |name| File::create_new(name))?.as_file().metadata()
}

impl Draft {
    /// For an absolute path that is no link. What cannot be written shows here, before the work.
    pub fn new(path: PathBuf) -> io::Result<Self> {
        folder_of(&path).metadata()?;
        let model = match path.metadata() {
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::other("the file is read-only"));
            }
            // Renaming asks only the folder, so the file itself is asked here.
            Ok(metadata) => File::options().append(true).open(&path).map(|_| metadata)?,
            Err(_) => new_file_model(&path)?,
        };
        let file = tempfile::tempfile_in(folder_of(&path))?;
        Ok(Self { path, file, model, is_written: false })
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.is_written = true;
        self.file.write_all(bytes)
    }

    fn complete(&self, file: &File) -> io::Result<()> {
        // Only root may give a file away, but a member may keep its group.
        let (owner, group) = (Some(self.model.uid()), Some(self.model.gid()));
        _ = fchown(file, owner, group).or_else(|_| fchown(file, None, group));
        // Some file systems have no modes.
        _ = file.set_permissions(self.model.permissions());
        file.sync_all()
    }

    /// Gives the draft a name, where the system can.
    fn link(&self, name: &Path) -> io::Result<()> {
        use rustix::fs::{AtFlags, CWD, linkat};
        let own = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&self.file));
        Ok(linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    pub fn publish(mut self) -> io::Result<()> {
        if !self.is_written {
            return Ok(());
        }
        self.complete(&self.file)?;
        let folder = folder_of(&self.path);
        if let Ok(linked) = temporary().make_in(folder, |name| self.link(name)) {
            return Ok(linked.persist(&self.path)?);
        }
        let mut copy = temporary().tempfile_in(folder)?;
        self.file.rewind()?;
        io::copy(&mut self.file, copy.as_file_mut())?;
        self.complete(copy.as_file())?;
        copy.persist(&self.path)?;
        Ok(())
    }
}
