use std::fs;

use ferrotran::{Build, FileOptions};

use crate::project;

#[test]
fn the_file_is_rewritten_only_when_it_changes() {
    let scratch = project();
    scratch.edit("src/next.f", "      END", "D     NEXT = 4711\n      END");
    let mut build = Build::new();
    build
        .dir(scratch.path("src"))
        .only("NEXT")
        .out_dir(scratch.path("out"));
    let modified = |build: &Build| {
        let path = build.try_translate("legacy").unwrap();
        fs::metadata(path).unwrap().modified().unwrap()
    };
    assert_eq!(modified(&build), modified(&build));
    assert!(!scratch.read("out/legacy.rs").contains("fn last"));
    let before = scratch.read("out/legacy.rs");
    build.options_for(scratch.path("src/next.f"), FileOptions::new().d_lines(true));
    build.translate("legacy");
    assert_ne!(scratch.read("out/legacy.rs"), before);
}

#[test]
fn errors_come_back_rendered_on_the_fortran() {
    let scratch = project();
    scratch.edit("src/next.f", "NEXT = N + 1", "GO TO 99");
    let result = Build::new()
        .dir(scratch.path("src"))
        .out_dir(scratch.path("out"))
        .try_translate("legacy");
    let error = result.unwrap_err().to_string();
    assert!(
        error.contains("next.f:2") && error.contains("GO TO 99"),
        "{error}"
    );
}

#[test]
fn a_file_of_the_users_supplies_missing_routines() {
    let scratch = project();
    scratch.edit("src/next.f", "N + 1", "N + KSTEP(N)");
    let mut build = Build::new();
    build
        .dir(scratch.path("src"))
        .out_dir(scratch.path("out"))
        .translate("legacy");
    assert!(scratch.read("out/legacy.rs").contains("missing(\"KSTEP\")"));

    let error = build
        .missing_routines(scratch.path("mine.rs"))
        .try_translate("legacy")
        .unwrap_err();
    assert!(error.to_string().contains("mine.rs"), "{error}");
    scratch.write("mine.rs", "");
    build.translate("legacy");
    let rust = scratch.read("out/legacy.rs");
    assert!(
        rust.contains("mine.rs\");") && !rust.contains("fn kstep"),
        "{rust}"
    );
}

#[cfg(feature = "ci")]
#[test]
fn the_example_crate_follows_its_fortran_under_any_profile() {
    let scratch = tests::scratch::Scratch::with(&[]);
    let example = tests::repository().join("examples/build-script");
    let root = format!("{}/", tests::repository().display());
    for name in [
        "Cargo.toml",
        "build.rs",
        "src/main.rs",
        "fortran/next.f",
        "fortran/next.inc",
    ] {
        let text = fs::read_to_string(example.join(name)).unwrap();
        scratch.write(name, &text.replace("../../", &root));
    }
    // (7 * 69069 + 1), and the same step again modulo 2**32.
    let expected = "483484\n-965981971\n";
    for command in ["run", "run --release"] {
        let run = scratch.cargo("", command).exits(0);
        assert_eq!(run.stdout, expected);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    assert!(!scratch.cargo("", "tree").exits(0).stdout.contains("clap"));
    assert!(
        !scratch
            .cargo("", "build")
            .exits(0)
            .stderr
            .contains("Compiling")
    );

    scratch.edit("fortran/next.inc", "69069", "3");
    scratch.cargo("", "run").exits(0).prints("22\n67\n");
    let past_column_72 = format!("{:72}+ MULT * (N - 1)\n      END", "      K = N");
    scratch.edit("fortran/next.f", "      END", &past_column_72);
    scratch
        .cargo("", "build")
        .exits(0)
        .says("warning: ")
        .says("72");
    scratch.edit("fortran/next.f", "      END", "      GO TO 99\n      END");
    scratch.cargo("", "build").exits(101).says("GO TO 99");
}
