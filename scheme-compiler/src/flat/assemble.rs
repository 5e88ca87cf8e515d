//! Writes a function's bytecode, in the format of `scheme_abi::bytecode`.

use super::{
    Block, Call, Callee, End, Function, FunctionId, Instance, Label, Literal, Operation, Point,
    Register, Slot, Step, Value,
};
use crate::number_map::NumberMap;
use scheme_abi::builtins::Builtin;
use scheme_abi::bytecode::rules::Violation;
use scheme_abi::bytecode::{self, HEADER, Linked, Opcode, Outline};
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::narrow;
use std::collections::HashMap;

pub struct Bytecode {
    pub bytes: Vec<u8>,
    pub links: Vec<Link>,
    /// The pool's entries that `eval` fills: each one's place, and its index among the objects.
    pub objects: Vec<(usize, u32)>,
    /// The offset of each point, by its number.
    pub points: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Link {
    Function(FunctionId),
    Builtin(Builtin),
    /// An index into the unit's objects.
    Constant(u32),
    /// The names of this unit, or of a linked library.
    Names(Instance),
    /// A direct function of the linked library with this index.
    Linked(u32, FunctionId),
}

/// Without `bodies`, the bytecode only says which counts a procedure accepts.
pub fn assemble(function: &Function, bodies: bool) -> Bytecode {
    // Unwanted results go to one more register.
    let spare = Register(function.registers.max(super::FIRST_ARGUMENT));
    let mut assembler =
        Assembler { points: vec![0; function.points as usize], spare, ..Assembler::default() };
    let mut link_to_next = None;
    for clause in &function.clauses {
        if !function.direct {
            link_to_next.inspect(|unit| assembler.land(*unit));
            assembler
                .instruction(Opcode::Clause, &[narrow(clause.required), u32::from(clause.rest), 0]);
            link_to_next = Some(assembler.code.len() - 1);
        }
        if bodies {
            assembler.block(&clause.body);
        }
    }
    if function.clauses.is_empty() {
        assembler.instruction(Opcode::Clause, &[u32::MAX, 0, 0]);
    }
    let bytecode = assembler.finish();
    debug_assert_eq!(verify(function, bodies, &bytecode), Ok(()));
    bytecode
}

fn verify(function: &Function, has_bodies: bool, bytecode: &Bytecode) -> Result<(), Violation> {
    let linked = |link: &Link| match link {
        Link::Function(_) | Link::Linked(..) => Linked::Function,
        Link::Builtin(_) => Linked::Builtin,
        Link::Constant(_) => Linked::Constant,
        Link::Names(_) => Linked::Names,
    };
    let links: Vec<Linked> = bytecode.links.iter().map(linked).collect();
    let direct = function.direct.then(|| function.clauses[0].required);
    bytecode::verify(&bytecode.bytes, Outline { direct, has_bodies, links: &links })
}

#[derive(Default)]
struct Assembler {
    code: Vec<u32>,
    /// The units that hold an offset into `code`, which the pool will push further on.
    offsets: Vec<usize>,
    pool: Numbering<Pooled>,
    links: Numbering<Link>,
    points: Vec<u32>,
    /// For each open label, its register and the jumps to it.
    labels: NumberMap<Label, (Option<Register>, Vec<usize>)>,
    spare: Register,
    /// The interned symbols of the next instruction, which wait in the registers after the spare
    /// one, and the most that any instruction has had.
    symbols: Numbering<u32>,
    most_symbols: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pooled {
    Immediate(u64),
    Object(u32),
}

struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Copy + Eq + std::hash::Hash> Numbering<T> {
    fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            narrow(self.items.len() - 1)
        })
    }
}

impl Assembler {
    fn finish(mut self) -> Bytecode {
        let start = narrow(HEADER + 2 * self.pool.items.len());
        self.offsets.iter().for_each(|&unit| self.code[unit] += start);
        let mut bytes = (self.spare.0 + 1 + self.most_symbols).to_le_bytes().to_vec();
        bytes.extend_from_slice(&start.to_le_bytes());
        let mut objects = Vec::new();
        for (place, literal) in self.pool.items.iter().enumerate() {
            let bits = match *literal {
                Pooled::Immediate(bits) => bits,
                Pooled::Object(index) => {
                    objects.push((place, index));
                    0
                }
            };
            bytes.extend_from_slice(&bits.to_le_bytes());
        }
        self.code.iter().for_each(|unit| bytes.extend_from_slice(&unit.to_le_bytes()));
        let points = self.points.iter().map(|offset| offset + start).collect_vec();
        Bytecode { bytes, links: self.links.items, objects, points }
    }

