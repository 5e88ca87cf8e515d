//! Turns each body's definitions into `Let`s and `Fix`es.
//!
//! Forms that run keep their order. A procedure is bound just before the first form that can reach
//! it, together with those that it is mutually recursive with (Tarjan's algorithm finds them). A
//! variable that such a form can reach before its own definition has run is *early*: it is bound at
//! the start, assigned at its place, and checked when read.

use crate::Target;
use crate::number_map::NumberMap;
use crate::tree::{Expr, Operator, Program, Statement, Var, Variables};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::Meter;

/// A body with this many definitions keeps them in a record.
const DEFINITIONS_FOR_A_RECORD: usize = 24;

pub(crate) fn order_definitions(program: &mut Program) {
    let mut orderer = Orderer {
        meter: program.meter,
        variables: &mut program.variables,
        definitions: NumberMap::new(),
        bodies: Vec::new(),
        lambdas: 0,
        with_homes: program.target != Target::Builtins,
    };
    orderer.expr(&mut program.main);
}

struct Orderer<'a> {
    meter: &'a Meter<'a>,
    variables: &'a mut Variables,
    /// Each defined variable's body, as a position in `bodies`, and its place in that body.
    definitions: NumberMap<Var, (usize, usize)>,
    bodies: Vec<Body>,
    lambdas: usize,
    with_homes: bool,
}

struct Body {
    lambdas: usize,
    /// For each form so far, the definitions that it mentions.
    mentions: Vec<Vec<usize>>,
}

impl Orderer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if !self.meter.work(1) {
            return;
        }
        match expr {
            Expr::Get(var) | Expr::Read(var, _) | Expr::Set(var, _) => self.mention(*var),
            Expr::Block(statements, value)
                if statements.iter().any(|s| matches!(s, Statement::Define(..))) =>
            {
                return *expr = self.body(std::mem::take(statements), value.take());
            }
            _ => {}
        }
        let entering = usize::from(matches!(expr, Expr::Lambda(_)));
        self.lambdas += entering;
        expr.each_child(&mut |child| self.expr(child));
        self.lambdas -= entering;
    }

    fn mention(&mut self, var: Var) {
        let Some(&(body, place)) = self.definitions.get(&var) else { return };
        let body = &mut self.bodies[body];
        let current = body.mentions.len() - 1;
        body.mentions[current].push(place);
        if body.lambdas == self.lambdas && place >= current {
            self.variables[var].early = true;
        }
    }

    fn body(&mut self, mut forms: Vec<Statement>, value: Expr) -> Expr {
        forms.push(Statement::Do(value));
        let level = self.bodies.len();
        self.bodies.push(Body { lambdas: self.lambdas, mentions: Vec::new() });
        for (place, form) in forms.iter().enumerate() {
            if let Statement::Define(var, _) = form {
                self.definitions.insert(*var, (level, place));
            }
        }
        for form in &mut forms {
            self.bodies[level].mentions.push(Vec::new());
            form.each_child(&mut |child| self.expr(child));
        }
        let mentions = self.bodies.pop().map(|body| body.mentions).unwrap_or_default();
        let record = self.find_home(&mut forms);

        let marks = vec![None; forms.len()];
        let forms = forms.into_iter().map(Some).collect();
        let (early, ordered, stack) = Default::default();
        let mut sorter = Sorter {
            variables: self.variables,
            forms,
            mentions: &mentions,
            marks,
            early,
            ordered,
            stack,
        };
        (0..mentions.len()).for_each(|place| sorter.run(place));
        let mut statements: Vec<Statement> =
            record.into_iter().chain(sorter.early).chain(sorter.ordered).collect();
        let Some(Statement::Do(value)) = statements.pop() else {
            unreachable!("the value is last")
        };
        Expr::block(statements, value)
    }

    /// Gives the definitions of a large body a record, and returns the statement that makes it.
    fn find_home(&mut self, forms: &mut [Statement]) -> Option<Statement> {
        let defined: Vec<(Var, bool)> = (forms.iter())
            .filter_map(|form| match form {
                Statement::Define(var, value) => {
                    let fixed = matches!(value, Expr::Lambda(_) | Expr::Literal(_));
                    Some((*var, !fixed || self.variables[*var].assigned))
                }
                _ => None,
            })
            .collect();
        if defined.iter().any(|(var, _)| self.variables[*var].record.is_some()) {
            // They are a library's, and have its instance.
            return None;
        }
        let values = defined.iter().filter(|(_, is_value)| *is_value).count();
        let (record, statement) = match forms[0] {
            Statement::Let(given, Expr::Apply(Operator::Scope, ..)) => {
                (given, std::mem::replace(&mut forms[0], Statement::Do(Expr::Unspecified)))
            }
            _ if self.with_homes
                && (values >= if self.lambdas == 1 { 3 } else { 6 }
                    || defined.len() >= DEFINITIONS_FOR_A_RECORD) =>
            {
                let record = self.variables.temporary();
                (record, Statement::Let(record, Expr::internal(Operator::Scope, Vec::new())))
            }
            _ => return None,
        };
        defined.into_iter().for_each(|(var, _)| self.variables[var].record = Some(record));
        Some(statement)
    }
}

