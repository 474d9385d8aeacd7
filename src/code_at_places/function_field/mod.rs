//! The route of a function field: the places of GF(p)(x) stand where primes do over Q.
//!
//! A word whose coordinates are rational functions comes in, and a checked answer goes out. A
//! *place* is an irreducible polynomial in x, and it is *inert* if L stays a field modulo it. The
//! word is decoded in those finite fields, and the message is lifted to rational functions. The
//! argument of `code_at_places/inert/mod.rs` holds here too, so one good place that fails refutes the
//! word.
//!
//! Read `route.rs` first. `inert_polynomial.rs` finds one place, `places.rs` goes through them in
//! order, and `word.rs` and `moore.rs` make the certificate.

mod inert_polynomial;
mod moore;
mod places;
mod route;
mod word;

pub(crate) use route::FunctionFieldCode;
