//! Decoding from syndromes, against decoding a word that has them.

use crate::places::{product_of_first, scaled, unlucky_factors};
use crate::zoo::{all_fields, infinite_fields};
use rayon::prelude::*;
use theta_codes::{Code, Element, Field, Matrix, Measurements, Random};

fn check(code: &Code, syndrome: &[Element]) {
    let by_word = code.decode(&code.word_with_syndrome(syndrome).unwrap());
    assert_eq!(code.decode_syndrome(syndrome), by_word.map(|found| found.error()), "{code:?}");
}

#[test]
fn every_rank_and_redundancy_in_every_field() {
    all_fields().into_par_iter().for_each(|field| {
        let longest = if field.is_finite() { 12 } else { 6 };
        let (n, mut random) = (field.degree().min(longest), Random::new(1));
        for redundancy in 0..n.min(7) {
            let code = Code::new(&field, n, n - redundancy).unwrap();
            for rank in 0..=(code.radius() + 1).min(n) {
                let mut syndrome = code.syndrome(&random.error(&field, n, rank).unwrap()).unwrap();
                check(&code, &syndrome);
                if let Some(last) = syndrome.last_mut() {
                    *last = &*last + field.one();
                    check(&code, &syndrome);
                }
            }
        }
    });
}

/// Such an error has the syndromes of a low rank, but needs a position that the code lacks.
#[test]
fn locators_outside_the_checks_are_refused() {
    all_fields().into_par_iter().filter(|field| field.degree() >= 6).for_each(|field| {
        let mut random = Random::new(2);
        for redundancy in [2, 4] {
            let code =
                Code::new(&field, 5 + usize::from(field.degree() > 8) * 3, redundancy).unwrap();
            let code = code.dual().unwrap();
            let locator = field.generator().pow(code.length()).unwrap();
            let value = random.support(&field, 1).unwrap().remove(0);
            let syndrome: Vec<_> =
                (0..redundancy as i64).map(|i| &value * locator.theta_power(i)).collect();
            assert!(code.decode_syndrome(&syndrome).unwrap_err().is_undecodable());
        }
    });
}

#[test]
fn errors_whose_rank_the_first_places_hide() {
    infinite_fields().into_par_iter().filter(|field| field.degree() >= 5).for_each(|field| {
        let (code, mut random) = (Code::new(&field, 5, 1).unwrap(), Random::new(3));
        for factor in unlucky_factors(&field) {
            let [seen, hidden] = [(); 2].map(|()| random.error(&field, 5, 1).unwrap());
            let error = field.add_words(&seen, &scaled(&hidden, &factor)).unwrap();
            assert_eq!(code.decode_syndrome(&code.syndrome(&error).unwrap()), Ok(error));
        }
    });
}

#[test]
fn matrices_whose_rank_the_first_primes_hide() {
    let (rationals, mut random) = (Field::rationals(), Random::new(4));
    for [rows, columns] in [[16, 16], [13, 7], [4, 15]] {
        let [seen, hidden] =
            [2, 1].map(|rank| random.matrix(&rationals, rows, columns, rank).unwrap());
        let field = Measurements::of_matrix(&seen, 1).unwrap().field().clone();
        let product = product_of_first(&field, 4).coordinates().remove(0);
        for factor in [product.inverse().unwrap(), product] {
            let matrix: Matrix = &seen + hidden.checked_scale(&factor).unwrap();
            let recover =
                |rank| Measurements::of_matrix(&matrix, rank).unwrap().recover_matrix(None);
            assert_eq!([recover(3), recover(4)], [Ok(matrix.clone()), Ok(matrix.clone())]);
            assert!(recover(2).unwrap_err().is_undecodable());
        }
    }
}
