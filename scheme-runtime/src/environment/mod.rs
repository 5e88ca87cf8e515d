//! The frames of the environment model.
//!
//! A frame that a call or a `let` makes has a *slot* for each of its variables, and a constant
//! *shape* that names them. Any frame can also gain bindings by name, in a *table* that it gets on
//! first need. Code is linked to a free name through a [`Binding`] in its own frame's table.

mod binding;
mod table;
mod trace;

pub use crate::objects::frames::{Binding, Environment, Root};
pub use binding::Assumptions;
pub use trace::{TRACE_LIMIT, TraceEvent, TraceObserver};

use crate::machine::StandardBinding;
use crate::objects::frames::{RETURNED, SHAPE, SLOTS, TABLE};
use crate::{Machine, Object, ObjectKind, Symbol, Word};
use table::Table;

impl Machine {
    pub fn environment(&self, parent: Option<Environment>, root: Root) -> Environment {
        let parent = parent.map_or(Word::FALSE, Environment::word);
        Environment(self.object(
            ObjectKind::Environment,
            &[parent, Word::fixnum(root as i64), Word::FALSE, Word::UNASSIGNED],
        ))
    }

    /// This thread's interaction environment, which `make` gives on first need.
    pub fn interaction_environment(&self, make: fn(&Self) -> Environment) -> Environment {
        let kept = &self.registers.interaction;
        kept.get().as_environment().unwrap_or_else(|| {
            let frame = make(self);
            kept.set(frame.word());
            frame
        })
    }

    pub fn set_standard_binding(&self, lookup: StandardBinding) {
        self.standard_binding.set(Some(lookup));
    }
}

/// Where a variable's value is kept: in a frame's slot, or in a binding.
#[derive(Clone, Copy)]
pub struct Location(Object, usize);

impl Location {
    /// [`Word::UNASSIGNED`] until its definition has run.
    #[inline]
    pub fn get(self) -> Word {
        match self.0.get(self.1) {
            Word::INHERITED => {
                self.0.word().as_binding().map_or(Word::UNASSIGNED, Binding::borrowed_value)
            }
            value => value,
        }
    }

    #[inline]
    pub fn set(self, machine: &Machine, value: Word) {
        match self.0.word().as_binding() {
            Some(binding) => binding.assign(machine, value),
            None => self.0.set(machine, self.1, value),
        }
    }
}

impl Environment {
    /// The procedure whose call made this frame, or `let`.
    pub fn title(self) -> Option<Symbol> {
        self.0.get(SHAPE).as_vector()?.get(0).as_symbol()
    }

    /// What its call returned, if that was traced.
    pub fn returned(self) -> Option<Word> {
        Some(self.0.get(RETURNED)).filter(|value| *value != Word::UNASSIGNED)
    }

    pub(crate) fn set_returned(self, machine: &Machine, value: Word) {
        self.0.set(machine, RETURNED, value);
    }

    pub fn slot(self, index: usize) -> Location {
        Location(self.0, SLOTS + index)
    }

    pub(crate) fn slot_names(self) -> impl Iterator<Item = Symbol> {
        self.0
            .get(SHAPE)
            .as_vector()
            .into_iter()
            .flat_map(|shape| shape.items().skip(1))
            .filter_map(Word::as_symbol)
    }

    pub(crate) fn slot_name(self, index: usize) -> Option<Symbol> {
        self.0.get(SHAPE).as_vector()?.get(1 + index).as_symbol()
    }

    fn slot_named(self, name: Symbol) -> Option<Location> {
        let shape = self.0.get(SHAPE).as_vector()?;
        Some(self.slot(shape.items().skip(1).rposition(|slot| slot == name.word())?))
    }

    fn table(self) -> Option<Table> {
        Table::of(self.0.get(TABLE))
    }

    fn own_table(self, machine: &Machine) -> Table {
        self.table().unwrap_or_else(|| {
            let table = Table::new(machine);
            self.0.set(machine, TABLE, table.word());
            table
        })
    }

    /// This frame's own binding of `name`.
    pub fn find_here(self, machine: &Machine, name: Symbol) -> Option<Location> {
        if let Some(slot) = self.slot_named(name) {
            return Some(slot);
        }
        let binding = self.table().and_then(|table| table.find(name));
        let binding = binding
            .or_else(|| self.standard(machine, name).map(|_| self.binding_here(machine, name)));
        binding?.own_location()
    }

    /// Likewise, but only one that was defined by name and is no slot.
    pub(crate) fn find_gained(self, name: Symbol) -> Option<Location> {
        self.table()?.find(name).filter(|binding| binding.defined_at().is_some())?.own_location()
    }

    /// Whether its own binding of `name` still stands for a library's variable.
    pub fn is_imported(self, name: Symbol) -> bool {
        self.table().and_then(|table| table.find(name)).is_some_and(Binding::is_imported)
    }

    fn standard(self, machine: &Machine, name: Symbol) -> Option<Word> {
        let lookup = machine
            .standard_binding
            .get()
            .filter(|_| matches!(self.root(), Root::Global | Root::Sandbox))?;
        lookup(machine, name, self)
    }

    /// The binding in the first frame that has one.
    pub fn find(self, machine: &Machine, name: Symbol) -> Option<Location> {
        self.chain().find_map(|frame| frame.find_here(machine, name))
    }

    pub fn define(self, machine: &Machine, name: Symbol, value: Word) {
        self.binding_here(machine, name).define(machine, value);
    }

    /// The table's entry for `name`, which need not lead anywhere yet.
    fn binding_here(self, machine: &Machine, name: Symbol) -> Binding {
        let table = self.own_table(machine);
        table.find(name).unwrap_or_else(|| {
            let binding =
                Binding::new(machine, name, self.slot_named(name), self.standard(machine, name));
            table.insert(machine, binding);
            binding
        })
    }

    /// A binding through which `name` is always seen as from this frame, whatever is defined later.
    pub fn link(self, machine: &Machine, name: Symbol) -> Binding {
        let first = self.binding_here(machine, name);
        let mut last = first;
        for frame in self.chain().skip(1) {
            if !last.is_loose() {
                break;
            }
            let outer = frame.binding_here(machine, name);
            last.lead_to(machine, outer);
            last = outer;
        }
        first
    }

    /// Its slots, then what was defined in it in that order. Untouched standard names are left out.
    pub fn bindings(self) -> Vec<(Symbol, Word)> {
        let slots =
            self.slot_names().enumerate().map(|(index, name)| (name, self.slot(index).get()));
        let defined = self.table().map(Table::defined).unwrap_or_default();
        slots.chain(defined).filter(|(_, value)| *value != Word::UNASSIGNED).collect()
    }

    /// What the facade keeps with this frame, at first `#f`: the macros that `eval` defined in it.
    pub fn attachment(self) -> Word {
        self.table().map_or(Word::FALSE, Table::attachment)
    }

    pub fn attach(self, machine: &Machine, attachment: Word) {
        self.own_table(machine).attach(machine, attachment);
    }
}
