//! Snapshots of FORTRAN beside Rust, one for each file in `examples/`.

use std::path::Path;

use crate::emit::Layout;
use crate::options::{ProgramOptions, SourceOptions};
use crate::pipeline::{Request, translate};
use crate::source::Memory;

#[test]
fn examples_read_as_they_did() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/structure/tests/examples");
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let fortran = std::fs::read_to_string(&path).unwrap();
        let request = Request {
            sources: vec![("example.f".into(), SourceOptions::default())],
            options: ProgramOptions::default(),
            layout: Layout::Package {
                library: "examples".into(),
            },
        };
        let files = Memory::default().with("example.f", fortran.as_str());
        let translation = translate(&request, &files, &|_| {});
        let Some(generated) = translation.generated else {
            panic!("{}: {:?}", path.display(), translation.diagnostics);
        };
        let module = generated.files.iter().find(|file| !file.origins.is_empty());
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, format!("{fortran}\n{}", module.unwrap().text));
    }
}
