//! Which values are printed with other values inside, and what those are.

use crate::{ObjectKind, Word};

/// The part of `value` that is printed at `index`. Atoms have none.
pub(super) fn part(value: Word, index: usize) -> Option<Word> {
    if let Some(pair) = value.as_pair() {
        return [pair.car(), pair.cdr()].get(index).copied();
    }
    if let Some(vector) = value.as_vector() {
        return (index < vector.length()).then(|| vector.get(index));
    }
    if let Some(condition) = value.as_condition() {
        return [condition.message(), condition.irritants()].get(index).copied();
    }
    let (object, index) = match value.as_object(ObjectKind::Record) {
        // The library's own records have a symbol for their type, and keep their fields private.
        Some(record) if record.get(0).is(ObjectKind::RecordType) => (record, index + 1),
        _ => (value.as_object(ObjectKind::Values)?, index),
    };
    (index < object.length()).then(|| object.get(index))
}

pub(super) fn has_parts(value: Word) -> bool {
    value.is_pointer() && part(value, 0).is_some()
}
