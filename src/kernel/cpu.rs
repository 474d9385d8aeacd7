//! Which instructions this processor has, and which of them run each kind of loop.
//!
//! No `match` here has a default arm, so an instruction set that lacks a loop does not compile.

#[cfg(target_arch = "aarch64")]
use super::neon;
use super::{Modulus, bits, portable, residues, wide};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512, vpclmul, wide_avx512};
use crate::error::{Error, Result};
use crate::once::Once;

const VARIABLE: &str = "THETA_CODES_KERNEL";

/// The instruction set of the inner loops. Every kernel gives the same values.
///
/// A field takes the one that the environment variable `THETA_CODES_KERNEL` names (`avx512`,
/// `avx2`, `neon` or `portable`), or else the fastest that the processor has.
/// [`Field::with_kernel`](crate::Field::with_kernel) chooses for one field:
///
/// ```
/// use theta_codes::{Field, Kernel};
///
/// let field = Field::cyclotomic(17)?.with_kernel(Kernel::Portable)?;
/// assert_eq!(field.kernel().to_string(), "portable");
/// assert_eq!(Kernel::available().last(), Some(&Kernel::Portable));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// AVX-512 with IFMA and VPCLMULQDQ.
    Avx512,
    /// AVX2 with FMA and PCLMULQDQ, and with VPCLMULQDQ if the processor has it.
    Avx2,
    /// Plain Rust, which runs on every processor.
    Portable,
    /// The vectors of 64-bit ARM, with PMULL if the processor has it.
    Neon,
}

impl Kernel {
    const FASTEST_FIRST: [Kernel; 4] =
        [Kernel::Avx512, Kernel::Avx2, Kernel::Neon, Kernel::Portable];

    /// The kernels that this processor can run, fastest first.
    pub fn available() -> Vec<Kernel> {
        Self::FASTEST_FIRST.into_iter().filter(|&kernel| Cpu::new(kernel).is_ok()).collect()
    }
}

impl std::fmt::Display for Kernel {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Kernel::Avx512 => "avx512",
            Kernel::Avx2 => "avx2",
            Kernel::Neon => "neon",
            Kernel::Portable => "portable",
        })
    }
}

/// The kernels of this architecture, with and without their optional carry-less products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    /// VPCLMULQDQ multiplies four limbs at once, where PCLMULQDQ takes two.
    #[cfg(target_arch = "x86_64")]
    Avx2WithVpclmul,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "aarch64")]
    NeonWithPmull,
    #[cfg(target_arch = "aarch64")]
    Neon,
    Portable,
}

/// Instructions that this processor is known to have. Only `available` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cpu(Instructions);

