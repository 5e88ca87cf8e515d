//! Guesses where floats flow, and keeps them unboxed there.
//!
//! A `Number` makes more code than a word, so only a clause that shows some sign of floats gets any.
//! In such a clause, arithmetic is on `Number`s unless its operands look like counts. A wrong guess
//! costs time, and never changes a result.

use super::{Block, Clause, Expected, Function, Instruction, Primitive, Representation, Step};
use crate::flat::{End, FunctionId, Label, Literal, Register, Value};
use crate::number_map::{NumberMap, NumberSet};
use scheme_abi::builtins::{Builtin, Inline};
use scheme_abi::word;

#[inline]
pub(crate) fn infer_floats(function: &mut Function) {
    for Clause { representations, has_inexact, body, .. } in &mut function.clauses {
        let mut has_floats = false;
        body.each_operation(&mut |instruction| has_floats |= suggests_floats(instruction));
        let guesses = vec![Guess::Other; representations.len()];
        let (inexact, labels) = Default::default();
        let mut inference = Inference { id: function.id, has_floats, guesses, inexact, labels };
        // What goes round a loop is known from the second time on.
        for _ in 0..if has_floats { 3 } else { 1 } {
            inference.block(body);
        }
        body.each_operation(&mut |instruction| {
            if let Instruction::Primitive(primitive) = instruction {
                inference.specialize(primitive);
            }
        });
        *has_inexact = !inference.inexact.is_empty();
        for (representation, guess) in representations.iter_mut().zip(inference.guesses) {
            if guess == Guess::Number {
                *representation = Representation::Number;
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Guess {
    Other,
    /// Most likely an index or a count.
    Count,
    /// It may well be a float.
    Number,
}

struct Inference {
    id: FunctionId,
    has_floats: bool,
    /// By register.
    guesses: Vec<Guess>,
    /// Where a float literal, or the result of arithmetic on one, can get to.
    inexact: NumberSet<Register>,
    labels: NumberMap<Label, Register>,
}

#[inline]
fn is_float(value: Value) -> bool {
    matches!(value, Value::Literal(Literal::Immediate(bits)) if word::is_float(bits))
}

#[inline]
fn is_fixnum(value: Value) -> bool {
    matches!(value, Value::Literal(Literal::Immediate(bits)) if word::is_fixnum(bits))
}

#[inline]
fn suggests_floats(instruction: &Instruction) -> bool {
    let Instruction::Primitive(Primitive { builtin, operands, inline, .. }) = instruction else {
        return false;
    };
    match inline {
        Some(Inline::Arithmetic(_) | Inline::Comparison(_)) => {
            operands.iter().any(|value| is_float(*value))
                || *builtin == Builtin::multiply && !operands.iter().any(|value| is_fixnum(*value))
        }
        Some(Inline::Divide | Inline::Float(_, None)) => true,
        _ => false,
    }
}

impl Inference {
    #[inline]
    fn of(&self, value: Value) -> Guess {
        match value {
            Value::Register(register) => self.guesses[register.0 as usize],
            _ if is_fixnum(value) => Guess::Count,
            _ if is_float(value) && self.has_floats => Guess::Number,
            Value::Literal(_) => Guess::Other,
        }
    }

    #[inline]
    fn is_inexact(&self, value: Value) -> bool {
        is_float(value) || matches!(value, Value::Register(held) if self.inexact.contains(&held))
    }

    /// Whether this binary operation is better done on `Number`s.
    #[inline]
    fn is_on_numbers(&self, primitive: &Primitive) -> bool {
        let count = |wanted: Guess| {
            primitive.operands.iter().filter(|value| self.of(**value) == wanted).count()
        };
        // A float is often scaled by a count, but seldom added to one.
        let most_counts = usize::from(primitive.builtin == Builtin::multiply);
        self.has_floats && (count(Guess::Number) > 0 || count(Guess::Count) <= most_counts)
    }

    #[inline]
    fn flow(&mut self, value: Value, into: Register) {
        if self.has_floats && self.is_inexact(value) {
            self.inexact.insert(into);
        }
        let from = self.of(value);
        let guess = &mut self.guesses[into.0 as usize];
        if from == Guess::Number || *guess == Guess::Other {
            *guess = from;
        }
    }

    #[inline]
    fn block(&mut self, block: &Block) {
        for step in &block.steps {
            match step {
                Step::Let(result, Instruction::Primitive(primitive)) => {
                    self.primitive(*result, primitive)
                }
                Step::When(_, _, inner) => self.block(inner),
                Step::Label(label, result, inner) => {
                    self.labels.extend(result.map(|result| (*label, result)));
                    self.block(inner);
                }
                _ => {}
            }
        }
        if let End::Jump(label, Some(value)) = block.end
            && !is_fixnum(value)
        {
            self.flow(value, self.labels[&label]);
        }
        for (index, value) in (0..).zip(block.end.tail_call_of(self.id).unwrap_or_default()) {
            self.flow(*value, Register(index));
        }
    }

    #[inline]
    fn primitive(&mut self, result: Register, primitive: &Primitive) {
        let Primitive { builtin, operands, inline, .. } = primitive;
        let guess = match inline {
            Some(Inline::Arithmetic(_)) if self.is_on_numbers(primitive) => Guess::Number,
            Some(Inline::Arithmetic(_)) => Guess::Count,
            Some(Inline::Float(_, Some(_))) if self.of(operands[0]) != Guess::Number => {
                Guess::Other
            }
            Some(Inline::Divide | Inline::Float(..)) => Guess::Number,
            _ => Guess::Other,
        };
        self.guesses[result.0 as usize] = guess;
        let gives_floats = matches!(
            builtin,
            Builtin::inexact | Builtin::exact_to_inexact | Builtin::sin | Builtin::cos
        );
        if guess == Guess::Number
            && (gives_floats || operands.iter().any(|value| self.is_inexact(*value)))
        {
            self.inexact.insert(result);
        }
    }

    #[inline]
    fn specialize(&self, primitive: &mut Primitive) {
        let expected = |position: usize| match primitive.operands[position] {
            value if self.is_inexact(value) => Expected::Inexact,
            value if self.of(value) == Guess::Count => Expected::Count,
            _ => Expected::Any,
        };
        match primitive.inline {
            Some(Inline::Arithmetic(_) | Inline::Comparison(_))
                if !self.is_on_numbers(primitive) => {}
            Some(Inline::Arithmetic(_) | Inline::Comparison(_) | Inline::Divide) => {
                primitive.expected = Some([expected(0), expected(1)]);
            }
            Some(Inline::Float(_, Some(on_word)))
                if self.of(primitive.operands[0]) != Guess::Number =>
            {
                primitive.inline = Some(Inline::Quick(on_word));
            }
            _ => {}
        }
    }
}
