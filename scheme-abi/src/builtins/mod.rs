//! The table of built-in procedures.
//!
//! Each file here holds the rows of one topic, in a macro that hands them to another macro. This
//! module turns them into data; the runtime turns the same rows into entry points. A row reads
//!
//! ```text
//! "scheme-name" rust_name (arity) Kind [libraries that export it] calls(argument positions);
//! ```
//!
//! A name that starts with `%` is in no library: only derived forms and our own Scheme use it.

mod control;
mod data;
mod evaluation;
mod library;
mod machine;
mod numbers;
mod ports;
mod text;

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    /// Unique in the table: the Rust function, and the module of its entry point.
    pub rust_name: &'static str,
    pub arity: Arity,
    pub kind: Kind,
    pub libraries: &'static [Library],
    /// A bit for each argument that it calls as a procedure, so that a `mu` can be passed there.
    pub calls: u8,
}

impl Builtin {
    /// Whether it is a primitive that makes a whole list, string, vector or bytevector.
    pub fn copies(&self) -> bool {
        const OTHERS: [&str; 7] = [
            "append",
            "reverse",
            "substring",
            "format",
            "string-upcase",
            "string-downcase",
            "string-foldcase",
        ];
        const ENDINGS: [&str; 6] = ["-append", "-copy", "->list", "->vector", "->string", "->utf8"];
        OTHERS.contains(&self.name)
            || ENDINGS.iter().any(|ending| self.name.ends_with(ending))
            || matches!(self.name, "make-list" | "make-string" | "make-vector" | "make-bytevector")
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Builtin {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A Rust function that is quick, can't fail and changes nothing: an unused call may be dropped.
    Total,
    /// A Rust function that may fail or have an effect. The limits are checked after it.
    Checked,
    /// A Rust function that calls a procedure or takes hold of the continuation.
    Control,
    /// Written in Scheme, in `scheme-library` or `scheme-eval`.
    Scheme,
}

/// The libraries that ship with the crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Library {
    Base,
    CaseLambda,
    Char,
    Complex,
    Cxr,
    Eval,
    File,
    Inexact,
    Lazy,
    Load,
    ProcessContext,
    Read,
    Repl,
    Time,
    Write,
    R5rs,
    Srfi1,
    Srfi2,
    Srfi8,
    Srfi26,
    Srfi41,
    Srfi48,
    Srfi69,
    Srfi132,
    Srfi151,
    /// `(inline-scheme textbook)`
    Textbook,
    /// `(inline-scheme interop)`
    Interop,
}

/// How many arguments a procedure takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    pub least: usize,
    pub most: Option<usize>,
}

impl Arity {
    #[inline]
    pub const fn accepts(self, count: usize) -> bool {
        count >= self.least && !matches!(self.most, Some(most) if count > most)
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            None => write!(f, "at least {}", self.least)?,
            Some(most) if most == self.least => write!(f, "{most}")?,
            Some(most) => write!(f, "{} to {most}", self.least)?,
        }
        let singular = self.least == 1 && self.most.unwrap_or(1) == 1;
        f.write_str(if singular { " argument" } else { " arguments" })
    }
}

/// The [`Arity`] that a row spells `(2)`, `(1..)` or `(1..=3)`.
#[macro_export]
macro_rules! arity {
    (($count:literal)) => {
        $crate::builtins::Arity { least: $count, most: Some($count) }
    };
    (($least:literal ..)) => {
        $crate::builtins::Arity { least: $least, most: None }
    };
    (($least:literal ..= $most:literal)) => {
        $crate::builtins::Arity { least: $least, most: Some($most) }
    };
}

macro_rules! rows {
    ($($name:literal $rust_name:ident $arity:tt $kind:ident [$($library:ident)*]
        $(calls($($called:literal)*))?;)*) => {
        pub(crate) static ROWS: &[super::Builtin] = &[$(super::Builtin {
            name: $name,
            rust_name: stringify!($rust_name),
            arity: $crate::arity!($arity),
            kind: super::Kind::$kind,
            libraries: &[$(super::Library::$library),*],
            calls: 0 $($(| 1 << $called)*)?,
        }),*];
    };
}
use rows;

/// Every row.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    let topics = [
        control::ROWS,
        data::ROWS,
        evaluation::ROWS,
        evaluation::homed::ROWS,
        machine::ROWS,
        numbers::ROWS,
        ports::ROWS,
        text::ROWS,
    ];
    topics.into_iter().chain(library::TOPICS.iter().copied()).flatten()
}

/// The row of this name.
pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<&str, &Builtin>> =
        LazyLock::new(|| all().map(|builtin| (builtin.name, builtin)).collect());
    BY_NAME.get(name).copied()
}

/// The row of a name that the compiler itself spells.
///
/// # Panics
/// If the table has no such row.
pub fn named(name: &'static str) -> &'static Builtin {
    find(name).unwrap_or_else(|| panic!("the table of built-ins lacks `{name}`"))
}
