//! Leaves out the check of a pair or a record where its type is known: after a predicate has said so,
//! after another operation has checked it, or after it was made.

use super::{Block, Function, Instruction, Primitive, Step};
use crate::flat::{Operation, Register, Slot, Value};
use crate::number_map::NumberMap;
use scheme_abi::builtins::{Builtin, Inline};

/// Only so many of the latest facts are searched, to stay linear. LLVM finds the rest.
const RECENT: usize = 64;

#[inline]
pub(crate) fn remove_checks(function: &mut Function) {
    function.bodies().for_each(|body| Facts::default().block(body, None));
}

/// A value is a pair, or else a record of the given type.
type Fact = (Value, Option<Value>);

#[derive(Default)]
struct Facts {
    /// What holds on the path to this point, latest last.
    known: Vec<Fact>,
    /// What each predicate shows, by its result.
    tested: NumberMap<Register, Fact>,
    /// Each place that was loaded from, with the first register that got its value.
    loads: Vec<((Value, Slot), Register)>,
    /// That first register, for each later one. Only the places on the way to a record type are
    /// compared by this, and those are never assigned.
    firsts: NumberMap<Register, Register>,
}

impl Facts {
    #[inline]
    fn first(&self, value: Value) -> Value {
        let Value::Register(register) = value else { return value };
        Value::Register(self.firsts.get(&register).copied().unwrap_or(register))
    }

    #[inline]
    fn load(&mut self, result: Register, object: Value, slot: Slot) {
        let place = (self.first(object), slot);
        match self.loads.iter().rev().take(RECENT).find(|(known, _)| *known == place) {
            Some(&(_, first)) => self.firsts.extend([(result, first)]),
            None => self.loads.push((place, result)),
        }
    }

    /// Gives whether it was known already.
    #[inline]
    fn learn(&mut self, fact: Fact) -> bool {
        let was_known = self.known.iter().rev().take(RECENT).any(|known| *known == fact);
        self.known.extend((!was_known).then_some(fact));
        was_known
    }

    #[inline]
    fn primitive(&mut self, result: Register, primitive: &mut Primitive) {
        let Some(inline) = primitive.inline else { return };
        match (primitive.builtin, &primitive.operands[..]) {
            (_, &[pair]) if matches!(inline, Inline::Path(_)) => {
                primitive.is_checked = self.learn((pair, None));
            }
            (Builtin::record_ref | Builtin::record_set, &[record, kind, ..]) => {
                primitive.is_checked = self.learn((record, Some(self.first(kind))));
            }
            (Builtin::record, &[kind, ..]) => {
                self.learn((Value::Register(result), Some(self.first(kind))));
            }
            (Builtin::is_pair, &[pair]) => self.tested.extend([(result, (pair, None))]),
            (Builtin::is_record, &[record, kind]) => {
                self.tested.extend([(result, (record, Some(self.first(kind))))]);
            }
            _ => {}
        }
    }

    #[inline]
    fn block(&mut self, block: &mut Block, given: Option<Fact>) {
        let outer = self.known.len();
        self.known.extend(given);
        for step in &mut block.steps {
            match step {
                Step::Let(result, Instruction::Primitive(primitive)) => {
                    self.primitive(*result, primitive)
                }
                Step::Let(result, Instruction::Plain(Operation::Load(object, slot))) => {
                    self.load(*result, *object, *slot)
                }
                Step::When(test, truth, inner) => {
                    let fact = match test {
                        Value::Register(test) => self.tested.get(test).copied(),
                        Value::Literal(_) => None,
                    };
                    self.block(inner, fact.filter(|_| *truth));
                    self.known.extend(fact.filter(|_| !*truth));
                }
                Step::Label(_, _, inner) => self.block(inner, None),
                _ => {}
            }
        }
        self.known.truncate(outer);
    }
}
