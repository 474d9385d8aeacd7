//! Lifted codes for random linear network coding (Silva, Kschischang and Kötter, 2008).
//!
//! Row reduction sorts what arrived. A header that is missing is a column erasure, a packet with
//! no header is a row erasure, and what is left over is an error. The subspace distance between
//! what was sent and what arrived is then exactly 2t + s_r + s_c.

use crate::code_in_field::Decoded;
use crate::erasures::{Erasures, radius_beside};
use crate::error::{Error, Result};
use crate::families::Code;
use crate::field::{Element, Field};
use crate::matrix::{Basis, Echelon, Matrix};

/// A [`Code`] whose n symbols travel as packets over K, each behind a row of the identity matrix.
///
/// A message is one or more blocks of k elements, and a packet carries m symbols of K for each.
/// For bytes, see [`PacketCode`](crate::PacketCode).
///
/// ```
/// use theta_codes::{Code, Field, LiftedCode, Random};
///
/// let code = Code::new(&Field::finite(5u32, 8)?, 8, 4)?;
/// let mut random = Random::new(1);
/// let message = random.message(&code);
/// let lifted = LiftedCode::new(&code);
///
/// // Only five independent mixtures of the eight packets arrive.
/// let network = random.matrix(code.field().base(), 5, 8, 5)?;
/// let arrived = network.checked_mul(&lifted.encode(&message)?)?;
/// assert_eq!(lifted.decode(&arrived)?, message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LiftedCode {
    code: Code,
}

impl LiftedCode {
    /// The code that sends each codeword of `code` as n packets.
    pub fn new(code: &Code) -> LiftedCode {
        LiftedCode { code: code.clone() }
    }

    /// The code that was lifted.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The n packets, as the rows of a matrix over K. The message holds a multiple of k elements.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the length of the message is a positive multiple of k, and
    /// those of [`Code::encode`] for each block.
    pub fn encode(&self, message: &[Element]) -> Result<Matrix> {
        let k = self.code.dimension();
        Error::check_length(
            "elements in the message",
            message.len().max(1).next_multiple_of(k),
            message.len(),
        )?;
        Ok(self.lift(
            &message.chunks(k).map(|block| self.code.encode(block)).collect::<Result<Vec<_>>>()?,
        ))
    }

    fn lift(&self, codewords: &[Vec<Element>]) -> Matrix {
        let (field, n) = (self.code.field(), self.code.length());
        let headers = Matrix::unit_rows(field.base(), &(0..n).collect::<Vec<_>>(), n);
        let payloads: Vec<Matrix> = codewords
            .iter()
            .map(|word| Matrix::of_coordinates(field, word.iter().map(Element::value)))
            .collect();
        let m = field.degree();
        headers.beside(&Matrix::from_fn(field.base(), n, payloads.len() * m, |row, column| {
            payloads[column / m].value(row, column % m)
        }))
    }

    /// The message whose packets span a space within subspace distance n − k of these rows.
    ///
    /// The rows may be mixed, repeated, forged or too few.
    ///
    /// # Errors
    /// - [`Error::Undecodable`] or [`Error::TooManyErasures`] if there is no such message.
    ///   [`Error::is_undecodable`] covers both.
    /// - [`Error::WrongField`] unless the packets lie over K.
    /// - [`Error::WrongLength`] unless a packet has n symbols and then m for each of one or more
    ///   blocks.
    /// - [`Error::Limit`] if, over an infinite field, a block is too large.
    pub fn decode(&self, packets: &Matrix) -> Result<Vec<Element>> {
        Ok(self.decode_blocks(packets)?.iter().flat_map(Decoded::message).collect())
    }

