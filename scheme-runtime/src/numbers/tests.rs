//! Seeded property tests of the tower. Under test, operands count as giant from 4096 bits on.
#![allow(unsafe_code)]

use super::bits::{self, Logic};
use super::division::Division;
use super::{big, integer, powers};
use crate::machine::Limit;
use crate::{Machine, Outcome, Word, numbers};
use dashu_int::ops::{Abs, DivRem, Gcd};
use dashu_int::{IBig, UBig};
use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.next() >> 16) as usize % bound
    }

    /// Never zero. Runs of zeros and of ones are common, as carries go wrong there.
    fn integer(&mut self, most_bits: usize) -> IBig {
        let bits = 1 + self.below(most_bits);
        let noise: Vec<u8> = (0..bits / 8 + 1).map(|_| (self.next() >> 24) as u8).collect();
        let size = match self.below(6) {
            0 => UBig::ONE << bits,
            1 => UBig::ones(bits),
            _ => (UBig::from_le_bytes(&noise) & UBig::ones(bits)) + 1_u8,
        };
        if self.below(2) == 0 { size.into() } else { -size }
    }

    fn word(&mut self, machine: &Machine, most_bits: usize) -> Word {
        integer::store(machine, self.integer(most_bits))
    }

    fn ratio(&mut self, machine: &Machine) -> Outcome {
        numbers::divide(machine, self.word(machine, 130), self.word(machine, 130))
    }

    fn exact(&mut self, machine: &Machine) -> Outcome {
        match self.below(3) {
            0 => Ok(self.word(machine, 130)),
            1 => self.ratio(machine),
            _ => numbers::complex::rectangular(machine, self.ratio(machine)?, self.ratio(machine)?),
        }
    }

    fn float(&mut self) -> f64 {
        let shift = if self.below(8) == 0 { self.below(64) } else { 0 };
        f64::from_bits(self.next() >> shift)
    }
}

fn repeat(times: usize, property: impl Fn(&Machine, &mut Random) -> Outcome<()>) {
    // SAFETY: nothing here collects.
    let machine = unsafe { Machine::current() };
    let mut random = Random(0x2545_f491_4f6c_dd1d);
    (0..times).for_each(|_| property(&machine, &mut random).unwrap());
}

fn text(machine: &Machine, number: Word, radix: u32) -> String {
    let mut text = String::new();
    numbers::write(machine, number, radix, &mut text).unwrap();
    text
}

#[track_caller]
fn assert_same(machine: &Machine, left: Word, right: Word) {
    assert_eq!(text(machine, left, 10), text(machine, right, 10));
    assert!(numbers::eqv(machine, left, right));
    assert_eq!(numbers::hash(machine, left), numbers::hash(machine, right));
}

#[test]
fn integers_agree_with_i128() {
    repeat(5000, |machine, random| {
        let [a, b] = [63, 63].map(|bits| random.word(machine, bits));
        let [x, y] = [a, b].map(|word| numbers::to_i128(word).unwrap());
        let places = random.below(64) as i64;
        for (result, expected) in [
            (numbers::add(machine, a, b)?, x + y),
            (numbers::subtract(machine, a, b)?, x - y),
            (numbers::multiply(machine, a, b)?, x * y),
            (Division::Truncate.quotient(machine, a, b)?, x / y),
            (Division::Truncate.remainder(machine, a, b)?, x % y),
            (Division::Floor.remainder(machine, a, b)?, (x % y + y) % y),
            (Logic::And.apply(machine, a, b)?, x & y),
            (Logic::Or.apply(machine, a, b)?, x | y),
            (Logic::Xor.apply(machine, a, b)?, x ^ y),
            (bits::shift(machine, a, places)?, x << places),
            (bits::shift(machine, a, -places)?, x >> places),
        ] {
            assert_same(machine, result, numbers::from_i128(machine, expected));
        }
        assert_eq!(numbers::compare(machine, a, b)?, Some(x.cmp(&y)));
        assert_eq!(bits::length(machine, a)?, 128 - x.max(!x).leading_zeros() as usize);
        assert_eq!(bits::is_set(machine, a, places as u64)?, x >> places & 1 == 1);
        assert_eq!(
            numbers::nearest_f64(machine, numbers::multiply(machine, a, b)?)?,
            (x * y) as f64
        );
        Ok(())
    });
}

