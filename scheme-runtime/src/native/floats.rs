//! Arithmetic for functions that seem to use floats, which then stay in float registers from one
//! operation to the next, and round loops.

use super::arithmetic::{self as words, returned};
use crate::machine::Entry;
use crate::system::made_in_place;
use crate::{Machine, Word};
use scheme_abi::word as bits;

// SAFETY: the word has a float's tag, so it is an immediate.
const FLOAT: Word = unsafe { Word::from_bits(bits::SOME_FLOAT) };

/// Hides that a float was made from bits. LLVM would otherwise carry it round a loop as bits.
#[inline(always)]
fn in_float_register(float: f64) -> f64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction.
    unsafe {
        let mut float = float;
        std::arch::asm!("/* {} */", inout(xmm_reg) float, options(pure, nomem, nostack, preserves_flags));
        float
    }
    #[cfg(not(target_arch = "x86_64"))]
    float
}

/// Any value: a float if the word is `FLOAT`, and the word otherwise.
#[derive(Clone, Copy)]
pub struct Number {
    word: Word,
    float: f64,
}

impl Number {
    #[inline(always)]
    fn of_float(float: f64) -> Self {
        Self { word: FLOAT, float }
    }

    #[inline(always)]
    fn of_word(word: Word) -> Self {
        let float = in_float_register(bits::decode_float(word.bits()));
        Self { word: if bits::is_float(word.bits()) { FLOAT } else { word }, float }
    }

    #[inline(always)]
    fn is_float(self) -> bool {
        self.word.bits() == bits::SOME_FLOAT
    }

    #[inline(always)]
    fn to_word(self, machine: &Machine) -> Word {
        if self.is_float() { machine.float(self.float) } else { self.word }
    }

    /// Whether it is a fixnum that is exactly a float, and isn't zero, whose sign rules differ.
    #[inline(always)]
    fn is_convertible(self) -> bool {
        bits::is_fixnum_within_float(self.word.bits()) && self.word.bits() != 0
    }

    #[inline(always)]
    fn as_float<const EXPECTED: u8>(self) -> Option<f64> {
        if EXPECTED != COUNT && self.is_float() {
            return Some(self.float);
        }
        std::hint::cold_path();
        (EXPECTED == ANY && self.is_convertible()).then(|| self.converted())
    }

    #[inline(always)]
    fn converted(self) -> f64 {
        bits::decode_fixnum(self.word.bits()) as f64
    }
}

/// What the compiler expects of an operand. It decides which cases are in line, and their order.
pub const ANY: u8 = 0;
pub const COUNT: u8 = 1;
pub const INEXACT: u8 = 2;

#[cold]
#[inline(never)]
fn slowly(
    machine: &Machine,
    a: Number,
    b: Number,
    site: u64,
    operation: fn(&Machine, Word, Word, u64) -> Word,
) -> Word {
    // Beside a float, a fixnum is quicker as one.
    let word = |own: Number, other: Number| match other.is_float() && own.is_convertible() {
        true => machine.float(own.converted()),
        false => own.to_word(machine),
    };
    operation(machine, word(a, b), word(b, a), site)
}

macro_rules! binary {
    ($($name:ident -> $result:ty, $operator:tt, $of_floats:expr, $fixnums:expr, $slow:ident, $of_word:expr;)*) => {
        operations! {$(
            /// With `TRY`, `None` means only that the case is not in line.
            fn $name<const A: u8, const B: u8, const TRY: bool>(machine: &Machine, site: u64, a: Number, b: Number) -> Option<$result> {
                // Unoptimised, the tests below would all be made.
                if cfg!(debug_assertions) && a.is_float() && b.is_float() {
                    return Some($of_floats(a.float $operator b.float));
                }
                let on_floats = |a: f64, b: f64| Some($of_floats(a $operator b));
                if A == COUNT && b.is_float() && a.is_convertible() {
                    return on_floats(a.converted(), b.float);
                }
                if B == COUNT && a.is_float() && b.is_convertible() {
                    return on_floats(a.float, b.converted());
                }
                if TRY && (A == INEXACT || B == INEXACT) {
                    return on_floats(a.as_float::<A>()?, b.as_float::<B>()?);
                }
                let counting = A == COUNT || B == COUNT;
                if counting && let Some(result) = $fixnums(a.word, b.word) {
                    return Some(result);
                }
                if a.is_float() && b.is_float() {
                    return on_floats(a.float, b.float);
                }
                if A == INEXACT || B == INEXACT {
                    std::hint::cold_path();
                } else if !counting && let Some(result) = $fixnums(a.word, b.word) {
                    return Some(result);
                }
                if TRY {
                    return None;
                }
                returned(slowly(machine, a, b, made_in_place(site), words::$slow)).map($of_word)
            }
        )*}
    };
}

