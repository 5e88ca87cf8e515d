//! The literals of a unit: immediate words, and recipes for the others.

use crate::core::Free;
use scheme_abi::{recipe, symbol, word};
use scheme_syntax::datum::{Datum, DatumKind, Name, Number};
use scheme_syntax::meter::{Meter, narrow};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Immediate(u64),
    /// An index into [`Data::symbols`].
    Symbol(u32),
    /// An index into [`Data::objects`].
    Object(u32),
}

#[derive(Debug)]
pub enum Object {
    /// In the format of `scheme_abi::recipe`, and whether it has a number in text form.
    Recipe(Vec<u8>, bool),
    /// In `eval` only: a value that was part of the form.
    Host(u32),
    /// In `eval` only: the binding of a free name.
    Link(Free),
    /// In `eval` only: the instance of the linked library with this key.
    Instance(u64),
}

/// Whose instance compiled code means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instance {
    Own,
    /// An index into [`Data::libraries`].
    Of(u32),
}

#[derive(Debug, Default)]
pub struct Data {
    pub objects: Vec<Object>,
    /// The interned symbols, which each thread looks up before it runs the code.
    pub symbols: Vec<Name>,
    /// The keys of the linked libraries that the code mentions.
    pub libraries: Vec<u64>,
    literal_of_symbol: HashMap<Name, Literal>,
    /// `eval` has its symbols among its objects, so that they can be collected.
    transient_symbols: bool,
}

impl Data {
    /// For `#![explain]`.
    pub(crate) fn show(&self, literal: Literal) -> String {
        match literal {
            Literal::Immediate(bits) => show_immediate(bits),
            Literal::Symbol(index) => format!("'{}", self.symbols[index as usize]),
            Literal::Object(index) => format!("#<literal {index}>"),
        }
    }

    pub(crate) fn new(transient_symbols: bool) -> Self {
        Self { transient_symbols, ..Self::default() }
    }

    pub(crate) fn add(&mut self, object: Object) -> Literal {
        self.objects.push(object);
        Literal::Object(narrow(self.objects.len() - 1))
    }

    pub(crate) fn symbol(&mut self, name: &Name) -> Literal {
        let known = symbol::pack(name).map(Literal::Immediate);
        if let Some(literal) = known.or_else(|| self.literal_of_symbol.get(name).copied()) {
            return literal;
        }
        let literal = if self.transient_symbols {
            let mut recipe =
                Recipe { meter: &Meter::unlimited(), bytes: vec![], has_numbers: false };
            recipe.run(recipe::SYMBOL, name.as_bytes());
            self.add(Object::Recipe(recipe.bytes, false))
        } else {
            self.symbols.push(name.clone());
            Literal::Symbol(narrow(self.symbols.len() - 1))
        };
        self.literal_of_symbol.insert(name.clone(), literal);
        literal
    }

    pub(crate) fn literal(&mut self, datum: &Datum, meter: &Meter) -> Literal {
        if let DatumKind::Symbol(name) = &datum.kind {
            return self.symbol(name);
        }
        if let Some(bits) = immediate(datum) {
            return Literal::Immediate(bits);
        }
        let mut recipe = Recipe { meter, bytes: Vec::new(), has_numbers: false };
        recipe.datum(datum);
        self.add(Object::Recipe(recipe.bytes, recipe.has_numbers))
    }
}

/// The word of a datum that needs no heap and no interning.
pub(crate) fn immediate(datum: &Datum) -> Option<u64> {
    match &datum.kind {
        DatumKind::Boolean(truth) => Some(if *truth { word::TRUE } else { word::FALSE }),
        DatumKind::Character(character) => Some(word::character(*character)),
        DatumKind::Number(Number::Integer(integer)) => word::fixnum(*integer),
        DatumKind::Number(Number::Float(float)) => word::float(*float),
        DatumKind::Symbol(name) => symbol::pack(name),
        DatumKind::List(items) if items.is_empty() => Some(word::NIL),
        _ => None,
    }
}

struct Recipe<'a> {
    meter: &'a Meter<'a>,
    bytes: Vec<u8>,
    has_numbers: bool,
}

impl Recipe<'_> {
    fn step(&mut self, step: u8, operand: &[u8]) {
        self.bytes.push(step);
        self.bytes.extend_from_slice(operand);
    }

    fn counted(&mut self, step: u8, count: usize) {
        self.step(step, &narrow(count).to_le_bytes());
    }

    fn run(&mut self, step: u8, bytes: &[u8]) {
        // A growing vector may have room for as much again.
        if self.meter.take(2 * bytes.len()) {
            self.counted(step, bytes.len());
            self.bytes.extend_from_slice(bytes);
        }
    }

    fn number(&mut self, text: &str) {
        self.has_numbers = true;
        self.run(recipe::NUMBER, text.as_bytes());
    }

    fn datum(&mut self, datum: &Datum) {
        const ITEM_BYTES: usize = 24;
        if !self.meter.take(ITEM_BYTES) {
            return;
        }
        if let Some(bits) = immediate(datum) {
            return self.step(recipe::IMMEDIATE, &bits.to_le_bytes());
        }
        match &datum.kind {
            DatumKind::Number(Number::Integer(integer)) => self.number(&integer.to_string()),
            DatumKind::Number(Number::Other(text)) => self.number(text),
            DatumKind::Number(Number::Float(float)) => {
                self.step(recipe::FLOAT, &float.to_le_bytes())
            }
            DatumKind::String(text) => self.run(recipe::STRING, text.as_bytes()),
            DatumKind::Symbol(name) => self.run(recipe::SYMBOL, name.as_bytes()),
            DatumKind::Bytevector(bytes) => self.run(recipe::BYTEVECTOR, bytes),
            DatumKind::List(items) | DatumKind::Dotted(items, _) => {
                items.iter().for_each(|item| self.datum(item));
                match &datum.kind {
                    DatumKind::Dotted(_, tail) => self.datum(tail),
                    _ => self.step(recipe::IMMEDIATE, &word::NIL.to_le_bytes()),
                }
                self.counted(recipe::LIST, items.len());
            }
            DatumKind::Vector(items) => {
                items.iter().for_each(|item| self.datum(item));
                self.counted(recipe::VECTOR, items.len());
            }
            DatumKind::Labelled(label, inner) => {
                self.datum(inner);
                self.counted(recipe::LABEL, *label as usize);
            }
            DatumKind::Reference(label) => self.counted(recipe::REFERENCE, *label as usize),
            // The first two are immediates, and the expander leaves no host in a constant.
            DatumKind::Boolean(_) | DatumKind::Character(_) | DatumKind::Host(_) => {
                self.step(recipe::IMMEDIATE, &word::UNSPECIFIED.to_le_bytes());
            }
        }
    }
}

/// A word that points to nothing, as Scheme spells it.
pub fn show_immediate(bits: u64) -> String {
    match bits {
        word::FALSE => "#f".to_owned(),
        word::TRUE => "#t".to_owned(),
        word::NIL => "'()".to_owned(),
        word::UNSPECIFIED => "#<unspecified>".to_owned(),
        _ if word::is_symbol(bits) => format!("'{}", symbol::unpack(bits, &mut [0; _])),
        _ if word::is_fixnum(bits) => word::decode_fixnum(bits).to_string(),
        _ if word::is_float(bits) => format!("{:?}", word::decode_float(bits)),
        _ if word::is_character(bits) => format!("#\\x{:x}", word::decode_character(bits)),
        _ => "#<unassigned>".to_owned(),
    }
}
