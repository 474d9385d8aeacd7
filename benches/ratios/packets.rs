//! Packets as n grows, and beside the crate rlnc, which is plain network coding over GF(256) and
//! corrects no forgery.

use crate::{compare, memory};
use rand_core::{RngCore, SeedableRng};
use rlnc::full::{Decoder, Encoder};
use theta_codes::PacketCode;

const LENGTH: usize = 1_000_000;
const N: usize = 32;
const K: usize = 24;

/// One packet is lost and one is forged, and all that arrive are mixtures.
pub fn against_rlnc() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    let mut bytes =
        |length: usize| (0..length).map(|_| random.next_u32() as u8).collect::<Vec<u8>>();
    let message = bytes(LENGTH);
    let (encoder, mut coefficients) =
        (Encoder::new(message.clone(), K).unwrap(), rand_pcg::Pcg64::seed_from_u64(2));
    let mut plain_encode = || (0..N).map(|_| encoder.code(&mut coefficients)).collect::<Vec<_>>();
    let pieces = plain_encode();
    let plain_decode = || {
        let mut decoder = Decoder::new(encoder.get_piece_byte_len(), K).unwrap();
        for piece in &pieces {
            if !decoder.is_already_decoded() {
                _ = decoder.decode(piece);
            }
        }
        decoder.get_decoded_data().unwrap()
    };
    assert_eq!(plain_decode(), message);

    for (name, code) in
        [("GF(256)", PacketCode::gf256(N, K, LENGTH)), ("GF(2)", PacketCode::binary(N, K, LENGTH))]
    {
        let code = code.unwrap();
        let mut sent = code.encode(&message).unwrap();
        sent[0] = bytes(code.packet_length());
        let arrived: Vec<Vec<u8>> = (1..=N)
            .map(|count| {
                code.combine(&sent[..count], &[bytes(count - 1), vec![1]].concat()).unwrap()
            })
            .collect();
        assert_eq!(code.decode(&arrived).unwrap(), message);
        compare(&format!("decode 1 MB over {name} / rlnc"), || code.decode(&arrived), plain_decode);
        compare(
            &format!("encode 1 MB over {name} / rlnc"),
            || code.encode(&message),
            &mut plain_encode,
        );
        let mixture = bytes(K);
        let mut plain_mix = rand_pcg::Pcg64::seed_from_u64(3);
        compare(
            &format!("combine {K} packets over {name} / rlnc"),
            || code.combine(&sent[..K], &mixture),
            || encoder.code(&mut plain_mix),
        );
        let peak = memory::peak(|| drop(code.decode(&arrived)));
        println!(
            "memory of a decoding over {name} / the message = {:.2}",
            peak as f64 / LENGTH as f64
        );
    }
}

/// Each n beside the one before it, over GF(256) with k = 3n/4 and one packet forged.
pub fn by_length() {
    const LENGTHS: [usize; 6] = [64, 128, 129, 160, 200, 256];
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    let make = |n: usize, length| PacketCode::gf256(n, 3 * n / 4, length).unwrap();
    for &[before, n] in LENGTHS.array_windows() {
        compare(&format!("set up n = {n} / n = {before}"), || make(n, 1), || make(before, 1));
        for length in [1000, 4 * LENGTH] {
            let message: Vec<u8> = (0..length).map(|_| random.next_u32() as u8).collect();
            let [decode, decode_before] = [n, before].map(|n| {
                let code = make(n, length);
                let mut packets = code.encode(&message).unwrap();
                random.fill_bytes(&mut packets[0]);
                move || code.decode(&packets).unwrap()
            });
            compare(
                &format!("decode {length} bytes, n = {n} / n = {before}"),
                decode,
                decode_before,
            );
        }
    }
}
