//! Prints the items through which other code reaches a unit, and the unit reaches its libraries.

use super::put;
use crate::linking::Definition;
use scheme_abi::builtins::Builtin;
use scheme_abi::bytecode::DIRECT_REGISTERS;
use scheme_compiler::flat::{Function, FunctionId};
use scheme_compiler::interface::{self, Interface};
use scheme_compiler::{Output, Unit};
use std::rc::Rc;

/// `SNIPPET`, and for a library what other code links to. `text` is that library's interface.
pub fn snippet(output: &Output, uses: &[Rc<Interface>], text: &str) -> String {
    let mut out = String::from("pub static SNIPPET:Snippet=unsafe{Snippet::new(&MAIN,&NAMES)}");
    if !output.imports.is_empty() {
        out.push_str(".importing(&[");
        output
            .imports
            .iter()
            .for_each(|&position| put!(out, "{}::INSTANCE,", library(&[position])));
        out.push_str("])");
    }
    out.push_str(";\n");
    if output.interface.is_some() || !uses.is_empty() {
        out.push_str("pub struct Linked;\n");
    }
    for (index, key) in output.unit.data.libraries.iter().enumerate() {
        let route = interface::route_to(uses, *key).expect("it came by some route");
        put!(out, "type L{index}={};\n", library(&route));
    }
    if let Some(interface) = &output.interface {
        let cells = output.unit.cells as usize;
        out += &Definition::statics(&interface.spelt_name(), cells, text, uses.len());
        direct_functions(&mut out, interface, &output.unit);
    }
    out
}

/// The type that has the items of the library at the end of `route`.
pub fn library(route: &[usize]) -> String {
    let step = |from: String, position| format!("<{from} as Uses<{position}>>::Library");
    route.iter().fold("Linked".to_owned(), step)
}

fn direct_functions(out: &mut String, interface: &Interface, unit: &Unit) {
    let mut is_entry = vec![false; unit.functions.len()];
    for entry in interface.variables.iter().flat_map(|variable| &variable.entries) {
        if let Some(FunctionId(id)) = entry.function {
            is_entry[id as usize] = true;
        }
    }
    out.push_str("impl Linked{\n");
    for (id, function) in unit.functions.iter().enumerate().filter(|(id, _)| is_entry[*id]) {
        let words = ",Word".repeat(function.clauses[0].required.min(DIRECT_REGISTERS));
        put!(out, "pub const F{id}:unsafe fn(&Machine{words})->Word=f{id};");
        put!(out, "pub const C{id}:*const Code=&raw const C{id};\n");
    }
    out.push_str("}\n");
}

/// A module for each export, as primitives have.
pub fn builtins(unit: &Unit) -> String {
    let modules = unit.functions.iter().enumerate().filter_map(|(id, function)| {
        let row = function.export?;
        Some(match fits(row, function) {
            true => format!(
                "pub mod {}{{pub use super::super::{{C{id} as CODE,f{id} as entry}};}}",
                row.rust_name
            ),
            false => format!(
                "compile_error!(\"`{}` and its row disagree on the arity\");",
                row.rust_name
            ),
        })
    });
    format!("pub mod exports{{{}}}", modules.collect::<String>())
}

fn fits(row: Builtin, function: &Function) -> bool {
    let accepts = |count| {
        function
            .clauses
            .iter()
            .any(|clause| count == clause.required || clause.rest && count > clause.required)
    };
    (0..16).all(|count| accepts(count) == row.arity.accepts(count))
}
