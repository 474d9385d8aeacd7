//! The keys and values of a problem file, whether it is JSON or TOML.

use crate::error::{Error, Result};
use crate::text::lexer::{LOST_BACKSLASH, syntax_error};
use crate::text::quote;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use toml::de::{DeTable, DeValue};

/// Each key, and whether it holds elements.
const KEYS: [(&str, bool); 15] = [
    ("version", false),
    ("field", false),
    ("base", false),
    ("modulus", false),
    ("theta", true),
    ("k", false),
    ("n", false),
    ("support", true),
    ("basis", true),
    ("message", true),
    ("received", true),
    ("received_matrix", true),
    ("row_erasures", true),
    ("column_erasures", true),
    ("word", true),
];
const VERSION: &str = "1";
/// A list of lists of coordinates.
const DEEPEST: usize = 3;
const LONGEST_LIST: u64 = 1 << 16;
/// The TOML parser takes some 150 bytes for each.
const TOML_ENTRIES: u64 = 1 << 20;

/// Numbers keep their text, so that they are exact at any length.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Node<'a> {
    Text(Cow<'a, str>),
    List(Vec<Node<'a>>),
}

pub(super) struct Entry<'a> {
    key: &'static str,
    /// `None` in a text of one line.
    line: Option<usize>,
    pub node: Node<'a>,
}

pub(super) struct Document<'a>(Vec<Entry<'a>>);

impl<'a> Node<'a> {
    pub fn text(&self) -> Result<&str> {
        match self {
            Node::Text(text) => Ok(text),
            Node::List(_) => Err(Error::invalid("expected a number or a string, but got a list")),
        }
    }

    pub fn list(&self) -> Result<&[Node<'a>]> {
        match self {
            Node::List(nodes) => Ok(nodes),
            Node::Text(text) => Err(Error::invalid(format!(
                "expected a list in square brackets, but got {}",
                quote(text)
            ))),
        }
    }

    /// Calls `visit` on every text.
    pub fn for_each_text(&self, visit: &mut impl FnMut(&str)) {
        match self {
            Node::Text(text) => visit(text),
            Node::List(nodes) => nodes.iter().for_each(|node| node.for_each_text(visit)),
        }
    }

    fn from_json(raw: &'a RawValue, depth: usize) -> Result<Self> {
        let text = raw.get();
        match text.as_bytes()[0] {
            b'[' if depth < DEEPEST => {
                let items: Vec<&RawValue> = serde_json::from_str(text).map_err(json_error)?;
                Error::check_limit("the length of a list", items.len() as u64, LONGEST_LIST)?;
                items
                    .into_iter()
                    .map(|item| Self::from_json(item, depth + 1))
                    .collect::<Result<_>>()
                    .map(Node::List)
            }
            b'"' if !text.contains('\\') => Ok(Node::Text(text[1..text.len() - 1].into())),
            b'"' => {
                Ok(Node::Text(serde_json::from_str::<String>(text).map_err(json_error)?.into()))
            }
            b'-' | b'0'..=b'9' => Ok(Node::Text(text.into())),
            b'[' => Err(too_deep()),
            _ => Err(wrong_type(&quote(text))),
        }
    }

    fn from_toml(value: DeValue<'a>, depth: usize) -> Result<Self> {
        match value {
            DeValue::String(text) => Ok(Node::Text(text)),
            DeValue::Integer(integer) if integer.radix() == 10 => {
                Ok(Node::Text(integer.as_str().to_owned().into()))
            }
            DeValue::Float(decimal) => Ok(Node::Text(decimal.as_str().to_owned().into())),
            DeValue::Array(items) if depth < DEEPEST => items
                .into_iter()
                .map(|item| Self::from_toml(item.into_inner(), depth + 1))
                .collect::<Result<_>>()
                .map(Node::List),
            DeValue::Array(_) => Err(too_deep()),
            DeValue::Integer(_) => Err(Error::invalid(
                "write integers in base ten; give an element of GF(2^m) by its coordinates",
            )),
            other => Err(wrong_type(&format!("a {}", other.type_str()))),
        }
    }
}

fn too_deep() -> Error {
    Error::Limit { what: "the nesting of lists".into(), limit: DEEPEST as u64 }
}

fn wrong_type(got: &str) -> Error {
    Error::invalid(format!("expected a number, a string or a list, but got {got}"))
}

fn with_hint(message: &str) -> String {
    if message.contains("escape") {
        format!("{message} ({LOST_BACKSLASH})")
    } else {
        message.into()
    }
}

fn json_error(error: serde_json::Error) -> Error {
    Error::invalid(format!("not valid JSON: {}", with_hint(&error.to_string())))
}

