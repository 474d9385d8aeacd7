//! How a command ends.

use serde::Serialize;
use std::io::Write;

/// The exit statuses, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Undecodable = 1,
    Invalid = 2,
    /// What a shell reports for Ctrl-C.
    Interrupted = 130,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Invalid,
    /// No matrix of the rank has the measurements.
    Undecodable,
    /// The reader has gone, which is no fault.
    ClosedPipe,
}

/// Serialises as the JSON answer.
#[derive(Debug, Serialize)]
pub struct Failure {
    #[serde(rename = "status")]
    kind: Kind,
    reason: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
}

/// Writes a line for the user on standard error, which may be closed.
pub fn note(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stderr(), "theta-codes: {message}");
}

pub fn warn(warning: impl std::fmt::Display) {
    note(format_args!("warning: {warning}"));
}

impl Failure {
    fn new(kind: Kind, reason: impl Into<String>) -> Self {
        Self { kind, reason: reason.into(), warnings: Vec::new() }
    }

    pub fn invalid(reason: impl Into<String>) -> Self {
        Self::new(Kind::Invalid, reason)
    }

    pub fn unrecoverable(reason: String) -> Self {
        Self::new(Kind::Undecodable, reason)
    }

    /// Puts the file, the line or the flag in front of the reason.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        match self.kind {
            Kind::Invalid => Self { reason: format!("{place}: {}", self.reason), ..self },
            _ => self,
        }
    }

    pub fn with_warnings(self, warnings: Vec<String>) -> Self {
        Self { warnings, ..self }
    }

    pub fn is_closed_pipe(&self) -> bool {
        self.kind == Kind::ClosedPipe
    }

    pub fn status(&self) -> Status {
        if self.kind == Kind::Undecodable { Status::Undecodable } else { Status::Invalid }
    }

    pub fn report(&self) {
        note(&self.reason);
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a failure holds only strings")
    }
}

impl From<theta_codes::Error> for Failure {
    fn from(error: theta_codes::Error) -> Self {
        Failure::invalid(error.to_string())
    }
}

/// Adds the place of a fault to any result.
pub trait At<T> {
    fn at(self, place: impl std::fmt::Display) -> Result<T, Failure>;
}

impl<T, E: Into<Failure>> At<T> for Result<T, E> {
    fn at(self, place: impl std::fmt::Display) -> Result<T, Failure> {
        self.map_err(|error| error.into().at(place))
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => {
                Failure::new(Kind::ClosedPipe, "the output was closed")
            }
            _ => Failure::invalid(error.to_string()),
        }
    }
}