#[inline(always)]
fn exact(result: Option<Word>) -> Option<Number> {
    result.map(|word| Number { word, float: 0.0 })
}

binary! {
    number_add -> Number, +, Number::of_float, |a, b| exact(words::fixnum_add(a, b)), add_slowly, Number::of_word;
    number_subtract -> Number, -, Number::of_float, |a, b| exact(words::fixnum_subtract(a, b)), subtract_slowly, Number::of_word;
    number_multiply -> Number, *, Number::of_float, |a, b| exact(words::fixnum_multiply(a, b)), multiply_slowly, Number::of_word;
    number_divide -> Number, /, Number::of_float, |_, _| None, divide_slowly, Number::of_word;
    number_equal -> bool, ==, bool::from, words::fixnum_equal, equal_slowly, Word::is_true;
    number_less -> bool, <, bool::from, words::fixnum_less, less_slowly, Word::is_true;
    number_greater -> bool, >, bool::from, words::fixnum_greater, greater_slowly, Word::is_true;
    number_at_most -> bool, <=, bool::from, words::fixnum_at_most, at_most_slowly, Word::is_true;
    number_at_least -> bool, >=, bool::from, words::fixnum_at_least, at_least_slowly, Word::is_true;
}

#[cold]
#[inline(never)]
unsafe fn unary_slowly(machine: &Machine, site: u64, entry: Entry, a: Number) -> Word {
    // SAFETY: the site's count is one, and the caller hands unwinding on (rule N2).
    unsafe { super::slowly(machine, site, entry, a.to_word(machine), Word::ZERO, Word::ZERO) }
}

macro_rules! unary {
    ($($name:ident($a:ident) $quick:expr;)*) => {
        operations! {$(
            fn $name(machine: &Machine, site: u64, entry: Entry, $a: Number) -> Option<Number> {
                match $quick {
                    // SAFETY: the site's count is one, and `None` has the caller unwind (rule N2).
                    None => returned(unsafe { unary_slowly(machine, made_in_place(site), entry, $a) }).map(Number::of_word),
                    result => result,
                }
            }
        )*}
    };
}

#[inline(always)]
fn on_float(a: Number, function: impl FnOnce(f64) -> f64) -> Option<Number> {
    a.is_float().then(|| Number::of_float(function(a.float)))
}

unary! {
    number_negate(a) on_float(a, |x| -x).or_else(|| exact(words::fixnum_subtract(Word::ZERO, a.word)));
    number_absolute(a) on_float(a, f64::abs).or_else(|| exact(words::fixnum_absolute(a.word)));
    number_inexact(a) on_float(a, |x| x).or_else(|| Some(Number::of_float(a.word.as_fixnum()? as f64)));
    number_sqrt(a) if a.float >= 0.0 { on_float(a, f64::sqrt) } else { None };
    number_sin(a) on_float(a, f64::sin);
    number_cos(a) on_float(a, f64::cos);
}

operations! {
    /// Keeps LLVM from merging a loop's fast copy with the loop around it.
    fn enter_fast_loop() { std::hint::black_box(()) }
    fn leave_fast_loop() { std::hint::cold_path() }
    fn to_number(word: Word) -> Number { Number::of_word(word) }
    fn to_word(machine: &Machine, number: Number) -> Word { number.to_word(machine) }
}