struct Sorter<'a> {
    variables: &'a mut Variables,
    /// `None` once placed.
    forms: Vec<Option<Statement>>,
    mentions: &'a [Vec<usize>],
    /// For a procedure on the stack, its position there.
    marks: Vec<Option<usize>>,
    stack: Vec<usize>,
    early: Vec<Statement>,
    ordered: Vec<Statement>,
}

impl Sorter<'_> {
    fn defined(&self, place: usize) -> Option<(Var, bool)> {
        let Some(Statement::Define(var, value)) = &self.forms[place] else { return None };
        let variable = &self.variables[*var];
        Some((*var, matches!(value, Expr::Lambda(_)) && !variable.assigned && !variable.early))
    }

    /// Places the form, unless it is a procedure that can wait.
    fn run(&mut self, place: usize) {
        if self.forms[place].is_none() || matches!(self.defined(place), Some((_, true))) {
            return;
        }
        self.place_procedures_for(place);
        let statement = match self.forms[place].take() {
            Some(Statement::Define(var, value)) if self.variables[var].early => {
                self.variables[var].assigned = true;
                let first = self.variables[var].shadows.map_or(Expr::UNASSIGNED, Expr::Builtin);
                self.early.push(Statement::Let(var, first));
                Statement::Do(Expr::Set(var, Box::new(value)))
            }
            Some(Statement::Define(var, value)) => Statement::Let(var, value),
            other => other.unwrap_or(Statement::Do(Expr::Unspecified)),
        };
        self.ordered.push(statement);
    }

    /// Places the procedures that the running form `now` can reach. They may call one another in
    /// a chain of any length, so the search keeps its own stack.
    fn place_procedures_for(&mut self, now: usize) {
        let mut visits = vec![Visit { place: now, mentions_seen: 0, lowest: usize::MAX }];
        while let Some(visit) = visits.last_mut() {
            let Some(&place) = self.mentions[visit.place].get(visit.mentions_seen) else {
                let Visit { place, lowest, .. } = *visit;
                visits.pop();
                match (visits.last_mut(), self.marks[place]) {
                    (Some(caller), Some(position)) if lowest < position => {
                        caller.lowest = caller.lowest.min(lowest);
                    }
                    (Some(_), Some(position)) => self.place_group(position),
                    _ => {}
                }
                continue;
            };
            visit.mentions_seen += 1;
            match (self.defined(place), self.marks[place]) {
                (None, _) => {}
                (_, Some(position)) => visit.lowest = visit.lowest.min(position),
                (Some((var, true)), _) if place < now || self.variables[var].shadows.is_none() => {
                    self.marks[place] = Some(self.stack.len());
                    self.stack.push(place);
                    visits.push(Visit { place, mentions_seen: 0, lowest: usize::MAX });
                }
                (Some((var, _)), _) => self.variables[var].early = true,
            }
        }
    }

    /// Binds the procedures from `position` of the stack on, which are mutually recursive.
    fn place_group(&mut self, position: usize) {
        let group =
            self.stack.drain(position..).filter_map(|member| match self.forms[member].take() {
                Some(Statement::Define(var, lambda)) => Some((var, lambda)),
                _ => None,
            });
        self.ordered.push(Statement::Fix(group.collect_vec()));
    }
}

/// A form whose mentions are being followed.
#[derive(Clone, Copy)]
struct Visit {
    place: usize,
    mentions_seen: usize,
    /// The lowest position on the stack that they reach.
    lowest: usize,
}