#[test]
fn exact_numbers_form_a_field() {
    use numbers::{add, divide, multiply, subtract};
    repeat(300, |machine, random| {
        let [a, b, c] = [random.exact(machine)?, random.exact(machine)?, random.exact(machine)?];
        let (sum, product) = (add(machine, a, b)?, multiply(machine, a, b)?);
        assert_same(machine, subtract(machine, sum, b)?, a);
        assert_same(machine, subtract(machine, a, a)?, Word::ZERO);
        assert_same(machine, divide(machine, product, b)?, a);
        let spread = add(machine, multiply(machine, a, c)?, multiply(machine, b, c)?)?;
        assert_same(machine, multiply(machine, sum, c)?, spread);
        let folded = numbers::fold(machine, numbers::Operator::Divide, product, &[a, c, b])?;
        assert_same(machine, folded, powers::expt(machine, c, Word::fixnum(-1))?);
        let square = multiply(machine, a, a)?;
        assert_same(
            machine,
            powers::expt(machine, powers::sqrt(machine, square)?, Word::fixnum(2))?,
            square,
        );
        Ok(())
    });
}

#[test]
fn split_operations_agree_with_whole_ones() {
    repeat(60, |machine, random| {
        let [a, b, shared] = [30_000, 16_000, 2000].map(|bits| random.integer(bits));
        let product = big::multiply(machine, &a, &b)?;
        assert_eq!(product, &a * &b);
        for dividend in [a.clone(), &product - 1, &product + 1, product] {
            assert_eq!(big::divide(machine, &dividend, &b)?, (&dividend).div_rem(&b));
        }
        let (left, right) = (random.integer(5000) * &shared, random.integer(5000) * &shared);
        assert_eq!(numbers::gcd(machine, &left, &right)?, (&left).gcd(&right).into());
        let degree = 2 + random.below(4) * random.below(20);
        let root = big::root(machine, &a, degree)?;
        assert!(root.pow(degree) <= (&a).abs() && (&a).abs() < (root + 1_u8).pow(degree));
        let radix = 2 + random.below(35) as u32;
        let written = text(machine, integer::store(machine, a.clone()), radix);
        assert_eq!(written, a.in_radix(radix as u8).to_string());
        assert_eq!(
            *integer::expect(machine, numbers::parse(machine, &written, radix)?.unwrap())?,
            a
        );
        Ok(())
    });
}

#[test]
fn written_numbers_read_back() {
    repeat(500, |machine, random| {
        let [x, y] = [random.float(), random.float()].map(|float| machine.float(float));
        let everyday =
            machine.float(random.below(9999) as f64 * 10_f64.powi(random.below(40) as i32 - 15));
        let point = numbers::complex::rectangular(machine, x, y)?;
        for number in [random.exact(machine)?, x, everyday, point, machine.float(-0.0)] {
            for radix in [10, 2, 16] {
                let read = numbers::parse(machine, &text(machine, number, radix), radix)?;
                assert_same(machine, read.unwrap(), number);
            }
        }
        Ok(())
    });
}

