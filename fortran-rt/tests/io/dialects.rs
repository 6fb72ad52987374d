//! Where the old libraries differ from FORTRAN 77.

use fortran_rt::prelude::Dialect::{Ibm360, Multics, Os3, Vax};
use fortran_rt::prelude::*;

use crate::{Run, printed, records};

#[test]
fn reals_take_each_librarys_form() {
    let cases = [
        (Ibm360, "(E12.4)", 1234.875_f32, "  0.1235E 04"),
        (Ibm360, "(E9.4)", 0.75, ".7500E 00"),
        (Ibm360, "(E14.7)", 0.0, " 0.0          "),
        (Ibm360, "(F8.3)", 0.0, "   0.0  "),
        (Os3, "(E9.3)", 125.0, " .125E 03"),
        (Os3, "(F10.3)", -1230000.0, "-0.123E 07"),
        (Os3, "(F8.3)", -1230000.0, "********"),
        (Vax, "(G)", 12.5, "   12.50000    "),
        (Vax, "(G15.7)", 0.0, "  0.0000000E+00"),
        (Multics, "(F5.2)", 0.125, " 0.13"),
        (Multics, "(F6.2)", -0.001, " -0.00"),
        (Multics, "(G10.2)", 0.5, "   .50    "),
        (Multics, "(9PE9.2)", 0.5, "*********"),
    ];
    for (dialect, format, value, expected) in cases {
        assert_eq!(
            printed(dialect, format, value),
            expected,
            "{dialect:?} {format}"
        );
    }
    assert_eq!(printed(Ibm360, "(G12.5)", 1e10 / 3.0), " 0.33333D 10");
}

#[test]
fn bits_and_blanks_take_each_librarys_form() {
    assert_eq!(printed(Ibm360, "(Z9,Z2)", (0xA10, 0xA10)), " 00000A1010");
    assert_eq!(
        printed(Vax, "(Z,O6,Z2)", (-32767_i16, -32767_i16, 2708)),
        "   8001100001**"
    );
    assert_eq!(printed(Ibm360, "('ABCDEF',T2,2X,'Z')", ()), "A  ZEF");
    assert_eq!(printed(Multics, "(R1,R2)", (65, 0x4243)), "ABC");
}

#[test]
fn blanks_are_zeros_as_each_library_says() -> Result<()> {
    for (dialect, expected) in [(Ibm360, 10200), (Os3, 10200), (Vax, 102), (Multics, 10200)] {
        let mut n = 0;
        Run::new(dialect, "1 2\n")
            .io
            .read(Terminal, "(I5)", &mut n)?;
        assert_eq!(n, expected, "{dialect:?}");
    }
    let (mut run, mut n) = (Run::new(Multics, "1 2\n1 2\n"), [0; 2]);
    run.io.ansi77().read(0, "(I5)", &mut n[0])?;
    run.io.read(0, "(I5)", &mut n[1])?;
    assert_eq!(n, [12, 10200]);
    Ok(())
}

#[test]
fn input_replaces_the_text_of_a_format() -> Result<()> {
    let (mut run, mut format, mut n) = (Run::new(Ibm360, "IT'S 41\n"), *b"(4H....,I3)", 0);
    run.io.read(5, Format::changeable(&mut format), &mut n)?;
    run.io.write(6, Format::stored(&format), n + 1)?;
    assert_eq!(run.printed(), "IT'S 42\n");
    Ok(())
}

#[test]
fn the_ibm_monitor_repairs_nine_errors_and_prints_five() {
    let mut run = Run::new(Ibm360, "1X3\n".repeat(10));
    for _ in 0..9 {
        let mut n = 0;
        run.io.read(5, "(I3)", &mut n).unwrap();
        assert_eq!(n, 103);
    }
    assert!(run.io.read(5, "(I3)", &mut 0).failed().is_err());
    assert_eq!(run.diagnostics.take().matches("IHC215I").count(), 5);
}

#[test]
fn an_ibm_unit_goes_on_to_its_next_data_set() -> Result<()> {
    let mut run = Run::new(Ibm360, "");
    for text in ["a", "b"] {
        run.io.write(8, "(A1)", text)?;
        run.io.end_file(8)?;
    }
    run.io.rewind(8)?;
    assert_eq!(
        [(); 3].map(|()| records(&mut run.io, 8).concat()),
        ["a", "b", ""]
    );
    assert_eq!(run.contents("FT08F002"), b"b\n");
    Ok(())
}

