//! No limb of a message, a word or an error stays in freed memory, or on the stack.
#![expect(clippy::disallowed_types, reason = "nothing forks here, so a cell may wait")]

use crate::codes;
use crate::inputs::{packed, random_message};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use theta_codes::{ConstantTimeCode, ExtendedCode, Field, Kernel, Random};

/// Sorted.
static LIMBS: OnceLock<Vec<u64>> = OnceLock::new();
static IS_WATCHING: AtomicBool = AtomicBool::new(false);
static FREED: AtomicUsize = AtomicUsize::new(0);

/// # Safety
/// The words must be mapped. They need not be initialised, since assembly reads them.
#[inline(always)]
unsafe fn count_among(start: usize, words: usize, counts: impl Fn(u64) -> bool) -> usize {
    let mut count = 0;
    for index in 0..words {
        let word: u64;
        // SAFETY: the caller promises it.
        unsafe { std::arch::asm!("mov {}, [{}]", out(reg) word, in(reg) start + 8 * index) };
        count += usize::from(counts(word));
    }
    count
}

fn is_secret_limb(word: u64) -> bool {
    LIMBS.get().unwrap().binary_search(&word).is_ok()
}

struct Watching;

#[global_allocator]
static ALLOCATOR: Watching = Watching;

// SAFETY: every call goes on to the system's allocator.
unsafe impl GlobalAlloc for Watching {
    /// Zeroed, so that a block shows nothing of its earlier use.
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if IS_WATCHING.load(SeqCst) {
            // SAFETY: the block is still allocated.
            let limbs = unsafe { count_among(block as usize, layout.size() / 8, is_secret_limb) };
            FREED.fetch_add(limbs, SeqCst);
        }
        // SAFETY: the caller keeps the contract of `dealloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Counts words that a call leaves on the stack, `margin` bytes or more beneath its caller. It runs
/// on a thread of its own, whose end frees the buffers that it kept.
fn on_stack_after(call: impl Fn() + Sync, margin: usize, counts: fn(u64) -> bool) -> usize {
    const DEPTH: usize = 1 << 17;
    let on_its_own_stack = || {
        let top: usize;
        // SAFETY: it only reads the stack pointer.
        unsafe { std::arch::asm!("mov {}, rsp", out(reg) top) };
        // A new thread may inherit the stack of an earlier one.
        zeroize::zeroize_stack::<{ 2 * DEPTH }>();
        std::hint::black_box(&call as &dyn Fn())();
        // SAFETY: the thread's stack is far deeper.
        unsafe { count_among(top - DEPTH, (DEPTH - margin) / 8, counts) }
    };
    std::thread::scope(|scope| scope.spawn(on_its_own_stack).join().unwrap())
}

/// The limbs that a call leaves in freed blocks, and on the stack.
fn left_by(call: impl Fn() + Sync) -> [usize; 2] {
    IS_WATCHING.store(true, SeqCst);
    let on_stack = on_stack_after(call, 0, is_secret_limb);
    IS_WATCHING.store(false, SeqCst);
    [FREED.swap(0, SeqCst), on_stack]
}

/// One test, since the allocator also sees what other threads free.
#[test]
fn no_secret_is_left_in_memory() {
    no_limb_is_left();
    the_wipe_reaches_as_deep_as_any_call();
}

fn no_limb_is_left() {
    let (mut cases, mut limbs) = (Vec::new(), Vec::new());
    for (kernel, degree) in Kernel::available().into_iter().flat_map(|k| [(k, 64), (k, 256)]) {
        let field = Field::finite(2u32, degree).unwrap().with_kernel(kernel).unwrap();
        let mut random = Random::new(1);
        let code = ExtendedCode::new(&field, &random.error(&field, 70, 60).unwrap(), 4).unwrap();
        let message = random_message(&code, &mut random);
        let (codeword, error) =
            (code.encode(&message).unwrap(), random.error(&field, 70, 30).unwrap());
        let word = field.add_words(&codeword, &error).unwrap();
        let bytes = packed(&[&message[..], &codeword, &error, &word].concat());
        limbs.extend(bytes.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)));
        cases.push((code, message, word));
    }
    limbs.sort_unstable();
    LIMBS.set(limbs).unwrap();

    for (code, message, word) in &cases {
        let secret = ConstantTimeCode::new(code.clone()).unwrap();
        let (message_bytes, word_bytes) = (packed(message), packed(word));
        assert_eq!(left_by(|| drop(secret.encode(&message_bytes))), [0, 0], "{code:?}");
        assert_eq!(left_by(|| drop(secret.decode(&word_bytes))), [0, 0], "{code:?}");
        let [freed, on_stack] = left_by(|| drop(code.decode(word)));
        assert!(freed > 0 && on_stack > 0);
    }
}

/// That also covers what is computed from the secrets, which no search for limbs would find.
fn the_wipe_reaches_as_deep_as_any_call() {
    // The frames that drop the answer lie in the margin. The wipe itself leaves a return address.
    const MARGIN: usize = 2048;
    let is_wiped = |call: &(dyn Fn() + Sync)| on_stack_after(call, MARGIN, |word| word != 0) <= 1;
    for code in Kernel::available().into_iter().flat_map(codes::small) {
        let mut random = Random::new(2);
        let message = random_message(&code, &mut random);
        let word = random.add_error(&code.encode(&message).unwrap(), 1).unwrap();
        let (secret, message, bytes) =
            (ConstantTimeCode::new(code.clone()).unwrap(), packed(&message), packed(&word));
        assert!(is_wiped(&|| drop(secret.encode(&message))), "{code:?}");
        assert!(is_wiped(&|| drop(secret.decode(&bytes))), "{code:?}");
        assert!(!is_wiped(&|| drop(code.decode(&word))));
    }
}
