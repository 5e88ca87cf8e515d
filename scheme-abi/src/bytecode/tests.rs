//! Valid bytecode, and bytecode that breaks each rule in each way.

use super::Opcode::{self, *};
use super::rules::Rule;
use super::{Linked, MOST_SAVED, Outline, verify};
use crate::word;

const LINKS: &[Linked] =
    &[Linked::Builtin, Linked::Direct(1), Linked::Procedure, Linked::Constant, Linked::Names];
const PROCEDURE: Outline<'_> = Outline { direct: None, has_bodies: true, links: LINKS };
const DIRECT: Outline<'_> = Outline { direct: Some(1), ..PROCEDURE };

/// The operand for the pool's one literal.
const LITERAL: u32 = 5;

/// Four registers, one literal, and these instructions from offset 4 on.
fn units(instructions: &[(Opcode, &[u32])]) -> Vec<u32> {
    let mut units = vec![4, 4, word::NIL as u32, 0];
    for (opcode, operands) in instructions {
        units.push(*opcode as u32);
        units.extend(*operands);
    }
    units
}

fn bytes(units: &[u32]) -> Vec<u8> {
    units.iter().flat_map(|unit| unit.to_le_bytes()).collect()
}

fn broken_rule(units: &[u32], outline: Outline<'_>) -> Option<Rule> {
    verify(&bytes(units), outline).err().map(|violation| violation.rule)
}

fn direct(instructions: &[(Opcode, &[u32])]) -> Option<Rule> {
    broken_rule(&units(instructions), DIRECT)
}

fn procedure(instructions: &[(Opcode, &[u32])]) -> Option<Rule> {
    broken_rule(&units(instructions), PROCEDURE)
}

/// `(case-lambda ((x) (if x (cons x (f x)) '())) (rest rest))`
fn sample() -> Vec<u32> {
    units(&[
        (Clause, &[1, 0, 34]),
        (JumpIfFalse, &[4, 32]),
        (CallDirect, &[1, 1, 0, 1, 4, 3, 0, 0, 1, 2]),
        (Cons, &[3, 0, 2, 0, 2, 4, 6]),
        (Return, &[6]),
        (Return, &[LITERAL]),
        (Clause, &[0, 1, 0]),
        (Return, &[4]),
    ])
}

fn sample_with(offset: usize, unit: u32) -> Option<Rule> {
    let mut units = sample();
    units[offset] = unit;
    broken_rule(&units, PROCEDURE)
}

#[test]
fn valid_bytecode_passes() {
    assert_eq!(broken_rule(&sample(), PROCEDURE), None);
    assert_eq!(procedure(&[(Clause, &[u32::MAX, 0, 0])]), None);
    let clauses = units(&[(Clause, &[1, 0, 8]), (Clause, &[0, 1, 0])]);
    assert_eq!(broken_rule(&clauses, Outline { has_bodies: false, ..PROCEDURE }), None);
    assert_eq!(broken_rule(&units(&[]), Outline { has_bodies: false, ..DIRECT }), None);
}

#[test]
fn b1_the_layout() {
    assert_eq!(broken_rule(&[4], DIRECT), Some(Rule::Layout));
    for first in [0, 3, 1000] {
        assert_eq!(sample_with(1, first), Some(Rule::Layout));
    }
    let ragged = [bytes(&sample()), vec![0]].concat();
    assert_eq!(verify(&ragged, PROCEDURE).unwrap_err().rule, Rule::Layout);
}

#[test]
fn b2_whole_instructions() {
    assert_eq!(sample_with(8, 1000), Some(Rule::Instructions));
    assert_eq!(direct(&[(Return, &[])]), Some(Rule::Instructions));
    assert_eq!(direct(&[(Cells, &[1, u32::MAX, 0])]), Some(Rule::Instructions));
}

#[test]
fn b3_registers_exist() {
    assert_eq!(direct(&[(Return, &[8])]), Some(Rule::Registers));
    assert_eq!(direct(&[(Move, &[4, 0]), (Return, &[0])]), Some(Rule::Registers));
    assert_eq!(direct(&[(Poll, &[1, 0, 0, 1, 4]), (Return, &[2])]), Some(Rule::Registers));
    assert_eq!(procedure(&[(Clause, &[2, 1, 0]), (Return, &[0])]), Some(Rule::Registers));
    let wide = Outline { direct: Some(5), ..DIRECT };
    assert_eq!(broken_rule(&units(&[(Return, &[0])]), wide), Some(Rule::Registers));
}

