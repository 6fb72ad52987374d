//! Calls FORTRAN that is translated each time the crate is built.

mod legacy {
    include!(concat!(env!("OUT_DIR"), "/legacy.rs"));
}

fn main() {
    let first: i32 = legacy::next(7);
    println!("{first}");
    println!("{}", legacy::next(first));
}