    fn instruction(&mut self, opcode: Opcode, operands: &[u32]) {
        self.code.push(opcode as u32);
        self.code.extend_from_slice(operands);
    }

    /// Makes the unit at `jump` lead to what comes next.
    fn land(&mut self, jump: usize) {
        self.code[jump] = narrow(self.code.len());
        self.offsets.push(jump);
    }

    fn value(&mut self, value: Value) -> u32 {
        let pooled = match value {
            Value::Register(register) => return narrow(2 * register.0 as usize),
            Value::Literal(Literal::Symbol(index)) => {
                let register = self.symbol_register(index);
                return self.value(Value::Register(register));
            }
            Value::Literal(Literal::Immediate(bits)) => Pooled::Immediate(bits),
            Value::Literal(Literal::Object(index)) => Pooled::Object(index),
        };
        narrow(2 * (HEADER + 2 * self.pool.number(pooled) as usize) + 1)
    }

    fn symbol_register(&mut self, index: u32) -> Register {
        Register(self.spare.0 + 1 + self.symbols.number(index))
    }

    /// An interned symbol's word differs from thread to thread, so no static pool can hold it.
    fn load_symbols(&mut self, operands: Vec<Value>) {
        self.symbols.items.clear();
        self.symbols.numbers.clear();
        for operand in operands {
            if let Value::Literal(Literal::Symbol(index)) = operand {
                let (register, link) =
                    (self.symbol_register(index), self.links.number(Link::Names(Instance::Own)));
                self.instruction(Opcode::Symbol, &[register.0, link, index]);
            }
        }
        self.most_symbols = self.most_symbols.max(narrow(self.symbols.items.len()));
    }

    fn values(&mut self, values: &[Value]) {
        self.code.push(narrow(values.len()));
        for value in values {
            let unit = self.value(*value);
            self.code.push(unit);
        }
    }

    fn site(&mut self, site: Site) {
        self.code.extend([site.0 as u32, (site.0 >> 32) as u32]);
    }

    fn builtin(&mut self, builtin: Builtin) -> u32 {
        self.links.number(Link::Builtin(builtin))
    }

    fn point(&mut self, point: &Point, result: Register, site: Site) {
        self.points[point.number as usize] = narrow(self.code.len());
        self.code.push(result.0);
        self.site(site);
        self.code.push(narrow(point.live.len()));
        self.code.extend(point.live.iter().map(|register| register.0));
    }

    fn block(&mut self, block: &Block) {
        block.steps.iter().for_each(|step| self.step(step));
        self.load_symbols(block.end.operands());
        match &block.end {
            End::Unreachable => {}
            End::Return(value) => {
                let value = self.value(*value);
                self.instruction(Opcode::Return, &[value]);
            }
            End::TailCall(call) => self.call(call, true),
            End::Jump(label, value) => {
                if let (Some(result), Some(value)) = (self.labels[label].0, value) {
                    let value = self.value(*value);
                    self.instruction(Opcode::Move, &[result.0, value]);
                }
                self.instruction(Opcode::Jump, &[0]);
                self.labels.entry(*label).get_or_insert_default().1.push(self.code.len() - 1);
            }
        }
    }

    fn step(&mut self, step: &Step) {
        self.load_symbols(step.operands());
        match step {
            Step::Let(result, operation) => self.operation(result.0, operation),
            Step::Call(result, call, point) => {
                self.call(call, false);
                self.point(point, *result, call.site);
            }
            Step::Poll(point) | Step::Rare(point) => {
                self.instruction(
                    if matches!(step, Step::Poll(_)) { Opcode::Poll } else { Opcode::Point },
                    &[],
                );
                self.point(point, self.spare, Site::HOST);
            }
            Step::When(test, truth, inner) => {
                let test = self.value(*test);
                self.instruction(
                    if *truth { Opcode::JumpIfFalse } else { Opcode::JumpIfTrue },
                    &[test, 0],
                );
                let skip = self.code.len() - 1;
                self.block(inner);
                self.land(skip);
            }
            Step::Label(label, result, inner) => {
                self.labels.insert(*label, (*result, Vec::new()));
                self.block(inner);
                self.labels
                    .remove(label)
                    .unwrap_or_default()
                    .1
                    .into_iter()
                    .for_each(|jump| self.land(jump));
            }
        }
    }