#[test]
fn define_file_keeps_the_associated_variable() -> Result<()> {
    let (mut run, mut next, mut k) = (Run::new(Ibm360, ""), -1, [9; 3]);
    let io = &mut run.io;
    io.define_file(8, 4, 2, "U", "NEXT")?;
    io.define_file(8, 99, 99, "E", "OTHER")?;
    io.associated("NEXT", &mut next);
    assert_eq!(next, -1);
    io.write(Unit::record(8, 2), Unformatted, (1, 2, 3))?;
    io.associated("NEXT", &mut next);
    assert_eq!(next, 4);
    io.read(Unit::record(8, 3), Unformatted, &mut k[..2])?;
    io.find(Unit::record(8, 1))?;
    io.read(Unit::record(8, 5), Unformatted, &mut k[2])?;
    io.associated("NEXT", &mut next);
    assert_eq!((next, k), (1, [3, 0, 9]));
    Ok(())
}

#[test]
fn ibm_namelist_has_literals_and_significant_blanks() -> Result<()> {
    let mut run = Run::new(Ibm360, " &G N=12 ,T='SEVENTY',&END\n");
    let (mut n, mut t) = (0, [0; 2]);
    run.io.read_namelist(
        5,
        Namelist::input("G")
            .scalar("N", &mut n)
            .array("T", &[(1, 2)], &mut t),
    )?;
    assert_eq!(
        (n, t),
        (120, [hollerith!(i32, "SEVE"), hollerith!(i32, "NTY")])
    );
    run.io
        .write_namelist(6, Namelist::output("G").scalar("N", n))?;
    assert_eq!(run.printed(), " &G\n N=        120,\n &END\n");
    Ok(())
}

#[test]
fn os3_rereads_the_last_card_and_takes_odd_fields() -> Result<()> {
    let mut run = Run::new(Os3, " 65541XXT  -5\n/*\n");
    let (mut half, mut l, mut z) = (0_i16, false, 0);
    run.io.read(1, "(I6)", &mut half)?;
    run.io.read(29, "(6X,L3,Z4)", (&mut l, &mut z))?;
    assert_eq!((half, l, z), (5, true, i32::MIN + 5));
    assert!(run.io.read(5, "(A1)", ()).at_end()? && run.io.read(29, "(A1)", ()).at_end()?);
    assert_eq!(printed(Os3, List, (1, -20, true)), " 1,-20,T");
    Ok(())
}

#[test]
fn vax_formats_have_q_and_variable_expressions() -> Result<()> {
    let (mut run, mut left, mut k) = (Run::new(Vax, "ab123\n"), 0, [0; 3]);
    let list = inputs(|list| {
        list.get(&mut left)?;
        list.get((Format::values(left), &mut k))
    });
    run.io.read(5, "(2X,Q,<1>I1)", list)?;
    assert_eq!((left, k), (3, [1, 2, 3]));
    let items = each(upto(1, 3), |i| (Format::values(i + 1), i));
    assert_eq!(printed(Vax, "(3(I<1>))", items), " 1  2   3");
    assert_eq!(
        run.io.print("(I<1>)", (Format::values(-1), 1)).iostat()?,
        68
    );
    Ok(())
}

#[test]
fn vax_list_output_wraps() {
    let expected = " ints   -7    300           4 T   14.75000    ";
    assert_eq!(
        printed(Vax, List, ("ints", -7_i8, 300_i16, 4, true, 14.75_f32)),
        expected
    );
    let lengths = |text: String| text.lines().map(str::len).collect::<Vec<_>>();
    assert_eq!(lengths(printed(Vax, List, &[1; 7])), [73, 13]);
    assert_eq!(lengths(printed(Vax, List, &[b'x'; 100])), [80, 22]);
}

#[test]
fn vax_namelist_answers_questions() -> Result<()> {
    let (mut run, mut n) = (Run::new(Vax, " ?\n $G N=7.9\n =?\n $\n"), 0);
    run.io
        .read_namelist(5, Namelist::input("G").scalar("N", &mut n))?;
    assert_eq!(
        run.printed(),
        " $G\n N\n $END\n $G\n N       =            7\n $END\n"
    );
    Ok(())
}

#[test]
fn encode_fills_its_count_on_the_vax_and_keeps_the_tail_on_multics() -> Result<()> {
    let mut words = [hollerith!(i32, "****"); 2];
    Io::new(Vax, Machine::Native).encode(6, "(I3.3)", &mut words, 7)?;
    assert_eq!(words, [hollerith!(i32, "007 "), hollerith!(i32, "  **")]);
    Io::new(Multics, Machine::Native).encode_into(&mut words, "(I1)", 9)?;
    assert_eq!(words, [hollerith!(i32, "907 "), hollerith!(i32, "  **")]);
    Ok(())
}

