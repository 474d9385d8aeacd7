//! Seeded garbage for the parsers: none may panic, and what they accept must print and read back.
//!
//! `THETA_CODES_FUZZ=1000000 make test` runs that many inputs of each kind.

use crate::zoo::field;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use theta_codes::{Field, Reader, ThetaPoly};

const PIECES: &[&str] = &[
    "a",
    "a",
    "a",
    "j",
    "x",
    "X",
    "t",
    "τ",
    "&",
    "α",
    "zeta7",
    "zeta_",
    "$.1",
    "$",
    "K.1",
    "0",
    "1",
    "2",
    "7",
    "10",
    "0.5",
    ".",
    "1e3",
    "e",
    "99999999999999999999",
    "+",
    "+",
    "-",
    "-",
    "−",
    "*",
    "*",
    "**",
    "/",
    "/",
    "^",
    "^",
    "²",
    "⁻",
    "₇",
    "(",
    "(",
    ")",
    ")",
    "{",
    "}",
    "[",
    "]",
    ",",
    " ",
    "\n",
    "\\",
    "\\frac",
    "Mod(",
    "Fraction(",
    "Z(",
    "E(",
    "0x",
    "0b1",
    ";",
    "~",
    "'",
    "//",
    "/GF(4)",
    "?",
    "\"",
    "Q",
    "GF(",
    "F_",
    "Q(zeta",
    "]/(",
    "\u{feff}",
    "\0",
];

struct Fuzzer(Pcg64);

