//! FORTRAN 77 editing: formats, list-directed transfers, NAMELIST and internal files.

use fortran_rt::prelude::*;

use crate::{Run, printed};

const F77: Dialect = Dialect::F77;

#[test]
fn reals_are_written_as_gfortran_writes_them() {
    let cases = [
        ("(F1.0)", 0.0, "*"),
        ("(F2.0)", 0.0, "0."),
        ("(F3.1)", -0.5, "-.5"),
        ("(F3.2)", -0.001, ".00"),
        ("(F0.2)", 0.5, ".50"),
        ("(F5.2)", 0.125, " 0.12"),
        ("(F5.0)", 3.5, "   4."),
        ("(G10.3)", 0.0, "  0.00    "),
        ("(G10.3)", 999.5, " 0.100E+04"),
        ("(1PG12.3)", 0.09996, "   0.100    "),
        ("(G5.1)", 1.0, "*****"),
        ("(1PE10.0)", 2.0, "    2.E+00"),
        ("(E10.3E1)", 1e20, "**********"),
        ("(-2PE12.4)", 1.5, "  0.0015E+03"),
        ("(3PD12.4)", 1.5, "  150.00D-02"),
        ("(ES10.2)", 123.0, "  1.23E+02"),
        ("(SP,EN9.0)", 99.5, "+100.E+00"),
        ("(F4.0)", f64::INFINITY, " Inf"),
        ("(SP,F9.0)", f64::INFINITY, "+Infinity"),
        ("(F3.0)", f64::NEG_INFINITY, "***"),
        ("(E7.0)", f64::NAN, "    NaN"),
    ];
    for (format, value, expected) in cases {
        assert_eq!(printed(F77, format, value), expected, "{format}");
    }
}

#[test]
fn other_types_are_written_as_gfortran_writes_them() {
    let format = "(I0,1X,I3.0,I0.0,SP,I3.0,I3,Z0,Z4.3,O12,B8,G8.2,G3.1,G4.1)";
    let items = (12, 0, 0, 0, 0, 255, 10, -1, 5, 7, true, "ab");
    assert_eq!(
        printed(F77, format, items),
        "12         +0FF 00A 37777777777     101      +7  T  ab"
    );
    assert_eq!(
        printed(
            F77,
            "(A6,A2)",
            (hollerith!(i32, "WORD"), hollerith!(f64, "XY"))
        ),
        "  WORDXY"
    );
}

#[test]
fn control_reverts_to_the_last_group_and_stops_at_the_first_unused_descriptor() {
    assert_eq!(
        printed(F77, "('H',I2/(1X,2(I2,'.')))", &[1, 2, 3, 4]),
        "H 1\n  2. 3.\n  4."
    );
    assert_eq!(
        printed(F77, "(3(I1,:,1H,))", each(upto(1, 2), |i| i)),
        "1,2"
    );
    assert_eq!(printed(F77, "('abcdef',T2,'X',2X,'Y',9X)", ()), "aXcdYf");
}

#[test]
fn formats_can_be_made_at_run_time() {
    assert_eq!(
        printed(F77, Format::stored(&b"(I3) the rest".to_vec()), 7),
        "  7"
    );
    let words = [hollerith!(i32, "(1HA"), hollerith!(i32, ",I2)")];
    assert_eq!(printed(F77, Format::stored(&words), 7), "A 7");
    let long = format!("({}I1)", "1X,".repeat(100));
    assert_eq!(
        printed(F77, Format::stored(texts(long.as_bytes(), 1)), 7).len(),
        101
    );
}

#[test]
fn fields_are_read() -> Result<()> {
    let mut run = Run::new(F77, "1 2 1 2  12345 1.5+2 .t  abcde\n7,2.5\n");
    let (mut i, mut j, mut x, mut y) = (0, 0, 0.0_f32, 0.0_f64);
    let (mut l, mut s) = (false, [0_u8; 3]);
    let items = (&mut i, &mut j, &mut x, &mut y, &mut l, &mut s);
    run.io.read(5, "(I4,BZ,I4,BN,F6.2,E6.0,L4,A6)", items)?;
    assert_eq!((i, j, x, y, l, &s), (12, 1020, 123.45, 150.0, true, b"cde"));
    run.io.read(5, "(I5,F9.0,I5)", (&mut i, &mut x, &mut j))?;
    assert_eq!((i, x, j), (7, 2.5, 0));
    Ok(())
}

