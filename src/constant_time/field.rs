//! GF(2^m) for secrets: the row kernels, with θ and the inverse made without tables.

use super::mask::Mask;
use super::row::{MAX_LIMBS, Row, Scalar};
use crate::arithmetic::{Value, conjugate_product};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::kernel::{BinaryModulus, Cpu, MaskedRound, Stretch, Update, padded};

pub(super) struct SecretField {
    cpu: Cpu,
    pub degree: usize,
    modulus: BinaryModulus,
    /// θ(1), θ(a), θ(a²), …, unless θ is the squaring.
    theta_images: Option<Row>,
}

impl SecretField {
    pub fn new(field: &Field) -> Result<Self> {
        if !field.base().is_ground() || field.base().order() != Some(2u64.into()) {
            return Err(Error::invalid(format!(
                "constant time needs a field GF(2^m) over GF(2), and {field} is none"
            )));
        }
        let degree = field.degree();
        Error::check_limit("the degree m in constant time", degree as u64, 64 * MAX_LIMBS as u64)?;
        let cpu = field.cpu();
        let is_term =
            |power: usize| field.modulus_values().get(power).is_some_and(|c| !c.is_zero());
        let modulus = BinaryModulus::new(&(0..degree).map(is_term).collect::<Vec<_>>(), cpu);
        let mut secret = Self { cpu, degree, modulus, theta_images: None };
        let generator = field.generator();
        if generator.theta() != &generator * &generator {
            let images = field.powers(generator.theta().value(), degree);
            secret.theta_images = Some(secret.public_row(field, &images));
        }
        Ok(secret)
    }

    #[inline]
    pub fn limbs(&self) -> usize {
        self.modulus.limbs()
    }

    pub fn zeros(&self, len: usize) -> Row {
        Row::zeros(self.limbs(), len)
    }

    pub fn public_row(&self, field: &Field, values: &[Value]) -> Row {
        let mut row = self.zeros(values.len());
        for (index, value) in values.iter().enumerate() {
            let coordinates = field.arithmetic().coordinates(value);
            row.set(index, &Scalar::of_bits(coordinates.iter().map(|bit| !bit.is_zero())));
        }
        row
    }

    #[inline]
    fn update(
        &self,
        target: &mut Row,
        twist: bool,
        factors: [Option<&Scalar>; 2],
        source: &Row,
        stretches: &[Stretch],
    ) {
        let lengths = [target.len(), source.len()];
        let [outer, inner] = factors.map(|factor| factor.map(|scalar| &scalar.0[..]));
        let (target, source) = (&mut target.planes[..], &source.planes[..]);
        self.modulus
            .update(&mut Update { target, source, twist, outer, inner, stretches }, lengths);
    }

    /// `target = outer·target + inner·source`, where `None` is one.
    #[inline]
    pub fn combine(
        &self,
        target: &mut Row,
        outer: Option<&Scalar>,
        inner: &Scalar,
        source: &Row,
        stretches: &[Stretch],
    ) {
        self.update(target, false, [outer, Some(inner)], source, stretches);
    }

    /// Adds to `target` the image of a part of `source`, under the map over GF(2) that sends the
    /// bit i to the i-th of `images`. The stretch is whole vectors.
    pub fn add_image(&self, target: &mut Row, images: &Row, source: &Row, stretch: Stretch) {
        self.modulus.add_masked_image(&mut target.planes, &images.planes, &source.planes, stretch);
    }

    /// `target[to + i] = θ(source[from + i])`, on whole vectors.
    pub fn theta(&self, target: &mut Row, source: &Row, stretches: &[Stretch]) {
        let Some(images) = &self.theta_images else {
            return self.update(target, true, [None, None], source, stretches);
        };
        for &stretch in stretches {
            for limb in 0..self.limbs() {
                target.plane_mut(limb)[stretch.to..][..stretch.len].fill(0);
            }
            self.add_image(target, images, source, stretch);
        }
    }

