//! The public calls on each kind of field, as multiples of one decoding in that field.
//!
//! `cargo bench --bench calls -- NAME` runs the fields whose names hold NAME. The code has n = m and
//! k = m/2. Polynomials have the degree m/2, and matrices m/2 rows and columns. A call that is
//! dearer than 50 decodings also gets the time to print its answer, since it cannot be much quicker.
//! Its share is its time over that of 50 decodings and two printings.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};
use theta_codes::{Basis, Code, Element, Field, Matrix, Random, ThetaPoly};

const FIELDS: [&str; 10] = [
    "GF(2^64)",
    "GF(2^127)",
    "GF(251^32)",
    "GF(256^32)/GF(256)",
    "Q(zeta17)",
    "Q(zeta37)",
    "Q(zeta67)",
    "Q[j]/(j^4 + 1)[a]/(a^8 - 3)",
    "GF(17)(x)[a]/(a^16 - x)",
    "GF(13)(x)[a]/(a^13 - a - x)",
];
const TURN: Duration = Duration::from_millis(15);
const CHEAP_DECODINGS: f64 = 50.0;

/// The least time of a call in one turn.
fn seconds<T>(mut call: impl FnMut() -> T) -> f64 {
    let (first, mut least) = (Instant::now(), f64::INFINITY);
    while first.elapsed() < TURN {
        let start = Instant::now();
        drop(black_box(call()));
        least = least.min(start.elapsed().as_secs_f64());
    }
    least
}

struct Bench {
    field: Field,
    code: Code,
    received: Vec<Element>,
    half: usize,
}

impl Bench {
    /// A decoding is timed anew beside each call, so that a change in the load affects both.
    fn time<T: Debug>(&self, name: &str, mut call: impl FnMut() -> T) {
        let answer = call();
        let (own, decoding) = (seconds(&mut call), seconds(|| self.code.decode(&self.received)));
        print!("  {name:<34} {:>9.1?} {:>9.2}", Duration::from_secs_f64(own), own / decoding);
        if own > CHEAP_DECODINGS * decoding {
            let printing = seconds(|| format!("{answer:?}"));
            let share = own / (CHEAP_DECODINGS * decoding + 2.0 * printing);
            print!(" {:>9.1} {share:>7.2}", printing / decoding);
        }
        println!();
    }

    fn elements(&self, random: &mut Random) {
        let (field, word) = (&self.field, &self.received);
        let [x, y] = [(); 2].map(|()| random.element(field));
        let (text, basis) = (x.to_string(), Basis::powers(field));
        self.time("element: parse", || field.element(&text));
        self.time("element: product", || &x * &y);
        self.time("element: inverse", || x.inverse());
        self.time("element: theta", || x.theta_power(-1));
        self.time("element: trace", || x.trace());
        self.time("element: norm", || x.norm());
        self.time("word: rank_weight", || field.rank_weight(word));
        self.time("word: weights", || field.weights(&word[..self.half]));
        self.time("word: matrix and back", || basis.word(&basis.matrix(word).unwrap()));
        self.time("basis: normal", || Basis::normal(field, None));
        self.time("basis: dual", || basis.dual());
        self.time("field: fixed_field", || field.fixed_field());
    }

    fn polynomials(&self, random: &mut Random) {
        let (field, half) = (&self.field, self.half);
        let mut elements = |count| Vec::from_iter((0..count).map(|_| random.element(field)));
        let [f, g, u, v, w] = [half, half, half / 2, half / 2, half / 2]
            .map(|degree| ThetaPoly::new(field, &elements(degree + 1)).unwrap());
        let (values, points) = (elements(half), random.support(field, half).unwrap());
        let (product, [left, right]) = (&f * &g + &u, [&u * &w, &v * &w]);
        let annihilator = ThetaPoly::annihilator(field, &points).unwrap();
        self.time("poly: annihilator", || ThetaPoly::annihilator(field, &points));
        self.time("poly: interpolate", || ThetaPoly::interpolate(field, &points, &values));
        self.time("poly: evaluate", || f.evaluate(&points[0]));
        self.time("poly: product", || &f * &g);
        self.time("poly: right_div_rem, degree m", || product.right_div_rem(&f));
        self.time("poly: left_div_rem, degree m", || product.left_div_rem(&g));
        self.time("poly: right_gcd", || f.right_gcd(&g));
        self.time("poly: left_gcd", || f.left_gcd(&g));
        self.time("poly: right_gcd of degree m/4", || left.right_gcd(&right));
        self.time("poly: right_xgcd", || f.right_xgcd(&g));
        self.time("poly: left_xgcd", || f.left_xgcd(&g));
        self.time("poly: left_lcm", || f.left_lcm(&g));
        self.time("poly: right_lcm", || f.right_lcm(&g));
        self.time("poly: adjoint", || f.adjoint());
        self.time("poly: root_space", || f.root_space());
        self.time("poly: root_space of an annihilator", || annihilator.root_space());
    }

