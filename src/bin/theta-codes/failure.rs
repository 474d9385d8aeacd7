//! How a command ends.

use serde::Serialize;
use std::io::Write;
use std::process::ExitCode;

/// The exit statuses, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Undecodable = 1,
    Invalid = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        (status as u8).into()
    }
}

#[derive(Debug)]
pub enum Failure {
    Invalid(String),
    /// No matrix of the rank has the measurements.
    Unrecoverable(String),
    /// The reader has gone, which is no fault.
    ClosedPipe,
}

#[derive(Serialize)]
struct Report<'a> {
    status: &'a str,
    reason: &'a str,
}

/// Writes a line for the user on standard error, which may be closed.
pub fn note(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stderr(), "theta-codes: {message}");
}

impl Failure {
    pub fn invalid(reason: impl Into<String>) -> Self {
        Failure::Invalid(reason.into())
    }

    /// Puts the file, the line or the flag in front of the reason.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Failure::Invalid(reason) => Failure::Invalid(format!("{place}: {reason}")),
            other => other,
        }
    }

    fn reason(&self) -> &str {
        match self {
            Failure::Invalid(reason) | Failure::Unrecoverable(reason) => reason,
            Failure::ClosedPipe => "the output was closed",
        }
    }

    pub fn status(&self) -> Status {
        if matches!(self, Failure::Unrecoverable(_)) {
            Status::Undecodable
        } else {
            Status::Invalid
        }
    }

    pub fn report(&self) {
        note(self.reason());
    }

    pub fn to_json(&self) -> String {
        let status = if self.status() == Status::Undecodable { "undecodable" } else { "invalid" };
        crate::answer::json(&Report { status, reason: self.reason() })
    }
}

impl From<theta_codes::Error> for Failure {
    fn from(error: theta_codes::Error) -> Self {
        Failure::Invalid(error.to_string())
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
            std::io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Invalid(error.to_string()),
        }
    }
}
