//! Trials, against published rates and formulas.

use crate::zoo::field;
use theta_codes::{
    AnyCode, Code, ExtendedCode, Field, InterleavedCode, Interleaving, Random, Simulation,
    TrialCounts,
};

fn extended(prime: u32, [m, n, support_rank, k]: [usize; 4]) -> ExtendedCode {
    let field = Field::finite(prime, m).unwrap();
    ExtendedCode::new(&field, &Random::new(1).error(&field, n, support_rank).unwrap(), k).unwrap()
}

/// Within three standard errors, of these trials and of those that gave the rate.
fn assert_near(counts: TrialCounts, rate: f64, its_trials: f64) {
    let variance = rate * (1.0 - rate) * (1.0 / counts.trials() as f64 + 1.0 / its_trials);
    assert!(
        (counts.failure_rate() - rate).abs() <= 3.0 * variance.sqrt(),
        "{counts:?}, not {rate}"
    );
}

/// From `SimulatedDFR-Table2.sage` in RQCPKE/EGCodesRQC, with 100,000 trials each.
#[test]
fn the_published_rates_of_extended_codes_are_reproduced() {
    let table = [
        (2, [5, 7, 5, 2], 2, 0.0579, 0.05812),
        (5, [5, 7, 5, 2], 2, 0.0016, 0.00160),
        (2, [31, 41, 31, 9], 16, 0.0154, 0.01553),
        (2, [29, 26, 16, 5], 10, 0.1326, 0.13335),
        (2, [21, 34, 21, 8], 13, 0.7125, 0.71118),
    ];
    for (prime, sizes, rank, published, formula) in table {
        let simulation = Simulation::new(extended(prime, sizes), rank).seed(1);
        let exact = simulation.exact_failure_rate().unwrap().log2().exp2();
        assert!((exact - formula).abs() < 1e-5, "{exact}");
        let counts = simulation.run(0..30_000).unwrap();
        assert_near(counts, published, 1e5);
        assert_near(counts, exact, f64::INFINITY);
    }
}

/// Of the 65,536 errors on a plane, 61,200 are corrected and 766 have a lower rank.
#[test]
fn joint_errors_are_uniform() {
    let single = Code::new(&field("GF(2^4)", ""), 4, 1).unwrap();
    for kind in [Interleaving::Vertical, Interleaving::Horizontal] {
        let simulation = Simulation::new(InterleavedCode::new(&single, 2, kind).unwrap(), 2);
        assert_eq!(simulation.exact_failure_rate(), None);
        assert_near(simulation.run(0..50_000).unwrap(), 1.0 - 61_200.0 / 64_770.0, f64::INFINITY);
    }
}

#[test]
fn counts_depend_on_the_seed_alone_and_add() {
    let simulation = Simulation::new(extended(2, [5, 7, 5, 2]), 2).seed(7);
    let whole = simulation.run(0..3000).unwrap();
    for threads in [1, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let part = |trials| pool.install(|| simulation.run(trials).unwrap());
        assert_eq!(part(0..1) + part(1..1234) + part(1234..3000), whole);
    }
    assert_ne!(simulation.seed(8).run(0..3000).unwrap(), whole);
}

#[test]
fn a_seed_keeps_its_trials() {
    let interleaved = |name, count, kind| {
        let field = field(name, "");
        InterleavedCode::new(&Code::new(&field, field.degree(), 1).unwrap(), count, kind).unwrap()
    };
    let pinned = [
        (Simulation::new(extended(2, [5, 7, 5, 2]), 2), 188),
        (Simulation::new(interleaved("GF(2^5)", 3, Interleaving::Vertical), 3), 92),
        (Simulation::new(interleaved("GF(3^6)", 2, Interleaving::Horizontal), 2).erasures(1, 1), 5),
    ];
    for (simulation, undecodable) in pinned {
        assert_eq!(simulation.seed(7).run(0..3000).unwrap().undecodable, undecodable);
    }
}

#[test]
fn a_rate_that_is_certain_is_what_the_trials_give() {
    let mut certain = 0;
    for field in [
        field("GF(2^6)", ""),
        field("GF(4^5)/GF(4)", ""),
        field("GF(3^5)", ""),
        field("Q(zeta7)", ""),
        field("GF(5)(x)[a]/(a^5 - a - x)", "a + 1"),
    ] {
        let single = Code::new(&field, 5, 1).unwrap();
        let codes: [AnyCode; 4] = [
            ExtendedCode::new(&field, &Random::new(2).error(&field, 7, 5).unwrap(), 1)
                .unwrap()
                .into(),
            InterleavedCode::new(&single, 3, Interleaving::Vertical).unwrap().into(),
            InterleavedCode::new(&single, 3, Interleaving::Horizontal).unwrap().into(),
            single.into(),
        ];
        for (code, rank) in codes.iter().flat_map(|code| (0..5).map(move |rank| (code, rank))) {
            let plain = Simulation::new(code.clone(), rank);
            for simulation in [
                plain.clone().erasures(1, 1),
                plain.clone().line_erasures(1, 1),
                plain.clone().erasures(0, 1),
                plain,
            ] {
                let counts = simulation.run(0..if field.is_finite() { 40 } else { 3 }).unwrap();
                let exact = simulation.exact_failure_rate().map(|rate| rate.log2().exp2());
                if let Some(rate @ (0.0 | 1.0)) = exact {
                    assert_eq!(counts.failure_rate(), rate, "{simulation:?}");
                    certain += 1;
                }
            }
        }
    }
    assert!(certain > 300);
}

#[test]
fn the_interval_is_wilsons() {
    let mut counts = TrialCounts::default();
    assert_eq!(counts.interval(), [0.0, 1.0]);
    (counts.decoded, counts.miscorrected, counts.undecodable) = (182, 1, 80);
    assert_eq!(counts.interval().map(|end| (end * 1e4).round()), [2553.0, 3662.0]);
}

#[test]
fn an_error_without_room_is_refused_before_any_trial() {
    let code = Code::new(&field("GF(2^6)", ""), 5, 1).unwrap();
    for (rank, rows, columns) in
        [(6, 0, 0), (4, 0, 2), (0, 7, 0), (usize::MAX, usize::MAX, usize::MAX)]
    {
        let simulation = Simulation::new(code.clone(), rank).erasures(rows, columns);
        assert!(simulation.run(0..0).unwrap_err().to_string().contains("no room"));
        assert_eq!(simulation.exact_failure_rate(), None);
    }
}

#[test]
fn a_stopped_run_counts_its_first_trials() {
    let simulation = Simulation::new(extended(2, [5, 7, 5, 2]), 2).seed(3);
    let mut polls = 0;
    let is_fifth_poll = || {
        polls += 1;
        polls == 5
    };
    let counts = simulation.run_until(100..u64::MAX, is_fifth_poll).unwrap();
    assert_eq!(counts, simulation.run(100..100 + counts.trials()).unwrap());
}
