//! The loops on residues modulo a prime.

use crate::kernel::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

const PRIMES: [u64; 7] = [2, 3, 251, (1 << 20) - 3, (1 << 24) + 43, (1 << 40) + 15, (1 << 50) - 27];

/// On both sides of each change of packing, and up to the largest word.
const MORE_PRIMES: [u64; 10] = [
    257,
    4093,
    4099,
    65521,
    65537,
    (1 << 24) - 3,
    (1 << 50) + 55,
    (1 << 61) - 1,
    (1 << 63) + 29,
    u64::MAX - 58,
];

/// A third of the residues are the largest, where overflow would show.
fn residues(random: &mut Pcg64, prime: u64, length: usize) -> Vec<u64> {
    let mut draw =
        || if random.next_u32().is_multiple_of(3) { prime - 1 } else { random.next_u64() % prime };
    (0..length).map(|_| draw()).collect()
}

fn fused(prime: u64, terms: impl IntoIterator<Item = (u64, u64)>) -> u64 {
    let add = |sum, (x, y)| (sum + u128::from(x) * u128::from(y)) % u128::from(prime);
    terms.into_iter().fold(0, add) as u64
}

/// Runs `job` on every kernel, checks that they agree, and returns the result.
fn agreed(prime: u64, start: &[u64], job: impl Fn(&Modulus, &mut Vec<u64>)) -> Vec<u64> {
    let run = |cpu| {
        let mut words = start.to_vec();
        job(&Modulus::new(prime, cpu), &mut words);
        words
    };
    let portable = run(Cpu::new(Kernel::Portable).unwrap());
    Cpu::available().for_each(|cpu| assert_eq!(run(cpu), portable, "{cpu:?} modulo {prime}"));
    portable
}

#[test]
fn lane_updates() {
    let mut random = Pcg64::seed_from_u64(1);
    for (prime, lanes) in
        PRIMES.into_iter().flat_map(|p| [1, 2, 7, 8, 9, 16, 66, 521].map(|m| (p, m)))
    {
        let stride = padded(lanes);
        let [start, first, source, outer, inner] =
            [(); 5].map(|()| residues(&mut random, prime, 3 * stride));
        for form in 0..8 {
            let [scale, rotate, add] = [1, 2, 4].map(|bit| form & bit != 0);
            let result = agreed(prime, &start, |modulus, target| {
                let (outer, inner) = (scale.then_some(&outer[..]), add.then_some(&inner[..]));
                let stretches =
                    &[Stretch { to: 0, from: 3, len: 2 }, Stretch { to: 2, from: 5, len: 1 }];
                modulus.update_lanes(
                    lanes,
                    &mut Update {
                        target,
                        source: &[&source[..], &first].concat(),
                        twist: rotate,
                        outer,
                        inner,
                        stretches,
                    },
                );
                target.chunks_mut(stride).for_each(|element| element[lanes..].fill(0));
            });
            for (at, lane) in (0..3).flat_map(|e| (0..lanes).map(move |lane| (e * stride, lane))) {
                let value = if rotate { first[at + (lane + 1) % lanes] } else { start[at + lane] };
                let factors =
                    (if scale { outer[lane] } else { 1 }, if add { inner[lane] } else { 0 });
                let expected = fused(
                    prime,
                    [
                        (factors.0, value),
                        (factors.1, if rotate { source[at + lane] } else { first[at + lane] }),
                    ],
                );
                assert_eq!(result[at + lane], expected);
            }
        }
    }
}

#[test]
fn lanes_are_inverted_unless_one_is_zero() {
    let mut random = Pcg64::seed_from_u64(12);
    for (prime, lanes) in PRIMES.into_iter().flat_map(|p| [1, 15, 16, 31, 66, 521].map(|m| (p, m)))
    {
        let mut values = residues(&mut random, prime, lanes);
        values.iter_mut().for_each(|value| *value = (*value).max(1));
        let inverses = agreed(prime, &values, |modulus, inverses| {
            modulus.invert_lanes(inverses, &values).unwrap();
        });
        assert!(values.iter().zip(&inverses).all(|(&x, &y)| fused(prime, [(x, y)]) == 1));
        let modulus = Modulus::new(prime, Cpu::from_environment().unwrap());
        for zero in [0, lanes / 2, lanes - 1] {
            let mut values = values.clone();
            values[zero] = 0;
            assert_eq!(modulus.invert_lanes(&mut vec![0; lanes], &values), None);
        }
    }
}

