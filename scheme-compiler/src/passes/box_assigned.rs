//! Moves each assigned variable into the heap, where a re-entered continuation shares it.
//! From here on no variable changes.

use crate::data::Data;
use crate::number_map::NumberMap;
use crate::tree::{Expr, Operator, Program, Statement, Var, Variables};
use scheme_abi::builtins::Builtin;
use scheme_syntax::meter::Meter;

pub(crate) fn box_assigned(program: &mut Program) {
    let Program { meter, variables, data, main, .. } = program;
    Boxer { meter, variables, data, slots: NumberMap::new() }.expr(main);
}

struct Boxer<'a> {
    meter: &'a Meter<'a>,
    variables: &'a mut Variables,
    data: &'a mut Data,
    slots: NumberMap<Var, u32>,
}

impl Boxer<'_> {
    /// The object that holds an assigned variable, and its slot there.
    fn place(&mut self, var: Var) -> (Expr, u32) {
        let Some(record) = self.variables[var].record else { return (Expr::Get(var), 0) };
        (
            Expr::Get(record),
            *self.slots.entry(var).get_or_insert_with(|| self.variables.next_slot(record)),
        )
    }

    fn store(&mut self, var: Var, value: Expr) -> Expr {
        let (holder, slot) = self.place(var);
        Expr::internal(Operator::Store(slot), vec![holder, value])
    }

    fn load(&mut self, var: Var) -> Expr {
        let (holder, slot) = self.place(var);
        Expr::internal(Operator::Load(slot), vec![holder])
    }

    fn bind(&mut self, var: Var, value: Expr) -> Statement {
        match self.variables[var].record {
            Some(_) => Statement::Do(self.store(var, value)),
            None => Statement::Let(var, Expr::internal(Operator::Box, vec![value])),
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        if !self.meter.work(1) {
            return;
        }
        expr.each_child(&mut |child| self.expr(child));
        match *expr {
            Expr::Read(var, site) if self.variables[var].early => {
                let name = self.variables[var].name.clone().unwrap_or("a variable".into());
                let operands = vec![self.load(var), Expr::Literal(self.data.symbol(&name))];
                *expr = Expr::builtin(Builtin::defined, operands, site);
            }
            Expr::Get(var) | Expr::Read(var, _) => {
                *expr = if self.variables[var].assigned { self.load(var) } else { Expr::Get(var) };
            }
            Expr::Set(var, ref mut value) => *expr = self.store(var, value.take()),
            Expr::Block(ref mut statements, _) => {
                for statement in statements {
                    if let Statement::Let(var, value) = statement
                        && self.variables[*var].assigned
                    {
                        *statement = self.bind(*var, value.take());
                    }
                }
            }
            Expr::Lambda(ref mut lambda) => {
                for clause in &mut lambda.clauses {
                    let mut boxes = Vec::new();
                    for parameter in &mut clause.parameters {
                        if self.variables[*parameter].assigned {
                            let given = self.variables.twin(*parameter);
                            boxes.push(
                                self.bind(std::mem::replace(parameter, given), Expr::Get(given)),
                            );
                        }
                    }
                    clause.body = Expr::block(boxes, clause.body.take());
                }
            }
            _ => {}
        }
    }
}
