//! Interleaved codes.

use crate::places::{first_split_primes, scaled};
use crate::zoo::{all_fields, field};
use rayon::prelude::*;
use theta_codes::{
    Basis, BigInt, Code, Element, Error, Field, InterleavedCode, Interleaving, Kernel, Matrix,
    Random,
};

const KINDS: [Interleaving; 2] = [Interleaving::Vertical, Interleaving::Horizontal];

/// By its definition.
fn joint_rank(kind: Interleaving, words: &[Vec<Element>]) -> usize {
    let field = words[0][0].field();
    if kind == Interleaving::Horizontal {
        return field.rank_weight(&words.concat()).unwrap();
    }
    let stack = words.iter().flat_map(|word| Basis::powers(field).matrix(word).unwrap().to_rows());
    Matrix::new(field.base(), &stack.collect::<Vec<_>>()).unwrap().rank()
}

/// Whether the messages come back. Any answer must lie within the radius.
fn survives(
    code: &InterleavedCode,
    [rank, rows, columns]: [usize; 3],
    random: &mut Random,
) -> bool {
    let messages: Vec<_> = (0..code.word_count()).map(|_| random.message(code.code())).collect();
    let codewords = code.encode(&messages).unwrap();
    let (words, erasures) = random.add_joint_error(code, &codewords, rank, rows, columns).unwrap();
    let found = match code.decode_with_erasures(&words, &erasures) {
        Err(error) if error.is_undecodable() => return false,
        found => found.unwrap(),
    };
    assert_eq!(code.encode(&found.messages()).unwrap(), found.codewords());
    let field = code.code().field();
    let sums = found.codewords().into_iter().zip(found.errors());
    assert!(sums.map(|(left, right)| field.add_words(&left, &right).unwrap()).eq(words));
    if rows + columns == 0 {
        assert_eq!(joint_rank(code.interleaving(), &found.errors()), found.error_rank());
    }
    assert!(found.error_rank() <= code.radius());
    found.messages() == messages && found.error_rank() == rank
}

#[test]
fn every_field_decodes_up_to_the_radius_with_and_without_erasures() {
    let (mut random, mut past_half, mut lost) = (Random::new(1).with_size(3).unwrap(), 0, 0);
    for field in all_fields() {
        let n = field.degree().min(12);
        let single =
            Code::with_support(&field, &Random::new(2).support(&field, n).unwrap(), n.div_ceil(6))
                .unwrap();
        for (kind, count) in KINDS.into_iter().flat_map(|kind| [(kind, 1), (kind, 2), (kind, 5)]) {
            let code = InterleavedCode::new(&single, count, kind).unwrap();
            for (rows, columns) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                let Some(checks) = (n - single.dimension()).checked_sub(rows + columns) else {
                    continue;
                };
                let radius = count * checks / (count + 1);
                assert!(survives(&code, [checks / 2, rows, columns], &mut random), "{code:?}");
                assert!(!survives(&code, [radius + 1, rows, columns], &mut random), "{code:?}");
                if radius > checks / 2 {
                    past_half += 1;
                    lost += usize::from(!survives(&code, [radius, rows, columns], &mut random));
                }
            }
        }
    }
    assert!(past_half > 150 && lost <= 3, "{lost} of {past_half}");
}

#[test]
fn every_kernel_decodes_at_every_number_of_limbs() {
    for (kernel, m) in Kernel::available()
        .into_iter()
        .flat_map(|kernel| [43, 127, 163, 233, 300, 600].map(|m| (kernel, m)))
    {
        let field = Field::prime(2u32).unwrap().extension_of_degree(m).unwrap();
        let single = Code::new(&field.with_kernel(kernel).unwrap(), 27, 4).unwrap();
        for kind in KINDS {
            let code = InterleavedCode::new(&single, 3, kind).unwrap();
            assert!(survives(&code, [code.radius(), 0, 0], &mut Random::new(3)));
        }
    }
}

#[test]
fn large_messages_are_lifted_through_many_places() {
    let rarely_split = "Q[z]/(z^6 + z^5 + z^4 + z^3 + z^2 + z + 1)[a]/(a^7 - z - 3)";
    for (name, theta, size) in [
        ("Q(zeta11)", "", 400),
        (rarely_split, "z*a", 70),
        ("GF(3)(x)[a]/(a^3 - a - x)", "a + 1", 30),
        ("GF(7)(x)[a]/(a^6 - x)", "3a", 30),
    ] {
        let field = field(name, theta);
        let single = Code::new(&field, field.degree().min(6), 1).unwrap();
        let mut random = Random::new(4).with_size(size).unwrap();
        for kind in KINDS {
            let code = InterleavedCode::new(&single, 4, kind).unwrap();
            assert!(survives(&code, [code.radius(), 0, 0], &mut random), "{code:?}");
            assert!(!survives(&code, [code.radius() + 1, 0, 0], &mut random), "{code:?}");
        }
    }
}