#[test]
fn sums_of_rotations() {
    let mut random = Pcg64::seed_from_u64(5);
    for (prime, lanes, count) in
        PRIMES.into_iter().flat_map(|p| [(p, 1, 1), (p, 6, 5), (p, 16, 16), (p, 70, 9)])
    {
        let stride = padded(lanes);
        let [factors, points] = [(); 2].map(|()| residues(&mut random, prime, count * stride));
        let trimmed =
            |sums: Buffer| sums.chunks(stride).flat_map(|sum| sum[..lanes].to_vec()).collect();
        let values = agreed(prime, &[], |modulus, out| {
            *out = trimmed(modulus.evaluate_lanes(lanes, &factors, &points))
        });
        let moore = agreed(prime, &[], |modulus, out| {
            *out = trimmed(modulus.moore_product_lanes(lanes, &points, &factors, count))
        });
        for (sum, lane) in (0..count).flat_map(|sum| (0..lanes).map(move |lane| (sum, lane))) {
            let term = |t: usize, point: usize, turn: usize| {
                (factors[t * stride + lane], points[point * stride + (lane + turn) % lanes])
            };
            assert_eq!(
                values[sum * lanes + lane],
                fused(prime, (0..count).map(|t| term(t, sum, t)))
            );
            assert_eq!(
                moore[sum * lanes + lane],
                fused(prime, (0..count).map(|t| term(t, t, sum)))
            );
        }
    }
}

#[test]
fn inner_products_and_matrix_products_lane_by_lane() {
    let mut random = Pcg64::seed_from_u64(6);
    for (prime, (lanes, [rows, inner, columns])) in PRIMES.into_iter().flat_map(|p| {
        [(1, [1, 1, 1]), (5, [2, 8, 5]), (16, [3, 25, 1]), (70, [1, 1030, 1])].map(|size| (p, size))
    }) {
        let stride = padded(lanes);
        let mut left = residues(&mut random, prime, rows * inner * stride);
        let mut right = residues(&mut random, prime, inner * columns * stride);
        // The first lane has the largest sum that there can be.
        left.iter_mut().chain(&mut right).step_by(stride).for_each(|entry| *entry = prime - 1);
        let trimmed =
            |sums: &[u64]| sums.chunks(stride).flat_map(|sum| sum[..lanes].to_vec()).collect();
        let product = agreed(prime, &[], |modulus, out| {
            *out = trimmed(&modulus.matrix_product_lanes(
                lanes,
                &left,
                &right,
                [rows, inner, columns],
            ));
        });
        for (at, &entry) in product.iter().enumerate() {
            let (row, column, lane) = (at / lanes / columns, at / lanes % columns, at % lanes);
            let term = |i: usize| {
                (
                    left[(row * inner + i) * stride + lane],
                    right[(i * columns + column) * stride + lane],
                )
            };
            assert_eq!(entry, fused(prime, (0..inner).map(term)));
        }

        let (left, right) = (&left[..inner * stride], &right[..inner * stride]);
        let dot = agreed(prime, &vec![0; stride], |modulus, sum| {
            modulus.dot_lanes(lanes, sum, left, right);
            sum.truncate(lanes);
        });
        for (lane, &entry) in dot.iter().enumerate() {
            let term = |i: usize| (left[i * stride + lane], right[i * stride + lane]);
            assert_eq!(entry, fused(prime, (0..inner).map(term)));
        }
    }
}

#[test]
fn matrix_products() {
    let mut random = Pcg64::seed_from_u64(2);
    for prime in PRIMES.into_iter().chain(MORE_PRIMES) {
        for (rows, inner, width) in [
            (1, 1, 8),
            (7, 13, 24),
            (13, 201, 88),
            (5, 4095, 8),
            (1, 5000, 16),
            (7, 35000, 16),
            (260, 27, 16),
        ] {
            let start = residues(&mut random, prime, rows * width);
            let mut left = residues(&mut random, prime, rows * padded(inner));
            let limit = if prime > 1 << 24 { prime.max(1 << 50) } else { prime };
            let mut right = residues(&mut random, limit, inner * width);
            left[..inner].fill(prime - 1);
            right.iter_mut().step_by(width).for_each(|entry| *entry = limit - 1);
            // Centred, these give the sums that are largest in size.
            left.iter_mut().skip(padded(inner)).take(inner).for_each(|entry| *entry = prime / 2);
            right.iter_mut().skip(1).step_by(width).for_each(|entry| *entry = prime / 2);
            right.iter_mut().skip(2).step_by(width).for_each(|entry| *entry = 128 % prime);
            let result = agreed(prime, &start, |modulus, target| {
                modulus.add_product(Product::new(target, &left, &right, inner, width));
            });
            for (at, &entry) in result.iter().enumerate() {
                let term =
                    |i| (left[at / width * padded(inner) + i], right[i * width + at % width]);
                assert_eq!(entry, fused(prime, (0..inner).map(term).chain([(1, start[at])])));
            }
        }
    }
}

