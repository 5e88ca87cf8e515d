//! Prints calls, and what happens when one is suspended.

use super::function::{Emitter, signature};
use super::put;
use scheme_abi::bytecode::{DIRECT_REGISTERS, MOST_STAGED, PROCEDURE_REGISTERS};
use scheme_abi::site::Site;
use scheme_compiler::flat::{Call, Callee, Function, FunctionId, Point, Register, Value};
use scheme_syntax::collecting::CollectVec;

/// The native entry of a direct function that runs from its bytecode.
pub(super) fn bytecode_stub(out: &mut String, id: FunctionId, function: &Function) {
    let count = function.clauses[0].required;
    put!(out, "{}{{unsafe{{", signature(id, count));
    (0..count.min(DIRECT_REGISTERS))
        .for_each(|index| put!(out, "put_argument(m,{index},a{index});"));
    put!(out, "run_bytecode(m,&C{},{count})}}}}\n", id.0);
}

impl Emitter<'_> {
    /// The statements that put the arguments past `in_registers` into the machine's buffer.
    fn spill(&self, arguments: &[Value], in_registers: usize) -> String {
        let mut statements = String::new();
        if arguments.len() >= Site::MANY {
            put!(statements, "reserve_arguments(m,{});", arguments.len());
        }
        for (index, value) in arguments.iter().enumerate().skip(in_registers) {
            put!(statements, "put_argument(m,{index},{});", self.word(*value));
        }
        statements
    }

    /// For a procedure's entry: the statements to run first, the site, and the three words.
    pub fn passing(&self, arguments: &[Value], site: Site) -> (String, u64, String) {
        let words = (0..PROCEDURE_REGISTERS)
            .map(|index| arguments.get(index).map_or("NONE".into(), |value| self.word(*value)));
        (
            self.spill(arguments, PROCEDURE_REGISTERS),
            site.with_count(arguments.len()).0,
            words.collect_vec().join(","),
        )
    }

    /// Writes what must come first, and gives the call itself.
    fn prepare(&mut self, call: &Call) -> String {
        let (mut spill, site, words) = self.passing(&call.arguments, call.site);
        let call = match call.callee {
            Callee::Value(procedure) => format!("call(m,{site},{},{words})", self.word(procedure)),
            Callee::InFrame(frame, procedure) => {
                format!(
                    "call_in_frame({},m,{site},{},{words})",
                    self.word(frame),
                    self.word(procedure)
                )
            }
            Callee::Builtin(builtin) => {
                format!("b::{}::entry(m,Site({site}),NONE,{words})", builtin.rust_name)
            }
            Callee::Direct(function) | Callee::Linked(_, function) => {
                spill = self.spill(&call.arguments, DIRECT_REGISTERS);
                let words = self.words(call.arguments.iter().copied().take(DIRECT_REGISTERS));
                match call.callee {
                    Callee::Linked(library, _) => format!("L{library}::F{}(m,{words})", function.0),
                    _ => format!("f{}(m,{words})", function.0),
                }
            }
        };
        self.out.push_str(&spill);
        call
    }

    pub fn call(&mut self, Register(result): Register, call: &Call, point: &Point) {
        let call = self.prepare(call);
        put!(
            self.out,
            "let v{result}={call};if is_unwinding(v{result}){{return {}}}",
            self.save(point)
        );
    }

    pub fn tail_call(&mut self, call: &Call) {
        let call = self.prepare(call);
        put!(self.out, "return {call};");
    }

    /// A tail call of the function itself: the next turn of its loop.
    pub fn repeat(&mut self, label: &str, arguments: &[Value]) {
        let changed = (0..)
            .map(Register)
            .zip(arguments)
            .filter(|(parameter, value)| Value::Register(*parameter) != **value);
        let changed: Vec<_> = changed
            .map(|(parameter, value)| (parameter.0, self.converted(*value, parameter)))
            .collect_vec();
        changed.iter().for_each(|(number, value)| put!(self.out, "let n{number}={value};"));
        changed.iter().for_each(|(number, _)| put!(self.out, "v{number}=n{number};"));
        put!(self.out, "continue {label};");
    }

    /// The function's code and the point's offset.
    fn place(&self, point: &Point) -> String {
        format!("m,&C{},{}", self.id.0, self.bytecode.points[point.number as usize])
    }

    fn live_words(&self, point: &Point) -> String {
        self.words(point.live.iter().copied().map(Value::Register))
    }

    /// A call of `function`, or of its twin for staged values, with the point's live values.
    fn with_live_values(&self, function: &str, point: &Point) -> String {
        let (place, count) = (self.place(point), point.live.len());
        if count > MOST_STAGED {
            return format!("{function}({place},&[{}])", self.live_words(point));
        }
        let mut call = String::from("{");
        for (index, register) in point.live.iter().enumerate() {
            put!(call, "stage(m,{index},{});", self.word(Value::Register(*register)));
        }
        put!(call, "{function}_staged({place},{count})}}");
        call
    }

    pub fn save(&self, point: &Point) -> String {
        match point.live.len() {
            count @ 0..=3 => {
                format!("save{count}({},{})", self.place(point), self.live_words(point))
            }
            _ => self.with_live_values("save", point),
        }
    }

    pub fn hand_over(&self, point: &Point) -> String {
        self.with_live_values("hand_over", point)
    }
}