#[test]
fn errors_that_vanish_modulo_the_first_primes_are_corrected() {
    let field = Field::cyclotomic(11).unwrap();
    let single = Code::new(&field, 10, 2).unwrap();
    let is_prime = |number: &u64| Field::prime(*number).is_ok();
    let split = (0..).map(|step| ((1u64 << 50) - 2) / 11 * 11 + 1 - 11 * step).filter(is_prime);
    let unlucky = split.take(10).fold(field.one(), |product, prime| product * field.integer(prime));
    let mut random = Random::new(5);
    for kind in KINDS {
        let code = InterleavedCode::new(&single, 3, kind).unwrap();
        let messages = [(); 3].map(|()| random.message(&single));
        let zeros = vec![vec![field.zero(); 10]; 3];
        let [plain, hidden] =
            [2, 4].map(|rank| random.add_joint_error(&code, &zeros, rank, 0, 0).unwrap().0);
        let mut words = code.encode(&messages).unwrap();
        for ((entry, plain), hidden) in
            words.iter_mut().flatten().zip(plain.concat()).zip(hidden.concat())
        {
            *entry = &*entry + plain + hidden * &unlucky;
        }
        let found = code.decode(&words).unwrap();
        assert_eq!((found.messages(), found.error_rank()), (messages.to_vec(), 6));
    }
}

/// An integer of order `conductor` modulo each of these primes. The conductor is a prime.
fn root_of_unity(conductor: u32, primes: &[BigInt]) -> BigInt {
    let product: BigInt = primes.iter().product();
    let share = |prime: &BigInt| {
        let powers = (2..).map(|base| BigInt::from(base).modpow(&(prime / conductor), prime));
        let root = powers.into_iter().find(|power| *power != 1.into()).unwrap();
        root * (&product / prime).modpow(&(prime - 1), &product)
    };
    primes.iter().map(share).sum::<BigInt>() % product
}

/// Modulo each of the first primes, the syndromes of these words are zero up to the radius, and the
/// next is zero in all lanes but one. No recurrence that starts with a unit is short enough there.
#[test]
fn errors_that_show_in_one_lane_of_the_first_primes_are_corrected() {
    let (field, mut random) = (Field::cyclotomic(7).unwrap(), Random::new(9));
    let (single, radius) = (Code::new(&field, 6, 1).unwrap(), 3);
    let primes = first_split_primes(&field, 12);
    let root = root_of_unity(7, &primes);
    let in_all_lanes = field.integer(primes.iter().product::<BigInt>());
    let in_one_lane = field.generator() - field.integer(root.clone());
    let conjugates = (1..6).map(|power| in_one_lane.theta_power(power));
    let in_other_lanes = conjugates.fold(field.one(), |product, conjugate| product * conjugate);

    // A rational word whose first syndromes are zero in the lane that takes a to the root.
    let at_root = |element: &Element| {
        let root = field.base().integer(root.clone());
        let coordinates = element.coordinates().into_iter().rev();
        coordinates.fold(field.base().zero(), |sum, coordinate| sum * &root + coordinate)
    };
    let checks = single.parity_check_matrix().unwrap().to_rows();
    let checks: Vec<Vec<_>> =
        checks[..radius].iter().map(|row| row.iter().map(at_root).collect()).collect();
    let kernel = Matrix::new(field.base(), &checks).unwrap().right_kernel().unwrap();
    let embedded = |entry| field.from_coordinates(&[entry]).unwrap();
    let positions: Vec<_> = kernel.basis().row(0).unwrap().into_iter().map(embedded).collect();

    for (kind, factor) in KINDS.into_iter().flat_map(|x| [(x, &in_other_lanes), (x, &in_one_lane)])
    {
        let code = InterleavedCode::new(&single, 2, kind).unwrap();
        let zeros = vec![vec![field.zero(); 6]; 2];
        let (hidden, _) = random.add_joint_error(&code, &zeros, radius - 1, 0, 0).unwrap();
        // With this, the second word says as much in L about the visible error as the first.
        let visible = match kind {
            Interleaving::Vertical => scaled(&positions, &random.element(&field)),
            Interleaving::Horizontal => {
                scaled(&[1, 0, 2, 0, 3, 5].map(|x| field.integer(x)), factor)
            }
        };
        let errors = [
            field.add_words(&scaled(&positions, factor), &scaled(&hidden[0], &in_all_lanes)),
            field.add_words(&visible, &hidden[1]).map(|sum| scaled(&sum, &in_all_lanes)),
        ];
        let errors = errors.map(Result::unwrap);
        let found = code.decode(&errors).unwrap();
        assert_eq!((found.errors(), found.error_rank()), (errors.to_vec(), radius));
    }
}

#[test]
fn words_that_decode_alone_may_decode_to_other_codewords_together() {
    let field = field("GF(2^9)", "");
    let single = Code::new(&field, 9, 1).unwrap();
    let mut words = vec![vec![field.zero(); 9]; 3];
    words[0][..5].clone_from_slice(&single.support()[..5]);
    (words[1][0], words[2][1]) = (field.one(), field.generator());
    let code = InterleavedCode::new(&single, 3, Interleaving::Horizontal).unwrap();

    let alone: Vec<_> = words.iter().map(|word| single.decode(word).unwrap().error()).collect();
    assert_ne!(alone[0], words[0]);
    assert_eq!((joint_rank(code.interleaving(), &alone), code.radius()), (6, 6));
    let together = code.decode(&words).unwrap();
    assert_eq!((together.errors(), together.error_rank()), (words, 5));
}

