//! The sorts of error, and what the runtime calls them.

use scheme_runtime::machine::{Category, Limit};

/// What sort of failure an [`Error`](crate::Error) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program called `error` or `raise`.
    Raised,
    /// A procedure was given a value of the wrong type.
    Type,
    /// A procedure was given the wrong number of arguments.
    Arity,
    /// A variable has no binding.
    Unbound,
    /// Text is not a well-formed datum.
    Read,
    /// A file or a stream can't be opened, read or written.
    File,
    /// A form that was given to `eval` is malformed.
    Syntax,
    /// Any other fault of a program, such as a division by zero or an index out of range.
    Runtime,
    /// Rust code failed. Its error is the `source()`.
    Host,
    /// A value doesn't convert to the Rust type that was asked for.
    Conversion,
    /// The program called `exit` with this status: 0 for none or `#t`, and 1 for `#f`.
    Exit(i32),
    /// A continuation is jumping out through this Rust code. Return the error to let it go on.
    Escape,
    /// The time that was set with [`Limits::timeout`](crate::Limits::timeout) is up.
    Timeout,
    /// The run was stopped through an [`Interrupt`](crate::Interrupt).
    Interrupted,
    /// The heap outgrew the cap that [`Limits::heap_bytes`](crate::Limits::heap_bytes) set.
    HeapLimit,
    /// The system can't give the memory that is needed.
    OutOfMemory,
    /// Unfinished calls take more than 384 MiB.
    RecursionLimit,
    /// Calls between Rust and Scheme, or conversions, are nested too deeply for the native stack.
    NestingLimit,
    /// The run did more work than [`Limits::work`](crate::Limits::work) allows.
    WorkLimit,
}

const CATEGORIES: [(Category, ErrorKind); 10] = [
    (Category::User, ErrorKind::Raised),
    (Category::Type, ErrorKind::Type),
    (Category::Arity, ErrorKind::Arity),
    (Category::Unbound, ErrorKind::Unbound),
    (Category::Read, ErrorKind::Read),
    (Category::File, ErrorKind::File),
    (Category::Syntax, ErrorKind::Syntax),
    (Category::General, ErrorKind::Runtime),
    (Category::Host, ErrorKind::Host),
    (Category::Type, ErrorKind::Conversion),
];

const LIMITS: [(Limit, ErrorKind); 7] = [
    (Limit::Timeout, ErrorKind::Timeout),
    (Limit::Interrupt, ErrorKind::Interrupted),
    (Limit::Work, ErrorKind::WorkLimit),
    (Limit::Heap, ErrorKind::HeapLimit),
    (Limit::Memory, ErrorKind::OutOfMemory),
    (Limit::Recursion, ErrorKind::RecursionLimit),
    (Limit::Nesting, ErrorKind::NestingLimit),
];

impl ErrorKind {
    /// Whether a limit stopped the run. No Scheme handler or wind thunk runs then.
    pub fn is_limit(self) -> bool {
        self.limit().is_some()
    }

    pub(super) fn is_catchable(self) -> bool {
        self.category().is_some()
    }

    pub(super) fn category(self) -> Option<Category> {
        CATEGORIES.iter().find(|row| row.1 == self).map(|row| row.0)
    }

    pub(crate) fn limit(self) -> Option<Limit> {
        LIMITS.iter().find(|row| row.1 == self).map(|row| row.0)
    }

    pub(super) fn of_category(category: Category) -> Self {
        CATEGORIES.iter().find(|row| row.0 == category).map_or(Self::Runtime, |row| row.1)
    }

    pub(super) fn of_limit(limit: Limit) -> Self {
        LIMITS.iter().find(|row| row.0 == limit).map_or(Self::OutOfMemory, |row| row.1)
    }
}
