//! Prints a unit as the items of a Rust module. The compiler has made every choice.
//!
//! The output is text, which rustc lexes far faster than an unoptimised macro can build tokens.
//! Nothing of the user's goes into it but through [`string`] and [`bytes`]: functions and
//! variables have numbers, not names.

mod calls;
mod entries;
mod function;
mod operations;
mod readable;

pub use entries::{builtins, library, snippet};
pub use readable::readable;

use scheme_abi::bytecode::DIRECT_REGISTERS;
use scheme_compiler::core::LambdaKind;
use scheme_compiler::data::Object;
use scheme_compiler::flat::{Bytecode, Function, FunctionId, Instance, Link};
use scheme_compiler::{Target, Unit};
use scheme_syntax::collecting::CollectVec;
use std::collections::HashMap;

/// Appends formatted text to a `String`.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $out.push_str(&text);
    }};
}
use put;

/// The items. The main procedure is `MAIN`, and the unit's names are `NAMES`.
pub fn unit(unit: &Unit, target: Target) -> String {
    let mut out = String::new();
    let mut constants = vec![false; unit.data.objects.len()];
    let mut natives = unit.native.iter().peekable();
    for ((id, function), bytecode) in (0..).map(FunctionId).zip(&unit.functions).zip(&unit.bytecode)
    {
        let native = natives.next_if(|native| native.id == id);
        code(&mut out, id, function, bytecode, native.is_some(), target);
        match native {
            Some(native) if native.clauses.iter().any(|clause| !clause.resumers.is_empty()) => {
                put!(out, ".resumed_by(r{});\n", id.0);
                function::resumers(&mut out, native, bytecode);
            }
            _ => out.push_str(";\n"),
        }
        match native {
            Some(native) => function::entry(&mut out, function, native, bytecode),
            None if function.direct => calls::bytecode_stub(&mut out, id, function),
            None => {}
        }
        function.each_constant(&mut |index| constants[index as usize] = true);
    }
    for (index, object) in
        unit.data.objects.iter().enumerate().filter(|(index, _)| constants[*index])
    {
        if let Object::Recipe(recipe, has_numbers) = object {
            let numbers = if *has_numbers { "Some(read_literal)" } else { "None" };
            put!(
                out,
                "static K{index}:Constant=unsafe{{Constant::new({},{numbers})}};\n",
                bytes(recipe)
            );
        }
    }
    names(&mut out, unit);
    put!(out, "use C{} as MAIN;\n", unit.main.0);
    out
}

/// The function's static, but for its semicolon.
fn code(
    out: &mut String,
    FunctionId(id): FunctionId,
    function: &Function,
    bytecode: &Bytecode,
    native: bool,
    target: Target,
) {
    let role = match function.kind {
        _ if function.export.is_some() => "Builtin",
        _ if target == Target::Builtins => "Internal",
        LambdaKind::Derived => "Hidden",
        _ => "Lambda",
    };
    let description = string(&function.description);
    put!(out, "pub static C{id}:Code=Code::");
    if function.direct {
        let count = function.clauses[0].required.min(DIRECT_REGISTERS);
        put!(out, "function(Direct::Of{count}(f{id}),Role::{role},{description},");
    } else {
        let entry = if native { format!("Some(f{id})") } else { "None".to_owned() };
        let calls = function.export.map_or(0, |builtin| builtin.signature.callbacks());
        put!(out, "procedure({entry},Role::{role},{description},{calls},");
    }
    put!(out, "{},&[", bytes(&bytecode.bytes));
    for link in &bytecode.links {
        match link {
            Link::Function(function) => put!(out, "Link::code(&raw const C{}),", function.0),
            Link::Builtin(builtin) => {
                put!(out, "Link::code(&raw const b::{}::CODE),", builtin.rust_name)
            }
            Link::Constant(index) => put!(out, "Link::constant(&K{index}),"),
            Link::Names(Instance::Own) => out.push_str("Link::names(&NAMES),"),
            Link::Names(Instance::Of(library)) => put!(out, "Link::names(L{library}::NAMES),"),
            Link::Linked(library, function) => {
                put!(out, "Link::code(L{library}::C{}),", function.0)
            }
        }
    }
    out.push_str("])");
    if function.export.is_some_and(|builtin| builtin.is_atomic) {
        out.push_str(".atomic()");
    }
}

fn names(out: &mut String, unit: &Unit) {
    let moved = unit.sites.inlined.iter().map(|entry| (entry.site, &entry.procedure, entry.call));
    let extents = unit.sites.extents.iter();
    let extents = extents.map(|extent| (extent.first, &extent.procedure, extent.last.closing()));
    let (mut procedures, mut indices, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
    for (site, procedure, other) in moved.chain(extents) {
        let index = *indices.entry(procedure).or_insert_with(|| {
            procedures.push(string(procedure));
            procedures.len() as u64 - 1
        });
        rows.extend([site.0, index, other.0].into_iter().flat_map(u64::to_le_bytes));
    }
    let symbols: Vec<String> = unit.data.symbols.iter().map(|name| string(name)).collect_vec();
    let regions = unit.sites.regions.iter().map(|(file, region, _)| {
        format!("({},{},{}),", string(file), region.lines_before, region.columns_before)
    });
    put!(
        out,
        "pub static NAMES:Names=Names::new(&[{}],&[{}],{},&[{}],{});\n",
        symbols.join(","),
        regions.collect::<String>(),
        unit.sites.key,
        procedures.join(","),
        bytes(&rows)
    );
}

/// A string literal, all in ASCII.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.escape_default())
}

fn bytes(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut literal = Vec::with_capacity(3 * bytes.len() + 3);
    literal.extend_from_slice(b"b\"");
    for &byte in bytes {
        match byte {
            0 => literal.extend_from_slice(b"\\0"),
            b' '..=b'~' if byte != b'"' && byte != b'\\' => literal.push(byte),
            _ => literal.extend_from_slice(&[
                b'\\',
                b'x',
                DIGITS[usize::from(byte >> 4)],
                DIGITS[usize::from(byte & 15)],
            ]),
        }
    }
    literal.push(b'"');
    String::from_utf8(literal).unwrap_or_default()
}