    pub(super) fn decode_blocks(&self, packets: &Matrix) -> Result<Vec<Decoded>> {
        let field = self.code.field();
        let (n, m, redundancy) = (self.code.length(), field.degree(), self.code.redundancy());
        field.base().check_same(packets.field())?;
        if packets.rows() == 0 {
            return Err(Error::TooManyErasures {
                rows: 0,
                columns: n,
                redundancy,
                is_extended: false,
            });
        }
        let blocks = packets.columns().saturating_sub(n).div_ceil(m).max(1);
        Error::check_length("symbols in a packet", n + blocks * m, packets.columns())?;

        let arrived = Arrived::sort(packets, n);
        let column_erasures = arrived.column_erasures();
        let radius = radius_beside(redundancy, arrived.headerless(), column_erasures.rows())?;
        let mut decoded = Vec::with_capacity(blocks);
        for block in 0..blocks {
            let (word, row_erasures) = arrived.block(field, block);
            let erasures = Erasures::network(
                &Basis::powers(field),
                Some(&row_erasures),
                Some(&column_erasures),
            )?;
            match self.code.decode_with_erasures(&word, &erasures) {
                Ok(found) => decoded.push(found),
                Err(error) if error.is_undecodable() => return Err(Error::Undecodable { radius }),
                Err(error) => return Err(error),
            }
        }
        // Each block is near enough by itself. But their errors may span different spaces, which
        // add up in the whole packets, so the distance is taken once more over all blocks.
        if blocks > 1 && self.subspace_distance(&decoded, &arrived.space) > redundancy {
            return Err(Error::Undecodable { radius });
        }
        Ok(decoded)
    }

    /// The subspace distance between the packets of these blocks and a space with independent rows.
    /// It is 2·dim(U + V) − dim U − dim V.
    fn subspace_distance(&self, blocks: &[Decoded], space: &Matrix) -> usize {
        let sent = self.lift(&blocks.iter().map(Decoded::codeword).collect::<Vec<_>>());
        let both = sent.above(space);
        2 * both.rank() - both.rows()
    }
}

/// The space that the packets span, in reduced echelon form.
struct Arrived {
    space: Matrix,
    length: usize,
    /// The leading positions of the first rows, which are those with a header.
    headed: Vec<usize>,
}

impl Arrived {
    fn sort(packets: &Matrix, length: usize) -> Self {
        let Echelon { rows: space, pivots: mut headed } = packets.reduced();
        headed.retain(|&pivot| pivot < length);
        Self { space, length, headed }
    }

    fn headerless(&self) -> usize {
        self.space.rows() - self.headed.len()
    }

    fn row_of(&self, position: usize) -> Option<usize> {
        self.headed.binary_search(&position).ok()
    }

    /// The matrix B_c, with a row for each header that is missing.
    ///
    /// A packet with the header eⱼ + Σ hᵤ·eᵤ, over the missing u, carries cⱼ + Σ hᵤ·cᵤ. A missing
    /// symbol is read as zero, which is cᵤ − cᵤ. So the unknown cᵤ is added to position j with the
    /// factor hᵤ, and to position u with the factor −1.
    fn column_erasures(&self) -> Matrix {
        let base = self.space.field();
        let missing: Vec<usize> =
            (0..self.length).filter(|&at| self.row_of(at).is_none()).collect();
        Matrix::from_fn(base, missing.len(), self.length, |index, position| {
            match self.row_of(position) {
                Some(row) => self.space.value(row, missing[index]),
                None if position == missing[index] => base.arithmetic().integer(&(-1i64).into()),
                None => base.arithmetic().zero(),
            }
        })
    }

    /// The received word of a block, and its row erasures.
    fn block(&self, field: &Field, block: usize) -> (Vec<Element>, Matrix) {
        let start = self.length + block * field.degree();
        let payloads = self.space.select_columns(&Vec::from_iter(start..start + field.degree()));
        let symbols = payloads.to_elements(field);
        let symbol = |position| match self.row_of(position) {
            Some(row) => field.wrap(symbols[row].clone()),
            None => field.zero(),
        };
        let headerless = payloads.select_rows(&Vec::from_iter(self.headed.len()..payloads.rows()));
        ((0..self.length).map(symbol).collect(), headerless.transpose())
    }
}
