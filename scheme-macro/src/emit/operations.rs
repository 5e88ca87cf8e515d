//! Writes the operations that don't suspend.

use super::function::{Emitter, Fact};
use super::primitives::{self, Inline};
use super::put;
use super::representations::Representation;
use scheme_abi::builtins::{Builtin, Kind};
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_compiler::flat::{Literal, Operation, Register, Slot, Value};

/// A call of a built-in.
#[derive(Clone, Copy)]
struct Primitive<'a> {
    builtin: &'static Builtin,
    values: &'a [Value],
    site: Site,
}

impl Emitter<'_> {
    pub fn operation(&mut self, result: Register, operation: &Operation) {
        let value = match operation {
            Operation::Constant(index) => format!("constant(m,&K{index})"),
            Operation::Procedure(function) => format!("procedure(m,&C{})", function.0),
            Operation::Builtin(builtin) => format!("procedure(m,&b::{}::CODE)", builtin.rust_name),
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
            Operation::Primitive(builtin, values, site) => {
                return self.primitive(
                    result,
                    Primitive { builtin, values, site: site.with_count(values.len()) },
                );
            }
        };
        put!(self.out, "let v{}={value};", result.0);
    }

    fn store(&mut self, slot: &str, value: Value) {
        self.restartable = false;
        let is_plain = matches!(value, Value::Literal(Literal::Immediate(_) | Literal::Symbol(_)))
            || self.representations.of(value) == Representation::Bool;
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
                    put!(text, "{}", bits >> 3)
                }
                value => text.push_str(&self.word(value)),
            }
        }
        text
    }

    /// Leaves through the built-in's entry, which is sure to fail.
    fn fault(&self, Primitive { builtin, values, site }: Primitive) -> String {
        let (spill, site, words) = self.passing(values, site);
        format!("{spill}return slowly(m,{site},b::{}::entry,{words});", builtin.rust_name)
    }

    fn check(&mut self, check: &str, call: Primitive) {
        if !check.is_empty() {
            put!(self.out, "if !({}){{{}}}", self.fill(check, call.values), self.fault(call));
        }
    }

    fn primitive(&mut self, result: Register, call: Primitive) {
        let Primitive { builtin, values, site } = call;
        let inline = match primitives::inline(builtin.name, values.len()) {
            Inline::Float(_, Some(quick))
                if self.representations.of(values[0]) != Representation::Number =>
            {
                Inline::Quick(quick)
            }
            inline => inline,
        };
        if let Inline::Checked(check, _)
        | Inline::CheckedTest(check, _)
        | Inline::Store(check, ..)
        | Inline::Effect(check, _) = inline
        {
            self.check(check, call);
        }
        self.restartable &= !matches!(inline, Inline::Effect(..) | Inline::No);
        match builtin.name {
            "pair?" if values.len() == 1 => drop(self.tests.insert(result, Fact::Pair(values[0]))),
            "%intact?" => drop(self.tests.insert(result, Fact::Intact)),
            "%linked-set!" | "%linked-define!" | "%assume!" => self.note_change(),
            _ => {}
        }
        let value = match inline {
            Inline::Test(_) if builtin.name == "%intact?" && self.holds(Fact::Intact) => {
                "true".to_owned()
            }
            Inline::Value(value)
            | Inline::Test(value)
            | Inline::Checked(_, value)
            | Inline::CheckedTest(_, value) => self.fill(value, values),
            Inline::Row(function) => {
                format!("{function}(m,[{}])", self.words(values.iter().copied()))
            }
            Inline::Path => self.path(call),
            Inline::Store(_, slot, position) => {
                self.store(&self.fill(slot, values), values[position]);
                format!("word({})", word::UNSPECIFIED)
            }
            Inline::Effect(_, statement) => {
                format!("{{{};word({})}}", self.fill(statement, values), word::UNSPECIFIED)
            }
            Inline::Fault => format!("{{{}NONE}}", self.fault(call)),
            Inline::No => {
                let (spill, site, words) = self.passing(values, site);
                put!(
                    self.out,
                    "{spill}let v{}=b::{}::entry(m,Site({site}),NONE,{words});",
                    result.0,
                    builtin.rust_name
                );
                if builtin.kind != Kind::Total || !builtin.arity.accepts(values.len()) {
                    put!(self.out, "if is_unwinding(v{}){{return UNWIND}}", result.0);
                }
                return;
            }
            _ if let Some(attempt) = self.attempt(inline, call) => {
                return put!(
                    self.out,
                    "let Some(v{})={attempt} else{{give_up_hope();break 'hopeful}};",
                    result.0
                );
            }
            _ => {
                return put!(
                    self.out,
                    "let Some(v{})={} else{{return UNWIND}};",
                    result.0,
                    self.fallible(inline, call)
                );
            }
        };
        put!(self.out, "let v{}={value};", result.0);
    }

    fn on_numbers(&self, name: &str, call: Primitive, trying: bool) -> String {
        let [a, b] = [0, 1].map(|index| self.representations.expected(call.values[index]));
        let [left, right] = [0, 1].map(|index| self.number(call.values[index]));
        format!("number_{name}::<{a},{b},{trying}>(m,{},{left},{right})", call.site.0)
    }

    /// While a loop's turn can still be begun again: an `Option` of the expected case's result.
    fn attempt(&self, inline: Inline, call: Primitive) -> Option<String> {
        let values = call.values;
        match inline {
            _ if !self.restartable => None,
            Inline::Arithmetic(name) | Inline::Comparison(name) => {
                Some(match self.representations.is_floating(name, values) {
                    true => self.on_numbers(name, call, true),
                    false => format!("fixnum_{name}({})", self.words(values.iter().copied())),
                })
            }
            Inline::Divide
                if values.iter().any(|value| self.representations.is_inexact(*value)) =>
            {
                Some(self.on_numbers("divide", call, true))
            }
            _ => None,
        }
    }

    /// An `Option` of the result.
    fn fallible(
        &self,
        inline: Inline,
        call @ Primitive { builtin, values, site }: Primitive,
    ) -> String {
        let (site, entry) = (site.0, builtin.rust_name);
        let on_numbers = |name: &str| self.on_numbers(name, call, false);
        match inline {
            Inline::Arithmetic(name) | Inline::Comparison(name)
                if self.representations.is_floating(name, values) =>
            {
                on_numbers(name)
            }
            Inline::Arithmetic(name) | Inline::Comparison(name) => {
                format!("{name}(m,{site},{})", self.words(values.iter().copied()))
            }
            Inline::Float(name, _) => {
                format!("number_{name}(m,{site},b::{entry}::entry,{})", self.number(values[0]))
            }
            Inline::Quick(quick) => {
                format!(
                    "or_slowly({},m,{site},b::{entry}::entry,{})",
                    self.fill(quick, values),
                    self.passing(values, Site(site)).2
                )
            }
            _ => on_numbers("divide"),
        }
    }

    /// Writes the checks along the path, and gives the last step.
    fn path(&mut self, call: Primitive) -> String {
        let mut reached = self.word(call.values[0]);
        let mut known = self.holds(Fact::Pair(call.values[0]));
        self.facts.extend((!known).then_some(Fact::Pair(call.values[0])));
        for (step, letter) in
            primitives::path(call.builtin.name).unwrap_or_default().chars().rev().enumerate()
        {
            if step > 0 {
                put!(self.out, "let p={reached};");
                reached = "p".to_owned();
            }
            if !std::mem::take(&mut known) {
                put!(self.out, "if !is_pair({reached}){{{}}}", self.fault(call));
            }
            reached = format!("c{letter}r({reached})");
        }
        reached
    }
}
