//! L modulo a prime that splits: m residues side by side, which θ rotates.

use crate::field::{Ring, Span};
use crate::kernel::{LaneUpdate, Modulus, Words, padded};
use smallvec::{SmallVec, smallvec};

/// A padded stride of residues, of which those past the degree mean nothing.
type Element = SmallVec<[u64; 16]>;

/// The ring F_p^m. It is no field: an element that is zero in some lanes only has no inverse.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    pub modulus: Modulus,
    lanes: usize,
    pub stride: usize,
}

impl Lanes {
    pub fn new(modulus: Modulus, lanes: usize) -> Self {
        Self { modulus, lanes, stride: padded(lanes) }
    }

    #[inline]
    fn words(&self, start: usize, len: usize) -> std::ops::Range<usize> {
        start * self.stride..(start + len) * self.stride
    }

    #[inline]
    fn element(&self, words: &[u64]) -> Element {
        // A copy of a fixed size needs no call.
        match (<[u64; 16]>::try_from(words), <[u64; 8]>::try_from(words)) {
            (Ok(words), _) => Element::from_buf(words),
            (_, Ok(half)) => {
                Element::from_buf_and_len(std::array::from_fn(|lane| half[lane % 8]), 8)
            }
            _ => Element::from_slice(words),
        }
    }
}

impl Ring for Lanes {
    type Elem = Element;
    type Row = Words;

    fn degree(&self) -> usize {
        self.lanes
    }

    fn one(&self) -> Element {
        smallvec![1; self.stride]
    }

    fn add(&self, left: &Element, right: &Element) -> Element {
        let mut sum = self.element(left);
        sum.iter_mut().zip(right).for_each(|(sum, &addend)| *sum = self.modulus.add(*sum, addend));
        sum
    }

    #[inline]
    fn neg(&self, value: &Element) -> Element {
        let mut negative = self.element(value);
        negative.iter_mut().for_each(|lane| *lane = self.modulus.neg(*lane));
        negative
    }

    fn mul(&self, left: &Element, right: &Element) -> Element {
        let mut product = self.element(right);
        let (lanes, outer) = (self.lanes, Some(&left[..]));
        self.modulus.update_lanes(LaneUpdate {
            lanes,
            target: &mut product,
            outer,
            rotated: None,
            addend: None,
        });
        product
    }

    #[inline]
    fn is_unit(&self, value: &Element) -> bool {
        !value[..self.lanes].contains(&0)
    }

    fn inverse(&self, value: &Element) -> Element {
        let mut inverse = self.element(value);
        self.modulus
            .invert_all(&mut inverse[..self.lanes], &value[..self.lanes])
            .expect("the value is a unit");
        inverse
    }

    #[inline]
    fn theta_power(&self, value: &Element, exponent: usize) -> Element {
        let mut image = self.element(value);
        let (wrapped, shifted) = value[..self.lanes].split_at(exponent);
        image[..shifted.len()].copy_from_slice(shifted);
        image[shifted.len()..self.lanes].copy_from_slice(wrapped);
        image
    }

    fn zeros(&self, len: usize) -> Words {
        Words::zeros(len * self.stride)
    }

    #[inline]
    fn get(&self, row: &Words, index: usize) -> Element {
        self.element(&row[self.words(index, 1)])
    }

    #[inline]
    fn set(&self, row: &mut Words, index: usize, value: &Element) {
        row[self.words(index, 1)].copy_from_slice(value);
    }

    #[inline]
    fn is_zero_at(&self, row: &Words, index: usize) -> bool {
        row[index * self.stride..][..self.lanes].iter().all(|&lane| lane == 0)
    }

    fn copy(&self, target: &mut Words, source: &Words, span: Span) {
        target[self.words(span.to, span.len)]
            .copy_from_slice(&source[self.words(span.from, span.len)]);
    }

    fn combine(
        &self,
        target: &mut Words,
        outer: Option<&Element>,
        inner: &Element,
        source: &Words,
        spans: &[Span],
    ) {
        for span in spans.iter().filter(|span| span.len > 0) {
            self.modulus.update_lanes(LaneUpdate {
                lanes: self.lanes,
                target: &mut target[self.words(span.to, span.len)],
                outer: outer.map(|outer| &outer[..]),
                rotated: None,
                addend: Some((inner, &source[span.from * self.stride..])),
            });
        }
    }

    fn twist(
        &self,
        target: &mut Words,
        outer: Option<&Element>,
        inner: Option<&Element>,
        source: &Words,
        spans: &[Span],
    ) {
        for span in spans.iter().filter(|span| span.len > 0) {
            self.modulus.update_lanes(LaneUpdate {
                lanes: self.lanes,
                target: &mut target[self.words(span.to, span.len)],
                outer: outer.map(|outer| &outer[..]),
                rotated: Some(&source[span.from * self.stride..]),
                addend: inner.map(|inner| (&inner[..], &source[span.to * self.stride..])),
            });
        }
    }

    /// A product is quicker than a read from beyond the second-level cache.
    fn table_budget(&self) -> usize {
        (1 << 15) / self.stride
    }
}
