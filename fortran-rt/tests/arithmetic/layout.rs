use fortran_rt::machine::{Architecture, Ibm360, Machine, Native};
use fortran_rt::number::{Complex, IntegerFormat, Kind, Parts, RealFormat};

fn bytes(machine: Machine, kind: Kind, parts: Parts) -> Vec<u16> {
    let mut bytes = vec![0; kind.size()];
    machine.store(kind, parts, |i, byte| bytes[i] = byte);
    assert_eq!(machine.load(kind, |i| bytes[i]), parts);
    bytes
}

#[test]
fn each_machine_has_its_byte_order() {
    let word = Kind::Integer(IntegerFormat::Bits32);
    assert_eq!(bytes(Machine::Vax, word, [0x0102_0304, 0]), [4, 3, 2, 1]);
    assert_eq!(bytes(Machine::Os3, word, [0x0102_0304, 0]), [1, 2, 3, 4]);
    let tenth = bytes(
        Machine::VaxG,
        Kind::Real(RealFormat::VaxG),
        [0xBFD9_9999_9999_999A, 0],
    );
    assert_eq!(tenth, [0xD9, 0xBF, 0x99, 0x99, 0x99, 0x99, 0x9A, 0x99]);
    let pair = bytes(
        Machine::Vax,
        Kind::Complex(RealFormat::VaxF),
        [0xBECC_CCCD, 0x4080_0000],
    );
    assert_eq!(pair, [0xCC, 0xBE, 0xCD, 0xCC, 0x80, 0x40, 0, 0]);
    let word = Kind::Integer(IntegerFormat::Bits36);
    assert_eq!(
        bytes(Machine::Multics, word, [0o777_001_002_003, 0]),
        [0o777, 1, 2, 3]
    );
}

#[test]
fn each_machine_has_its_truth() {
    let truth = |machine| bytes(machine, Kind::Logical, [1, 0]);
    assert_eq!(truth(Machine::Native), [1, 0, 0, 0]);
    assert_eq!(truth(Machine::Ibm360), [0, 0, 0, 1]);
    assert_eq!(truth(Machine::Os3), [0xFF, 0, 0, 0]);
    assert_eq!(truth(Machine::Vax), [0xFF; 4]);
    assert_eq!(truth(Machine::Multics), [0o400, 0, 0, 0]);
    assert!(!Machine::Vax.is_true(2, 2) && !Machine::Os3.is_true(1, 4));
}

#[test]
fn text_is_padded_in_the_machines_code() {
    let word = Kind::Integer(IntegerFormat::Bits32);
    assert_eq!(Machine::Ibm360.text_parts(word, b"A9$"), [0xC1F9_5B40, 0]);
    let real = Kind::Real(RealFormat::HoneywellSingle);
    assert_eq!(
        Machine::Multics.text_parts(real, b"abcde"),
        [0o141_142_143_144, 0]
    );
    let machine = Machine::Ibm360;
    assert!((0..=255).all(|byte| machine.character_of(machine.code_of(byte)) == byte));
}

#[test]
fn typed_views_agree_with_the_host() {
    let stored = [1.5_f64.to_le_bytes(), (-2.0_f64).to_le_bytes()].concat();
    assert_eq!(
        Native::load::<Complex<f64>>(|i| stored[i]),
        Complex::new(1.5, -2.0)
    );
    let mut stored = [0; 2];
    Ibm360::store(-2_i16, |i, byte| stored[i] = byte);
    assert_eq!(stored, (-2_i16).to_be_bytes());
}
