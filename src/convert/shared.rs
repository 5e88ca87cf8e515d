//! `Rc`, `Arc` and `Cow`. Scheme gets a copy of what they hold, so no sharing survives.

use super::allowance::{self, BLOCK_BYTES};
use super::{FromScheme, IntoScheme, from_word, into_word, root};
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

/// What a counted pointer's block has beside its contents.
const OVERHEAD_BYTES: usize = 2 * size_of::<usize>() + BLOCK_BYTES;

macro_rules! counted {
    ($($pointer:ident),*) => {$(
        impl<T: IntoScheme + Clone> IntoScheme for $pointer<T> {
            into_word!([T] |item, raw| $pointer::unwrap_or_clone(item).into_word(raw));
        }

        impl<T: FromScheme> FromScheme for $pointer<T> {
            from_word!([T] |word, raw| {
                allowance::take(raw.0, size_of::<T>() + OVERHEAD_BYTES)?;
                T::from_word(raw, word).map(Self::new)
            });
        }

        impl<T: IntoScheme + Clone> IntoScheme for $pointer<[T]> {
            into_word!([T] |items, raw| {
                let list = root(raw, &*items)?;
                // The items' destructors may collect, so they run before the list is a bare word.
                drop(items);
                Ok(list.word(raw.0))
            });
        }

        impl<T: FromScheme> FromScheme for $pointer<[T]> {
            from_word!([T] |word, raw| {
                allowance::take(raw.0, OVERHEAD_BYTES)?;
                Vec::from_word(raw, word).map(Self::from)
            });
        }
    )*};
}

counted!(Rc, Arc);

impl<T: IntoScheme + Clone> IntoScheme for Cow<'_, T> {
    into_word!([T] | item, raw | item.into_owned().into_word(raw));
}

impl<T: FromScheme + Clone> FromScheme for Cow<'_, T> {
    from_word!([T] | word, raw | T::from_word(raw, word).map(Cow::Owned));
}

impl<T: IntoScheme + Clone> IntoScheme for Cow<'_, [T]> {
    into_word!(
        [T] | items,
        raw | match items {
            Cow::Borrowed(items) => items.into_word(raw),
            Cow::Owned(items) => items.into_word(raw),
        }
    );
}

impl<T: FromScheme + Clone> FromScheme for Cow<'_, [T]> {
    from_word!([T] | word, raw | Vec::from_word(raw, word).map(Cow::Owned));
}
