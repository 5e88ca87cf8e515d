//! `read`: feeds a port to the reader, and builds its data in the heap.

use super::Input;
use crate::machine::Limit;
use crate::primitives::limited::{ask_system, make_room, paced, to_bytes, to_text};
use crate::{Fault, Machine, ObjectKind, Outcome, Pair, Vector, Word, numbers};
use scheme_syntax::reader::{self, Atom, Builder, Reader};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::vec::Drain;

/// The limits are checked after so many bytes, and after so many atoms.
const CHECK_BYTES: usize = 1 << 12;
const CHECK_ATOMS: usize = 1 << 10;

impl Input {
    pub(crate) fn read_datum(&mut self, machine: &Machine) -> Outcome<Option<Word>> {
        self.pin(machine)?;
        let mut reader = Reader::default();
        reader.fold_case = self.fold_case;
        let fault = Cell::new(None);
        let (start, check_at) = (self.next, self.next + CHECK_BYTES);
        let mut characters = Characters { machine, input: self, fault: &fault, start, check_at };
        let mut builder =
            HeapBuilder { machine, fault: &fault, labels: BTreeMap::new(), holes: None, atoms: 0 };
        let result = reader.read(&mut characters, &mut builder);
        self.fold_case = reader.fold_case;
        if let Some(fault) = fault.take() {
            return Err(fault);
        }
        let datum = result.map_err(|e| self.fault_at(machine, e.range().start, &e.to_string()))?;
        builder.fill_holes()?;
        Ok(datum)
    }
}

/// A pinned port, whose positions are indices of its buffer.
struct Characters<'a> {
    machine: &'a Machine,
    input: &'a mut Input,
    fault: &'a Cell<Option<Fault>>,
    /// Where this datum starts.
    start: usize,
    /// Where the limits are next checked. Zero after a fault.
    check_at: usize,
}

impl Characters<'_> {
    #[cold]
    fn decode(&mut self) -> Option<char> {
        let next = self.fault.take().map_or_else(|| self.check_and_peek(), Err);
        next.unwrap_or_else(|fault| {
            self.fault.set(Some(fault));
            self.check_at = 0;
            None
        })
    }

    fn check_and_peek(&mut self) -> Outcome<Option<char>> {
        if self.input.next >= self.check_at {
            self.machine.check_limits_after(CHECK_BYTES)?;
            let pieces = (self.input.next - self.start) / CHECK_BYTES;
            if pieces >= 64 && pieces.is_power_of_two() {
                // It may all be one token, whose buffer will double before the next time here.
                ask_system(self.machine, (pieces * CHECK_BYTES).saturating_mul(4))?;
            }
            self.check_at = self.start + (pieces + 1) * CHECK_BYTES;
        }
        self.input.peek_char(self.machine)
    }
}

impl reader::Input for Characters<'_> {
    #[inline(always)]
    fn peek(&mut self) -> Option<char> {
        match self.input.buffer.get(self.input.next) {
            Some(&byte) if byte.is_ascii() && self.input.next < self.check_at => {
                Some(char::from(byte))
            }
            _ => self.decode(),
        }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.input.next += character.len_utf8();
        Some(character)
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.input.next
    }
}

/// A place that holds a placeholder.
enum Hole {
    Car(Pair),
    Cdr(Pair),
    Item(Vector, usize),
}

struct HeapBuilder<'a> {
    machine: &'a Machine,
    fault: &'a Cell<Option<Fault>>,
    labels: BTreeMap<i64, Word>,
    /// Each with its label. `None` until there is a placeholder to look out for.
    holes: Option<Vec<(Hole, i64)>>,
    /// How many it has made.
    atoms: usize,
}

