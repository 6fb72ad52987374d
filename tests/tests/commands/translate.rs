use std::fs;

use tests::scratch::Scratch;

use crate::{MAIN, NEXT, project, translated};

#[test]
fn a_package_builds_after_a_move_and_wraps_on_overflow() {
    let scratch = project();
    scratch.edit("src/demo.f", "NEXT(41)", "NEXT(2147483647) / 1000000");
    scratch
        .ferrotran("translate src -o out --name moved")
        .exits(0);
    scratch.write("other/Cargo.toml", "[workspace]\n");
    fs::rename(scratch.path("out"), scratch.path("other/place")).unwrap();
    let run = scratch
        .cargo("other/place", "run --offline --bin moved")
        .exits(0);
    assert_eq!(run.stdout, " NEXT IS-2147\n");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    scratch.ferrotran("diff src -o other/place").exits(0);
}

#[test]
fn several_main_programs_give_several_binaries() {
    let scratch = project();
    scratch.write(
        "src/build.f",
        &MAIN.replace("DEMO", "BUILD").replace("41", "6"),
    );
    scratch.ferrotran("translate src -o out").exits(0);
    scratch.cargo("out", "verify-project").exits(0);
    assert!(scratch.path("out/src/bin/demo.rs").exists());
    assert!(scratch.path("out/src/bin/program_build.rs").exists());
    scratch.ferrotran("run src --debug").exits(2).says("--bin");
    scratch
        .ferrotran("run src --debug --bin build")
        .exits(0)
        .prints("NEXT IS    7");
}

#[test]
fn a_fault_names_its_fortran_line_only_while_that_is_true() {
    let scratch = project();
    scratch.edit("src/next.f", "N + 1", "1000 / (N - 41)");
    let runtime = tests::repository().join("fortran-rt");
    let translate = || {
        let mut command = tests::ferrotran();
        command.args([
            "translate",
            "src",
            "-o",
            "faulty",
            "--merge",
            "--runtime-path",
        ]);
        scratch.run(command.arg(&runtime)).exits(0);
    };
    translate();
    assert!(!scratch.path("faulty/fortran-rt").exists());
    scratch.cargo("faulty", "run").exits(2).says("next.f:2");
    let padding = "// Mine.\n".repeat(3);
    scratch.edit(
        "faulty/src/next.rs",
        "pub fn next",
        &format!("{padding}pub fn next"),
    );
    let edited = scratch.cargo("faulty", "run").exits(2).says("edited since");
    assert!(!edited.stderr.contains("next.f:"), "{}", edited.stderr);
    translate();
    scratch.cargo("faulty", "run").exits(2).says("next.f:2");
}

#[test]
fn errors_are_shown_on_the_fortran_and_nothing_is_written() {
    let scratch = Scratch::with(&[("bad.f", "      GO TO 99\n      END\n")]);
    let refusal = scratch.ferrotran("translate bad.f -o out").exits(2);
    refusal.says("bad.f:1").says("GO TO 99");
    assert!(!scratch.path("out").exists());
}