    fn codes(&self, random: &mut Random) {
        let (field, code, m) = (&self.field, &self.code, self.field.degree());
        let (message, support) = (random.message(code), random.support(field, m).unwrap());
        let (codeword, syndrome) =
            (code.encode(&message).unwrap(), code.syndrome(&self.received).unwrap());
        let (erased, erasures) = random.add_erasures(&codeword, code.radius() - 1, 1, 1).unwrap();
        let on_support = || Code::with_support(field, &support, self.half).unwrap();
        self.time("code: new, and a first word", || {
            Code::new(field, m, self.half)?.decode(&self.received).map(drop)
        });
        self.time("code: encode", || code.encode(&message));
        self.time("code: encode_systematic", || code.encode_systematic(&message));
        self.time("code: decode_with_erasures", || {
            code.decode_with_erasures(&erased, &erasures).map(drop)
        });
        self.time("code: contains", || code.contains(&codeword));
        self.time("code: syndrome", || code.syndrome(&codeword));
        self.time("code: word_with_syndrome", || code.word_with_syndrome(&syndrome));
        self.time("code: decode_syndrome", || code.decode_syndrome(&syndrome));
        let high_rate = Code::new(field, m, m - 4).unwrap();
        let short = high_rate.syndrome(&random.error(field, m, 2).unwrap()).unwrap();
        self.time("code: decode_syndrome, k = m - 4", || high_rate.decode_syndrome(&short));
        self.time("code: generator_matrix", || code.generator_matrix());
        self.time("code: parity_check_matrix", || code.parity_check_matrix());
        self.time("code: dual, on a random support", || on_support().dual().unwrap().support());
        let scrambled = random.matrix(field, self.half, self.half, self.half).unwrap()
            * code.generator_matrix().unwrap();
        self.time("code: from_generator_matrix", || Code::from_generator_matrix(&scrambled));
        self.time("random: error", || random.error(field, m, code.radius()));
    }

    fn matrices(&self, random: &mut Random) {
        let (field, half) = (&self.field, self.half);
        let [a, b] = [(); 2].map(|()| random.matrix_of_any_rank(field, half, half).unwrap());
        let wide = Matrix::hstack(&[&a, &b.submatrix(0..half, 0..1).unwrap()]).unwrap();
        let [e, f] = [(); 2].map(|()| random.support(field, half + 1).unwrap());
        let [first, second] = [&e, &f].map(|elements| field.span(elements).unwrap());
        self.time("matrix: product", || &a * &b);
        self.time("matrix: theta", || a.theta());
        self.time("matrix: rank", || a.rank());
        self.time("matrix: determinant", || a.determinant());
        self.time("matrix: right_kernel", || wide.right_kernel());
        self.time("span: of m/2 elements", || field.span(&e));
        self.time("span: intersection", || &first & &second);
        self.time("span: product", || &first * &second);
        self.time("span: dual", || first.dual());
    }
}

fn main() {
    let filter =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for name in FIELDS.into_iter().filter(|name| name.contains(&filter)) {
        let make = || name.parse::<Field>().unwrap().with_generating_theta().unwrap();
        let (field, mut random) = (make(), Random::new(1));
        let (m, half) = (field.degree(), field.degree() / 2);
        let code = Code::new(&field, m, half).unwrap();
        let codeword = code.encode(&random.message(&code)).unwrap();
        let received = random.add_error(&codeword, code.radius()).unwrap();
        let bench = Bench { field, code, received, half };
        println!("{name:<36} {:>9} {:>9} {:>9} {:>7}", "time", "decodings", "to print", "share");
        bench.time("field: from its name", make);
        bench.elements(&mut random);
        bench.polynomials(&mut random);
        bench.codes(&mut random);
        bench.matrices(&mut random);
    }
}
