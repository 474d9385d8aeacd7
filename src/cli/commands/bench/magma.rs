//! The timings of Augot, Loidreau and Robert (arXiv:1703.09125, Section 6.2).

pub const CAVEAT: &str = "Magma's figures are the paper's: Magma V2.20-9 on a 3.47 GHz Xeon X5690, \
    divided by its 50 decodings. Ours are from this machine, so a ratio mixes hardware and software. \
    The paper's algorithm in L is division-free, so only that column compares like with like.";

/// The decodings that each figure of the paper is for.
pub const WORDS: usize = 50;

/// One length, with the seconds for k = 2, 4, …, n.
pub struct Row {
    pub n: usize,
    pub conductor: u64,
    pub prime: u32,
    pub in_field: &'static [f64],
    pub modulo_prime: &'static [f64],
}

#[rustfmt::skip]
pub const ROWS: [Row; 7] = [
    Row { n: 4, conductor: 5, prime: 2,
        in_field: &[0.07, 0.08],
        modulo_prime: &[0.10, 0.09] },
    Row { n: 6, conductor: 7, prime: 3,
        in_field: &[0.23, 0.24, 0.21],
        modulo_prime: &[0.33, 0.31, 0.25] },
    Row { n: 8, conductor: 11, prime: 2,
        in_field: &[0.84, 0.85, 0.87, 0.85],
        modulo_prime: &[0.83, 0.83, 0.76, 0.62] },
    Row { n: 10, conductor: 11, prime: 2,
        in_field: &[1.78, 1.91, 2.11, 2.32, 2.51],
        modulo_prime: &[1.33, 1.37, 1.32, 1.19, 1.00] },
    Row { n: 12, conductor: 13, prime: 2,
        in_field: &[10.59, 11.00, 12.52, 15.15, 17.72, 20.32],
        modulo_prime: &[2.33, 2.46, 2.46, 2.31, 2.06, 1.78] },
    Row { n: 14, conductor: 17, prime: 3,
        in_field: &[215.21, 196.06, 202.07, 242.59, 292.91, 345.89, 398.77],
        modulo_prime: &[5.13, 5.41, 5.42, 5.20, 4.78, 4.25, 3.72] },
    Row { n: 16, conductor: 17, prime: 3,
        in_field: &[1522.54, 1320.98, 1405.90, 1722.54, 2061.72, 2503.12, 2887.52, 3223.13],
        modulo_prime: &[6.69, 7.20, 7.31, 7.17, 6.74, 6.20, 5.53, 4.96] },
];
