//! Lifted codes, at the largest subspace distance and past it.

use crate::zoo::finite_fields;
use rand_core::{RngCore, SeedableRng};
use theta_codes::{Code, Field, LiftedCode, Matrix, PacketCode, Random};

fn stacked(top: &Matrix, bottom: &Matrix) -> Matrix {
    Matrix::new(top.field(), &[top.to_rows(), bottom.to_rows()].concat()).unwrap()
}

fn distance(sent: &Matrix, arrived: &Matrix) -> usize {
    2 * stacked(sent, arrived).rank() - sent.rank() - arrived.rank()
}

#[test]
fn decoding_succeeds_exactly_within_the_subspace_distance() {
    let mut random = Random::new(1);
    for (field, blocks) in finite_fields().iter().flat_map(|field| [(field, 1), (field, 2)]) {
        let (base, n) = (field.base(), field.degree().min(6));
        let lifted = LiftedCode::new(&Code::new(field, n, n / 3).unwrap());
        let redundancy = n - n / 3;
        for (lost, forged) in (0..=redundancy)
            .flat_map(|lost| [(lost, redundancy - lost), (lost, redundancy + 1 - lost)])
        {
            let message: Vec<_> = (0..blocks).flat_map(|_| random.message(lifted.code())).collect();
            let sent = lifted.encode(&message).unwrap();
            let kept =
                random.matrix(base, n - lost, n, n - lost).unwrap().checked_mul(&sent).unwrap();
            let space =
                stacked(&kept, &random.matrix(base, forged, sent.columns(), forged).unwrap());
            let arrived = random
                .matrix(base, space.rows() + 2, space.rows(), space.rows())
                .unwrap()
                .checked_mul(&space)
                .unwrap();
            match lifted.decode(&arrived) {
                Ok(found) if distance(&sent, &arrived) <= redundancy => assert_eq!(found, message),
                Ok(found) => {
                    assert!(distance(&lifted.encode(&found).unwrap(), &arrived) <= redundancy)
                }
                Err(error) => assert!(
                    error.is_undecodable() && distance(&sent, &arrived) > redundancy,
                    "{field}"
                ),
            }
        }
    }
}

#[test]
fn bytes_survive_loss_repetition_and_forgery() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    for (make, length) in [PacketCode::binary, PacketCode::gf256]
        .into_iter()
        .flat_map(|make| [0, 1, 77, 300].map(|length| (make, length)))
    {
        let code = make(11, 6, length).unwrap();
        let mut bytes =
            |length: usize| (0..length).map(|_| random.next_u32() as u8).collect::<Vec<u8>>();
        let message = bytes(length);
        let sent = code.encode(&message).unwrap();
        assert!(sent.len() == 11 && sent.iter().all(|packet| packet.len() == code.packet_length()));
        for lost in 0..=5 {
            let mut arrived = sent[lost..].to_vec();
            arrived.extend((lost..5).map(|_| bytes(code.packet_length())));
            for index in 1..arrived.len() {
                let coefficients = [bytes(index), vec![1]].concat();
                arrived[index] = code.combine(&arrived[..=index], &coefficients).unwrap();
            }
            arrived.extend([arrived[2].clone(), bytes(3), vec![0; code.packet_length()]]);
            assert_eq!(code.decode(&arrived).unwrap(), message);
        }
        assert!(code.decode(&sent[6..]).unwrap_err().is_undecodable());
        assert!(code.decode(&sent[..0]).unwrap_err().is_undecodable());
        assert!(code.encode(&bytes(length + 1)).is_err());
    }
    assert!(
        PacketCode::gf256(4, 0, 1).is_err()
            && PacketCode::binary(usize::MAX, 1, 1).is_err()
            && PacketCode::binary(8, 4, usize::MAX).is_err()
    );
}

/// Packets that one release sends, the next must decode.
#[test]
fn the_layout_of_packets_is_fixed() {
    let packets = |code: theta_codes::Result<PacketCode>| code.unwrap().encode(b"theta").unwrap();
    assert_eq!(
        packets(PacketCode::binary(3, 2, 5)),
        [[1, 28, 17, 97], [2, 83, 1, 194], [4, 17, 142, 159]]
    );
    assert_eq!(
        packets(PacketCode::gf256(3, 2, 5)),
        [[1, 0, 0, 0, 9, 101], [0, 1, 0, 202, 150, 194], [0, 0, 1, 91, 202, 226]]
    );
}

