//! Codes over infinite fields, on the driver of `places/`: reduce, decode, lift, certify.
//!
//! A code and a received word over a number field or a function field come in. Out goes an answer
//! that was checked exactly in L, or a proof that there is none. Read `number_field/route.rs`
//! first, with `places/driver.rs` beside it. `docs/decoders.md` has the whole argument.
//!
//! A *place* is a prime, or an irreducible polynomial in x, to reduce by. It is *bad* if the code
//! or the word cannot be reduced there, and *unlucky* if a value vanishes there that is not zero in
//! L. A *route* is the way that a code takes to its results, which follows from its field.
//!
//! | Folder | Holds |
//! | --- | --- |
//! | `inert/` | Primes modulo which L stays a field, as in Section 5 of the paper |
//! | `split/` | Primes modulo which an element is m numbers, its *lanes*. They are the quickest |
//! | `number_field/` | The route through both kinds of prime |
//! | `function_field/` | The route through the inert places of GF(p)(x) |

mod cache;
mod function_field;
mod inert;
mod interleaved;
mod number_field;
mod rational_word;
mod split;

pub use inert::Reduction;

pub(crate) use function_field::FunctionFieldCode;
pub(crate) use inert::{Part, Range, is_inert, next_inert_prime};
pub(crate) use number_field::{Hints, NumberFieldCode};
pub(crate) use split::LaneSyndromes;
