//! Arrays, loops, text and raw storage, used the way translated code uses them.

use fortran_rt::prelude::*;

fn axpy(n: i32, a: f64, x: &[impl Load<f64>], y: &mut [f64]) {
    let x = Vector::new(x);
    let mut y = Vector::new(y);
    for i in upto(1, n) {
        y[i] += a * x[i].get();
    }
}

fn copy(n: i32, x: &[impl Load<i32>], y: &[impl Store<i32>]) {
    let (x, y) = (Vector::new(x), Vector::new(y));
    for i in upto(1, n) {
        y[i].set(x[i].get());
    }
}

fn first(x: &[f64]) -> f64 {
    let x = Vector::new(x);
    x[1].abs()
}

#[test]
fn arrays_are_passed_as_slices() {
    let x = Array::<f64, 3>::from([-1.0, 2.0]);
    let mut y: Array2<f64, 3, 2> = Array2::default();
    axpy(3, 2.0, &x, &mut y);
    axpy(2, 1.0, &x[2..], &mut y[(1, 2)..]);
    assert_eq!(y[..], [-2.0, 4.0, 0.0, 2.0, 0.0, 0.0]);
    assert_eq!(first(&y), 2.0);
    assert_eq!(y[(4, 1)], 2.0);
    assert_eq!(y[(1, 1)..=(2, 1)], [-2.0, 4.0]);
    assert!(y[(3, 1)..=(2, 1)].is_empty() && y[(1, 9)..].is_empty() && x[0..].is_empty());
    assert!(x.leading(-1).is_empty());
    assert_eq!(x.leading(1), [-1.0]);
}

#[test]
fn an_overlapping_copy_propagates() {
    let mut a = Matrix::new([1, 2, 3, 4, 5, 6], 3);
    let shared = a.cells();
    copy(4, &shared, &shared[(2, 1)..]);
    assert_eq!(*a, [1, 1, 1, 1, 1, 6]);
}

#[test]
fn elements_are_stored_by_columns() {
    let values: Vec<i32> = upto(0, 23).collect();
    let grid = Grid::new(&values[..], [(-1, 0), (2, 4), (0, 0)]);
    assert_eq!(grid[(0, 3, 2)], 1 + 2 + 2 * 6);
    let mut block = Array3::<i32, 2, 3, 4>::from(values);
    assert_eq!(block[(2, 2, 3)], 15);
    block.exchange((1, 1, 1), (2, 3, 4));
    assert_eq!(block[(1, 1, 1)], 23);
    let lent = block.lend();
    assert_eq!((lent.len(), block.len()), (24, 0));
    const DIGITS: Vector<[i32; 2]> = Vector::starting_at([7, 8], 0);
    assert_eq!(DIGITS[1], 8);
}

#[test]
fn a_clone_of_shared_storage_is_the_same_storage() {
    let x = Vector::new(Shared::<i32>::new(2));
    copy(2, &[5, 6], &x.clone());
    assert_eq!(x[2].get(), 6);
}

#[test]
#[should_panic = "array element (0, 1) is outside the array's storage of 4 elements"]
fn an_element_outside_the_storage_is_a_fault() {
    let _ = Matrix::new([0; 4], 2)[(0, 1)];
}

#[test]
#[should_panic(expected = "-2147483648")]
fn a_unit_step_from_the_most_negative_integer_is_refused() {
    upto(i32::MIN, 0);
}

#[test]
fn loops_reach_the_ends_of_the_range() {
    assert!(upto(i32::MAX - 1, i32::MAX).eq([i32::MAX - 1, i32::MAX]));
    assert!(downto(i32::MAX, i32::MAX - 1).eq([i32::MAX, i32::MAX - 1]));
    assert!(downto(-i32::MAX, -i32::MAX).eq([-i32::MAX]));
    assert_eq!(in_groups(5, 4, 4).count(), 0);
    assert!(downto(i64::MIN + 1, i64::MIN).eq([i64::MIN + 1, i64::MIN]));
    assert!(stepped(i32::MIN, i32::MAX, i32::MAX).eq([i32::MIN, -1, i32::MAX - 1]));
    assert!(stepped(5, 0, -2).eq([5, 3, 1]));
    assert_eq!(upto(i8::MIN, i8::MAX).count(), 256);
    assert_eq!(upto(1, 0).chain(downto(0, 1)).count(), 0);
    assert_eq!(trips(1, 10, 3), 4);
    assert_eq!(trips(1, one_trip_limit(1, 10, 3), 3), 4);
    assert_eq!(trips(1, one_trip_limit(1, 10, -3), -3), 1);
    assert_eq!(trips(1.0_f32, 0.9, 0.5), 0);
    assert_eq!(trips(1.0_f64, 0.0, -0.25), 5);
}

