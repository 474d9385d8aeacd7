//! The value of a flag that takes one of some names.

use clap::builder::{EnumValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command, ValueEnum};
use std::ffi::OsStr;
use std::str::FromStr;

/// Reads a name in any letter case and with spaces around it. Clap's own parser lists the names
/// and words the refusal.
#[derive(Clone)]
pub struct Named<T: ValueEnum + Send + Sync + 'static>(EnumValueParser<T>);

pub fn named<T: ValueEnum + Send + Sync + 'static>() -> Named<T> {
    Named(EnumValueParser::new())
}

impl<T: ValueEnum + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let ignore_case = true;
        T::from_str(value.to_string_lossy().trim(), ignore_case)
            .or_else(|_| self.0.parse_ref(command, flag, value))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// Reads a name as the library does. Clap's own parser lists the names and words the refusal.
#[derive(Clone)]
pub struct Listed<T> {
    names: PossibleValuesParser,
    read: fn(&str) -> theta_codes::Result<T>,
}

pub fn listed<T: FromStr<Err = theta_codes::Error>>(names: &'static [&'static str]) -> Listed<T> {
    Listed { names: PossibleValuesParser::new(names), read: T::from_str }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Listed<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let (text, read) = (value.to_string_lossy(), self.read);
        read(&text).or_else(|_| {
            let refusing = self.names.clone().try_map(move |name| read(&name));
            refusing.parse_ref(command, flag, OsStr::new(&*text))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.names.possible_values()
    }
}
