//! `src/kernel` and its tests as a crate of their own, which needs no FLINT and so is quick to build
//! for another processor. `make test-arm-kernels` runs it.
#![allow(dead_code, unused_imports, reason = "the callers of the kernels are left out")]

#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/kernel/mod.rs"]
mod kernel;
#[path = "../../src/once.rs"]
mod once;

/// The little that `kernel/modulus.rs` takes from FLINT, computed with num-bigint.
mod flint {
    pub struct Integer(num_bigint::BigInt);

    impl Integer {
        pub fn small(&self) -> Option<i64> {
            i64::try_from(&self.0).ok()
        }

        pub fn modulo_word(&self, modulus: u64) -> u64 {
            u64::try_from((&self.0 % modulus + modulus) % modulus).unwrap()
        }
    }

    pub mod word {
        use num_bigint::BigUint;

        pub fn inverse(value: u64, modulus: u64) -> Option<u64> {
            let inverse = BigUint::from(value).modinv(&modulus.into())?;
            Some(u64::try_from(inverse).unwrap())
        }
    }
}
