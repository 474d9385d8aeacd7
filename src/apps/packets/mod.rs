//! Lifted codes on bytes. `docs/network-coding.md` gives the layout of a packet.
//!
//! A message of bytes comes in and packets go out, or the other way round. A message is cut into
//! *blocks* of k elements of L, and each packet carries one symbol of each block. All blocks go
//! through the same matrix over L, so they are worked on in *tiles* of many blocks at once.
//!
//! Read this file first, and then `receiver.rs`, which tells why one matrix decodes nearly all
//! blocks. `decoding_matrix.rs` finds that matrix. `block_map.rs`, `planes.rs` and `evaluation.rs`
//! apply it, and the generator matrix of `sender.rs`.

mod block_map;
mod decoding_matrix;
mod evaluation;
mod planes;
mod receiver;
mod sender;
mod space;
mod symbols;

use super::LiftedCode;
use crate::erasures::radius_beside;
use crate::error::{Error, Result};
use crate::families::Code;
use crate::field::Field;
use crate::limits;
use crate::once::Once;
use block_map::{BlockMap, FEWEST_BLOCKS};
use evaluation::Evaluation;
use receiver::Receiver;
use space::PacketSpace;
use std::sync::Arc;
use symbols::{Symbols, byte_field};

/// The bytes that a matrix over L may take however short the message is. It is enough for every n
/// over GF(256), and for n up to 512 over GF(2).
const SMALL_MATRIX: usize = 16 << 20;

/// A [`LiftedCode`] over GF(2) or GF(256) whose messages and packets are bytes.
///
/// A message becomes n packets, of which k are payload and the rest redundancy. The receiver
/// recovers it whenever the subspace distance between what was sent and what arrived is at most
/// n − k: each dimension that is lost costs one, and so does each that a forger adds.
///
/// ```
/// use theta_codes::PacketCode;
///
/// let code = PacketCode::binary(8, 4, 12)?;
/// let mut packets = code.encode(b"hello, world")?;
/// packets.remove(0);
/// packets[0] = code.combine(&packets[..2], &[1, 1])?;
/// packets[3][1] ^= 0x55;
/// assert_eq!(code.decode(&packets)?, b"hello, world");
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct PacketCode {
    lifted: LiftedCode,
    message_length: usize,
    symbols: Symbols,
    /// Shared between clones.
    prepared: Arc<PreparedMaps>,
}

#[derive(Default)]
struct PreparedMaps {
    evaluation: Once<Option<Evaluation>>,
    encoding: Once<BlockMap>,
}

impl PacketCode {
    /// The code for messages of exactly `message_length` bytes, in a network that adds packets with
    /// XOR.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless 1 ≤ k ≤ n, and [`Error::Limit`] if n is above 2,048 or the packets
    /// would hold more than 2³² bits together.
    pub fn binary(n: usize, k: usize, message_length: usize) -> Result<PacketCode> {
        let what = "n, the number of packets over GF(2),";
        Error::check_limit(what, n as u64, limits::BINARY_PACKETS)?;
        Self::over(&Field::prime(2u32)?, n.next_multiple_of(8), n, k, message_length)
    }

    /// The code for messages of exactly `message_length` bytes, in a network that combines packets
    /// over GF(256).
    ///
    /// That field is GF(2)\[w\]/(w⁸ + w⁴ + w³ + w² + 1), where bit i of a byte stands for wⁱ. So
    /// its modulus is 0x11D.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless 1 ≤ k ≤ n, and [`Error::Limit`] if n is above 256 or the packets
    /// would hold more than 2³² bits together.
    pub fn gf256(n: usize, k: usize, message_length: usize) -> Result<PacketCode> {
        Self::gf256_with_modulus(n, k, message_length, 0x11D)
    }

    /// As [`PacketCode::gf256`], in a network that multiplies modulo another irreducible polynomial
    /// of degree 8. Bit i of `modulus` is its coefficient of wⁱ, so that of AES is 0x11B.
    ///
    /// The sender, every relay and the receiver must use the same modulus. Packets do not carry it.
    ///
    /// ```
    /// use theta_codes::PacketCode;
    ///
    /// let code = PacketCode::gf256_with_modulus(1, 1, 1, 0x11B)?;
    /// assert_eq!(code.combine(&[[0x01, 0x53]], &[0xCA])?, [0xCA, 0x01]);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless the modulus has degree 8.
    /// - [`Error::Located`], around [`Error::ReducibleModulus`], if it is reducible.
    /// - Those of [`PacketCode::gf256`].
    pub fn gf256_with_modulus(
        n: usize,
        k: usize,
        message_length: usize,
        modulus: u32,
    ) -> Result<PacketCode> {
        let what = "n, the number of packets over GF(256),";
        Error::check_limit(what, n as u64, limits::GF256_PACKETS)?;
        Self::over(&byte_field(modulus)?, n, n, k, message_length)
    }