#[test]
fn translating_again_touches_only_what_changed() {
    let scratch = translated();
    let modified = || {
        fs::metadata(scratch.path("out/src/demo.rs"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = modified();
    scratch
        .ferrotran("translate src -o out")
        .exits(0)
        .says("up to date");
    scratch.edit("src/next.f", "700", "800");
    scratch
        .ferrotran("translate src -o out")
        .exits(0)
        .says("Updated 1 file");
    assert_eq!(modified(), before);
}

#[test]
fn a_file_that_is_no_longer_generated_goes_unless_it_was_edited() {
    let scratch = project();
    scratch.write("src/spare.f", "      SUBROUTINE SPARE\n      END\n");
    scratch.write("src/loved.f", "      SUBROUTINE LOVED\n      END\n");
    scratch.ferrotran("translate src -o out").exits(0);
    scratch.edit("out/src/loved.rs", "pub fn", "// Mine.\npub fn");
    let fewer = "translate src/demo.f src/next.f -o out";
    scratch.ferrotran(fewer).exits(2).says("loved.rs");
    scratch
        .ferrotran(&format!("{fewer} --merge"))
        .exits(0)
        .says("loved.rs");
    assert!(!scratch.path("out/src/spare.rs").exists());
    assert!(scratch.read("out/src/loved.rs").contains("// Mine."));
}

#[test]
fn a_file_of_someone_elses_stops_everything() {
    let scratch = project();
    scratch.write("out/Cargo.toml", "# Mine.\n");
    for command in ["translate src -o out", "translate src -o out --merge"] {
        scratch
            .ferrotran(command)
            .exits(2)
            .says("did not write")
            .says("Cargo.toml");
    }
    assert_eq!(scratch.read("out/Cargo.toml"), "# Mine.\n");
    assert!(!scratch.path("out/src").exists());
}

#[test]
fn a_hand_edit_stops_translate_and_survives_a_merge() {
    let scratch = translated();
    scratch.edit("out/src/next.rs", "n + 1", "n + 2");
    scratch.edit("src/next.f", "700", "800");
    let edited = scratch.read("out/src/next.rs");
    scratch
        .ferrotran("translate src -o out")
        .exits(2)
        .says("next.rs")
        .says("--merge");
    assert_eq!(scratch.read("out/src/next.rs"), edited);
    scratch.ferrotran("translate src -o out --merge").exits(0);
    assert_eq!(
        scratch.read("out/src/next.rs"),
        edited.replace("700", "800")
    );
    scratch.ferrotran("translate src -o out").exits(2);
}

#[test]
fn a_conflict_is_marked_as_git_marks_it() {
    let scratch = translated();
    scratch.edit("out/src/next.rs", "700", "701");
    scratch.edit("src/next.f", "700", "702");
    scratch
        .ferrotran("translate src -o out --merge")
        .exits(2)
        .says("conflicts");
    let merged = scratch.read("out/src/next.rs");
    let places =
        ["<<<<<<< ", "701", "=======", "702", ">>>>>>> "].map(|text| merged.find(text).unwrap());
    assert!(places.is_sorted(), "{merged}");
}

#[test]
fn an_interrupted_merge_is_finished_by_the_same_command() {
    let scratch = translated();
    let baseline = scratch.read("out/.ferrotran/baseline");
    scratch.edit("out/src/next.rs", "n + 1", "n + 2");
    scratch.edit("src/next.f", "700", "800");
    scratch.edit("src/demo.f", "41", "51");
    let old_demo = scratch.read("out/src/demo.rs");
    scratch.ferrotran("translate src -o out --merge").exits(0);
    let files = || {
        ["src/demo.rs", "src/next.rs", ".ferrotran/baseline"]
            .map(|name| scratch.read(&format!("out/{name}")))
    };
    let finished = files();
    // As if it had been stopped after writing one file.
    scratch.write("out/.ferrotran/baseline", &baseline);
    scratch.write("out/src/demo.rs", &old_demo);
    scratch.ferrotran("translate src -o out --merge").exits(0);
    assert_eq!(files(), finished);
}

#[test]
fn the_file_of_missing_routines_is_the_users() {
    let scratch = Scratch::with(&[("demo.f", MAIN)]);
    scratch
        .ferrotran("translate demo.f -o out")
        .exits(0)
        .says("NEXT");
    let baseline = scratch.read("out/.ferrotran/baseline");
    let name = baseline
        .lines()
        .find_map(|line| line.strip_prefix("user src/"))
        .unwrap();
    let path = format!("out/src/{name}");
    let mine = scratch.read(&path) + "// Mine.\n";
    scratch.write(&path, &mine);
    scratch.ferrotran("diff demo.f -o out").exits(0);
    scratch.edit("demo.f", "NEXT(41)", "NEXT(41, 2)");
    scratch
        .ferrotran("translate demo.f -o out")
        .exits(0)
        .says(name);
    assert_eq!(scratch.read(&path), mine);
}

#[cfg(unix)]
#[test]
fn names_cannot_alter_the_manifest_or_leave_the_directory() {
    let scratch = Scratch::with(&[("src/..\"]\n[patch]\\..\\x.f", NEXT), ("src/lib.f", MAIN)]);
    let mut command = tests::ferrotran();
    command.args([
        "translate",
        "src/..\"]\n[patch]\\..\\x.f",
        "src/lib.f",
        "-o",
        "a\"\n[b]",
    ]);
    scratch.run(&mut command).exits(0);
    scratch.cargo("a\"\n[b]", "verify-project").exits(0);
    assert!(!scratch.read("a\"\n[b]/Cargo.toml").contains("patch"));
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
    scratch
        .ferrotran("translate src -o out --name ../up")
        .exits(2)
        .says("--name up");
}

#[test]
fn sources_with_nothing_in_them_are_an_error() {
    let scratch = Scratch::with(&[("empty.f", "C     ONLY A COMMENT\n")]);
    scratch
        .ferrotran("translate empty.f -o out")
        .exits(2)
        .says("no program unit");
}
