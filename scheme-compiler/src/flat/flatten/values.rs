//! Flattening variables, closures, operations and calls.

use super::Flattener;
use crate::Target;
use crate::flat::{
    CALLER_SITE, Call, Callee, End, FunctionId, Literal, Operation, Point, STEP_BYTES, Slot, Step,
    THIS, Value,
};
use crate::tree::{Expr, LambdaKind, Operator, Var};
use scheme_abi::builtins::Builtin;
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::narrow;

pub(super) const UNSPECIFIED: Value = Value::Literal(Literal::Immediate(word::UNSPECIFIED));
const UNASSIGNED: Value = Value::Literal(Literal::Immediate(word::UNASSIGNED));

/// About what an operand takes, through to its bytecode.
const OPERAND_BYTES: usize = 40;

/// An application that has its operands ready.
enum Prepared {
    Done(Value),
    Call(Call),
}

impl Flattener<'_> {
    fn emit(&mut self, operation: Operation) -> Value {
        self.meter.take(STEP_BYTES);
        let register = self.register();
        self.steps.push(Step::Let(register, operation));
        Value::Register(register)
    }

    fn primitive(&mut self, builtin: Builtin, values: Vec<Value>) -> Value {
        self.emit(Operation::Primitive(builtin, values, Site::HOST))
    }

    pub(super) fn begin_procedure(&mut self, direct: bool) {
        if !direct && self.kind == LambdaKind::Record {
            self.primitive(Builtin::note_site, vec![Value::Register(CALLER_SITE)]);
        }
    }

    pub(super) fn bind(&mut self, var: Var, value: Value) {
        match self.slot_in_record(var) {
            Some((record, slot)) => {
                self.emit(Operation::Store(record, slot, value));
            }
            None => {
                self.values.insert(var, value);
            }
        }
    }

    fn slot_in_record(&mut self, var: Var) -> Option<(Value, Slot)> {
        let slot = Slot::Cell(*self.captures.slots.get(&var)?);
        Some((self.variable(self.variables[var].record?), slot))
    }

    /// Captures are loaded at each use, so that a saved frame holds just the procedure.
    fn variable(&mut self, var: Var) -> Value {
        if let Some(value) = self.values.get(&var) {
            return *value;
        }
        if let Some(instance) = self.variables[var].instance {
            return self.emit(Operation::Instance(instance));
        }
        if let Some(function) = self.captures.constant(var) {
            return self.closure(function);
        }
        let (holder, slot) = self.slot_in_record(var).unwrap_or_else(|| {
            let position = self.captures.of(self.id).binary_search(&var);
            (Value::Register(THIS), Slot::Capture(narrow(position.expect("a variable in scope"))))
        });
        self.emit(Operation::Load(holder, slot))
    }

    fn needs(&mut self, function: FunctionId) -> Vec<Value> {
        let needs = self.captures.of(function);
        if !self.meter.take(OPERAND_BYTES * needs.len()) {
            return Vec::new();
        }
        needs.iter().map(|var| self.variable(*var)).collect_vec()
    }

    fn closure(&mut self, function: FunctionId) -> Value {
        let captured = self.needs(function);
        self.emit(if captured.is_empty() {
            Operation::Procedure(function)
        } else {
            Operation::Closure(function, captured)
        })
    }

    pub(super) fn make_record(&mut self, record: Var) {
        let value = match self.variables[record].slots {
            0 => UNSPECIFIED,
            slots => self.emit(Operation::Cells(vec![UNASSIGNED; slots as usize])),
        };
        self.values.insert(record, value);
    }

    /// Closures that capture each other are made with gaps, which are then filled.
    pub(super) fn make_closures(&mut self, group: &[(Var, FunctionId)]) {
        let captures = self.captures;
        let group: Vec<_> =
            group.iter().filter(|(var, _)| captures.constant(*var).is_none()).collect_vec();
        let mut gaps = Vec::new();
        for (var, _) in group.iter().filter(|(var, _)| !captures.slots.contains_key(var)) {
            self.values.insert(*var, UNASSIGNED);
        }
        for &(var, function) in group {
            let unmade = |(_, needed): &(usize, &Var)| self.values.get(needed) == Some(&UNASSIGNED);
            let unmade: Vec<_> =
                captures.of(function).iter().enumerate().filter(unmade).collect_vec();
            let closure = self.closure(function);
            gaps.extend(unmade.into_iter().map(|(slot, needed)| (closure, narrow(slot), *needed)));
            self.bind(var, closure);
        }
        for (closure, slot, needed) in gaps {
            let value = self.variable(needed);
            self.emit(Operation::Store(closure, Slot::Capture(slot), value));
        }
    }

    pub(super) fn value(&mut self, expr: Expr) -> Value {
        match self.enter_blocks(expr) {
            Expr::Unspecified => UNSPECIFIED,
            Expr::Literal(Literal::Object(index)) if self.target != Target::Eval => {
                self.emit(Operation::Constant(index))
            }
            Expr::Literal(literal) => Value::Literal(literal),
            Expr::Builtin(builtin) => self.emit(Operation::Builtin(builtin)),
            Expr::Get(var) => self.variable(var),
            Expr::Closure(function) => self.closure(function),
            branch @ Expr::If(_) => self.join(branch, true).map_or(UNSPECIFIED, Value::Register),
            Expr::Apply(operator, operands, site) => match self.apply(operator, operands, site) {
                Prepared::Done(value) => value,
                Prepared::Call(call) => self.call(call),
            },
            Expr::Read(..) | Expr::Set(..) | Expr::Lambda(_) | Expr::Block(..) => {
                unreachable!("removed by now")
            }
        }
    }

    pub(super) fn tail(&mut self, expr: Expr) -> End {
        let Expr::Apply(operator, operands, site) = expr else {
            return End::Return(self.value(expr));
        };
        match self.apply(operator, operands, site) {
            Prepared::Done(value) => End::Return(value),
            Prepared::Call(call) => End::TailCall(call),
        }
    }

    fn call(&mut self, call: Call) -> Value {
        // The user's procedure may call into our library, which then forgets who called it first.
        let is_ours = self.target == Target::Builtins
            || matches!(call.site, Site::LIBRARY | Site::CALLBACK)
                && self.kind != LambdaKind::Record;
        let calls_back = is_ours && !matches!(call.callee, Callee::Direct(_));
        let origin = calls_back.then(|| {
            [Builtin::origin_code, Builtin::origin_site]
                .map(|part| self.primitive(part, Vec::new()))
        });
        let result = self.register();
        self.meter.take(STEP_BYTES);
        self.steps.push(Step::Call(result, call, Point::default()));
        if let Some(origin) = origin {
            self.primitive(Builtin::set_origin, origin.into());
        }
        Value::Register(result)
    }

    fn apply(&mut self, operator: Operator, operands: Vec<Expr>, site: Site) -> Prepared {
        let goes_on = self.meter.take(OPERAND_BYTES * operands.len());
        if matches!(operator, Operator::Keep | Operator::Export) || !goes_on {
            return Prepared::Done(UNSPECIFIED);
        }
        let mut arguments: Vec<Value> =
            operands.into_iter().map(|operand| self.value(operand)).collect();
        let site = if self.kind == LambdaKind::Record { Site::CALLBACK } else { site };
        let callback = if site == Site::LIBRARY { Site::CALLBACK } else { site };
        let (callee, site) = match operator {
            Operator::Call => (Callee::Value(arguments.remove(0)), callback),
            Operator::CallInFrame => {
                (Callee::InFrame(arguments.remove(0), arguments.remove(0)), callback)
            }
            Operator::Direct(function) => {
                arguments.extend(self.needs(function));
                (Callee::Direct(function), site)
            }
            Operator::Linked(library, function) => (Callee::Linked(library, function), site),
            Operator::Builtin(Builtin::enter_shipped) => {
                let caller = match site {
                    Site::LIBRARY => return Prepared::Done(UNSPECIFIED),
                    Site::CALLER => Value::Register(CALLER_SITE),
                    _ => Value::Literal(Literal::Immediate(
                        word::fixnum(site.place() as i64).expect("a place has 56 bits"),
                    )),
                };
                arguments[1] = caller;
                return Prepared::Done(self.primitive(Builtin::enter_shipped, arguments));
            }
            Operator::Builtin(builtin) if builtin.effect.may_suspend() => {
                (Callee::Builtin(builtin), site)
            }
            _ => return Prepared::Done(self.operation(operator, arguments, site)),
        };
        Prepared::Call(Call { callee, arguments, site })
    }

    fn operation(&mut self, operator: Operator, values: Vec<Value>, site: Site) -> Value {
        match operator {
            Operator::Builtin(builtin) => {
                return self.emit(Operation::Primitive(builtin, values, site));
            }
            Operator::Box => return self.emit(Operation::Cells(values)),
            Operator::Load(slot) => return self.emit(Operation::Load(values[0], Slot::Cell(slot))),
            Operator::Store(slot) | Operator::Publish(slot) => {
                self.emit(Operation::Store(values[0], Slot::Cell(slot), values[1]));
            }
            _ => self.steps.push(Step::Rare(Point::default())),
        }
        UNSPECIFIED
    }
}
