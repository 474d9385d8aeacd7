//! The counted operations against the bounds of Section 4.3. `docs/paper.md` explains the terms
//! that the paper's formulas lack.

use theta_codes::{Algorithm, Code, Field, OperationCounts, Random};

fn counts(n: u64, k: u64, algorithm: Algorithm) -> OperationCounts {
    let (field, mut random) = (Field::finite(2u32, 64).unwrap(), Random::new(n + k));
    let code = Code::with_support(&field, &random.support(&field, n as usize).unwrap(), k as usize)
        .unwrap();
    let codeword = code.encode(&random.message(&code)).unwrap();
    let word = random.add_error(&codeword, code.radius()).unwrap();
    code.decoder().algorithm(algorithm).count_operations(&word, None).unwrap()
}

const SHAPES: [(u64, u64); 7] = [(8, 4), (16, 2), (16, 8), (32, 16), (64, 4), (64, 32), (64, 60)];

#[test]
fn welch_berlekamp_is_within_the_papers_bounds() {
    for (n, k) in SHAPES {
        let (found, t) = (counts(n, k, Algorithm::WelchBerlekamp), (n - k) / 2);
        assert!(found.additions <= 2 * n * n - 2 * n + (k - 1) * t, "{n}, {k}: {found:?}");
        // Each of the paper's 2n divisions is here a product, by one of n inverses.
        assert!(
            found.divisions <= n && found.products <= 2 * n * n - k + (k - 1) * t + 2 * n,
            "{n}, {k}: {found:?}"
        );
        // The sum of the paper's tables, which its theorem misstates, and the shifts of the division.
        let thetas = (3 * k * k - k) / 2 + (n - k) * (n + 2 * k - 1);
        assert!(found.thetas <= thetas + n && found.products > n * n, "{n}, {k}: {found:?}");
    }
}

#[test]
fn lowered_degrees_save_what_the_paper_says() {
    for (n, k) in SHAPES {
        let [plain, lowered] = [Algorithm::WelchBerlekamp, Algorithm::LowDegree]
            .map(|algorithm| counts(n, k, algorithm));
        let saved = plain.products - lowered.products;
        // The rounds save 2k(n − k), and P·A with the sum that follows costs about a quarter of that.
        assert!((k * (n - k) - k..=3 * k * (n - k) / 2).contains(&saved), "{n}, {k}: {saved}");
    }
}

#[test]
fn the_division_free_variant_inverts_once_for_twice_the_products() {
    for (n, k) in SHAPES {
        let [plain, free] = [Algorithm::WelchBerlekamp, Algorithm::DivisionFree]
            .map(|algorithm| counts(n, k, algorithm));
        assert_eq!(free.divisions, 1);
        assert!((1.7..2.0).contains(&(free.products as f64 / plain.products as f64)), "{n}, {k}");
    }
}
