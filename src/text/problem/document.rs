//! The keys and values of a problem file, whether it is JSON or TOML.

use crate::error::{Error, Result};
use crate::text::lexer::{LOST_BACKSLASH, syntax_error};
use crate::text::node::{DEEPEST, Node, check_list_length, too_deep};
use crate::text::{literal, printed, quote};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use toml::de::{DeTable, DeValue};

/// What a key holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    Setting,
    Element,
    Word,
    /// One word, or a list of them if the code is interleaved.
    Words,
    /// A matrix over K.
    Matrix,
}

const KEYS: [(&str, Holds); 19] = [
    ("version", Holds::Setting),
    ("field", Holds::Setting),
    ("base", Holds::Setting),
    ("modulus", Holds::Setting),
    ("integers", Holds::Setting),
    ("theta", Holds::Element),
    ("family", Holds::Setting),
    ("interleaving", Holds::Setting),
    ("k", Holds::Setting),
    ("n", Holds::Setting),
    ("support", Holds::Word),
    ("basis", Holds::Word),
    ("message", Holds::Words),
    ("received", Holds::Words),
    ("syndrome", Holds::Word),
    ("received_matrix", Holds::Matrix),
    ("row_erasures", Holds::Matrix),
    ("column_erasures", Holds::Matrix),
    ("word", Holds::Word),
];
const VERSION: u64 = 1;
/// The TOML parser takes some 150 bytes for each.
const TOML_ENTRIES: u64 = 1 << 20;

pub(super) struct Entry<'a> {
    key: &'static str,
    /// `None` in a text of one line.
    line: Option<usize>,
    pub node: Node<'a>,
}

pub(super) struct Document<'a>(Vec<Entry<'a>>);

impl<'a> Node<'a> {
    /// Calls `visit` on every text.
    pub fn for_each_text(&self, visit: &mut impl FnMut(&str)) {
        match self {
            Node::Text(text) => visit(text),
            Node::Within(_, text) => visit(text),
            Node::List(nodes) => nodes.iter().for_each(|node| node.for_each_text(visit)),
        }
    }

    fn from_json(raw: &'a RawValue, depth: usize) -> Result<Self> {
        let text = raw.get();
        match text.as_bytes()[0] {
            b'[' if depth < DEEPEST => {
                let items: Vec<&RawValue> = serde_json::from_str(text).map_err(json_error)?;
                check_list_length(items.len())?;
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
            DeValue::Integer(integer) => match integer.radix() {
                16 => Ok(Node::Text(format!("0x{}", integer.as_str()).into())),
                2 => Ok(Node::Text(format!("0b{}", integer.as_str()).into())),
                _ => Err(Error::invalid("write integers in base ten, or bits with 0x or 0b")),
            },
            other => Err(wrong_type(&format!("a {}", other.type_str()))),
        }
    }

    /// Takes a printed word or matrix apart. One that has a fault stays, for its reader to report.
    fn unfold(&mut self, holds: Holds, is_interleaved: bool) {
        // Interleaved words are laid out as the rows of a matrix.
        let holds = if holds == Holds::Words && is_interleaved { Holds::Matrix } else { holds };
        let unfolded = match (&*self, holds) {
            (Node::Text(text), Holds::Word | Holds::Words) => printed::word(text),
            (Node::Text(text), Holds::Matrix) => printed::matrix(text),
            (Node::List(rows), Holds::Matrix) if rows.iter().any(|row| row.text().is_ok()) => {
                rows.iter().cloned().map(printed::row).collect()
            }
            _ => return,
        };
        if let Ok(nodes) = unfolded {
            *self = Node::List(nodes);
        }
    }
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
struct MemberVisitor;

impl<'a> Visitor<'a> for MemberVisitor {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// A key, the byte at which it stands, and its value unless that is `null`.
type Member<'a> = (String, usize, Option<Result<Node<'a>>>);

/// `object` is a part of `text`.
fn json_members<'a>(text: &str, object: &'a str) -> Result<Vec<Member<'a>>> {
    let mut reader = serde_json::Deserializer::from_str(object);
    let members = reader.deserialize_map(MemberVisitor).map_err(json_error)?;
    reader.end().map_err(json_error)?;
    let member = |(key, raw): (String, &'a RawValue)| {
        let node = (raw.get() != "null").then(|| Node::from_json(raw, 0));
        (key, raw.get().as_ptr().addr() - text.as_ptr().addr(), node)
    };
    Ok(members.into_iter().map(member).collect())
}