#[test]
fn row_operations() {
    let mut random = Pcg64::seed_from_u64(3);
    for prime in PRIMES.into_iter().chain(MORE_PRIMES) {
        let start = residues(&mut random, prime, 5 * 16);
        let mut pivot = residues(&mut random, prime, 16);
        pivot[3] = prime - 1;
        let cleared = agreed(prime, &start, |modulus, rows| modulus.eliminate(rows, &pivot, 3));
        assert!(cleared.chunks(16).all(|row| row[3] == 0));
        let scaled = agreed(prime, &start, |modulus, row| modulus.scale(row, pivot[0]));
        assert!(scaled.iter().zip(&start).all(|(&x, &y)| x == fused(prime, [(y, pivot[0])])));
        let modulus = Modulus::new(prime, Cpu::from_environment().unwrap());
        for (&x, &y) in start.iter().zip(&pivot) {
            assert_eq!(modulus.mul(x, y), fused(prime, [(x, y)]));
            assert_eq!(modulus.add(x, y), fused(prime, [(x, 1), (y, 1)]));
            assert_eq!(modulus.sub(x, y), modulus.add(x, modulus.neg(y)));
        }
        let rows = agreed(prime, &start, |modulus, rows| modulus.fill_multiples(rows, &pivot, 11));
        assert_eq!(rows[16 + 9], fused(prime, [(1, rows[8]), (rows[10], pivot[9])]));
    }
}

#[test]
fn products_with_a_prime_for_each_row() {
    let mut random = Pcg64::seed_from_u64(9);
    for (rows, inner, width) in [(1, 3, 40), (4, 1, 8), (11, 1100, 24)] {
        let primes: Vec<u64> = PRIMES[4..].iter().copied().cycle().take(rows).collect();
        let left = primes.iter().flat_map(|&prime| residues(&mut random, prime, padded(inner)));
        let left: Vec<u64> = left.collect();
        let right = residues(&mut random, 1 << PRIME_BITS, inner * width);
        let result = agreed(2, &vec![1; rows * width], |modulus, target| {
            let moduli: Vec<_> = primes.iter().map(|&p| Modulus::new(p, modulus.cpu)).collect();
            Modulus::add_product_by_rows(
                &moduli,
                Product::new(target, &left, &right, inner, width),
            );
        });
        for (at, &sum) in result.iter().enumerate() {
            let (row, column) = (at / width, at % width);
            let terms =
                (0..inner).map(|i| (left[row * padded(inner) + i], right[i * width + column]));
            assert_eq!(sum, fused(primes[row], terms.chain([(1, 1)])));
        }
    }
}

#[test]
fn mixed_radix_digits_keep_their_value() {
    let (mut random, check) = (Pcg64::seed_from_u64(10), PRIMES[5]);
    for count in [1, 4, 7, MOST_RADICES] {
        let radices: Vec<u64> = (0..count as u64).map(|index| PRIMES[6] - index % 3).collect();
        let digits = residues(&mut random, PRIMES[6] - 2, count * LINE);
        let source = MixedRadix { radices: &radices, digits: &digits, stride: LINE, width: LINE };
        let planes = agreed(2, &[], |modulus, planes| {
            *planes = source.to_planes(modulus.cpu, LINE).to_vec();
        });
        // Both forms are evaluated modulo another prime.
        let value = |planes: &[u64], lane: usize, radix: &dyn Fn(usize) -> u64| {
            let digits = planes.iter().skip(lane).step_by(LINE).enumerate();
            digits.rfold(0, |value, (at, &digit)| fused(check, [(value, radix(at)), (digit, 1)]))
        };
        for lane in 0..LINE {
            assert_eq!(value(&planes, lane, &|_| 1 << 50), value(&digits, lane, &|at| radices[at]));
        }
    }
}
