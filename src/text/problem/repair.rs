//! Mending what people put around and into a file, and neither JSON nor TOML allows.
//!
//! Each repair keeps the numbers of the lines, and is tried only on a text that does not parse.

fn is_fence(line: &str) -> bool {
    line.trim_start().starts_with("```") || line.trim_start().starts_with("~~~")
}

/// Blanks the comma that ends the text so far, if a value stands before it.
fn blank_trailing_comma(text: &mut String) {
    if let Some(before) = text.trim_end().strip_suffix(',')
        && !before.trim_end().ends_with(['[', '{', ',', ':'])
    {
        text.replace_range(before.len()..=before.len(), " ");
    }
}

/// Drops comments, Markdown fences and the comma before a closing bracket, makes unusual spaces
/// plain, and quotes a bare `0x1b`. It leaves strings as they are.
pub(super) fn tidy(text: &str) -> String {
    let (mut tidied, mut open_quote) = (String::with_capacity(text.len()), None);
    for line in text.split_inclusive('\n') {
        let mut rest = if open_quote.is_none() && is_fence(line) { "\n" } else { line };
        while let Some(letter) = rest.chars().next() {
            let mut length = letter.len_utf8();
            match open_quote {
                Some(quote) => {
                    if quote == '"' && letter == '\\' {
                        length += rest[1..].chars().next().map_or(0, char::len_utf8);
                    }
                    open_quote = open_quote.filter(|_| letter != quote);
                    tidied.push_str(&rest[..length]);
                }
                None if letter == '#'
                    || rest.starts_with("//") && !tidied.ends_with(char::is_alphanumeric) =>
                {
                    length = rest.trim_end_matches('\n').len();
                }
                None if letter.is_alphanumeric() => {
                    let is_part = |next: char| next.is_alphanumeric() || next == '_';
                    length = rest.find(|next| !is_part(next)).unwrap_or(rest.len());
                    let is_pattern = ["0x", "0X", "0b"].iter().any(|start| rest.starts_with(start));
                    let quote = if is_pattern { "\"" } else { "" };
                    tidied.extend([quote, &rest[..length], quote]);
                }
                None if matches!(letter, ']' | '}') => {
                    blank_trailing_comma(&mut tidied);
                    tidied.push(letter);
                }
                None => {
                    open_quote = Some(letter).filter(|letter| matches!(letter, '"' | '\''));
                    let is_unusual = !letter.is_ascii() && letter.is_whitespace();
                    tidied.push(if is_unusual || letter == '\u{200b}' { ' ' } else { letter });
                }
            }
            rest = &rest[length..];
        }
    }
    tidied
}

/// The text with the line breaks inside its double quotes taken out.
pub(super) fn join_broken_strings(text: &str) -> String {
    let (mut joined, mut quoted, mut comment) = (String::with_capacity(text.len()), false, false);
    let (mut letters, mut owed_lines) =
        (text.chars().filter(|&letter| letter != '\r').peekable(), 0);
    while let Some(letter) = letters.next() {
        match letter {
            '\\' if quoted => match letters.next() {
                Some('\n') => {
                    owed_lines += 1;
                    while letters.next_if(|next| matches!(next, ' ' | '\t')).is_some() {}
                }
                escaped => joined.extend([Some(letter), escaped].into_iter().flatten()),
            },
            '\n' | '\t' if quoted => {
                owed_lines += usize::from(letter == '\n');
                joined.push(' ');
            }
            // Later lines keep their numbers.
            '\n' => {
                joined.extend(std::iter::repeat_n('\n', 1 + std::mem::take(&mut owed_lines)));
                comment = false;
            }
            _ => {
                comment |= letter == '#' && !quoted;
                quoted ^= letter == '"' && !comment;
                joined.push(letter);
            }
        }
    }
    joined
}
