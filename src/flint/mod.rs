//! Safe owners of FLINT values. Every foreign call is here.
//!
//! Integers, fractions, polynomials and matrices come in and go out as ordinary Rust values. Read
//! `integer/mod.rs` first, since the others are built like it.
//!
//! No value refers to a context, so none can outlive one. A wrapper asserts each precondition
//! on which FLINT would abort; its callers turn bad input into errors before that.
#![allow(unsafe_code)]

mod fraction;
mod integer;
mod lent_matrix;
mod matrix;
mod mod_matrix;
mod mod_poly;
pub(crate) mod poly;
mod prime_tree;
mod quotient;
pub(crate) mod word;
mod word_poly;

pub(crate) use fraction::{Fraction, RationalPoly};
pub(crate) use integer::Integer;
pub(crate) use lent_matrix::LentMatrix;
pub(crate) use matrix::IntegerMatrix;
pub(crate) use mod_poly::PolyRing;
pub(crate) use poly::Poly;
pub(crate) use prime_tree::PrimeTree;
pub(crate) use quotient::QuotientRing;

use std::cell::Cell;

#[cfg(not(all(unix, target_pointer_width = "64")))]
compile_error!("theta-codes needs a 64-bit Unix system, as the FLINT bindings do");

#[allow(dead_code, reason = "only a test asks for the layout")]
mod shim {
    use flint3_sys::{fmpz, fmpz_mod_ctx_struct, fmpz_mod_poly_struct, fmpz_poly_struct};
    use flint3_sys::{slong, ulong};
    include!("../../vendor/bindings.rs");
}

/// Must precede any call that may fill FLINT's per-thread caches, so that they are freed.
#[inline]
fn enter_thread() {
    thread_local!(static ENTERED: Cell<bool> = const { Cell::new(false) });
    if !ENTERED.get() {
        ENTERED.set(true);
        // SAFETY: the function has no preconditions.
        unsafe { shim::theta_enter_thread() }
        if cfg!(target_vendor = "apple") {
            clean_up_with_the_thread_locals();
        }
    }
}

/// The shim cleans up last of all, when no thread-local holds an integer any more. But macOS has
/// by then forgotten FLINT's caches, which are thread-locals too.
#[cold]
fn clean_up_with_the_thread_locals() {
    struct Caches;
    impl Drop for Caches {
        fn drop(&mut self) {
            // SAFETY: it frees only what no value uses, and FLINT may be called again afterwards.
            unsafe { flint3_sys::flint_cleanup() }
        }
    }
    thread_local!(static CACHES: Caches = const { Caches });
    CACHES.with(|_| {});
}

#[cfg(test)]
mod tests {
    use flint3_sys::*;
    use std::mem::offset_of;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    #[test]
    fn caches_can_be_freed_with_the_thread_locals() {
        static IS_CLEAN: AtomicBool = AtomicBool::new(false);
        extern "C" fn note_the_cleanup() {
            IS_CLEAN.store(true, Relaxed);
        }
        // The thread never enters the shim, whose own cleanup comes too late on macOS.
        let thread = std::thread::spawn(|| {
            super::clean_up_with_the_thread_locals();
            // SAFETY: the function that FLINT keeps may be called at any time.
            unsafe { flint_register_cleanup_function(Some(note_the_cleanup)) }
        });
        thread.join().unwrap();
        assert!(IS_CLEAN.load(Relaxed));
    }

    #[test]
    fn rust_and_c_agree_on_layouts() {
        let rust = [
            size_of::<super::Integer>(),
            size_of::<super::Fraction>(),
            offset_of!(fmpq, den),
            size_of::<super::Poly>(),
            offset_of!(fmpz_poly_struct, length),
            size_of::<super::Poly>(),
            offset_of!(fmpz_poly_struct, length),
            size_of::<fmpq_poly_struct>(),
            offset_of!(fmpq_poly_struct, den),
            size_of::<fmpz_mat_struct>(),
            offset_of!(fmpz_mat_struct, stride),
            size_of::<fmpz_mod_ctx_struct>(),
            super::integer::LARGEST_INLINE as usize,
            0,
        ];
        for (index, expected) in rust.into_iter().enumerate() {
            // SAFETY: the function accepts any index.
            assert_eq!(unsafe { super::shim::theta_layout(index) }, expected);
        }
    }
}
