//! A text crosses a seeded random network with loss and one forging node, first with plain linear
//! network coding and then with a lifted Gabidulin code.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use theta_codes::{PacketCode, Result};

const TEXT: &[u8] =
    b"One forged packet spoils every mixture it enters, but it adds only one dimension.";
const LAYERS: usize = 3;
const NODES: usize = 20;
const LOSS_PERCENT: u32 = 15;

type Packet = Vec<u8>;

/// Each node sends on one random mixture of what reaches it from the layer before. One node of the
/// first layer garbles its packet.
fn cross(code: &PacketCode, mut packets: Vec<Packet>) -> Result<Vec<Packet>> {
    let mut random = Pcg64::seed_from_u64(2);
    for layer in 0..LAYERS {
        let mut sent = Vec::new();
        for node in 0..NODES {
            let mut coefficient =
                || if random.next_u32() % 100 < LOSS_PERCENT { 0 } else { random.next_u32() as u8 };
            let coefficients: Vec<u8> = packets.iter().map(|_| coefficient()).collect();
            let mut packet = code.combine(&packets, &coefficients)?;
            if (layer, node) == (0, 0) {
                random.fill_bytes(&mut packet);
            }
            if random.next_u32() % 100 >= LOSS_PERCENT {
                sent.push(packet);
            }
        }
        packets = sent;
    }
    Ok(packets)
}

fn main() -> Result<()> {
    // With k = n nothing is redundant: the receiver of plain network coding solves for the
    // message from the first k packets.
    let plain = PacketCode::gf256(10, 10, 100)?;
    let mut padded = TEXT.to_vec();
    padded.resize(100, b' ');
    let arrived = cross(&plain, plain.encode(&padded)?)?;
    let garbled = plain.decode(&arrived[..10])?;
    assert_ne!(garbled, padded);
    println!("plain network coding: {}", garbled[..40].escape_ascii());

    let lifted = PacketCode::gf256(12, 10, TEXT.len())?;
    let message = lifted.decode(&cross(&lifted, lifted.encode(TEXT)?)?)?;
    assert_eq!(message, TEXT);
    println!("lifted code:          {}", message.escape_ascii());
    Ok(())
}
