//! Rust values that Scheme holds without looking inside.

use crate::convert::{Raw, from_word};
use crate::value::with_machine;
use crate::{Error, FromScheme, IntoScheme, Value};
use scheme_runtime::{Foreign, Word};
use std::any::{Any, type_name};
use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

/// A Rust value that Scheme can hold and hand back, and nothing more.
///
/// Clones share the value, as those of an `Rc` do; wrap it in a `RefCell` to change it. It is
/// dropped once no clone is left and the Scheme object is collected, or the thread ends.
///
/// Any [`Value`] inside it stays alive until then. So if such a value refers back to the `Opaque`,
/// the two are freed only when the thread ends.
///
/// ```
/// # use inline_scheme::{Opaque, scheme};
/// struct Account(std::cell::Cell<i64>);
///
/// let account = Opaque::new(Account(10.into()));
/// let deposit = |account: Opaque<Account>, sum: i64| account.0.set(account.0.get() + sum);
/// scheme! { ({deposit} {&account} 5) }?;
/// assert_eq!(account.0.get(), 15);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
pub struct Opaque<T> {
    content: Rc<T>,
    object: Value,
}

/// What a value is taken to own, if it says less.
const LEAST_BYTES: usize = 256;

/// What the heap's object holds.
struct Held {
    type_name: &'static str,
    /// What the value is said to own.
    bytes: usize,
    needs_drop: bool,
    content: RefCell<Option<Rc<dyn Any>>>,
}

impl<T: 'static> Opaque<T> {
    /// Moves `content` into a new Scheme object, which prints as `#<T>`.
    pub fn new(content: T) -> Self {
        Self::sized(content, 0)
    }

    /// As [`new`](Self::new), for a value that owns about `bytes` of memory. They count towards the
    /// next collection, and towards [`Limits::heap_bytes`](crate::Limits::heap_bytes).
    ///
    /// ```
    /// # use inline_scheme::{ErrorKind, Limits, Opaque, scheme};
    /// let image = || Opaque::sized(vec![0u8; 1 << 20], 1 << 20);
    /// let album = || scheme! { (map (lambda (n) ({image})) (iota 100)) };
    /// let error = Limits::new().heap_bytes(16 << 20).run(album).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::HeapLimit);
    /// ```
    pub fn sized(content: T, bytes: usize) -> Self {
        let content = Rc::new(content);
        let held = Held {
            type_name: type_name::<T>(),
            bytes: bytes.saturating_add(size_of::<T>()),
            needs_drop: std::mem::needs_drop::<T>(),
            content: RefCell::new(Some(content.clone())),
        };
        let object = with_machine(|machine| {
            // A limit that is exceeded stops the next run.
            machine.collect_now(false);
            Value::new(machine, machine.foreign_resource(held))
        });
        Self { content, object }
    }

    fn read(raw: Raw<'_>, word: Word) -> Option<Self> {
        let content = word.as_foreign::<Held>(raw.0)?.content.borrow().clone()?;
        Some(Self { content: content.downcast().ok()?, object: Value::new(raw.0, word) })
    }
}

/// A type's name without the paths of modules.
fn short_name(type_name: &str) -> String {
    let is_outside_path = |c: char| !(c.is_alphanumeric() || c == '_' || c == ':');
    type_name.split_inclusive(is_outside_path).filter_map(|path| path.rsplit("::").next()).collect()
}

impl Foreign for Held {
    fn describe(&self) -> Cow<'_, str> {
        short_name(self.type_name).into()
    }

    fn bytes(&self) -> usize {
        self.bytes.max(LEAST_BYTES)
    }

    fn is_resource(&self) -> bool {
        self.needs_drop
    }

    fn release(&self) {
        self.content.take();
    }
}

impl<T> Clone for Opaque<T> {
    fn clone(&self) -> Self {
        Self { content: self.content.clone(), object: self.object.clone() }
    }
}

impl<T> Deref for Opaque<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.content
    }
}

impl<T: fmt::Debug> fmt::Debug for Opaque<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Opaque").field(&self.content).finish()
    }
}

impl<T: 'static> IntoScheme for Opaque<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        Ok(self.object)
    }
}

impl<T: 'static> FromScheme for Opaque<T> {
    from_word!(
        [] | word,
        raw | Self::read(raw, word).ok_or_else(|| {
            Error::mismatched_word(raw.0, &format!("a Rust {}", short_name(type_name::<T>())), word)
        })
    );
}
