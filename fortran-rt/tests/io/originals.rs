//! Files as they come from the old machines.

use fortran_rt::prelude::*;

use crate::{Run, records};

/// One whole record and the start of another in one block, and the rest in a second.
const VBS: &[u8] = b"\0\x12\0\0\0\x08\0\0\0\0\0\x07\0\x06\x01\0\0\0\0\x0A\0\0\0\x06\x02\0\x01\x02";

fn next(io: &mut Io) -> Result<i32> {
    let mut n = 0;
    io.read(8, Unformatted, &mut n).map(|()| n)
}

#[test]
fn spanned_records_are_recognised_and_can_be_replaced() -> Result<()> {
    let mut run = Run::with(Io::new(Dialect::Ibm360, Machine::Ibm360), "");
    run.supply("FT08F001", VBS);
    assert_eq!([next(&mut run.io)?, next(&mut run.io)?], [7, 258]);
    run.io.backspace(8)?;
    assert_eq!(next(&mut run.io)?, 258);
    run.io.backspace(8)?;
    run.io.write(8, Unformatted, 9)?;
    let block = |n: u8| [0, 12, 0, 0, 0, 8, 0, 0, 0, 0, 0, n];
    assert_eq!(run.contents("FT08F001"), [block(7), block(9)].concat());
    Ok(())
}

#[test]
fn ebcdic_cards_are_read() -> Result<()> {
    let mut run = Run::new(Dialect::Ibm360, "");
    let card = |text: &[u8]| [text, &vec![0x40; 80 - text.len()]].concat();
    run.supply("deck", [card(b"\xC8\xC9"), card(b"\xF4\xF2")].concat());
    run.io.bind_as(5, "deck,ebcdic")?;
    assert_eq!(records(&mut run.io, 5), ["HI", "42"]);
    Ok(())
}

#[test]
fn vax_segmented_and_variable_records_are_read() -> Result<()> {
    let mut run = Run::new(Dialect::Vax, "");
    run.supply(
        "FOR008.DAT",
        b"\x05\0\x01\0\x02\x01\0\0\x03\0\x02\0\0\0\x01\0\x1A\0",
    );
    assert_eq!(next(&mut run.io)?, 258);
    assert!(run.io.read(8, Unformatted, ()).at_end()?);
    run.supply("text", b"\x03\0one\0\0\0\x04\0four");
    run.io.bind_as(9, "text,variable")?;
    assert_eq!(records(&mut run.io, 9), ["one", "", "four"]);
    Ok(())
}

#[test]
fn long_records_survive_every_layout() -> Result<()> {
    let written: Vec<i32> = (0..20_000).collect();
    for binding in ["f", "f,vbs", "f,segmented"] {
        let (mut run, mut read) = (Run::new(Dialect::F77, ""), vec![0; written.len()]);
        run.io.bind_as(8, binding)?;
        run.io.write(8, Unformatted, ())?;
        run.io.write(8, Unformatted, &written[..])?;
        run.io.backspace(8)?;
        run.io.read(8, Unformatted, &mut read[..])?;
        assert!(read == written, "{binding}");
    }
    Ok(())
}
