//! How frames and bindings lie in the heap, and the loads that compiled code makes from them.
//! `environment` says what they mean, and has the rest of what they do.
#![allow(unsafe_code)]

use crate::{Machine, Object, ObjectKind, Word};
use scheme_abi::word::OBJECT_TAG;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Environment(pub(crate) Object);

const PARENT: usize = 0;
/// A vector of the title and the slots' names; or for a frame without slots, its [`Root`].
pub(crate) const SHAPE: usize = 1;
pub(crate) const TABLE: usize = 2;
pub(crate) const RETURNED: usize = 3;
pub(crate) const SLOTS: usize = 4;

/// What a frame binds before anything is defined in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Empty,
    /// The standard names.
    Global,
    /// Those that reach no file, process or environment variable.
    Sandbox,
    /// Not even keywords: the start of `(environment …)`, outside a sandbox and inside one.
    Bare,
    BareSandbox,
}

impl Word {
    #[inline]
    pub fn as_environment(self) -> Option<Environment> {
        self.as_object(ObjectKind::Environment).map(Environment)
    }
}

impl Environment {
    pub fn word(self) -> Word {
        self.0.word()
    }

    #[inline]
    pub fn parent(self) -> Option<Self> {
        self.0.get(PARENT).as_environment()
    }

    /// This frame, then each of its ancestors.
    pub fn chain(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |frame| frame.parent())
    }

    /// The last frame of its chain.
    pub fn outermost(self) -> Self {
        self.chain().last().unwrap_or(self)
    }

    pub fn is_sandboxed(self) -> bool {
        matches!(self.outermost().root(), Root::Sandbox | Root::BareSandbox)
    }

    pub fn root(self) -> Root {
        let roots = [Root::Empty, Root::Global, Root::Sandbox, Root::Bare, Root::BareSandbox];
        roots[self.0.get(SHAPE).as_fixnum().unwrap_or(0) as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding(pub(crate) Object);

/// [`Word::INHERITED`] while the target has the value.
pub(crate) const VALUE: usize = 0;
pub(crate) const NAME: usize = 1;
/// The outer or the library's binding, the frame with the slot, a linked library's cells, or `#f`.
pub(crate) const TARGET: usize = 2;
pub(crate) const TARGET_FIELD: usize = 3;
/// When the name was first defined, imported or assigned here, by the machine's count; or `#f`.
/// Zero in a hidden binding.
pub(crate) const DEFINED: usize = 4;
/// Whether a change to it ends an assumption.
pub(crate) const ASSUMED: usize = 5;

impl Word {
    #[inline]
    pub fn as_binding(self) -> Option<Binding> {
        self.as_object(ObjectKind::Binding).map(Binding)
    }
}

impl Binding {
    pub fn word(self) -> Word {
        self.0.word()
    }

    /// If not, its frame can make another that is just as good, once no code is linked to this one.
    pub(crate) fn has_state(self) -> bool {
        self.0.get(VALUE) != Word::INHERITED || self.0.get(DEFINED).is_true()
    }
}

/// # Safety
/// `frame` must be a frame, and `index` one of its fields.
#[inline(always)]
unsafe fn field(frame: Word, index: usize) -> Word {
    // SAFETY: a frame's fields follow its header (rule H2), and this is one of them.
    unsafe { *frame.address(OBJECT_TAG).add(1 + index) }
}

/// The frame `hops` up, unless one on the way has a table, which might shadow what is sought.
///
/// # Safety
/// Unless `hops` is zero, `frame` must be a frame with that many ancestors.
#[inline(always)]
unsafe fn plain_ancestor(mut frame: Word, hops: Word) -> Option<Word> {
    for _ in 0..hops.to_natural() {
        // SAFETY: each of these frames has a parent, and every frame has both fields.
        unsafe {
            if field(frame, TABLE).is_true() {
                return None;
            }
            frame = field(frame, PARENT);
        }
    }
    Some(frame)
}

/// The common case of `%slot-ref`.
///
/// # Safety
/// `frame` must have `hops` ancestors, the last of them with more than `slot` slots.
#[inline(always)]
pub(crate) unsafe fn quick_slot(frame: Word, hops: Word, slot: Word) -> Option<Word> {
    // SAFETY: the frames exist, and the last has that slot (rules N4 and B11).
    let value = unsafe { field(plain_ancestor(frame, hops)?, SLOTS + slot.to_natural() as usize) };
    if value == Word::UNASSIGNED { None } else { Some(value) }
}

/// The common case of `%linked-ref`.
///
/// # Safety
/// Unless `hops` is zero, `frame` must have that many ancestors. `binding` must be a binding.
#[inline(always)]
pub(crate) unsafe fn quick_link(frame: Word, hops: Word, binding: Word) -> Option<Word> {
    // SAFETY: the frames exist and the binding is one (rules N4 and B11).
    unsafe { plain_ancestor(frame, hops).and_then(|_| quick_value(binding)) }
}

/// A call's frame, whose `count` slots come from `next`.
#[inline(always)]
pub(crate) fn quick_frame(
    machine: &Machine,
    parent: Word,
    shape: Word,
    count: usize,
    next: impl FnMut() -> Word,
) -> Word {
    machine.object_with(
        ObjectKind::Environment,
        &[parent, shape, Word::FALSE, Word::UNASSIGNED],
        count,
        next,
    )
}

/// The value of a binding whose chain is all bindings.
///
/// # Safety
/// `binding` must be a binding.
#[inline(always)]
unsafe fn quick_value(mut binding: Word) -> Option<Word> {
    loop {
        // SAFETY: it is a binding at first, and is tested on each later turn. These are a binding's
        // first three fields.
        let [value, _, target] = unsafe { *binding.address(OBJECT_TAG).add(1).cast::<[Word; 3]>() };
        if value != Word::INHERITED {
            return Some(value);
        }
        std::hint::cold_path();
        binding = target.as_binding()?.word();
    }
}
