//! The bit functions of MIL-STD-1753, and the shifts that compilers added to them.
//!
//! Bit 0 is the least significant. Bits outside the integer read as zero and cannot be set.

use super::Integer;

#[inline(always)]
fn unsigned<T: Integer>(i: T) -> u64 {
    T::FORMAT.bits_of(i.to_i64()) as u64
}

/// A count as a shift, which is beyond every width if the count is negative.
#[inline(always)]
fn places(count: impl Integer) -> u32 {
    (count.to_i64() as u64).min(64) as u32
}

#[inline(always)]
fn mask(length: u32) -> u64 {
    !u64::MAX.unbounded_shl(length)
}

/// SHIFTL: shifts left.
#[inline(always)]
pub fn shiftl<T: Integer>(i: T, count: impl Integer) -> T {
    T::wrap(i.to_i64().unbounded_shl(places(count)))
}

/// SHIFTR: shifts right, bringing in zeros.
#[inline(always)]
pub fn shiftr<T: Integer>(i: T, count: impl Integer) -> T {
    T::wrap(unsigned(i).unbounded_shr(places(count)) as i64)
}

/// SHIFTA: shifts right, keeping the sign.
#[inline(always)]
pub fn shifta<T: Integer>(i: T, count: impl Integer) -> T {
    T::wrap(i.to_i64().unbounded_shr(places(count)))
}

/// ISHFT: shifts left, or right if `count` is negative, bringing in zeros.
#[inline(always)]
pub fn ishft<T: Integer>(i: T, count: impl Integer) -> T {
    match count.to_i64() {
        count @ 0.. => shiftl(i, count),
        count => shiftr(i, count.wrapping_neg()),
    }
}

/// ISHFTC: rotates the low `size` bits left, or right if `count` is negative.
#[inline]
pub fn ishftc<T: Integer>(i: T, count: impl Integer, size: impl Integer) -> T {
    let size = places(size).clamp(1, T::FORMAT.bits());
    let count = count.to_i64().rem_euclid(size.into()) as u32;
    let field = unsigned(i) & mask(size);
    let rotated = (field << count | field.unbounded_shr(size - count)) & mask(size);
    T::wrap((unsigned(i) ^ field | rotated) as i64)
}

/// IBITS: the `length` bits from `position` up.
#[inline(always)]
pub fn ibits<T: Integer>(i: T, position: impl Integer, length: impl Integer) -> T {
    shiftr(i, position) & T::wrap(mask(places(length)) as i64)
}

/// IBSET: `i` with one bit set.
#[inline(always)]
pub fn ibset<T: Integer>(i: T, position: impl Integer) -> T {
    i | shiftl(T::ONE, position)
}

/// IBCLR: `i` with one bit cleared.
#[inline(always)]
pub fn ibclr<T: Integer>(i: T, position: impl Integer) -> T {
    i & !shiftl(T::ONE, position)
}

/// BTEST: whether one bit is set.
#[inline(always)]
pub fn btest<T: Integer>(i: T, position: impl Integer) -> bool {
    i & shiftl(T::ONE, position) != T::ZERO
}

/// What MVBITS leaves in `to`: `length` of its bits replaced by those of `from`.
#[inline]
#[must_use]
pub fn mvbits<T: Integer>(
    from: T,
    from_position: impl Integer,
    length: impl Integer,
    to: T,
    to_position: impl Integer,
) -> T {
    let field = shiftl(T::wrap(mask(places(length)) as i64), to_position);
    to & !field | shiftl(ibits(from, from_position, length), to_position)
}
