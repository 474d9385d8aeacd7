//! Each kernel against the portable one, and the portable one against the definitions.

use super::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

const PRIMES: [u64; 7] = [2, 3, 251, (1 << 20) - 3, (1 << 20) + 7, (1 << 40) + 15, (1 << 50) - 27];

/// A third of the residues are the largest, where overflow would show.
fn residues(random: &mut Pcg64, prime: u64, length: usize) -> Vec<u64> {
    let mut draw =
        || if random.next_u32().is_multiple_of(3) { prime - 1 } else { random.next_u64() % prime };
    (0..length).map(|_| draw()).collect()
}

fn fused(prime: u64, terms: impl IntoIterator<Item = (u64, u64)>) -> u64 {
    let sum: u128 = terms.into_iter().map(|(x, y)| u128::from(x) * u128::from(y)).sum();
    (sum % u128::from(prime)) as u64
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
                let spans = &[Span { to: 0, from: 3, len: 2 }, Span { to: 2, from: 5, len: 1 }];
                modulus.update_lanes(
                    lanes,
                    &mut Update {
                        target,
                        source: &[&source[..], &first].concat(),
                        twist: rotate,
                        outer,
                        inner,
                        spans,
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
fn sums_of_rotations() {
    let mut random = Pcg64::seed_from_u64(5);
    for (prime, lanes, count) in
        PRIMES.into_iter().flat_map(|p| [(p, 1, 1), (p, 6, 5), (p, 16, 16), (p, 70, 9)])
    {
        let stride = padded(lanes);
        let [factors, points] = [(); 2].map(|()| residues(&mut random, prime, count * stride));
        let trimmed =
            |sums: Words| sums.chunks(stride).flat_map(|sum| sum[..lanes].to_vec()).collect();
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
fn matrix_products() {
    let mut random = Pcg64::seed_from_u64(2);
    for prime in PRIMES {
        for (rows, inner, width) in
            [(1, 1, 8), (7, 13, 24), (13, 200, 40), (5, 4095, 8), (1, 5000, 16)]
        {
            let start = residues(&mut random, prime, rows * width);
            let mut left = residues(&mut random, prime, rows * padded(inner));
            let limit = if prime > 1 << 20 { 1 << 50 } else { prime };
            let mut right = residues(&mut random, limit, inner * width);
            left[..inner].fill(prime - 1);
            right.iter_mut().step_by(width).for_each(|entry| *entry = limit - 1);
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
    for prime in PRIMES {
        let start = residues(&mut random, prime, 5 * 16);
        let mut pivot = residues(&mut random, prime, 16);
        pivot[3] = prime - 1;
        let cleared = agreed(prime, &start, |modulus, rows| modulus.eliminate(rows, &pivot, 3));
        assert!(cleared.chunks(16).all(|row| row[3] == 0));
        let scaled = agreed(prime, &start, |modulus, row| modulus.scale(row, pivot[0]));
        assert!(scaled.iter().zip(&start).all(|(&x, &y)| x == fused(prime, [(y, pivot[0])])));
        let rows = agreed(prime, &start, |modulus, rows| modulus.fill_multiples(rows, &pivot, 11));
        assert_eq!(rows[16 + 9], fused(prime, [(1, rows[8]), (rows[10], pivot[9])]));
    }
}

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

#[test]
fn byte_products_follow_their_definition_on_every_kernel() {
    use super::{ByteMaps, ByteProduct, Landing};
    let mut random = rand_pcg::Pcg64::seed_from_u64(5);
    let mut bytes = |count: usize| (0..count).map(|_| random.next_u32() as u8).collect::<Vec<_>>();
    for (rows, inner, width) in [(1, 1, 1), (7, 3, 63), (4, 5, 256), (9, 2, 421)] {
        let (images, sources, before) =
            (bytes(8 * rows * inner), bytes(inner * width), bytes(rows * (width + 3)));
        let sources: Vec<&[u8]> = sources.chunks(width).collect();
        let mut expected = before.clone();
        for (index, images) in images.chunks(8).enumerate() {
            for (sum, byte) in
                expected[index / inner * (width + 3)..].iter_mut().zip(sources[index % inner])
            {
                *sum ^= (0..8).fold(0, |image, bit| image ^ ((byte >> bit & 1) * images[bit]));
            }
        }
        for cpu in Cpu::available() {
            let (mut maps, mut targets) = (ByteMaps::new(cpu), before.clone());
            images.as_chunks().0.iter().for_each(|&images| maps.push(images));
            let (stride, landing) = (width + 3, Landing::Add);
            maps.apply(ByteProduct {
                targets: &mut targets,
                rows,
                stride,
                width,
                sources: &sources,
                first_map: 0,
                landing,
            });
            assert_eq!(targets, expected, "{cpu:?}");
        }
    }
}

#[test]
fn bytes_are_transposed_and_nothing_else_is_written() {
    for (rows, columns, gap) in [(3, 50, 0), (3, 50, 1), (50, 3, 0), (32, 48, 0), (17, 33, 5)] {
        let source: Vec<u8> = (0..rows * columns).map(|index| (index % 251) as u8).collect();
        let mut target = vec![255; columns * (rows + gap) + 20];
        super::transpose_bytes((&source, columns), (&mut target, rows + gap), [rows, columns]);
        for (index, &byte) in target.iter().enumerate() {
            let (column, row) = (index / (rows + gap), index % (rows + gap));
            assert_eq!(
                byte,
                if row < rows && column < columns { source[row * columns + column] } else { 255 }
            );
        }
    }
}
