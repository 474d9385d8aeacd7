//! Primes that split completely, modulo which L is m lanes of GF(p).

mod bound;
mod code;
mod cyclic;
mod interleaved;
mod locators;
mod moore;
mod places;
mod syndromes;
mod words;

pub(crate) use code::SplitCodes;
pub(crate) use interleaved::LaneWords;
pub(crate) use locators::LaneSyndromes;
pub(crate) use places::SplitPlaces;
pub(crate) use syndromes::SyndromeProblem;
pub(crate) use words::LaneWord;
