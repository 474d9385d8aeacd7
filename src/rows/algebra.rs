//! L at any place, whether or not that splits or is inert: the ring GF(p)\[y\]/(f)\[a\]/(T).
//!
//! For a number field f is the modulus of K, and for a function field it is the place. Nothing is
//! factored, so the ring may have zero divisors. An element is the coordinates on 1, y, …, y^(d−1)
//! of each of its m coordinates, and a product by a fixed element is a matrix over GF(p).

use super::RowOps;
use super::shared_residue_ops::residue_rows;
use crate::arithmetic::{ResidueLayout, Residues};
use crate::ground::{PackedMatrix, Scalars};
use crate::kernel::{Buffer, Modulus, Product, Stretch};

pub(crate) struct Algebra {
    pub layout: ResidueLayout,
    /// The coordinates of y^d.
    base_fold: Vec<u64>,
    /// The rows a^m, y·a^m, …, y^(d−1)·a^m.
    folds: Buffer,
    /// The order of θ, and the matrices of θ, θ², θ⁴, … below it.
    order: usize,
    thetas: Vec<Buffer>,
}

impl Algebra {
    /// From the monic f and T without their leading ones. Each coefficient of T is d residues. θ is
    /// the identity, which is all that linear algebra needs.
    pub fn new(modulus: Modulus, base_modulus: &[u64], extension_modulus: &[u64]) -> Self {
        let layout = ResidueLayout::new(modulus, extension_modulus.len());
        let negated =
            |words: &[u64]| words.iter().map(|&word| modulus.neg(word)).collect::<Vec<_>>();
        let (base_fold, folds) = (negated(base_modulus), Buffer::zeros(0));
        let mut algebra = Self { layout, base_fold, folds, order: 1, thetas: Vec::new() };
        let mut folds = Buffer::zeros(base_modulus.len() * layout.stride);
        folds[..layout.len].copy_from_slice(&negated(extension_modulus));
        algebra.fill_multiples_by_y(&mut folds);
        algebra.folds = folds;
        algebra
    }

    /// The same ring with the θ of this order that takes a to `image`.
    pub fn with_theta(mut self, image: &[u64], order: usize) -> Self {
        let (ResidueLayout { len, stride, .. }, degree) = (self.layout, self.base_fold.len());
        let (times_image, block) = (self.matrix_of(image), degree * stride);
        // θ fixes y, so it takes the row yᵘ·aᵛ to yᵘ·θ(a)ᵛ.
        let mut theta = Buffer::zeros(len * stride);
        (0..degree).for_each(|power| theta[power * stride + power] = 1);
        for start in (block..theta.len()).step_by(block) {
            let (before, rows) = theta[start - block..start + block].split_at_mut(block);
            self.add_product(rows, before, &times_image);
        }
        self.thetas = vec![theta];
        while 1 << self.thetas.len() < order {
            let last = &self.thetas[self.thetas.len() - 1];
            let square = self.mapped(last, last);
            self.thetas.push(square);
        }
        Self { order, ..self }
    }

    /// `rows * matrix`.
    fn mapped(&self, rows: &[u64], matrix: &[u64]) -> Buffer {
        let mut images = Buffer::zeros(rows.len());
        self.add_product(&mut images, rows, matrix);
        images
    }

    /// Makes each row after the first y times the one before.
    fn fill_multiples_by_y(&self, rows: &mut [u64]) {
        let (ResidueLayout { modulus, len, stride }, degree) = (self.layout, self.base_fold.len());
        for start in (stride..rows.len()).step_by(stride) {
            let (before, row) = rows[start - stride..].split_at_mut(stride);
            for (source, target) in before[..len].chunks(degree).zip(row.chunks_mut(degree)) {
                let (top, mut below) = (source[degree - 1], 0);
                for ((slot, &own), &fold) in target.iter_mut().zip(source).zip(&self.base_fold) {
                    (*slot, below) = (modulus.add(below, modulus.mul(top, fold)), own);
                }
            }
        }
    }

