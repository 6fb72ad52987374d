//! The samples and commands in the documentation are real.

use std::fs;

use tests::scratch::Scratch;

/// The fenced blocks of one language in a page.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(tests::repository().join(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2);
    let opening = format!("{language}\n");
    fenced
        .filter_map(|block| Some(block.strip_prefix(&opening)?.to_owned()))
        .collect()
}

#[test]
fn the_readme_shows_a_real_translation() {
    let scratch = Scratch::with(&[("lookup.f", &blocks("README.md", "fortran")[0])]);
    scratch.ferrotran("translate lookup.f -o out").exits(0);
    let rust = scratch.read("out/src/lookup.rs");
    assert!(rust.ends_with(&blocks("README.md", "rust")[0]), "{rust}");
}

#[cfg(all(unix, feature = "ci"))]
#[test]
fn the_migration_guide_works_as_written() {
    let scratch = Scratch::with(&[]);
    let steps = blocks("docs/migration.md", "sh").concat();
    let script = format!(
        "ferrotran() {{ \"$FERROTRAN\" \"$@\"; }}\ncd \"$CHECKOUT\"\n{}",
        steps.replace("/tmp/migration", "\"$SCRATCH\"")
    );
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-ec", &script])
        .env("FERROTRAN", tests::ferrotran_path())
        .env("FERROTRAN_CACHE", tests::kept_directory("cache"))
        .env("CARGO_TARGET_DIR", tests::kept_directory("packages"))
        .env("CHECKOUT", tests::repository())
        .env("SCRATCH", scratch.path(""));
    scratch.run(&mut shell).exits(0);
    assert!(scratch.read("truss/src/lib.rs").contains("1981 listing"));
    assert!(scratch.read("truss/src/truss.rs").contains("PULL"));
}
