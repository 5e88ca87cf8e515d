//! Floats that are read by rounding.

use super::{FromScheme, IntoScheme, from_word, into_word};
use crate::Error;
use scheme_runtime::{Machine, Outcome, Word, numbers};
use std::cmp::Ordering;

/// An `f32` or an `f64` that is read from any real number, by rounding.
///
/// A bare float is read only from a number that it holds exactly. Scheme's floats have 64 bits, so
/// most results of arithmetic are no `f32`, and `1/3` is no float at all.
///
/// The result is the nearest float, with ties to even. As in IEEE 754, a number that is too large
/// rounds to an infinity. Into Scheme it goes as the bare float does. With the feature `serde`, it
/// may also be a field of a type that has `Serialize` and `Deserialize`.
///
/// ```
/// # use inline_scheme::{Nearest, scheme};
/// let product = scheme! { (* {0.1f32} {0.3f32}) }?;
/// assert!(product.to::<f32>().is_err());
/// let Nearest(product) = product.to::<Nearest<f32>>()?;
/// assert_eq!(product, 0.1 * 0.3);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Nearest<T>(pub T);

#[inline]
fn nearest_f32(machine: &Machine, real: Word) -> Outcome<f32> {
    let wide = numbers::nearest_f64(machine, real)?;
    if real.as_float().is_some() || wide.is_infinite() || wide.to_bits() & 1 == 1 {
        return Ok(wide as f32);
    }
    // The first rounding may have made a tie for the second. An odd neighbour is never one.
    let odd = match numbers::compare(machine, real, machine.float(wide))? {
        Some(Ordering::Less) => wide.next_down(),
        Some(Ordering::Greater) => wide.next_up(),
        _ => wide,
    };
    Ok(odd as f32)
}

macro_rules! nearest {
    ($($type:ty: $round:path),*) => {$(
        impl IntoScheme for Nearest<$type> {
            into_word!([] |Nearest(float), raw| float.into_word(raw));
        }

        impl FromScheme for Nearest<$type> {
            from_word!([] |word, raw| {
                if !numbers::is_real(word) {
                    return Err(Error::mismatched_word(raw.0, "a real number", word));
                }
                $round(raw.0, word).map(Self).map_err(|fault| Error::from_fault(raw.0, fault))
            });
        }
    )*};
}

nearest!(f32: nearest_f32, f64: numbers::nearest_f64);