    /// The rows yᵘ·aᵛ·`factor`, in the order of the coordinates.
    fn matrix_of(&self, factor: &[u64]) -> Buffer {
        let (ResidueLayout { modulus, len, stride }, degree) = (self.layout, self.base_fold.len());
        let (mut matrix, block) = (Buffer::zeros(len * stride), degree * stride);
        matrix[..len].copy_from_slice(&factor[..len]);
        self.fill_multiples_by_y(&mut matrix[..block]);
        // Each block of d rows is a times the one before: a shift, and a fold of what it pushes out.
        for start in (block..matrix.len()).step_by(block) {
            let (before, rows) = matrix[start - block..start + block].split_at_mut(block);
            for (source, target) in before.chunks(stride).zip(rows.chunks_mut(stride)) {
                target[degree..len].copy_from_slice(&source[..len - degree]);
            }
            let product = Product::new(rows, &before[len - degree..], &self.folds, degree, len);
            modulus.add_product(Product { left_stride: stride, ..product });
        }
        matrix
    }

    /// `target += rows * matrix`.
    fn add_product(&self, target: &mut [u64], rows: &[u64], matrix: &[u64]) {
        let ResidueLayout { modulus, len, .. } = self.layout;
        modulus.add_product(Product::new(target, rows, matrix, len, len));
    }

    /// `target[to + i] *= factor`.
    fn scale(&self, target: &mut Buffer, factor: &Residues, stretches: &[Stretch]) {
        let matrix = self.matrix_of(factor);
        for stretch in stretches {
            let target = &mut target[self.layout.words(stretch.to, stretch.len)];
            let unscaled = Buffer::copy_of(target);
            target.fill(0);
            self.add_product(target, &unscaled, &matrix);
        }
    }
}

impl RowOps for Algebra {
    type Elem = Residues;
    type Row = Buffer;

    residue_rows!();

    fn degree(&self) -> usize {
        self.order
    }

    fn one(&self) -> Residues {
        let mut one = self.layout.zero();
        one[0] = 1;
        one
    }

    fn mul(&self, left: &Residues, right: &Residues) -> Residues {
        let mut product = self.layout.zero();
        self.add_product(&mut product, left, &self.matrix_of(right));
        product
    }

    fn is_unit(&self, value: &Residues) -> bool {
        self.try_inverse(value).is_some()
    }

    fn inverse(&self, value: &Residues) -> Residues {
        self.try_inverse(value).expect("the value is a unit")
    }

    /// Solves z·value = 1 for the coordinates of z.
    fn try_inverse(&self, value: &Residues) -> Option<Residues> {
        let (ResidueLayout { modulus, len, stride }, matrix) = (self.layout, self.matrix_of(value));
        let entry = |equation: usize, unknown: usize| match unknown < len {
            true => matrix[unknown * stride + equation],
            false => u64::from(equation == 0),
        };
        let system = PackedMatrix::from_fn(&Scalars::Residues(modulus), len, len + 1, entry);
        let (solved, pivots) = system.echelon();
        (pivots.get(len - 1) == Some(&(len - 1))).then(|| {
            let mut inverse = self.layout.zero();
            (0..len).for_each(|unknown| inverse[unknown] = solved.entry(unknown, len));
            inverse
        })
    }

    fn theta_power(&self, value: &Residues, exponent: usize) -> Residues {
        let factors = self.thetas.iter().enumerate().filter(|(bit, _)| exponent >> bit & 1 == 1);
        factors
            .fold(value.clone(), |value, (_, map)| self.layout.element(&self.mapped(&value, map)))
    }

    fn combine(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: &Residues,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        outer.iter().for_each(|outer| self.scale(target, outer, stretches));
        let matrix = self.matrix_of(inner);
        for stretch in stretches {
            let source = &source[self.layout.words(stretch.from, stretch.len)];
            self.add_product(
                &mut target[self.layout.words(stretch.to, stretch.len)],
                source,
                &matrix,
            );
        }
    }

    fn twist(
        &self,
        target: &mut Buffer,
        outer: Option<&Residues>,
        inner: Option<&Residues>,
        source: &Buffer,
        stretches: &[Stretch],
    ) {
        for &stretch in stretches {
            self.copy(target, source, stretch);
            if let Some(theta) = self.thetas.first() {
                let images =
                    self.mapped(&source[self.layout.words(stretch.from, stretch.len)], theta);
                target[self.layout.words(stretch.to, stretch.len)].copy_from_slice(&images);
            }
            outer.iter().for_each(|outer| self.scale(target, outer, &[stretch]));
            if let Some(inner) = inner {
                self.combine(
                    target,
                    None,
                    inner,
                    source,
                    &[Stretch { from: stretch.to, ..stretch }],
                );
            }
        }
    }

    fn table_budget(&self) -> usize {
        0
    }
}
