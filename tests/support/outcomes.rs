//! Short ways to look at what a run gave, and at what it dropped.

use inline_scheme::{Error, FromScheme, Value};
use std::cell::Cell;
use std::rc::Rc;

#[track_caller]
pub fn get<T: FromScheme>(result: Result<Value, Error>) -> T {
    result.unwrap().to().unwrap()
}

#[track_caller]
pub fn written(result: Result<Value, Error>) -> String {
    format!("{:?}", result.unwrap())
}

#[track_caller]
pub fn message(result: Result<Value, Error>) -> String {
    result.unwrap_err().message()
}

/// Counts how many of its clones have been dropped.
#[derive(Clone, Default)]
pub struct Drops(pub Rc<Cell<usize>>);

impl Drop for Drops {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 1);
    }
}
