//! Standard output, or a file that is written whole or not at all.

use crate::cli::failure::{At, Failure, Status};
use crate::cli::output::answer::Answer;
use crate::cli::output::draft::Draft;
use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

enum Target {
    Standard,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(File),
    File(Box<Draft>),
}

pub struct Output {
    target: Target,
    name: String,
    pub json: bool,
}

/// The stream itself, if it leads to this file. It keeps the position that the shell gave it.
fn stream_to(file: &Metadata, stream: BorrowedFd<'_>) -> Option<File> {
    let stream = File::from(stream.try_clone_to_owned().ok()?);
    let own = stream.metadata().ok()?;
    ((own.dev(), own.ino()) == (file.dev(), file.ino())).then_some(stream)
}

/// Whether the path is one like `/dev/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    let Some(Ok(folder)) = path.parent().map(Path::canonicalize) else { return false };
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
}

fn open_descriptor(path: &Path) -> io::Result<File> {
    let file = path.metadata()?;
    let standard =
        stream_to(&file, io::stdout().as_fd()).or_else(|| stream_to(&file, io::stderr().as_fd()));
    standard.map_or_else(|| File::options().append(true).open(path), Ok)
}

fn open_target(path: &Path) -> io::Result<Target> {
    let mut path = std::path::absolute(path)?;
    // A link keeps pointing to the file, even to one that is not there yet.
    for _ in 0..MOST_LINKS {
        if is_descriptor(&path) {
            return open_descriptor(&path).map(Target::Stream);
        }
        if let Ok(next) = path.read_link() {
            path.pop();
            path.push(next);
        } else if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return File::options().write(true).open(path).map(Target::Stream);
        } else {
            return Draft::new(path).map(|draft| Target::File(Box::new(draft)));
        }
    }
    Err(io::Error::other("its links lead in a circle"))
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
            Target::File(draft) => draft.write(bytes),
        };
        written.at(&self.name)
    }

    pub fn answer(&mut self, answer: &impl Answer) -> Result<Status, Failure> {
        self.write(answer.render(self.json).as_bytes())?;
        Ok(answer.status())
    }

    pub fn finish(self) -> Result<(), Failure> {
        let Target::File(draft) = self.target else { return Ok(()) };
        draft.publish().at(self.name)
    }
}

pub fn save(path: &Path, contents: &str) -> Result<(), Failure> {
    let mut output = Output::open(Some(path), false)?;
    output.write(contents.as_bytes())?;
    output.finish()
}
