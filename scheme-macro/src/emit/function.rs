//! Prints one function: its parameters and its control flow.

use super::put;
use scheme_abi::bytecode::{DIRECT_REGISTERS, PROCEDURE_REGISTERS};
use scheme_abi::site::Site;
use scheme_compiler::flat::{self, Bytecode, End, FunctionId, Label, Literal, Register, Value};
use scheme_compiler::native::{Block, Clause, Function, Representation, Resumer, Step};
use scheme_syntax::collecting::CollectVec;
use std::collections::HashMap;

/// The label of a loop's fast copy.
pub(super) const FAST_LOOP: &str = "'fast";
const GENERAL_LOOP: &str = "'top";

/// Prints one clause.
pub(super) struct Emitter<'a> {
    pub out: &'a mut String,
    pub id: FunctionId,
    pub bytecode: &'a Bytecode,
    clause: &'a Clause,
    labels: HashMap<Label, Option<Register>>,
    /// The loop that a tail call of the function itself continues, if the code is within one.
    enclosing_loop: Option<&'static str>,
}

pub(super) fn entry(
    out: &mut String,
    function: &flat::Function,
    native: &Function,
    bytecode: &Bytecode,
) {
    let id = native.id;
    if function.direct {
        let count = function.clauses[0].required;
        put!(out, "{}{{unsafe{{\n", signature(id, count));
        weigh_stack_frame(out, native);
        Emitter::new(out, id, &native.clauses[0], bytecode).direct(count);
        out.push_str("}}\n");
        return;
    }
    put!(
        out,
        "pub unsafe fn f{}(m:&Machine,s:Site,v0:Word,a0:Word,a1:Word,a2:Word)->Word{{unsafe{{\n",
        id.0
    );
    weigh_stack_frame(out, native);
    if function.export.is_some() {
        put!(out, "enter_library(m,&C{},s);", id.0);
    }
    if function.kind.needs_site() {
        out.push_str("let v1=site_word(s);");
    }
    for (head, clause) in function.clauses.iter().zip(&native.clauses) {
        Emitter::new(out, id, clause, bytecode).clause(head.required, head.rest);
    }
    put!(out, "wrong_count(m,s,&C{})}}}}\n", id.0);
}

/// Estimates what a function that makes calls takes of a WebAssembly engine's stack. Optimised code
/// keeps little more than the registers there, and unoptimised code each value that it computes.
fn weigh_stack_frame(out: &mut String, native: &Function) {
    let (mut registers, mut steps, mut calls) = (0, 0, false);
    for clause in &native.clauses {
        registers += clause.representations.len();
        clause.body.walk(0, &mut |block, _| {
            steps += block.steps.len() + 1;
            for step in &block.steps {
                let Step::Call(.., point) = step else { continue };
                (steps, calls) = (steps + point.live.len(), true);
            }
            calls |= matches!(block.end, End::TailCall(_));
        });
    }
    if calls {
        let (optimized, unoptimized) = (128 + 8 * registers, 256 + 32 * steps);
        put!(
            out,
            "#[cfg(target_family=\"wasm\")]weigh_stack_frame::<\
             {{if ::core::cfg!(debug_assertions){{{unoptimized}}}else{{{optimized}}}}}>();"
        );
    }
}

/// The function that resumes the saved stack frames of `native`.
pub(super) fn resumers(out: &mut String, native: &Function, bytecode: &Bytecode) {
    put!(out, "unsafe fn r{}(m:&Machine,s:StackFrame,a:Word)->Word{{unsafe{{", native.id.0);
    out.push_str("match saved_point(s){\n");
    for clause in &native.clauses {
        for resumer in &clause.resumers {
            Emitter::new(out, native.id, clause, bytecode).resumer(resumer);
        }
    }
    out.push_str("_=>resume_bytecode(m,s,a)}}}\n");
}

/// That of a direct function.
pub(super) fn signature(id: FunctionId, count: usize) -> String {
    let parameters: String =
        (0..count.min(DIRECT_REGISTERS)).map(|index| format!(",a{index}:Word")).collect();
    format!("unsafe fn f{}(m:&Machine{parameters})->Word", id.0)
}

fn incoming(index: usize, in_registers: usize) -> String {
    if index < in_registers { format!("a{index}") } else { format!("argument(m,{index})") }
}

impl<'a> Emitter<'a> {
    fn new(
        out: &'a mut String,
        id: FunctionId,
        clause: &'a Clause,
        bytecode: &'a Bytecode,
    ) -> Self {
        Self { out, id, bytecode, clause, labels: HashMap::new(), enclosing_loop: None }
    }

    fn direct(mut self, count: usize) {
        let Clause { is_loop, fast_loop, body, .. } = self.clause;
        for (register, index) in (0..).map(Register).zip(0..count) {
            let value = self.word_into(register, &incoming(index, DIRECT_REGISTERS));
            put!(self.out, "let {}v{index}={value};", if *is_loop { "mut " } else { "" });
        }
        if *is_loop {
            put!(self.out, "{GENERAL_LOOP}:loop");
        }
        self.out.push_str("{\n");
        if let Some(fast_loop) = fast_loop {
            self.enclosing_loop = Some(FAST_LOOP);
            // It would only slow a debug build down. Tests run what will ship.
            self.out.push_str("#[cfg(any(test,not(debug_assertions)))]{");
            put!(self.out, "enter_fast_loop();{FAST_LOOP}:loop");
            self.nested(fast_loop);
            self.out.push('}');
        }
        self.enclosing_loop = is_loop.then_some(GENERAL_LOOP);
        self.block(body);
        self.out.push('}');
    }

