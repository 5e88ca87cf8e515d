//! The Scheme forms of structs and enums, for the derives and the serde bridge alike.

use crate::convert::allowance::Scratch;
use crate::convert::{Raw, deeper, maps};
use crate::value::with_machine;
use crate::{Error, ErrorKind, FromScheme, Value};
use scheme_runtime::{Machine, Word};
use std::cell::Cell;

/// Rust drops a recursive value by recursion, on a stack of any size, so this must stay modest.
const DEEPEST: u32 = 1000;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
}

/// Runs the conversion of one level of data, unless too many are under way.
pub fn nested<T>(convert: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    struct Restore(u32);
    impl Drop for Restore {
        fn drop(&mut self) {
            DEPTH.set(self.0);
        }
    }
    let outer = Restore(DEPTH.replace(DEPTH.get() + 1));
    if outer.0 >= DEEPEST {
        let message = format!("the data is circular, or nested more than {DEEPEST} deep");
        return Err(Error::of(ErrorKind::Conversion, message));
    }
    with_machine(|machine| {
        // Shared parts unfold, so a small value can take any time.
        machine.check_limits().map_err(|fault| Error::from_fault(machine, fault))?;
        deeper(Raw(machine), convert)
    })
}

/// Roots what `make` allocates, after a collection if one is due.
fn made(make: impl FnOnce(&Machine) -> Word) -> Result<Value, Error> {
    with_machine(|machine| match machine.collect_now(false) {
        None => Ok(Value::new(machine, make(machine))),
        Some(limit) => Err(Error::from_limit(limit)),
    })
}

fn tagged(machine: &Machine, tag: Option<&str>, items: impl Iterator<Item = Word>) -> Word {
    machine.list(tag.map(|tag| machine.symbol(tag).word()).into_iter().chain(items))
}

/// `name`
pub fn symbol(name: &str) -> Result<Value, Error> {
    made(|machine| machine.symbol(name).word())
}

/// `(tag field ...)`
pub fn positional(tag: Option<&str>, fields: &[Value]) -> Result<Value, Error> {
    made(|machine| tagged(machine, tag, fields.iter().map(|field| field.word(machine))))
}

/// `(tag (name . field) ...)`
pub fn named(tag: Option<&str>, fields: &[(&str, Value)]) -> Result<Value, Error> {
    made(|machine| {
        let entry = |(name, field): &(&str, Value)| {
            machine.cons(machine.symbol(name).word(), field.word(machine))
        };
        tagged(machine, tag, fields.iter().map(entry))
    })
}

/// Says in which field of which variant a conversion failed.
pub fn in_field<T>(
    result: Result<T, Error>,
    tag: Option<&str>,
    name: Option<&str>,
    index: usize,
) -> Result<T, Error> {
    result.map_err(|error| match name {
        Some(name) => in_variant(error.at_field(name), tag),
        None => in_variant(error.at_index(index), tag),
    })
}

pub(crate) fn in_variant(error: Error, tag: Option<&str>) -> Error {
    tag.into_iter().fold(error, Error::at_field)
}

fn index_among(machine: &Machine, symbol: Word, names: &[&str]) -> Option<usize> {
    let found = symbol.as_symbol()?.name(machine);
    names.iter().position(|name| **name == *found)
}

#[cold]
fn none_of(what: &str, names: &[&str], found: &Value) -> Error {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    let expected = match quoted.as_slice() {
        [] => format!("no {what} at all"),
        [only] => format!("the {what} {only}"),
        [most @ .., last] => format!("the {what} {} or {last}", most.join(", ")),
    };
    Error::mismatch(&expected, found)
}

/// Where the fields of a struct or a variant are to be found.
#[derive(Clone, Copy)]
pub struct Contents<'a> {
    value: &'a Value,
    pub tag: Option<&'a str>,
}

impl<'a> Contents<'a> {
    pub fn of_struct(value: &'a Value) -> Self {
        Self { value, tag: None }
    }

