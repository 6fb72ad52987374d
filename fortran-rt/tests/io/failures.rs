//! How statements fail, and how runs end.

use std::io::{ErrorKind, Write};

use fortran_rt::prelude::*;

use crate::Run;

const F77: Dialect = Dialect::F77;

#[test]
fn an_error_names_its_cause_unit_and_statement() {
    let mut run = Run::new(F77, "1X\n");
    let (result, line) = (run.io.read(5, "(I2)", &mut 0), line!());
    let error = result.unwrap_err();
    let message = "input conversion error on unit 5 (standard input): \"1X\" is not an integer";
    assert_eq!(error.to_string(), message);
    assert_eq!(
        (error.location().unwrap().line(), error.exit_status()),
        (line, 2)
    );
    assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
}

#[test]
fn each_branch_takes_only_its_own_condition() {
    let mut run = Run::new(F77, "X\n");
    assert!(run.io.read(5, List, &mut 0).at_end().is_err());
    assert!(run.io.read(5, List, &mut 0).failed().is_err());
    let stopped = run.io.print(List, outputs(|_| Err(stop()))).iostat();
    assert!(stopped.unwrap_err().is_stop());
    assert!(
        Run::new(Dialect::Vax, "")
            .io
            .read(5, List, ())
            .failed()
            .unwrap()
    );
}

#[test]
fn stop_is_reported_as_the_dialect_does() {
    let end = |dialect, error| {
        let mut run = Run::new(dialect, "");
        let status = run
            .io
            .finish(Err(error))
            .map_or_else(|error| error.exit_status(), |()| 0);
        (run.diagnostics.take(), status)
    };
    assert_eq!(end(F77, stop()), (String::new(), 0));
    assert_eq!(end(F77, stop_code(3)), ("STOP 3\n".into(), 3));
    assert_eq!(end(F77, stop_message("done")), ("STOP done\n".into(), 0));
    assert_eq!(
        end(Dialect::Ibm360, stop_code(3)),
        ("IHC002I STOP 3\n".into(), 0)
    );
    assert_eq!(end(Dialect::Vax, stop()), ("FORTRAN STOP\n".into(), 0));
    assert_eq!(end(Dialect::Vax, exit_status(4)), (String::new(), 4));
}

#[test]
fn pause_leaves_redirected_input_alone() -> Result<()> {
    let mut run = Run::new(F77, "go\n");
    run.io.pause_message("MOUNT TAPE")?;
    assert_eq!(run.diagnostics.take(), "PAUSE MOUNT TAPE\n");
    assert_eq!(crate::records(&mut run.io, 5), ["go"]);
    Ok(())
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn output_that_cannot_be_written_fails_the_run() -> Result<()> {
    let mut io = Io::default().with_output(Failing(ErrorKind::BrokenPipe));
    let error = (0..100_000).find_map(|i| io.print(List, i).err()).unwrap();
    assert_eq!(
        error.to_string(),
        "error during write on unit 6 (standard output): broken pipe"
    );

    let mut io = Io::default().with_output(Failing(ErrorKind::StorageFull));
    io.print(List, 1)?;
    assert_eq!(io.finish(Err(stop())).unwrap_err().exit_status(), 2);
    Ok(())
}

#[test]
fn output_is_kept_when_a_run_is_dropped() -> Result<()> {
    let Run {
        mut io,
        output,
        directory,
        ..
    } = Run::new(F77, "");
    io.print("(I1)", 1)?;
    io.write(8, "(I1)", 2)?;
    drop(io);
    assert_eq!(output.take(), "1\n");
    assert_eq!(
        std::fs::read(directory.path().join("fort.8")).unwrap(),
        b"2\n"
    );
    Ok(())
}

#[test]
fn damaged_unformatted_files_are_reported() {
    let whole = b"\x04\0\0\0abcd\x04\0\0\0";
    let cut = (1..whole.len()).map(|length| &whole[..length]);
    let wrong: [&[u8]; 2] = [b"\x04\0\0\0abcd\x05\0\0\0", b"\xFF\xFF\xFF\x7Fabcd"];
    for contents in cut.chain(wrong) {
        let mut run = Run::new(F77, "");
        run.supply("fort.9", contents);
        let message = run.io.read(9, Unformatted, &mut 0).unwrap_err().to_string();
        assert!(
            message.starts_with("truncated or corrupt file on unit 9"),
            "{message}"
        );
    }
}

#[test]
fn formats_cannot_run_away() {
    let mut run = Run::new(F77, "");
    let mut message = |format: &'static str| run.io.print(format, 1).unwrap_err().to_string();
    assert!(message("('no descriptor')").contains("no descriptor is left"));
    assert!(message("(999(1000000X),I1)").contains("the limit is 67108864"));
    assert!(message("(99999(99999(99999(SP))),I1)").contains("limit"));
    assert!(message("(F5.1)").contains("mismatch"));
}

#[test]
fn text_that_would_be_misread_is_refused() {
    let forms: [(&[u8], &str); 2] = [(b"\xFF\xFE1\0\n\0", "UTF-16"), (b"1\r2\r", "CR alone")];
    for (form, cause) in forms {
        let (mut run, mut n) = (Run::new(F77, form), 0);
        let error = run.io.read(5, "(I1)", &mut n).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
