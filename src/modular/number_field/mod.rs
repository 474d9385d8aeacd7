//! The route of a number field through both kinds of prime.

mod hints;
mod judges;
mod one_prime;
#[cfg(test)]
mod prime_count_tests;
mod route;
#[cfg(test)]
mod unlucky_tests;

pub(crate) use hints::Hints;
pub(crate) use route::NumberFieldCode;