    fn over(
        base: &Field,
        degree: usize,
        n: usize,
        k: usize,
        message_length: usize,
    ) -> Result<PacketCode> {
        let code = Code::new(&base.extension_of_degree(degree.max(1))?, n, k)?;
        let message_bits = (message_length.div_ceil(k) as u64).saturating_mul(8 * n as u64);
        limits::check_word_bits("the packets", message_bits)?;
        let (lifted, symbols) = (LiftedCode::new(&code), Symbols::new(base));
        Ok(PacketCode { lifted, message_length, symbols, prepared: Arc::default() })
    }

    fn field(&self) -> &Field {
        self.lifted.code().field()
    }

    /// It is made only for byte maps, which a message of a few blocks never gets.
    fn evaluation(&self) -> Option<&Evaluation> {
        if self.blocks() < FEWEST_BLOCKS {
            return None;
        }
        self.prepared.evaluation.get_or_init(|| Evaluation::new(self.field())).as_ref()
    }

    /// Whether a matrix over L of n rows and this many columns is worth its memory: it is small, or
    /// no larger than the packets, of which each block is one such column.
    fn affords_matrix(&self, columns: usize) -> bool {
        let bytes = self.lifted.code().length() * columns * self.element_bytes();
        bytes <= SMALL_MATRIX || columns <= self.blocks()
    }

    fn element_bytes(&self) -> usize {
        self.field().total_degree() / 8
    }

    fn header_bytes(&self) -> usize {
        self.symbols.bytes(self.lifted.code().length())
    }

    /// The bytes of the message that make one block.
    fn block_bytes(&self) -> usize {
        self.lifted.code().dimension() * self.element_bytes()
    }

    fn blocks(&self) -> usize {
        self.message_length.div_ceil(self.block_bytes()).max(1)
    }

    /// The bytes in each packet, header included.
    pub fn packet_length(&self) -> usize {
        self.header_bytes() + self.blocks() * self.element_bytes()
    }

    /// The n packets of a message.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the message has the length that the code was made for.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<Vec<u8>>> {
        Error::check_length("bytes in the message", self.message_length, message.len())?;
        Ok(sender::packets(self, message))
    }

    /// What a node of the network sends on: the sum of the packets, each times its coefficient.
    /// Over GF(2) only the lowest bit of a coefficient counts.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there is one coefficient for each packet, and each packet has
    /// the [length](PacketCode::packet_length) of this code's.
    pub fn combine(&self, packets: &[impl AsRef<[u8]>], coefficients: &[u8]) -> Result<Vec<u8>> {
        Error::check_length("coefficients", packets.len(), coefficients.len())?;
        let packets: Vec<&[u8]> = packets.iter().map(AsRef::as_ref).collect();
        for packet in &packets {
            Error::check_length("bytes in a packet", self.packet_length(), packet.len())?;
        }
        let mut sum = vec![0; self.packet_length()];
        self.symbols.add_combination(&mut sum, coefficients, &packets);
        // The bits that fill up a header mean nothing.
        let header_bits = self.lifted.code().length() * self.symbols.field.degree();
        sum[self.header_bytes() - 1] &= u8::MAX >> (8 * self.header_bytes() - header_bits);
        Ok(sum)
    }

    /// The message, from whatever packets arrived, in any order. Those of a wrong length are
    /// ignored.
    ///
    /// # Errors
    /// [`Error::Undecodable`] or [`Error::TooManyErasures`] if no message is near enough.
    /// [`Error::is_undecodable`] covers both.
    pub fn decode(&self, packets: &[impl AsRef<[u8]>]) -> Result<Vec<u8>> {
        let code = self.lifted.code();
        let mut packets: Vec<&[u8]> = packets.iter().map(AsRef::as_ref).collect();
        // A packet of another length is no combination of the sender's, so nothing is lost with it.
        packets.retain(|packet| packet.len() == self.packet_length());
        let space = PacketSpace::of(&self.symbols, code.length(), &packets);
        let (headerless, missing) =
            (space.payloads.len() - space.headed, code.length() - space.headed);
        let radius = radius_beside(code.redundancy(), headerless, missing)?;
        let mut message = Receiver::new(self, space, radius).decode()?;
        // The sender fills up the last block with zeros, so a codeword with anything else there is
        // not that of a message.
        if message.drain(self.message_length..).any(|padding| padding != 0) {
            return Err(Error::Undecodable { radius: code.radius() });
        }
        Ok(message)
    }
}

impl std::fmt::Debug for PacketCode {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("PacketCode");
        fields.field("lifted", &self.lifted).field("message_length", &self.message_length);
        fields.finish_non_exhaustive()
    }
}