impl Cpu {
    /// Every choice that this processor can run, fastest first.
    pub(super) fn available() -> impl Iterator<Item = Cpu> {
        let choices = [
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx512, avx2::is_supported() && avx512::is_supported()),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx2WithVpclmul, avx2::is_supported() && vpclmul::is_supported()),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx2, avx2::is_supported()),
            #[cfg(target_arch = "aarch64")]
            (Instructions::NeonWithPmull, neon::has_pmull()),
            #[cfg(target_arch = "aarch64")]
            (Instructions::Neon, true),
            (Instructions::Portable, true),
        ];
        choices.into_iter().filter(|&(_, is_supported)| is_supported).map(|(choice, _)| Cpu(choice))
    }

    pub fn new(kernel: Kernel) -> Result<Self> {
        Self::available()
            .find(|cpu| cpu.kernel() == kernel)
            .ok_or_else(|| Error::invalid(format!("this processor cannot run the {kernel} kernel")))
    }

    pub fn from_environment() -> Result<Self> {
        static CHOICE: Once<Result<Cpu>> = Once::new();
        let choose = || {
            let name = std::env::var_os(VARIABLE).unwrap_or_default();
            let name = name.to_string_lossy().trim().to_lowercase();
            if name.is_empty() || name == "auto" {
                return Self::new(Kernel::available()[0]);
            }
            match Kernel::FASTEST_FIRST.into_iter().find(|kernel| kernel.to_string() == name) {
                Some(kernel) => Self::new(kernel),
                None => Err(Error::invalid(format!(
                    "{VARIABLE} is `{name}`; it must be avx512, avx2, neon, portable or auto"
                ))),
            }
        };
        CHOICE.get_or_init(choose).clone()
    }

    pub(super) fn instructions(self) -> Instructions {
        self.0
    }

    pub fn kernel(self) -> Kernel {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => Kernel::Avx512,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2WithVpclmul | Instructions::Avx2 => Kernel::Avx2,
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => Kernel::Neon,
            Instructions::Portable => Kernel::Portable,
        }
    }

    /// Runs plain Rust, which the compiler may vectorise for this kernel where it is inlined.
    #[inline]
    pub fn vectorised<T>(self, loops: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512::vectorised(loops) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2WithVpclmul | Instructions::Avx2 => unsafe {
                avx2::vectorised(loops)
            },
            // NEON is part of aarch64, so the compiler already uses it everywhere.
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => loops(),
            Instructions::Portable => loops(),
        }
    }

    /// For a prime of any width.
    #[inline(always)]
    pub(super) fn run_words(self, modulus: &Modulus, job: impl residues::ResidueJob) {
        match self.0 {
            _ if !modulus.is_wide() => self.run_residues(modulus, job),
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { wide_avx512::run_residues(modulus, job) },
            // The other vectors have no product that would beat one of whole words.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2WithVpclmul | Instructions::Avx2 => wide::run_residues(modulus, job),
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => wide::run_residues(modulus, job),
            Instructions::Portable => wide::run_residues(modulus, job),
        }
    }

    /// For a prime that is not wide.
    #[inline]
    pub(super) fn run_residues(self, modulus: &Modulus, job: impl residues::ResidueJob) {
        match self.0 {
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512::run_residues(modulus, job) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2WithVpclmul | Instructions::Avx2 => unsafe {
                avx2::run_residues(modulus, job)
            },
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull | Instructions::Neon => neon::run_residues(modulus, job),
            Instructions::Portable => portable::run_residues(modulus, job),
        }
    }

    /// A job on one element takes the narrow vectors, whose latency is lower.
    #[inline]
    pub(super) fn run_bits(self, is_single: bool, job: impl bits::BitJob) {
        match (self.0, is_single) {
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx512, false) => unsafe { avx512::run_bits(job) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx2WithVpclmul, false) => unsafe { vpclmul::run_bits(job) },
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx512 | Instructions::Avx2WithVpclmul, true)
            | (Instructions::Avx2, _) => {
                // SAFETY: the processor has these instructions, and each set includes AVX2.
                unsafe { avx2::run_bits(is_single, job) }
            }
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "aarch64")]
            (Instructions::NeonWithPmull, _) => unsafe { neon::run_bits(job) },
            // Without PMULL, NEON multiplies only polynomials of eight bits.
            #[cfg(target_arch = "aarch64")]
            (Instructions::Neon, _) => portable::run_bits(job),
            (Instructions::Portable, _) => portable::run_bits(job),
        }
    }

    /// As `run_bits`, for the loops on secrets.
    #[cfg(feature = "constant-time")]
    #[inline]
    pub(super) fn run_masked(self, job: impl bits::MaskedJob) {
        match self.0 {
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512::run_masked(job) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2WithVpclmul => unsafe { vpclmul::run_masked(job) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { avx2::run_masked(job) },
            // SAFETY: a `Cpu` holds only instructions that the processor has.
            #[cfg(target_arch = "aarch64")]
            Instructions::NeonWithPmull => unsafe { neon::run_masked(job) },
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon => portable::run_masked(job),
            Instructions::Portable => portable::run_masked(job),
        }
    }
}