impl HeapBuilder<'_> {
    /// Keeps a fault, which ends the input at its next check.
    #[inline]
    fn or_keep<T>(&self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|fault| self.fault.set(Some(fault))).ok()
    }

    /// A placeholder is a cell that holds its label: no datum is of that kind.
    #[inline]
    fn note(&mut self, hole: Hole, value: Word) -> Outcome<()> {
        if let Some(holes) = &mut self.holes
            && let Some(label) =
                value.as_object(ObjectKind::Cells).and_then(|c| c.get(0).as_fixnum())
        {
            make_room(self.machine, holes, 1)?;
            holes.push((hole, label));
        }
        Ok(())
    }

    fn fill_holes(self) -> Outcome<()> {
        for (hole, label) in self.holes.into_iter().flatten() {
            self.machine.check_limits()?;
            let value = self.labels[&label];
            match hole {
                Hole::Car(pair) => pair.set_car(self.machine, value),
                Hole::Cdr(pair) => pair.set_cdr(self.machine, value),
                Hole::Item(vector, index) => vector.set(self.machine, index, value),
            }
        }
        Ok(())
    }

    #[inline]
    fn make(&mut self, atom: Atom<'_>) -> Outcome<Option<Word>> {
        let machine = self.machine;
        // One character may finish any number of quotations, each with its keyword.
        self.atoms += 1;
        if self.atoms.is_multiple_of(CHECK_ATOMS) {
            machine.check_limits_after(CHECK_ATOMS)?;
        }
        Ok(Some(match atom {
            Atom::Boolean(truth) => Word::boolean(truth),
            Atom::Integer(integer) => numbers::from_i64(machine, integer),
            Atom::Float(float) => machine.float(float),
            Atom::Number(numeral, _) => {
                // A few characters can spell a large number.
                machine.check_limits()?;
                numbers::from_numeral(machine, *numeral)?
            }
            Atom::Character(character) => Word::character(character),
            Atom::String(text) => to_text(machine, text)?.word(),
            Atom::Symbol(name) => machine.symbol(name).word(),
            Atom::Bytevector(bytes) => to_bytes(machine, bytes)?.word(),
            Atom::Host => return Ok(None),
        }))
    }
}

impl Builder for HeapBuilder<'_> {
    type Value = Word;

    #[inline]
    fn atom(&mut self, atom: Atom<'_>, _: Range<usize>) -> Result<Word, String> {
        let made = self.make(atom);
        self.or_keep(made).flatten().ok_or_else(|| "this has no value".to_owned())
    }

    #[inline]
    fn list(&mut self, items: Drain<'_, Word>, tail: Option<Word>, _: Range<usize>) -> Word {
        let machine = self.machine;
        let list = paced(machine, items.rev(), |items| {
            items.try_fold(tail.unwrap_or(Word::NIL), |rest, item| {
                let pair = machine.pair(item, rest);
                self.note(Hole::Car(pair), item)?;
                self.note(Hole::Cdr(pair), rest)?;
                Ok(pair.word())
            })
        });
        self.or_keep(list.flatten()).unwrap_or(Word::NIL)
    }

    fn vector(&mut self, items: Drain<'_, Word>, _: Range<usize>) -> Word {
        let vector = self.machine.vector_from(items.len(), items).and_then(|vector| {
            let count = if self.holes.is_some() { vector.length() } else { 0 };
            (0..count).try_for_each(|at| self.note(Hole::Item(vector, at), vector.get(at)))?;
            Ok(vector.word())
        });
        self.or_keep(vector).unwrap_or(Word::NIL)
    }

    fn allows(&mut self, bytes: Option<usize>) -> bool {
        let outcome = match bytes {
            Some(bytes) => self.machine.reserve(bytes),
            None => Err(self.machine.stop(Limit::Memory)),
        };
        self.or_keep(outcome).is_some()
    }

    fn labelled(&mut self, label: u32, value: Word, _: Range<usize>) -> Word {
        self.labels.insert(label.into(), value);
        value
    }

    fn reference(&mut self, label: u32, _: Range<usize>) -> Word {
        self.labels.get(&label.into()).copied().unwrap_or_else(|| {
            self.holes.get_or_insert_default();
            self.machine.object(ObjectKind::Cells, &[Word::fixnum(i64::from(label))]).word()
        })
    }
}
