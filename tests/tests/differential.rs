//! A short run of the comparison with gfortran. The `differential` binary makes the long one.

use tests::differential::{Comparison, has_gfortran};

#[test]
fn generated_programs_print_what_gfortran_prints() {
    if !has_gfortran() {
        eprintln!("skipped: gfortran is not installed");
        return;
    }
    let comparison = Comparison {
        seeds: 0..50,
        programs_per_build: 25,
        optimised: false,
        keep_in: tests::kept_directory("differential"),
    };
    let failures =
        comparison.run(|failure| println!("==== {}: {}", failure.source.display(), failure.reason));
    assert!(failures.is_empty(), "{} programs failed", failures.len());
}
