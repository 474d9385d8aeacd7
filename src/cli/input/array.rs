//! The problems of a JSON array. Each is left as it is written, for the library to read or mend.

use super::batch::Line;
use super::json::token_length;
use super::text::without_remarks;
use crate::cli::failure::Failure;

/// Each object with its number.
pub fn problems_of_array(text: &str) -> Result<Vec<Line>, Failure> {
    let text = without_remarks(text);
    let (mut problems, mut outline) = (Vec::new(), String::new());
    let (mut at, mut start, mut depth) = (0, 0, 0);
    while at < text.len() {
        let token = &text[at..at + token_length(&text[at..])];
        match token {
            "{" => {
                start = if depth == 0 { at } else { start };
                depth += 1;
            }
            "}" if depth > 0 => {
                depth -= 1;
                if depth == 0 {
                    problems.push((problems.len() + 1, text[start..=at].to_owned()));
                    outline.push('0');
                }
            }
            _ if depth > 0
                || token.trim().is_empty()
                || token.starts_with('#')
                || token.starts_with("//") => {}
            _ => outline.push_str(token),
        }
        at += token.len();
    }
    let items = vec!["0"; problems.len()].join(",");
    let has_trailing_comma = !problems.is_empty() && outline == format!("[{items},]");
    if outline != format!("[{items}]") && !has_trailing_comma {
        return Err(Failure::invalid(
            "an array of problems holds objects, with a comma between each two",
        ));
    }
    Ok(problems)
}
