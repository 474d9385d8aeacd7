//! Encoding all the blocks of a message at once, by the code's generator matrix.

use super::PacketCode;
use super::block_map::{BlockMap, Tile};
use super::planes::TILE;
use crate::arithmetic::Value;
use crate::matrix::Matrix;

/// The packets that are made together where the whole matrix would be too large. Each such strip
/// reads the message again.
const STRIP: usize = 16;

/// The n packets of a message that has the code's length.
pub(super) fn packets(code: &PacketCode, message: &[u8]) -> Vec<Vec<u8>> {
    let (support, k) = (code.lifted.code().support_values(), code.lifted.code().dimension());
    let mut packets = vec![vec![0; code.packet_length()]; support.len()];
    for (index, packet) in packets.iter_mut().enumerate() {
        code.symbols.set(packet, index, 1);
    }
    let values_at = |points: &[Value]| {
        let generator = Matrix::moore_of_values(code.field(), points, k);
        BlockMap::new(generator.transpose(), code.evaluation(), code.blocks())
    };
    if code.affords_matrix(k) {
        let map = code.prepared.encoding.get_or_init(|| values_at(support));
        write_payloads(code, map, message, &mut packets);
    } else {
        for (points, packets) in support.chunks(STRIP).zip(packets.chunks_mut(STRIP)) {
            write_payloads(code, &values_at(points), message, packets);
        }
    }
    packets
}

/// The map has an output for each of these packets.
fn write_payloads(code: &PacketCode, map: &BlockMap, message: &[u8], packets: &mut [Vec<u8>]) {
    let (blocks, block_bytes) = (code.blocks(), code.block_bytes());
    let (mut tile, mut filled_up) = (Tile::new(map, code.evaluation()), Vec::new());
    for start in (0..blocks).step_by(TILE) {
        let (rest, length) =
            (&message[start * block_bytes..], TILE.min(blocks - start) * block_bytes);
        if rest.len() < length {
            filled_up.extend_from_slice(rest);
            filled_up.resize(length, 0);
        }
        tile.load(0, code.lifted.code().dimension(), rest.get(..length).unwrap_or(&filled_up));
        tile.apply();
        let offset = code.header_bytes() + start * code.element_bytes();
        for (index, packet) in packets.iter_mut().enumerate() {
            tile.store(index, 1, &mut packet[offset..]);
        }
    }
}
