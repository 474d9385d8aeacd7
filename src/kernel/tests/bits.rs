//! The loops on GF(2^m).

use crate::kernel::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

pub fn random_bits(random: &mut Pcg64, degree: usize) -> Vec<bool> {
    (0..degree).map(|_| random.next_u32().is_multiple_of(2)).collect()
}

pub fn random_row(random: &mut Pcg64, degree: usize, len: usize) -> Vec<Vec<bool>> {
    (0..len).map(|_| random_bits(random, degree)).collect()
}

/// Moduli without their leading terms: a trinomial, a pentanomial, then denser and denser ones.
pub fn tails(random: &mut Pcg64, degree: usize) -> [Vec<bool>; 5] {
    let dense = random_bits(random, degree);
    let sparse = |terms: &[usize]| (0..degree).map(|bit| terms.contains(&bit)).collect();
    let dense_below = |top: usize| (0..degree).map(|bit| dense[bit] && bit < top).collect();
    [sparse(&[0, 9]), sparse(&[0, 1, 2, 7]), dense_below(8), dense_below(70), dense_below(degree)]
}

pub fn xor(left: &[bool], right: &[bool]) -> Vec<bool> {
    left.iter().zip(right).map(|(x, y)| x ^ y).collect()
}

pub fn schoolbook(left: &[bool], right: &[bool], tail: &[bool]) -> Vec<bool> {
    left.iter().rfold(vec![false; tail.len()], |mut sum, &bit| {
        let overflow = sum.pop().unwrap();
        sum.insert(0, false);
        (0..tail.len()).map(|i| sum[i] ^ (overflow & tail[i]) ^ (bit & right[i])).collect()
    })
}

pub fn planes(elements: &[Vec<bool>]) -> Vec<u64> {
    let limb = |bits: &[bool]| bits.iter().rfold(0, |limb, &bit| limb << 1 | u64::from(bit));
    let plane = |index| elements.iter().map(move |bits| limb(bits.chunks(64).nth(index).unwrap()));
    (0..elements[0].len().div_ceil(64)).flat_map(plane).collect()
}

#[test]
fn binary_updates() {
    let mut random = Pcg64::seed_from_u64(4);
    for degree in [1, 5, 63, 64, 65, 127, 128, 181, 192, 233, 257, 384, 409, 512, 571] {
        for (tail, count) in tails(&mut random, degree).into_iter().zip([9, 2, 11, 1, 3]) {
            let [outer, inner] = [(); 2].map(|()| random_bits(&mut random, degree));
            let [start, source] =
                [count, 2 * count].map(|len| random_row(&mut random, degree, len));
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
                        stretches: &[Stretch { to: 0, from, len: count }],
                    };
                    BinaryModulus::new(&tail, cpu).update(&mut update, [count, 2 * count]);
                    assert_eq!(target, expected, "{cpu:?}, degree {degree}, form {form}");
                }
            }
        }
    }
}

#[test]
fn binary_inner_products() {
    let mut random = Pcg64::seed_from_u64(7);
    for degree in [1, 43, 64, 65, 127, 192, 233, 409, 512, 571] {
        for (tail, len) in tails(&mut random, degree).into_iter().zip([1, 17, 8, 0, 3]) {
            let start = random_bits(&mut random, degree);
            let [left, right] = [len + 2, len + 5].map(|len| random_row(&mut random, degree, len));
            let products = (0..len).map(|i| schoolbook(&left[1 + i], &right[3 + i], &tail));
            let expected = products.fold(start.clone(), |sum, product| xor(&sum, &product));
            for cpu in Cpu::available() {
                let (mut sum, stretch) =
                    (planes(std::slice::from_ref(&start)), Stretch { to: 1, from: 3, len });
                BinaryModulus::new(&tail, cpu).add_dot(
                    &mut sum,
                    &planes(&left),
                    &planes(&right),
                    stretch,
                );
                assert_eq!(
                    sum,
                    planes(std::slice::from_ref(&expected)),
                    "{cpu:?}, degree {degree}"
                );
            }
        }
    }
}

/// The degrees fill their last block of four limbs in every way.
#[test]
fn several_squarings_and_long_elements() {
    let mut random = Pcg64::seed_from_u64(9);
    for (degree, squarings) in
        [(64, 2), (130, 4), (513, 3), (700, 1), (833, 2), (1024, 1), (1032, 2)]
    {
        let [_, sparse, _, _, dense] = tails(&mut random, degree);
        for tail in [sparse, dense] {
            let (source, [outer, inner]) = (
                random_row(&mut random, degree, 2),
                [(); 2].map(|()| random_bits(&mut random, degree)),
            );
            let image = |value: &Vec<bool>| {
                let power = (0..squarings).fold(value.clone(), |x, _| schoolbook(&x, &x, &tail));
                xor(&schoolbook(&outer, &power, &tail), &schoolbook(&inner, value, &tail))
            };
            let expected = planes(&Vec::from_iter(source.iter().map(image)));
            let factors = [&outer, &inner].map(|factor| planes(std::slice::from_ref(factor)));
            for cpu in Cpu::available() {
                let mut target = vec![0; expected.len()];
                let mut update = Update {
                    target: &mut target,
                    source: &planes(&source),
                    twist: true,
                    outer: Some(&factors[0]),
                    inner: Some(&factors[1]),
                    stretches: &[Stretch::aligned(0..2)],
                };
                BinaryModulus::new(&tail, cpu).update_with_theta(&mut update, [2, 2], squarings);
                assert_eq!(target, expected, "{cpu:?}, degree {degree}");
            }
        }
    }
}
