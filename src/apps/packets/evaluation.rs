//! A product in L as few products in GF(256).
//!
//! A product in L is one of polynomials of degree below m. Their values at 2m − 1 points of GF(256)
//! take that many products, and not m². Past m = 128 there are too few points. Karatsuba's rule
//! then gives three products of half the length, and each of those has a set of points of its own.

use crate::arithmetic::Value;
use crate::field::Field;
use crate::ground::Scalars;
use crate::kernel::ByteMaps;
use crate::matrix::Matrix;

/// The most coefficients that two factors may have, for their product to be known from 256 values.
const LONGEST_FACTOR: usize = 128;

pub(super) struct Evaluation {
    /// A row for each point, which gives an element's value there from its m coordinates.
    pub powers: Matrix,
    pub evaluate: ByteMaps,
    /// Interpolates, and reduces by the modulus.
    pub interpolate: ByteMaps,
}

/// One of the products of polynomials that add up to a product in L.
struct PartialProduct {
    /// Each factor is the sum of the pieces of an element's coordinates that start here.
    starts: Vec<usize>,
    /// The product is added in, times a to each of these powers.
    shifts: Vec<usize>,
}

/// The length of a piece, and the products of such pieces.
fn partial_products(degree: usize) -> (usize, Vec<PartialProduct>) {
    if degree <= LONGEST_FACTOR {
        return (degree, vec![PartialProduct { starts: vec![0], shifts: vec![0] }]);
    }
    // In characteristic 2, with s = a^half:
    // (x₀ + x₁s)(y₀ + y₁s) = x₀y₀(1 + s) + x₁y₁(s + s²) + (x₀ + x₁)(y₀ + y₁)s.
    let half = degree.div_ceil(2);
    let products = vec![
        PartialProduct { starts: vec![0], shifts: vec![0, half] },
        PartialProduct { starts: vec![half], shifts: vec![half, 2 * half] },
        PartialProduct { starts: vec![0, half], shifts: vec![half] },
    ];
    (half, products)
}

/// The products by the entries of a matrix over GF(256), row by row.
pub(super) fn byte_maps(matrix: &Matrix) -> Option<ByteMaps> {
    let packed = matrix.packed()?;
    let Scalars::Bytes(field) = packed.scalars() else { return None };
    let rows: Vec<&[u8]> = (0..matrix.rows()).map(|row| packed.byte_row(row)).collect();
    Some(field.maps(&rows.concat()))
}

impl Evaluation {
    /// Prepares the points for a field over GF(256). Over GF(2) there are none, and it gives
    /// `None`.
    pub fn new(field: &Field) -> Option<Self> {
        let (base, degree) = (field.base(), field.degree());
        let scalars = base.arithmetic().packed_scalars().filter(|_| !base.is_ground())?;
        let (length, products) = partial_products(degree);
        let points = 2 * length - 1;
        let rows = (0..points)
            .flat_map(|point| base.powers(&Value::unpacked(&scalars, point as u64), points));
        let vandermonde = Matrix::from_values(base, points, points, rows.collect());

        let powers = Matrix::from_fn(base, products.len() * points, degree, |row, column| {
            let (start, power) = (column - column % length, column % length);
            match products[row / points].starts.contains(&start) {
                true => vandermonde.value(row % points, power),
                false => base.arithmetic().zero(),
            }
        });

        let (arithmetic, to_coefficients) = (field.arithmetic(), vandermonde.inverse().ok()?);
        let monomials = field.powers(field.generator().value(), 2 * length + points);
        let interpolation = |product: &PartialProduct| {
            let image = |power: usize| {
                let terms = product.shifts.iter().map(|shift| &monomials[shift + power]);
                terms.fold(arithmetic.zero(), |sum, term| arithmetic.add(&sum, term))
            };
            let images: Vec<Value> = (0..points).map(image).collect();
            Matrix::of_coordinates(field, images.iter()).transpose().mul(&to_coefficients)
        };
        let interpolate =
            products.iter().map(interpolation).reduce(|left, right| left.beside(&right))?;
        Some(Self { evaluate: byte_maps(&powers)?, interpolate: byte_maps(&interpolate)?, powers })
    }
}
