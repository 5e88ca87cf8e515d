//! The fewest decimal digits that read back as a float.
//!
//! The standard library's own search would add some 20 KB to every program that displays a value.
//! This one scales the ends of the float's rounding interval to integers, exactly, and then drops
//! digits for as long as a number remains between them.
//!
//! `zmij` would add 14 KB more than this does. `ryu` is no larger with its feature `small`, but cargo
//! would turn that on for a program's other uses of it too. It also breaks ties the other way, so
//! Scheme and Rust would print some floats, such as 2⁻²⁵, with different digits.

use super::big;
use crate::{Machine, Outcome};
use dashu_int::IBig;

/// The digits, and the power of ten that they are multiplied by. The float must be finite, and its
/// sign is ignored. Of several that are as short, it gives the nearest.
pub(super) fn shortest(machine: &Machine, float: f64) -> Outcome<(u64, i32)> {
    if float == 0.0 {
        return Ok((0, 0));
    }
    let (biased, fraction) = (float.abs().to_bits() >> 52, float.to_bits() & ((1 << 52) - 1));
    // In quarters of the last bit, as the float below a power of two is twice as near.
    let middle = 4 * (fraction | u64::from(biased > 0) << 52);
    let below = if fraction == 0 && biased > 1 { 1 } else { 2 };
    let twos = biased.max(1) as i32 - 1077;
    // A quarter becomes from ten to a hundred, so there is always a digit to round by.
    let mut tens = ((twos * 78_913) >> 18) - 1;
    let [(low, is_low_exact), (mut digits, _), (high, is_high_exact)] =
        scale(machine, [middle - below, middle, middle + 2], twos - tens, -tens)?;

    // A number halfway between two floats reads as the even one.
    let has_ends = fraction.is_multiple_of(2);
    let mut low = low + u64::from(!(is_low_exact && has_ends));
    let mut high = high - u64::from(is_high_exact && !has_ends);
    let mut dropped = 0;
    while low.div_ceil(10) <= high / 10 {
        (low, high) = (low.div_ceil(10), high / 10);
        (digits, dropped, tens) = (digits / 10, digits % 10, tens + 1);
    }
    Ok(((digits + u64::from(dropped >= 5)).max(low).min(high), tens))
}

/// Each of `values` times these powers of two and five, rounded down, and whether that was exact.
/// The values have at most 56 bits, and the results must fit too.
fn scale(machine: &Machine, values: [u64; 3], twos: i32, fives: i32) -> Outcome<[(u64, bool); 3]> {
    let [above, below] =
        [1, -1].map(|side| [twos, fives].map(|count| (side * count).max(0).unsigned_abs()));
    let small =
        |[twos, fives]: [u32; 2]| 5_u128.checked_pow(fives)?.checked_mul(1_u128.checked_shl(twos)?);
    if let (Some(above @ ..0x100_0000_0000_0000_0000), Some(below)) = (small(above), small(below)) {
        return Ok(values.map(|value| {
            let product = u128::from(value) * above;
            let quotient = product / below;
            (quotient as u64, quotient * below == product)
        }));
    }
    let (above, below) = (large(machine, above)?, large(machine, below)?);
    let scaled = |position: usize| times_ratio(machine, values[position], &above, &below);
    Ok([scaled(0)?, scaled(1)?, scaled(2)?])
}

#[inline(never)]
fn times_ratio(machine: &Machine, value: u64, above: &IBig, below: &IBig) -> Outcome<(u64, bool)> {
    let product = big::multiply(machine, &value.into(), above)?;
    let (quotient, rest) = big::divide(machine, &product, below)?;
    Ok((u64::try_from(&quotient).unwrap_or(0), rest.is_zero()))
}

#[inline(never)]
fn large(machine: &Machine, [twos, mut fives]: [u32; 2]) -> Outcome<IBig> {
    let mut product = big::shift_left(machine, &IBig::ONE, twos as usize)?;
    while fives > 0 {
        let step = fives.min(u128::MAX.ilog(5));
        product = big::multiply(machine, &product, &5_u128.pow(step).into())?;
        fives -= step;
    }
    Ok(product)
}
