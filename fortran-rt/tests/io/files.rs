//! External files in FORTRAN 77: connection, positioning and layouts on disk.

use fortran_rt::prelude::*;

use crate::{Run, records};

const F77: Dialect = Dialect::F77;

#[test]
fn units_can_move_to_another_thread() {
    let mut run = Run::new(F77, "one\n");
    let read = std::thread::spawn(move || records(&mut run.io, 5));
    assert_eq!(read.join().unwrap(), ["one"]);
}

#[test]
fn unformatted_records_are_gfortrans() -> Result<()> {
    let mut run = Run::new(F77, "");
    run.io.write(
        9,
        Unformatted,
        (258_i16, "a", Logical::one_byte(true), 1.0_f32),
    )?;
    assert_eq!(
        run.contents("fort.9"),
        b"\x08\0\0\0\x02\x01a\x01\0\0\x80\x3F\x08\0\0\0"
    );
    Ok(())
}

#[test]
fn subrecords_are_joined_and_backspaced_over() -> Result<()> {
    let mut run = Run::new(F77, "");
    run.supply(
        "fort.9",
        b"\xFE\xFF\xFF\xFFab\x02\0\0\0\x01\0\0\0c\xFF\xFF\xFF\xFF",
    );
    for _ in 0..2 {
        let mut text = [0_u8; 3];
        run.io.read(9, Unformatted, &mut text)?;
        assert_eq!(&text, b"abc");
        run.io.backspace(9)?;
    }
    Ok(())
}

#[test]
fn a_large_file_can_be_read_backwards() -> Result<()> {
    let mut run = Run::new(F77, "");
    for (unit, format) in [(8, Some("(I30)")), (9, None)] {
        let format = || format.map_or(Format::from(Unformatted), Format::from);
        for i in 0..9000 {
            run.io.write(unit, format(), i)?;
        }
        for i in (0..9000).rev() {
            let mut read = -1;
            run.io.backspace(unit)?;
            run.io.read(unit, format(), &mut read)?;
            run.io.backspace(unit)?;
            assert_eq!(read, i);
        }
    }
    Ok(())
}

#[test]
fn a_write_discards_what_followed_and_the_end_counts_as_a_record() -> Result<()> {
    let mut run = Run::new(F77, "");
    run.io.write(8, "(I1)", (1, 2, 3))?;
    run.io.end_file(8)?;
    for _ in 0..3 {
        run.io.backspace(8)?;
    }
    run.io.write(8, "(I1)", 4)?;
    assert_eq!(run.contents("fort.8"), b"1\n4\n");
    assert_eq!(run.io.read(8, List, ()).iostat()?, -1);
    assert_eq!(run.io.read(8, List, ()).iostat()?, 5008);
    Ok(())
}

#[test]
fn text_is_taken_as_users_have_it() -> Result<()> {
    let forms: [&[u8]; 6] = [
        b"a\nb\n",
        b"a\r\nb\r\n",
        b"a\nb",
        b"\xEF\xBB\xBFa\nb\n",
        b"a\r\nb\r\n\x1Aleft\nover\n",
        b"a\nb\x1A\x1A",
    ];
    for form in forms {
        let mut run = Run::new(F77, form);
        run.supply("fort.8", form);
        assert_eq!(records(&mut run.io, 5), ["a", "b"]);
        assert_eq!(records(&mut run.io, 8), ["a", "b"]);
    }
    let mut run = Run::new(F77, "");
    run.supply("log", "a");
    run.io.open(Open::unit(8).file("log  ").access("append"))?;
    run.io.write(8, "(A)", "b")?;
    assert_eq!(run.contents("log"), b"a\nb\n");
    Ok(())
}

