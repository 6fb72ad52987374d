use crate::translated;

#[test]
fn it_exits_as_diff_does_and_writes_nothing() {
    let scratch = translated();
    assert_eq!(scratch.ferrotran("diff src -o out").exits(0).stdout, "");
    scratch.edit("src/next.f", "700", "800");
    let diff = scratch.ferrotran("diff src -o out").exits(1);
    diff.prints("--- a/out/src/next.rs\n+++ b/out/src/next.rs\n@@ ")
        .prints("n - 800");
    let statistics = scratch.ferrotran("diff src -o out --stat").exits(1);
    statistics.prints("1 file changed, 1 insertion(+), 1 deletion(-)");
    let coloured = scratch.ferrotran("diff src -o out --color always").exits(1);
    coloured.prints("\x1b[7m\x1b[32m800");
    assert!(scratch.read("out/src/next.rs").contains("700"));
    scratch.ferrotran("diff absent -o out").exits(2);
}

#[test]
fn moving_fortran_lines_is_no_difference() {
    let scratch = translated();
    scratch.edit("src/next.f", "N + 1", "N\n     &  + 1");
    scratch.ferrotran("diff src -o out").exits(0);
}

#[test]
fn hand_edits_show_unless_they_would_be_merged() {
    let scratch = translated();
    scratch.edit("out/src/next.rs", "700", "701");
    scratch
        .ferrotran("diff src -o out")
        .exits(1)
        .says("--merge");
    scratch.ferrotran("diff src -o out --merge").exits(0);
}

#[test]
fn rustfmt_and_line_ends_cause_no_noise() {
    let scratch = translated();
    scratch.write("out/rustfmt.toml", "hard_tabs = true\n");
    scratch.cargo("out", "fmt").exits(0);
    scratch.write(
        "out/Cargo.toml",
        &scratch.read("out/Cargo.toml").replace('\n', "\r\n"),
    );
    let formatted = scratch.read("out/src/next.rs");
    assert!(formatted.contains('\t'));
    scratch.ferrotran("diff src -o out").exits(0);
    scratch.edit("src/next.f", "700", "800");
    scratch
        .ferrotran("diff src -o out --stat")
        .exits(1)
        .prints("1 insertion(+)");
    scratch.ferrotran("translate src -o out").exits(0);
    assert_eq!(
        scratch.read("out/src/next.rs"),
        formatted.replace("700", "800")
    );
}

#[cfg(feature = "ci")]
#[test]
fn git_applies_changes_additions_and_removals() {
    let scratch = translated();
    let git = |arguments: &[&str]| scratch.run(std::process::Command::new("git").args(arguments));
    git(&["init"]).exits(0);
    std::fs::rename(scratch.path("out"), scratch.path("my out")).unwrap();
    std::fs::rename(scratch.path("src/next.f"), scratch.path("src/step.f")).unwrap();
    scratch.edit("src/demo.f", "41", "51");
    let diff = || scratch.run(tests::ferrotran().args(["diff", "src", "-o", "my out"]));
    scratch.write("change.patch", &diff().exits(1).stdout);
    git(&["apply", "change.patch"]).exits(0);
    diff().exits(0);
    assert!(!scratch.path("my out/src/next.rs").exists());
}