/// Keeps a repeated key, which a map would lose.
struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// A key, the byte at which it stands, and its value.
type Member<'a> = (String, usize, Result<Node<'a>>);

fn json_members(text: &str) -> Result<Vec<Member<'_>>> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let members = reader
        .deserialize_map(Members)
        .and_then(|members| reader.end().map(|()| members))
        .map_err(json_error)?;
    let given = members.into_iter().filter(|(_, raw)| raw.get() != "null");
    Ok(given
        .map(|(key, raw)| {
            (key, raw.get().as_ptr().addr() - text.as_ptr().addr(), Node::from_json(raw, 0))
        })
        .collect())
}

fn toml_members(text: &str) -> Result<Vec<Member<'_>>> {
    let commas = text.bytes().filter(|&byte| byte == b',').count();
    Error::check_limit(
        "the number of entries in TOML (JSON takes more)",
        commas as u64,
        TOML_ENTRIES,
    )?;
    let table = DeTable::parse(text).map_err(|error| {
        let at = error.span().map_or(0, |span| text.floor_char_boundary(span.start));
        let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
        let line = text[start..].split('\n').next().unwrap_or("");
        let reason = format!("not valid TOML or JSON: {}", with_hint(error.message()));
        syntax_error(line, at - start, reason).at(format!("line {}", line_of(text, at)))
    })?;
    let members = table.into_inner().into_iter();
    Ok(members
        .map(|(key, value)| {
            (key.get_ref().to_string(), key.span().start, Node::from_toml(value.into_inner(), 0))
        })
        .collect())
}

fn line_of(text: &str, at: usize) -> usize {
    1 + text.as_bytes()[..at].iter().filter(|&&byte| byte == b'\n').count()
}

/// The text with the line breaks inside its double quotes taken out, which neither format allows.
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

impl<'a> Document<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let members = match text.trim_start().as_bytes().first() {
            None => return Err(Error::invalid("the file is empty")),
            Some(b'{') => json_members(text)?,
            Some(b'[') => {
                return Err(Error::invalid(
                    "a problem is one object with flat keys; put several in a .jsonl file, one to a line",
                ));
            }
            Some(_) => toml_members(text)?,
        };
        // A later version may have keys that this one lacks, so it is refused first.
        if let Some((.., Ok(version))) = members.iter().find(|(key, ..)| key == "version")
            && version.text().is_ok_and(|version| version != VERSION)
        {
            let version = quote(version.text()?);
            return Err(Error::invalid(format!(
                "this file has format version {version}, and this release reads version {VERSION}"
            )));
        }
        let (mut entries, has_lines) = (Vec::<Entry<'a>>::new(), text.trim_end().contains('\n'));
        for (key, at, node) in members {
            let line = has_lines.then(|| line_of(text, at));
            let on_line = |error: Error| {
                line.into_iter().fold(error, |error, line| error.at(format!("line {line}")))
            };
            let Some((key, _)) = KEYS.into_iter().find(|(known, _)| *known == key) else {
                return Err(on_line(unknown_key(&key)));
            };
            if entries.iter().any(|entry| entry.key == key) {
                return Err(on_line(Error::invalid(format!("the key `{key}` is given twice"))));
            }
            entries.push(Entry {
                key,
                line,
                node: node.map_err(|error| on_line(error.at(format!("`{key}`"))))?,
            });
        }
        Ok(Self(entries))
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    /// The keys that are there and hold elements, with their values.
    pub fn elements(&self) -> impl Iterator<Item = (&'static str, &Node<'a>)> {
        let keys = KEYS.into_iter().filter(|&(_, holds_elements)| holds_elements);
        keys.filter_map(|(key, _)| Some((key, &self.get(key)?.node)))
    }

    /// Reads a key if it is there, and says where a fault in it is.
    pub fn read_key<'s, T>(
        &'s self,
        key: &str,
        read: impl FnOnce(&'s Node<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key)
            .map(|entry| read(&entry.node).map_err(|error| self.locate(key, error)))
            .transpose()
    }

    pub fn locate(&self, key: &str, error: Error) -> Error {
        match self.get(key).and_then(|entry| entry.line) {
            Some(line) => error.at(format!("line {line}, `{key}`")),
            None => error.at(format!("`{key}`")),
        }
    }
}

fn unknown_key(key: &str) -> Error {
    let start: String = key.to_lowercase().chars().take(40).collect();
    let distance = |known: &&str| strsim::normalized_damerau_levenshtein(known, &start);
    let nearest = KEYS
        .into_iter()
        .map(|(known, _)| known)
        .max_by(|left, right| distance(left).total_cmp(&distance(right)))
        .unwrap_or("field");
    Error::invalid(format!("unknown key {}; did you mean `{nearest}`?", quote(key)))
}
