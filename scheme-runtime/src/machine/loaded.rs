//! The code that `eval` makes. It lives as long as a procedure or a stack frame points into it.
#![allow(unsafe_code)]

use super::{Code, Link, Machine, Role};
use crate::Word;
use scheme_abi::bytecode::{self, HEADER, Linked, Outline};
use std::cell::Cell;
use std::rc::Rc;

/// One function of a unit, as the compiler gives it.
pub struct LoadedFunction {
    pub role: Role,
    pub description: String,
    /// How many arguments a direct function takes; `None` for a procedure.
    pub direct: Option<usize>,
    pub bytecode: Vec<u8>,
    /// Objects to put into the bytecode's pool, by their place in it.
    pub objects: Vec<(usize, Word)>,
    pub links: Vec<LoadedLink>,
}

pub enum LoadedLink {
    /// Another function of the unit.
    Function(usize),
    Builtin(&'static Code),
}

/// The functions of one evaluated form.
#[derive(Default)]
pub struct Loaded {
    pub(crate) marked: Cell<bool>,
    codes: Vec<Code>,
    /// What the codes point to. The collector updates the bytecode's pools in place.
    parts: Vec<(Vec<Cell<u64>>, Vec<Link>, String)>,
    /// Keeps the regions of its sites known.
    _regions: Vec<Rc<str>>,
}

impl Loaded {
    /// Each pool, as its first word and its length.
    pub(crate) fn literals(&self) -> impl Iterator<Item = (*mut Word, usize)> {
        self.parts.iter().map(|(bytecode, ..)| {
            let first_instruction = (u64::from_le(bytecode[0].get()) >> 32) as usize;
            (bytecode.as_ptr().wrapping_add(1).cast_mut().cast(), (first_instruction - HEADER) / 2)
        })
    }

    fn bytes(&self) -> usize {
        let parts = self.parts.iter();
        parts
            .map(|(bytecode, links, _)| (bytecode.len() + links.len()) * 8 + 2 * size_of::<Code>())
            .sum()
    }
}

#[derive(Default)]
pub(crate) struct Units {
    units: Vec<Rc<Loaded>>,
    /// How many have been through a collection.
    old: usize,
}

impl Units {
    /// Counts all units as old from now on, and gives them all, or those that were young.
    pub(crate) fn age(&mut self, all: bool) -> impl Iterator<Item = &Loaded> {
        let old = std::mem::replace(&mut self.old, self.units.len());
        self.units[if all { 0 } else { old }..].iter().map(|unit| &**unit)
    }

    /// Drops the unmarked units, and gives the bytes that the others take.
    pub(crate) fn sweep(&mut self) -> usize {
        self.units.retain(|unit| unit.marked.take());
        self.old = self.units.len();
        self.units.iter().map(|unit| unit.bytes()).sum()
    }
}

impl Machine {
    /// The procedure of function number `main`.
    ///
    /// # Safety
    /// The bytecode must keep the [rules](bytecode::rules), and `main` must be a procedure that
    /// captures nothing.
    pub unsafe fn load(
        &self,
        functions: Vec<LoadedFunction>,
        main: usize,
        regions: Vec<Rc<str>>,
    ) -> Word {
        if cfg!(debug_assertions) {
            verify(&functions);
        }
        let unit = Rc::new_cyclic(|owner| {
            let mut unit = Loaded { _regions: regions, ..Loaded::default() };
            unit.codes.reserve_exact(functions.len());
            let codes = unit.codes.as_ptr();
            for function in functions {
                let bytecode = aligned(&function.bytecode, &function.objects);
                let links = function.links.iter().map(|link| match link {
                    LoadedLink::Function(index) => Link::code(codes.wrapping_add(*index)),
                    LoadedLink::Builtin(code) => Link::code(*code),
                });
                let links: Vec<Link> = links.collect();
                // SAFETY: the unit owns the text, and `Code` lends it no longer than itself.
                let description = unsafe { &*std::ptr::from_ref(function.description.as_str()) };
                unit.codes.push(Code {
                    bytecode: bytecode.as_ptr().cast(),
                    links: links.as_ptr(),
                    owner: owner.as_ptr(),
                    ..Code::procedure(None, function.role, description, 0, &[], &[])
                });
                unit.parts.push((bytecode, links, function.description));
            }
            unit
        });
        self.note_external(unit.bytes());
        // SAFETY: `main` is a procedure that captures nothing, and the collector keeps the unit for
        // as long as an object has its code.
        let procedure = unsafe { self.closure(&unit.codes[main], &[]) };
        self.loaded.borrow_mut().units.push(unit);
        procedure.word()
    }
}

/// With the whole unit at hand, this also checks the calls between its functions.
fn verify(functions: &[LoadedFunction]) {
    let linked = |link: &LoadedLink| match link {
        LoadedLink::Function(index) => {
            functions[*index].direct.map_or(Linked::Procedure, Linked::Direct)
        }
        LoadedLink::Builtin(_) => Linked::Builtin,
    };
    for function in functions {
        let links: Vec<Linked> = function.links.iter().map(linked).collect();
        let outline = Outline { direct: function.direct, has_bodies: true, links: &links };
        if let Err(violation) = bytecode::verify(&function.bytecode, outline) {
            panic!("{violation}, in {:?}", function.description);
        }
    }
}

/// The bytecode in whole words, with its pool in the machine's byte order.
fn aligned(bytecode: &[u8], objects: &[(usize, Word)]) -> Vec<Cell<u64>> {
    let words = bytecode.chunks(8).map(|chunk| {
        let mut bytes = [0; 8];
        bytes[..chunk.len()].copy_from_slice(chunk);
        Cell::new(u64::from_ne_bytes(bytes))
    });
    let words: Vec<_> = words.collect();
    for (place, object) in objects {
        words[1 + place].set(object.bits());
    }
    words
}