fn members_of_only_item(text: &str) -> Result<Vec<Member<'_>>> {
    match serde_json::from_str::<Vec<&RawValue>>(text).as_deref() {
        Ok([only]) => json_members(text, only.get()),
        _ => Err(Error::invalid(
            "a problem is one object with flat keys, and several are read one at a time",
        )),
    }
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
            (
                key.get_ref().to_string(),
                key.span().start,
                Some(Node::from_toml(value.into_inner(), 0)),
            )
        })
        .collect())
}

fn line_of(text: &str, at: usize) -> usize {
    1 + text.as_bytes()[..at].iter().filter(|&&byte| byte == b'\n').count()
}

/// A text that is valid JSON or TOML, whatever its keys.
pub(super) struct Parsed<'a> {
    text: &'a str,
    members: Vec<Member<'a>>,
}

impl<'a> Parsed<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let members = match text.trim_start().as_bytes().first() {
            None => return Err(Error::invalid("the file is empty")),
            Some(b'{') => json_members(text, text)?,
            Some(b'[') => members_of_only_item(text)?,
            Some(_) => toml_members(text)?,
        };
        Ok(Self { text, members })
    }

    fn check_version(&self) -> Result<()> {
        let given = self.members.iter().find(|(key, ..)| key == "version");
        match given {
            Some((.., Some(Ok(Node::Text(version)))))
                if literal::decimal(version) != Some(VERSION.into()) =>
            {
                Err(Error::invalid(format!(
                    "this file has format version {}, and this release reads version {VERSION}",
                    quote(version)
                )))
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Document<'a> {
    pub fn new(parsed: Parsed<'a>) -> Result<Self> {
        // A later version may have keys that this one lacks, so it is refused first.
        parsed.check_version()?;
        let Parsed { text, members } = parsed;
        let (mut entries, mut seen, has_lines) =
            (Vec::new(), Vec::new(), text.trim_end().contains('\n'));
        let is_interleaved =
            members.iter().any(|(key, _, node)| key == "interleaving" && node.is_some());
        for (key, at, node) in members {
            let line = has_lines.then(|| line_of(text, at));
            let on_line = |error: Error| match line {
                Some(line) => error.at(format!("line {line}")),
                None => error,
            };
            let Some((key, holds)) = KEYS.into_iter().find(|(known, _)| *known == key) else {
                return Err(on_line(unknown_key(&key)));
            };
            if seen.contains(&key) {
                return Err(on_line(Error::invalid(format!("the key `{key}` is given twice"))));
            }
            seen.push(key);
            let Some(node) = node else { continue };
            let mut node = node.map_err(|error| on_line(error.at(format!("`{key}`"))))?;
            node.unfold(holds, is_interleaved);
            entries.push(Entry { key, line, node });
        }
        Ok(Self(entries))
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    /// The keys that are there and hold elements, with their values.
    pub fn elements(&self) -> impl Iterator<Item = (&'static str, Holds, &Node<'a>)> {
        let keys = KEYS.into_iter().filter(|&(_, holds)| holds != Holds::Setting);
        keys.filter_map(|(key, holds)| Some((key, holds, &self.get(key)?.node)))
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
    /// At this likeness, two letters in five are wrong.
    const NEAR: f64 = 0.6;
    let start: String = key.to_lowercase().chars().take(40).collect();
    let likeness = |known: &&str| strsim::normalized_damerau_levenshtein(known, &start);
    let keys = KEYS.map(|(known, _)| known);
    let nearest = keys.into_iter().max_by(|left, right| likeness(left).total_cmp(&likeness(right)));
    let hint = match nearest.filter(|nearest| likeness(nearest) >= NEAR) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the keys are {}", keys.join(", ")),
    };
    Error::invalid(format!("unknown key {}; {hint}", quote(key)))
}
