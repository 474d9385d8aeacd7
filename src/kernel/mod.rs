//! Vector loops on machine words, picked at run time.
//!
//! Each loop is written once, against the small vector trait of `residues`, `bits` or `bytes`.
//! Each instruction set implements them, and `portable` is the twin that tests compare them to.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod bits;
mod bytes;
#[cfg(target_arch = "x86_64")]
mod doubles;
mod lanes;
mod modulus;
mod portable;
mod products;
mod residues;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vpclmul;
mod words;

pub(crate) use bits::{BinaryModulus, MAX_LIMBS};
pub(crate) use bytes::{ByteMaps, ByteProduct, Landing, transpose_bytes};
pub(crate) use modulus::{Modulus, PRIME_BITS};
pub(crate) use products::Product;
pub(crate) use words::{Words, padded};
#[cfg(feature = "constant-time")]
pub(crate) use {bits::MaskedRound, words::LINE};

use crate::error::{Error, Result};
use crate::once::Once;

/// `len` neighbouring elements, read at `from` in a source and written at `to` in a target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub to: usize,
    pub from: usize,
    pub len: usize,
}

impl Span {
    #[inline]
    pub fn aligned(range: std::ops::Range<usize>) -> Self {
        Self { to: range.start, from: range.start, len: range.len() }
    }
}

/// The row update `target[to + i] = outer * first + inner * second` on each span.
///
/// With `twist`, `first` is θ of `source[from + i]` and `second` is `source[to + i]`. Without,
/// `first` is the target's own element and `second` is `source[from + i]`.
pub(crate) struct Update<'a> {
    pub target: &'a mut [u64],
    pub source: &'a [u64],
    pub twist: bool,
    /// `None` is one.
    pub outer: Option<&'a [u64]>,
    /// `None` is zero.
    pub inner: Option<&'a [u64]>,
    pub spans: &'a [Span],
}

impl Update<'_> {
    /// Where a span's second operand starts, once it is checked to lie in rows of these lengths.
    #[inline(always)]
    fn second(&self, span: &Span, target_len: usize, source_len: usize) -> usize {
        let second = if self.twist && self.inner.is_some() { span.to } else { span.from };
        assert!(span.len <= target_len && span.to <= target_len - span.len);
        assert!(span.len <= source_len && span.from.max(second) <= source_len - span.len);
        second
    }
}

const VARIABLE: &str = "THETA_CODES_KERNEL";

/// The instruction set of the inner loops. Every kernel gives the same values.
///
/// A field takes the one that the environment variable `THETA_CODES_KERNEL` names (`avx512`,
/// `avx2` or `portable`), or else the fastest that the processor has. See also
/// [`Field::with_kernel`](crate::Field::with_kernel).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// AVX-512 with IFMA and VPCLMULQDQ.
    Avx512,
    /// AVX2 with FMA and PCLMULQDQ, and with VPCLMULQDQ if the processor has it.
    Avx2,
    /// Plain Rust.
    Portable,
}

impl Kernel {
    /// The kernels that this processor can run, fastest first.
    pub fn available() -> Vec<Kernel> {
        let all = [Kernel::Avx512, Kernel::Avx2, Kernel::Portable];
        all.into_iter().filter(|kernel| kernel.is_supported()).collect()
    }

    fn is_supported(self) -> bool {
        match self {
            Kernel::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::is_supported(),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => avx2::is_supported() && avx512::is_supported(),
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }
}

impl std::fmt::Display for Kernel {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Kernel::Avx512 => "avx512",
            Kernel::Avx2 => "avx2",
            Kernel::Portable => "portable",
        })
    }
}

fn has_wide_products() -> bool {
    #[cfg(target_arch = "x86_64")]
    return vpclmul::is_supported();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// A kernel that this processor is known to support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cpu {
    kernel: Kernel,
    /// Whether AVX2 comes with VPCLMULQDQ, which multiplies four limbs at once and not two.
    has_wide_products: bool,
}

impl Cpu {
    pub fn new(kernel: Kernel) -> Result<Self> {
        if kernel.is_supported() {
            return Ok(Self { kernel, has_wide_products: has_wide_products() });
        }
        Err(Error::invalid(format!("this processor cannot run the {kernel} kernel")))
    }

    pub fn from_environment() -> Result<Self> {
        static CHOICE: Once<Result<Cpu>> = Once::new();
        let choose = || {
            let name = std::env::var_os(VARIABLE).unwrap_or_default();
            match name.to_string_lossy().trim().to_lowercase().as_str() {
                "" | "auto" => Self::new(Kernel::available()[0]),
                "avx512" => Self::new(Kernel::Avx512),
                "avx2" => Self::new(Kernel::Avx2),
                "portable" => Self::new(Kernel::Portable),
                other => Err(Error::invalid(format!(
                    "{VARIABLE} is `{other}`; it must be avx512, avx2, portable or auto"
                ))),
            }
        };
        CHOICE.get_or_init(choose).clone()
    }

    pub fn kernel(self) -> Kernel {
        self.kernel
    }

    /// Runs plain Rust, which the compiler may vectorise for this kernel where it is inlined.
    #[inline]
    pub fn vectorised<T>(self, loops: impl FnOnce() -> T) -> T {
        match self.kernel {
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { avx512::vectorised(loops) },
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { avx2::vectorised(loops) },
            _ => loops(),
        }
    }

    #[inline]
    fn run_residues(self, modulus: &Modulus, job: impl residues::ResidueJob) {
        match self.kernel {
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { avx512::run_residues(modulus, job) },
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { avx2::run_residues(modulus, job) },
            _ => job.run(*modulus),
        }
    }

    /// A job on one element takes the narrow vectors, whose latency is lower.
    #[inline]
    fn run_bits(self, is_single: bool, job: impl bits::BitJob) {
        match self.kernel {
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 if !is_single => unsafe { avx512::run_bits(job) },
            // SAFETY: a `Cpu` exists only for a supported kernel, and it has looked for VPCLMULQDQ.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 if !is_single && self.has_wide_products => unsafe {
                vpclmul::run_bits(job)
            },
            // SAFETY: a `Cpu` exists only for a supported kernel, and AVX-512 implies AVX2.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 | Kernel::Avx2 => unsafe { avx2::run_bits(is_single, job) },
            _ => job.run(portable::Limb),
        }
    }

    /// As `run_bits`, for the loops on secrets.
    #[cfg(feature = "constant-time")]
    #[inline]
    fn run_masked(self, job: impl bits::MaskedJob) {
        match self.kernel {
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => unsafe { avx512::run_masked(job) },
            // SAFETY: a `Cpu` exists only for a supported kernel, and it has looked for VPCLMULQDQ.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 if self.has_wide_products => unsafe { vpclmul::run_masked(job) },
            // SAFETY: a `Cpu` exists only for a supported kernel.
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { avx2::run_masked(job) },
            _ => job.run(portable::Limb),
        }
    }
}
