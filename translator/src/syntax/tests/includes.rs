//! Finding included files.

use super::*;
use crate::dialect::Dialect::{F77, Multics, Vax};
use crate::source::Disk;

/// The path of the file that an INCLUDE of this name finds among some others.
#[track_caller]
fn found(dialect: Dialect, name: &str, paths: &[&str]) -> String {
    let files = Memory::default().with("src/main.f", program(&format!("INCLUDE '{name}'")));
    let files = paths
        .iter()
        .fold(files, |files, path| files.with(path, "      REAL X\n"));
    let options = SourceOptions {
        include_dirs: vec!["lib".into()],
        ..options(dialect)
    };
    let parsed = parse_among(&files, "src/main.f", &options).clean();
    let file = parsed.map.file(parsed.units[0].statements[0].span.file);
    file.path.to_string_lossy().replace('\\', "/")
}

#[test]
fn the_source_directory_comes_first_and_an_exact_name_wins() {
    assert_eq!(
        found(F77, "a.inc", &["lib/a.inc", "src/a.inc"]),
        "src/a.inc"
    );
    assert_eq!(
        found(F77, "a.inc", &["lib/a.inc", "src/A.INC"]),
        "lib/a.inc"
    );
}

#[test]
fn names_in_another_case() {
    assert_eq!(found(F77, "SUB/A.INC", &["src/Sub/a.inc"]), "src/Sub/a.inc");
    let files = Memory::default()
        .with("m", program("INCLUDE 'A.inc'"))
        .with("a.inc", "")
        .with("A.INC", "");
    parse_among(&files, "m", &options(F77)).says("could be `A.INC` or `a.inc`");
}

#[test]
fn vms_file_names() {
    assert_eq!(
        found(Vax, "DISK$1:[ME.GAME]DEFS.INC;2/NOLIST", &["src/defs.inc"]),
        "src/defs.inc"
    );
    assert_eq!(
        found(Vax, "[.INC]DEFS/LIST", &["src/inc/defs.for"]),
        "src/inc/defs.for"
    );
    assert_eq!(
        found(Vax, "defs", &["lib/DEFS.FOR;10", "lib/DEFS.FOR;9"]),
        "lib/DEFS.FOR;10"
    );
    assert_eq!(found(Vax, "MYLIB(DEFS)", &["src/defs.txt"]), "src/defs.txt");
    assert_eq!(
        found(Vax, "($SSDEF)", &["lib/$ssdef.for"]),
        "lib/$ssdef.for"
    );
}

#[test]
fn a_system_module_declares_what_the_unit_uses() {
    let uses = "IF (SYS$HIBER() .EQ. SS$_TIMEOUT) STOP";
    let included = program(&format!(
        "SUBROUTINE S\nINCLUDE '($SSDEF)'\nINCLUDE '($syssrv)/NOLIST'\n{uses}"
    ));
    let declared = program(&format!(
        "SUBROUTINE S\nPARAMETER SS$_TIMEOUT = 556\nINTEGER*4 SYS$HIBER\n{uses}"
    ));
    assert_eq!(
        parse(Vax, included).clean().meaning(),
        parse(Vax, declared).meaning()
    );
}

#[test]
fn what_is_lacking_is_named() {
    parse(Vax, program("INCLUDE '($XABDEF)'")).says("module `$XABDEF`");
    parse(Vax, program("INCLUDE '($SSDEF)'\nK = SS$_VOLINV")).says("`SS$_VOLINV`");
    parse(
        Vax,
        program("INCLUDE '($SSDEF)'\nPARAMETER SS$_VOLINV = 1\nK = SS$_VOLINV"),
    )
    .clean();
    assert_eq!(
        parse(F77, program("INCLUDE 'a.inc'").repeat(3))
            .says("`a.inc`")
            .errors(),
        1
    );
}

#[test]
fn comments_pass_through_an_include() {
    let files = Memory::default()
        .with("m", "c 1\n%include defs\n* 4\nend\n")
        .with("defs.incl.fortran", "c 2\nreal x\nc 3\n");
    let parsed = parse_among(&files, "m", &options(Multics)).clean();
    assert_eq!(parsed.comments(), [" 1", " 2", " 3", " 4"]);
}

#[test]
fn a_file_cannot_include_itself() {
    parse(F77, program("INCLUDE 'test.f'")).says("includes itself");
}

#[test]
fn file_numbers_do_not_depend_on_the_order_of_reading() {
    let files = Memory::default()
        .with("a", program("INCLUDE 'x'"))
        .with("b", program("INCLUDE 'y'"))
        .with("x", "")
        .with("y", "");
    let listed = |order: [&str; 2]| {
        let map = SourceMap::default();
        for path in ["a", "b"] {
            map.reserve(Path::new(path));
        }
        for path in order {
            crate::syntax::parse_file(Path::new(path), &options(F77), &files, &map);
        }
        map.files()
            .iter()
            .map(|file| (file.id, file.path.clone()))
            .collect::<Vec<_>>()
    };
    assert_eq!(listed(["a", "b"]).len(), 4);
    assert_eq!(listed(["a", "b"]), listed(["b", "a"]));
}

#[test]
fn files_on_disk() {
    let directory = tempfile::tempdir().unwrap();
    let main = directory.path().join("MY PROG.FOR;3");
    std::fs::write(&main, program("INCLUDE 'DEFS.INC'")).unwrap();
    std::fs::write(directory.path().join("defs.inc"), "      REAL X\n").unwrap();
    let (units, diagnostics) =
        crate::syntax::parse_file(&main, &options(F77), &Disk, &SourceMap::default());
    assert_eq!((units[0].statements.len(), diagnostics), (2, Vec::new()));
}
