//! The route of a number field through both kinds of prime.

mod judges;
mod one_prime;
#[cfg(test)]
mod prime_count_tests;
mod route;
#[cfg(test)]
mod unlucky_tests;

pub(crate) use one_prime::Hints;
pub(crate) use route::NumberFieldCode;
