//! From the compiler's unit to a procedure on the machine.

use super::standard::code_of;
use super::top_level::Chain;
use scheme_compiler::core::LambdaKind;
use scheme_compiler::data::Object;
use scheme_compiler::expand::TopLevel;
use scheme_compiler::flat::{self, Function, Link, Unit};
use scheme_runtime::machine::{LoadedFunction, LoadedLink, Role};
use scheme_runtime::numbers::read_literal;
use scheme_runtime::{Machine, Outcome, Word};
use scheme_syntax::meter::{Meter, Stop};

/// What a binding takes, with its share of a table.
const BINDING_BYTES: usize = 128;

/// The unit's main procedure, which takes the frame.
pub(super) fn link(
    machine: &Machine,
    unit: &Unit,
    chain: &Chain<'_>,
    hosts: &[Word],
    meter: &Meter<'_>,
) -> Result<Outcome, Stop> {
    let regions = unit.sites.regions.iter();
    let regions = regions.map(|(file, region, _)| machine.add_region(file, *region)).collect();
    let mut objects = Vec::with_capacity(unit.data.objects.len());
    for object in &unit.data.objects {
        objects.push(match object {
            Object::Recipe(recipe, _) => {
                // SAFETY: the recipe is the compiler's.
                match unsafe { machine.follow_recipe(recipe, Some(read_literal)) } {
                    Ok(object) => object,
                    fault => return Ok(fault),
                }
            }
            Object::Link(free) => {
                // Each frame on the way up may get a binding.
                meter.take((1 + chain.depth()) * BINDING_BYTES);
                chain.link(free)
            }
            Object::Host(index) => hosts[*index as usize],
        });
        meter.work(1);
        meter.outcome()?;
    }
    let mut functions = Vec::with_capacity(unit.functions.len());
    for function in &unit.functions {
        // The bytecode is copied once more.
        meter.take(2 * functions.push_mut(loaded(function, &objects)).bytecode.len());
        meter.outcome()?;
    }
    // SAFETY: these are the compiler's functions, and a main procedure captures nothing.
    Ok(Ok(unsafe { machine.load(functions, unit.main.0 as usize, regions) }))
}

fn loaded(function: &Function, objects: &[Word]) -> LoadedFunction {
    let bytecode = flat::assemble(function, true);
    let link = |link: &Link| match link {
        Link::Function(function) => LoadedLink::Function(function.0 as usize),
        Link::Builtin(name) => LoadedLink::Builtin(code_of(name)),
        Link::Constant(_) | Link::Names => {
            unreachable!("evaluated code has its constants in its pools")
        }
    };
    let object = |&(place, index): &(usize, u32)| (place, objects[index as usize]);
    LoadedFunction {
        role: if function.kind == LambdaKind::Derived { Role::Hidden } else { Role::Lambda },
        description: function.description.clone(),
        direct: function.direct.then(|| function.clauses[0].required),
        objects: bytecode.objects.iter().map(object).collect(),
        links: bytecode.links.iter().map(link).collect(),
        bytecode: bytecode.bytes,
    }
}