#[test]
fn standard_input_can_be_backspaced_and_rewound() -> Result<()> {
    let mut run = Run::new(F77, "a\nb\n");
    assert_eq!(records(&mut run.io, 5), ["a", "b"]);
    run.io.backspace(5)?;
    run.io.backspace(5)?;
    assert_eq!(records(&mut run.io, 5), ["b"]);
    run.io.rewind(5)?;
    assert_eq!(records(&mut run.io, 5), ["a", "b"]);
    Ok(())
}

#[test]
fn a_prompt_is_shown_before_input_is_awaited() -> Result<()> {
    let mut run = Run::new(F77, "1\n");
    run.io.print("('N? ',$)", ())?;
    assert_eq!(run.output.take(), "");
    run.io.read(5, List, &mut 0)?;
    assert_eq!(run.output.take(), "N? ");
    Ok(())
}

#[test]
fn direct_access_has_gfortrans_layout_and_numbers() -> Result<()> {
    let mut run = Run::new(F77, "");
    run.io
        .open(Open::unit(9).file("d").access("DIRECT").recl(8))?;
    run.io.write(Unit::record(9, 2), Unformatted, 1)?;
    assert_eq!(run.contents("d"), b"\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0");
    let io = &mut run.io;
    assert_eq!(
        io.read(Unit::record(9, 2), Unformatted, &mut [0; 3])
            .iostat()?,
        5016
    );
    assert_eq!(
        io.write(Unit::record(9, 2), Unformatted, &[0; 3])
            .iostat()?,
        5015
    );
    assert_eq!(io.read(9, Unformatted, &mut 0).iostat()?, 5003);
    assert_eq!(io.read(Unit::record(9, 1), "(I1)", &mut 0).iostat()?, 5001);
    assert!(io.read(Unit::record(9, 3), Unformatted, &mut 0).failed()?);
    assert!(io.read(Unit::record(9, 0), Unformatted, &mut 0).failed()?);
    assert!(
        io.write(Unit::record(9, i64::MAX - 1), Unformatted, 0)
            .failed()?
    );
    Ok(())
}

#[test]
fn open_checks_status_and_inquire_reports() -> Result<()> {
    let mut run = Run::new(F77, "");
    let io = &mut run.io;
    assert_eq!(io.open(Open::unit(9).file("f").status("OLD")).iostat()?, 2);
    assert_eq!(
        io.open(Open::unit(9).file("f").status("OLX")).iostat()?,
        5002
    );
    assert_eq!(
        io.open(Open::unit(9).file("f").access("DIRECT")).iostat()?,
        5003
    );
    io.open(Open::unit(9).file("f").status("NEW").blank("ZERO"))?;
    assert!(io.open(Open::unit(8).file("f").status("NEW")).failed()?);
    let (mut unit, mut blank, mut exists) = (0, [0_u8; 9], false);
    io.inquire(
        Inquire::file("./f")
            .number(&mut unit)
            .blank(&mut blank)
            .exist(&mut exists),
    )?;
    assert_eq!((unit, &blank, exists), (9, b"ZERO     ", true));
    io.close(Close::unit(9).status("DELETE"))?;
    io.inquire(
        Inquire::file("f")
            .number(&mut unit)
            .blank(&mut blank)
            .exist(&mut exists),
    )?;
    assert_eq!((unit, &blank, exists), (-1, b"UNDEFINED", false));
    Ok(())
}

#[test]
fn units_can_be_bound() -> Result<()> {
    let mut run = Run::new(F77, "");
    run.io.bind(6, "listing");
    run.io.bind_as(7, ",unit=6")?;
    run.io.bind_as(8, ",stdout")?;
    run.io.bind_as(9, "absent,optional")?;
    for unit in 6..=9 {
        run.io.write(unit, "(I1)", unit)?;
    }
    assert_eq!(run.contents("listing"), b"6\n7\n");
    assert_eq!(run.printed(), "8\n");
    assert!(run.io.read(9, List, ()).at_end()? && !run.path("absent").exists());
    assert!(run.io.bind_as(1, "f,fixed=0").is_err());
    Ok(())
}
