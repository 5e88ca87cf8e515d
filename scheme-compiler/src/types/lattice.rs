//! Types: sets of values, each a union of a few classes.

use scheme_abi::builtins;
use scheme_syntax::datum::{DatumKind, Name, Number};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    /// A bit for each class.
    pub(crate) classes: u32,
    /// If so, the records and Rust objects among its values are of a type with this name. Two types
    /// may share a name, so only a difference proves anything.
    pub(crate) name: Option<Name>,
}

/// What is known of one clause of a procedure.
#[derive(Clone, Debug)]
pub struct Signature {
    /// A call fails if an argument lacks the type at its position. The later ones may be left out.
    pub needs: Vec<Type>,
    pub result: Type,
    /// The type of the first argument if the result is true, and if it is false.
    pub tests: [Type; 2],
}

impl Signature {
    #[inline]
    pub fn new(needs: Vec<Type>, result: Type) -> Self {
        Self { needs, result, tests: [Type::ANY, Type::ANY] }
    }

    /// That of a predicate that is false of all but some values of this type.
    #[inline]
    pub fn recognising(kind: Type) -> Self {
        Self { needs: Vec::new(), result: Type::BOOLEAN, tests: [kind, Type::ANY] }
    }
}

impl Type {
    /// That of an expression that never returns.
    pub const NEVER: Self = Self::of(0);
    pub const FALSE: Self = Self::of(1);
    pub const TRUE: Self = Self::of(1 << 1);
    /// Exact, small and not negative.
    pub const INDEX: Self = Self::of(1 << 2);
    const OTHER_INTEGER: Self = Self::of(1 << 3);
    const FRACTION: Self = Self::of(1 << 4);
    const COMPLEX: Self = Self::of(1 << 5);
    pub const CHAR: Self = Self::of(1 << 6);
    pub const STRING: Self = Self::of(1 << 7);
    pub const SYMBOL: Self = Self::of(1 << 8);
    pub const PAIR: Self = Self::of(1 << 9);
    pub const NULL: Self = Self::of(1 << 10);
    pub const VECTOR: Self = Self::of(1 << 11);
    pub const BYTEVECTOR: Self = Self::of(1 << 12);
    pub const PROCEDURE: Self = Self::of(1 << 13);
    pub const PORT: Self = Self::of(1 << 14);
    const ERROR_OBJECT: Self = Self::of(1 << 15);
    const FRAME: Self = Self::of(1 << 16);
    pub const UNSPECIFIED: Self = Self::of(1 << 17);
    /// Or a Rust object.
    const RECORD: Self = Self::of(1 << 18);
    /// It has one more class, for whatever else there is: several values, for one.
    pub const ANY: Self = Self::of((1 << 20) - 1);

    pub const BOOLEAN: Self = Self::of(0b11);
    pub const INTEGER: Self = Self::of(0b11 << 2);
    pub const REAL: Self = Self::of(0b111 << 2);
    pub const NUMBER: Self = Self::of(0b1111 << 2);
    pub const LIST: Self = Self::of(0b11 << 9);

    const fn of(classes: u32) -> Self {
        Self { classes, name: None }
    }

    #[inline]
    pub fn record(name: Name) -> Self {
        Self { classes: Self::RECORD.classes, name: Some(name) }
    }

    #[inline]
    pub fn of_row(kind: builtins::Type) -> Self {
        use builtins::Type as Row;
        match kind {
            Row::Any | Row::Callback => Self::ANY,
            Row::Boolean => Self::BOOLEAN,
            Row::Number => Self::NUMBER,
            Row::Real => Self::REAL,
            Row::Integer => Self::INTEGER,
            Row::Index | Row::Byte => Self::INDEX,
            Row::Char => Self::CHAR,
            Row::String => Self::STRING,
            Row::Symbol => Self::SYMBOL,
            Row::Pair => Self::PAIR,
            Row::Null => Self::NULL,
            Row::List => Self::LIST,
            Row::Vector => Self::VECTOR,
            Row::Bytevector => Self::BYTEVECTOR,
            Row::Procedure => Self::PROCEDURE,
            Row::Port => Self::PORT,
            Row::ErrorObject => Self::ERROR_OBJECT,
            Row::Frame => Self::FRAME,
            Row::Unspecified => Self::UNSPECIFIED,
            Row::Never => Self::NEVER,
        }
    }

