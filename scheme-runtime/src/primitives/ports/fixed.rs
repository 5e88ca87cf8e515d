//! The `~w,dF` directive of `format`.

use crate::primitives::limited::{make_text_room, paced, to_rust};
use crate::{Machine, ObjectKind, Outcome, Word, numbers};
use std::iter::repeat_n;

/// No float has more decimals than this that are not zero.
const MOST_DECIMALS: usize = 1074;

/// Pads a number or a string on the left. With `decimals`, a number is made inexact and rounded.
pub(super) fn write_fixed(
    machine: &Machine,
    value: Word,
    width: usize,
    decimals: Option<usize>,
    out: &mut String,
) -> Outcome<()> {
    machine.reserve(width.saturating_add(decimals.unwrap_or(0)))?;
    let mut field = String::new();
    match (value.as_text(), decimals) {
        (Some(text), _) => field = to_rust(machine, text)?,
        _ if !numbers::is_number(value) => {
            return Err(machine.wrong_type("a number or a string", value));
        }
        (_, None) => numbers::write(machine, value, 10, &mut field)?,
        (_, Some(decimals)) => field = rounded(machine, value, decimals)?,
    }
    pad(machine, out, ' ', width.saturating_sub(field.chars().count()))?;
    append(machine, out, &field)
}

fn pad(machine: &Machine, out: &mut String, filler: char, count: usize) -> Outcome<()> {
    make_text_room(machine, out, count)?;
    paced(machine, repeat_n(filler, count), |fillers| out.extend(fillers))
}

fn append(machine: &Machine, out: &mut String, text: &str) -> Outcome<()> {
    make_text_room(machine, out, text.len())?;
    out.push_str(text);
    Ok(())
}

fn rounded(machine: &Machine, number: Word, decimals: usize) -> Outcome<String> {
    if let Some(complex) = number.as_object(ObjectKind::Complex) {
        let mut text = rounded(machine, complex.get(0), decimals)?;
        let imaginary = rounded(machine, complex.get(1), decimals)?;
        let sign = if imaginary.starts_with(['+', '-']) { "" } else { "+" };
        [sign, &imaginary, "i"].iter().try_for_each(|part| append(machine, &mut text, part))?;
        return Ok(text);
    }
    let float = numbers::nearest_f64(machine, number)?;
    let mut text = String::new();
    if !float.is_finite() {
        numbers::write(machine, machine.float(float), 10, &mut text)?;
        return Ok(text);
    }
    let precision = decimals.min(MOST_DECIMALS);
    // Beyond this, most digits before the point would say nothing.
    text = if float.abs() < 1e21 {
        format!("{float:.precision$}")
    } else {
        format!("{float:.precision$e}")
    };
    let exponent = text.split_off(text.find('e').unwrap_or(text.len()));
    if decimals == 0 {
        text.push('.');
    }
    pad(machine, &mut text, '0', decimals - precision)?;
    append(machine, &mut text, &exponent)?;
    Ok(text)
}