    fn operation(&mut self, result: u32, operation: &Operation) {
        // Both kinds of object have a header, and a procedure has its code too.
        let word_of = |slot: &Slot| match slot {
            Slot::Cell(index) => index + 1,
            Slot::Capture(index) => index + 2,
        };
        let (opcode, link) = match operation {
            Operation::Constant(index) => (Opcode::Constant, Link::Constant(*index)),
            Operation::Procedure(function) => (Opcode::Procedure, Link::Function(*function)),
            Operation::Builtin(builtin) => (Opcode::Procedure, Link::Builtin(*builtin)),
            Operation::Instance(instance) => (Opcode::Instance, Link::Names(*instance)),
            Operation::Closure(function, _) => (Opcode::Closure, Link::Function(*function)),
            Operation::Cells(values) => {
                self.instruction(Opcode::Cells, &[result]);
                return self.values(values);
            }
            Operation::Load(object, slot) => {
                let object = self.value(*object);
                return self.instruction(Opcode::Load, &[result, object, word_of(slot)]);
            }
            Operation::Store(object, slot, value) => {
                let operands = [self.value(*object), word_of(slot), self.value(*value)];
                return self.instruction(Opcode::Store, &operands);
            }
            Operation::Primitive(builtin, values, site) => {
                let link = self.builtin(*builtin);
                self.instruction(opcode_for(*builtin, values.len()), &[result, link]);
                self.site(site.with_count(values.len()));
                return self.values(values);
            }
        };
        let link = self.links.number(link);
        self.instruction(opcode, &[result, link]);
        if let Operation::Closure(_, values) = operation {
            self.values(values);
        }
    }

    fn call(&mut self, call: &Call, tail: bool) {
        let (inner, last, operands) = match call.callee {
            Callee::Value(procedure) => {
                (Opcode::Call, Opcode::TailCall, vec![self.value(procedure)])
            }
            Callee::InFrame(frame, procedure) => (
                Opcode::CallInFrame,
                Opcode::TailCallInFrame,
                vec![self.value(frame), self.value(procedure)],
            ),
            Callee::Builtin(builtin) => {
                (Opcode::CallBuiltin, Opcode::TailCallBuiltin, vec![self.builtin(builtin)])
            }
            Callee::Direct(function) => (
                Opcode::CallDirect,
                Opcode::TailCallDirect,
                vec![self.links.number(Link::Function(function))],
            ),
            Callee::Linked(library, function) => (
                Opcode::CallDirect,
                Opcode::TailCallDirect,
                vec![self.links.number(Link::Linked(library, function))],
            ),
        };
        self.instruction(if tail { last } else { inner }, &operands);
        self.site(call.site.with_count(call.arguments.len()));
        self.values(&call.arguments);
    }
}

fn opcode_for(builtin: Builtin, count: usize) -> Opcode {
    match (builtin, count) {
        (Builtin::slot_ref, 3) => Opcode::SlotRef,
        (Builtin::linked_ref, 3) => Opcode::LinkedRef,
        (Builtin::frame, 2..) => Opcode::Frame,
        (Builtin::add, 2) => Opcode::Add,
        (Builtin::subtract, 2) => Opcode::Subtract,
        (Builtin::cons, 2) => Opcode::Cons,
        (Builtin::car, 1) => Opcode::Car,
        (Builtin::cdr, 1) => Opcode::Cdr,
        (Builtin::is_eq, 2) => Opcode::IsEq,
        (Builtin::is_null, 1) => Opcode::IsNull,
        (Builtin::is_pair, 1) => Opcode::IsPair,
        _ => Opcode::Primitive,
    }
}
