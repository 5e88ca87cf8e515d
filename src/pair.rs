//! Pairs, and walking a list from Rust.

use crate::value::{typed_value, with_machine};
use crate::{Error, IntoScheme, Value};
use scheme_runtime::{Machine, Word};

/// A pair on the Scheme heap. A clone is the same pair, and Scheme sees every change to it.
///
/// ```
/// # use inline_scheme::{Pair, Value, scheme};
/// let list = Pair::new(1, Pair::new(2, Value::nil())?)?;
/// list.set_car(10)?;
/// assert_eq!(scheme! { (apply + {&list}) }?.to::<i32>()?, 12);
/// assert_eq!(list.iter().count(), 2);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone)]
pub struct Pair {
    value: Value,
}

typed_value!(Pair, "a pair", Word::as_pair);

impl Pair {
    /// A new pair, as `cons` makes.
    pub fn new(car: impl IntoScheme, cdr: impl IntoScheme) -> Result<Self, Error> {
        let (car, cdr) = (car.into_scheme()?, cdr.into_scheme()?);
        with_machine(|machine| {
            let pair = machine.cons(car.word(machine), cdr.word(machine));
            Ok(Self { value: Value::new(machine, pair) })
        })
    }

    fn with_view<R>(&self, body: impl FnOnce(&Machine, scheme_runtime::Pair) -> R) -> R {
        with_machine(|machine| {
            body(machine, self.value.word(machine).as_pair().expect("a `Pair` holds a pair"))
        })
    }

    /// The first half.
    pub fn car(&self) -> Value {
        self.with_view(|machine, pair| Value::new(machine, pair.car()))
    }

    /// The second half.
    pub fn cdr(&self) -> Value {
        self.with_view(|machine, pair| Value::new(machine, pair.cdr()))
    }

    /// Replaces the first half.
    pub fn set_car(&self, car: impl IntoScheme) -> Result<(), Error> {
        let car = car.into_scheme()?;
        self.with_view(|machine, pair| pair.set_car(machine, car.word(machine)));
        Ok(())
    }

    /// Replaces the second half.
    pub fn set_cdr(&self, cdr: impl IntoScheme) -> Result<(), Error> {
        let cdr = cdr.into_scheme()?;
        self.with_view(|machine, pair| pair.set_cdr(machine, cdr.word(machine)));
        Ok(())
    }

    /// The items of the list that starts here, as it is now.
    ///
    /// It visits each pair once, so it ends even on a circular list. If the list is circular or
    /// improper, one `Err` follows the items. Collecting into a `Result` therefore accepts only a
    /// proper list.
    pub fn iter(&self) -> Items {
        self.with_view(|machine, pair| {
            let list = pair.word();
            let mut walk = list.items();
            let walked = walk.by_ref().count();
            let length =
                walk.rest().as_pair().map_or(walked, |inside| distinct_pairs(pair, inside));
            let items = list.items().take(length).map(|item| Value::new(machine, item));
            let fault = (walk.rest() != Word::NIL)
                .then(|| Error::mismatched_word(machine, "a proper list", list));
            Items { items: Vec::from_iter(items).into_iter(), fault }
        })
    }
}

/// The number of pairs in a circular list, given one that is `inside` the cycle.
fn distinct_pairs(first: scheme_runtime::Pair, inside: scheme_runtime::Pair) -> usize {
    let from = |pair| {
        std::iter::successors(Some(pair), |pair: &scheme_runtime::Pair| pair.cdr().as_pair())
    };
    let cycle = 1 + from(inside).skip(1).take_while(|&pair| pair != inside).count();
    let lead_in = from(first).zip(from(first).skip(cycle)).take_while(|(a, b)| a != b).count();
    lead_in + cycle
}

/// The iterator of [`Pair::iter`].
#[derive(Clone, Debug)]
pub struct Items {
    items: std::vec::IntoIter<Value>,
    fault: Option<Error>,
}

impl Iterator for Items {
    type Item = Result<Value, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.items.next().map(Ok).or_else(|| self.fault.take().map(Err))
    }
}

impl IntoIterator for &Pair {
    type Item = Result<Value, Error>;
    type IntoIter = Items;

    fn into_iter(self) -> Items {
        self.iter()
    }
}
