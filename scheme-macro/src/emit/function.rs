//! Writes one function: its parameters and its control flow.

use super::put;
use super::representations::{Representation, Representations};
use scheme_abi::bytecode::{DIRECT_REGISTERS, PROCEDURE_REGISTERS};
use scheme_abi::site::Site;
use scheme_compiler::core::LambdaKind;
use scheme_compiler::flat::{
    self, Block, Bytecode, Callee, Clause, End, Function, FunctionId, Label, Literal, Register,
    Step, Value,
};
use std::collections::{HashMap, HashSet};

pub(super) struct Emitter<'a> {
    pub out: String,
    pub id: FunctionId,
    pub bytecode: &'a Bytecode,
    pub representations: Representations,
    labels: HashMap<Label, Option<Register>>,
    /// The labels that the code so far jumps to. What follows any other is dead, and must be left
    /// out: a resumed frame lacks its registers.
    pub reached: HashSet<Label>,
    /// The loop that a tail call of the function itself continues, if the code is within one.
    pub enclosing_loop: Option<&'static str>,
    /// Whether this is a loop's hopeful version, and its turn has had no effect so far.
    pub restartable: bool,
    /// What holds on the path to this point, latest last.
    pub facts: Vec<Fact>,
    /// How many steps so far may have ended an open snippet's assumptions.
    changes: usize,
    /// What each test's result would prove.
    pub tests: HashMap<Register, Fact>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fact {
    Pair(Value),
    /// An open snippet's assumptions were tested.
    Intact,
    /// A call or an assignment since then may have ended them.
    Changed,
}

