use std::thread;

use tests::scratch::Scratch;

use crate::project;

#[test]
fn arguments_output_and_status_are_the_programs() {
    let source = "      CHARACTER*8 WORD
      CALL GETARG(1, WORD)
      WRITE (6, '(A)') WORD
      STOP 3
      END
";
    let scratch = Scratch::with(&[("MY.PROG;3", source)]);
    let run = scratch.ferrotran("run MY.PROG;3 -- --help").exits(3);
    assert_eq!((&*run.stdout, &*run.stderr), ("--help  \n", "STOP 3\n"));
}

#[test]
fn a_fault_keeps_earlier_output_and_names_its_line() {
    for (statement, cause) in [
        ("K(1) = K(N)", "outside the array"),
        ("K(1) = 1 / (N - 9)", "integer division by zero"),
        ("READ (5, *) K", "end-of-file"),
    ] {
        let source = format!(
            "      DIMENSION K(3)
      CHARACTER*1 NINE
      NINE = '9'
      READ (NINE, '(I1)') N
      PRINT '(A)', 'BEFORE'
      {statement}
      PRINT *, K
      END
"
        );
        let scratch = Scratch::with(&[("fault.f", &source)]);
        let run = scratch
            .ferrotran("run fault.f --debug")
            .exits(2)
            .says("fault.f:6");
        assert_eq!(run.stdout, "BEFORE\n");
        assert!(run.stderr.to_lowercase().contains(cause), "{}", run.stderr);
    }
}

#[test]
fn concurrent_runs_share_a_new_cache() {
    let scratch = project();
    let run = || {
        let mut command = tests::ferrotran();
        command.env("FERROTRAN_CACHE", scratch.path("cache"));
        scratch
            .run(command.args(["run", "src", "--debug"]))
            .exits(0)
            .prints("NEXT IS   42");
    };
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(run);
        }
    });
    let entries = scratch.path("cache/v1").read_dir().unwrap();
    assert_eq!(
        entries
            .flatten()
            .filter(|entry| entry.path().is_dir())
            .count(),
        2
    );
}

#[test]
fn a_library_cannot_be_run() {
    project()
        .ferrotran("run src/next.f")
        .exits(2)
        .says("no main program");
    project()
        .ferrotran("run absent.f")
        .exits(2)
        .says("absent.f");
}
