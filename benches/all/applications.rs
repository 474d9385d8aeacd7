//! Low-rank recovery and network coding.

use criterion::Criterion;
use theta_codes::{Field, Measurements, PacketCode, Random};

/// 250 × 250, of rank 10, with entries of about 32 bits. Each run builds its field and code anew.
pub fn low_rank(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("low rank");
    let matrix = Random::new(1)
        .with_size(30)
        .unwrap()
        .matrix(&Field::rationals(), 250, 250, 10)
        .unwrap()
        .to_rows();
    let matrix: Vec<Vec<_>> = matrix
        .iter()
        .map(|row| row.iter().map(|entry| entry.to_rational().unwrap()).collect())
        .collect();
    let values = Measurements::of(&matrix, 10).unwrap().values();
    let recover = || Measurements::from_values(250, 250, 10, &values).unwrap().recover().unwrap();
    assert_eq!(recover(), matrix);
    group.bench_function("measure", |b| b.iter(|| Measurements::of(&matrix, 10)));
    group.bench_function("recover", |b| b.iter(recover));
}

/// Twelve kilobytes in sixteen packets, of which two are lost and one is forged.
pub fn packets(criterion: &mut Criterion) {
    let message: Vec<u8> = (0..12_000u32).map(|index| ((index * index) >> 5) as u8).collect();
    for (name, code) in [
        ("GF(2)", PacketCode::binary(16, 12, message.len())),
        ("GF(256)", PacketCode::gf256(16, 12, message.len())),
    ] {
        let (mut group, code) =
            (criterion.benchmark_group(format!("packets/{name}")), code.unwrap());
        let mut arrived = code.encode(&message).unwrap().split_off(2);
        arrived[0].iter_mut().skip(16).for_each(|byte| *byte = byte.rotate_left(3));
        group.bench_function("encode", |b| b.iter(|| code.encode(&message)));
        group.bench_function("decode", |b| b.iter(|| code.decode(&arrived).unwrap()));
    }
}
