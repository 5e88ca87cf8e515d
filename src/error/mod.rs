//! What goes wrong in a run or a conversion.

mod backtrace;
mod crossing;
mod kept;
mod kind;

pub use backtrace::{Call, Location};
pub use kind::ErrorKind;

use crate::Value;
use crate::value::with_machine;
use backtrace::Backtrace;
use kept::Kept;
use scheme_runtime::printer::{self, Style};
use scheme_runtime::{Machine, Site, Word};
use std::error::Error as StdError;
use std::fmt;
use std::sync::Arc;

/// The most characters of one value in a message.
const LONGEST_VALUE: usize = 200;
/// The most bytes of a path, of which the innermost steps are kept.
const LONGEST_PATH: usize = 400;

/// Why a run or a conversion failed.
///
/// `{}` gives the message, the irritants and `file:line:column`; `{:?}` adds the Scheme backtrace,
/// and a likely spelling for a name that evaluated code left unbound.
///
/// A Rust procedure that calls Scheme should pass on an error that it gets, as `?` does. Scheme then
/// raises the same object again, or goes on with the same escape or exit. You may also wrap the error
/// in another, such as `anyhow::Error`. An escape, an exit or a limit still goes on then, as long as
/// the wrapper's chain of [`source`](StdError::source)s leads to it.
///
/// ```
/// # use inline_scheme::{ErrorKind, scheme};
/// let error = scheme! { (error "out of stock:" "pears" 3) }.unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Raised);
/// assert_eq!(error.message(), r#"out of stock: "pears" 3"#);
/// assert!(error.location().is_some());
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    path: String,
    /// What a conversion expected, and what it found.
    mismatch: Option<(String, String)>,
    site: Site,
    /// Whether an exit was an emergency.
    skips_winds: bool,
    location: Option<Location>,
    backtrace: Backtrace,
    help: Option<String>,
    /// What was raised, or an escape's continuation and value.
    object: Option<Arc<Kept>>,
    source: Option<Arc<dyn StdError + Send + Sync>>,
}

impl Error {
    /// An error from Rust: a message, or another error, which becomes the
    /// [`source`](StdError::source). Given an `Error`, it gives that back.
    pub fn new(error: impl Into<Box<dyn StdError + Send + Sync>>) -> Self {
        Self::from_box(error.into())
    }

    #[cold]
    fn from_box(error: Box<dyn StdError + Send + Sync>) -> Self {
        let host = match error.downcast::<Self>() {
            Ok(own) => return *own,
            Err(host) => host,
        };
        // Context that was added to a limit, an exit or an escape must not make it catchable.
        let causes = std::iter::successors(host.source(), |&cause| cause.source());
        if let Some(ending) = causes.take(64).find_map(|cause| cause.downcast_ref::<Details>()) {
            return Self(Box::new(ending.clone()));
        }
        let mut error = Self::of(ErrorKind::Host, host.to_string());
        error.0.source = Some(host.into());
        error
    }

