#![no_main]

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    ferrotran::fuzzing::read_source(source, fuzz::source_dialect_for(source));
});
