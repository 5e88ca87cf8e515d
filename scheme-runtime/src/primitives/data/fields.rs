//! Reading the Scheme forms of Rust structs and enums.

use crate::printer::{Style, abbreviate};
use crate::{Machine, Outcome, Pair, Word};

/// The most characters of a name in a message.
const LONGEST_NAME: usize = 200;

/// The field of a struct or of a variant, then that value's field, and so on.
pub fn field_ref(machine: &Machine, value: Word, name: Word, further: &[Word]) -> Outcome {
    let first = field(machine, value, name)?;
    further.iter().try_fold(first, |value, &name| field(machine, value, name))
}

fn field(machine: &Machine, value: Word, name: Word) -> Outcome {
    machine.check_limits()?;
    let symbol = name.as_symbol().ok_or_else(|| machine.wrong_type("a symbol", name))?;
    let tagged = value.as_pair().filter(|pair| pair.car().as_symbol().is_some());
    let mut entries = tagged.map_or(value, Pair::cdr).items();
    let malformed = || machine.wrong_type("a list of named fields", value);
    for entry in entries.by_ref() {
        let entry = entry.as_pair().ok_or_else(malformed)?;
        if entry.car() == name {
            return Ok(entry.cdr());
        }
    }
    if entries.rest() != Word::NIL {
        return Err(malformed());
    }
    let known = machine.list(value.items().filter_map(Word::as_pair).map(Pair::car));
    let name = abbreviate(machine, symbol.word(), Style::Display, LONGEST_NAME);
    Err(machine.fail(&format!("no field `{name}` among"), &[known]))
}

/// The symbol that is a variant, or that heads it.
pub fn variant_name(machine: &Machine, value: Word) -> Outcome {
    let name = value.as_pair().map_or(value, Pair::car);
    match name.as_symbol() {
        Some(_) => Ok(name),
        None => Err(machine.wrong_type("a symbol, or a list that starts with one", value)),
    }
}
