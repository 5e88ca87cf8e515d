//! Records.

use crate::machine::Category;
use crate::{Fault, Machine, Object, ObjectKind, Outcome, Site, Symbol, Word};

pub fn make_record_type(machine: &Machine, name: Word, fields: Word) -> Object {
    machine.object(ObjectKind::RecordType, &[name, fields])
}

pub fn record_type_fields(machine: &Machine, value: Word) -> Outcome {
    let fields = value.as_object(ObjectKind::RecordType).map(|record_type| record_type.get(1));
    fields.ok_or_else(|| machine.wrong_type("a record type", value))
}

pub fn record(machine: &Machine, record_type: Word, fields: &[Word]) -> Object {
    machine.object_of(ObjectKind::Record, &[record_type], fields)
}

/// A stream that is forced to the empty list, laid out as the library lays out streams.
pub fn empty_stream(machine: &Machine) -> Word {
    let register = &machine.registers.empty_stream;
    if register.get() == Word::FALSE {
        let (stream, forced) = (machine.symbol("stream").word(), machine.symbol("forced").word());
        register.set(record(machine, stream, &[forced, Word::NIL]).word());
    }
    register.get()
}

#[inline(always)]
fn instance(value: Word, record_type: Word) -> Option<Object> {
    value.as_object(ObjectKind::Record).filter(|record| record.get(0) == record_type)
}

#[inline(always)]
pub fn is_record(_: &Machine, value: Word, record_type: Word) -> bool {
    instance(value, record_type).is_some()
}

/// The name of a record type, without the customary angle brackets.
pub fn record_type_name(machine: &Machine, record_type: Word) -> String {
    let name =
        record_type.as_object(ObjectKind::RecordType).map_or(record_type, |made| made.get(0));
    let name = name.as_symbol().map(|name| name.name(machine)).unwrap_or_default();
    name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(&name).to_owned()
}

#[cold]
fn wrong_record(machine: &Machine, value: Word, record_type: Word) -> Fault {
    let name = record_type_name(machine, record_type);
    let other = value.as_object(ObjectKind::Record).map(|record| record.get(0));
    if other.is_none_or(|other| record_type_name(machine, other) != name) {
        return machine.wrong_type(&format!("a record of type {name}"), value);
    }
    let message = format!(
        "expected a record of type {name}, got one of another type with that name (each run of a \
         `define-record-type` makes a new type; to share one, define it in a `scheme_library!`):"
    );
    machine.fault(Category::Type, message, &[value])
}

fn expect(
    machine: &Machine,
    value: Word,
    record_type: Word,
    who: Symbol,
    site: Site,
) -> Outcome<Object> {
    instance(value, record_type).ok_or_else(|| {
        let fault = wrong_record(machine, value, record_type);
        if site.with_count(0) != Site::LIBRARY {
            machine.blame(fault, &who.name(machine), site)
        } else {
            fault
        }
    })
}

pub fn record_ref(
    machine: &Machine,
    value: Word,
    record_type: Word,
    index: usize,
    who: Symbol,
    site: Site,
) -> Outcome {
    Ok(expect(machine, value, record_type, who, site)?.get(1 + index))
}

pub fn record_set(
    machine: &Machine,
    value: Word,
    record_type: Word,
    index: usize,
    field: Word,
    who: Symbol,
    site: Site,
) -> Outcome<()> {
    expect(machine, value, record_type, who, site)?.set(machine, 1 + index, field);
    Ok(())
}
