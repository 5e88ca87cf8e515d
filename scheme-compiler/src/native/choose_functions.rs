//! Chooses the functions that are worth rustc's time, and gives their first native code. In that,
//! each primitive is written as its row says. The other functions run from their bytecode.

use super::{Block, Clause, Function, Instruction, Primitive, Representation};
use crate::flat::{self, FunctionId, Operation, Step, Value};
use scheme_abi::builtins::Inline;
use scheme_syntax::collecting::CollectVec;

/// The most steps of native code for the top level, which runs once, and for any other function.
const MOST_TOP_LEVEL_STEPS: usize = 300;
const MOST_STEPS: usize = 12_000;
/// The nesting that rustc copes with.
const MOST_NESTING: usize = 200;

#[inline]
pub(crate) fn choose_functions(program: &flat::Program) -> Vec<Function> {
    let numbered = (0..).map(FunctionId).zip(&program.functions);
    let chosen =
        numbered.filter(|(id, function)| is_worth_compiling(function, *id == program.main));
    chosen.map(|(id, function)| lower(id, function)).collect_vec()
}

#[inline]
fn is_worth_compiling(function: &flat::Function, is_main: bool) -> bool {
    /// Saving so many values is about one step's worth of code.
    const VALUES_PER_STEP: usize = 16;
    let (mut steps, mut nesting) = (0, 0);
    function.walk(&mut |block, depth| {
        steps += block.steps.len()
            + block.steps.iter().map(saved_values).sum::<usize>() / VALUES_PER_STEP;
        nesting = nesting.max(depth);
    });
    let most_steps = if is_main { MOST_TOP_LEVEL_STEPS } else { MOST_STEPS };
    !function.is_packed && steps <= most_steps && nesting <= MOST_NESTING
}

#[inline]
fn saved_values(step: &Step) -> usize {
    match step {
        Step::Call(_, _, point) | Step::Poll(point) | Step::Rare(point) => point.live.len(),
        _ => 0,
    }
}

#[inline]
fn lower(id: FunctionId, function: &flat::Function) -> Function {
    let clauses = function.clauses.iter().map(|clause| {
        let mut representations = vec![Representation::Word; function.registers as usize];
        let mut is_loop = false;
        clause.body.walk(0, &mut |block, _| is_loop |= block.end.tail_call_of(id).is_some());
        let body = lower_block(&clause.body, &mut representations);
        Clause {
            representations,
            has_inexact: false,
            is_loop,
            fast_loop: None,
            body,
            resumers: Vec::new(),
        }
    });
    Function { id, clauses: clauses.collect_vec() }
}

#[inline]
fn lower_block(block: &flat::Block, representations: &mut [Representation]) -> Block {
    let steps = block.steps.iter().map(|step| match step {
        Step::Let(result, Operation::Primitive(builtin, operands, site)) => {
            let inline = builtin.inline_case(operands.len()).filter(|case| {
                case.literal_operand().is_none_or(|at| matches!(operands[at], Value::Literal(_)))
            });
            if let Some(Inline::Test(_) | Inline::CheckedTest(..) | Inline::Comparison(_)) = inline
            {
                representations[result.0 as usize] = Representation::Bool;
            }
            let primitive = Primitive {
                builtin: *builtin,
                operands: operands.clone(),
                site: site.with_count(operands.len()),
                inline,
                expected: None,
                is_attempt: false,
                is_checked: false,
            };
            Step::Let(*result, Instruction::Primitive(primitive))
        }
        Step::Let(result, operation) => Step::Let(*result, Instruction::Plain(operation.clone())),
        Step::Call(result, call, point) => Step::Call(*result, call.clone(), point.clone()),
        Step::Poll(point) => Step::Poll(point.clone()),
        Step::Rare(point) => Step::Rare(point.clone()),
        Step::When(test, truth, inner) => {
            Step::When(*test, *truth, lower_block(inner, representations))
        }
        Step::Label(label, result, inner) => {
            Step::Label(*label, *result, lower_block(inner, representations))
        }
    });
    Block { steps: steps.collect_vec(), end: block.end.clone() }
}