    fn clause(mut self, required: usize, has_rest: bool) {
        match has_rest {
            true => put!(self.out, "if count(m,s)>={required}{{"),
            false if required < Site::MANY => put!(self.out, "if has_count(s,{required}){{"),
            false => put!(self.out, "if count(m,s)=={required}{{"),
        }
        let register = |index: usize| flat::FIRST_ARGUMENT as usize + index;
        for index in 0..required {
            put!(self.out, "let v{}={};", register(index), incoming(index, PROCEDURE_REGISTERS));
        }
        if has_rest {
            put!(self.out, "let v{}=rest_list(m,s,{required},a0,a1,a2);", register(required));
        }
        self.out.push('\n');
        self.block(&self.clause.body);
        self.out.push_str("}\n");
    }

    fn resumer(mut self, Resumer { point, result, body }: &Resumer) {
        put!(self.out, "{}=>{{let v{}=a;", self.bytecode.points[point.number as usize], result.0);
        for (index, register) in point.live.iter().enumerate() {
            let value = self.word_into(*register, &format!("saved_value(s,{index})"));
            put!(self.out, "let v{}={value};", register.0);
        }
        self.block(body);
        self.out.push_str("}\n");
    }

    pub fn representation(&self, value: Value) -> Representation {
        match value {
            Value::Register(register) => self.clause.representations[register.0 as usize],
            Value::Literal(_) => Representation::Word,
        }
    }

    /// `word` as the type of the register that it goes into.
    fn word_into(&self, register: Register, word: &str) -> String {
        match self.representation(Value::Register(register)) {
            Representation::Word => word.to_owned(),
            Representation::Bool => format!("is_true({word})"),
            Representation::Number => format!("to_number({word})"),
        }
    }

    pub fn word(&self, value: Value) -> String {
        match (value, self.representation(value)) {
            (Value::Literal(Literal::Immediate(bits)), _) => format!("word({bits})"),
            (Value::Literal(Literal::Symbol(index)), _) => format!("NAMES.symbol(m,{index})"),
            (Value::Literal(Literal::Object(index)), _) => format!("constant(m,&K{index})"),
            (Value::Register(Register(number)), Representation::Bool) => {
                format!("boolean(v{number})")
            }
            (Value::Register(Register(number)), Representation::Number) => {
                format!("to_word(m,v{number})")
            }
            (Value::Register(Register(number)), _) => format!("v{number}"),
        }
    }

    pub fn words(&self, values: impl IntoIterator<Item = Value>) -> String {
        values.into_iter().map(|value| self.word(value)).collect_vec().join(",")
    }

    pub fn number(&self, value: Value) -> String {
        match (value, self.representation(value)) {
            (Value::Register(Register(number)), Representation::Number) => format!("v{number}"),
            _ => format!("to_number({})", self.word(value)),
        }
    }

    /// `value` as the type of the register that it goes into.
    pub fn converted(&self, value: Value, into: Register) -> String {
        match self.representation(Value::Register(into)) {
            Representation::Number => self.number(value),
            _ => self.word(value),
        }
    }

    fn nested(&mut self, block: &Block) {
        self.out.push_str("{\n");
        self.block(block);
        self.out.push('}');
    }

    fn block(&mut self, block: &Block) {
        for step in &block.steps {
            self.step(step);
            self.out.push('\n');
        }
        if let Some((label, arguments)) = self.enclosing_loop.zip(block.end.tail_call_of(self.id)) {
            return self.repeat(label, arguments);
        }
        match &block.end {
            End::Return(value) => put!(self.out, "return {};", self.word(*value)),
            End::TailCall(call) => self.tail_call(call),
            End::Jump(label, value) => {
                let value =
                    value.zip(self.labels[label]).map(|(value, into)| self.converted(value, into));
                put!(self.out, "break 'l{} {};", label.0, value.unwrap_or_default());
            }
            End::Unreachable => {}
        }
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Let(result, instruction) => self.instruction(*result, instruction),
            Step::Call(result, call, point) => self.call(*result, call, point),
            Step::Poll(point) => {
                put!(self.out, "if must_suspend(m){{return {}}}", self.save(point))
            }
            Step::Rare(point) => put!(self.out, "return {};", self.hand_over(point)),
            Step::When(test, truth, inner) => {
                let condition = match (test, self.representation(*test)) {
                    (Value::Register(register), Representation::Bool) => format!("v{}", register.0),
                    _ => format!("is_true({})", self.word(*test)),
                };
                put!(self.out, "if {}{condition}", if *truth { "" } else { "!" });
                self.nested(inner);
            }
            Step::Label(label, result, inner) => {
                self.labels.insert(*label, *result);
                if let Some(result) = result {
                    put!(self.out, "let v{}=", result.0);
                }
                put!(self.out, "'l{}:", label.0);
                self.nested(inner);
                self.out.push(';');
            }
        }
    }
}
