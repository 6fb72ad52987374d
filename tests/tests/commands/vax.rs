//! What VAX FORTRAN becomes, where running it cannot show that.

use std::fs;

use ferrotran::{Build, Dialect, Target};
use tests::scratch::Scratch;

const COUNT: &str = "      SUBROUTINE COUNT (N)\n      N = N + 1\n      END\n";

#[test]
fn records_become_structs_with_named_fields() {
    let case = tests::repository().join("corpus/vax/records-as-structs.f");
    let scratch = Scratch::with(&[("stock.for", &fs::read_to_string(case).unwrap())]);
    scratch
        .ferrotran("translate stock.for --dialect vax -o out")
        .exits(0);
    let (state, code) = (
        scratch.read("out/src/state.rs"),
        scratch.read("out/src/stock.rs"),
    );
    assert!(
        state.contains("pub struct Part {\n    pub name: [u8; 8],"),
        "{state}"
    );
    assert!(code.contains("a.seen[1].year"), "{code}");
    assert!(!code.contains("Storage"), "{code}");
}

#[test]
fn overflow_traps_only_on_the_vax_itself() {
    let scratch = Scratch::with(&[("src/count.for", COUNT)]);
    for (target, checks) in [("vax", true), ("native", false)] {
        let command = format!("translate src --dialect vax --target {target} -o {target}");
        scratch.ferrotran(&command).exits(0);
        let manifest = scratch.read(&format!("{target}/Cargo.toml"));
        let profile = format!("[profile.release]\noverflow-checks = {checks}");
        assert!(manifest.contains(&profile), "{manifest}");
    }
    Build::new()
        .dir(scratch.path("src"))
        .dialect(Dialect::Vax)
        .target(Target::Vax)
        .out_dir(scratch.path("out"))
        .translate("legacy");
    assert!(scratch.read("out/legacy.rs").contains("checked_add(1)"));
}

#[test]
fn only_indexed_files_bring_in_their_store() {
    let open = "      OPEN (1, ORGANIZATION='INDEXED', STATUS='OLD')\n      END\n";
    let scratch = Scratch::with(&[("open.for", open), ("count.for", COUNT)]);
    for (name, is_indexed) in [("open", true), ("count", false)] {
        let command = format!("translate {name}.for --dialect vax -o {name}");
        scratch.ferrotran(&command).exits(0);
        let manifest = scratch.read(&format!("{name}/Cargo.toml"));
        assert_eq!(manifest.contains("\"indexed\""), is_indexed, "{manifest}");
    }
}

#[test]
fn what_needs_vms_is_refused_by_name() {
    for (statement, name) in [
        ("DICTIONARY 'CDD$TOP.PART'", "DICTIONARY"),
        ("OPEN (1, USEROPEN=MINE)", "USEROPEN"),
        ("INCLUDE '($FABDEF)'", "$FABDEF"),
    ] {
        let source = format!("      {statement}\n      END\n");
        let scratch = Scratch::with(&[("vms.for", &source)]);
        scratch
            .ferrotran("translate vms.for --dialect vax -o out")
            .exits(2)
            .says(name);
    }
}
