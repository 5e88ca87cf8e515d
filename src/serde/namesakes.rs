//! Keeps apart the names that kebab case makes alike, such as `m` and `M`.
//!
//! Serde lists aliases among a type's names without saying whose they are, and lets a reading offer
//! only one name. So a value with such a name is read again, until each has been offered and it is
//! known whether they all mean the same.

use super::Failed;
use crate::Error;
use ::serde::de::value::StrDeserializer;
use ::serde::de::{DeserializeSeed, Error as _};
use std::any::type_name;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// Serde's names for the fields or the variants of one type, and the same in kebab case.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub(super) rust: &'static [&'static str],
    pub(super) scheme: &'a [&'a str],
}

/// What has come of offering a group of names that are alike.
#[derive(Clone, Copy, Default)]
struct Trial {
    offered: usize,
    meaning: u64,
    differ: bool,
}

/// The identifier's type, the address of its list of names, and the group's first place in that.
type Group = (&'static str, usize, usize);

thread_local! {
    static TRIALS: RefCell<HashMap<Group, Trial>> = RefCell::default();
    /// Whether the reading under way has used a name whose trial is not over.
    static IS_IN_DOUBT: Cell<bool> = const { Cell::new(false) };
}

/// Calls `read` until it has had no doubt. Each doubt brings a trial nearer to its end.
pub(super) fn without_doubt<T>(read: impl Fn() -> Result<T, Error>) -> Result<T, Error> {
    let outer = IS_IN_DOUBT.replace(false);
    loop {
        let result = read();
        if !IS_IN_DOUBT.replace(false) {
            IS_IN_DOUBT.set(outer);
            return result;
        }
    }
}

pub(super) fn clash(plural: &str, name: &str) -> Failed {
    Failed::custom(format_args!("two {plural} are both `{name}` in Scheme"))
}

impl Names<'_> {
    /// Gives `seed` the name at `index`, which must be the first of those that are alike.
    pub(super) fn identify<'de, S: DeserializeSeed<'de>>(
        self,
        plural: &str,
        index: usize,
        seed: S,
    ) -> Result<S::Value, Failed> {
        let name = self.scheme[index];
        let mut alike = (index..self.rust.len()).filter(|&other| self.scheme[other] == name);
        let count = alike.clone().count();
        let offer = |index: usize| seed.deserialize(StrDeserializer::new(self.rust[index]));
        if count == 1 {
            return offer(index);
        }
        let group = (type_name::<S::Value>(), self.rust.as_ptr().addr(), index);
        let known = TRIALS.try_with(|trials| trials.borrow().get(&group).copied());
        // Only an enum without fields, such as serde derives, is told by its discriminant.
        let known = known.ok().filter(|_| size_of::<S::Value>() <= size_of::<u16>());
        let mut trial = known.ok_or_else(|| clash(plural, name))?.unwrap_or_default();
        if trial.differ {
            return Err(clash(plural, name));
        }
        let Some(untried) = alike.nth(trial.offered) else { return offer(index) };
        let identifier = offer(untried)?;
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        let meaning = hasher.hash_one(std::mem::discriminant(&identifier));
        trial.differ = trial.offered > 0 && meaning != trial.meaning;
        (trial.offered, trial.meaning) = (trial.offered + 1, meaning);
        TRIALS.with_borrow_mut(|trials| trials.insert(group, trial));
        if trial.differ || trial.offered < count {
            IS_IN_DOUBT.set(true);
        }
        Ok(identifier)
    }
}

/// The variants that one conversion has written. Serde shows a writer no others.
#[derive(Default)]
pub(super) struct Variants(RefCell<HashMap<(Enum, String), &'static str>>);

/// An enum's name is not unique, so the Rust type that was written comes with it.
pub(super) type Enum = (&'static str, &'static str);

impl Variants {
    /// The variant's name in Scheme.
    pub(super) fn tag(&self, owner: Enum, variant: &'static str) -> Result<String, Failed> {
        let tag = scheme_abi::kebab::kebab_case(variant);
        let first = *self.0.borrow_mut().entry((owner, tag.clone())).or_insert(variant);
        if first == variant { Ok(tag) } else { Err(clash("variants", &tag)) }
    }
}
