//! The loops on GF(2^m).

use crate::kernel::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

fn schoolbook(left: &[bool], right: &[bool], tail: &[bool]) -> Vec<bool> {
    left.iter().rfold(vec![false; tail.len()], |mut sum, &bit| {
        let overflow = sum.pop().unwrap();
        sum.insert(0, false);
        (0..tail.len()).map(|i| sum[i] ^ (overflow & tail[i]) ^ (bit & right[i])).collect()
    })
}

fn planes(elements: &[Vec<bool>]) -> Vec<u64> {
    let limb = |bits: &[bool]| bits.iter().rfold(0, |limb, &bit| limb << 1 | u64::from(bit));
    let plane = |index| elements.iter().map(move |bits| limb(bits.chunks(64).nth(index).unwrap()));
    (0..elements[0].len().div_ceil(64)).flat_map(plane).collect()
}

#[test]
fn binary_updates() {
    let mut random = Pcg64::seed_from_u64(4);
    for degree in [1, 5, 63, 64, 65, 127, 128, 181, 192, 233, 257, 384, 409, 512, 571] {
        // A trinomial, a pentanomial, then denser and denser tails.
        for (shape, count) in [(0, 9), (1, 2), (8, 11), (70, 1), (degree, 3)] {
            let mut element =
                || (0..degree).map(|_| random.next_u32() % 2 == 0).collect::<Vec<_>>();
            let [dense, outer, inner] = [(); 3].map(|()| element());
            let term = |bit: usize| match shape {
                0 => [0, 9].contains(&bit),
                1 => [0, 1, 2, 7].contains(&bit),
                _ => dense[bit] && bit < shape,
            };
            let tail: Vec<bool> = (0..degree).map(term).collect();
            let [start, source] =
                [count, 2 * count].map(|len| (0..len).map(|_| element()).collect::<Vec<_>>());
            let factors = [&outer, &inner].map(|factor| planes(std::slice::from_ref(factor)));
            for form in 0..16 {
                let [scale, twist, add, aligned] = [1, 2, 4, 8].map(|bit| form & bit != 0);
                let from = if aligned { 0 } else { count };
                let expected = (0..count).map(|i| {
                    let first = &source[from + i];
                    let value =
                        if twist { schoolbook(first, first, &tail) } else { start[i].clone() };
                    let value = if scale { schoolbook(&outer, &value, &tail) } else { value };
                    let addend = schoolbook(&inner, if twist { &source[i] } else { first }, &tail);
                    value.iter().zip(addend).map(|(&x, y)| x ^ (y & add)).collect()
                });
                let expected = planes(&expected.collect::<Vec<_>>());
                for cpu in Cpu::available() {
                    let mut target = planes(&start);
                    let mut update = Update {
                        target: &mut target,
                        source: &planes(&source),
                        twist,
                        outer: scale.then_some(&factors[0]),
                        inner: add.then_some(&factors[1]),
                        spans: &[Span { to: 0, from, len: count }],
                    };
                    BinaryModulus::new(&tail, cpu).update(&mut update, [count, 2 * count]);
                    assert_eq!(target, expected, "{cpu:?}, degree {degree}, form {form}");
                }
            }
        }
    }
}