#[test]
fn vax_files_have_default_types_versions_and_embedded_ends() -> Result<()> {
    let mut run = Run::new(Vax, "");
    run.supply("data.dat", "old\n");
    run.io
        .open(Open::unit(1).file("DUA0:[USER]DATA;2").status("NEW"))?;
    run.io.write(1, "(A)", "a")?;
    run.io.end_file(1)?;
    run.io.write(1, "(A)", "b")?;
    run.io.rewind(1)?;
    assert_eq!(
        [(); 2].map(|()| records(&mut run.io, 1).concat()),
        ["a", "b"]
    );
    assert_eq!(run.contents("data.dat;1"), b"old\n");
    assert_eq!(run.io.read(2, List, ()).iostat()?, 29);
    Ok(())
}

#[test]
fn vax_relative_files_have_empty_cells() -> Result<()> {
    let mut run = Run::new(Vax, "");
    let open = || Open::unit(1).file("R").form("FORMATTED").recl(2);
    run.io
        .open(open().organization("RELATIVE").access("DIRECT"))?;
    for record in [7, 2, 4] {
        run.io.write(Unit::record(1, record), "(I2)", record)?;
    }
    run.io.delete(Unit::record(1, 4))?;
    assert_eq!(run.io.read(Unit::record(1, 4), "(I2)", ()).iostat()?, 36);
    run.io.read(Unit::record(1, 2), "(I2)", ())?;
    run.io.rewrite(1, "(I2)", 22)?;
    assert_eq!(run.io.rewrite(1, "(I2)", 0).iostat()?, 53);
    run.io.close(1)?;
    run.io.open(open().status("OLD"))?;
    assert_eq!(records(&mut run.io, 1), ["22", " 7"]);
    Ok(())
}

#[test]
fn multics_lists_differ_by_mode() -> Result<()> {
    assert_eq!(
        printed(Multics, "(v)", ("x", -0.375_f32, 7)),
        "x  -.37500000E+00               7"
    );
    let (mut run, mut k) = (Run::new(Multics, "1,,3\n1,,3\n"), [9; 6]);
    run.io.read(5, List, &mut k[..3])?;
    run.io.ansi77().read(5, List, &mut k[3..])?;
    run.io
        .ansi77()
        .print(List, (&k, "|", 1e10_f32, 0.03125_f32, 100.0))?;
    assert_eq!(run.printed(), " 1 0 3 1 9 3|1.0E+10 0.03125 100.0\n");
    Ok(())
}

#[test]
fn multics_input_has_line_numbers_end_records_and_counts() -> Result<()> {
    let mut run = Run::new(Multics, "10 42\n\\f\n$g n/v=5,6 $\n");
    let (mut n, mut v) = (0, [0; 3]);
    run.io.read(5, "(^l,i2)", &mut v[2])?;
    assert!(run.io.read(5, List, ()).at_end()?);
    run.io.read_namelist(
        5,
        Namelist::input("g")
            .scalar("n", &mut n)
            .array("v", &[(1, 3)], &mut v),
    )?;
    assert_eq!((n, v), (2, [5, 6, 42]));
    Ok(())
}

#[test]
fn multics_terminal_attributes_prompt_and_defer() -> Result<()> {
    let mut run = Run::new(Multics, "1\n");
    run.io.open(Open::unit(0).prompt(true).defer(true))?;
    run.io.print("(a)", "n")?;
    run.io.read(Terminal, List, &mut 0)?;
    run.io.finish(Ok(()))?;
    assert_eq!(run.printed(), "n? \n");
    Ok(())
}

#[cfg(feature = "multics")]
#[test]
fn multics_files_are_sparse_and_keep_all_36_bits() -> Result<()> {
    use fortran_rt::multics::prelude::*;

    let mut run = Run::with(Io::new(Multics, Machine::Multics), "");
    let (mut word, mut text) = (int!(0), [0_u8; 4]);
    run.io.write(
        Unit::record(9, 99_999_999),
        Unformatted,
        (int!(-34359738367), "a"),
    )?;
    run.io.write(Unit::record(9, 0), Unformatted, ())?;
    run.io.close(9)?;
    run.io.read(
        Unit::record(9, 99_999_999),
        Unformatted,
        (&mut word, &mut text),
    )?;
    run.io.print("(o12,a)", (word, &text))?;
    assert_eq!(run.printed(), "400000000001a   \n");
    assert!(run.io.read(Unit::record(9, 5), Unformatted, ()).failed()?);
    assert!(run.contents("file09").len() < 100);

    run.io
        .open(Open::unit(3).binary_stream(true).access("direct"))?;
    run.io
        .write(Unit::record(3, 0), Unformatted, (int!(5), int!(6)))?;
    run.io.read(Unit::record(3, 1), Unformatted, &mut word)?;
    assert_eq!(word, int!(6));
    Ok(())
}
