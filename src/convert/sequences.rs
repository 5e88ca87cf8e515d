//! Slices, vectors, arrays and tuples.

use super::allowance::{self, BLOCK_BYTES, Scratch, VALUE_BYTES};
use super::{
    FromScheme, IntoScheme, Raw, check_limits, check_watch, for_tuples, from_word, into_word, root,
};
use crate::{Error, Value};
use scheme_runtime::machine::Limit;
use scheme_runtime::{ObjectKind, Word};
use std::collections::VecDeque;

/// So many items are converted between two checks of the limits.
const ITEMS_PER_CHECK: usize = 256;

/// A list of `items`. If they are plain, the iterator must run none of the user's code.
#[inline]
fn list<T: IntoScheme>(raw: Raw<'_>, items: impl Iterator<Item = T>) -> Result<Word, Error> {
    let items = items.enumerate();
    if !T::is_plain(raw) {
        let mut scratch = Scratch::default();
        let values = items.map(|(index, item)| {
            scratch.take(raw.0, VALUE_BYTES)?;
            root(raw, item).map_err(|error| error.at_index(index))
        });
        let values = values.collect::<Result<Vec<_>, _>>()?;
        return Ok(raw.0.list(values.iter().map(|value| value.word(raw.0))));
    }
    let mut failure = None;
    let words = items.map_while(|(index, item)| {
        if index % ITEMS_PER_CHECK == 0 {
            check_limits(raw.0).map_err(|error| failure = Some(error)).ok()?;
        }
        item.into_word(raw).map_err(|error| failure = Some(error.at_index(index))).ok()
    });
    let list = raw.0.list(words);
    failure.map_or(Ok(list), Err)
}

/// The items of a proper list, a vector or multiple values.
#[inline]
fn items<T: FromScheme>(raw: Raw<'_>, whole: Word) -> Result<Vec<T>, Error> {
    if T::is_plain(raw) {
        return plain_items(raw, whole);
    }
    // The user's conversion may move or change the sequence.
    let (values, _scratch) = Scratch::of(|| plain_items::<Value>(raw, whole))?;
    gather(raw, values.into_iter().map(|value| value.word(raw.0)))
}

#[inline]
fn gather<T: FromScheme>(raw: Raw<'_>, words: impl Iterator<Item = Word>) -> Result<Vec<T>, Error> {
    let (expected, mut items, mut next_stop) = (words.size_hint().0, Vec::new(), 0);
    for word in words {
        if items.len() == next_stop {
            next_stop = make_room(raw, &mut items, expected)?;
        }
        items.push(item(raw, word, items.len())?);
    }
    Ok(items)
}

/// Checks the limits, and gives the length that `items` may reach before the next call.
fn make_room<T>(raw: Raw<'_>, items: &mut Vec<T>, expected: usize) -> Result<usize, Error> {
    let length = items.len();
    if length == 0 || length == items.capacity() {
        let more = if length < expected { expected - length } else { length.max(4) };
        allowance::take(raw.0, more.saturating_mul(size_of::<T>()).saturating_add(BLOCK_BYTES))?;
        items.try_reserve_exact(more).map_err(|_| Error::from_limit(Limit::Memory))?;
    } else {
        check_watch(raw.0)?;
    }
    Ok(items.capacity().min(length + ITEMS_PER_CHECK))
}

#[inline]
fn item<T: FromScheme>(raw: Raw<'_>, word: Word, index: usize) -> Result<T, Error> {
    T::from_word(raw, word).map_err(|error| error.at_index(index))
}

fn plain_items<T: FromScheme>(raw: Raw<'_>, whole: Word) -> Result<Vec<T>, Error> {
    if let Some(vector) = whole.as_vector() {
        return gather(raw, vector.items());
    }
    if let Some(values) = whole.as_object(ObjectKind::Values) {
        return gather(raw, values.fields());
    }
    let mut words = whole.items();
    let items = gather(raw, &mut words)?;
    if words.rest() != Word::NIL {
        return Err(Error::mismatched_word(raw.0, "a proper list or a vector", whole));
    }
    Ok(items)
}

/// The items of a sequence of just `N`.
fn exactly<const N: usize>(raw: Raw<'_>, whole: Word) -> Result<[Word; N], Error> {
    fn fill(slots: &mut [Word], mut words: impl Iterator<Item = Word>) -> bool {
        slots.iter_mut().all(|slot| words.next().map(|word| *slot = word).is_some())
            && words.next().is_none()
    }
    let mut slots = [Word::NIL; N];
    let fits = if let Some(vector) = whole.as_vector() {
        fill(&mut slots, vector.items())
    } else if let Some(values) = whole.as_object(ObjectKind::Values) {
        fill(&mut slots, values.fields())
    } else if let Some(pair) = whole.as_pair().filter(|pair| N == 2 && !is_list(pair.cdr())) {
        fill(&mut slots, [pair.car(), pair.cdr()].into_iter())
    } else {
        let mut words = whole.items();
        fill(&mut slots, &mut words) && words.rest() == Word::NIL
    };
    if fits { Ok(slots) } else { Err(Error::mismatched_word(raw.0, &sequence_of(N), whole)) }
}

fn is_list(word: Word) -> bool {
    word == Word::NIL || word.as_pair().is_some()
}

#[cold]
fn sequence_of(length: usize) -> String {
    format!("a list or a vector of length {length}")
}

impl<T: IntoScheme + Clone> IntoScheme for &[T] {
    into_word!([T] | items, raw | list(raw, items.iter()));
}

impl<T: IntoScheme, const N: usize> IntoScheme for [T; N] {
    into_word!([T] | items, raw | list(raw, items.into_iter()));
}

impl<T: FromScheme, const N: usize> FromScheme for [T; N] {
    from_word!(
        [T] | word,
        raw | {
            let whole = Value::new(raw.0, word);
            items(raw, word)?.try_into().map_err(|_| Error::mismatch(&sequence_of(N), &whole))
        }
    );
}

macro_rules! sequences {
    ($($type:ty),*) => {$(
        impl<T: IntoScheme> IntoScheme for $type {
            into_word!([T] |items, raw| list(raw, IntoIterator::into_iter(items)));
        }

        impl<T: FromScheme> FromScheme for $type {
            from_word!([T] |word, raw| items::<T>(raw, word).map(Self::from));
        }
    )*};
}

sequences!(Vec<T>, VecDeque<T>, Box<[T]>);

macro_rules! tuple {
    ($($type:ident $item:ident $index:tt)*; $($last:tt)*) => {
        tuple!($($type $item $index)* $($last)*);
    };
    ($($type:ident $item:ident $index:tt)*) => {
        impl<$($type: IntoScheme),*> IntoScheme for ($($type,)*) {
            into_word!([$($type),*] |($($item,)*), raw| {
                let values = [$(root(raw, $item).map_err(|error| error.at_index($index))?),*];
                Ok(raw.0.list(values.iter().map(|value| value.word(raw.0))))
            });
        }

        impl<$($type: FromScheme),*> FromScheme for ($($type,)*) {
            from_word!([$($type),*] |word, raw| {
                let [$($item),*] = exactly(raw, word)?.map(|word| Value::new(raw.0, word));
                Ok(($(item::<$type>(raw, $item.word(raw.0), $index)?,)*))
            });
        }
    };
}

for_tuples!(tuple);
