//! Codes over infinite fields, as problems for `places/`: reduce, decode, lift, certify.
//!
//! A code and a received word over a number field or a function field come in. Out goes an answer
//! that was checked exactly in L, or a proof that there is none. Read `route.rs` first, then
//! `word.rs`, with `places/driver.rs` beside it. `docs/decoders.md` has the whole argument.
//!
//! | Files | Hold |
//! | --- | --- |
//! | `word.rs`, `interleaved.rs`, `syndromes.rs` | The three problems that a decoder solves |
//! | `exact_word.rs`, `moore/` | Their certificate: an exact codeword, and the rank of the error |
//! | `inert/` | Places modulo which L stays a field, as in Section 5 of the paper |
//! | `judges.rs` | Inert primes that settle the failures which a split prime cannot prove |
//! | `one_prime.rs`, `hints.rs` | The paper's own method, with one inert prime and a range |
//! | `locators.rs` | A shorter way from a syndrome to its error, at split primes |

#[cfg(test)]
mod every_place_tests;
mod exact_word;
mod hints;
mod inert;
mod interleaved;
mod judges;
mod locators;
mod moore;
mod one_prime;
#[cfg(test)]
mod prime_count_tests;
mod route;
mod syndromes;
#[cfg(test)]
mod unlucky_tests;
mod word;

pub use inert::Reduction;

pub(crate) use hints::Hints;
pub(crate) use inert::{Part, Range, is_inert, next_inert_prime};
pub(crate) use locators::error_by_locators;
pub(crate) use route::CodeAtPlaces;