    #[cold]
    pub(crate) fn of(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            path: String::new(),
            mismatch: None,
            site: Site::HOST,
            skips_winds: false,
            location: None,
            backtrace: Backtrace::default(),
            help: None,
            object: None,
            source: None,
        }))
    }

    /// A failed conversion, for a [`FromScheme`](crate::FromScheme) of your own. `expected` reads
    /// like "a colour".
    #[cold]
    pub fn mismatch(expected: &str, found: &Value) -> Self {
        with_machine(|machine| Self::mismatched_word(machine, expected, found.word(machine)))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn mismatched_word(machine: &Machine, expected: &str, found: Word) -> Self {
        let found = excerpt(machine, found);
        let mut error =
            Self::of(ErrorKind::Conversion, format!("expected {expected}, got {found}"));
        error.0.mismatch = Some((expected.to_owned(), found));
        error
    }

    /// Says that a failed conversion was that of a sequence's item.
    #[cold]
    #[must_use]
    pub fn at_index(self, index: usize) -> Self {
        self.within(format_args!("[{index}]"))
    }

    /// Says that a failed conversion was that of a field.
    #[cold]
    #[must_use]
    pub fn at_field(self, name: &str) -> Self {
        self.within(format_args!(".{name}"))
    }

    /// Says that a failed conversion was that of a map's entry.
    #[cold]
    #[must_use]
    pub fn at_key(self, key: &Value) -> Self {
        let key = with_machine(|machine| excerpt(machine, key.word(machine)));
        self.within(format_args!("[{key}]"))
    }

    fn within(mut self, step: fmt::Arguments<'_>) -> Self {
        if self.is_from_rust() && !self.0.path.starts_with("...") {
            let step = if self.0.path.len() < LONGEST_PATH { step } else { format_args!("...") };
            self.0.path = format!("{step}{}", self.0.path);
        }
        self
    }

    /// Puts `context` and a colon before the message of an error that Scheme has not seen yet.
    #[cold]
    pub(crate) fn prefixed(mut self, context: fmt::Arguments<'_>) -> Self {
        if self.is_from_rust() {
            self.0.message = format!("{context}: {}", self.message());
            self.0.path.clear();
        }
        self
    }

    #[inline]
    pub(crate) fn with_advice(mut self, advice: fmt::Arguments<'_>) -> Self {
        self.0.message = format!("{}; {advice}", self.0.message);
        self
    }

    #[inline]
    pub(crate) fn with_help(mut self, help: Option<String>) -> Self {
        self.0.help = help;
        self
    }

    #[inline]
    pub(crate) fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Says which procedure the innermost call is in, unless that is known.
    #[inline]
    pub(crate) fn name_innermost(&mut self, procedure: String) {
        self.0.backtrace.name_innermost(procedure);
    }

    /// A line for each call, after a line break, unless they say no more than the location does.
    pub(crate) fn calls(&self) -> &dyn fmt::Display {
        match self.0.backtrace.calls() {
            [only] if only.procedure.is_none() => &"",
            _ => &self.0.backtrace,
        }
    }

    fn is_from_rust(&self) -> bool {
        self.0.object.is_none() && self.kind().is_catchable()
    }

    /// What sort of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The message and the irritants, without the location. Long values are cut.
    pub fn message(&self) -> String {
        match self.path() {
            "" => self.0.message.clone(),
            path => format!("at {path}: {}", self.0.message),
        }
    }

    /// The Scheme form that failed.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The innermost 64 of the Scheme calls that were under way, from the inside out.
    /// A tail call leaves no trace of its caller.
    pub fn backtrace(&self) -> &[Call] {
        self.0.backtrace.calls()
    }

    /// What Scheme raised: an error object, or whatever `raise` was given. `None` on any thread
    /// but the one that it was raised on.
    pub fn raised(&self) -> Option<Value> {
        self.0.object.as_ref().filter(|_| self.kind().is_catchable())?.get()
    }

    /// The way from the converted value to the part at fault, such as `.lines[2].price`.
    /// Empty if the fault is in the whole.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// What a failed conversion expected, such as `a string`.
    pub fn expected(&self) -> Option<&str> {
        self.0.mismatch.as_ref().map(|(expected, _)| &**expected)
    }

    /// What a failed conversion found, as `write` prints it.
    pub fn found(&self) -> Option<&str> {
        self.0.mismatch.as_ref().map(|(_, found)| &**found)
    }
}

fn excerpt(machine: &Machine, value: Word) -> String {
    printer::abbreviate(machine, value, Style::Write, LONGEST_VALUE)
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message())?;
        self.location().map_or(Ok(()), |location| write!(out, " at {location}"))
    }
}

/// Readable, since `unwrap` and a failing `main` show it.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}{}", self.calls())?;
        self.help().map_or(Ok(()), |help| write!(out, "\n    help: {help}"))
    }
}

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        if self.kind().is_catchable() {
            return self.0.source.as_deref().map(|source| source as _);
        }
        Some(&*self.0)
    }
}

/// The source of a limit, an exit or an escape. Wrappers such as `anyhow::Error` and `io::Error`
/// hide the error that they hold but pass on its source, by which [`Error::new`] knows it again.
impl StdError for Details {}

impl fmt::Display for Details {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the Scheme code was stopped")
    }
}

impl fmt::Debug for Details {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}
