//! Prints the operations that don't suspend.

use super::function::{Emitter, FAST_LOOP};
use super::put;
use scheme_abi::builtins::{Builtin, Effect, Inline};
use scheme_abi::word;
use scheme_compiler::flat::{Instance, Literal, Operation, Register, Slot, Value};
use scheme_compiler::native::{Expected, Instruction, Primitive, Representation};

impl Emitter<'_> {
    pub fn instruction(&mut self, result: Register, instruction: &Instruction) {
        match instruction {
            Instruction::Plain(operation) => self.operation(result, operation),
            Instruction::Primitive(primitive) => self.primitive(result, primitive),
            Instruction::True => put!(self.out, "let v{}=true;", result.0),
        }
    }

    fn operation(&mut self, result: Register, operation: &Operation) {
        let value = match operation {
            Operation::Constant(index) => format!("constant(m,&K{index})"),
            Operation::Procedure(function) => format!("procedure(m,&C{})", function.0),
            Operation::Builtin(builtin) => format!("procedure(m,&b::{}::CODE)", builtin.rust_name),
            Operation::Instance(Instance::Own) => "NAMES.instance(m)".to_owned(),
            Operation::Instance(Instance::Of(library)) => format!("L{library}::NAMES.instance(m)"),
            Operation::Closure(function, values) => {
                format!(
                    "closure(m,[code_word(&C{}),{}])",
                    function.0,
                    self.words(values.iter().copied())
                )
            }
            Operation::Cells(values) if values.iter().all(|value| *value == values[0]) => {
                format!("cells(m,[{};{}])", self.word(values[0]), values.len())
            }
            Operation::Cells(values) => {
                format!("cells(m,[{}])", self.words(values.iter().copied()))
            }
            Operation::Load(object, Slot::Cell(index)) => {
                format!("cell({},{index})", self.word(*object))
            }
            Operation::Load(object, Slot::Capture(index)) => {
                format!("capture({},{index})", self.word(*object))
            }
            Operation::Store(object, slot, value) => {
                let (function, index) = match slot {
                    Slot::Cell(index) => ("cell_slot", index),
                    Slot::Capture(index) => ("capture_slot", index),
                };
                return self.store(&format!("{function}({},{index})", self.word(*object)), *value);
            }
            Operation::Primitive(..) => unreachable!("a primitive has an instruction of its own"),
        };
        put!(self.out, "let v{}={value};", result.0);
    }

    fn store(&mut self, slot: &str, value: Value) {
        let is_plain = matches!(value, Value::Literal(Literal::Immediate(_) | Literal::Symbol(_)))
            || self.representation(value) == Representation::Bool;
        put!(
            self.out,
            "{}{slot},{});",
            if is_plain { "store_plain(" } else { "store(m," },
            self.word(value)
        );
    }

    fn fill(&self, template: &str, values: &[Value]) -> String {
        let (mut text, mut characters) = (String::new(), template.chars());
        while let Some(character) = characters.next() {
            if !matches!(character, '$' | '#') {
                text.push(character);
                continue;
            }
            match values
                [characters.next().and_then(|digit| digit.to_digit(10)).unwrap_or(0) as usize]
            {
                Value::Literal(Literal::Immediate(bits)) if character == '#' => {
                    put!(text, "{}", word::decode_fixnum(bits))
                }
                value => text.push_str(&self.word(value)),
            }
        }
        text
    }

    /// Leaves through the built-in's entry, which is sure to fail.
    fn fault(&self, call: &Primitive) -> String {
        let (spill, site, words) = self.passing(&call.operands, call.site);
        format!("{spill}return slowly(m,{site},b::{}::entry,{words});", call.builtin.rust_name)
    }

    fn check(&mut self, check: &str, call: &Primitive) {
        if !check.is_empty() && !call.is_checked {
            put!(self.out, "if !({}){{{}}}", self.fill(check, &call.operands), self.fault(call));
        }
    }

    fn primitive(&mut self, result: Register, call: &Primitive) {
        let (operands, entry, site) = (&call.operands[..], call.builtin.rust_name, call.site.0);
        let value = match call.inline {
            None if call.is_fault() => format!("{{{}NONE}}", self.fault(call)),
            None => return self.out_of_line(result, call),
            Some(Inline::Value(value) | Inline::Test(value)) => self.fill(value, operands),
            Some(Inline::Checked(check, value) | Inline::CheckedTest(check, value)) => {
                self.check(check, call);
                self.fill(value, operands)
            }
            Some(Inline::Store(check, slot, position)) => {
                self.check(check, call);
                self.store(&self.fill(slot, operands), operands[position]);
                format!("word({})", word::UNSPECIFIED)
            }
            Some(Inline::Statement(check, statement)) => {
                self.check(check, call);
                format!("{{{};word({})}}", self.fill(statement, operands), word::UNSPECIFIED)
            }
            Some(Inline::Array(function, _)) => {
                format!("{function}(m,[{}])", self.words(operands.iter().copied()))
            }
            Some(Inline::Path(letters)) => self.path(letters, call),
            Some(Inline::Quick(quick)) if call.is_attempt => {
                self.expect_fixnums(operands);
                return self.unwrap(result, &self.fill(quick, operands), call);
            }
            Some(Inline::Quick(quick)) => {
                let (quick, words) =
                    (self.fill(quick, operands), self.passing(operands, call.site).2);
                let or =
                    if call.builtin.effect == Effect::Effectful { "or_entry" } else { "or_slowly" };
                return self.unwrap(
                    result,
                    &format!("{or}({quick},m,{site},b::{entry}::entry,{words})"),
                    call,
                );
            }
            Some(Inline::Float(stem, _)) => {
                let operand = self.number(operands[0]);
                return self.unwrap(
                    result,
                    &format!("number_{stem}(m,{site},b::{entry}::entry,{operand})"),
                    call,
                );
            }
            Some(Inline::Arithmetic(stem) | Inline::Comparison(stem)) => {
                if call.is_attempt && call.expected.is_none() {
                    self.expect_fixnums(operands);
                }
                return self.unwrap(result, &self.binary(stem, call), call);
            }
            Some(Inline::Divide) => return self.unwrap(result, &self.binary("divide", call), call),
        };
        put!(self.out, "let v{}={value};", result.0);
    }

    fn out_of_line(&mut self, Register(result): Register, call: &Primitive) {
        let Primitive { builtin, operands, .. } = call;
        let (spill, site, words) = self.passing(operands, call.site);
        put!(
            self.out,
            "{spill}let v{result}=b::{}::entry(m,Site({site}),NONE,{words});",
            builtin.rust_name
        );
        if builtin.effect != Effect::Total || !builtin.arity.accepts(operands.len()) {
            put!(self.out, "if is_unwinding(v{result}){{return UNWIND}}");
        }
    }

    fn expect_fixnums(&mut self, operands: &[Value]) {
        let words = self.words([operands[0], operands[operands.len() - 1]]);
        put!(self.out, "if !expect_fixnums({words}){{break {FAST_LOOP}}}");
    }

    /// Takes the result out of an `Option`.
    fn unwrap(&mut self, Register(result): Register, option: &str, call: &Primitive) {
        if call.is_attempt {
            put!(
                self.out,
                "let Some(v{result})={option} else{{leave_fast_loop();break {FAST_LOOP}}};"
            );
        } else {
            put!(self.out, "let Some(v{result})={option} else{{return UNWIND}};");
        }
    }

    fn binary(&self, stem: &str, call: &Primitive) -> String {
        let Primitive { operands, site, is_attempt, .. } = call;
        let Some(expected) = call.expected else {
            let words = self.words(operands.iter().copied());
            let is_literal = |value: &Value| matches!(value, Value::Literal(_));
            return match is_attempt {
                true if call.builtin == Builtin::multiply && operands.iter().any(is_literal) => {
                    let factor = usize::from(is_literal(&operands[1]));
                    format!(
                        "fixnum_scale({})",
                        self.words([operands[1 - factor], operands[factor]])
                    )
                }
                true => format!("fixnum_{stem}({words})"),
                false => format!("{stem}(m,{},{words})", site.0),
            };
        };
        let [a, b] = expected.map(|expected| match expected {
            Expected::Any => "ANY",
            Expected::Count => "COUNT",
            Expected::Inexact => "INEXACT",
        });
        let (left, right) = (self.number(operands[0]), self.number(operands[1]));
        format!("number_{stem}::<{a},{b},{is_attempt}>(m,{},{left},{right})", site.0)
    }

    /// Prints the checks along the path, and gives the last step.
    fn path(&mut self, letters: &str, call: &Primitive) -> String {
        let mut reached = self.word(call.operands[0]);
        for (step, letter) in letters.chars().rev().enumerate() {
            if step > 0 {
                put!(self.out, "let p={reached};");
                reached = "p".to_owned();
            }
            if step > 0 || !call.is_checked {
                put!(self.out, "if !is_pair({reached}){{{}}}", self.fault(call));
            }
            reached = format!("c{letter}r({reached})");
        }
        reached
    }
}