#[test]
fn list_output_has_gfortrans_layout() {
    let items = (1_i8, 2_i16, 5, 8_i64, true, "ab", "cd", 1, "e");
    assert_eq!(
        printed(F77, List, items),
        "    1      2           5                    8 T abcd           1 e"
    );
    assert_eq!(
        printed(F77, List, (1.0_f32, 0.099_f32)),
        "   1.00000000       9.89999995E-02"
    );
    assert_eq!(printed(F77, List, 1e17), "   1.0000000000000000E+017");
    let z = Complex::new(1.0_f32, -2.5e20);
    assert_eq!(
        printed(F77, List, z),
        "       (1.00000000,-2.500000050E+20)"
    );
    assert_eq!(printed(F77, List, Logical::bits((0, 1))), " F T");
}

#[test]
fn list_input_has_repeats_nulls_and_a_slash() -> Result<()> {
    let mut run = Run::new(F77, "2*3,,1*\n,4 'it''\ns' ( 1.5 ,\n2) / 9\n");
    let (mut k, mut s, mut z, mut last) = ([-1; 5], [0_u8; 5], Complex::new(0.0_f32, 0.0), -1);
    run.io.read(5, List, (&mut k, &mut s, &mut z, &mut last))?;
    assert_eq!(
        (k, &s, z, last),
        ([3, 3, -1, -1, 4], b"it's ", Complex::new(1.5, 2.0), -1)
    );
    Ok(())
}

#[test]
fn namelist_is_read_and_written() -> Result<()> {
    let mut run = Run::new(
        F77,
        " &other n=9 /\n &g m(2,0)=5,6 ! note\n s(2:3)='xy', m(:,2)=2*7\n t=t /",
    );
    let (mut m, mut s, mut t) = ([0; 6], *b"abcd", false);
    let group = Namelist::input("G").array("M", &[(1, 2), (0, 2)], &mut m);
    run.io
        .read_namelist(5, group.scalar("S", &mut s).scalar("T", &mut t))?;
    let group = Namelist::output("G").array("M", &[(1, 2), (0, 2)], &m);
    run.io
        .write_namelist(6, group.scalar("S", &s).scalar("T", t))?;
    let m = " M=0          ,5          ,6          ,0          , 2*7          ,\n ";
    assert_eq!(run.printed(), format!("&G\n{m}\n S=\"axyd\",\n T=T,\n /\n"));
    Ok(())
}

#[test]
fn an_internal_file_has_a_record_in_each_element() -> Result<()> {
    let mut io = Io::default();
    let mut rows = *b"#########";
    io.write_internal(texts_mut(&mut rows, 3), "(I2)", (1, 2))?;
    assert_eq!(&rows, b" 1  2 ###");
    let mut k = [0; 2];
    io.read_internal(texts(&rows, 3), "(I3)", &mut k)?;
    assert_eq!(k, [1, 2]);
    assert!(io.read_internal(&rows[..3], "(I3)", &mut k).at_end()?);
    assert_eq!(io.write_internal(&mut rows, "(I10)", 1).iostat()?, -2);
    Ok(())
}

#[test]
fn a_value_just_read_steers_the_rest_of_the_list() -> Result<()> {
    let mut run = Run::new(F77, "2 7 8 9\n");
    let (mut n, k) = (0, [const { Cell::new(0) }; 3]);
    let list = inputs(|list| {
        list.get(&mut n)?;
        list.get(&k[..n as usize])
    });
    run.io.read(Terminal, List, list)?;
    assert_eq!(k.map(Cell::into_inner), [7, 8, 0]);
    Ok(())
}

#[test]
fn carriage_control_is_acted_on_when_asked() -> Result<()> {
    let mut run = Run::with(Io::default().carriage_control(true), "");
    run.io.print("(' A'/'+_'/'0B'/'1C'/)", ())?;
    run.io.finish(Ok(()))?;
    assert_eq!(run.printed(), "A\r_\n\nB\n\x0CC\n\n");
    Ok(())
}

#[test]
fn the_checker_respells_text_and_locates_faults() {
    let check = |text: &str| fortran_rt::format::check(text.as_bytes(), F77);
    assert_eq!(check("(I2'A''B',1HC)").unwrap().counted, b"(I2,3HA'B,1HC)");
    assert!(!check("(I2)").unwrap().has_text);
    assert_eq!(check("(I2,K)").unwrap_err().offset, 4);
    assert!(check("(I1000001)").unwrap_err().message.contains("limit"));
    assert!(
        check(&"(".repeat(99))
            .unwrap_err()
            .message
            .contains("limit")
    );
}
