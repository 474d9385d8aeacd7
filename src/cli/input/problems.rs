//! Runs a command on the one problem of a file, or on each line of a batch.

use super::array::problems_of_array;
use crate::cli::failure::{At, Failure, Status, warn};
use crate::cli::input::batch::{Batch, Line};
use crate::cli::input::text::{Input, is_remark};
use crate::cli::output::answer::{Answer, Warned, strings};
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use std::cell::RefCell;
use std::path::Path;
use theta_codes::Problem;

/// A batch is read in parts of at most this many lines, or about this many bytes.
const PART_LINES: usize = 512;
const PART_BYTES: usize = 8 << 20;

struct Lines {
    input: Input,
    count: usize,
}

impl Lines {
    fn next(&mut self) -> Result<Option<Line>, Failure> {
        while let Some(line) = self.input.line()? {
            self.count += 1;
            if !line.trim().is_empty() && !line.trim_start().starts_with('#') && !is_remark(&line) {
                return Ok(Some((self.count, line)));
            }
        }
        Ok(None)
    }
}

fn is_object((_, line): &Line) -> bool {
    let after = line.rsplit_once('}').map(|(_, after)| after.trim());
    line.trim_start().starts_with('{')
        && after.is_some_and(|after| after.is_empty() || after.starts_with(['#', '/']))
}

/// A line of a batch could be a list by mistake, but hardly one of objects.
fn opens_an_array((_, line): &Line) -> bool {
    let rest = line.trim_start().strip_prefix('[').map(str::trim_start);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['{', ']']))
}

/// Reads far enough to tell a batch from a single problem. The contents decide, since a name may
/// lie; the extension settles only what they leave open.
fn read_start(lines: &mut Lines, is_named_batch: bool) -> Result<(Vec<Line>, bool), Failure> {
    let Some(first) = lines.next()? else { return Ok((Vec::new(), is_named_batch)) };
    let Some(second) = lines.next()? else {
        let is_batch = is_named_batch && !opens_an_array(&first);
        return Ok((vec![first], is_batch));
    };
    let opens = |(_, line): &Line| line.trim_start().starts_with('{');
    let is_document = opens(&first) || first.1.contains('=');
    if opens_an_array(&first) {
        return Ok((vec![first, second], false));
    }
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

/// Answers each problem of a file. `answer` may add to the problem's warnings.
pub fn answer_each<A: Answer>(
    path: &Path,
    output: &mut Output,
    parse: fn(&str) -> theta_codes::Result<Problem>,
    answer: impl Fn(&Problem, &mut Vec<String>) -> Result<A, Failure> + Sync,
) -> Result<Status, Failure> {
    answer_each_text(path, output, |text, warnings| {
        let problem = parse_after_last(text, parse)?;
        *warnings = strings(problem.warnings());
        answer(&problem, warnings)
    })
}

/// For a command that parses the problems itself.
pub fn answer_each_text<A: Answer>(
    path: &Path,
    output: &mut Output,
    answer: impl Fn(&str, &mut Vec<String>) -> Result<A, Failure> + Sync,
) -> Result<Status, Failure> {
    let mut lines = Lines { input: Input::open(path)?, count: 0 };
    let is_named_batch =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"));
    let (start, is_batch) = read_start(&mut lines, is_named_batch)?;
    let name = lines.input.name.clone();
    if is_batch {
        return answer_lines(start, lines, Batch::new(&name, "line", output, &answer));
    }
    let is_array = start.first().is_some_and(opens_an_array);
    let text = whole_text(start, &mut lines.input)?;
    if is_array {
        let items = problems_of_array(&text).at(&name)?;
        let mut batch = Batch::new(&name, "problem", output, &answer);
        for part in items.chunks(PART_LINES).chain(items.is_empty().then_some(&[][..])) {
            batch.answer(part)?;
        }
        return Ok(batch.status());
    }
    let (spinner, mut warnings) = (progress::spinner("working"), Vec::new());
    let found = answer(&text, &mut warnings).at(&name);
    drop(spinner);
    warnings.iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
    match found {
        Ok(answer) => output.answer(&Warned { answer, warnings }),
        Err(failure) => Err(failure.with_warnings(warnings)),
    }
}

/// Problems with one code share what it has prepared.
fn parse_after_last(
    text: &str,
    parse: fn(&str) -> theta_codes::Result<Problem>,
) -> theta_codes::Result<Problem> {
    thread_local!(static LAST: RefCell<Option<Problem>> = const { RefCell::new(None) });
    LAST.with_borrow_mut(|last| {
        let problem = last.as_ref().map_or_else(|| parse(text), |last| last.parse_next(text))?;
        Ok(last.insert(problem).clone())
    })
}

fn answer_lines<A: Answer>(
    mut part: Vec<Line>,
    mut lines: Lines,
    mut batch: Batch<'_, A>,
) -> Result<Status, Failure> {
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
        batch.answer(&std::mem::take(&mut part))?;
        if let Some(ending) = ending {
            return ending.map(|()| batch.status());
        }
    }
}
