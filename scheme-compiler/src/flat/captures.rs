//! Finds the outer variables that each function needs.
//!
//! A procedure captures them, and a direct function takes them as further arguments; so a function
//! also needs what the functions that it calls or makes need. A variable that is kept in a record is reached
//! through that record. A variable whose closure needs nothing is a constant, and is not needed
//! itself. A work list finds the least solution.

use crate::number_map::NumberMap;
use crate::tree::{Expr, FunctionId, Operator, Program, Statement, Var};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::narrow;
use std::collections::BTreeSet;

pub(super) struct Captures {
    needs: Vec<Vec<Var>>,
    closures: NumberMap<Var, FunctionId>,
    /// The slot of each variable that is kept in a record.
    pub slots: NumberMap<Var, u32>,
}

impl Captures {
    pub fn of(&self, function: FunctionId) -> &[Var] {
        &self.needs[function.0 as usize]
    }

    pub fn constant(&self, var: Var) -> Option<FunctionId> {
        self.closures.get(&var).copied().filter(|function| self.of(*function).is_empty())
    }
}

pub(super) fn find_captures(program: &mut Program) -> Captures {
    let count = program.functions.len();
    let mut owners: Vec<usize> = vec![usize::MAX; program.variables.0.len()];
    let mut closures: NumberMap<Var, FunctionId> = NumberMap::new();
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); count];
    let mut mentions: Vec<(usize, Var)> = Vec::new();
    for (index, function) in program.functions.iter_mut().enumerate() {
        for clause in &mut function.lambda.clauses {
            clause.parameters.iter().for_each(|var| owners[var.0 as usize] = index);
            clause.body.walk(&mut |expr| {
                expr.each_binder(&mut |var| owners[var.0 as usize] = index);
                match expr {
                    Expr::Get(var) => mentions.push((index, *var)),
                    Expr::Closure(used) | Expr::Apply(Operator::Direct(used), ..) => {
                        let users = &mut users[used.0 as usize];
                        if users.last() != Some(&index) {
                            users.push(index);
                        }
                    }
                    Expr::Block(statements, _) => {
                        statements.iter().for_each(|it| closures.extend(closures_of(it)))
                    }
                    _ => {}
                }
            });
        }
    }

    let holder = |var: Var| program.variables[var].record.unwrap_or(var);
    let mut waiting: Vec<Vec<(usize, Var)>> = vec![Vec::new(); count];
    let mut work: Vec<(usize, Var)> = Vec::new();
    for (function, var) in mentions {
        if program.variables[holder(var)].instance.is_some() {
            continue;
        }
        match closures.get(&var) {
            Some(closure) => waiting[closure.0 as usize].push((function, holder(var))),
            None => work.push((function, holder(var))),
        }
    }
    // Sets of plain numbers, as in `liveness.rs`, so that both use one instance of the B-tree.
    let mut needs: Vec<BTreeSet<u32>> = (0..count).map(|_| BTreeSet::new()).collect_vec();
    while let Some((function, var)) = work.pop() {
        const NEED_BYTES: usize = 24;
        if owners[var.0 as usize] != function && needs[function].insert(var.0) {
            if !program.meter.take(NEED_BYTES * (1 + users[function].len())) {
                break;
            }
            work.extend(users[function].iter().map(|user| (*user, var)));
            work.append(&mut waiting[function]);
        }
    }

    let needs = needs.into_iter().map(|needs| needs.into_iter().map(Var).collect_vec()).collect();
    let mut captures = Captures { needs, closures, slots: NumberMap::new() };
    for var in (0..narrow(owners.len())).map(Var).filter(|var| owners[var.0 as usize] != usize::MAX)
    {
        if let (Some(record), None) = (program.variables[var].record, captures.constant(var)) {
            captures.slots.insert(var, program.variables.next_slot(record));
        }
    }
    captures
}

pub(super) fn closures_of(statement: &Statement) -> impl Iterator<Item = (Var, FunctionId)> {
    let group = if let Statement::Fix(group) = statement { &group[..] } else { &[] };
    group.iter().filter_map(
        |(var, value)| if let Expr::Closure(id) = value { Some((*var, *id)) } else { None },
    )
}
