//! Asks the processor not to let the time of its instructions depend on their operands.
//!
//! ARM makes that promise only while a thread has its DIT bit set. x86-64 has no such switch that a
//! program may set, so there this does nothing.

use std::marker::PhantomData;

/// Keeps the DIT bit of this thread set while it lives, if the processor has one.
pub(crate) struct SteadyTiming {
    /// False if the bit was set already, for a caller who still relies on it.
    #[cfg(target_arch = "aarch64")]
    must_clear: bool,
    /// The bit belongs to one thread, so this must not move to another.
    thread: PhantomData<*const ()>,
}

impl SteadyTiming {
    #[inline]
    pub fn begin() -> Self {
        Self {
            #[cfg(target_arch = "aarch64")]
            must_clear: arm::set_unless_set(),
            thread: PhantomData,
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::{asm, is_aarch64_feature_detected};

    /// Whether this call set the bit.
    pub fn set_unless_set() -> bool {
        // SAFETY: the processor has the bit, if the first test passes.
        let is_clear = is_aarch64_feature_detected!("dit") && !unsafe { is_set() };
        if is_clear {
            // SAFETY: as above.
            unsafe { set() };
        }
        is_clear
    }

    impl Drop for super::SteadyTiming {
        fn drop(&mut self) {
            if self.must_clear {
                // SAFETY: the bit was set, so the processor has it.
                unsafe { clear() };
            }
        }
    }

    #[target_feature(enable = "dit")]
    fn is_set() -> bool {
        let register: u64;
        // SAFETY: this only reads the register, which any program may do.
        unsafe { asm!("mrs {}, dit", out(reg) register, options(nostack, preserves_flags)) };
        register != 0
    }

    /// The barriers keep later instructions from running ahead of the change. The compiler moves no
    /// access to memory across either change, because neither is marked `nomem`.
    #[target_feature(enable = "dit")]
    fn set() {
        // SAFETY: the bit changes only how long instructions take.
        unsafe { asm!("msr dit, #1", "dsb nsh", "isb", options(nostack, preserves_flags)) };
    }

    #[target_feature(enable = "dit")]
    fn clear() {
        // SAFETY: the bit changes only how long instructions take.
        unsafe { asm!("msr dit, #0", options(nostack, preserves_flags)) };
    }

    #[test]
    fn the_bit_is_set_until_the_outermost_call_ends() {
        let has_bit = is_aarch64_feature_detected!("dit");
        // SAFETY: the bit is read only if the processor has it.
        let is_steady = || has_bit && unsafe { is_set() };
        let before = is_steady();
        let outer = super::SteadyTiming::begin();
        drop(super::SteadyTiming::begin());
        assert_eq!(is_steady(), has_bit);
        drop(outer);
        assert_eq!(is_steady(), before);
    }
}
