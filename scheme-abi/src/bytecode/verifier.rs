//! Checks one function's bytecode against the [rules](super::rules).
//!
//! One pass forward decodes each instruction, and notes what it does with registers. One pass
//! backward over those notes checks rule B10. Users' debug builds run both inside the macro.

use super::liveness::{self, Event};
use super::rules::{Rule, Violation};
use super::{HEADER, MOST_SAVED, OPCODES, Opcode};
use crate::site::Site;
use crate::word;

/// What the verifier has to be told about a function.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'a> {
    /// How many arguments a direct function takes; `None` for a procedure.
    pub direct: Option<usize>,
    /// If not, the function is never interpreted, and its bytecode has only its `Clause`s.
    pub has_bodies: bool,
    pub links: &'a [Linked],
}

/// What a link leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linked {
    Builtin,
    Procedure,
    /// A direct function that takes so many arguments.
    Direct(usize),
    /// A procedure or a direct function, for a caller that sees one function at a time.
    Function,
    Constant,
    Names,
}

type Verdict<T = ()> = Result<T, Violation>;

/// Finds the first rule that the bytecode breaks, if any.
pub fn verify(bytes: &[u8], outline: Outline<'_>) -> Verdict {
    let (units, odd_bytes) = bytes.as_chunks();
    let mut verifier = Verifier {
        units,
        outline,
        registers: 0,
        first: 0,
        start: 0,
        next: 0,
        targets: vec![false; units.len()],
        open_targets: 0,
        next_clause: None,
        falls_through: outline.direct.is_some(),
        events: Vec::new(),
    };
    verifier.require(Rule::Layout, odd_bytes.is_empty() && units.len() >= HEADER)?;
    verifier.header()?;
    while verifier.next < units.len() {
        verifier.instruction()?;
    }
    verifier.require(Rule::Clauses, verifier.next_clause.is_none())?;
    let runs_off = verifier.falls_through && outline.has_bodies;
    verifier.require(Rule::Jumps, verifier.open_targets == 0 && !runs_off)?;
    liveness::check(&verifier.events, verifier.registers)
}

struct Verifier<'a> {
    units: &'a [[u8; 4]],
    outline: Outline<'a>,
    registers: usize,
    /// The offsets of the first instruction, of the present one, and of the next unit to read.
    first: usize,
    start: usize,
    next: usize,
    /// For each unit, whether a jump leads there; and how many such have not been reached.
    targets: Vec<bool>,
    open_targets: usize,
    next_clause: Option<usize>,
    /// Whether control can come to the next instruction from the one before.
    falls_through: bool,
    events: Vec<Event>,
}

