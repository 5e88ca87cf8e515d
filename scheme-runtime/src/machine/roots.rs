//! What the collector needs of the machine: its roots, its symbols and the code of `eval`.
#![allow(unsafe_code)]

use super::{Code, Loaded, Machine, Registers};
use crate::Word;
use crate::heap::Mutator;

// SAFETY: roots and pools are only ever given `Word`s, and the collector updates them all. A unit
// owns its pools, and only `sweep` drops one.
unsafe impl Mutator for Machine {
    fn visit_roots(&self, visit: &mut dyn FnMut(&mut Word)) {
        let Registers {
            stack_frames,
            winds,
            handler,
            parameters,
            inherited,
            run: _,
            rewinder,
            interaction,
            console,
            empty_stream,
            shared,
        } = &self.registers;
        let single = [
            stack_frames,
            winds,
            handler,
            parameters,
            inherited,
            rewinder,
            interaction,
            empty_stream,
            shared,
        ];
        for register in single.into_iter().chain(console) {
            let mut word = register.get();
            visit(&mut word);
            register.set(word);
        }
        self.root_stack.borrow_mut().iter_mut().for_each(&mut *visit);
        self.constants.visit(visit);
    }

    fn visit_pools(&self, all: bool, visit: &mut dyn FnMut(*mut Word, usize)) {
        for (first, count) in self.loaded.borrow_mut().age(all).flat_map(Loaded::literals) {
            visit(first, count);
        }
    }

    #[inline(never)]
    fn mark_symbol(&self, symbol: Word) {
        if let Some(symbol) = symbol.as_symbol() {
            self.symbols.borrow_mut().mark(symbol);
        }
    }

    #[inline(always)]
    unsafe fn mark_code(&self, code: Word, pools: &mut Vec<(*mut Word, usize)>) {
        // SAFETY: that field is the address of a `Code`, which a live object has kept alive.
        let code = unsafe { &*code.address(0).cast::<Code>() };
        if let Some(loaded) = code.loaded()
            && !loaded.marked.replace(true)
        {
            pools.extend(loaded.literals());
        }
    }

    fn is_held_strongly(&self, entry: Word) -> bool {
        entry.as_binding().is_some_and(|binding| binding.has_state())
    }

    fn sweep(&self) -> usize {
        self.symbols.borrow_mut().sweep() + self.loaded.borrow_mut().sweep()
    }
}