    /// Also gives the variant's place among `tags`.
    pub fn of_variant(value: &'a Value, tags: &[&'a str]) -> Result<(usize, Self), Error> {
        let index = with_machine(|machine| {
            let word = value.word(machine);
            index_among(machine, word.as_pair().map_or(word, |pair| pair.car()), tags)
        });
        let index = index.ok_or_else(|| none_of("variant", tags, value))?;
        Ok((index, Self { value, tag: Some(tags[index]) }))
    }

    fn after_tag(self) -> Option<Value> {
        with_machine(|machine| Some(Value::new(machine, self.value.word(machine).as_pair()?.cdr())))
    }

    /// What follows the tag, if there is one.
    fn list(self) -> Option<Value> {
        if self.tag.is_some() { self.after_tag() } else { Some(self.value.clone()) }
    }

    /// What `read` makes of the list, unless that has another shape. A limit is passed on.
    fn read<T>(self, read: impl FnOnce(&Value) -> Result<T, Error>) -> Result<Option<T>, Error> {
        match self.list().map(|list| Scratch::of(|| read(&list))) {
            Some(Ok((parts, _))) => Ok(Some(parts)),
            Some(Err(error)) if error.kind().is_limit() => Err(error),
            _ => Ok(None),
        }
    }

    #[cold]
    fn misshapen(self, parts: impl Iterator<Item = String>) -> Error {
        let parts: Vec<String> = self.tag.map(str::to_owned).into_iter().chain(parts).collect();
        Error::mismatch(&format!("a list like `({})`", parts.join(" ")), self.value)
    }

    #[cold]
    fn missing(self, name: &str) -> Error {
        Error::mismatch(&format!("a field `{name}`"), self.value)
    }

    pub fn unit(self) -> Result<(), Error> {
        match (self.tag, self.after_tag()) {
            (Some(tag), Some(_)) => Err(Error::mismatch(&format!("just `{tag}`"), self.value)),
            _ => Ok(()),
        }
    }

    pub fn positional(self, count: usize) -> Result<Fields<'a>, Error> {
        let values = self.read(Value::to::<Vec<Value>>)?;
        match values.filter(|values| values.len() == count) {
            Some(values) => Ok(Fields { tag: self.tag, names: &[], values }),
            None => Err(self.misshapen(std::iter::repeat_n("_".to_owned(), count))),
        }
    }

    pub fn named(self, names: &'a [&'a str]) -> Result<Fields<'a>, Error> {
        let found = self.present(names)?.into_iter().zip(names);
        let values = found.map(|(value, name)| value.ok_or_else(|| self.missing(name)));
        Ok(Fields { tag: self.tag, names, values: values.collect::<Result<_, _>>()? })
    }

    /// From `least` to `most` fields.
    #[inline]
    pub fn some_positional(self, least: usize, most: usize) -> Result<SomeFields<'a>, Error> {
        let values = self.read(Value::to::<Vec<Value>>)?;
        let Some(values) = values.filter(|values| (least..=most).contains(&values.len())) else {
            let part = |index| if index < least { "_" } else { "[_]" }.to_owned();
            return Err(self.misshapen((0..most).map(part)));
        };
        Ok(SomeFields {
            contents: self,
            names: &[],
            values: values.into_iter().map(Some).collect(),
        })
    }

    #[inline]
    pub fn some_named(self, names: &'a [&'a str]) -> Result<SomeFields<'a>, Error> {
        Ok(SomeFields { contents: self, names, values: self.present(names)? })
    }

    /// The value of each of `names`. As with `assq`, an entry hides later ones of its name.
    /// Any other name is refused, as it is most likely a misspelling.
    pub fn present(self, names: &[&str]) -> Result<Vec<Option<Value>>, Error> {
        let entries = self.read(maps::entries)?;
        let shape = || self.misshapen(names.iter().map(|name| format!("({name} . _)")));
        let mut values = vec![None; names.len()];
        for (key, value) in entries.ok_or_else(shape)? {
            let index = with_machine(|machine| index_among(machine, key.word(machine), names));
            let unknown = || in_variant(none_of("field", names, &key), self.tag);
            values[index.ok_or_else(unknown)?].get_or_insert(value);
        }
        Ok(values)
    }
}

/// The values of all fields, in the order of their declaration.
pub struct Fields<'a> {
    tag: Option<&'a str>,
    names: &'a [&'a str],
    pub values: Vec<Value>,
}

impl Fields<'_> {
    pub fn get<T: FromScheme>(&self, index: usize) -> Result<T, Error> {
        in_field(self.values[index].to(), self.tag, self.names.get(index).copied(), index)
    }
}

/// As [`Fields`], where those that have a default may be left out.
pub struct SomeFields<'a> {
    contents: Contents<'a>,
    names: &'a [&'a str],
    values: Vec<Option<Value>>,
}

impl SomeFields<'_> {
    #[inline]
    pub fn has(&self, index: usize) -> bool {
        matches!(self.values.get(index), Some(Some(_)))
    }

    pub fn get<T: FromScheme>(&self, index: usize) -> Result<T, Error> {
        let name = self.names.get(index).copied();
        match self.values.get(index) {
            Some(Some(value)) => in_field(value.to(), self.contents.tag, name, index),
            _ => Err(self.contents.missing(name.unwrap_or("_"))),
        }
    }
}