    #[inline]
    pub fn of_constant(constant: &DatumKind) -> Self {
        match constant {
            DatumKind::Boolean(false) => Self::FALSE,
            DatumKind::Boolean(true) => Self::TRUE,
            DatumKind::Number(Number::Integer(..0)) => Self::OTHER_INTEGER,
            // A larger one is small on some targets only.
            DatumKind::Number(Number::Integer(..0x1000_0000)) => Self::INDEX,
            DatumKind::Number(Number::Integer(_)) => Self::INTEGER,
            DatumKind::Number(Number::Float(it)) if it.fract() == 0.0 => Self::OTHER_INTEGER,
            DatumKind::Number(Number::Float(_)) => Self::FRACTION,
            DatumKind::Number(Number::Other(_)) => Self::NUMBER,
            DatumKind::Character(_) => Self::CHAR,
            DatumKind::String(_) => Self::STRING,
            DatumKind::Symbol(_) => Self::SYMBOL,
            DatumKind::Bytevector(_) => Self::BYTEVECTOR,
            DatumKind::List(items) if items.is_empty() => Self::NULL,
            DatumKind::List(_) | DatumKind::Dotted(..) => Self::PAIR,
            DatumKind::Vector(_) => Self::VECTOR,
            DatumKind::Labelled(..) | DatumKind::Reference(_) | DatumKind::Host(_) => Self::ANY,
        }
    }

    #[inline]
    pub fn is_never(&self) -> bool {
        self.classes == 0
    }

    /// Whether it has values, and `other`, which has no name, has them all.
    #[inline]
    pub fn is_within(&self, other: &Self) -> bool {
        !self.is_never() && self.classes & !other.classes == 0
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        !self.meet(other).is_never()
    }

    /// The values that are in either.
    #[inline]
    pub fn join(&self, other: &Self) -> Self {
        let name = match (self.has_records(), other.has_records()) {
            (true, true) if self.name != other.name => &None,
            (true, _) => &self.name,
            (false, _) => &other.name,
        };
        Self { classes: self.classes | other.classes, name: name.clone() }
    }

    /// The values that are in both.
    #[inline]
    pub fn meet(&self, other: &Self) -> Self {
        let both = Self::of(self.classes & other.classes);
        match (&self.name, &other.name) {
            (Some(one), Some(another)) if one != another => both.without(&Self::RECORD),
            (Some(name), _) | (_, Some(name)) if both.has_records() => {
                Self { name: Some(name.clone()), ..both }
            }
            _ => both,
        }
    }

    /// `other` has no name.
    #[inline]
    pub fn without(&self, other: &Self) -> Self {
        self.meet(&Self::of(!other.classes))
    }

    #[inline]
    fn has_records(&self) -> bool {
        self.classes & Self::RECORD.classes != 0
    }

    /// With all numbers, if it has any, unless that would hide how it differs from `other`.
    #[inline]
    pub fn as_told_from(&self, other: &Self) -> Self {
        let is_coarse = self.overlaps(&Self::NUMBER) && !other.overlaps(&Self::NUMBER);
        if is_coarse { self.join(&Self::NUMBER) } else { self.clone() }
    }
}

/// Each union comes before its parts.
const WORDS: [(Type, &str); 24] = [
    (Type::NUMBER, "a number"),
    (Type::REAL, "a real number"),
    (Type::INTEGER, "an integer"),
    (Type::INDEX, "a non-negative exact integer"),
    (Type::OTHER_INTEGER, "a negative or inexact integer"),
    (Type::FRACTION, "a number that is not an integer"),
    (Type::COMPLEX, "a complex number"),
    (Type::CHAR, "a character"),
    (Type::STRING, "a string"),
    (Type::SYMBOL, "a symbol"),
    (Type::LIST, "a list"),
    (Type::PAIR, "a pair"),
    (Type::NULL, "the empty list"),
    (Type::VECTOR, "a vector"),
    (Type::BYTEVECTOR, "a bytevector"),
    (Type::PROCEDURE, "a procedure"),
    (Type::PORT, "a port"),
    (Type::ERROR_OBJECT, "an error object"),
    (Type::FRAME, "an environment"),
    (Type::RECORD, "a record"),
    (Type::BOOLEAN, "a boolean"),
    (Type::FALSE, "`#f`"),
    (Type::TRUE, "`#t`"),
    (Type::UNSPECIFIED, "the unspecified value"),
];

impl fmt::Display for Type {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = WORDS.iter().fold(0, |all, (kind, _)| all | kind.classes);
        let is_open = self.classes & !named != 0;
        let mut left = if is_open { named & !self.classes } else { self.classes };
        out.write_str(match (is_open, left) {
            (true, 0) => "anything",
            (true, _) => "something other than ",
            (false, 0) => "nothing",
            (false, _) => "",
        })?;
        let mut separator = "";
        for (kind, words) in &WORDS {
            if kind.classes & !left == 0 {
                left &= !kind.classes;
                match self.name.as_ref().filter(|_| kind.has_records()) {
                    Some(name) => write!(out, "{separator}a value of type `{name}`")?,
                    None => write!(out, "{separator}{words}")?,
                }
                separator = " or ";
            }
        }
        Ok(())
    }
}
