use tests::scratch::Scratch;

const THIRDS: &str = "      READ (5, '(F5.1)') X
      WRITE (6, '(A, E16.8)') ' THIRD', X / 3.0
      OPEN (8, FILE = 'table')
      WRITE (8, '(F6.1)') 2.0 * X
      END
";

fn thirds() -> Scratch {
    Scratch::with(&[("thirds.f", THIRDS), ("input", "  4.0\n")])
}

const VERIFY: &str = "verify thirds.f --debug --stdin input";

#[test]
fn an_old_listing_agrees_within_a_tolerance() {
    let scratch = thirds();
    scratch.write("old.lst", "1JOB 4711 PAGE 1\r\n THIRD  .1333330D 01\r\n");
    let verify = |more| scratch.ferrotran(&format!("{VERIFY} --expect old.lst {more}"));
    verify("--tolerance 1e-5").exits(1).prints("1JOB");
    verify("--ignore ^1JOB")
        .exits(1)
        .prints("largest drift: 2.55e-6");
    verify("--ignore ^1JOB --tolerance 1e-5")
        .exits(0)
        .prints("agree");
}

#[test]
fn written_files_are_compared() {
    let scratch = thirds();
    scratch.write("old.lst", " THIRD  0.13333334E+01\n");
    let command = format!("{VERIFY} --expect old.lst --expect-file old/table");
    scratch.write("old/table", "   8.0\n");
    scratch
        .ferrotran(&command)
        .exits(0)
        .prints("file table: 1 line, identical");
    scratch.write("old/table", "   9.0\n");
    scratch.ferrotran(&command).exits(1);
    assert!(!scratch.path("table").exists());
}

#[test]
fn a_run_that_faults_does_not_agree_with_a_listing() {
    let scratch = thirds();
    scratch.write("empty.lst", "");
    scratch
        .ferrotran("verify thirds.f --debug --expect empty.lst")
        .exits(1)
        .prints("thirds.f:1");
}

#[test]
fn another_target_shows_what_moving_to_ieee_changes() {
    // 4/3 has 21 significant bits as a hexadecimal fraction, and 24 in IEEE single.
    let command = format!("{VERIFY} --against-target ibm360");
    let scratch = thirds();
    scratch
        .ferrotran(&command)
        .exits(1)
        .prints("0.13333330E+01")
        .prints("0.13333334E+01");
    scratch
        .ferrotran(&format!("{command} --tolerance 1e-6"))
        .exits(0);
}

#[cfg(feature = "ci")]
#[test]
fn gfortran_is_a_reference() {
    let report = thirds().ferrotran(&format!("{VERIFY} --reference gfortran --exact"));
    report.exits(0).prints("file table: 1 line, identical");
}