impl Fuzzer {
    /// `check` tells whether its input was accepted. A parser that refused every input would pass
    /// all other assertions, so at least `least_percent` of them must be.
    fn rounds(seed: u64, least_percent: usize, mut check: impl FnMut(&mut Fuzzer) -> bool) {
        let rounds =
            std::env::var("THETA_CODES_FUZZ").map_or(4000, |rounds| rounds.parse().unwrap());
        let mut fuzzer = Fuzzer(Pcg64::seed_from_u64(seed));
        let accepted = (0..rounds).filter(|_| check(&mut fuzzer)).count();
        assert!(100 * accepted >= least_percent * rounds, "{accepted} of {rounds} were accepted");
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    fn text(&mut self) -> String {
        (0..=self.below(9)).map(|_| *self.pick(PIECES)).collect()
    }

    /// A valid text with a few parts cut out, repeated or replaced.
    fn mutate(&mut self, text: &str) -> String {
        let mut letters: Vec<char> = text.chars().collect();
        for _ in 0..=self.below(2) {
            let start = self.below(letters.len() + 1);
            let end = letters.len().min(start + self.below(4));
            let replacement: Vec<char> = match self.below(4) {
                0 => Vec::new(),
                1 => letters[start..end].repeat(2),
                _ => self.pick(PIECES).chars().collect(),
            };
            letters.splice(start..end, replacement);
        }
        letters.into_iter().collect()
    }
}

const NAMES: [&str; 12] = [
    "GF(4^3)/GF(4)",
    "K.<b> = NumberField(x^2 - 5)",
    "Finite Field in z of size 3^2",
    "GF(8, 'b', modulus=x^3 + x + 1)",
    "Q",
    "Q(zeta7)",
    "GF(2^8)",
    "GF(3^1)",
    "Q[a]/(2a^2 - 5)",
    "Q[j]/(j^2 + j + 1)[a]/(a^3 - 2)",
    "GF(2)[j]/(j^2 + j + 1)[a]/(a^3 - j)",
    "GF(3)(x)[a]/(a^3 - a - x)",
];

#[test]
fn expressions() {
    let fields = NAMES.map(|name| field(name, ""));
    Fuzzer::rounds(1, 5, |fuzzer| {
        let field = fuzzer.pick(&fields);
        let text = if fuzzer.below(2) == 0 {
            fuzzer.text()
        } else {
            fuzzer.mutate("(2a^2 - 1/7)*a^-1 + 3.5(a + 1)^2")
        };
        if let Ok(poly) = Reader::new().theta_poly(field, &text) {
            // Written out, a large power can cost more than the limits allow.
            match ThetaPoly::parse(field, &poly.to_string()) {
                Ok(read_back) => assert!(read_back == poly, "{text}"),
                Err(refusal) => assert!(
                    poly.size() > 1000.0 && refusal.to_string().contains("past the limit"),
                    "{text}: {refusal}"
                ),
            }
        }
        let Ok(element) = Reader::new().element(field, &text) else { return false };
        assert_eq!(field.element(&element.to_string()), Ok(element), "{text}");
        true
    });
}

#[test]
fn field_names() {
    Fuzzer::rounds(2, 15, |fuzzer| {
        let name = *fuzzer.pick(&NAMES);
        let text = fuzzer.mutate(name);
        // Fields of a high degree are valid, but slow to build.
        let is_exponent = |letter: &char| letter.is_numeric() || "^*e".contains(*letter);
        if text.chars().collect::<Vec<_>>().windows(4).any(|run| run.iter().all(is_exponent)) {
            return false;
        }
        let Ok(field) = text.parse::<Field>() else { return false };
        assert_eq!(format!("{field:#}").parse(), Ok(field), "{text}");
        true
    });
}

#[test]
fn printed_words_and_matrices() {
    let samples = [
        "(a + 1 -a 3)",
        "[1, a; 0x2, Z(4)]~",
        "[1 a]\n[0 1]",
        "array([[1, 2], [3, 4]])",
        "GF([[5, 11],\n [2, 7]], order=2^4)",
        "z = Z(16)\n z^3 .\n 1 z^7",
        "2-element Vector{QQFieldElem}:\n 1//3\n a",
        "$\\begin{pmatrix} 1 & a \\\\ a^{2} & \\frac13 \\end{pmatrix}^T$",
        "\\left(1,\\,a\\right)",
    ];
    let field = field("GF(2^4)", "");
    Fuzzer::rounds(4, 15, |fuzzer| {
        let sample = *fuzzer.pick(&samples);
        let text = fuzzer.mutate(sample);
        if let Ok(word) = Reader::new().word(&field, &text) {
            assert_eq!(Reader::new().word(&field, &format!("{word:?}")), Ok(word), "{text}");
        }
        Reader::new().matrix(&field, &text).is_ok()
    });
}

#[cfg(feature = "files")]
#[test]
fn problem_files() {
    let samples = [
        include_str!("../../examples/paper/line-erasures.toml"),
        include_str!("../../examples/paper/network-erasures.toml"),
        r#"{"base":"GF(4)","modulus":"a^3 + w","k":1,"support":[1,"a",[0,0,"w"]],"basis":["a",1,"a^2"],"received":[0,"w*a",1],"row_erasures":[[1],[0],["w"]]}"#,
        r#"{"field":"GF(2^6)","base":"GF(4)","integers":"digits","k":1,"received":"(9 ? a^2)","row_erasures":"[1; z2; a^21]"}"#,
        r#"{"base":"Q","modulus":[-5,0,1],"theta":"-a","n":2,"k":1,"received":[[1,2],0.5],"column_erasures":[[1,1]]}"#,
    ];
    let mut decoded_words = 0;
    Fuzzer::rounds(3, 15, |fuzzer| {
        let sample = *fuzzer.pick(&samples);
        let text = fuzzer.mutate(sample);
        let Ok(problem) = theta_codes::Problem::parse(&text) else { return false };
        if let (Ok(code), Ok(word), Ok(Some(erasures))) =
            (problem.code(), problem.received(), problem.erasures())
            && let Ok(decoded) = code.decode_with_erasures(word, &erasures)
        {
            assert_eq!(
                problem.field().add_words(&decoded.codeword(), &decoded.error()).unwrap(),
                word,
                "{text}"
            );
            decoded_words += 1;
        }
        true
    });
    assert!(decoded_words > 0);
}
