//! The elimination and the products, against the plain ones on the entries.

use super::*;
use crate::arithmetic::Value;
use crate::kernel::Kernel;
use crate::{Field, Random};

/// Gauss–Jordan elimination: the rows that are not zero, and the determinant if the matrix is square.
fn plain_echelon(field: &Field, matrix: &PackedMatrix) -> (Vec<Vec<u64>>, u64) {
    let (scalars, (rows, columns)) = (matrix.scalars(), matrix.shape());
    let mut entries = entries(matrix);
    let (mut rank, mut determinant) = (0, 1);
    for column in 0..columns {
        let Some(found) = (rank..rows).find(|&row| entries[row][column] != 0) else { continue };
        entries.swap(rank, found);
        let lead = entries[rank][column];
        determinant =
            scalars.mul(determinant, if found == rank { lead } else { scalars.neg(lead) });
        let inverse = field.arithmetic().inverse(&Value::unpacked(scalars, lead));
        let pivot = Vec::from_iter(entries[rank].iter().map(|&x| scalars.mul(x, inverse.packed())));
        for row in entries.iter_mut().filter(|row| row[column] != 0) {
            let factor = scalars.neg(row[column]);
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, &y)| *x = add(scalars, *x, scalars.mul(factor, y)));
        }
        (entries[rank], rank) = (pivot, rank + 1);
    }
    entries.truncate(rank);
    (entries, if rank == rows { determinant } else { 0 })
}

fn add(scalars: &Scalars, left: u64, right: u64) -> u64 {
    match scalars {
        Scalars::Residues(modulus) => modulus.add(left, right),
        Scalars::Coordinates(field) => field.pairwise(left, right, Modulus::add),
        _ => left ^ right,
    }
}

fn entries(matrix: &PackedMatrix) -> Vec<Vec<u64>> {
    let (rows, columns) = matrix.shape();
    (0..rows).map(|row| (0..columns).map(|at| matrix.entry(row, at)).collect()).collect()
}

/// Each field on each kernel, with a source of matrices of full rank.
fn for_each_field(check: impl Fn(&Field, &mut dyn FnMut(usize, usize) -> PackedMatrix)) {
    let names = [
        "2",
        "4",
        "8",
        "256",
        "3",
        "4093",
        "65521",
        "8388593",
        "2^61 - 1",
        "2^64 - 59",
        "9",
        "251^3",
        "(2^32 - 5)^2",
    ];
    for (name, kernel) in
        names.into_iter().flat_map(|name| Kernel::available().into_iter().map(move |k| (name, k)))
    {
        let field = format!("GF({name})").parse::<Field>().unwrap().with_kernel(kernel).unwrap();
        let mut random = Random::new(1);
        check(&field, &mut |rows, columns| {
            random
                .matrix(&field, rows, columns, rows.min(columns))
                .unwrap()
                .packed()
                .unwrap()
                .clone()
        });
    }
}

#[test]
fn products_transposes_and_selections() {
    for_each_field(|field, draw| {
        for [rows, inner, columns] in
            [[2, 3, 2], [3, 70, 5], [20, 131, 150], [17, 20, 600], [300, 3, 70]]
        {
            let (left, right) = (draw(rows, inner), draw(inner, columns));
            let scalars = left.scalars();
            let expected = PackedMatrix::from_fn(scalars, rows, columns, |row, at| {
                let term = |index| scalars.mul(left.entry(row, index), right.entry(index, at));
                (0..inner).fold(0, |sum, index| add(scalars, sum, term(index)))
            });
            let product = left.mul(&right);
            assert!(product.has_entries_of(&expected), "{field}");
            let [x, y] = [left.entry(0, 0), right.entry(0, 0)];
            let value = |entry| Value::unpacked(scalars, entry);
            assert_eq!(value(scalars.mul(x, y)), field.arithmetic().mul(&value(x), &value(y)));
            assert!(left.times(y).has_entries_of(&left.mapped(|x| scalars.mul(x, y))), "{field}");
            assert_eq!(left.times(y).entry(0, 0), scalars.mul(x, y));
            let mirrored =
                PackedMatrix::from_fn(scalars, columns, rows, |i, j| product.entry(j, i));
            assert!(product.transpose().has_entries_of(&mirrored), "{field}");
            let all = Vec::from_iter(0..rows);
            for chosen in
                [Vec::from_iter((0..columns).rev()), (3..columns).chain(1..columns - 1).collect()]
            {
                let entry = |row, at: usize| product.entry(row, chosen[at]);
                let expected = PackedMatrix::from_fn(scalars, rows, chosen.len(), entry);
                assert!(product.select(&all, &chosen).has_entries_of(&expected), "{field}");
            }
        }
    });
}

#[test]
fn echelon_forms_determinants_and_inverses() {
    for_each_field(|field, draw| {
        for [rows, rank, columns] in
            [[5, 5, 5], [70, 70, 70], [75, 40, 75], [150, 9, 20], [40, 35, 200]]
        {
            // Repeated columns make the pivots skip, and the first rows do not have the first ones.
            let spread = Vec::from_iter(
                (0..columns).map(|at| if rank < columns { at - at % 3 / 2 } else { at }),
            );
            let mut factors = draw(rows, rank);
            factors = PackedMatrix::from_fn(factors.scalars(), rows, rank, |row, at| {
                match row + at < rank / 2 {
                    true => 0,
                    false => factors.entry(row, at),
                }
            });
            let triangle =
                draw(rank, columns).echelon().0.select(&Vec::from_iter(0..rank), &spread);
            let matrix = factors.mul(&triangle);
            let (form, determinant) = plain_echelon(field, &matrix);
            assert_eq!(entries(&matrix.clone().echelon().0), form, "{field}");
            assert_eq!(matrix.rank(), form.len(), "{field}");
            assert!(matrix.pivots(2).len() > 2);
            let kernel = matrix.left_kernel();
            assert!(kernel.mul(&matrix).is_zero() && kernel.rank() == rows - form.len(), "{field}");
            if rows == columns {
                assert_eq!(matrix.determinant(), determinant, "{field}");
                let product = matrix.inverse().map(|inverse| entries(&inverse.mul(&matrix)));
                assert_eq!(product, (determinant != 0).then_some(form), "{field}");
            }
        }
    });
}
