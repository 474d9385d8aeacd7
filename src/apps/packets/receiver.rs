//! Decoding all the blocks of some packets at once.
//!
//! Take R independent packets, with headers H and payloads Y = H·C + D, where C was sent. Their
//! subspace distance from what was sent is n − R + 2ρ, where ρ is the rank of D. So they decode
//! exactly if 2ρ ≤ R − k.
//!
//! The columns of D span one space of K^R for all blocks. The combinations of packets that are zero
//! on it are free of errors, and from them one matrix over L gives each block's message, and checks
//! that are zero. Only a block that fails these is decoded by itself, and its error widens the space.
//! Where that matrix would be far larger than the packets, every block is decoded by itself.

use super::PacketCode;
use super::block_map::{BlockMap, Tile};
use super::decoding_matrix::decoding_matrix;
use super::planes::TILE;
use super::space::PacketSpace;
use crate::error::{Error, Result};
use crate::matrix::Matrix;

pub(super) struct Receiver<'a> {
    code: &'a PacketCode,
    space: PacketSpace<'a>,
    /// Independent rows that span the columns of D in the blocks so far.
    errors: Matrix,
    failure: Error,
    /// The message as far as it is decoded, with room for whole blocks.
    message: Vec<u8>,
}

impl<'a> Receiver<'a> {
    pub fn new(code: &'a PacketCode, space: PacketSpace<'a>, radius: usize) -> Self {
        let errors = Matrix::from_values(&code.symbols.field, 0, space.payloads.len(), Vec::new());
        let message = vec![0; code.blocks() * code.block_bytes()];
        Self { code, space, errors, failure: Error::Undecodable { radius }, message }
    }

    pub fn decode(mut self) -> Result<Vec<u8>> {
        let (mut block, blocks) = (0, self.code.blocks());
        let uses_matrix = self.code.affords_matrix(self.code.lifted.code().length());
        while block < blocks {
            self.decode_alone(block)?;
            block += 1;
            if uses_matrix && block < blocks {
                block = self.decode_until_a_check_fails(block)?;
            }
        }
        Ok(self.message)
    }

    fn decode_alone(&mut self, block: usize) -> Result<()> {
        let (code, width) = (self.code, self.code.element_bytes());
        let (field, lifted) = (code.field(), &code.lifted);
        let symbols: Vec<&[u8]> =
            self.space.payloads.iter().map(|payload| &payload[block * width..]).collect();
        let symbols = code.symbols.matrix(&symbols, field.degree());
        let decoded = match lifted.decode_blocks(&self.space.headers.beside(&symbols)) {
            Ok(mut blocks) => blocks.remove(0),
            Err(error) if error.is_undecodable() => return Err(self.failure.clone()),
            Err(error) => return Err(error),
        };
        let sent = Matrix::of_coordinates(field, decoded.codeword.to_values(field).iter());
        let error = symbols.checked_sub(&self.space.headers.mul(&sent))?;
        self.errors = self.errors.above(&error.transpose()).reduced().rows;
        if 2 * self.errors.rows() + lifted.code().dimension() > self.space.payloads.len() {
            return Err(self.failure.clone());
        }
        let coordinates = Matrix::of_coordinates(field, decoded.into_message().iter());
        let elements = self.message[block * code.block_bytes()..].chunks_mut(width);
        for (row, element) in elements.take(coordinates.rows()).enumerate() {
            code.symbols.write_row(&coordinates, row, element);
        }
        Ok(())
    }

    /// Decodes the blocks from `first` on by one matrix, which is right for every block whose error
    /// lies in the space found so far. Gives the first block whose checks fail, or the number of
    /// blocks.
    fn decode_until_a_check_fails(&mut self, first: usize) -> Result<usize> {
        let (code, blocks, width) = (self.code, self.code.blocks(), self.code.element_bytes());
        let k = code.lifted.code().dimension();
        let matrix = decoding_matrix(code.field(), k, &self.space.headers, &self.errors.kernel());
        let matrix = matrix.ok_or_else(|| self.failure.clone())?;
        let map = BlockMap::new(matrix, code.evaluation(), blocks - first);
        let mut tile = Tile::new(&map, code.evaluation());
        for start in (first..blocks).step_by(TILE) {
            let end = blocks.min(start + TILE);
            for (index, payload) in self.space.payloads.iter().enumerate() {
                tile.load(index, 1, &payload[start * width..end * width]);
            }
            tile.apply();
            tile.store(0, k, &mut self.message[start * code.block_bytes()..]);
            if let Some(failed) = tile.first_block_with_output(k) {
                return Ok(start + failed);
            }
        }
        Ok(blocks)
    }
}