#[test]
fn floats_get_the_digits_that_the_standard_library_gives() {
    let check = |machine: &Machine, float: f64| {
        if float.is_finite() {
            let (digits, tens) = super::shortest::shortest(machine, float)?;
            let expected = format!("{:e}", float.abs());
            let (mantissa, exponent) = expected.split_once('e').unwrap();
            let mantissa = mantissa.replace('.', "");
            let exponent = exponent.parse::<i32>().unwrap() + 1 - mantissa.len() as i32;
            assert_eq!((digits.to_string(), tens), (mantissa, exponent), "{float:e}");
        }
        Ok(())
    };
    repeat(1, |machine, _| {
        let twos = (0..2047).map(|biased| f64::from_bits(biased << 52));
        let tens = (-323..=308).map(|exponent| format!("1e{exponent}").parse().unwrap());
        let mut floats = twos.chain(tens).flat_map(|f: f64| [f.next_down(), f, f.next_up()]);
        floats.try_for_each(|float| check(machine, float))
    });
    repeat(20_000, |machine, random| {
        check(machine, random.float())?;
        // Those with few bits may lie halfway between two decimals.
        let few_bits = (random.next() >> random.below(64)) as f64;
        check(machine, few_bits * 2_f64.powi(random.below(200) as i32 - 130))?;
        check(machine, random.below(1_000_000) as f64 / 1000.0)
    });
}

#[test]
fn ratios_round_as_decimal_text_does() {
    repeat(2000, |machine, random| {
        let written = format!("{}e{}", random.integer(90), random.below(700) as i64 - 370);
        let exact = numbers::read_literal(machine, &format!("#e{written}"))?;
        let expected: f64 = written.parse().unwrap();
        assert_eq!(
            numbers::nearest_f64(machine, exact)?.to_bits(),
            expected.to_bits(),
            "{written}"
        );
        Ok(())
    });
}

#[test]
fn midpoints_lie_between_floats_and_round_to_the_even_one() {
    repeat(1000, |machine, random| {
        let low = random.float().abs();
        let high = low.next_up();
        if !high.is_finite() {
            return Ok(());
        }
        let exact = |float| numbers::to_exact(machine, machine.float(float));
        assert_eq!(numbers::to_f64(machine, exact(low)?), Some(low));
        let sum = numbers::add(machine, exact(low)?, exact(high)?)?;
        let middle = numbers::divide(machine, sum, Word::fixnum(2))?;
        assert_eq!(numbers::to_f64(machine, middle), None);
        assert_eq!(numbers::compare(machine, machine.float(low), middle)?, Some(Ordering::Less));
        assert_eq!(numbers::compare(machine, middle, machine.float(high))?, Some(Ordering::Less));
        let even = if low.to_bits() & 1 == 0 { low } else { high };
        assert_eq!(numbers::nearest_f64(machine, middle)?, even);
        Ok(())
    });
}

#[test]
fn absurd_results_are_refused_before_any_work() {
    repeat(1, |machine, _| {
        let read = |text| numbers::read_literal(machine, text);
        for base in ["7", "2", "1/3", "1+i"] {
            for exponent in ["#e1e15", "#e-1e15", "#e1e30"] {
                let fault = powers::expt(machine, read(base)?, read(exponent)?).unwrap_err();
                assert_eq!(machine.dismiss(fault), Some(Limit::Memory));
            }
        }
        let fault = bits::shift(machine, Word::fixnum(1), i64::MAX).unwrap_err();
        assert_eq!(machine.dismiss(fault), Some(Limit::Memory));
        Ok(())
    });
}

#[test]
fn long_operations_ask_often_whether_to_stop() {
    repeat(1, |machine, _| {
        let [a, b] = [7, 3].map(|base| IBig::from(base).pow(20_000));
        let word = integer::store(machine, a.clone());
        let digits = text(machine, word, 10);
        let operations: [&dyn Fn() -> Outcome<()>; 7] = [
            &|| big::multiply(machine, &a, &b).map(drop),
            &|| big::divide(machine, &a, &b).map(drop),
            &|| big::power(machine, &b, 3).map(drop),
            &|| big::square_root(machine, &a).map(drop),
            &|| numbers::gcd(machine, &a, &b).map(drop),
            &|| numbers::write(machine, word, 10, &mut String::new()),
            &|| numbers::read_literal(machine, &digits).map(drop),
        ];
        for operation in operations {
            let asked = Cell::new(0);
            let watch = move || (asked.replace(asked.get() + 1) > 20).then_some(Limit::Timeout);
            machine.set_watch(Some(Rc::new(watch)));
            machine.tripwire().trip();
            assert_eq!(machine.dismiss(operation().unwrap_err()), Some(Limit::Timeout));
        }
        Ok(())
    });
}

