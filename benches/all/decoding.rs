//! Whole decodings, each with its check.

use crate::{code, received};
use criterion::{BenchmarkId, Criterion};
use theta_codes::{Algorithm, Basis, Code, Element, Erasures, Kernel, Method, Problem, Random};

const WORKLOADS: [&str; 10] = [
    "zeta17-n16",
    "zeta67-n64",
    "zeta257-n256",
    "zeta17-n16-1000bit",
    "kummer8-n8",
    "gf2-127-n113",
    "gf2-151-n149",
    "gf2-181-n179",
    "gf3-16-n16",
    "gf251-32-n32",
];

/// Each file on every kernel, and the short ones over number fields in L itself too.
pub fn workloads(criterion: &mut Criterion) {
    for name in WORKLOADS {
        let mut group = criterion.benchmark_group(format!("workload/{name}"));
        let path = format!("{}/benches/workloads/{name}.json", env!("CARGO_MANIFEST_DIR"));
        let problem = Problem::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
        let (code, word) = (problem.code().unwrap(), problem.received().unwrap());
        for kernel in Kernel::available() {
            let field = code.field().with_kernel(kernel).unwrap();
            let code = Code::with_support(&field, &code.support(), code.dimension()).unwrap();
            let word = field.word(word.iter().map(Element::to_string)).unwrap();
            group.bench_function(kernel.to_string(), |b| b.iter(|| code.decode(&word).unwrap()));
        }
        if ["zeta17-n16", "kummer8-n8"].contains(&name) {
            let decoder = code.decoder().method(Method::Direct);
            group.bench_function("direct", |b| b.iter(|| decoder.decode(word).unwrap()));
        }
    }
}

pub fn algorithms(criterion: &mut Criterion) {
    use Algorithm::*;
    let over_cyclotomic =
        [Method::Split, Method::Inert, Method::Direct].map(|method| ("Q(zeta11)", method));
    for (name, method) in over_cyclotomic
        .into_iter()
        .chain([("GF(2^64)", Method::Direct), ("GF(3^16)", Method::Direct)])
    {
        let (mut group, code) =
            (criterion.benchmark_group(format!("algorithm/{name}/{method:?}")), code(name));
        let word = received(&code, code.radius(), &mut Random::new(1));
        for algorithm in
            [Auto, Gauss, WelchBerlekamp, DivisionFree, LowDegree, DivisionFreeLowDegree]
        {
            let decoder = code.decoder().method(method).algorithm(algorithm);
            group.bench_function(format!("{algorithm:?}"), |b| {
                b.iter(|| decoder.decode(&word).unwrap())
            });
        }
    }
}

/// Half of the redundancy goes to erasures, which are worked out anew for each word.
pub fn erasures(criterion: &mut Criterion) {
    for name in ["kummer8", "Q(zeta17)", "Q(zeta67)", "GF(2^127)", "GF(3^16)"] {
        let (mut group, code) = (criterion.benchmark_group(format!("erasures/{name}")), code(name));
        let (mut random, basis, n) = (Random::new(1), Basis::powers(code.field()), code.length());
        let (each, rank) = (code.radius() / 2, code.radius() - code.radius() / 2);
        let word = received(&code, code.radius(), &mut random);
        group.bench_function("errors only", |b| b.iter(|| code.decode(&word).unwrap()));

        let codeword = received(&code, 0, &mut random);
        let (word, known) = random.add_erasures(&codeword, rank, each, each).unwrap();
        let (rows, columns) = (known.row_matrix(), known.column_matrix());
        let network = || Erasures::network(&basis, Some(&rows), Some(&columns)).unwrap();
        group.bench_function("network", |b| {
            b.iter(|| code.decode_with_erasures(&word, &network()).unwrap())
        });

        let cells = (0..n).flat_map(|row| (0..n).map(move |column| (row, column)));
        let holes: Vec<_> = cells.filter(|&(row, column)| row < each || column < each).collect();
        let mut entries = basis.matrix(&received(&code, rank, &mut random)).unwrap().to_rows();
        holes.iter().for_each(|&(row, column)| entries[row][column] = code.field().base().zero());
        let word =
            basis.word(&theta_codes::Matrix::new(code.field().base(), &entries).unwrap()).unwrap();
        let lines = || Erasures::lines(&basis, n, &holes).unwrap();
        group.bench_function("lines", |b| {
            b.iter(|| code.decode_with_erasures(&word, &lines()).unwrap())
        });
    }
}

/// The cost by the rank of the error, and that of the two proofs of failure.
pub fn ranks(criterion: &mut Criterion) {
    for name in ["Q(zeta17)", "Q(zeta257)"] {
        let (mut group, code) = (criterion.benchmark_group(format!("rank/{name}")), code(name));
        let (mut random, radius) = (Random::new(1), code.radius());
        let wider = Code::new(code.field(), code.length(), code.dimension() + 1).unwrap();
        let cases = [
            ("none", &code, 0),
            ("quarter", &code, radius / 4),
            ("full", &code, radius),
            ("past", &code, radius + 1),
            ("wider code", &wider, 0),
        ];
        for (case, source, rank) in cases {
            let word = received(source, rank, &mut random);
            group.bench_function(case, |b| b.iter(|| code.decode(&word)));
        }
    }
}

pub fn scaling(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scaling");
    let lengths = [
        "Q(zeta17)",
        "Q(zeta37)",
        "Q(zeta67)",
        "Q(zeta131)",
        "Q(zeta257)",
        "GF(2^64)",
        "GF(2^256)",
        "GF(2^1024)",
    ]
    .map(|name| (name, 1));
    for (name, size) in
        lengths.into_iter().chain([100, 1000, 10_000].map(|size| ("Q(zeta17)", size)))
    {
        let code = code(name);
        let word = received(&code, code.radius(), &mut Random::new(1).with_size(size).unwrap());
        group.bench_function(BenchmarkId::new(name, format!("{size} bits")), |b| {
            b.iter(|| code.decode(&word).unwrap())
        });
    }
}