impl Verifier<'_> {
    #[inline(always)]
    fn require(&self, rule: Rule, holds: bool) -> Verdict {
        if holds { Ok(()) } else { Err(Violation { rule, offset: self.start }) }
    }

    fn unit(&mut self) -> Verdict<usize> {
        if self.next == self.units.len() {
            return Err(Violation { rule: Rule::Instructions, offset: self.start });
        }
        self.next += 1;
        Ok(u32::from_le_bytes(self.units[self.next - 1]) as usize)
    }

    fn two_units(&mut self) -> Verdict<u64> {
        Ok(self.unit()? as u64 | (self.unit()? as u64) << 32)
    }

    fn header(&mut self) -> Verdict {
        (self.registers, self.first) = (self.unit()?, self.unit()?);
        let is_within = (HEADER..=self.units.len()).contains(&self.first);
        self.require(Rule::Layout, is_within && (self.first - HEADER).is_multiple_of(2))?;
        while self.next < self.first {
            self.start = self.next;
            let bits = self.two_units()?;
            self.require(Rule::Literals, !word::is_pointer(bits) && !word::is_header(bits))?;
        }
        self.start = self.first;
        match self.outline.direct {
            Some(count) => self.enter(count),
            None => {
                self.next_clause = Some(self.first);
                self.require(Rule::Registers, self.registers >= 2)
            }
        }
    }

    /// A call starts here, with the first `count` registers set.
    fn enter(&mut self, count: usize) -> Verdict {
        self.events.push(Event::Entry { count, offset: self.start });
        self.require(Rule::Registers, count <= self.registers)
    }

    fn register(&mut self) -> Verdict<usize> {
        let register = self.unit()?;
        self.require(Rule::Registers, register < self.registers)?;
        Ok(register)
    }

    fn value(&mut self) -> Verdict {
        let operand = self.unit()?;
        let index = operand / 2;
        if operand % 2 == 1 {
            let is_in_pool = HEADER <= index && index < self.first;
            return self.require(Rule::Literals, is_in_pool && (index - HEADER).is_multiple_of(2));
        }
        self.events.push(Event::Read(index));
        self.require(Rule::Registers, index < self.registers)
    }

    fn values(&mut self) -> Verdict<usize> {
        let count = self.unit()?;
        for _ in 0..count {
            self.value()?;
        }
        Ok(count)
    }

    /// A site and a list of values, whose count it gives.
    fn arguments(&mut self) -> Verdict<usize> {
        let (site, count) = (Site(self.two_units()?), self.values()?);
        self.require(Rule::Counts, site == site.with_count(count))?;
        Ok(count)
    }

    fn link(&mut self, is_fit: fn(Linked) -> bool) -> Verdict<Linked> {
        let index = self.unit()?;
        match self.outline.links.get(index) {
            Some(&linked) if is_fit(linked) => Ok(linked),
            _ => Err(Violation { rule: Rule::Links, offset: self.start }),
        }
    }

    fn point(&mut self) -> Verdict {
        let result = self.register()?;
        self.two_units()?;
        let count = self.unit()?;
        self.require(Rule::Points, count <= MOST_SAVED)?;
        let mut saved = Vec::with_capacity(count);
        for _ in 0..count {
            saved.push(self.register()?);
        }
        self.events.push(Event::Point { saved, offset: self.start });
        self.events.push(Event::Write(result));
        Ok(())
    }

    fn jump(&mut self) -> Verdict {
        let target = self.unit()?;
        self.require(Rule::Jumps, self.next <= target && target < self.units.len())?;
        if !self.targets[target] {
            self.targets[target] = true;
            self.open_targets += 1;
        }
        self.events.push(Event::Jump(target));
        Ok(())
    }

    fn end_path(&mut self) {
        self.falls_through = false;
        self.events.push(Event::End);
    }

    fn clause(&mut self) -> Verdict {
        let (required, has_rest, next) = (self.unit()?, self.unit()? != 0, self.unit()?);
        self.next_clause = (next != 0).then_some(next);
        // The one clause of a procedure that accepts no call.
        if required == u32::MAX as usize {
            self.falls_through = false;
            return self.require(Rule::Clauses, next == 0);
        }
        self.falls_through = self.outline.has_bodies;
        self.enter(required.saturating_add(2 + usize::from(has_rest)))
    }

    fn instruction(&mut self) -> Verdict {
        self.start = self.next;
        let Some(&opcode) = OPCODES.get(self.unit()?) else {
            return self.require(Rule::Instructions, false);
        };
        let is_target = self.targets[self.start];
        if opcode == Opcode::Clause {
            let is_named = self.next_clause == Some(self.start);
            self.require(Rule::Clauses, is_named && !is_target && !self.falls_through)?;
        }
        if is_target {
            self.open_targets -= 1;
            self.events.push(Event::Target(self.start));
        }
        self.falls_through = true;
        self.operands(opcode)
    }

    fn operands(&mut self, opcode: Opcode) -> Verdict {
        use Opcode::*;
        match opcode {
            Clause => return self.clause(),
            Move | Constant | Symbol | Instance | Procedure | Closure | Cells | Load => {
                self.making(opcode)?
            }
            Store => {
                self.value()?;
                self.unit()?;
                self.value()?;
            }
            Primitive => self.primitive(0, usize::MAX)?,
            Car | Cdr | IsNull | IsPair => self.primitive(1, 1)?,
            Add | Subtract | Cons | IsEq => self.primitive(2, 2)?,
            SlotRef | LinkedRef => self.primitive(3, 3)?,
            Frame => self.primitive(2, usize::MAX)?,
            Call | CallInFrame | CallBuiltin | CallDirect => {
                self.call(opcode)?;
                self.point()?;
            }
            TailCall | TailCallInFrame | TailCallBuiltin | TailCallDirect => {
                self.call(opcode)?;
                self.end_path();
            }
            Poll | Point => self.point()?,
            Jump => {
                self.jump()?;
                self.end_path();
            }
            JumpIfFalse | JumpIfTrue => {
                self.value()?;
                self.jump()?;
            }
            Return => {
                self.value()?;
                self.end_path();
            }
        }
        Ok(())
    }

    /// An instruction that sets a register, and calls nothing.
    fn making(&mut self, opcode: Opcode) -> Verdict {
        let result = self.register()?;
        match opcode {
            Opcode::Constant => {
                self.link(|it| it == Linked::Constant)?;
            }
            Opcode::Symbol => {
                self.link(|it| it == Linked::Names)?;
                self.unit()?;
            }
            Opcode::Instance => {
                self.link(|it| it == Linked::Names)?;
            }
            Opcode::Procedure => {
                self.link(|it| {
                    matches!(it, Linked::Builtin | Linked::Procedure | Linked::Function)
                })?;
            }
            Opcode::Closure => {
                self.link(|it| matches!(it, Linked::Procedure | Linked::Function))?;
                self.values()?;
            }
            Opcode::Cells => {
                self.values()?;
            }
            Opcode::Load => {
                self.value()?;
                self.unit()?;
            }
            _ => self.value()?,
        }
        self.events.push(Event::Write(result));
        Ok(())
    }

    fn primitive(&mut self, least: usize, most: usize) -> Verdict {
        let result = self.register()?;
        self.link(|it| it == Linked::Builtin)?;
        let count = self.arguments()?;
        self.events.push(Event::Write(result));
        self.require(Rule::Counts, least <= count && count <= most)
    }

    fn call(&mut self, opcode: Opcode) -> Verdict {
        let mut taken = None;
        match opcode {
            Opcode::CallBuiltin | Opcode::TailCallBuiltin => {
                self.link(|it| it == Linked::Builtin)?;
            }
            Opcode::CallDirect | Opcode::TailCallDirect => {
                let callee = self.link(|it| matches!(it, Linked::Direct(_) | Linked::Function))?;
                if let Linked::Direct(count) = callee {
                    taken = Some(count);
                }
            }
            Opcode::CallInFrame | Opcode::TailCallInFrame => {
                self.value()?;
                self.value()?;
            }
            _ => self.value()?,
        }
        let count = self.arguments()?;
        self.require(Rule::Counts, taken.is_none() || taken == Some(count))
    }
}
