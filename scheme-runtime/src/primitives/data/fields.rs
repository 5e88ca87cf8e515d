//! Reading the Scheme forms of Rust structs, enums and maps.

use crate::primitives::limited::to_rust;
use crate::printer::{Style, abbreviate};
use crate::{Machine, Outcome, Pair, Text, Word};
use scheme_abi::kebab::kebab_case;

/// The most characters of a name in a message.
const LONGEST_NAME: usize = 200;

/// The field of a struct or of a variant, then that value's field, and so on.
pub fn field_ref(machine: &Machine, value: Word, name: Word, further: &[Word]) -> Outcome {
    let first = field(machine, value, name)?;
    further.iter().try_fold(first, |value, &name| field(machine, value, name))
}

fn field(machine: &Machine, value: Word, name: Word) -> Outcome {
    machine.check_limits()?;
    let fields = fields_of(value);
    let is_string_key = name.as_text().is_some() && with_string_keys(fields).next().is_some();
    if name.as_symbol().is_none() && !is_string_key {
        return Err(machine.wrong_type("a symbol", name));
    }
    let mut entries = fields.items();
    let malformed = || machine.wrong_type("a list of named fields", value);
    for entry in entries.by_ref() {
        let entry = entry.as_pair().ok_or_else(malformed)?;
        if entry.car() == name && !is_string_key {
            return Ok(entry.cdr());
        }
    }
    if entries.rest() != Word::NIL {
        return Err(malformed());
    }
    if let Some(found) = under_string_key(machine, fields, name)? {
        return Ok(found);
    }
    let known = machine.list(fields.items().filter_map(Word::as_pair).map(Pair::car));
    Err(machine.fail(&format!("no field `{}` among", shown(machine, name)), &[known]))
}

/// The entries of a struct, or those after a variant's tag.
fn fields_of(value: Word) -> Word {
    let Some(tagged) = value.as_pair().filter(|pair| pair.car().as_symbol().is_some()) else {
        return value;
    };
    // Serde writes a variant that has a flattened field as `(tag map)`.
    let only = tagged.cdr().as_pair().filter(|rest| rest.cdr() == Word::NIL).map(Pair::car);
    let first_key = only.and_then(|map| map.as_pair()?.car().as_pair()?.car().as_text());
    only.filter(|_| first_key.is_some()).unwrap_or(tagged.cdr())
}

fn with_string_keys(fields: Word) -> impl Iterator<Item = (Text, Word)> {
    let entries = fields.items().filter_map(Word::as_pair);
    entries.filter_map(|entry| Some((entry.car().as_text()?, entry.cdr())))
}

/// What the string that spells `name` holds. Failing that, a symbol finds the string that it is
/// the kebab case of, since serde gives the fields of a flattened struct as strings, unchanged.
fn under_string_key(machine: &Machine, fields: Word, name: Word) -> Outcome<Option<Word>> {
    let spelling = match (name.as_symbol(), name.as_text()) {
        (Some(symbol), _) => symbol.to_text(machine)?,
        (_, Some(text)) => text,
        _ => return Ok(None),
    };
    for (key, value) in with_string_keys(fields) {
        machine.check_limits()?;
        if key.same_items(spelling) {
            return Ok(Some(value));
        }
    }
    let Some(kebab) = name.as_symbol().map(|symbol| symbol.name(machine)) else { return Ok(None) };
    let mut found = None;
    for (key, value) in with_string_keys(fields) {
        machine.check_limits()?;
        if kebab_case(&to_rust(machine, key)?) == *kebab {
            let (first, _) = *found.get_or_insert((key, value));
            if !first.same_items(key) {
                let message =
                    format!("two keys are both `{}` in kebab case:", shown(machine, name));
                return Err(machine.fail(&message, &[first.word(), key.word()]));
            }
        }
    }
    Ok(found.map(|(_, value)| value))
}

fn shown(machine: &Machine, name: Word) -> String {
    abbreviate(machine, name, Style::Display, LONGEST_NAME)
}

/// The symbol that is a variant, or that heads it.
pub fn variant_name(machine: &Machine, value: Word) -> Outcome {
    let name = value.as_pair().map_or(value, Pair::car);
    match name.as_symbol() {
        Some(_) => Ok(name),
        None => Err(machine.wrong_type("a symbol, or a list that starts with one", value)),
    }
}
