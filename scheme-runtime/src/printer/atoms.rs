//! Prints the values that have no other value inside. Writing to a `String` can't fail.

use super::Style;
use super::walk::{Printer, Stop};
use crate::machine::Role;
use crate::primitives::machine::record_type_name;
use crate::{Bytes, Kind, Procedure, Text, Word, numbers};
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
                self.characters(&mut name.chars(), Some('|'))?;
            }
        } else if let Some(item) = value.as_char() {
            if is_plain { self.out.push(item) } else { _ = write_character(self.out, item) }
        } else if let Some(text) = value.as_text() {
            self.text(text)?;
        } else if let Some(bytes) = value.as_bytes() {
            self.bytes(bytes)?;
        } else if let Some(procedure) = value.as_procedure() {
            self.procedure(procedure)?;
        } else if let Some(record) = value.as_object(Kind::Record) {
            self.opaque(&record_type_name(self.machine, record.get(0)), "")?;
        } else if value.is(Kind::RecordType) {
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
        let quote = (self.style != Style::Display).then_some('"');
        self.characters(&mut text.cells().iter().map(Cell::get), quote)
    }

    /// As they are, or with escapes between two of `quote`.
    fn characters(
        &mut self,
        characters: &mut impl Iterator<Item = char>,
        quote: Option<char>,
    ) -> Result<(), Stop> {
        self.out.extend(quote);
        loop {
            let (before, piece) = (self.out.len(), characters.take(PIECE));
            match quote {
                Some(quote) => _ = write_escaped(self.out, quote, piece),
                None => self.out.extend(piece),
            }
            if self.out.len() - before < PIECE {
                self.out.extend(quote);
                return Ok(());
            }
            self.check_room()?;
        }
    }

    pub(super) fn name(&mut self, name: &str) -> Result<(), Stop> {
        if name.len() > PIECE {
            return self.characters(&mut name.chars(), None);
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
        _ if value.is(Kind::Values) => "#<values>",
        _ if value.is(Kind::Environment) => "#<frame>",
        _ => "#<internal>",
    }
}
