//! Primes that split completely, modulo which L is m lanes of GF(p).

mod bound;
mod code;
mod cyclic;
mod interleaved;
mod locators;
mod message;
mod moore;
mod places;
mod syndromes;

pub(crate) use code::SplitCodeCache;
pub(crate) use interleaved::InterleavedProblem;
pub(crate) use locators::LaneSyndromes;
pub(crate) use message::WordProblem;
pub(crate) use places::SplitPlaces;
pub(crate) use syndromes::SyndromeProblem;
