//! Reading the tables in `tests/vectors`.

use std::path::Path;

/// Calls `check` with the columns of each row after the header.
pub fn for_each_row(name: &str, mut check: impl FnMut(&[&str])) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/vectors/{name}.tsv"));
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.lines().count() > 100, "{name} has lost its rows");
    for line in text.lines().skip(1) {
        check(&line.split('\t').collect::<Vec<_>>());
    }
}

/// The value of a column, in which `-` counts as zero.
pub fn number(column: &str, radix: u32) -> u128 {
    match column {
        "-" => 0,
        digits => u128::from_str_radix(digits, radix).unwrap(),
    }
}

/// How the tables spell the result of a comparison.
#[cfg(any(feature = "ibm360", feature = "vax", feature = "multics"))]
pub fn relation(order: Option<std::cmp::Ordering>) -> String {
    ["lt", "eq", "gt"][(order.unwrap() as isize + 1) as usize].to_owned()
}

/// The result of `compute`, or the message of its fault.
#[cfg(any(feature = "ibm360", feature = "vax", feature = "multics"))]
pub fn outcome<T>(compute: impl FnOnce() -> T) -> Result<T, String> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(compute)).map_err(|payload| {
        let fixed = payload.downcast_ref::<&str>().map(|text| text.to_string());
        fixed.unwrap_or_else(|| *payload.downcast().unwrap())
    })
}
