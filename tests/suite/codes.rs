//! Matrices, duals, syndromes and the other views of a code.

use crate::zoo::{all_fields, field};
use theta_codes::{Basis, Code, Error, Matrix, Random};

fn codes() -> Vec<Code> {
    let mut random = Random::new(1);
    let mut codes = Vec::new();
    for field in all_fields() {
        let (longest, short) = (field.degree().min(7), (field.degree() - 1).clamp(2, 4));
        codes.push(Code::new(&field, longest, longest.div_ceil(3)).unwrap());
        codes.push(Code::new(&field, short, 1).unwrap());
        codes.push(
            Code::with_support(&field, &random.support(&field, short).unwrap(), short / 2).unwrap(),
        );
    }
    codes
}

#[test]
fn the_parity_check_matrix_is_orthogonal_and_generates_the_dual() {
    for code in codes() {
        let (generator, checks) =
            (code.generator_matrix().unwrap(), code.parity_check_matrix().unwrap());
        assert!(generator.checked_mul(&checks.transpose()).unwrap().is_zero(), "{code:?}");
        let dual = code.dual().unwrap();
        assert_eq!(code.field().rank_weight(&dual.support()).unwrap(), code.length());
        assert_eq!(
            (dual.dimension(), dual.minimum_distance()),
            (code.length() - code.dimension(), code.dimension() + 1)
        );
        assert_eq!(
            (dual.generator_matrix().unwrap(), dual.parity_check_matrix().unwrap()),
            (checks, generator)
        );
    }
}

#[test]
fn encoding_membership_and_syndromes_agree_with_the_matrices() {
    let mut random = Random::new(2);
    for code in codes() {
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        let times = |row: &[_], matrix: Matrix| {
            Matrix::new(field, &[row]).unwrap().checked_mul(&matrix).unwrap().to_rows().remove(0)
        };
        let message = random.message(&code);
        let codeword = code.encode(&message).unwrap();
        assert_eq!(codeword, times(&message, code.generator_matrix().unwrap()), "{code:?}");
        assert_eq!(code.message_of(&codeword).unwrap(), Some(message.clone()));
        assert_eq!(code.encode_systematic(&codeword[..k]).unwrap(), codeword);
        assert_eq!(code.puncture(&[0]).unwrap().encode(&message).unwrap(), codeword[1..]);

        let word = random.add_error(&codeword, 1).unwrap();
        assert!(!code.contains(&word).unwrap());
        assert_eq!(
            code.syndrome(&word).unwrap(),
            times(&word, code.parity_check_matrix().unwrap().transpose())
        );
        for rank in 0..=code.radius() + 1 {
            let error = random.error(field, n, rank).unwrap();
            let syndrome = code.syndrome(&error).unwrap();
            match code.decode_syndrome(&syndrome) {
                Ok(found) if rank <= code.radius() => assert_eq!(found, error, "{code:?}"),
                Ok(found) => assert!(
                    field.rank_weight(&found).unwrap() < rank
                        && code.syndrome(&found).unwrap() == syndrome
                ),
                Err(failure) => {
                    assert!(failure.is_undecodable() && rank > code.radius(), "{code:?}")
                }
            }
        }
    }
}

#[test]
fn a_code_without_redundancy_has_empty_syndromes() {
    for name in ["Q(zeta5)", "GF(3^4)", "GF(2^4)"] {
        let code = Code::new(&field(name, ""), 3, 3).unwrap();
        assert_eq!(code.syndrome(&code.support()).unwrap(), []);
        assert_eq!(code.decode_syndrome(&[]).unwrap(), vec![code.field().zero(); 3]);
        assert!(code.dual().is_err() && code.puncture(&[1]).is_err());
        assert_eq!(code.parity_check_matrix().unwrap().rows(), 0);
    }
}

#[test]
fn a_ground_field_has_the_code_of_length_one() {
    for field in ["Q", "GF(5)", "GF(5)(x)", "Q(zeta2)", "GF(5^1)"].map(|name| field(name, "")) {
        let (code, word) = (Code::new(&field, 1, 1).unwrap(), [field.integer(3)]);
        assert_eq!(code.decode(&word).unwrap().message(), word);
        assert_eq!(
            (code.syndrome(&word).unwrap(), code.decode_syndrome(&[]).unwrap()),
            (vec![], vec![field.zero()])
        );
    }
}

#[test]
fn the_matrix_form_round_trips_in_any_basis() {
    let mut random = Random::new(3);
    for field in all_fields() {
        let elements = random.support(&field, field.degree()).unwrap();
        let (basis, word) =
            (Basis::new(&field, &elements).unwrap(), random.error(&field, 3, 2).unwrap());
        let matrix = basis.matrix(&word).unwrap();
        assert_eq!((matrix.rank(), basis.word(&matrix).unwrap()), (2, word));
        assert_eq!(basis.matrix(&elements[..1]).unwrap().get(0, 0), Some(field.base().one()));
        assert_eq!(basis.elements(), elements);
    }
}

#[test]
fn bad_parameters_name_their_cause() {
    let field = field("Q(zeta7)", "");
    for (n, k) in [(7, 2), (3, 4), (3, 0), (0, 0)] {
        assert!(Code::new(&field, n, k).unwrap_err().to_string().contains("1 <= k <= n <= m"));
    }
    let dependent =
        Code::with_support(&field, &field.word(["1", "a", "2a - 3", "a^2"]).unwrap(), 2);
    assert!(matches!(dependent, Err(Error::Dependent { index: 2, .. })));
    let code = Code::new(&field, 4, 2).unwrap();
    assert!(matches!(
        code.decode(&[field.one()]),
        Err(Error::WrongLength { expected: 4, got: 1, .. })
    ));
    assert!(matches!(code.encode(&[]), Err(Error::WrongLength { expected: 2, got: 0, .. })));
    assert!(
        Random::new(0).error(&field, 4, 5).is_err()
            && Random::new(0).matrix(&field, usize::MAX, 2, 1).is_err()
    );
}
