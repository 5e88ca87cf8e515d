//! Tells when two keys of a map are read as the same, of which serde's maps would keep just one.
//!
//! Keys that differ in Scheme can be: `a-b` and `"a_b"`, or a list and a vector. So what counts is
//! the transcript of all that a key's visitors were given.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;

#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Transcript(Vec<u8>);

thread_local! {
    /// Set only while a key is read. It has no destructor, so it also serves while the thread ends.
    static OPEN: Cell<Option<ManuallyDrop<Transcript>>> = const { Cell::new(None) };
}

fn replace(transcript: Option<Transcript>) -> Option<Transcript> {
    OPEN.replace(transcript.map(ManuallyDrop::new)).map(ManuallyDrop::into_inner)
}

impl Transcript {
    /// The result of `read`, and its transcript unless it has ignored something.
    pub(super) fn of<T>(read: impl FnOnce() -> T) -> (T, Option<Self>) {
        struct Restore(Option<Transcript>);
        impl Drop for Restore {
            fn drop(&mut self) {
                replace(self.0.take());
            }
        }
        let outer = Restore(replace(Some(Self::default())));
        let (result, transcript) = (read(), replace(None));
        drop(outer);
        note(&transcript);
        (result, transcript)
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of::<Self>() + self.0.capacity()
    }
}

impl Hasher for Transcript {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

/// Adds to the transcript of the key that is being read, if one is.
pub(super) fn note(given: &(impl Hash + ?Sized)) {
    if let Some(mut transcript) = replace(None) {
        given.hash(&mut transcript);
        replace(Some(transcript));
    }
}

/// Says that the key that is being read can't be compared.
pub(super) fn note_ignored() {
    replace(None);
}