#[test]
fn longs_agree_with_the_bignum_library() {
    repeat(20_000, |machine, random| {
        let mut operand = || match random.below(20) {
            0 => IBig::ZERO,
            choice => random.integer([8, 66, 130][choice % 3]),
        };
        let (left, right) = (operand(), operand());
        let [a, b] = [&left, &right].map(|it| integer::store(machine, it.clone()));
        let check = |word: Word, wanted: IBig| {
            assert_eq!(text(machine, word, 10), wanted.to_string(), "{left} and {right}");
            assert_eq!(word.kind(), integer::store(machine, wanted).kind());
        };
        check(numbers::add(machine, a, b)?, &left + &right);
        check(numbers::subtract(machine, a, b)?, &left - &right);
        check(numbers::multiply(machine, a, b)?, &left * &right);
        check(Logic::And.apply(machine, a, b)?, &left & &right);
        check(Logic::Or.apply(machine, a, b)?, &left | &right);
        check(Logic::Xor.apply(machine, a, b)?, &left ^ &right);
        let places = random.below(140);
        check(bits::shift(machine, a, places as i64)?, &left << places);
        check(bits::shift(machine, a, -(places as i64))?, &left >> places);
        assert_eq!(numbers::compare(machine, a, b)?, Some(left.cmp(&right)));
        assert_eq!(numbers::to_i128(a), i128::try_from(&left).ok());
        assert_eq!(numbers::to_u64(a), u64::try_from(&left).ok());
        if !right.is_zero() {
            let (quotient, remainder) = big::floor_divide(machine, &left, &right)?;
            check(Division::Floor.quotient(machine, a, b)?, quotient);
            check(Division::Floor.remainder(machine, a, b)?, remainder);
            check(Division::Truncate.quotient(machine, a, b)?, &left / &right);
            check(Division::Truncate.remainder(machine, a, b)?, &left % &right);
        }
        Ok(())
    });
}

#[test]
fn small_ratios_agree_with_large_ones() {
    use super::{Operator, fraction::Fraction, rounding::Rounding};
    repeat(20_000, |machine, random| {
        let mut operand = || {
            let bits = [3, 12, 34, 61][random.below(4)];
            let above = if random.below(20) == 0 { Word::ZERO } else { random.word(machine, bits) };
            numbers::divide(machine, above, random.word(machine, bits))
        };
        let (a, b) = (operand()?, operand()?);
        let [left, right] = [a, b].map(|word| Fraction::view(machine, word).unwrap());
        for operator in [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide] {
            if b != Word::ZERO || operator != Operator::Divide {
                let wanted = left.apply(machine, operator, &right)?.store(machine);
                let found = operator.apply(machine, a, b)?;
                assert_eq!(text(machine, found, 10), text(machine, wanted, 10));
            }
        }
        assert_eq!(numbers::compare(machine, a, b)?, Some(left.compare(machine, &right)?));
        // An even shift away from zero commutes with each rounding, and makes the ratio large.
        let shift = integer::store(machine, left.numerator.signum() << 200);
        for rounding in [Rounding::Floor, Rounding::Ceiling, Rounding::Truncate, Rounding::Nearest]
        {
            let shifted = rounding.apply(machine, numbers::add(machine, a, shift)?)?;
            let wanted = numbers::subtract(machine, shifted, shift)?;
            assert_eq!(text(machine, rounding.apply(machine, a)?, 10), text(machine, wanted, 10));
        }
        Ok(())
    });
}
