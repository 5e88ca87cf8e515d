//! Holds the value of one pair of braces while a later pair awaits.
//!
//! A Scheme value is not `Send`, so none may be made before the last `.await`. What is borrowed is
//! copied meanwhile, as converting it would have done, which leaves later braces free to change it.

use crate::IntoScheme;

pub struct Early<T>(pub T);

impl<T: ToOwned<Owned: IntoScheme> + ?Sized> Early<&T> {
    pub fn hold(self) -> T::Owned {
        self.0.to_owned()
    }
}

/// rustc falls back on this where the inherent method doesn't apply.
pub trait HoldAsItIs<T> {
    fn hold(self) -> T;
}

impl<T> HoldAsItIs<T> for Early<T> {
    fn hold(self) -> T {
        self.0
    }
}
