//! One matrix over L, applied to every block of a message or of some payloads.

use super::evaluation::Evaluation;
use super::planes::{PlaneMap, Scratch, TILE, VECTOR, planes};
use super::symbols::Symbols;
use crate::field::Field;
use crate::kernel::{Buffer, transpose_bytes};
use crate::matrix::Matrix;

/// Below this many blocks, preparing byte maps costs more than it saves.
pub(super) const FEWEST_BLOCKS: usize = 8;

/// Over GF(2), an entry of w bytes takes w² byte maps, and each as long to prepare as ten products of
/// two limbs take. Past eight bytes, the product of two entries grows like their maps.
fn fewest_blocks(field: &Field) -> usize {
    if field.base().is_ground() { 10 * (field.degree() / 8).min(8).pow(2) } else { FEWEST_BLOCKS }
}

pub(super) struct BlockMap {
    matrix: Matrix,
    on_planes: Option<PlaneMap>,
    /// The bytes of a plane, which is room for that many blocks.
    plane: usize,
}

impl BlockMap {
    pub fn new(matrix: Matrix, evaluation: Option<&Evaluation>, blocks: usize) -> Self {
        let on_planes = if blocks < fewest_blocks(matrix.field()) {
            None
        } else {
            PlaneMap::new(&matrix, evaluation)
        };
        let plane = if on_planes.is_some() { blocks.next_multiple_of(VECTOR) } else { blocks };
        Self { matrix, on_planes, plane: plane.min(TILE) }
    }
}

/// The planes of up to [`TILE`] blocks, on their way through a map.
pub(super) struct Tile<'a> {
    map: &'a BlockMap,
    evaluation: Option<&'a Evaluation>,
    /// The bytes of a symbol.
    width: usize,
    blocks: usize,
    input: Buffer,
    output: Buffer,
    scratch: Option<Scratch>,
}

impl<'a> Tile<'a> {
    pub fn new(map: &'a BlockMap, evaluation: Option<&'a Evaluation>) -> Self {
        let width = map.matrix.field().total_degree() / 8;
        let [input, output] = [map.matrix.columns(), map.matrix.rows()]
            .map(|symbols| planes(symbols * width, map.plane));
        let scratch =
            map.on_planes.as_ref().map(|on_planes| on_planes.scratch(evaluation, map.plane));
        Self { map, evaluation, width, blocks: 0, input, output, scratch }
    }

    /// Takes whole blocks, each with `count` symbols for the inputs from `first` on.
    pub fn load(&mut self, first: usize, count: usize, bytes: &[u8]) {
        let (length, plane) = (count * self.width, self.map.plane);
        self.blocks = bytes.len() / length;
        let target = &mut self.input.bytes_mut()[first * self.width * plane..];
        transpose_bytes((bytes, length), (target, plane), [self.blocks, length]);
    }

    /// Writes whole blocks, each with the `count` symbols of the outputs from `first` on.
    pub fn store(&self, first: usize, count: usize, bytes: &mut [u8]) {
        let (length, plane) = (count * self.width, self.map.plane);
        let source = &self.output.bytes()[first * self.width * plane..];
        transpose_bytes((source, plane), (bytes, length), [length, self.blocks]);
    }

    /// The first block for which an output from `first` on is not zero.
    pub fn first_block_with_output(&self, first: usize) -> Option<usize> {
        let (mut union, length) = ([0; TILE], self.map.plane);
        for plane in self.output.bytes()[first * self.width * length..].chunks_exact(length) {
            union.iter_mut().zip(plane).for_each(|(union, byte)| *union |= byte);
        }
        union[..self.blocks].iter().position(|&byte| byte != 0)
    }

    pub fn apply(&mut self) {
        match (&self.map.on_planes, &mut self.scratch) {
            (Some(map), Some(scratch)) => {
                map.apply(
                    self.evaluation,
                    self.input.bytes(),
                    self.output.bytes_mut(),
                    self.blocks,
                    scratch,
                );
            }
            _ => self.apply_to_elements(),
        }
    }

    fn apply_to_elements(&mut self) {
        let (matrix, width, blocks) = (&self.map.matrix, self.width, self.blocks);
        let (field, symbols) = (matrix.field(), Symbols::new(matrix.field().base()));
        let plane = self.map.plane;
        let mut bytes = vec![0; matrix.columns() * blocks * width];
        for (planes, elements) in
            self.input.bytes().chunks(width * plane).zip(bytes.chunks_mut(blocks * width))
        {
            transpose_bytes((planes, plane), (elements, width), [width, blocks]);
        }
        let inputs = symbols
            .matrix(&bytes.chunks(width).collect::<Vec<_>>(), field.degree())
            .to_elements(field);
        let outputs = matrix.mul(&Matrix::from_values(field, matrix.columns(), blocks, inputs));
        let outputs = Matrix::of_coordinates(field, outputs.values().iter());

        let mut bytes = vec![0; outputs.rows() * width];
        bytes
            .chunks_mut(width)
            .enumerate()
            .for_each(|(row, element)| symbols.write_row(&outputs, row, element));
        for (elements, planes) in
            bytes.chunks(blocks * width).zip(self.output.bytes_mut().chunks_mut(width * plane))
        {
            transpose_bytes((elements, width), (planes, plane), [blocks, width]);
        }
    }
}
