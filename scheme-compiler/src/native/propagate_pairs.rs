//! Leaves out the check of `car`, `cdr` and their kin where the operand is known to be a pair:
//! after `pair?` has said so, or after another of them has taken it apart.

use super::{Block, Function, Instruction, Step};
use crate::flat::{Register, Value};
use crate::number_map::NumberMap;
use scheme_abi::builtins::{Builtin, Inline};

/// Only so many of the latest facts are searched, to stay linear. LLVM finds the rest.
const RECENT: usize = 64;

#[inline]
pub(crate) fn propagate_pairs(function: &mut Function) {
    function.bodies().for_each(|body| Facts::default().block(body, None));
}

#[derive(Default)]
struct Facts {
    /// The values that are pairs on the path to this point, latest last.
    pairs: Vec<Value>,
    /// The operand of each `pair?`, by its result.
    tested: NumberMap<Register, Value>,
}

impl Facts {
    #[inline]
    fn block(&mut self, block: &mut Block, known_pair: Option<Value>) {
        let outer = self.pairs.len();
        self.pairs.extend(known_pair);
        for step in &mut block.steps {
            match step {
                Step::Let(result, Instruction::Primitive(primitive)) => {
                    match (primitive.inline, &primitive.operands[..]) {
                        (Some(Inline::Path(_)), &[operand]) => {
                            primitive.is_on_pair =
                                self.pairs.iter().rev().take(RECENT).any(|pair| *pair == operand);
                            self.pairs.extend((!primitive.is_on_pair).then_some(operand));
                        }
                        (_, &[operand]) if primitive.builtin == Builtin::is_pair => {
                            self.tested.insert(*result, operand);
                        }
                        _ => {}
                    }
                }
                Step::When(test, truth, inner) => {
                    let pair = match test {
                        Value::Register(test) => self.tested.get(test).copied(),
                        Value::Literal(_) => None,
                    };
                    self.block(inner, pair.filter(|_| *truth));
                    self.pairs.extend(pair.filter(|_| !*truth));
                }
                Step::Label(_, _, inner) => self.block(inner, None),
                _ => {}
            }
        }
        self.pairs.truncate(outer);
    }
}
