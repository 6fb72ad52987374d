use tests::scratch::Scratch;

use crate::project;

#[test]
fn the_file_supplies_sources_and_options_file_by_file() {
    let scratch = project();
    scratch.edit(
        "src/next.f",
        "      NEXT = N + 1\n",
        "      NEXT = N + 1\nD     NEXT = 7\n",
    );
    scratch.edit("src/demo.f", "      END", "D     STOP 9\n      END");
    scratch.write(
        "ferrotran.toml",
        "sources = ['src']\noutput = 'rust'\nname = 'model'\n[files.'src/next.f']\nd-lines = true\n",
    );
    scratch
        .ferrotran("run --debug")
        .exits(0)
        .prints("NEXT IS    7");
    scratch.ferrotran("run --debug --d-lines").exits(9);
    scratch.ferrotran("translate").exits(0);
    assert!(scratch.read("rust/Cargo.toml").contains("name = \"model\""));
    let mut from_elsewhere = tests::ferrotran();
    from_elsewhere
        .arg("diff")
        .arg("--config")
        .arg(scratch.path("ferrotran.toml"));
    Scratch::with(&[]).run(&mut from_elsewhere).exits(0);
}

#[test]
fn a_mistake_is_an_error_that_suggests_the_cure() {
    for (text, advice) in [
        ("dialekt = 'vax'", "did you mean `dialect`?"),
        ("[files.'src']\none_trip = true", "did you mean `one-trip`?"),
        ("target = 'ibm-360'", "did you mean `ibm360`?"),
        ("[files.'gone.f']\none-trip = true", "gone.f"),
        ("version = 2\nnovelty = 1", "version 2"),
    ] {
        let scratch = project();
        scratch.write("ferrotran.toml", text);
        scratch.ferrotran("check src").exits(2).says(advice);
    }
}
