//! Lets a derive record whether its type is `Clone`, since no bound can ask for a type that isn't.

use std::marker::PhantomData;

pub trait Cloneable<const IS_CLONE: bool> {}

/// Its `IS_CLONE` is the inherent one if that applies, and otherwise that of [`CloneFallback`].
pub struct CloneTest<T>(PhantomData<T>);

impl<T: Clone> CloneTest<T> {
    pub const IS_CLONE: bool = true;
}

pub trait CloneFallback {
    const IS_CLONE: bool = false;
}

impl<T> CloneFallback for CloneTest<T> {}