    /// `target = (X − θ(p)/p)·source` up to a factor, where p is `source[root]`, at which the
    /// result is zero. Stretches that shift by one hold coefficients, and the others values.
    #[inline]
    pub fn annihilate(&self, target: &mut Row, source: &Row, root: usize, stretches: [Stretch; 3]) {
        let value = source.get(root);
        if self.theta_images.is_none() {
            return self.update(target, true, [None, Some(&value)], source, &stretches);
        }
        self.theta(target, source, &stretches);
        let conjugate = target.get(root);
        self.combine(target, Some(&value), &conjugate, source, &stretches.map(unshifted));
    }

    /// Exchanges the vectors that hold the first `len` elements of two rows, or leaves them.
    pub fn swap_if(&self, mask: Mask, left: &mut Row, right: &mut Row, len: usize) {
        let len = padded(len);
        self.cpu.vectorised(
            #[inline(always)]
            || {
                for limb in 0..self.limbs() {
                    mask.swap(&mut left.plane_mut(limb)[..len], right.plane_mut(limb));
                }
            },
        );
    }

    /// Exchanges two rows or leaves them, and then makes both zero at the index `root`: the second
    /// with a multiple of the first, and the first by [`Self::annihilate`].
    #[inline]
    pub fn round(&self, swap: Mask, rows: [&mut Row; 3], root: usize, stretches: [Stretch; 3]) {
        let [pivot, other, scratch] = rows;
        let (mut outer, mut inner) = (pivot.get(root), other.get(root));
        swap.swap(&mut outer.0, &mut inner.0);
        if self.theta_images.is_none() {
            return self.modulus.masked_round(&mut MaskedRound {
                swap: swap.word(),
                pivot: &mut pivot.planes,
                other: &mut other.planes,
                root: &outer.0,
                factor: &inner.0,
                stretches: &stretches,
            });
        }
        self.swap_if(swap, pivot, other, root + 1);
        self.combine(other, Some(&outer), &inner, pivot, &stretches.map(unshifted));
        self.annihilate(scratch, pivot, root, stretches);
        std::mem::swap(pivot, scratch);
    }

    /// m elements with the span over GF(2) of a row's, and the dimension of that span.
    pub fn span(&self, mut row: Row) -> (Row, u64) {
        let mut generators = self.zeros(self.degree);
        let rank = self.modulus.masked_echelon(&mut row.planes, &mut generators.planes);
        (generators, rank)
    }

    /// Σ `left[to + i] · right[from + i]`, added to `start`.
    pub fn add_dot(&self, mut start: Scalar, left: &Row, right: &Row, stretch: Stretch) -> Scalar {
        self.modulus.add_dot(&mut start.0, &left.planes, &right.planes, stretch);
        start
    }

    pub fn mul(&self, left: &Scalar, right: &Scalar) -> Scalar {
        let mut product = Scalar::ZERO;
        let mut update = Update {
            target: &mut product.0,
            source: &right.0,
            twist: false,
            outer: None,
            inner: Some(&left.0),
            stretches: &[Stretch::aligned(0..1)],
        };
        self.modulus.update(&mut update, [1, 1]);
        product
    }

    /// The power 2^m − 2, so zero gives zero.
    pub fn inverse(&self, value: &Scalar) -> Scalar {
        let squarings = |value: &Scalar, count| {
            let mut power = *value;
            self.modulus.square_repeatedly(&mut power.0, count);
            power
        };
        conjugate_product(value, (self.degree - 1).max(1), squarings, |x, y| self.mul(x, y))
    }
}

/// The whole vectors that hold `len` elements from `start` on.
#[inline]
pub(super) fn vectors(start: usize, len: usize) -> Stretch {
    Stretch { to: start, from: start, len: padded(len) }
}

/// The same elements, each read from one place lower: the product by X, if a zero lies beneath.
#[inline]
pub(super) fn shifted(stretch: Stretch) -> Stretch {
    Stretch { from: stretch.to - 1, ..stretch }
}

fn unshifted(stretch: Stretch) -> Stretch {
    Stretch { from: stretch.to, ..stretch }
}
