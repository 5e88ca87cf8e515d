//! Writes native code that resumes a function's saved frames.
//!
//! It would double the build time to do so everywhere, and most frames are resumed seldom. But
//! those of a function that calls `call/cc` are saved and resumed at every call. So are
//! those of a loop whose unknown callee is a Rust procedure, and in a short loop that is much of
//! the work.

use super::function::{Emitter, is_rare};
use super::put;
use super::representations::Representation;
use scheme_compiler::flat::{
    Block, Bytecode, Call, Callee, End, Function, FunctionId, Point, Register, Step, Value,
};

/// Each point copies the steps after it, so this bounds the steps times the calls.
const MOST_COPIED_STEPS: usize = 600;
const MOST_COPIED_LOOP_STEPS: usize = 16;

fn captures(call: &Call) -> bool {
    matches!(call.callee, Callee::Builtin(builtin)
        if matches!(builtin.name, "call/cc" | "call-with-current-continuation"))
}

pub(super) fn is_worth_resuming(id: FunctionId, function: &Function) -> bool {
    let (mut steps, mut calls, mut capturing) = (0, 0, false);
    let (mut loops, mut may_call_rust) = (false, false);
    function.walk(&mut |block, _| {
        if is_rare(block) {
            return;
        }
        steps += block.steps.len();
        capturing |= matches!(&block.end, End::TailCall(call) if captures(call));
        loops |=
            matches!(block.end, End::TailCall(Call { callee: Callee::Direct(to), .. }) if to == id);
        for step in &block.steps {
            if let Step::Call(_, call, _) = step {
                calls += 1;
                capturing |= captures(call);
                may_call_rust |= matches!(call.callee, Callee::Value(_) | Callee::InFrame(..));
            }
        }
    });
    capturing && (1..=MOST_COPIED_STEPS).contains(&(steps * calls))
        || loops && may_call_rust && steps * calls <= MOST_COPIED_LOOP_STEPS
}

pub(super) fn emit(out: &mut String, id: FunctionId, function: &Function, bytecode: &Bytecode) {
    put!(out, "unsafe fn r{}(m:&Machine,s:SavedFrame,a:Word)->Word{{unsafe{{", id.0);
    out.push_str("match saved_point(s){\n");
    for clause in &function.clauses {
        clause.body.walk(0, &mut |block, _| {
            for step in block.steps.iter().filter(|_| !is_rare(block)) {
                if let Step::Call(result, _, point) = step {
                    let mut emitter = Emitter::new(id, function, clause, bytecode);
                    emitter.restore(*result, point);
                    emitter.after(&clause.body, point);
                    put!(out, "{}=>{{{}}}\n", bytecode.points[point.number as usize], emitter.out);
                }
            }
        });
    }
    out.push_str("_=>resume_bytecode(m,s,a)}}}\n");
}

fn contains(step: &Step, point: &Point) -> bool {
    match step {
        Step::Call(_, _, other) => other.number == point.number,
        Step::When(_, _, inner) | Step::Label(_, _, inner) => {
            inner.steps.iter().any(|step| contains(step, point))
        }
        _ => false,
    }
}

impl Emitter<'_> {
    fn restore(&mut self, Register(result): Register, point: &Point) {
        put!(self.out, "let v{result}=a;");
        for (index, register) in point.live.iter().enumerate() {
            let convert = match self.representations.of(Value::Register(*register)) {
                Representation::Bool => "is_true",
                Representation::Number => "to_number",
                Representation::Word | Representation::Counter => "",
            };
            put!(self.out, "let v{}={convert}(saved_value(s,{index}));", register.0);
        }
    }

    /// What is left of `block` once the call at `point` has returned.
    fn after(&mut self, block: &Block, point: &Point) {
        let Some(position) = block.steps.iter().position(|step| contains(step, point)) else {
            return;
        };
        match &block.steps[position] {
            Step::When(_, _, inner) => return self.after(inner, point),
            Step::Label(label, result, inner) => {
                self.open_label(*label, *result);
                let outer = self.facts.len();
                self.out.push('{');
                self.after(inner, point);
                self.out.push_str("};");
                self.facts.truncate(outer);
                if !self.reached.contains(label) {
                    return;
                }
            }
            _ => {}
        }
        self.steps(&block.steps[position + 1..], &block.end);
    }
}
