//! A matrix over L as byte maps, which work on many blocks at once.
//!
//! A plane holds the same byte of one symbol from each block of a tile.

use super::evaluation::{Evaluation, byte_maps};
use crate::arithmetic::Value;
use crate::kernel::{Buffer, ByteMaps, ByteProduct, Landing};
use crate::matrix::Matrix;
use std::borrow::Cow;

/// The blocks of a tile. Its planes then stay in the second-level cache.
pub(super) const TILE: usize = 256;
/// The bytes of the longest vector. Byte maps work on planes that are a multiple of it.
pub(super) const VECTOR: usize = 64;
/// Past this, the maps of a matrix are not worth their memory.
const MOST_BYTES: usize = 48 << 20;

/// Room for `count` planes of `length` bytes, filled with zeros.
pub(super) fn planes(count: usize, length: usize) -> Buffer {
    Buffer::zeros((count * length).div_ceil(8))
}

/// Takes the planes of some symbols to those of others.
pub(super) struct PlaneMap {
    inputs: usize,
    outputs: usize,
    /// The bytes of a symbol.
    width: usize,
    maps: Maps,
}

enum Maps {
    /// Over GF(2), from each input plane to each output plane. Over GF(256), the matrix at each point.
    Prepared(ByteMaps),
    /// Over GF(256), a row for each point, with the entries of the matrix there. An entry takes one
    /// byte and its map 8 or 32, so the maps of a large matrix are made for one point at a time.
    Factors(Matrix),
}

/// Room for the values at the points.
pub(super) struct Scratch {
    at_inputs: Buffer,
    at_outputs: Buffer,
    /// The bytes of each plane.
    plane: usize,
}

impl PlaneMap {
    /// The byte maps of a matrix over L. Over GF(2) it gives `None` if they would be too large.
    pub fn new(matrix: &Matrix, evaluation: Option<&Evaluation>) -> Option<Self> {
        let (field, inputs, outputs) = (matrix.field(), matrix.columns(), matrix.rows());
        let (width, maps) = (field.total_degree() / 8, ByteMaps::new(field.cpu()));
        let maps_each = evaluation.map_or(width * width, |evaluation| evaluation.powers.rows());
        let fits = inputs * outputs * maps_each * maps.map_bytes() <= MOST_BYTES;
        let maps = match evaluation {
            Some(evaluation) => {
                let coordinates = Matrix::of_coordinates(field, matrix.values().iter());
                let factors = evaluation.powers.mul(&coordinates.transpose());
                if fits { Maps::Prepared(byte_maps(&factors)?) } else { Maps::Factors(factors) }
            }
            None if fits => Maps::Prepared(binary_maps(matrix, maps)),
            None => return None,
        };
        Some(Self { inputs, outputs, width, maps })
    }

    pub fn scratch(&self, evaluation: Option<&Evaluation>, plane: usize) -> Scratch {
        let points = evaluation.map_or(0, |evaluation| evaluation.powers.rows());
        let [at_inputs, at_outputs] =
            [self.inputs, self.outputs].map(|symbols| planes(points * symbols, plane));
        Scratch { at_inputs, at_outputs, plane }
    }

    /// A list of maps, and where in it those of the matrix at a point start.
    fn maps_at(&self, point: usize) -> (Cow<'_, ByteMaps>, usize) {
        match &self.maps {
            Maps::Prepared(maps) => (Cow::Borrowed(maps), point * self.outputs * self.inputs),
            Maps::Factors(factors) => {
                let maps = byte_maps(&factors.select_rows(&[point]));
                (Cow::Owned(maps.expect("the factors belong to GF(256)")), 0)
            }
        }
    }

    /// Applies the matrix to the first `blocks` blocks, which are that many bytes of each plane.
    pub fn apply(
        &self,
        evaluation: Option<&Evaluation>,
        input: &[u8],
        output: &mut [u8],
        blocks: usize,
        Scratch { at_inputs, at_outputs, plane }: &mut Scratch,
    ) {
        let (outputs, width, plane) = (self.outputs, self.width, *plane);
        // The rest of a vector is spare room, and costs less than a part of one.
        let blocks = blocks.next_multiple_of(VECTOR);
        let multiply = |maps: &ByteMaps,
                        first_map,
                        targets: &mut [u8],
                        [rows, step]: [usize; 2],
                        sources: &[&[u8]]| {
            let (stride, landing) = (step * plane, Landing::Replace);
            maps.apply(ByteProduct {
                targets,
                rows,
                stride,
                width: blocks,
                sources,
                first_map,
                landing,
            });
        };
        let input: Vec<&[u8]> = input.chunks_exact(plane).collect();
        let Some(evaluation) = evaluation else {
            let (maps, first_map) = self.maps_at(0);
            return multiply(&maps, first_map, output, [outputs * width, 1], &input);
        };
        let points = evaluation.powers.rows();
        // The planes at the points lie symbol by symbol.
        for (symbol, values) in
            input.chunks(width).zip(at_inputs.bytes_mut().chunks_mut(points * plane))
        {
            multiply(&evaluation.evaluate, 0, values, [points, 1], symbol);
        }
        for point in 0..points {
            let values: Vec<&[u8]> =
                at_inputs.bytes().chunks_exact(plane).skip(point).step_by(points).collect();
            let targets = &mut at_outputs.bytes_mut()[point * plane..];
            let (maps, first_map) = self.maps_at(point);
            multiply(&maps, first_map, targets, [outputs, points], &values);
        }
        for (values, symbol) in
            at_outputs.bytes().chunks(points * plane).zip(output.chunks_mut(width * plane))
        {
            multiply(
                &evaluation.interpolate,
                0,
                symbol,
                [width, 1],
                &values.chunks_exact(plane).collect::<Vec<_>>(),
            );
        }
    }
}

/// Over GF(2), bit b of an input symbol goes to the entry times aᵇ.
fn binary_maps(matrix: &Matrix, mut maps: ByteMaps) -> ByteMaps {
    let (field, width) = (matrix.field(), matrix.field().degree() / 8);
    let bytes = |value: &Value| -> Vec<u8> {
        value.limbs().iter().flat_map(|limb| limb.to_le_bytes()).take(width).collect()
    };
    let top_power =
        bytes(&field.powers(field.generator().value(), field.degree() + 1)[field.degree()]);
    // For each byte of an output, the images of all the bits of the inputs.
    let mut images = vec![Vec::new(); width];
    for row in 0..matrix.rows() {
        for entry in matrix.value_row(row) {
            let mut multiple = bytes(entry);
            for _ in 0..field.degree() {
                let (overflow, mut carry) = ((multiple[width - 1] >> 7).wrapping_neg(), 0);
                for ((byte, fold), images) in multiple.iter_mut().zip(&top_power).zip(&mut images) {
                    images.push(*byte);
                    (*byte, carry) = ((*byte << 1 | carry) ^ (fold & overflow), *byte >> 7);
                }
            }
        }
        for images in &mut images {
            images.as_chunks().0.iter().for_each(|&of_byte| maps.push(of_byte));
            images.clear();
        }
    }
    maps
}