#[test]
fn relays_multiply_as_in_the_usual_gf256() {
    let code = PacketCode::gf256(1, 1, 1).unwrap();
    assert_eq!(code.combine(&[[0x80, 0x03]], &[2]).unwrap(), [0x1d, 0x06]);
}

/// FNV-1a.
fn digest(packets: &[Vec<u8>]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    packets.iter().flatten().fold(0xcbf2_9ce4_8422_2325, step)
}

#[test]
fn the_layout_of_long_codes_is_fixed() {
    let message: Vec<u8> = (0..1000).map(|index| (index % 251) as u8).collect();
    for (n, expected) in [
        (128, 0x7b01653fe77f153b),
        (129, 0xa8635a469c3b8076),
        (255, 0xfb7446106a49c6f1),
        (256, 0x35b23a478503fc3c),
    ] {
        let packets = PacketCode::gf256(n, 4, 1000).unwrap().encode(&message).unwrap();
        assert_eq!(digest(&packets), expected, "{n}");
    }
}

/// Past n = 128 a product is split in three, and a large matrix keeps no maps.
#[test]
fn long_codes_treat_many_blocks_as_they_do_one() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(3);
    for (n, k, lost) in [(129, 126, 1), (130, 3, 120)] {
        let mut message = vec![0; 10 * k * n];
        random.fill_bytes(&mut message);
        let code = PacketCode::gf256(n, k, message.len()).unwrap();
        let mut packets = code.encode(&message).unwrap();
        let first_block = PacketCode::gf256(n, k, k * n).unwrap().encode(&message[..k * n]);
        assert!(packets.iter().zip(first_block.unwrap()).all(|(all, one)| all.starts_with(&one)));
        random.fill_bytes(&mut packets[n - 1]);
        assert_eq!(code.decode(&packets[lost..]), Ok(message));
    }
}

#[test]
fn too_many_packets_are_refused_with_the_limit() {
    for (refused, limit) in
        [(PacketCode::gf256(257, 1, 1), 256), (PacketCode::binary(2049, 1, 1), 2048)]
    {
        let refusal = refused.unwrap_err().to_string();
        assert!(refusal.contains("number of packets") && refusal.contains(&limit.to_string()));
    }
}

/// A product as a relay works it out, by shifts.
fn product_modulo(modulus: u32, left: u8, right: u8) -> u8 {
    let step = |sum: u32, bit: u32| {
        let sum = sum << 1 ^ (u32::from(right >> bit & 1) * u32::from(left));
        if sum >> 8 == 1 { sum ^ modulus } else { sum }
    };
    (0..8).rev().fold(0, step) as u8
}

#[test]
fn relays_may_mix_modulo_any_irreducible_polynomial() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(4);
    let (mut message, mut irreducible) = (vec![0; 300], 0);
    random.fill_bytes(&mut message);
    for modulus in 0x100..0x200 {
        let code = match PacketCode::gf256_with_modulus(6, 4, message.len(), modulus) {
            Ok(code) => code,
            Err(refusal) => {
                let refusal = refusal.to_string();
                assert!(
                    refusal.contains(&format!("{modulus:#X}")) && refusal.contains("reducible")
                );
                continue;
            }
        };
        irreducible += 1;
        let mut packets = code.encode(&message).unwrap();
        random.fill_bytes(&mut packets[0]);
        for index in 1..packets.len() {
            let (factor, earlier) = (random.next_u32() as u8, packets[index - 1].clone());
            for (byte, other) in packets[index].iter_mut().zip(earlier) {
                *byte ^= product_modulo(modulus, factor, other);
            }
        }
        assert_eq!(code.decode(&packets).as_ref(), Ok(&message), "{modulus:#X}");
    }
    assert_eq!(irreducible, 30);
    for modulus in [0, 0x1B, 0x211, u32::MAX] {
        let refusal = PacketCode::gf256_with_modulus(6, 4, 1, modulus).unwrap_err();
        assert!(refusal.to_string().contains("degree 8"));
    }
}

