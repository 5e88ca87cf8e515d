//! Flat code as indented text, for `#![explain]`.

use super::{
    Block, Call, Callee, End, Function, Instance, Operation, Point, Program, Slot, Step, Value,
};
use crate::data::Data;
use scheme_syntax::collecting::CollectVec;
use std::fmt::{Display, Formatter, Result};

/// What a `Let` step can hold.
pub(crate) trait Show {
    fn show(&self, printer: &Printer<'_>) -> String;
}

pub(crate) struct Printer<'a>(pub &'a Data);

impl Display for Program {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        for (index, function) in self.functions.iter().enumerate() {
            for (position, clause) in function.clauses.iter().enumerate() {
                writeln!(out, "{}", heading(index, function, position))?;
                Printer(&self.data).block(out, &clause.body, 1)?;
            }
        }
        Ok(())
    }
}

/// That of the clause at `position`.
#[inline]
pub(crate) fn heading(index: usize, function: &Function, position: usize) -> String {
    let clause = &function.clauses[position];
    let (kind, first) = if function.direct {
        ("function", 0)
    } else {
        ("procedure", super::FIRST_ARGUMENT as usize)
    };
    let mut parameters: Vec<String> =
        (0..clause.required).map(|at| format!("r{}", first + at)).collect_vec();
    parameters.extend(clause.rest.then(|| format!(". r{}", first + clause.required)));
    let name = function.description.lines().next().unwrap_or_default();
    format!("{kind} #{index} {name}({})", parameters.join(" "))
}

impl Printer<'_> {
    #[inline]
    pub fn block<O: Show>(
        &self,
        out: &mut Formatter<'_>,
        block: &Block<O>,
        depth: usize,
    ) -> Result {
        let indent = " ".repeat(2 * depth.min(40));
        for step in &block.steps {
            writeln!(out, "{indent}{}", self.step(step))?;
            if let Step::When(_, _, inner) | Step::Label(_, _, inner) = step {
                self.block(out, inner, depth + 1)?;
            }
        }
        match &block.end {
            End::Return(value) => writeln!(out, "{indent}return {}", self.value(*value)),
            End::TailCall(call) => writeln!(out, "{indent}tail {}", self.call(call)),
            End::Jump(label, None) => writeln!(out, "{indent}break L{}", label.0),
            End::Jump(label, Some(value)) => {
                writeln!(out, "{indent}break L{} {}", label.0, self.value(*value))
            }
            End::Unreachable => Ok(()),
        }
    }

    #[inline]
    fn step<O: Show>(&self, step: &Step<O>) -> String {
        match step {
            Step::Let(result, operation) => format!("r{} = {}", result.0, operation.show(self)),
            Step::Call(result, call, point) => {
                format!("r{} = {}{}", result.0, self.call(call), saved(point))
            }
            Step::Poll(point) => format!("poll{}", saved(point)),
            Step::Rare(point) => format!("go on in bytecode{}", saved(point)),
            Step::When(test, true, _) => format!("when {}", self.value(*test)),
            Step::When(test, false, _) => format!("unless {}", self.value(*test)),
            Step::Label(label, None, _) => format!("L{}:", label.0),
            Step::Label(label, Some(result), _) => format!("r{} = L{}:", result.0, label.0),
        }
    }

    #[inline]
    fn call(&self, call: &Call) -> String {
        let callee = match call.callee {
            Callee::Value(procedure) => self.value(procedure),
            Callee::InFrame(frame, procedure) => {
                format!("in {} {}", self.value(frame), self.value(procedure))
            }
            Callee::Builtin(builtin) => builtin.name.to_owned(),
            Callee::Direct(function) => format!("#{}", function.0),
            Callee::Linked(library, function) => format!("#{library}:{}", function.0),
        };
        format!("call {callee}{}", self.values(&call.arguments))
    }

    #[inline]
    fn value(&self, value: Value) -> String {
        match value {
            Value::Register(register) => format!("r{}", register.0),
            Value::Literal(literal) => self.0.show(literal),
        }
    }

    /// Each after a space.
    #[inline]
    pub fn values(&self, values: &[Value]) -> String {
        values.iter().map(|value| format!(" {}", self.value(*value))).collect()
    }
}

#[inline]
fn saved(point: &Point) -> String {
    let registers: String = point.live.iter().map(|register| format!(" r{}", register.0)).collect();
    if registers.is_empty() { registers } else { format!(", saving{registers}") }
}

impl Show for Operation {
    #[inline]
    fn show(&self, printer: &Printer<'_>) -> String {
        let slot = |slot: &Slot| match slot {
            Slot::Cell(index) => format!("cell {index}"),
            Slot::Capture(index) => format!("capture {index}"),
        };
        let operator = match self {
            Self::Constant(index) => format!("constant {index}"),
            Self::Procedure(function) => format!("procedure #{}", function.0),
            Self::Builtin(builtin) => format!("procedure {}", builtin.name),
            Self::Instance(Instance::Own) => "instance".to_owned(),
            Self::Instance(Instance::Of(library)) => format!("instance of library {library}"),
            Self::Closure(function, _) => format!("closure #{}", function.0),
            Self::Cells(_) => "cells".to_owned(),
            Self::Load(_, place) => format!("load {} of", slot(place)),
            Self::Store(_, place, _) => format!("store {} of", slot(place)),
            Self::Primitive(builtin, ..) => builtin.name.to_owned(),
        };
        operator + &printer.values(&self.values())
    }
}
