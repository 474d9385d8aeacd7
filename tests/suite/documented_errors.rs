//! Calls fail with the variant that their `# Errors` names.

use theta_codes::{
    Basis, BigRational, Code, Erasures, Error, ExtendedCode, Field, LiftedCode, Matrix,
    Measurements, Method, PacketCode, Random, Reader, Reduction, Result, Simulation, ThetaPoly,
};

macro_rules! assert_fails {
    ($($variant:ident: $call:expr;)*) => {$(
        let error = $call.err();
        assert!(matches!(error, Some(Error::$variant { .. })), "{}: {error:?}", stringify!($call));
    )*};
}

#[test]
fn fields_and_elements() -> Result<()> {
    let (rationals, seven) = (Field::rationals(), Field::prime(7u32)?);
    let (field, functions) = (Field::finite(2u32, 4)?, Field::rational_functions(3u32, "x")?);
    let tower = field.extension_of_degree(2)?;
    assert_fails! {
        Invalid: Field::prime(6u32);
        Invalid: Field::finite(2u32, 0);
        Limit: Field::finite(2u32, 2049);
        Limit: Field::cyclotomic(2053);
        Invalid: tower.extension_of_degree(2);
        ReducibleModulus: Field::kummer(3, &seven.one(), &seven.integer(2));
        BadTheta: Field::kummer(3, &seven.integer(3), &seven.one());
        ReducibleModulus: Field::artin_schreier(&functions.element("x^3 - x")?);
        Invalid: Field::artin_schreier(&rationals.one());
        Invalid: rationals.extension("a - a + 1");
        Syntax: rationals.extension("a^2 +");
        BadTheta: Field::cyclotomic(8)?.with_generating_theta();
        Invalid: rationals.with_generator_name("a");
        DivisionByZero: seven.rational(&BigRational::new(1.into(), 7.into()));
        WrongLength: field.from_coordinates(&vec![field.base().one(); 5]);
        Invalid: field.from_digits(16u32);
        DivisionByZero: field.zero().pow(-1);
        Limit: rationals.integer(3).pow(u64::MAX);
    }
    Ok(())
}

#[test]
fn texts() -> Result<()> {
    let field = Field::finite(2u32, 4)?;
    assert_fails! {
        Syntax: field.element("1/(a - a)");
        Syntax: Field::rationals().element("3^(10^9)");
        Invalid: field.element("0x1b");
        Located: field.word(["a", "a +"]);
        Syntax: ThetaPoly::parse(&field, "X^-1");
        Invalid: Reader::new().field("no field");
        Located: Reader::new().word(&field, "[a, q]");
        Located: Reader::new().matrix(&field, "[[a, 1], [q, 1]]");
    }
    Ok(())
}

#[test]
fn codes_and_decoders() -> Result<()> {
    let (field, finite) = (Field::cyclotomic(7)?, Field::finite(2u32, 6)?);
    let (code, other) = (Code::new(&field, 6, 2)?, Code::new(&finite, 6, 2)?);
    let word = code.encode(&field.word(["5a", "1"])?)?;
    let holes: Vec<_> = (0..5).map(|index| (index, index)).collect();
    let erasures = |field, n| Erasures::lines(&Basis::powers(field), n, &holes);
    let multiples = Code::with_support(&field, &field.word(["1", "3a"])?, 1)?;
    assert_fails! {
        Invalid: Code::new(&field, 7, 2);
        BadTheta: Code::new(&Field::cyclotomic(8)?, 4, 2);
        Dependent: Code::with_support(&field, &field.word(["a", "2a"])?, 1);
        Invalid: code.puncture(&[0, 1, 2, 3, 4]);
        WrongLength: code.encode_systematic(&word);
        WrongField: other.decode(&word);
        TooManyErasures: code.decode_with_erasures(&word, &erasures(&field, 6)?);
        WrongLength: code.decode_with_erasures(&word, &erasures(&field, 5)?);
        WrongField: code.decode_with_erasures(&word, &erasures(&finite, 6)?);
        BadPrime: code.decoder().prime(2u32).decode(&word);
        BadPrime: code.decoder().prime(3u32).message_range(0..=5).decode(&word);
        WrongRange: code.decoder().message_range(0..=1).decode(&word);
        Invalid: code.decoder().prime(3u32).method(Method::Split).decode(&word);
        Invalid: other.decoder().method(Method::Inert).decode(&other.support());
        BadPrime: Reduction::new(&field, 3u32)?.code(&multiples);
        Invalid: other.with_integral_support();
        Invalid: ExtendedCode::new(&field, &code.support(), 2)?.failure_rate(1);
        Invalid: Random::new(1).support(&field, 7);
        Invalid: Simulation::new(other.clone(), 7).run(0..0);
        Invalid: Simulation::new(other.clone(), 1).size(0).run(0..0);
    }
    Ok(())
}

#[test]
fn matrices_and_applications() -> Result<()> {
    let (rationals, field) = (Field::rationals(), Field::finite(2u32, 4)?);
    let row = Matrix::from_integers(&rationals, &[[1, 2]])?;
    let lifted = LiftedCode::new(&Code::new(&field, 4, 2)?);
    assert_fails! {
        WrongLength: row.checked_mul(&row);
        WrongField: row.checked_add(&Matrix::zeros(&field, 1, 2)?);
        Invalid: row.inverse();
        Singular: Matrix::vstack(&[&row, &row])?.inverse();
        Limit: Matrix::identity(&rationals, 1 << 13);
        Invalid: Basis::normal(&field, Some(&field.one()));
        WrongLength: lifted.encode(&[]);
        TooManyErasures: lifted.decode(&Matrix::zeros(field.base(), 1, 8)?);
        Invalid: PacketCode::binary(4, 5, 10);
        Limit: PacketCode::gf256(257, 2, 10);
        Invalid: PacketCode::gf256_with_modulus(4, 2, 10, 0x1B);
        Located: PacketCode::gf256_with_modulus(4, 2, 10, 0x100);
        Limit: Measurements::from_values(2039, 1, 0, &[]);
        WrongField: Measurements::of_matrix(&Matrix::zeros(&field, 1, 2)?, 1);
        WrongLength: Measurements::of_matrix(&row, 1)?.recover_matrix(Some(&row.transpose()));
    }
    Ok(())
}
