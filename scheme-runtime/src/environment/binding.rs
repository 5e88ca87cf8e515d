//! Bindings by name, and the assumptions that compiled code makes about them.
//!
//! A binding either holds a value, or stands for a slot or for the parent frame's binding. Defining
//! the name fills it in, so all code that was linked to it sees the nearer definition at once.
//!
//! An *imported* binding is its frame's own, but stands for a library's until it is assigned. A
//! *hidden* one, such as that library's, is in no frame's table.

use super::Location;
use crate::objects::frames::{ASSUMED, Binding, DEFINED, NAME, TARGET, TARGET_FIELD, VALUE};
use crate::{Machine, Object, ObjectKind, Symbol, Word};

impl Binding {
    pub(super) fn new(
        machine: &Machine,
        name: Symbol,
        slot: Option<Location>,
        value: Option<Word>,
    ) -> Self {
        let (target, field) =
            slot.map_or((Word::FALSE, VALUE), |Location(frame, field)| (frame.word(), field));
        let (value, field) = (value.unwrap_or(Word::INHERITED), Word::fixnum(field as i64));
        Self(machine.object(
            ObjectKind::Binding,
            &[value, name.word(), target, field, Word::FALSE, Word::FALSE],
        ))
    }

    pub fn hidden(machine: &Machine, name: Symbol) -> Self {
        let binding = Self::new(machine, name, None, None);
        binding.0.set(machine, DEFINED, Word::ZERO);
        binding
    }

    pub(super) fn key(self) -> Word {
        self.0.get(NAME)
    }

    pub fn name(self) -> Option<Symbol> {
        self.key().as_symbol()
    }

    pub(super) fn defined_at(self) -> Option<i64> {
        self.0.get(DEFINED).as_fixnum()
    }

    pub(super) fn is_loose(self) -> bool {
        !self.has_state() && self.0.get(TARGET) == Word::FALSE
    }

    pub(super) fn is_imported(self) -> bool {
        self.defined_at().is_some() && self.0.get(VALUE) == Word::INHERITED
    }

    pub(super) fn lead_to(self, machine: &Machine, outer: Self) {
        self.0.set(machine, TARGET, outer.word());
    }

    /// Where the value is, if this binding's own frame has it.
    #[inline]
    pub(super) fn own_location(self) -> Option<Location> {
        if self.has_state() {
            return Some(Location(self.0, VALUE));
        }
        Some(Location(
            self.0.get(TARGET).as_object(ObjectKind::Environment)?,
            self.0.get(TARGET_FIELD).as_fixnum()? as usize,
        ))
    }

    fn chain(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |binding| binding.0.get(TARGET).as_binding())
    }

    /// Where the value is; `None` if the name is unbound.
    #[inline]
    pub fn location(self) -> Option<Location> {
        self.chain().find_map(Self::own_location)
    }

    pub fn define(self, machine: &Machine, value: Word) {
        self.own_location().unwrap_or(Location(self.0, VALUE)).set(machine, value);
    }

    /// The value of one that has none of its own: an imported one, or a hidden one not yet defined.
    #[cold]
    pub(super) fn borrowed_value(self) -> Word {
        let mut values = self.chain().map(|it| it.shared_value().unwrap_or(it.0.get(VALUE)));
        values.find(|value| *value != Word::INHERITED).unwrap_or(Word::UNASSIGNED)
    }

    /// The value of the linked library's variable that it stands for, if it does.
    fn shared_value(self) -> Option<Word> {
        let cells = self.0.get(TARGET).as_object(ObjectKind::Cells)?;
        Some(cells.get(self.0.get(TARGET_FIELD).as_fixnum()? as usize))
    }

    /// Makes it stand for one of a linked library's cells. A slot can only take a copy.
    pub fn share(self, machine: &Machine, cells: Object, index: usize) {
        if self.0.get(TARGET).is(ObjectKind::Environment) {
            return self.define(machine, cells.get(index));
        }
        self.assign(machine, Word::INHERITED);
        self.0.set(machine, TARGET, cells.word());
        self.0.set(machine, TARGET_FIELD, Word::fixnum(index as i64));
    }

    /// Makes it stand for `exported`, which is hidden. A slot can only take a copy.
    pub fn import(self, machine: &Machine, exported: Self) {
        if self.0.get(TARGET).is(ObjectKind::Environment) {
            return self.define(machine, exported.borrowed_value());
        }
        self.assign(machine, Word::INHERITED);
        self.lead_to(machine, exported);
        if self.0.get(ASSUMED).is_true() {
            exported.0.set(machine, ASSUMED, Word::TRUE);
        }
    }

    #[inline]
    pub(super) fn assign(self, machine: &Machine, value: Word) {
        if self.0.get(ASSUMED).is_true() {
            machine.epoch.set(machine.epoch.get() + 1);
        }
        if self.defined_at().is_none() {
            machine.definitions.set(machine.definitions.get() + 1);
            self.0.set(machine, DEFINED, Word::fixnum(machine.definitions.get()));
        }
        self.0.set(machine, VALUE, value);
        self.0.set(machine, TARGET, Word::FALSE);
    }

    /// Whether it has this value in a place whose changes are noticed.
    fn holds(self, value: Word) -> bool {
        self.location().is_some_and(|location| {
            location.0.word().as_binding().is_some_and(|own| own.shared_value().is_none())
                && location.get() == value
        })
    }
}

/// The values that one run of an open snippet takes some bindings to have.
#[derive(Clone, Copy)]
pub struct Assumptions(Object);

/// The last epoch in which they all held, and the last in which they did not.
const HELD: usize = 0;
const FAILED: usize = 1;
const PAIRS: usize = 2;

impl Assumptions {
    #[inline]
    pub(crate) fn of(word: Word) -> Option<Self> {
        word.as_object(ObjectKind::Cells).map(Self)
    }

    pub(crate) fn none(machine: &Machine) -> Word {
        machine.object(ObjectKind::Cells, &[Word::FALSE, Word::FALSE, Word::NIL]).word()
    }

    pub(crate) fn add(self, machine: &Machine, binding: Binding, value: Word) {
        binding.chain().for_each(|binding| binding.0.set(machine, ASSUMED, Word::TRUE));
        self.0.set(
            machine,
            PAIRS,
            machine.cons(machine.cons(binding.word(), value), self.0.get(PAIRS)),
        );
        if !binding.holds(value) {
            self.0.set(machine, HELD, Word::FALSE);
        }
    }

    pub(crate) fn hold(self, machine: &Machine) -> bool {
        let epoch = Word::fixnum(machine.epoch.get());
        if self.0.get(HELD) != epoch && self.0.get(FAILED) != epoch {
            let mut pairs = self.0.get(PAIRS).items().filter_map(Word::as_pair);
            let held = pairs.all(|pair| {
                pair.car().as_binding().is_some_and(|binding| binding.holds(pair.cdr()))
            });
            self.0.set(machine, if held { HELD } else { FAILED }, epoch);
        }
        self.0.get(HELD) == epoch
    }
}
