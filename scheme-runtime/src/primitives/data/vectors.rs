//! Vectors.

use super::bounds;
use crate::primitives::FromWord;
use crate::primitives::limited::{in_pieces, sized_list};
use crate::{Machine, Outcome, Vector, Word};

/// The items that optional `start` and `end` arguments choose.
#[inline]
pub(crate) fn chosen_items(
    machine: &Machine,
    vector: Vector,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<impl ExactSizeIterator<Item = Word> + use<>> {
    Ok(bounds::range(machine, start, end, vector.length())?.map(move |index| vector.get(index)))
}

pub fn is_vector(_: &Machine, value: Word) -> bool {
    value.as_vector().is_some()
}

pub fn make_vector(machine: &Machine, length: usize, fill: Option<Word>) -> Outcome<Vector> {
    machine.make_vector(length, fill.unwrap_or(Word::ZERO))
}

pub fn vector(machine: &Machine, items: &[Word]) -> Vector {
    machine.vector(items)
}

pub fn vector_length(_: &Machine, vector: Vector) -> usize {
    vector.length()
}

pub fn vector_ref(machine: &Machine, vector: Vector, index: Word) -> Outcome {
    Ok(vector.get(bounds::index(machine, index, vector.length())?))
}

pub fn vector_set(machine: &Machine, vector: Vector, index: Word, value: Word) -> Outcome<()> {
    vector.set(machine, bounds::index(machine, index, vector.length())?, value);
    Ok(())
}

pub fn vector_to_list(
    machine: &Machine,
    vector: Vector,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome {
    sized_list(machine, chosen_items(machine, vector, start, end)?)
}

pub fn list_to_vector(machine: &Machine, list: Word) -> Outcome<Vector> {
    machine.vector_from(machine.list_length(list)?, list.items())
}

pub fn vector_copy(
    machine: &Machine,
    vector: Vector,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Vector> {
    let items = chosen_items(machine, vector, start, end)?;
    machine.vector_from(items.len(), items)
}

pub fn vector_copy_into(
    machine: &Machine,
    target: Vector,
    at: Word,
    source: Vector,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let range = bounds::range(machine, start, end, source.length())?;
    let at = bounds::destination(machine, at, range.len(), target.length())?;
    in_pieces(machine, range.len(), |piece| {
        // The two may overlap, so a copy towards the end starts there.
        let first = if at > range.start { range.len() - piece.end } else { piece.start };
        let from = range.start + first;
        target.copy_from(machine, at + first, source, from..from + piece.len());
        Ok(())
    })
}

pub fn vector_append(machine: &Machine, vectors: &[Word]) -> Outcome<Vector> {
    let length = vectors.iter().try_fold(0usize, |sum, &vector| {
        Ok(sum.saturating_add(Vector::from_word(machine, vector)?.length()))
    })?;
    let vectors = vectors.iter().filter_map(|vector| vector.as_vector());
    machine.vector_from(length, vectors.flat_map(Vector::items))
}

pub fn vector_fill(
    machine: &Machine,
    vector: Vector,
    fill: Word,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let range = bounds::range(machine, start, end, vector.length())?;
    in_pieces(machine, range.len(), |piece| {
        vector.fill(machine, range.start + piece.start..range.start + piece.end, fill);
        Ok(())
    })
}
