//! Prints the values that have no other value inside. Writing to a `String` can't fail.

use super::Style;
use super::walk::{Printer, Stop};
use crate::machine::Role;
use crate::primitives::machine::record_type_name;
use crate::{Bytes, Foreign, ObjectKind, Procedure, Text, Word, numbers};
use scheme_syntax::reader::{needs_bars, write_character, write_escaped};
use std::cell::Cell;
use std::fmt::Write;

/// An abbreviation leaves out a bignum of more bytes than this: its digits take long to find.
const LARGEST_ABBREVIATED: usize = 1 << 14;
/// So many characters of a string or a name are printed at a time.
pub(super) const PIECE: usize = 1 << 10;

impl Printer<'_> {
    pub(super) fn atom(&mut self, value: Word) -> Result<(), Stop> {
        let is_plain = self.style == Style::Display;
        if numbers::is_number(value) {
            self.number(value)?;
        } else if let Some(symbol) = value.as_symbol() {
            let name = symbol.name(self.machine);
            if is_plain || !needs_bars(&name) {
                self.name(&name)?;
            } else {
                self.quoted(&mut name.chars(), '|')?;
            }
        } else if let Some(item) = value.as_char() {
            if is_plain { self.out.push(item) } else { _ = write_character(self.out, item) }
        } else if let Some(text) = value.as_text() {
            self.text(text)?;
        } else if let Some(bytes) = value.as_bytes() {
            self.bytes(bytes)?;
        } else if let Some(procedure) = value.as_procedure() {
            self.procedure(procedure)?;
        } else if let Some(record) = value.as_object(ObjectKind::Record) {
            self.opaque(&record_type_name(self.machine, record.get(0)), "")?;
        } else if value.is(ObjectKind::RecordType) {
            self.opaque("record-type", &record_type_name(self.machine, value))?;
        } else if let Some(foreign) = value.as_any_foreign(self.machine) {
            self.opaque(&foreign.describe(), "")?;
        } else {
            self.out.push_str(fixed_spelling(value));
        }
        Ok(())
    }

    fn number(&mut self, number: Word) -> Result<(), Stop> {
        if self.end != usize::MAX
            && numbers::digit_bytes(self.machine, number) > LARGEST_ABBREVIATED
        {
            return Err(Stop::Full);
        }
        Ok(numbers::write(self.machine, number, 10, self.out)?)
    }

    fn text(&mut self, text: Text) -> Result<(), Stop> {
        if self.style != Style::Display {
            return self.quoted(&mut text.cells().iter().map(Cell::get), '"');
        }
        text.cells().chunks(PIECE).try_for_each(|piece| {
            self.out.extend(piece.iter().map(Cell::get));
            self.check_room()
        })
    }

    fn quoted(
        &mut self,
        characters: &mut dyn Iterator<Item = char>,
        quote: char,
    ) -> Result<(), Stop> {
        self.out.push(quote);
        loop {
            let before = self.out.len();
            let _ = write_escaped(self.out, quote, characters.take(PIECE));
            if self.out.len() - before < PIECE {
                self.out.push(quote);
                return Ok(());
            }
            self.check_room()?;
        }
    }

    #[inline(never)]
    pub(super) fn name(&mut self, mut name: &str) -> Result<(), Stop> {
        while name.len() > PIECE {
            let piece;
            (piece, name) = name.split_at(name.floor_char_boundary(PIECE));
            self.out.push_str(piece);
            self.check_room()?;
        }
        self.out.push_str(name);
        Ok(())
    }

    fn bytes(&mut self, bytes: Bytes) -> Result<(), Stop> {
        self.out.push_str("#u8(");
        for (index, byte) in bytes.cells().iter().enumerate() {
            self.check_room()?;
            let _ = write!(self.out, "{}{}", if index == 0 { "" } else { " " }, byte.get());
        }
        self.out.push(')');
        Ok(())
    }

    fn procedure(&mut self, procedure: Procedure) -> Result<(), Stop> {
        let code = procedure.code();
        match code.role {
            Role::Continuation => self.opaque("continuation", ""),
            Role::Parameter => self.opaque("parameter", ""),
            Role::Mu => self.opaque("mu", code.name()),
            Role::Host => {
                let payload = procedure.captured(0).as_any_foreign(self.machine);
                self.opaque("procedure", &payload.map(Foreign::describe).unwrap_or_default())
            }
            _ => self.opaque("procedure", code.name()),
        }
    }

    fn opaque(&mut self, kind: &str, name: &str) -> Result<(), Stop> {
        let space = if name.is_empty() { "" } else { " " };
        ["#<", kind, space, name, ">"].into_iter().try_for_each(|part| self.name(part))
    }
}

fn fixed_spelling(value: Word) -> &'static str {
    match value {
        Word::TRUE => "#t",
        Word::FALSE => "#f",
        Word::NIL => "()",
        Word::EOF => "#<eof>",
        Word::UNSPECIFIED => "#<unspecified>",
        Word::UNASSIGNED => "#<unassigned>",
        _ if value.as_vector().is_some() => "#()",
        _ if value.is(ObjectKind::Values) => "#<values>",
        _ if value.is(ObjectKind::Environment) => "#<frame>",
        _ => "#<internal>",
    }
}