pub(super) fn emit(out: &mut String, id: FunctionId, function: &Function, bytecode: &Bytecode) {
    let emitter = |clause| Emitter::new(id, function, clause, bytecode);
    if function.direct {
        let clause = &function.clauses[0];
        put!(
            out,
            "{}{{unsafe{{\n{}}}}}\n",
            signature(id, clause.required),
            emitter(clause).direct(clause)
        );
        return;
    }
    put!(
        out,
        "pub unsafe fn f{}(m:&Machine,s:Site,v0:Word,a0:Word,a1:Word,a2:Word)->Word{{unsafe{{\n",
        id.0
    );
    if function.export.is_some() {
        put!(out, "enter_library(m,&C{},s);", id.0);
    }
    if function.kind == LambdaKind::Record {
        out.push_str("let v1=site_word(s);");
    }
    function.clauses.iter().for_each(|clause| out.push_str(&emitter(clause).clause(clause)));
    put!(out, "wrong_count(m,s,&C{})}}}}\n", id.0);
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
    pub fn new(
        id: FunctionId,
        function: &Function,
        clause: &Clause,
        bytecode: &'a Bytecode,
    ) -> Self {
        Self {
            out: String::new(),
            id,
            bytecode,
            representations: Representations::choose(id, function, &clause.body),
            labels: HashMap::new(),
            reached: HashSet::new(),
            enclosing_loop: None,
            restartable: false,
            facts: Vec::new(),
            changes: 0,
            tests: HashMap::new(),
        }
    }

    fn direct(mut self, clause: &Clause) -> String {
        let mut loops = false;
        clause.body.walk(0, &mut |block, _| loops |= self.is_repeat(&block.end));
        for index in 0..clause.required {
            let mut value = incoming(index, DIRECT_REGISTERS);
            if self.representations.of(Value::Register(Register(index as u32)))
                == Representation::Number
            {
                value = format!("to_number({value})");
            }
            put!(self.out, "let {}v{index}={value};", if loops { "mut " } else { "" });
        }
        self.out.push_str(if loops { "'top:loop{\n" } else { "{\n" });
        if loops && self.representations.has_inexact() && is_short_leaf(&clause.body) {
            self.hopeful_loop(&clause.body);
        }
        self.enclosing_loop = loops.then_some("'top");
        self.block(&clause.body);
        self.out + "}"
    }

    /// A copy of a float loop with only the expected case of each operation, so that LLVM knows the
    /// types throughout. Any other case begins the turn again in the general copy that follows.
    fn hopeful_loop(&mut self, body: &Block) {
        (self.enclosing_loop, self.restartable) = (Some("'hopeful"), true);
        self.out.push_str("hope();'hopeful:loop");
        self.nested(body, None);
        self.restartable = false;
    }

    fn clause(mut self, clause: &Clause) -> String {
        let required = clause.required;
        match clause.rest {
            true => put!(self.out, "if count(m,s)>={required}{{"),
            false if required < Site::MANY => put!(self.out, "if has_count(s,{required}){{"),
            false => put!(self.out, "if count(m,s)=={required}{{"),
        }
        let register = |index| flat::FIRST_ARGUMENT as usize + index;
        (0..required).for_each(|index| {
            put!(self.out, "let v{}={};", register(index), incoming(index, PROCEDURE_REGISTERS))
        });
        if clause.rest {
            put!(self.out, "let v{}=rest_list(m,s,{required},a0,a1,a2);", register(required));
        }
        self.out.push('\n');
        self.block(&clause.body);
        self.out + "}\n"
    }

    fn is_repeat(&self, end: &End) -> bool {
        matches!(end, End::TailCall(call) if matches!(call.callee, Callee::Direct(callee) if callee == self.id))
    }

    pub fn word(&self, value: Value) -> String {
        match (value, self.representations.of(value)) {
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
        values.into_iter().map(|value| self.word(value)).collect::<Vec<_>>().join(",")
    }

    pub fn number(&self, value: Value) -> String {
        match (value, self.representations.of(value)) {
            (Value::Register(Register(number)), Representation::Number) => format!("v{number}"),
            _ => format!("to_number({})", self.word(value)),
        }
    }

    /// `value` as the type of the register that it goes into.
    pub fn converted(&self, value: Value, into: Register) -> String {
        match self.representations.of(Value::Register(into)) {
            Representation::Number => self.number(value),
            _ => self.word(value),
        }
    }

    /// Looks only a little way back, to stay linear. LLVM finds the rest.
    pub fn holds(&self, fact: Fact) -> bool {
        let recent = self.facts.iter().rev().take(64);
        recent
            .take_while(|known| fact != Fact::Intact || **known != Fact::Changed)
            .any(|known| *known == fact)
    }

    fn nested(&mut self, block: &Block, given: Option<Fact>) {
        let outer = self.facts.len();
        self.facts.extend(given);
        self.out.push_str("{\n");
        self.block(block);
        self.out.push('}');
        self.facts.truncate(outer);
    }

    pub fn open_label(&mut self, label: Label, result: Option<Register>) {
        self.labels.insert(label, result);
        result.inspect(|result| put!(self.out, "let v{}=", result.0));
        put!(self.out, "'l{}:", label.0);
    }

    fn block(&mut self, block: &Block) {
        self.steps(&block.steps, &block.end);
    }

    pub fn steps(&mut self, steps: &[Step], end: &End) {
        for step in steps {
            match step {
                Step::Let(result, operation) => self.operation(*result, operation),
                Step::Call(result, call, point) => self.call(*result, call, point),
                Step::Poll(point) => {
                    put!(self.out, "if must_suspend(m){{return {}}}", self.save(point))
                }
                Step::Rare(point) => return put!(self.out, "return {};", self.hand_over(point)),
                Step::When(test, truth, inner) => self.when(*test, *truth, inner),
                Step::Label(label, result, inner) => {
                    self.open_label(*label, *result);
                    self.labelled(inner);
                    if !self.reached.contains(label) {
                        return;
                    }
                }
            }
            self.out.push('\n');
        }
        match end {
            End::Return(value) => put!(self.out, "return {};", self.word(*value)),
            End::TailCall(call) if self.enclosing_loop.is_some() && self.is_repeat(end) => {
                self.repeat(call)
            }
            End::TailCall(call) => self.tail_call(call),
            End::Jump(label, value) => {
                self.reached.insert(*label);
                let value = value
                    .zip(self.labels[label])
                    .map(|(value, result)| self.converted(value, result));
                put!(self.out, "break 'l{} {};", label.0, value.unwrap_or_default());
            }
        }
    }

    fn labelled(&mut self, inner: &Block) {
        // Every way through meets the first branch, so a guard there holds after the block.
        let first_branch = inner.steps.iter().find(|step| !matches!(step, Step::Let(..)));
        let guarded = matches!(first_branch, Some(Step::When(_, false, rare)) if is_rare(rare));
        let changes = self.changes;
        self.nested(inner, None);
        self.out.push(';');
        if self.changes != changes {
            self.facts.push(Fact::Changed);
        } else if guarded {
            self.facts.push(Fact::Intact);
        }
    }

    fn when(&mut self, test: Value, truth: bool, inner: &Block) {
        let (condition, proves) = match (test, self.representations.of(test)) {
            (Value::Register(register), Representation::Bool) => {
                (format!("v{}", register.0), self.tests.get(&register).copied())
            }
            _ => (format!("is_true({})", self.word(test)), None),
        };
        let skipped = !truth && is_rare(inner) && self.holds(Fact::Intact);
        if !skipped {
            put!(self.out, "if {}{condition}", if truth { "" } else { "!" });
            let restartable = self.restartable;
            self.nested(inner, proves.filter(|_| truth));
            self.restartable |= restartable && !jumps(inner);
        }
        self.facts.extend(proves.filter(|_| !truth));
    }

    pub fn note_change(&mut self) {
        self.changes += 1;
        self.facts.push(Fact::Changed);
    }
}

fn jumps(block: &Block) -> bool {
    let mut jumps = false;
    block.walk(0, &mut |block, _| jumps |= matches!(block.end, End::Jump(..)));
    jumps
}

fn is_short_leaf(body: &Block) -> bool {
    const MOST_STEPS: usize = 120;
    let (mut steps, mut calls) = (0, false);
    body.walk(0, &mut |block, _| {
        if !is_rare(block) {
            steps += block.steps.len();
            calls |= block.steps.iter().any(|step| matches!(step, Step::Call(..)));
        }
    });
    steps <= MOST_STEPS && !calls
}

/// Whether native code hands the block over to the bytecode, so that none of it is emitted.
pub(super) fn is_rare(block: &Block) -> bool {
    matches!(block.steps.first(), Some(Step::Rare(_)))
}
