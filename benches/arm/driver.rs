//! Runs each inner loop once at a size and once at twice that size, between calls of `mark`.
//!
//! `arm_estimates.py` compiles this file alone, and traces it. Each line of output is a loop's name
//! and how many more elements its second run took than its first.
#![allow(dead_code, unused_imports, reason = "the callers of the kernels are left out")]

#[path = "../../src/kernel/mod.rs"]
mod kernel;

use kernel::*;
use std::hint::black_box;

const LANES: usize = 16;
const WIDE_PRIME: u64 = (1 << 50) - 27;
const NARROW_PRIME: u64 = 65521;

#[unsafe(no_mangle)]
#[inline(never)]
fn mark() {
    black_box("mark");
}

/// `run(size)` must take `size · each` elements.
fn trace(name: &str, size: usize, each: usize, mut run: impl FnMut(usize)) {
    // This leaves spare buffers, so that neither traced run allocates.
    run(black_box(2 * size));
    for size in [size, 2 * size] {
        mark();
        run(black_box(size));
        mark();
    }
    println!("{name}\t{}", size * each);
}

fn words(count: usize, bound: u64) -> Vec<u64> {
    (1..=count as u64).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15) % bound).collect()
}

fn lanes(cpu: Cpu) {
    let modulus = black_box(Modulus::new(WIDE_PRIME, cpu));
    let source = &words(64 * LANES, WIDE_PRIME)[..];
    let (target, factor) = (&mut source.to_vec(), Some(&source[..LANES]));
    for (name, outer) in [("Lanes, x + by", None), ("Lanes, ax + by", factor)] {
        trace(name, 8, LANES, |len| {
            let stretches = &[Stretch::aligned(0..len)];
            let update = Update { target, source, twist: false, outer, inner: factor, stretches };
            modulus.update_lanes(black_box(LANES), &mut black_box(update));
        });
    }
    trace("Lanes, sums of 16 products", 1, 16 * 4 * LANES, |rows| {
        let sizes = black_box([rows, 16, 4]);
        black_box(modulus.matrix_product_lanes(black_box(LANES), source, source, sizes));
    });
}

fn matrices(cpu: Cpu, name: &str, prime: u64) {
    let (modulus, entries) = (black_box(Modulus::new(prime, cpu)), words(32 * 16, prime));
    let mut target = entries.clone();
    trace(name, 4, 32 * 16, |rows| {
        let product = Product::new(&mut target[..rows * 16], &entries, &entries, 32, 16);
        modulus.add_product(black_box(product));
    });
}

/// The modulus x^degree + x^middle + 1, and a row of 32 elements.
fn trinomial(cpu: Cpu, degree: usize, middle: usize) -> (BinaryModulus, Vec<u64>) {
    let tail: Vec<bool> = (0..degree).map(|bit| bit == 0 || bit == middle).collect();
    let row = words(32 * degree.div_ceil(64), 1 << (degree % 64));
    (black_box(BinaryModulus::new(&tail, cpu)), row)
}

fn bits(name: &str, (modulus, source): &(BinaryModulus, Vec<u64>)) {
    let (target, factor) = (&mut source.clone(), Some(&source[..modulus.limbs()]));
    trace(name, 4, 1, |len| {
        let stretches = &[Stretch::aligned(0..len)];
        let update = Update { target, source, twist: false, outer: factor, inner: factor, stretches };
        modulus.update(&mut black_box(update), black_box([32, 32]));
    });
}

fn masked_round(name: &str, (modulus, row): &(BinaryModulus, Vec<u64>)) {
    let (pivot, other, factor) = (&mut row.clone(), &mut row.clone(), &row[..modulus.limbs()]);
    trace(name, LINE, 1, |len| {
        let stretches = &[Stretch { to: 1, from: 0, len }];
        let round = MaskedRound { swap: 0, pivot, other, root: factor, factor, stretches };
        modulus.masked_round(&mut black_box(round));
    });
}

fn bytes(cpu: Cpu) {
    let (rows, stride, mut maps) = (12, 128, ByteMaps::new(cpu));
    words(rows * 16, u64::MAX).into_iter().for_each(|images| maps.push(images.to_le_bytes()));
    let (targets, sources) = (&mut vec![0; rows * stride], &[&[7; 128][..]; 16]);
    trace("Byte maps, 16 bytes", stride / 2, rows, |width| {
        let (first_map, landing) = (0, Landing::Replace);
        let product = ByteProduct { targets, rows, stride, width, sources, first_map, landing };
        maps.apply(black_box(product));
    });
}

fn main() {
    let cpu = Cpu::from_environment().unwrap();
    lanes(cpu);
    matrices(cpu, "Matrix product, 50 bits", WIDE_PRIME);
    matrices(cpu, "Matrix product, 16 bits", NARROW_PRIME);
    bits("GF(2^127), ax + by", &trinomial(cpu, 127, 1));
    bits("GF(2^233), ax + by", &trinomial(cpu, 233, 74));
    masked_round("GF(2^127), masked round", &trinomial(cpu, 127, 1));
    bytes(cpu);
}

// Stand-ins for what the kernels take from the rest of the library. No traced loop calls them.

mod error {
    pub type Result<T> = std::result::Result<T, Error>;

    #[derive(Clone, Debug)]
    pub struct Error(String);

    impl Error {
        pub fn invalid(message: String) -> Self {
            Self(message)
        }
    }
}

mod once {
    pub use std::sync::OnceLock as Once;
}

mod flint {
    pub enum Integer {}

    impl Integer {
        pub fn small(&self) -> Option<i64> {
            match *self {}
        }

        pub fn modulo_word(&self, _: u64) -> u64 {
            match *self {}
        }
    }

    pub mod word {
        pub fn inverse(_: u64, _: u64) -> Option<u64> {
            unimplemented!()
        }
    }
}
