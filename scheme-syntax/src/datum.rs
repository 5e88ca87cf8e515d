//! Located data: what the reader makes, the expander takes, and `quote` keeps.

use crate::reader::{write_character, write_string, write_symbol};
use crate::source::Span;
use std::fmt;
use std::rc::Rc;

/// The text of a symbol.
pub type Name = Rc<str>;

/// How deeply a [`Datum`] may nest. Whatever builds one enforces this, so its users may recurse.
pub const NESTING_LIMIT: usize = 2_000;

#[derive(Clone, Debug)]
pub struct Datum {
    pub kind: DatumKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum DatumKind {
    Boolean(bool),
    Number(Number),
    Character(char),
    String(Rc<str>),
    Symbol(Name),
    Bytevector(Rc<[u8]>),
    /// A proper list; the empty list too.
    List(Rc<[Datum]>),
    /// At least one item, and a tail that is neither `List` nor `Dotted`.
    Dotted(Rc<[Datum]>, Rc<Datum>),
    Vector(Rc<[Datum]>),
    /// `#0=datum`
    Labelled(u32, Rc<Datum>),
    /// `#0#`
    Reference(u32),
    /// The n-th value from outside: a `{rust}` expression, or an object inside what `eval` got.
    Host(u32),
}

impl Datum {
    /// The name that it defines, if it is spelt as a `define` form.
    #[inline]
    pub fn defined_name(&self) -> Option<&str> {
        let DatumKind::List(parts) = &self.kind else { return None };
        let [keyword, target, ..] = &parts[..] else { return None };
        let name = match &target.kind {
            DatumKind::List(items) | DatumKind::Dotted(items, _) => items.first()?,
            _ => target,
        };
        match (&keyword.kind, &name.kind) {
            (DatumKind::Symbol(keyword), DatumKind::Symbol(name)) if &**keyword == "define" => {
                Some(name)
            }
            _ => None,
        }
    }
}

impl DatumKind {
    /// The length of an atom that can have any.
    pub fn spelt_bytes(&self) -> usize {
        match self {
            Self::String(text) | Self::Symbol(text) | Self::Number(Number::Other(text)) => {
                text.len()
            }
            Self::Bytevector(bytes) => bytes.len(),
            _ => 0,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
    /// The valid text of any other number: a big integer, a ratio or a complex number.
    Other(Rc<str>),
}

impl Number {
    /// Unlike `==`, this tells the two zeros apart, and takes all NaNs for one.
    pub fn is_eqv(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Float(a), Self::Float(b)) => {
                a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
            }
            _ => self == other,
        }
    }
}

/// As `write` prints it. A host value has no spelling, and shows as `{...}`.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            DatumKind::Boolean(value) => f.write_str(if *value { "#t" } else { "#f" }),
            DatumKind::Number(number) => number.fmt(f),
            DatumKind::Character(character) => write_character(f, *character),
            DatumKind::String(text) => write_string(f, text.chars()),
            DatumKind::Symbol(name) => write_symbol(f, name),
            DatumKind::Bytevector(bytes) => write!(f, "#u8({})", Spaced(bytes)),
            DatumKind::List(items) => write!(f, "({})", Spaced(items)),
            DatumKind::Dotted(items, tail) => write!(f, "({} . {tail})", Spaced(items)),
            DatumKind::Vector(items) => write!(f, "#({})", Spaced(items)),
            DatumKind::Labelled(label, datum) => write!(f, "#{label}={datum}"),
            DatumKind::Reference(label) => write!(f, "#{label}#"),
            DatumKind::Host(_) => f.write_str("{...}"),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(f64::INFINITY) => f.write_str("+inf.0"),
            Self::Float(f64::NEG_INFINITY) => f.write_str("-inf.0"),
            Self::Float(value) if value.is_nan() => f.write_str("+nan.0"),
            Self::Float(value) => write!(f, "{value:?}"),
            Self::Other(ref text) => f.write_str(text),
        }
    }
}

struct Spaced<'a, T>(&'a [T]);

impl<T: fmt::Display> fmt::Display for Spaced<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return Ok(()) };
        first.fmt(f)?;
        rest.iter().try_for_each(|item| write!(f, " {item}"))
    }
}
