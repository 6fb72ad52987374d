//! VAX indexed files (VAX FORTRAN manual, 7.2.3, 7.3.3, 7.4 and 9.7).

use fortran_rt::prelude::*;

use crate::{Run, records};

fn keyed(name: &str) -> Open {
    Open::unit(1).file(name).access("KEYED").form("FORMATTED")
}

fn fruit() -> Result<Run> {
    let mut run = Run::new(Dialect::Vax, "");
    let open = keyed("F.IDX").organization("INDEXED").recl(6);
    run.io.open(
        open.key(1, 4, "CHARACTER", "ASCENDING")
            .key(5, 6, "CHARACTER", "ASCENDING"),
    )?;
    run.io
        .write(1, "(A)", ("PEARB2", "KIWID4", "PLUMB2", "LIMEC3"))?;
    Ok(run)
}

fn found(io: &mut Io, unit: Unit) -> Result<[u8; 6]> {
    let mut record = [0_u8; 6];
    io.read(unit, "(A)", &mut record).map(|()| record)
}

#[test]
fn records_are_found_changed_and_deleted_by_key() -> Result<()> {
    let io = &mut fruit()?.io;
    assert_eq!(&found(io, Unit::keyed(1).equal("PL"))?, b"PLUMB2");
    io.rewrite(1, "(A)", "PLUME5")?;
    assert_eq!(&found(io, Unit::keyed(1).greater("K"))?, b"LIMEC3");
    io.delete(1)?;
    assert_eq!(io.delete(1).iostat()?, 53);
    assert_eq!(
        io.read(Unit::keyed(1).equal("LIME"), "(A)", ()).iostat()?,
        36
    );
    assert_eq!(io.write(1, "(A)", "PEARZ9").iostat()?, 50);
    assert_eq!(
        &found(io, Unit::keyed(1).key_id(1).at_least("A"))?,
        b"PEARB2"
    );
    assert_eq!(io.rewrite(1, "(A)", "DATEB2").iostat()?, 50);
    assert_eq!(records(io, 1), ["KIWID4", "PLUME5"]);
    Ok(())
}

#[test]
fn a_file_that_was_never_closed_has_all_its_records() -> Result<()> {
    let mut run = fruit()?;
    // The copy is what a killed process would have left.
    std::fs::copy(run.path("F.IDX"), run.path("LEFT.IDX")).unwrap();
    run.io.open(keyed("LEFT.IDX").status("OLD"))?;
    assert_eq!(
        &found(&mut run.io, Unit::keyed(1).key_id(1).equal("B2"))?,
        b"PEARB2"
    );
    assert_eq!(records(&mut run.io, 1), ["PLUMB2", "LIMEC3", "KIWID4"]);
    Ok(())
}

#[test]
fn integer_keys_compare_signed_in_either_order() -> Result<()> {
    let (mut run, mut n) = (Run::new(Dialect::Vax, ""), 0);
    run.io.open(
        Open::unit(1)
            .access("KEYED")
            .recl(1)
            .key(1, 4, "INTEGER", "DESCENDING"),
    )?;
    for key in [-300, 5, 256] {
        run.io.write(1, Unformatted, key)?;
    }
    run.io.read(Unit::keyed(1).less(5), Unformatted, &mut n)?;
    assert_eq!(n, -300);
    run.io.read(Unit::keyed(1).next(255), Unformatted, &mut n)?;
    assert_eq!(n, 5);
    assert_eq!(
        run.io
            .read(Unit::keyed(1).greater(5), Unformatted, ())
            .iostat()?,
        49
    );
    Ok(())
}
