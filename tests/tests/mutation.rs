//! A short run of the mutation check. The `mutation` binary makes the long one.

use tests::mutation::check;

#[test]
fn a_mutant_gives_a_diagnostic_or_rust_that_compiles() {
    let tally = check(0..100, &tests::kept_directory("mutation"));
    for failure in &tally.failures {
        println!("==== {}: {}", failure.source.display(), failure.reason);
    }
    assert!(
        tally.failures.is_empty(),
        "{} mutants failed",
        tally.failures.len()
    );
    assert!(
        tally.diagnosed > 0 && tally.compiled > 0,
        "every mutant ended the same way"
    );
}
