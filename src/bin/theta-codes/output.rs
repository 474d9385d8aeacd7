//! Standard output, or a file that is written whole or not at all.

use crate::answer::Answer;
use crate::failure::{At, Failure, Status};
use std::fs::{File, Permissions};
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

enum Target {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    /// A draft takes the place of the path once it is complete. It is made at the first write, so
    /// that work which is interrupted leaves none behind.
    File(PathBuf, Option<NamedTempFile>),
}

pub struct Output {
    target: Target,
    name: String,
    pub json: bool,
}

fn open_target(path: &Path) -> std::io::Result<Target> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return File::options().write(true).open(path).map(Target::Stream);
    }
    // A link keeps pointing to the file.
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    // A folder that cannot be written should show before the work, not after.
    draft_for(&path)?;
    Ok(Target::File(path, None))
}

fn draft_for(path: &Path) -> std::io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    folder.metadata()?;
    let permissions =
        path.metadata().map_or(Permissions::from_mode(0o666), |metadata| metadata.permissions());
    tempfile::Builder::new().prefix(".theta-codes-").permissions(permissions).tempfile_in(folder)
}

impl Output {
    pub fn open(path: Option<&Path>, json: bool) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self {
                target: Target::Standard,
                name: "cannot write the output".into(),
                json,
            });
        };
        let name = format!("cannot write {}", path.display());
        Ok(Self { target: open_target(path).at(&name)?, name, json })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let written = match &mut self.target {
            Target::Standard => {
                std::io::stdout().write_all(bytes).and_then(|()| std::io::stdout().flush())
            }
            Target::Stream(file) => file.write_all(bytes),
            Target::File(_, Some(draft)) => draft.as_file_mut().write_all(bytes),
            Target::File(path, slot) => {
                draft_for(path).and_then(|draft| slot.insert(draft).as_file_mut().write_all(bytes))
            }
        };
        written.at(&self.name)
    }

    pub fn answer(&mut self, answer: &impl Answer) -> Result<Status, Failure> {
        self.write(answer.render(self.json).as_bytes())?;
        Ok(answer.status())
    }

    pub fn finish(self) -> Result<(), Failure> {
        let Target::File(path, Some(draft)) = self.target else { return Ok(()) };
        draft
            .as_file()
            .sync_all()
            .and_then(|()| draft.persist(path).map(drop).map_err(|failed| failed.error))
            .at(self.name)
    }
}

pub fn save(path: &Path, contents: &str) -> Result<(), Failure> {
    let mut output = Output::open(Some(path), false)?;
    output.write(contents.as_bytes())?;
    output.finish()
}
