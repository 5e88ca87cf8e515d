//! What code with real frames, and code linked to a frame, calls.

use super::{defined, unbound};
use crate::environment::{Assumptions, Binding, Environment, Location, TraceEvent};
use crate::machine::mu::make_mu;
use crate::objects::frames::quick_frame;
use crate::{Machine, ObjectKind, Outcome, Procedure, Symbol, Word};

pub fn frame(machine: &Machine, parent: Word, shape: Word, slots: &[Word]) -> Word {
    let mut values = slots.iter();
    quick_frame(machine, parent, shape, slots.len(), || {
        values.next().copied().unwrap_or(Word::ZERO)
    })
}

/// A binding that one of the first `hops` frames has gained since the code was compiled.
fn nearer(frame: Word, hops: usize, name: Symbol) -> Option<Location> {
    frame.as_environment()?.chain().take(hops).find_map(|frame| frame.find_gained(name))
}

fn read(machine: &Machine, location: Option<Location>, name: Symbol) -> Outcome {
    defined(machine, location.ok_or_else(|| unbound(machine, name))?.get(), name)
}

fn write(machine: &Machine, location: Option<Location>, name: Symbol, value: Word) -> Outcome<()> {
    location.ok_or_else(|| unbound(machine, name))?.set(machine, value);
    Ok(())
}

fn slot(frame: Environment, hops: usize, index: usize) -> (Option<Location>, Symbol) {
    let owner = frame.chain().nth(hops).expect("the compiler counts the hops");
    let name = owner.slot_name(index).expect("the compiler counts the slots");
    (nearer(frame.word(), hops, name).or(Some(owner.slot(index))), name)
}

pub fn slot_ref(machine: &Machine, frame: Environment, hops: usize, index: usize) -> Outcome {
    let (location, name) = slot(frame, hops, index);
    read(machine, location, name)
}

pub fn slot_set(
    machine: &Machine,
    frame: Environment,
    hops: usize,
    index: usize,
    value: Word,
) -> Outcome<()> {
    let (location, name) = slot(frame, hops, index);
    write(machine, location, name, value)
}

pub fn dynamic_ref(machine: &Machine, frame: Environment, name: Symbol, fallback: Word) -> Outcome {
    match frame.find(machine, name) {
        None if fallback != Word::UNASSIGNED => Ok(fallback),
        location => read(machine, location, name),
    }
}

pub fn dynamic_set(
    machine: &Machine,
    frame: Environment,
    name: Symbol,
    value: Word,
) -> Outcome<()> {
    write(machine, frame.find(machine, name), name, value)
}

pub fn link(machine: &Machine, frame: Environment, name: Symbol) -> Word {
    frame.link(machine, name).word()
}

#[inline]
fn linked(frame: Word, hops: usize, binding: Binding) -> (Option<Location>, Symbol) {
    let name = binding.name().expect("a binding has a name");
    (nearer(frame, hops, name).or_else(|| binding.location()), name)
}

pub fn linked_ref(machine: &Machine, frame: Word, hops: usize, binding: Binding) -> Outcome {
    let (location, name) = linked(frame, hops, binding);
    read(machine, location, name)
}

pub fn linked_set(
    machine: &Machine,
    frame: Word,
    hops: usize,
    binding: Binding,
    value: Word,
) -> Outcome<()> {
    let (location, name) = linked(frame, hops, binding);
    write(machine, location, name, value)
}

pub fn linked_define(machine: &Machine, binding: Binding, value: Word) {
    binding.define(machine, value);
}

pub fn linked_import(machine: &Machine, binding: Binding, exported: Binding) {
    binding.import(machine, exported);
}

pub fn linked_share(machine: &Machine, binding: Binding, cells: Word, index: usize) {
    binding.share(machine, cells.as_object(ObjectKind::Cells).expect("an instance"), index);
}

pub fn assumptions(machine: &Machine) -> Word {
    Assumptions::none(machine)
}

pub fn assume(machine: &Machine, assumptions: Assumptions, binding: Binding, value: Word) {
    assumptions.add(machine, binding, value);
}

pub fn is_intact(machine: &Machine, assumptions: Assumptions) -> bool {
    assumptions.hold(machine)
}

pub fn mu(machine: &Machine, procedure: Procedure, required: Word, rest: Word, root: Word) -> Word {
    make_mu(machine, procedure, required, rest, root)
}

/// `required` counts the parameters of a call, without its rest parameter. It is `#f` for a `let`.
pub fn trace(
    machine: &Machine,
    root: Environment,
    frame: Environment,
    required: Word,
    rest: Word,
) -> bool {
    let is_kept = root.trace(machine, frame);
    if is_kept {
        let event = required.as_fixnum().map_or(TraceEvent::Let, |required| TraceEvent::Call {
            required: required as usize,
            has_rest: rest == Word::TRUE,
        });
        machine.report_trace(frame, event);
    }
    is_kept
}

pub fn trace_return(machine: &Machine, frame: Environment, value: Word) -> Word {
    frame.set_returned(machine, value);
    machine.report_trace(frame, TraceEvent::Return(value));
    value
}
