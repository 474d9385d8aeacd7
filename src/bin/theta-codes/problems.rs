//! Runs a command on the one problem of a file, or on each line of a batch.

use crate::answer::Answer;
use crate::failure::{At, Failure, Status};
use crate::input::Input;
use crate::output::Output;
use crate::progress;
use rayon::prelude::*;
use std::cell::RefCell;
use std::io::IsTerminal;
use std::path::Path;
use theta_codes::Problem;

/// A batch is read in parts of at most this many lines, or about this many bytes.
const PART_LINES: usize = 512;
const PART_BYTES: usize = 8 << 20;

/// A line that is neither blank nor a comment, with its number.
type Line = (usize, String);

struct Lines {
    input: Input,
    count: usize,
}

impl Lines {
    fn next(&mut self) -> Result<Option<Line>, Failure> {
        while let Some(line) = self.input.line()? {
            self.count += 1;
            if !line.trim().is_empty() && !line.trim_start().starts_with('#') {
                return Ok(Some((self.count, line)));
            }
        }
        Ok(None)
    }
}

fn is_object((_, line): &Line) -> bool {
    line.trim_start().starts_with('{') && line.trim_end().ends_with('}')
}

/// Reads far enough to tell a batch from a single problem. The contents decide, since a name may
/// lie; the extension settles only what they leave open.
fn read_start(lines: &mut Lines, is_named_batch: bool) -> Result<(Vec<Line>, bool), Failure> {
    let Some(first) = lines.next()? else { return Ok((Vec::new(), is_named_batch)) };
    let Some(second) = lines.next()? else { return Ok((vec![first], is_named_batch)) };
    let opens = |(_, line): &Line| line.trim_start().starts_with('{');
    let is_document = opens(&first) || first.1.contains('=');
    let is_batch = is_object(&first)
        || is_object(&second)
        || is_named_batch && (!is_document || opens(&second));
    Ok((vec![first, second], is_batch))
}

fn whole_text(start: Vec<Line>, input: &mut Input) -> Result<String, Failure> {
    let (mut text, mut lines) = (String::new(), 0);
    for (number, line) in start {
        text.extend(std::iter::repeat_n('\n', number - 1 - lines));
        text.extend([&line, "\n"]);
        lines = number;
    }
    input.rest(text)
}

/// Answers each problem of a file.
pub fn answer_each<A: Answer>(
    path: &Path,
    output: &mut Output,
    answer: impl Fn(&Problem) -> Result<A, Failure> + Sync,
) -> Result<Status, Failure> {
    answer_each_text(path, output, |text| answer(&parse(text)?))
}

/// For a command that parses the problems itself.
pub fn answer_each_text<A: Answer>(
    path: &Path,
    output: &mut Output,
    answer: impl Fn(&str) -> Result<A, Failure> + Sync,
) -> Result<Status, Failure> {
    let mut lines = Lines { input: Input::open(path)?, count: 0 };
    let is_named_batch =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"));
    let (start, is_batch) = read_start(&mut lines, is_named_batch)?;
    if is_batch {
        return answer_batch(start, lines, output, &answer);
    }
    let text = whole_text(start, &mut lines.input)?;
    let spinner = progress::spinner("working");
    let found = answer(&text);
    drop(spinner);
    output.answer(&found.at(&lines.input.name)?)
}

/// Lines with one code share what it has prepared.
fn parse(text: &str) -> theta_codes::Result<Problem> {
    thread_local!(static LAST: RefCell<Option<Problem>> = const { RefCell::new(None) });
    LAST.with_borrow_mut(|last| {
        let problem =
            last.as_ref().map_or_else(|| Problem::parse(text), |last| last.parse_next(text))?;
        Ok(last.insert(problem).clone())
    })
}

fn answer_batch<A: Answer>(
    mut part: Vec<Line>,
    mut lines: Lines,
    output: &mut Output,
    answer: &(impl Fn(&str) -> Result<A, Failure> + Sync),
) -> Result<Status, Failure> {
    // Answers on the terminal are their own sign of life.
    let spinner = (!std::io::stdout().is_terminal()).then(|| progress::spinner("working"));
    let (name, mut worst) = (lines.input.name.clone(), Status::Success);
    loop {
        let (mut bytes, mut ending) = (0, None);
        while ending.is_none()
            && part.len() < PART_LINES
            && bytes < PART_BYTES
            && (part.is_empty() || lines.input.has_line_ready())
        {
            match lines.next() {
                Ok(Some(line)) => {
                    bytes += line.1.len();
                    part.push(line);
                }
                other => ending = Some(other.map(drop)),
            }
        }
        let answer_line = |(number, text): Line| {
            answer(&text)
                .map(|found| (found.render(true), found.status()))
                .at(format_args!("{name}: line {number}"))
        };
        let mut text = String::new();
        for found in std::mem::take(&mut part).into_par_iter().map(answer_line).collect::<Vec<_>>()
        {
            let (line, status) = found.unwrap_or_else(|failure| {
                failure.report();
                (failure.to_json() + "\n", failure.status())
            });
            text.push_str(&line);
            worst = worst.max(status);
        }
        output.write(text.as_bytes())?;
        spinner.iter().for_each(|spinner| spinner.set_message(format!("{} lines", lines.count)));
        if let Some(ending) = ending {
            return ending.map(|()| worst);
        }
    }
}