#[test]
#[should_panic = "step of a DO loop is zero"]
fn a_zero_step_is_a_fault() {
    stepped(1, 2, 0);
}

#[test]
fn text_is_cut_padded_and_compared() {
    let mut name = padded::<6>("AB");
    name.sub_mut(4..).assign("WXYZ");
    assert_eq!(&name, b"AB WXY");
    assert!(name.sub(..=3).equals("AB") && name.sub(9..=length(name)).equals(" "));
    assert_eq!(concat(&[&name.sub(5..), &"-", &name]), b"XY-AB WXY");
    assert_eq!((index(name, "WX"), index(name, "Q")), (4, 0));
    assert_eq!((length(sized(&name, 3)), len_trim("A  ")), (3, 1));
    assert_eq!(collate("A", "A!"), Less);
    assert!(lgt("a", "Z") && lle("A", "A "));
    assert_eq!(char_of(ichar("A") + 1), *b"B");
}

#[test]
fn overlapping_text_is_moved_whole() {
    let mut line = *b"ABCDE";
    let shared = cells(&mut line);
    shared.sub(2..).store(shared);
    assert!(shared.equals("AABCD"));
    shared.store(shared.sub(3..));
    assert_eq!(&line, b"BCD  ");
}

#[test]
#[should_panic = "substring (2:4) is outside a string of length 3"]
fn a_substring_outside_the_text_is_a_fault() {
    "ABC".sub(2..=4);
}

#[test]
fn arrays_of_text_are_one_run_of_characters() {
    let mut names = Texts::shaped(vec![b' '; 8], 2, [(1, 2), (0, 1)]);
    names[(2, 0)].assign("ABC");
    names.cells()[(1, 1)].store("D");
    assert_eq!(names.leading(3), b"  ABD ");
    assert_eq!(&names[(1, 1)..], b"D   ");
}

#[test]
fn raw_storage_is_unaligned_and_reaches_backwards() {
    let storage = Storage::new(17);
    let reals = storage.at(5).vector::<f32>();
    reals.set(0, 1.0);
    assert_eq!(storage.at(1).scalar::<i32>().get(), 0x3F80_0000);
    let integers = reals.at(2).raw().matrix::<i32>(1);
    integers.first().fill(&[7, 8]);
    copy(
        2,
        integers.first().tail(),
        storage.at(0).vector::<i32>().first().elements(2),
    );
    assert_eq!(storage.pointee(4).scalar::<i32>().get(), 8);
    assert_eq!(integers.at((1, 2)).raw().address(), 13);
    assert!(integers.at((1, 9)).tail().is_empty());
}

#[test]
#[should_panic = "a value of 8 bytes at offset 4 is outside its storage of 8 bytes"]
fn a_slot_outside_the_storage_is_a_fault() {
    Storage::new(8).at(4).scalar::<f64>().get();
}

#[test]
fn hollerith_constants_agree_in_every_form() {
    let storage = Storage::text("HELLO");
    let expected = [hollerith!(i32, "HELL"), hollerith!(i32, b"O")];
    assert_eq!(words::<i32>("HELLO"), expected);
    assert_eq!(storage.at(0).vector::<i32>().get(2), expected[1]);
    assert!(
        Storage::holding(hollerith!(f64, "AB"))
            .at(0)
            .bytes()
            .sub(..=8)
            .equals("AB")
    );
}

#[cfg(feature = "cast")]
#[test]
fn a_slice_can_be_raw_storage() {
    let mut work = [0.0_f32; 2];
    Raw::from(&mut work[..]).vector::<i32>().set(2, 0x4000_0000);
    assert_eq!(work, [0.0, 2.0]);
}

#[cfg(feature = "ibm360")]
mod ibm360 {
    use fortran_rt::ibm360::prelude::*;

    #[test]
    fn storage_is_big_endian_ebcdic() {
        let storage = Storage::text("A1");
        assert_eq!(storage.at(0).scalar::<i32>().get() as u32, 0xC1F1_4040);
        assert_eq!(hollerith!(i16, "A1") as u16, 0xC1F1);
        assert!(storage.at(0).bytes().equals("A1"));
        assert_eq!((ichar("A"), collate("Z", "0")), (0xC1, Less));
    }
}
