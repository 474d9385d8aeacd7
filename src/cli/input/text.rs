//! Text from a file or standard input, in UTF-8 or UTF-16, with any line ending.

use crate::cli::failure::{At, Failure};
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// The bytes of one problem, matrix or line of a batch.
const LARGEST_TEXT: usize = 128 << 20;

pub struct Input {
    pub name: String,
    reader: BufReader<Box<dyn Read>>,
    /// The size of a regular file.
    size: u64,
    /// Whether the last line ended in a carriage return, which a line feed may follow.
    after_return: bool,
}

fn too_large() -> Failure {
    Failure::invalid(format!(
        "the size of the text is past the limit of {} MiB",
        LARGEST_TEXT >> 20
    ))
}

/// The name of a file for messages, and all its text.
pub fn read_all(path: &Path) -> Result<(String, String), Failure> {
    let mut input = Input::open(path)?;
    let text = input.rest(String::new())?;
    Ok((input.name, text))
}

/// Whether a line is a `//` comment, or a fence that came along from a Markdown page.
pub fn is_remark(line: &str) -> bool {
    ["//", "```", "~~~"].iter().any(|start| line.trim_start().starts_with(start))
}

/// The text with such lines left blank, so that the others keep their numbers.
pub fn without_remarks(text: &str) -> String {
    text.split_inclusive('\n').map(|line| if is_remark(line) { "\n" } else { line }).collect()
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let is_standard = path == Path::new("-");
        let name = if is_standard { "standard input".into() } else { path.display().to_string() };
        let mut source: Box<dyn Read> = if is_standard {
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(path).at(&name)?)
        };
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start).at(&name)?;
        // Without a byte-order mark, the zero half of an ASCII letter gives UTF-16 away.
        let encoding = match start[..] {
            [1..=255, 0] => Some(encoding_rs::UTF_16LE),
            [0, 1..=255] => Some(encoding_rs::UTF_16BE),
            _ => None,
        };
        let mut builder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        let decoded =
            builder.encoding(encoding).strip_bom(true).build(Cursor::new(start).chain(source));
        let size =
            if is_standard { 0 } else { path.metadata().map_or(0, |metadata| metadata.len()) };
        Ok(Self {
            name,
            reader: BufReader::with_capacity(1 << 20, Box::new(decoded)),
            size,
            after_return: false,
        })
    }

    /// Whether the next line can be read without waiting.
    pub fn has_line_ready(&self) -> bool {
        self.size > 0
            || self
                .reader
                .buffer()
                .iter()
                .skip(usize::from(self.after_return))
                .any(|&byte| byte == b'\n')
    }

    /// The next line without its ending. Bytes that are not UTF-8 become U+FFFD.
    pub fn line(&mut self) -> Result<Option<String>, Failure> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf().at(&self.name)?;
            if buffer.is_empty() && line.is_empty() {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let part = &buffer[..end.unwrap_or(buffer.len())];
            if line.len() + part.len() > LARGEST_TEXT {
                return Err(too_large().at(&self.name));
            }
            if part.contains(&0) {
                return Err(Failure::invalid("this is not text in UTF-8 or UTF-16").at(&self.name));
            }
            line.extend_from_slice(part);
            let (is_last, used) =
                (end.is_some() || buffer.is_empty(), part.len() + usize::from(end.is_some()));
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.reader.consume(used);
            if is_last {
                return Ok(Some(
                    String::from_utf8(line)
                        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into()),
                ));
            }
        }
    }

    /// `text`, followed by all the lines that are left.
    pub fn rest(&mut self, mut text: String) -> Result<String, Failure> {
        while self.size <= LARGEST_TEXT as u64 {
            let Some(line) = self.line()? else { return Ok(text) };
            if text.len() + line.len() > LARGEST_TEXT {
                break;
            }
            if text.is_empty() {
                text = line
            } else {
                text.push_str(&line)
            }
            text.push('\n');
        }
        Err(too_large().at(&self.name))
    }
}
