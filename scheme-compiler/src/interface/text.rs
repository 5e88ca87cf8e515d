//! An interface as text. Only the release that wrote it ever reads it.
//!
//! A number is its digits and a space. A name or a list is its length and then its contents, and a
//! choice is its number and then its fields. The reader of Scheme would be much slower at this in
//! an unoptimised macro, which reads each interface once for every snippet.

use super::{Entry, Formals, Interface, Macro, Meaning, Reference, Small, Term, Variable};
use crate::flat::FunctionId;
use crate::types::{Signature, Type};
use scheme_syntax::datum::Name;
use std::rc::Rc;

impl Interface {
    #[inline]
    pub fn to_text(&self) -> String {
        let mut out = Writer(String::new());
        out.list(&self.name, |out, part| out.text(part));
        out.list(&self.variables, Writer::variable);
        out.list(&self.macros, |out, Macro { rules, identifiers }| {
            out.text(rules);
            out.meanings(identifiers);
        });
        out.meanings(&self.exports);
        out.0
    }

    /// `None` unless the text is from [`to_text`](Self::to_text).
    pub fn from_text(text: &str, key: u64, uses: Vec<Rc<Self>>) -> Option<Self> {
        let input = &mut Reader(text);
        let read_macro = |input: &mut Reader<'_>| {
            Some(Macro { rules: input.text()?.to_owned(), identifiers: input.meanings()? })
        };
        Some(Self {
            key,
            uses,
            name: input.list(Reader::name)?,
            variables: input.list(Reader::variable)?,
            macros: input.list(read_macro)?,
            exports: input.meanings()?,
        })
    }
}

/// Only the macros write, so its code is left to them.
struct Writer(String);

impl Writer {
    #[inline]
    fn number(&mut self, number: u64) -> &mut Self {
        self.0.push_str(&number.to_string());
        self.0.push(' ');
        self
    }

    #[inline]
    fn count(&mut self, count: usize) -> &mut Self {
        self.number(count as u64)
    }

    #[inline]
    fn text(&mut self, text: &str) {
        self.count(text.len()).0.push_str(text);
    }

    #[inline]
    fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        self.count(items.len());
        for item in items {
            write(self, item);
        }
    }

    #[inline]
    fn variable(&mut self, variable: &Variable) {
        self.text(&variable.name);
        self.number(variable.is_assigned.into());
        self.list(&variable.formals, |out, Formals { required, rest }| {
            out.list(required, |out, name| out.text(name));
            out.list(rest.as_slice(), |out, name| out.text(name));
        });
        self.kind(&variable.kind);
        self.list(&variable.signatures, |out, Signature { needs, result, tests }| {
            out.list(needs, Self::kind);
            [result, &tests[0], &tests[1]].into_iter().for_each(|kind| out.kind(kind));
        });
        self.list(&variable.entries, |out, entry| {
            out.count(entry.required).number(entry.rest.into());
            out.number(entry.function.map_or(0, |function| u64::from(function.0) + 1));
        });
        match &variable.small {
            None => _ = self.number(0),
            Some(Small::Constant(term)) => self.number(1).term(term),
            Some(Small::Procedure { is_record, parameters, body }) => {
                self.number(2).number((*is_record).into()).count(*parameters).term(body);
            }
        }
    }

    #[inline]
    fn kind(&mut self, kind: &Type) {
        self.number(kind.classes.into()).list(kind.name.as_slice(), |out, name| out.text(name));
    }

    #[inline]
    fn meanings(&mut self, meanings: &[(Name, Meaning)]) {
        self.list(meanings, |out, (name, meaning)| {
            out.text(name);
            match meaning {
                Meaning::Variable(reference) => out.number(0).reference(reference),
                Meaning::Macro(reference) => out.number(1).reference(reference),
                Meaning::Standard(name) => out.number(2).text(name),
                Meaning::Unbound => _ = out.number(3),
                Meaning::Source(library, name) => {
                    out.number(4).text(library);
                    out.text(name);
                }
            }
        });
    }

    #[inline]
    fn reference(&mut self, reference: &Reference) {
        self.count(reference.index).list(&reference.route, |out, step| _ = out.count(*step));
    }

    #[inline]
    fn term(&mut self, term: &Term) {
        match term {
            Term::Immediate(bits) => _ = self.number(0).number(*bits),
            Term::Symbol(name) => self.number(1).text(name),
            Term::Builtin(name) => self.number(2).text(name),
            Term::Local(index) => _ = self.number(3).count(*index),
            Term::Get(reference) => self.number(4).reference(reference),
            Term::Set(reference, value) => {
                self.number(5).reference(reference);
                self.term(value);
            }
            Term::If(parts) => self.number(6).list(parts, Self::term),
            Term::Sequence(parts) => self.number(7).list(parts, Self::term),
            Term::Let(parts) => self.number(8).list(parts, Self::term),
            Term::Call(file, line, column, parts) => {
                self.number(9).text(file);
                self.number((*line).into()).number((*column).into()).list(parts, Self::term);
            }
        }
    }
}

struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn number(&mut self) -> Option<u64> {
        let (mut number, mut length) = (0u64, 0);
        while let digit @ b'0'..=b'9' = *self.0.as_bytes().get(length)? {
            number = number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
            length += 1;
        }
        self.0 = self.0.get(length + 1..)?;
        Some(number)
    }

    fn count(&mut self) -> Option<usize> {
        self.number()?.try_into().ok()
    }

    fn short(&mut self) -> Option<u32> {
        self.number()?.try_into().ok()
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.number()? == 1)
    }

    fn text(&mut self) -> Option<&'a str> {
        let length = self.count()?;
        let (text, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(text)
    }

    fn name(&mut self) -> Option<Name> {
        Some(self.text()?.into())
    }

    fn list<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        for _ in 0..self.count()? {
            items.push(read(self)?);
        }
        Some(items)
    }

    fn variable(&mut self) -> Option<Variable> {
        Some(Variable {
            name: self.name()?,
            is_assigned: self.flag()?,
            formals: self.list(|input| {
                let required = input.list(Self::name)?;
                Some(Formals { required, rest: input.list(Self::name)?.pop() })
            })?,
            kind: self.kind()?,
            signatures: self.list(|input| {
                let (needs, result) = (input.list(Self::kind)?, input.kind()?);
                Some(Signature { needs, result, tests: [input.kind()?, input.kind()?] })
            })?,
            entries: self.list(|input| {
                let (required, rest) = (input.count()?, input.flag()?);
                let function = input.short()?.checked_sub(1).map(FunctionId);
                Some(Entry { required, rest, function })
            })?,
            small: match self.number()? {
                0 => None,
                1 => Some(Small::Constant(self.term()?)),
                _ => Some(Small::Procedure {
                    is_record: self.flag()?,
                    parameters: self.count()?,
                    body: self.term()?,
                }),
            },
        })
    }

    fn kind(&mut self) -> Option<Type> {
        Some(Type { classes: self.short()?, name: self.list(Self::name)?.pop() })
    }

    fn meanings(&mut self) -> Option<Vec<(Name, Meaning)>> {
        self.list(|input| {
            let name = input.name()?;
            let meaning = match input.number()? {
                0 => Meaning::Variable(input.reference()?),
                1 => Meaning::Macro(input.reference()?),
                2 => Meaning::Standard(input.name()?),
                4 => Meaning::Source(input.name()?, input.name()?),
                _ => Meaning::Unbound,
            };
            Some((name, meaning))
        })
    }

    fn reference(&mut self) -> Option<Reference> {
        Some(Reference { index: self.count()?, route: self.list(Self::count)? })
    }

    fn term(&mut self) -> Option<Term> {
        Some(match self.number()? {
            0 => Term::Immediate(self.number()?),
            1 => Term::Symbol(self.name()?),
            2 => Term::Builtin(self.name()?),
            3 => Term::Local(self.count()?),
            4 => Term::Get(self.reference()?),
            5 => Term::Set(self.reference()?, Box::new(self.term()?)),
            6 => Term::If(self.list(Self::term)?),
            7 => Term::Sequence(self.list(Self::term)?),
            8 => Term::Let(self.list(Self::term)?),
            _ => Term::Call(self.name()?, self.short()?, self.short()?, self.list(Self::term)?),
        })
    }
}
