//! The loops on bytes.

use crate::kernel::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

#[test]
fn byte_products_follow_their_definition_on_every_kernel() {
    let mut random = Pcg64::seed_from_u64(5);
    let mut bytes = |count: usize| (0..count).map(|_| random.next_u32() as u8).collect::<Vec<_>>();
    for (rows, inner, width) in [(1, 1, 1), (7, 3, 63), (4, 5, 256), (9, 2, 421)] {
        let (images, sources, before) =
            (bytes(8 * rows * inner), bytes(inner * width), bytes(rows * (width + 3)));
        let sources: Vec<&[u8]> = sources.chunks(width).collect();
        let mut expected = before.clone();
        for (index, images) in images.chunks(8).enumerate() {
            for (sum, byte) in
                expected[index / inner * (width + 3)..].iter_mut().zip(sources[index % inner])
            {
                *sum ^= (0..8).fold(0, |image, bit| image ^ ((byte >> bit & 1) * images[bit]));
            }
        }
        for cpu in Cpu::available() {
            let (mut maps, mut targets) = (ByteMaps::new(cpu), before.clone());
            images.as_chunks().0.iter().for_each(|&images| maps.push(images));
            let (stride, landing) = (width + 3, Landing::Add);
            maps.apply(ByteProduct {
                targets: &mut targets,
                rows,
                stride,
                width,
                sources: &sources,
                first_map: 0,
                landing,
            });
            assert_eq!(targets, expected, "{cpu:?}");
        }
    }
}

#[test]
fn bytes_are_transposed_and_nothing_else_is_written() {
    for (rows, columns, gap) in [(3, 50, 0), (3, 50, 1), (50, 3, 0), (32, 48, 0), (17, 33, 5)] {
        let source: Vec<u8> = (0..rows * columns).map(|index| (index % 251) as u8).collect();
        let mut target = vec![255; columns * (rows + gap) + 20];
        transpose_bytes((&source, columns), (&mut target, rows + gap), [rows, columns]);
        for (index, &byte) in target.iter().enumerate() {
            let (column, row) = (index / (rows + gap), index % (rows + gap));
            assert_eq!(
                byte,
                if row < rows && column < columns { source[row * columns + column] } else { 255 }
            );
        }
    }
}
