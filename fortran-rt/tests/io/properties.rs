//! Seeded properties: no format or input makes a statement panic, and numbers read back.

use fortran_rt::number::Scalar;
use fortran_rt::prelude::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const DIALECTS: &[Dialect] = &[
    Dialect::F77,
    Dialect::Ibm360,
    Dialect::Os3,
    Dialect::Vax,
    Dialect::Multics,
];

const FORMAT_PIECES: &[&str] = &[
    "(", ")", ",", ",", "I", "F", "E", "D", "G", "A", "L", "Z", "O", "B", "R", "Q", "X", "T", "TL",
    "P", "S", "SP", "BZ", "EN", "H", "/", ":", "$", "'", ".", "-", "0", "1", "3", "12", "200",
    "<1>", "V", "^L", " ", "I5,", "F8.3,", "G12.4,", "E9.0E1,", "A3,", "2(", "'a',", "-4P,",
];

const INPUT_PIECES: &[&str] = &[
    " ",
    ",",
    "/",
    ";",
    "*",
    "'",
    "\"",
    "(",
    ")",
    ":",
    "=",
    "?",
    "!",
    "$",
    "&",
    "\n",
    "\n",
    "\r",
    ".",
    "-",
    "E",
    "H",
    "T",
    "0",
    "1",
    "2",
    "4294967295",
    "99999999999999999999",
    "1.5",
    "nan",
    "\u{1A}",
    "é",
    " N=",
    " A=",
    " A(",
    "2,0",
    " S=",
    " S(",
    " Z=",
    "END",
];

fn joined(pieces: &'static [&str]) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces), 0..14).prop_map(|pieces| pieces.concat())
}

/// The same cases on every run, and as many as `PROPTEST_CASES` asks if that is more.
fn config() -> Config {
    let usual = Config::default();
    Config {
        cases: usual.cases.max(2000),
        rng_seed: RngSeed::Fixed(1966),
        failure_persistence: None,
        ..usual
    }
}

fn quiet(dialect: Dialect, input: String) -> Io {
    let io = Io::new(dialect, Machine::Native).with_input(std::io::Cursor::new(input));
    io.with_output(std::io::sink())
        .with_diagnostics(std::io::sink())
}

/// Checks that `digits` significant digits give back the number that `text` is read as.
fn reads_back<T: Scalar>(dialect: Dialect, machine: Machine, digits: usize, text: &str) {
    let mut io = Io::new(dialect, machine);
    let (mut first, mut second, mut line) = (T::default(), T::default(), [0_u8; 60]);
    io.read_internal(text, List, &mut first).unwrap();
    let format = format!("(E60.{digits})");
    io.write_internal(&mut line, Format::stored(format.as_str()), first)
        .unwrap();
    io.read_internal(&line, Format::stored(format.as_str()), &mut second)
        .unwrap();
    assert_eq!(first.to_parts(), second.to_parts(), "{machine:?}");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_format_is_refused_only_if_the_checker_refuses_it(
        dialect in select(DIALECTS),
        body in joined(FORMAT_PIECES),
        input in joined(INPUT_PIECES),
    ) {
        let mut text = format!("({body})").into_bytes();
        let checked = fortran_rt::format::check(&text, dialect);
        let mut io = quiet(dialect, input);
        let written = io.print(Format::stored(&text), (Format::values(2), 1.5_f32, -7, "ab", true));
        let refused = written.is_err_and(|error| error.to_string().contains("at character"));
        prop_assert_eq!(refused, checked.is_err());
        let items = (&mut 0.0_f64, &mut 0_i8, &mut [0_u8; 3], &mut false);
        prop_assert!(io.read(5, Format::changeable(&mut text), items).iostat().is_ok());
        if let Ok(checked) = checked {
            prop_assert!(fortran_rt::format::check(&checked.counted, dialect).is_ok());
        }
    }

    #[test]
    fn list_and_namelist_input_succeed_or_give_a_status(
        dialect in select(DIALECTS),
        input in joined(INPUT_PIECES),
    ) {
        let (mut n, mut a, mut s) = (0_i16, [0.0_f32; 4], [0_u8; 3]);
        let mut z = Complex::new(0.0_f64, 0.0);
        let items = (&mut n, &mut s, &mut z, &mut a, &mut false);
        prop_assert!(quiet(dialect, input.clone()).read(5, List, items).iostat().is_ok());
        let group = Namelist::input("G").scalar("N", &mut n).array("A", &[(1, 2), (-1, 0)], &mut a);
        let group = group.scalar("S", &mut s).scalar("Z", &mut z);
        let mut io = quiet(dialect, format!(" &G {input}"));
        prop_assert!(io.read_namelist(5, group).iostat().is_ok());
    }

    #[test]
    fn reals_are_read_as_std_reads_them(digits in 0..1_u64 << 54, shift in 0..54, power in -45..30) {
        let text = format!("{}.E{power}", digits >> shift);
        let (mut single, mut double, mut io) = (0.0_f32, 0.0_f64, Io::default());
        io.read_internal(text.as_str(), "(F30.0,T1,F30.0)", (&mut single, &mut double)).unwrap();
        prop_assert_eq!((Ok(single), Ok(double)), (text.parse(), text.parse()));
    }

    #[test]
    fn numbers_read_back_on_every_machine(digits in any::<i64>(), power in -25..15) {
        let text = &format!("{digits}.E{power}");
        reads_back::<f32>(Dialect::F77, Machine::Native, 9, text);
        reads_back::<f64>(Dialect::F77, Machine::Native, 17, text);
        #[cfg(feature = "quad")]
        reads_back::<Quad>(Dialect::F77, Machine::Native, 36, text);
        #[cfg(feature = "ibm360")]
        for (dialect, machine) in [(Dialect::Ibm360, Machine::Ibm360), (Dialect::Os3, Machine::Os3)] {
            reads_back::<fortran_rt::ibm360::prelude::Real4>(dialect, machine, 9, text);
            reads_back::<fortran_rt::ibm360::prelude::Real8>(dialect, machine, 18, text);
        }
        #[cfg(feature = "vax")]
        {
            use fortran_rt::vax::prelude::{Real4, Real8, Real16, RealG};
            reads_back::<Real4>(Dialect::Vax, Machine::Vax, 9, text);
            reads_back::<Real8>(Dialect::Vax, Machine::Vax, 18, text);
            reads_back::<RealG>(Dialect::Vax, Machine::VaxG, 17, text);
            reads_back::<Real16>(Dialect::Vax, Machine::Vax, 36, text);
        }
        #[cfg(feature = "multics")]
        {
            use fortran_rt::multics::prelude::{Real4, Real8};
            reads_back::<Real4>(Dialect::Multics, Machine::Multics, 10, text);
            reads_back::<Real8>(Dialect::Multics, Machine::Multics, 20, text);
        }
    }
}
