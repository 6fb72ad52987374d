//! Runs the programs in `corpus/`, and reports every one that fails.

use std::env;

use rayon::prelude::*;
use tests::corpus::{Case, Profile, cases};

/// How much of one fault is shown.
const MOST_LINES: usize = 40;

#[test]
fn every_case_gives_its_expected_results() {
    let filter = env::var("CORPUS").unwrap_or_default();
    let mut cases = cases();
    cases.retain(|case| filter.split(',').any(|part| case.name.contains(part)));
    assert!(!cases.is_empty(), "no case matches CORPUS={filter}");
    let runs: Vec<_> = cases
        .iter()
        .flat_map(|case| profiles(case).iter().map(move |profile| (case, *profile)))
        .collect();
    let failed: Vec<_> = (runs.par_iter().with_max_len(1))
        .filter_map(|(case, profile)| {
            let name = format!("{} ({profile:?})", case.name);
            let faults = case.faults(*profile);
            for fault in &faults {
                let lines: Vec<_> = fault.lines().take(MOST_LINES).collect();
                println!("==== {name}: {}\n", lines.join("\n"));
            }
            (!faults.is_empty()).then_some(name)
        })
        .collect();
    assert!(
        failed.is_empty(),
        "{} of {} runs failed:\n{}",
        failed.len(),
        runs.len(),
        failed.join("\n")
    );
}

fn profiles(case: &Case) -> &'static [Profile] {
    match env::var("CORPUS_PROFILE").as_deref() {
        Ok("debug") => &[Profile::Debug],
        Ok("release") => &[Profile::Release],
        Ok(other) => panic!("CORPUS_PROFILE is `debug` or `release`, not `{other}`"),
        Err(_) => case.profiles(),
    }
}
