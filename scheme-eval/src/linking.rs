//! From the compiler's unit to a procedure on the machine.
#![allow(unsafe_code)]

use super::limits::take;
use super::linked;
use super::standard::code_of;
use super::top_level::Chain;
use scheme_compiler::Unit;
use scheme_compiler::core::LambdaKind;
use scheme_compiler::data::Object;
use scheme_compiler::expand::TopLevel;
use scheme_compiler::flat::{Bytecode, Function, Link};
use scheme_runtime::machine::{LoadedFunction, LoadedLink, Role};
use scheme_runtime::numbers::read_literal;
use scheme_runtime::{Machine, Outcome, Word};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::Meter;

/// What a binding takes, with its share of a frame's table.
const BINDING_BYTES: usize = 128;

/// The unit's main procedure, which takes the frame.
pub(super) fn link(
    machine: &Machine,
    unit: Unit,
    chain: &Chain<'_>,
    hosts: &[Word],
    meter: &Meter<'_>,
) -> Outcome {
    let regions = unit.sites.regions.iter();
    let regions = regions.map(|(file, region, _)| machine.add_region(file, *region)).collect_vec();
    let objects = unit.data.objects.iter().map(|object| match object {
        Object::Recipe(recipe, _) => {
            take(machine, meter, 0)?;
            // SAFETY: the recipe is the compiler's.
            unsafe { machine.follow_recipe(recipe, Some(read_literal)) }
        }
        Object::Link(free) => {
            // Each frame on the way up may get a binding.
            take(machine, meter, (1 + chain.depth()) * BINDING_BYTES)?;
            Ok(chain.link(free))
        }
        Object::Instance(key) => Ok(linked::cells(machine, *key)),
        Object::Host(index) => Ok(hosts[*index as usize]),
    });
    let objects = objects.collect::<Outcome<Vec<Word>>>()?;
    let functions = unit.functions.into_iter().zip(unit.bytecode).map(|(function, bytecode)| {
        take(machine, meter, 0).map(|()| loaded(function, bytecode, &objects))
    });
    let functions = functions.collect::<Outcome<_>>()?;
    // SAFETY: these are the compiler's functions, and a main procedure captures nothing.
    Ok(unsafe { machine.load(functions, unit.main.0 as usize, regions) })
}

fn loaded(function: Function, bytecode: Bytecode, objects: &[Word]) -> LoadedFunction {
    let link = |link: &Link| match link {
        Link::Function(function) => LoadedLink::Function(function.0 as usize),
        Link::Builtin(builtin) => LoadedLink::Builtin(code_of(*builtin)),
        Link::Constant(_) | Link::Names(_) | Link::Linked(..) => {
            unreachable!("evaluated code has its constants and instances in its pools")
        }
    };
    let object = |&(place, index): &(usize, u32)| (place, objects[index as usize]);
    LoadedFunction {
        role: if function.kind == LambdaKind::Derived { Role::Hidden } else { Role::Lambda },
        direct: function.direct.then(|| function.clauses[0].required),
        description: function.description,
        objects: bytecode.objects.iter().map(object).collect_vec(),
        links: bytecode.links.iter().map(link).collect_vec(),
        bytecode: bytecode.bytes,
    }
}
