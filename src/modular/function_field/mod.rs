//! The route of a function field: the places of GF(p)(x) stand where primes do over Q.

mod inert_polynomial;
mod moore;
mod places;
mod route;
mod word;

pub(crate) use route::FunctionFieldCode;
