//! JSON as people write it, before a parser sees it.

/// The length of the string or the comment at the start of a text, or else of its first character.
pub fn token_length(text: &str) -> usize {
    if text.starts_with('#') || text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let mut letters = text.char_indices();
    if let Some((_, '"')) = letters.next() {
        while let Some((_, letter)) = letters.next() {
            match letter {
                '\\' => drop(letters.next()),
                '"' => break,
                _ => {}
            }
        }
    }
    letters.offset()
}

/// The text with a space for each comma that stands between a value and a closing bracket.
pub fn without_trailing_commas(text: &str) -> String {
    let (mut mended, mut rest) = (String::with_capacity(text.len()), text);
    let mut follows_a_value = false;
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        let is_trailing =
            token == "," && follows_a_value && after.trim_start().starts_with([']', '}']);
        mended.push_str(if is_trailing { " " } else { token });
        if !token.trim().is_empty() {
            follows_a_value = !matches!(token, "[" | "{" | "," | ":");
        }
        rest = after;
    }
    mended
}