#[test]
fn b4_literals_are_in_the_pool() {
    for operand in [1, LITERAL + 2, LITERAL + 4] {
        assert_eq!(direct(&[(Return, &[operand])]), Some(Rule::Literals));
    }
    for tag in [word::PAIR_TAG, word::HEADER_TAG] {
        assert_eq!(sample_with(2, tag as u32), Some(Rule::Literals));
    }
}

#[test]
fn b5_links_fit_their_instructions() {
    let instructions: [(Opcode, &[u32]); 7] = [
        (Constant, &[1, 5]),
        (Constant, &[1, 4]),
        (Symbol, &[1, 3, 0]),
        (Procedure, &[1, 1]),
        (Closure, &[1, 0, 0]),
        (TailCallBuiltin, &[2, 0, 0, 0]),
        (TailCallDirect, &[2, 0, 0, 0]),
    ];
    for instruction in instructions {
        assert_eq!(direct(&[instruction, (Return, &[0])]), Some(Rule::Links));
    }
}

#[test]
fn b6_jumps_lead_forward_to_instructions() {
    for target in [8, 31, 1000] {
        assert_eq!(sample_with(10, target), Some(Rule::Jumps));
    }
    assert_eq!(direct(&[(Move, &[1, 0])]), Some(Rule::Jumps));
    assert_eq!(direct(&[]), Some(Rule::Jumps));
}

#[test]
fn b7_only_clauses_lead_to_clauses() {
    for (offset, unit) in [(7, 0), (7, 32), (37, 4), (10, 34)] {
        assert_eq!(sample_with(offset, unit), Some(Rule::Clauses));
    }
    assert_eq!(procedure(&[(Return, &[0])]), Some(Rule::Clauses));
    assert_eq!(direct(&[(Clause, &[0, 0, 0]), (Return, &[0])]), Some(Rule::Clauses));
    let falling = procedure(&[(Clause, &[0, 0, 8]), (Clause, &[1, 0, 0]), (Return, &[0])]);
    assert_eq!(falling, Some(Rule::Clauses));
}

#[test]
fn b8_counts_agree() {
    assert_eq!(direct(&[(TailCallBuiltin, &[0, 2, 0, 1, 0])]), Some(Rule::Counts));
    assert_eq!(direct(&[(TailCallDirect, &[1, 2, 0, 2, 0, 0])]), Some(Rule::Counts));
    for opcode in [Cons, SlotRef, Frame] {
        assert_eq!(direct(&[(opcode, &[1, 0, 1, 0, 1, 0]), (Return, &[0])]), Some(Rule::Counts));
    }
}

#[test]
fn b9_a_point_fits_in_a_stack_frame() {
    for (count, rule) in [(MOST_SAVED, None), (MOST_SAVED + 1, Some(Rule::Points))] {
        let point = [vec![1, 0, 0, count as u32], vec![0; count]].concat();
        assert_eq!(direct(&[(Poll, &point), (Return, &[0])]), rule);
    }
}

#[test]
fn b10_registers_are_set_before_use() {
    let unset = Some(Rule::SetBeforeUse);
    assert_eq!(direct(&[(Return, &[2])]), unset);
    assert_eq!(direct(&[(Move, &[1, 2]), (Return, &[2])]), unset);
    // Set on one path only.
    assert_eq!(direct(&[(JumpIfTrue, &[0, 10]), (Move, &[1, 0]), (Return, &[2])]), unset);
    // Needed only where a jump leads.
    assert_eq!(direct(&[(Jump, &[8]), (Return, &[0]), (Return, &[2])]), unset);
    // Lost at a point, and saved at one without being set.
    assert_eq!(direct(&[(Poll, &[1, 0, 0, 0]), (Return, &[0])]), unset);
    assert_eq!(direct(&[(Poll, &[1, 0, 0, 1, 2]), (Return, &[2])]), unset);
    // Set by another clause.
    assert_eq!(sample_with(39, 6), unset);
}

#[test]
fn no_change_to_one_unit_makes_the_verifier_panic() {
    for offset in 1..sample().len() {
        for unit in (0..48).chain([u32::MAX - 1, u32::MAX]) {
            sample_with(offset, unit);
        }
    }
}
