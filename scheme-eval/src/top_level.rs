//! A chain of frames, as the expander and the linker see it.

use super::{attachment, libraries};
use scheme_compiler::core::Free;
use scheme_compiler::expand::{SyntaxTable, TopLevel};
use scheme_compiler::hidden::Hidden;
use scheme_runtime::environment::{Binding, Environment, Root};
use scheme_runtime::{Machine, Word};
use scheme_syntax::collecting::CollectVec;
use std::rc::Rc;

pub(super) struct Chain<'a> {
    machine: &'a Machine,
    /// The code's own frame first.
    frames: Vec<Environment>,
    pub home: Environment,
}

impl<'a> Chain<'a> {
    pub fn new(machine: &'a Machine, frame: Environment) -> Self {
        Self { machine, frames: frame.chain().collect_vec(), home: attachment::home(frame) }
    }

    fn outermost(&self) -> Environment {
        self.frames[self.frames.len() - 1]
    }

    pub fn link(&self, free: &Free) -> Word {
        let (machine, name) = (self.machine, self.machine.symbol(&free.name));
        let Some(variable) = &free.hidden else {
            let frame = self.frames.get(free.frames_up).unwrap_or(&self.home);
            return frame.link(machine, name).word();
        };
        let owner = std::iter::once(&self.home).chain(&self.frames).find(|frame| {
            attachment::syntax_table(machine, **frame).is_some_and(|it| it.numbering.owns(variable))
        });
        owner.and_then(|owner| attachment::hidden(*owner, variable)).unwrap_or_else(|| {
            let binding = Binding::hidden(machine, name).word();
            if let Some(owner) = owner {
                attachment::set_hidden(machine, *owner, variable, binding);
            }
            binding
        })
    }

    /// The memory of the tables that an evaluation here can add to.
    pub fn table_bytes(&self) -> usize {
        let bytes =
            |frame| attachment::syntax_table(self.machine, frame).map_or(0, |it| it.bytes());
        bytes(self.frames[0]) + if self.home == self.frames[0] { 0 } else { bytes(self.home) }
    }

    pub fn clear_dead_variables(&self) {
        attachment::clear_dead_variables(self.machine, self.frames[0]);
        attachment::clear_dead_variables(self.machine, self.home);
    }
}

impl TopLevel for Chain<'_> {
    fn depth(&self) -> usize {
        self.frames.len() - 1
    }

    fn binds(&self, frames_up: usize, name: &str) -> bool {
        self.frames[frames_up].find_here(self.machine, self.machine.symbol(name)).is_some()
    }

    fn table(&self, frames_up: usize) -> Option<Rc<SyntaxTable>> {
        attachment::syntax_table(self.machine, self.frames[frames_up])
    }

    fn own_table(&self) -> Rc<SyntaxTable> {
        attachment::own_syntax_table(self.machine, self.frames[0])
    }

    fn library_table(&self) -> Rc<SyntaxTable> {
        attachment::own_syntax_table(self.machine, self.home)
    }

    fn has_run(&self, instance: &Hidden) -> bool {
        libraries::has_run(self.home, instance)
    }

    fn sees_default_keywords(&self) -> bool {
        !matches!(self.outermost().root(), Root::Bare | Root::BareSandbox)
    }

    fn is_sandboxed(&self) -> bool {
        self.outermost().is_sandboxed()
    }
}
