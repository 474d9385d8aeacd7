//! The loops of the decoder for secrets.

use super::bits::{planes, random_bits, random_row, schoolbook, tails, xor};
use crate::kernel::*;
use rand_core::SeedableRng;
use rand_pcg::Pcg64;

const DEGREES: [usize; 7] = [5, 43, 64, 127, 151, 192, 256];

fn limbs(element: &[bool]) -> Vec<u64> {
    planes(&[element.to_vec()])
}

/// The sum of the elements whose indices are the bits of `chosen`.
fn chosen_sum(elements: &[Vec<bool>], chosen: &[bool]) -> Vec<bool> {
    let terms = elements.iter().zip(chosen).filter(|&(_, &is_chosen)| is_chosen);
    terms.fold(vec![false; elements[0].len()], |sum, (element, _)| xor(&sum, element))
}

#[test]
fn masked_rounds() {
    let mut random = Pcg64::seed_from_u64(8);
    // One stretch is updated in place, and the other also moves up by one, as a polynomial does.
    let stretches =
        [Stretch { to: 0, from: 0, len: LINE }, Stretch { to: LINE + 1, from: LINE, len: LINE }];
    for degree in DEGREES {
        for (tail, swaps) in tails(&mut random, degree).iter().flat_map(|t| [(t, false), (t, true)])
        {
            let [root, factor] = [(); 2].map(|()| random_bits(&mut random, degree));
            let rows = [(); 2].map(|()| random_row(&mut random, degree, 3 * LINE));
            let (pivot, other) = (&rows[usize::from(swaps)], &rows[usize::from(!swaps)]);
            let times = |left: &[bool], right: &[bool]| schoolbook(left, right, tail);
            let mut expected = rows.clone();
            for stretch in stretches {
                for (to, from) in (stretch.to..).zip(stretch.from..).take(stretch.len) {
                    expected[0][to] =
                        xor(&times(&pivot[from], &pivot[from]), &times(&root, &pivot[to]));
                    expected[1][to] = xor(&times(&root, &other[to]), &times(&factor, &pivot[to]));
                }
            }
            for cpu in Cpu::available() {
                let [mut pivot, mut other] = [planes(&rows[0]), planes(&rows[1])];
                BinaryModulus::new(tail, cpu).masked_round(&mut MaskedRound {
                    swap: if swaps { u64::MAX } else { 0 },
                    pivot: &mut pivot,
                    other: &mut other,
                    root: &limbs(&root),
                    factor: &limbs(&factor),
                    stretches: &stretches,
                });
                let expected = [planes(&expected[0]), planes(&expected[1])];
                assert_eq!([pivot, other], expected, "{cpu:?}, degree {degree}");
            }
        }
    }
}

#[test]
fn repeated_squarings() {
    let mut random = Pcg64::seed_from_u64(9);
    for degree in DEGREES {
        for (count, tail) in tails(&mut random, degree).iter().enumerate() {
            let start = random_bits(&mut random, degree);
            let expected =
                (0..count).fold(start.clone(), |power, _| schoolbook(&power, &power, tail));
            for cpu in Cpu::available() {
                let mut value = limbs(&start);
                BinaryModulus::new(tail, cpu).square_repeatedly(&mut value, count);
                assert_eq!(value, limbs(&expected), "{cpu:?}, degree {degree}");
            }
        }
    }
}

#[test]
fn masked_images() {
    let mut random = Pcg64::seed_from_u64(10);
    for (degree, count) in DEGREES.into_iter().flat_map(|m| [(m, 1), (m, m / 2), (m, m)]) {
        let [images, start, source] =
            [count, 3 * LINE, 3 * LINE].map(|len| random_row(&mut random, degree, len));
        let stretch = Stretch { to: 3, from: 5, len: 2 * LINE };
        let mut expected = start.clone();
        for (sum, bits) in
            expected[stretch.to..].iter_mut().zip(&source[stretch.from..]).take(stretch.len)
        {
            *sum = xor(sum, &chosen_sum(&images, bits));
        }
        for cpu in Cpu::available() {
            let (modulus, mut target) =
                (BinaryModulus::new(&vec![true; degree], cpu), planes(&start));
            modulus.add_masked_image(&mut target, &planes(&images), &planes(&source), stretch);
            assert_eq!(target, planes(&expected), "{cpu:?}, degree {degree}");
        }
    }
}

/// Which element of the span becomes a pivot depends on the width of the vectors. The rank and the
/// lowest bits of the pivots do not.
#[test]
fn masked_echelon_forms() {
    let mut random = Pcg64::seed_from_u64(11);
    for (degree, rank) in DEGREES.into_iter().flat_map(|m| [(m, 1), (m, 4), (m, m.min(20))]) {
        let lowest_bits: Vec<usize> = (0..rank).map(|index| index * degree / rank).collect();
        let mut basis = random_row(&mut random, degree, rank);
        for (element, &lowest) in basis.iter_mut().zip(&lowest_bits) {
            element[..lowest].fill(false);
            element[lowest] = true;
        }
        let sums = random_row(&mut random, rank, 3 * LINE - rank);
        let mut row: Vec<_> = sums.iter().map(|chosen| chosen_sum(&basis, chosen)).collect();
        row.extend(basis.iter().cloned());

        for cpu in Cpu::available() {
            let (modulus, mut row) = (BinaryModulus::new(&vec![true; degree], cpu), planes(&row));
            let mut pivots = vec![0; degree * modulus.limbs()];
            assert_eq!(modulus.masked_echelon(&mut row, &mut pivots), rank as u64, "{cpu:?}");
            assert!(row.iter().all(|&limb| limb == 0));
            for index in 0..degree {
                let bit = |bit: usize| pivots[bit / 64 * degree + index] >> (bit % 64) & 1 == 1;
                let mut pivot: Vec<bool> = (0..degree).map(bit).collect();
                let lowest = pivot.iter().position(|&is_set| is_set);
                assert_eq!(lowest, lowest_bits.contains(&index).then_some(index), "{cpu:?}");
                for (element, &lowest) in basis.iter().zip(&lowest_bits) {
                    if pivot[lowest] {
                        pivot = xor(&pivot, element);
                    }
                }
                assert!(!pivot.contains(&true), "{cpu:?}: a pivot lies outside the stretch");
            }
        }
    }
}
