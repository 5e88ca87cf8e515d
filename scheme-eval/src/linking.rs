//! From the compiler's unit to a procedure on the machine.

use super::standard::code_of;
use super::top_level::Chain;
use scheme_compiler::data::Object;
use scheme_compiler::flat::{self, Function, Link, Unit};
use scheme_runtime::machine::{LoadedFunction, LoadedLink, Role};
use scheme_runtime::numbers::read_literal;
use scheme_runtime::{Machine, Outcome, Word};
use scheme_syntax::core::LambdaKind;

/// The unit's main procedure, which takes the frame.
pub(super) fn link(machine: &Machine, unit: &Unit, chain: &Chain<'_>, hosts: &[Word]) -> Outcome {
    let regions = unit.sites.regions.iter();
    let regions = regions.map(|(file, region, _)| machine.add_region(file, *region)).collect();
    let objects = unit.data.objects.iter().map(|object| match object {
        // SAFETY: the recipe is the compiler's.
        Object::Recipe(recipe, _) => unsafe { machine.follow_recipe(recipe, Some(read_literal)) },
        Object::Link(free) => Ok(chain.link(free)),
        Object::Host(index) => Ok(hosts[*index as usize]),
    });
    let objects = objects.collect::<Outcome<Vec<Word>>>()?;
    let functions = unit.functions.iter().map(|function| loaded(function, &objects)).collect();
    // SAFETY: these are the compiler's functions, and a main procedure captures nothing.
    Ok(unsafe { machine.load(functions, unit.main.0 as usize, regions) })
}

fn loaded(function: &Function, objects: &[Word]) -> LoadedFunction {
    let table = flat::assemble(function, true);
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
        objects: table.objects.iter().map(object).collect(),
        links: table.links.iter().map(link).collect(),
        table: table.bytes,
    }
}