#[test]
fn words_that_say_too_little_together_are_decoded_one_by_one() {
    let (field, mut random) = (field("GF(2^16)", ""), Random::new(7));
    let errors = [6, 1, 0].map(|rank| random.error(&field, 16, rank).unwrap());
    for kind in KINDS {
        let code = InterleavedCode::new(&Code::new(&field, 16, 4).unwrap(), 3, kind).unwrap();
        assert_eq!(code.decode(&errors).unwrap().errors(), errors);
    }
}

#[test]
fn a_tall_stack_takes_row_erasures() {
    let single = Code::new(&field("GF(2^64)", ""), 64, 8).unwrap();
    let code = InterleavedCode::new(&single, 200, KINDS[0]).unwrap();
    assert!(survives(&code, [47, 8, 0], &mut Random::new(8)));
}

#[test]
fn only_a_failure_within_half_the_distance_is_a_proof() {
    let mut random = Random::new(6);
    for field in [field("GF(2^40)", ""), field("Q(zeta13)", "")] {
        let single = Code::new(&field, 12, 3).unwrap();
        // Equal words say no more than one does, although their codewords are within the radius.
        let word = random.error(&field, 12, 6).unwrap();
        for kind in KINDS {
            let code = InterleavedCode::new(&single, 2, kind).unwrap();
            let failure = code.decode(&[&word, &word]).unwrap_err();
            assert!(
                matches!(failure, Error::NoneFound { radius: 6, proven_radius: 4, .. })
                    && failure.is_undecodable()
            );
            let alone = InterleavedCode::new(&single, 1, kind).unwrap().decode(&[&word]);
            assert!(matches!(alone, Err(Error::Undecodable { radius: 4, .. })));
            assert!(matches!(code.decode(&[&word]), Err(Error::WrongLength { .. })));
        }
        assert!(InterleavedCode::new(&single, 0, KINDS[0]).is_err());
        assert!(InterleavedCode::new(&single, usize::MAX, KINDS[0]).is_err());
    }
}

/// Every word over GF(16) whose matrix has its row space, or its column space, within `space`.
fn words_sharing(field: &Field, kind: Interleaving, space: &[u32]) -> Vec<Vec<Element>> {
    let word = |number: u32| {
        let own: Vec<u32> = (0..space.len()).map(|at| number >> (4 * at) & 15).collect();
        let (values, positions) =
            if kind == KINDS[0] { (&own[..], space) } else { (space, &own[..]) };
        let entry = |position: usize| {
            let terms =
                values.iter().zip(positions).map(|(value, bits)| value * (bits >> position & 1));
            field.from_digits(terms.fold(0, |sum, term| sum ^ term)).unwrap()
        };
        (0..4).map(entry).collect()
    };
    (0..1 << (4 * space.len())).map(word).collect()
}

/// With n = m = 4, k = 1 and two words, the radius is 2 and each word gives one row of the key
/// equation. An error of rank 2 is found exactly if those two rows are independent.
#[test]
fn a_count_of_every_error_in_a_tiny_code_agrees_with_the_key_equation() {
    let planes = (1..16).flat_map(|x| (x + 1..16).map(move |y| [x, y])).filter(|&[x, y]| x ^ y > y);
    let corrected = |(kind, space): (Interleaving, Vec<u32>)| {
        let field = Field::finite(2u32, 4).unwrap();
        let single = Code::new(&field, 4, 1).unwrap();
        let (code, zeros) =
            (InterleavedCode::new(&single, 2, kind).unwrap(), [[field.zero()], [field.zero()]]);
        let with_row = |word: Vec<Element>| {
            let [first, second, _] = single.syndrome(&word).unwrap().try_into().unwrap();
            (word, if kind == KINDS[0] { first } else { first.theta() }, second)
        };
        let words: Vec<_> = words_sharing(&field, kind, &space).into_iter().map(with_row).collect();
        let mut count = 0;
        for ((first, a, b), (second, c, d)) in
            words.iter().flat_map(|x| words.iter().map(move |y| (x, y)))
        {
            let found =
                code.decode(&[first, second]).ok().filter(|found| found.messages() == zeros);
            let rank = found.map(|found| found.error_rank());
            assert_eq!(rank == Some(2), a * d != b * c, "{first:?} {second:?}");
            count += usize::from(rank == Some(space.len()));
        }
        count
    };
    for kind in KINDS {
        assert_eq!((1..16).map(|line| corrected((kind, vec![line]))).sum::<usize>(), 15 * 255);
        // The two rows are independent as often as a 2 × 2 matrix over GF(16) is invertible.
        let planes: Vec<_> = planes.clone().map(|plane| (kind, plane.to_vec())).collect();
        assert_eq!(planes.into_par_iter().map(corrected).sum::<usize>(), 35 * 255 * 240);
    }
}
