//! Erased entries in the words of extended codes, against every cover by lines.

use crate::zoo::field;
use theta_codes::{Basis, Element, Erasures, Error, ExtendedCode, Field, Matrix, Random};

type Holes = Vec<(usize, usize)>;

/// The word with other values in its holes.
fn spoiled(word: &[Element], holes: &Holes, random: &mut Random) -> Vec<Element> {
    let (field, basis) = (word[0].field(), Basis::powers(word[0].field()));
    let mut rows = basis.matrix(word).unwrap().to_rows();
    holes.iter().for_each(|&(row, column)| rows[row][column] = random.element(field.base()));
    basis.word(&Matrix::new(field.base(), &rows).unwrap()).unwrap()
}

/// Whether some rows, with the columns that they leave uncovered, leave k checks.
fn some_cover_fits(code: &ExtendedCode, holes: &Holes) -> bool {
    (0..1usize << code.field().degree()).any(|rows| {
        let is_kept = |column| holes.iter().all(|&(row, at)| at != column || rows >> row & 1 == 1);
        let kept = (0..code.length()).filter(|&column| is_kept(column));
        let kept: Vec<Element> = kept.map(|column| code.support()[column].clone()).collect();
        code.field().rank_weight(&kept).unwrap() >= code.dimension() + rows.count_ones() as usize
    })
}

fn augmented(field: &Field, n: usize, k: usize) -> ExtendedCode {
    let mut support = Basis::powers(field).elements();
    support.resize(n, field.zero());
    ExtendedCode::new(field, &support, k).unwrap()
}

#[test]
fn a_word_without_an_error_decodes_exactly_if_some_cover_fits() {
    let (field, mut random, mut fitting) = (field("GF(2^4)", ""), Random::new(1), 0);
    for trial in 0..600 {
        let k = 1 + trial % 2;
        let code = match trial % 3 {
            0 => augmented(&field, 8, k),
            _ => ExtendedCode::new(&field, &random.error(&field, 8, 4).unwrap(), k).unwrap(),
        };
        let entries = (0..4).flat_map(|row| (0..8).map(move |column| (row, column)));
        let is_hole = |_: &_| random.element(&field).to_digits().unwrap() < 5u32.into();
        let holes: Holes = entries.filter(is_hole).collect();
        let message: Vec<Element> = (0..k).map(|_| random.element(&field)).collect();
        let word = spoiled(&code.encode(&message).unwrap(), &holes, &mut random);
        let erasures = Erasures::lines(&Basis::powers(&field), 8, &holes).unwrap();
        let found = code.decode_with_erasures(&word, &erasures);
        if some_cover_fits(&code, &holes) {
            assert_eq!(found.map(|found| (found.message(), found.error_rank())), Ok((message, 0)));
            fitting += 1;
        } else {
            assert!(matches!(found, Err(Error::TooManyErasures { .. })), "{found:?}");
        }
    }
    assert!((100..500).contains(&fitting), "{fitting}");
}

#[test]
fn holes_in_the_tail_cost_nothing_and_one_row_of_it_leaves_the_rest() {
    for field in [field("GF(2^16)", ""), field("Q(zeta17)", "")] {
        let (code, basis, mut random) =
            (augmented(&field, 40, 2), Basis::powers(&field), Random::new(2));
        let message = [random.element(&field), random.element(&field)];
        let whole_tail: Holes = (0..16).flat_map(|row| (16..40).map(move |at| (row, at))).collect();
        let two_rows: Holes = (16..40).map(|column| (column % 2, column)).collect();
        let mut decode = |holes: &Holes, rank| {
            let word = random.add_error(&code.encode(&message).unwrap(), rank).unwrap();
            let erasures = Erasures::lines(&basis, 40, holes).unwrap();
            code.decode_with_erasures(&spoiled(&word, holes, &mut random), &erasures)
        };
        assert_eq!(decode(&whole_tail, 7).unwrap().message(), message);
        assert!(matches!(decode(&whole_tail, 8), Err(Error::Undecodable { radius: 7, .. })));

        // Rank 11 is far past what the head corrects alone, so only the two rows will do.
        let found = decode(&two_rows, 11).unwrap();
        assert_eq!(found.message(), message);
        assert_eq!(found.chosen_erasures().map(Erasures::row_rank), Some(2));
        assert!(matches!(
            decode(&two_rows, 14),
            Err(Error::NoneFound { depends_on_cover: true, .. })
        ));
    }
}
