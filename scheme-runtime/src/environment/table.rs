//! A frame's bindings by name, with open addressing.
//!
//! Linking a name leaves a binding in each frame on the way up. A full collection puts `#t` in the
//! bucket of one that has no state and that nothing else reaches, or a long-lived frame would keep
//! every name that its children ever mentioned.

use super::Binding;
use crate::{Machine, Object, ObjectKind, Symbol, Word};
use scheme_syntax::sorting::sort_by;

#[derive(Clone, Copy)]
pub(super) struct Table(pub(super) Object);

const BUCKETS: usize = 0;
/// How many buckets are not empty.
const USED: usize = 1;
const ATTACHMENT: usize = 2;
/// The frames that traced runs made below this one, latest first, and how many they made.
pub(super) const TRACED: usize = 3;
pub(super) const TRACED_COUNT: usize = 4;

const FEWEST_BUCKETS: usize = 8;

/// The bucket that has `key`, or the empty one where it belongs.
fn bucket(buckets: Object, key: Word) -> usize {
    let mask = buckets.length() - 1;
    let mixed = key.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut index = (mixed >> (u64::BITS - mask.count_ones())) as usize;
    while buckets.get(index).is_true()
        && buckets.get(index).as_binding().is_none_or(|binding| binding.key() != key)
    {
        index = (index + 1) & mask;
    }
    index
}

fn empty_buckets(machine: &Machine, count: usize) -> Object {
    let buckets = machine.object_with(ObjectKind::Buckets, &[], count, || Word::FALSE);
    buckets.as_object(ObjectKind::Buckets).expect("it was just made")
}

impl Table {
    pub(super) fn new(machine: &Machine) -> Self {
        let buckets = empty_buckets(machine, FEWEST_BUCKETS).word();
        Self(
            machine.object(
                ObjectKind::Cells,
                &[buckets, Word::ZERO, Word::FALSE, Word::NIL, Word::ZERO],
            ),
        )
    }

    pub(super) fn of(word: Word) -> Option<Self> {
        word.as_object(ObjectKind::Cells).map(Self)
    }

    pub(super) fn word(self) -> Word {
        self.0.word()
    }

    fn buckets(self) -> Object {
        self.0.get(BUCKETS).as_object(ObjectKind::Buckets).expect("a table has buckets")
    }

    fn bindings(self) -> impl Iterator<Item = Binding> {
        self.buckets().fields().filter_map(Word::as_binding)
    }

    pub(super) fn find(self, name: Symbol) -> Option<Binding> {
        self.buckets().get(bucket(self.buckets(), name.word())).as_binding()
    }

    pub(super) fn insert(self, machine: &Machine, binding: Binding) {
        let put = |buckets: Object, binding: Binding| {
            buckets.set(machine, bucket(buckets, binding.key()), binding.word())
        };
        put(self.buckets(), binding);
        let mut used = self.0.get(USED).as_fixnum().unwrap_or(0) as usize + 1;
        if used * 2 > self.buckets().length() {
            used = self.bindings().count();
            let count = (3 * used).next_power_of_two().max(FEWEST_BUCKETS);
            let fresh = empty_buckets(machine, count);
            self.bindings().for_each(|binding| put(fresh, binding));
            self.0.set(machine, BUCKETS, fresh.word());
        }
        self.0.set(machine, USED, Word::fixnum(used as i64));
    }

    pub(super) fn defined(self) -> Vec<(Symbol, Word)> {
        let entry = |binding: Binding| {
            Some((binding.defined_at()?, (binding.name()?, binding.own_location()?.get())))
        };
        let mut entries: Vec<_> = self.bindings().filter_map(entry).collect();
        sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
        entries.iter().map(|entry| entry.1).collect()
    }

    pub(super) fn attachment(self) -> Word {
        self.0.get(ATTACHMENT)
    }

    pub(super) fn attach(self, machine: &Machine, attachment: Word) {
        self.0.set(machine, ATTACHMENT, attachment);
    }
}
