use serde_json::Value;
use tests::scratch::Scratch;

const LEGACY: &str = "      PROGRAM OLD
      DIMENSION A(5)
      CALL COPY(A, A(2), 4)
      CALL ABSENT
      END
      SUBROUTINE COPY(FROM, TO, N)
      DIMENSION FROM(N), TO(N)
      I = 0
   10 I = I + 1
      TO(I) = FROM(I)
      IF (I .LT. N) GO TO 10
      END
";

#[test]
fn the_report_has_findings_and_figures_and_nothing_is_written() {
    let scratch = Scratch::with(&[("old.f", LEGACY)]);
    let report = scratch.ferrotran("check old.f").exits(0).says("ABSENT");
    report
        .prints("--> old.f:")
        .prints("1 file looks like f77")
        .prints("Translates");
    assert_eq!(scratch.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn every_finding_in_the_json_has_a_kind_a_location_and_advice() {
    let scratch = Scratch::with(&[("old.f", LEGACY)]);
    let report: Value = scratch
        .ferrotran("check old.f --json")
        .exits(0)
        .stdout
        .parse()
        .unwrap();
    assert_eq!(report["version"], 1);
    assert_eq!(report["figures"]["routines"], 2);
    assert_eq!(report["figures"]["go_tos"], 1);
    let diagnostics = report["diagnostics"].as_array().unwrap();
    assert!(diagnostics.iter().any(|each| each["severity"] == "finding"));
    for each in diagnostics {
        assert!(
            each["code"].is_string() && each["help"].is_string(),
            "{each}"
        );
        assert_eq!(each["location"]["file"], "old.f");
    }
}

#[test]
fn errors_are_in_the_json_too() {
    let scratch = Scratch::with(&[("bad.f", "      X = 1\n      GO TO 99\n      END\n")]);
    let report: Value = scratch
        .ferrotran("check bad.f --json")
        .exits(2)
        .stdout
        .parse()
        .unwrap();
    assert_eq!(report["translates"], false);
    assert_eq!(report["diagnostics"][0]["location"]["line"], 2);
}

#[test]
fn another_dialect_is_recognised() {
    let source = "      STRUCTURE /S/\n      INTEGER I\n      END STRUCTURE\n      TYPE *, %LOC(J)\n      END\n";
    let scratch = Scratch::with(&[("v.for", source)]);
    scratch
        .ferrotran("check v.for")
        .exits(2)
        .prints("looks like vax");
}
