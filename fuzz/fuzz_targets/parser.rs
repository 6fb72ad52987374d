#![no_main]

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    ferrotran::fuzzing::parse(source, fuzz::source_dialect_for(source));
});
