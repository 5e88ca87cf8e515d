//! What the machine knows of a function.
#![allow(unsafe_code)]

use super::{Constant, Loaded, Machine, Names, StackFrame};
use crate::{Site, Word};
use scheme_abi::builtins::Arity;
use std::fmt::{Display, Write};
use std::sync::atomic::AtomicU32;

/// How every procedure is called: with the call's site and argument count, the procedure itself,
/// and three arguments. Further ones are in the machine's buffer.
pub type Entry = unsafe fn(&Machine, Site, Word, Word, Word, Word) -> Word;

/// Goes on with a stack frame, given the value that it waits for.
pub type Resume = unsafe fn(&Machine, StackFrame, Word) -> Word;

/// A function that is only ever called by name, by how many arguments it takes in registers.
#[derive(Clone, Copy)]
pub enum Direct {
    Of0(unsafe fn(&Machine) -> Word),
    Of1(unsafe fn(&Machine, Word) -> Word),
    Of2(unsafe fn(&Machine, Word, Word) -> Word),
    Of3(unsafe fn(&Machine, Word, Word, Word) -> Word),
    Of4(unsafe fn(&Machine, Word, Word, Word, Word) -> Word),
    Of5(unsafe fn(&Machine, Word, Word, Word, Word, Word) -> Word),
    /// It has no native code, or is a procedure.
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Role {
    /// A procedure of the user's.
    Lambda,
    Mu,
    /// Part of a derived form, which backtraces leave out.
    Hidden,
    Builtin,
    /// A helper of the built-ins that are written in Scheme.
    Internal,
    Continuation,
    Parameter,
    /// A Rust closure or function.
    Host,
}

#[repr(C, align(8))]
pub struct Code {
    pub(crate) entry: Entry,
    pub role: Role,
    /// A bit for each argument that a built-in calls.
    pub(crate) calls: u8,
    /// Whether `entry` only runs the bytecode.
    pub(super) is_interpreted: bool,
    /// Whether it is a built-in during which no other task may get a turn.
    pub(crate) is_atomic: bool,
    /// Where each thread keeps the one procedure of a code that captures nothing.
    pub(super) slot: AtomicU32,
    pub(super) bytecode: *const u8,
    pub(super) links: *const Link,
    pub(super) direct: Direct,
    /// If there is none, its stack frames are resumed from its bytecode.
    pub(super) resume: Option<Resume>,
    /// Lines: the name, the parameters, the outline, then for an open snippet the name of each capture.
    pub(super) description: &'static str,
    pub(super) owner: *const Loaded,
}

// SAFETY: static code is immutable but for the atomic slot. Loaded code stays on its thread.
unsafe impl Sync for Code {}

/// The address of a [`Code`], a [`Constant`] or [`Names`]. The instruction that uses it knows which.
#[derive(Clone, Copy)]
pub struct Link(pub(super) *const ());

// SAFETY: all three are `Sync`.
unsafe impl Sync for Link {}

impl Link {
    pub const fn code(code: *const Code) -> Self {
        Self(code.cast())
    }

    pub const fn constant(constant: &'static Constant) -> Self {
        Self(std::ptr::from_ref(constant).cast())
    }

    pub const fn names(names: &'static Names) -> Self {
        Self(std::ptr::from_ref(names).cast())
    }
}

impl Code {
    /// A procedure that is written in Rust.
    pub const fn native(entry: Entry, role: Role, name: &'static str, calls: u8) -> Self {
        Self {
            entry,
            role,
            calls,
            is_interpreted: false,
            is_atomic: false,
            slot: AtomicU32::new(0),
            bytecode: std::ptr::null(),
            links: std::ptr::null(),
            direct: Direct::None,
            resume: None,
            description: name,
            owner: std::ptr::null(),
        }
    }

    /// A compiled procedure. With no `entry` it runs from its bytecode.
    pub const fn procedure(
        entry: Option<Entry>,
        role: Role,
        description: &'static str,
        calls: u8,
        bytecode: &'static [u8],
        links: &'static [Link],
    ) -> Self {
        let (entry, is_interpreted) = match entry {
            Some(entry) => (entry, false),
            None => (super::interpreter::enter as Entry, true),
        };
        let (bytecode, links) = (bytecode.as_ptr(), links.as_ptr());
        Self { is_interpreted, bytecode, links, ..Self::native(entry, role, description, calls) }
    }

    pub const fn function(
        direct: Direct,
        role: Role,
        description: &'static str,
        bytecode: &'static [u8],
        links: &'static [Link],
    ) -> Self {
        Self { direct, ..Self::procedure(None, role, description, 0, bytecode, links) }
    }

    #[must_use]
    pub const fn resumed_by(self, resume: Resume) -> Self {
        Self { resume: Some(resume), ..self }
    }

    #[must_use]
    pub const fn atomic(self) -> Self {
        Self { is_atomic: true, ..self }
    }

    /// Empty for an anonymous procedure.
    pub fn name(&self) -> &str {
        self.description.split('\n').next().unwrap_or_default()
    }

    /// As the source has them, such as `(x . rest)`. Empty for a built-in.
    pub fn parameters(&self) -> &str {
        self.description.split('\n').nth(1).unwrap_or_default()
    }

    /// The [start of its body](scheme_abi::bytecode::OUTLINE_SEPARATOR). Empty unless it is the
    /// user's, and runs in a frame or has real frames.
    #[inline]
    pub fn outline(&self) -> &str {
        self.description.split('\n').nth(2).unwrap_or_default()
    }

    /// The variable in each capture of a procedure; empty for one of the compiler's own.
    pub fn capture_names(&self) -> impl Iterator<Item = &str> {
        self.description.split('\n').skip(3)
    }

    pub(crate) fn loaded(&self) -> Option<&Loaded> {
        // SAFETY: the owner holds this code.
        unsafe { self.owner.as_ref() }
    }
}

impl Machine {
    /// The origin's code and site, as values. An aligned address passes for a fixnum.
    #[inline(always)]
    pub(crate) fn origin_words(&self) -> [Word; 2] {
        let (code, site) = self.origin.get();
        [code, Word::from_site(site)]
    }

    /// Takes what [`origin_words`](Self::origin_words) gave.
    #[inline(always)]
    pub(crate) fn set_origin_words(&self, [code, site]: [Word; 2]) {
        self.origin.set((code, site.to_site()));
    }

    /// The library procedure that users' code called last, if that is known.
    pub(super) fn origin_code(&self) -> Option<&'static Code> {
        if self.origin_name().is_some() {
            return None;
        }
        // SAFETY: it is null, or was noted on entry to one of our library's procedures, whose code
        // is static. `%set-origin!` only puts back what was there, and users' code can't name it.
        unsafe { self.origin.get().0.address(0).cast::<Code>().as_ref() }
    }

    /// Its name instead, if it is in shipped source. It is no root: a dead symbol only spells wrong.
    #[inline(always)]
    pub(crate) fn origin_name(&self) -> Option<crate::Symbol> {
        self.origin.get().0.as_symbol()
    }
}

/// "1 argument", or "1 argument or 3 arguments" for several clauses.
pub(super) fn describe_arities(arities: &[Arity]) -> String {
    match arities {
        [] => "no call".to_owned(),
        _ => alternatives(arities.iter()),
    }
}

/// "a or b or c". Every binary has this, and `join` is much larger.
pub(super) fn alternatives(items: impl Iterator<Item: Display>) -> String {
    let mut text = String::new();
    for item in items {
        let _ = write!(text, "{}{item}", if text.is_empty() { "" } else { " or " });
    }
    text
}
