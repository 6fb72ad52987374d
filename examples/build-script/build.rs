fn main() {
    ferrotran::Build::new()
        .file("fortran/next.f")
        .translate("legacy");
}
