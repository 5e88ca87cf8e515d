//! Maps from the numbers that the compiler gives out. They all share one type of hash table, since
//! each further type is over a thousand lines for LLVM in every user's build.

use crate::core::Var;
use crate::flat::{Label, Register};
use scheme_syntax::meter::narrow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::marker::PhantomData;
use std::ops::Index;

pub(crate) trait Numbered: Copy {
    fn number(self) -> u32;
}

macro_rules! numbered {
    ($($type:ty),*) => {$(
        impl Numbered for $type {
            fn number(self) -> u32 {
                self.0
            }
        }
    )*};
}

numbered!(Var, Label, Register);

pub(crate) struct NumberMap<K, V> {
    places: Places,
    /// A key keeps its place when its value is removed.
    values: Vec<Option<V>>,
    key: PhantomData<K>,
}

impl<K, V> Default for NumberMap<K, V> {
    fn default() -> Self {
        Self { places: Places::default(), values: Vec::new(), key: PhantomData }
    }
}

impl<K: Numbered, V> NumberMap<K, V> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        self.values[self.places.find(key.number())?].as_ref()
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.values[self.places.find(key.number())?].as_mut()
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    pub fn entry(&mut self, key: K) -> &mut Option<V> {
        let place = self.places.find_or_add(key.number());
        if place == self.values.len() {
            self.values.push(None);
        }
        &mut self.values[place]
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.entry(key).replace(value)
    }

    pub fn extend(&mut self, entries: impl IntoIterator<Item = (K, V)>) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        self.values[self.places.find(key.number())?].take()
    }
}

impl<K: Numbered, V> Index<&K> for NumberMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

pub(crate) struct NumberSet<K>(Places, PhantomData<K>);

impl<K: Numbered> NumberSet<K> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn insert(&mut self, key: K) {
        self.0.find_or_add(key.number());
    }

    pub fn contains(&self, key: &K) -> bool {
        self.0.find(key.number()).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.0.0.is_empty()
    }
}

impl<K> Default for NumberSet<K> {
    fn default() -> Self {
        Self(Places::default(), PhantomData)
    }
}

/// For each number, how many others were added before it.
#[derive(Default)]
struct Places(HashMap<u32, u32, BuildHasherDefault<NumberHasher>>);

impl Places {
    fn find(&self, number: u32) -> Option<usize> {
        self.0.get(&number).map(|place| *place as usize)
    }

    fn find_or_add(&mut self, number: u32) -> usize {
        let next = narrow(self.0.len());
        *self.0.entry(number).or_insert(next) as usize
    }
}

#[derive(Default)]
struct NumberHasher(u64);

impl Hasher for NumberHasher {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are `u32`s")
    }

    fn write_u32(&mut self, number: u32) {
        self.0 = u64::from(number).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
