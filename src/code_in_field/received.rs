//! A word that is to be decoded.

use super::code::DirectCode;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::Error;

/// A received word, with all that is known about it.
#[derive(Clone, Copy)]
pub(crate) struct Received<'a> {
    pub code: &'a DirectCode,
    pub word: &'a [&'a Value],
    /// `None` if nothing is erased, so that empty erasures never get here.
    pub erasures: Option<&'a Erasures>,
    /// The largest rank that is corrected beside the erasures.
    pub radius: usize,
}

impl Received<'_> {
    pub fn row_rank(&self) -> usize {
        self.erasures.map_or(0, Erasures::row_rank)
    }

    pub fn column_rank(&self) -> usize {
        self.erasures.map_or(0, Erasures::column_rank)
    }

    pub fn undecodable(&self) -> Error {
        Error::Undecodable { radius: self.radius }
    }
}
