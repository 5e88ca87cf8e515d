//! Numbers the points of a function, and finds the registers that each must save. If there are too
//! many, it has the function's values packed first.

use super::{Block, End, Function, Label, Point, Program, Register, Step, Value, packing};
use crate::Target;
use crate::number_map::NumberMap;
use scheme_abi::bytecode::MOST_SAVED;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::Meter;
use std::collections::BTreeSet;

/// The numbers of registers.
type Live = BTreeSet<u32>;

/// What a saved register takes in its point, and in each copy of the bytecode.
const ENTRY_BYTES: usize = 16;

pub(crate) fn find_live_registers(program: &mut Program, meter: &Meter<'_>) {
    for function in &mut program.functions {
        if !fill_points(function, budget(function, program.target), meter)
            && meter.check_now().is_ok()
        {
            packing::pack(function, meter);
            if meter.check_now().is_ok() {
                fill_points(function, usize::MAX, meter);
            }
        }
        if meter.outcome().is_err() {
            return;
        }
    }
}

/// How many live registers a function's points and branches may have in all, before its values
/// are better packed. One with more is too large for native code in any case.
fn budget(function: &Function, target: Target) -> usize {
    let mut steps = 0;
    function.walk(&mut |block, _| steps += block.steps.len());
    16 * steps + if target == Target::Eval { 1_000 } else { 200_000 }
}

/// False if that takes more than `budget`, or a point has more to save than a frame can hold.
fn fill_points(function: &mut Function, budget: usize, meter: &Meter) -> bool {
    let mut liveness = Liveness { meter, budget, after_label: NumberMap::new(), points: 0 };
    let is_done =
        function.clauses.iter_mut().all(|clause| liveness.block(&mut clause.body).is_some());
    function.points = liveness.points;
    is_done
}

struct Liveness<'a> {
    meter: &'a Meter<'a>,
    budget: usize,
    after_label: NumberMap<Label, Live>,
    points: u32,
}

fn need(live: &mut Live, values: impl IntoIterator<Item = Value>) {
    for value in values {
        if let Value::Register(register) = value {
            live.insert(register.0);
        }
    }
}

impl Liveness<'_> {
    fn spend(&mut self, entries: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(entries)?;
        self.meter.work(1 + entries / 4).then_some(())
    }

    fn fill(&mut self, point: &mut Point, live: &Live) -> Option<()> {
        self.spend(live.len())?;
        (live.len() <= MOST_SAVED && self.meter.take(ENTRY_BYTES * live.len())).then_some(())?;
        *point =
            Point { number: self.points, live: live.iter().copied().map(Register).collect_vec() };
        self.points += 1;
        Some(())
    }

    /// The registers that are live on entry.
    fn block(&mut self, block: &mut Block) -> Option<Live> {
        let mut live = Live::new();
        match &block.end {
            End::Unreachable => {}
            End::Return(value) => need(&mut live, [*value]),
            End::TailCall(call) => need(&mut live, call.values()),
            End::Jump(label, value) => {
                live.clone_from(&self.after_label[label]);
                need(&mut live, *value);
            }
        }
        self.spend(live.len())?;
        for step in block.steps.iter_mut().rev() {
            match step {
                Step::Let(result, operation) => {
                    self.spend(0)?;
                    live.remove(&result.0);
                    need(&mut live, operation.values());
                }
                Step::Call(result, call, point) => {
                    live.remove(&result.0);
                    self.fill(point, &live)?;
                    need(&mut live, call.values());
                }
                Step::Poll(point) | Step::Rare(point) => self.fill(point, &live)?,
                Step::When(test, _, inner) => {
                    let mut other = self.block(inner)?;
                    if other.len() > live.len() {
                        std::mem::swap(&mut live, &mut other);
                    }
                    live.extend(other);
                    need(&mut live, [*test]);
                }
                Step::Label(label, result, inner) => {
                    if let Some(result) = result {
                        live.remove(&result.0);
                    }
                    self.after_label.insert(*label, live);
                    live = self.block(inner)?;
                    self.after_label.remove(label);
                }
            }
        }
        Some(live)
    }
}