/// The packets as the rows of a matrix over K.
fn symbols(base: &Field, n: usize, packets: &[Vec<u8>]) -> Matrix {
    let header = (n * base.degree()).div_ceil(8);
    let unpack = |bytes: &[u8]| -> Vec<_> {
        let shifts = |&byte: &u8| (0..8).step_by(base.degree()).map(move |shift| byte >> shift);
        let mask = u8::MAX >> (8 - base.degree());
        bytes.iter().flat_map(shifts).map(|bits| base.from_digits(bits & mask).unwrap()).collect()
    };
    let row =
        |packet: &Vec<u8>| [&unpack(&packet[..header])[..n], &unpack(&packet[header..])].concat();
    Matrix::new(base, &packets.iter().map(row).collect::<Vec<_>>()).unwrap()
}

#[test]
fn packets_get_the_verdict_of_the_lifted_code_wherever_the_damage_lies() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(2);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let (binary, bytes) = (Field::prime(2u32).unwrap(), Field::finite(2u32, 8).unwrap());
    let mut verdicts = [0; 2];
    for (base, n, k, blocks) in [
        (&binary, 7, 2, 300),
        (&binary, 20, 11, 9),
        (&bytes, 6, 2, 270),
        (&bytes, 18, 12, 3),
        (&bytes, 1, 1, 20),
    ] {
        let is_binary = base.degree() == 1;
        let degree = if is_binary { usize::next_multiple_of(n, 8) } else { n };
        let lifted =
            LiftedCode::new(&Code::new(&base.extension_of_degree(degree).unwrap(), n, k).unwrap());
        let length = blocks * k * degree * base.degree() / 8;
        let code =
            if is_binary { PacketCode::binary } else { PacketCode::gf256 }(n, k, length).unwrap();
        for _ in 0..12 {
            let message: Vec<u8> = (0..length).map(|_| below(256) as u8).collect();
            let mut packets = code.encode(&message).unwrap().split_off(below(n.min(3)));
            // A stray byte shows in one block only, and is harmless in a copy of a packet.
            for _ in 0..below(n - k + 2) {
                let index = below(packets.len());
                if below(2) == 0 {
                    packets.push(packets[index].clone());
                }
                packets[index][below(code.packet_length())] ^= 1 << below(8);
            }
            let expected = lifted.decode(&symbols(base, n, &packets));
            let expected = expected
                .map(|message| message.iter().flat_map(|x| x.to_bytes().unwrap()).collect());
            verdicts[usize::from(expected.is_ok())] += 1;
            assert_eq!(code.decode(&packets), expected);
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}

/// The generator matrix of this code is too large to keep for so short a message.
#[test]
fn a_long_binary_code_takes_its_blocks_one_by_one() {
    let (n, k) = (1024, 130);
    let message: Vec<u8> = (0..k * n / 8 + 1).map(|index| (index % 251) as u8).collect();
    let code = PacketCode::binary(n, k, message.len()).unwrap();
    let mut packets = code.encode(&message).unwrap();
    *packets[7].last_mut().unwrap() ^= 1;
    assert!(code.decode(&packets[1..]).unwrap() == message);
}

/// Few blocks are multiplied as elements, and many by byte maps.
#[test]
fn binary_blocks_are_encoded_alike_by_both_routes() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(4);
    for n in [24, 72] {
        let (block, mut message) = (4 * n / 8, vec![0; 700 * 4 * n / 8]);
        random.fill_bytes(&mut message);
        let [many, few] = [700, 20].map(|blocks| PacketCode::binary(n, 4, blocks * block).unwrap());
        let (mut all, mut some) =
            (many.encode(&message).unwrap(), few.encode(&message[..20 * block]).unwrap());
        assert!(all.iter().zip(&some).all(|(all, some)| all.starts_with(some)));
        random.fill_bytes(&mut all[5]);
        random.fill_bytes(&mut some[5]);
        assert!(
            many.decode(&all).unwrap() == message
                && few.decode(&some).unwrap() == message[..20 * block]
        );
    }
}
