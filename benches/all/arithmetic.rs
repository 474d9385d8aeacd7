//! Field operations, θ-polynomials, and reading and printing.

use crate::field;
use criterion::{BenchmarkId, Criterion, Throughput};
use theta_codes::{Field, Random, ThetaPoly};

pub fn fields(criterion: &mut Criterion) {
    for name in ["Q(zeta17)", "GF(2^127)", "GF(3^16)", "kummer8", "artin-schreier5"] {
        let mut group = criterion.benchmark_group(format!("field/{name}"));
        let own = field(name);
        let on_flint = own.is_finite().then(|| ("flint", own.with_flint_arithmetic()));
        for (arithmetic, field) in std::iter::once(("default", own)).chain(on_flint) {
            let mut random = Random::new(1);
            let (x, y) = (random.element(&field), random.element(&field));
            group.bench_function(BenchmarkId::new("product", arithmetic), |b| b.iter(|| &x * &y));
            group.bench_function(BenchmarkId::new("inverse", arithmetic), |b| {
                b.iter(|| x.inverse())
            });
            group.bench_function(BenchmarkId::new("theta", arithmetic), |b| b.iter(|| x.theta()));
        }
    }
}

pub fn polynomials(criterion: &mut Criterion) {
    for name in ["Q(zeta17)", "GF(2^127)"] {
        let (mut group, field) =
            (criterion.benchmark_group(format!("polynomial/{name}")), field(name));
        let mut random = Random::new(1);
        let [points, values] = [(); 2].map(|()| random.support(&field, 8).unwrap());
        let [f, g] =
            [&points, &values].map(|coefficients| ThetaPoly::new(&field, coefficients).unwrap());
        let product = &f * &g;
        group.bench_function("product", |b| b.iter(|| &f * &g));
        group.bench_function("evaluation", |b| b.iter(|| f.evaluate(&values[0])));
        group.bench_function("left division", |b| b.iter(|| product.left_div_rem(&f)));
        group.bench_function("annihilator", |b| b.iter(|| ThetaPoly::annihilator(&field, &points)));
        group.bench_function("interpolation", |b| {
            b.iter(|| ThetaPoly::interpolate(&field, &points, &values))
        });
    }
}

/// A word of 200 kB, and words ten times as large by their degree and by their integers.
pub fn text(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("text");
    for (name, conductor, n, size) in
        [("base", 257, 256, 7), ("longer", 811, 810, 7), ("larger", 17, 4, 100_000)]
    {
        let field = Field::cyclotomic(conductor).unwrap();
        let mut random = Random::new(1).with_size(size.min(50_000)).unwrap();
        let mut draw = || {
            if size > 50_000 {
                random.element(&field).pow(2).unwrap()
            } else {
                random.element(&field)
            }
        };
        let word: Vec<_> = (0..n).map(|_| draw()).collect();
        let print = || word.iter().map(ToString::to_string).collect::<Vec<_>>();
        let texts = print();
        group.throughput(Throughput::Bytes(texts.iter().map(|text| text.len() as u64).sum()));
        group.bench_function(BenchmarkId::new("read", name), |b| b.iter(|| field.word(&texts)));
        group.bench_function(BenchmarkId::new("print", name), |b| b.iter(print));
    }
}
