//! Each command, tried from outside the checkout as a user would try it.

mod build_script;
mod check;
mod config;
mod diff;
mod docs;
mod mainframes;
mod review;
mod run;
mod segments;
mod translate;
mod vax;
mod verify;

use tests::scratch::Scratch;

const MAIN: &str = "      PROGRAM DEMO
      WRITE (6, 10) NEXT(41)
   10 FORMAT (' NEXT IS', I5)
      END
";

const NEXT: &str = "      FUNCTION NEXT(N)
      NEXT = N + 1
      END

C     A SECOND ROUTINE, AWAY FROM THE FIRST.
      FUNCTION LAST(N)
      LAST = N - 700
      END
";

/// A program in `src/`, of two files.
fn project() -> Scratch {
    Scratch::with(&[("src/demo.f", MAIN), ("src/next.f", NEXT)])
}

/// The same, translated into `out/`.
fn translated() -> Scratch {
    let scratch = project();
    scratch.ferrotran("translate src -o out").exits(0);
    scratch
}

#[test]
fn every_command_has_examples_and_completions() {
    let scratch = Scratch::with(&[]);
    for command in ["translate", "run", "check", "diff", "review", "verify"] {
        let help = scratch.ferrotran(&format!("{command} --help"));
        help.exits(0).prints(&format!("\n  ferrotran {command} "));
        scratch
            .ferrotran("completions bash")
            .exits(0)
            .prints(command);
    }
}
