//! Keeps a wide function's cost in proportion to its size.
//!
//! Each point lists the registers that wait there, so a thousand calls among a thousand values
//! would take a million entries. This pass goes forward, and before each point or branch moves the
//! oldest waiting values into a *pack* in the heap. Packs are packed in their turn, so few
//! registers ever wait, and a value is a few loads away. Each use loads it back into its own
//! register. A pack never changes, so a continuation that is re-entered finds its own values.
//!
//! The code after a label expects the registers that were loose on entry to it. So a jump there
//! first loads those that have been packed since.

use super::{
    Block, End, FIRST_ARGUMENT, Function, Label, Operation, Register, STEP_BYTES, Slot, Step, Value,
};
use crate::number_map::NumberMap;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::{Meter, narrow};

const PACK_SIZE: usize = 16;
/// How many registers of one level stay loose. The last few are the likeliest to be used soon.
const MOST_LOOSE: usize = PACK_SIZE + 4;

/// The registers that hold something still needed: values, then packs, then packs of packs.
type Loose = Vec<Vec<Register>>;

pub(super) fn pack(function: &mut Function, meter: &Meter) {
    function.is_packed = true;
    let count = function.registers as usize;
    let mut uses = Uses { position: 0, last: vec![0; count], label_ends: NumberMap::new() };
    let mut places = vec![None; count];
    for clause in &mut function.clauses {
        let start = uses.position;
        uses.block(&clause.body);
        let first = if function.direct { 0 } else { FIRST_ARGUMENT as usize };
        let given = (0..).map(Register).take(first + clause.required + usize::from(clause.rest));
        let mut packer = Packer {
            meter,
            position: start,
            uses: &mut uses,
            loose: vec![given.collect_vec()],
            places: &mut places,
            packed: Vec::new(),
            expected: NumberMap::new(),
        };
        packer.scoped(&mut clause.body);
    }
    function.registers = narrow(places.len());
}

/// Where things are last needed, by the position of steps in the order of the code.
struct Uses {
    position: usize,
    last: Vec<usize>,
    label_ends: NumberMap<Label, usize>,
}

fn registers(values: Vec<Value>) -> impl Iterator<Item = Register> {
    values.into_iter().filter_map(|value| match value {
        Value::Register(register) => Some(register),
        Value::Literal(_) => None,
    })
}

impl Uses {
    fn note(&mut self, operands: Vec<Value>) {
        self.position += 1;
        registers(operands).for_each(|register| self.last[register.0 as usize] = self.position);
    }

    fn block(&mut self, block: &Block) {
        for step in &block.steps {
            self.note(step.operands());
            if let Step::When(_, _, inner) | Step::Label(_, _, inner) = step {
                self.block(inner);
            }
            if let Step::Label(label, ..) = step {
                self.label_ends.insert(*label, self.position);
            }
        }
        self.note(block.end.operands());
    }
}

struct Packer<'a> {
    meter: &'a Meter<'a>,
    position: usize,
    uses: &'a mut Uses,
    loose: Loose,
    /// For each register whose value is packed, the pack and the cell.
    places: &'a mut Vec<Option<(Register, u32)>>,
    /// Those registers, latest last.
    packed: Vec<Register>,
    /// What the code after each open label finds loose.
    expected: NumberMap<Label, Loose>,
}

impl Packer<'_> {
    /// Rewrites a block, whose packs are of no use to the code after it.
    fn scoped(&mut self, block: &mut Block) {
        let packed = self.packed.len();
        self.block(block);
        self.packed.drain(packed..).for_each(|register| self.places[register.0 as usize] = None);
    }

    fn block(&mut self, block: &mut Block) {
        let steps = std::mem::take(&mut block.steps);
        let out = &mut block.steps;
        for mut step in steps {
            if !self.meter.work(4) {
                return;
            }
            self.position += 1;
            if !matches!(step, Step::Let(..)) {
                self.pack_oldest(out);
            }
            registers(step.operands()).for_each(|operand| self.unpack(operand, out));
            match &mut step {
                Step::Let(result, _) | Step::Call(result, ..) => self.loose[0].push(*result),
                Step::Poll(_) | Step::Rare(_) => {}
                Step::When(_, _, inner) => {
                    let loose = self.loose.clone();
                    self.scoped(inner);
                    self.loose = loose;
                }
                Step::Label(label, result, inner) => {
                    let mut after = self.loose.clone();
                    self.drop_unneeded(&mut after, self.uses.label_ends[label] + 1);
                    self.expected.insert(*label, after);
                    self.scoped(inner);
                    self.loose = self.expected.remove(label).expect("it was just put there");
                    self.loose[0].extend(*result);
                }
            }
            out.push(step);
        }
        self.position += 1;
        registers(block.end.operands()).for_each(|operand| self.unpack(operand, out));
        if let End::Jump(label, _) = &block.end {
            self.expected[label].iter().flatten().for_each(|register| self.unpack(*register, out));
        }
    }

    fn drop_unneeded(&self, loose: &mut Loose, from: usize) {
        for level in loose {
            level.retain(|register| self.uses.last[register.0 as usize] >= from);
        }
    }

    fn pack_oldest(&mut self, out: &mut Vec<Step>) {
        let mut loose = std::mem::take(&mut self.loose);
        self.drop_unneeded(&mut loose, self.position);
        let mut level = 0;
        while let Some(registers) = loose.get_mut(level) {
            let count = registers.len().saturating_sub(MOST_LOOSE).next_multiple_of(PACK_SIZE);
            let oldest: Vec<Register> = registers.drain(..count).collect_vec();
            level += 1;
            if count > 0 && level == loose.len() {
                loose.push(Vec::new());
            }
            for members in oldest.chunks(PACK_SIZE) {
                loose[level].push(self.make_pack(members, out));
            }
        }
        self.loose = loose;
    }

    fn make_pack(&mut self, members: &[Register], out: &mut Vec<Step>) -> Register {
        self.meter.take(4 * STEP_BYTES);
        let pack = Register(narrow(self.places.len()));
        let last_uses = members.iter().map(|member| self.uses.last[member.0 as usize]);
        self.uses.last.push(last_uses.max().unwrap_or(0));
        self.places.push(None);
        for (cell, member) in (0..).zip(members) {
            self.places[member.0 as usize] = Some((pack, cell));
        }
        self.packed.extend(members);
        let values = members.iter().copied().map(Value::Register).collect_vec();
        out.push(Step::Let(pack, Operation::Cells(values)));
        pack
    }

    fn unpack(&self, register: Register, out: &mut Vec<Step>) {
        let Some((pack, cell)) = self.places[register.0 as usize] else { return };
        if self.meter.take(STEP_BYTES) {
            self.unpack(pack, out);
            out.push(Step::Let(register, Operation::Load(Value::Register(pack), Slot::Cell(cell))));
        }
    }
}
