//! Core forms as compact text, with a line for each top-level form. Variables of one name are told apart by primes.

use super::{Body, Clause, Expr, Free, Item, LambdaKind, Place, Program, Var};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::DatumKind;
use std::collections::HashMap;
use std::fmt;

impl fmt::Display for Program {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = HashMap::<&str, usize>::new();
        let names = self.variables.iter().map(|variable| {
            let count = counts.entry(&variable.name).or_default();
            let primes = if *count <= 3 { "'".repeat(*count) } else { format!("'{count}") };
            *count += 1;
            format!("{}{}{primes}", variable.name, if variable.hidden { "~" } else { "" })
        });
        let printer = Printer(names.collect_vec());
        self.top_level.items.iter().try_for_each(|item| writeln!(out, "{}", printer.item(item)))
    }
}

/// Holds what each variable is shown as.
struct Printer(Vec<String>);

#[inline]
fn spaced(parts: impl Iterator<Item = String>) -> String {
    let mut text = String::new();
    for part in parts {
        text += &part;
        text.push(' ');
    }
    text.pop();
    text
}

#[inline]
fn free(Free { name, frames_up, hidden }: &Free) -> String {
    match (hidden, frames_up) {
        (Some(hidden), _) => format!("@{name}~{}", hidden.number()),
        (None, 0) => format!("@{name}"),
        (None, count) => format!("@{name}^{count}"),
    }
}

impl Printer {
    #[inline]
    fn variable(&self, Var(index): Var) -> String {
        self.0[index as usize].clone()
    }

    #[inline]
    fn body(&self, body: &Body) -> String {
        spaced(body.items.iter().map(|item| self.item(item)))
    }

    #[inline]
    fn item(&self, item: &Item) -> String {
        match item {
            Item::Define(variable, value) => {
                format!("(define {} {})", self.variable(*variable), self.expression(value))
            }
            Item::Expr(expression) => self.expression(expression),
        }
    }

    #[inline]
    fn place(&self, place: &Place) -> String {
        match place {
            Place::Local(variable) => self.variable(*variable),
            Place::Free(name) => free(name),
            Place::Linked(linked) => format!("{linked:?}"),
            Place::Dynamic(name, None) => format!("dynamic:{name}"),
            Place::Dynamic(name, Some(builtin)) => format!("dynamic:{name}:#{}", builtin.name),
            Place::Unbound(name) => format!("unbound:{name}"),
        }
    }

    #[inline]
    fn clause(&self, clause: &Clause) -> String {
        let parameters = clause.parameters.iter().map(|&variable| self.variable(variable));
        let rest = clause.rest.map(|rest| format!(". {}", self.variable(rest)));
        format!("({}) {}", spaced(parameters.chain(rest)), self.body(&clause.body))
    }

    #[inline]
    fn each<'e>(&self, expressions: impl IntoIterator<Item = &'e Expr>) -> String {
        spaced(expressions.into_iter().map(|expression| self.expression(expression)))
    }

    #[inline]
    fn expression(&self, expression: &Expr) -> String {
        match expression {
            Expr::Unspecified => "void".to_owned(),
            Expr::Constant(datum) => match datum.kind {
                DatumKind::Number(_) | DatumKind::Boolean(_) => datum.to_string(),
                _ => format!("'{datum}"),
            },
            Expr::Host(index) => format!("{{{index}}}"),
            Expr::Builtin(builtin) => format!("#{}", builtin.name),
            Expr::Get(place, _) => self.place(place),
            Expr::Set(place, value, _) => {
                format!("(set! {} {})", self.place(place), self.expression(value))
            }
            Expr::DefineFree(name, value) => {
                format!("(define {} {})", free(name), self.expression(value))
            }
            Expr::Import(name, exported) => format!("(import {} {})", free(name), free(exported)),
            Expr::Share(name, linked) => format!("(import {} {linked:?})", free(name)),
            Expr::Publish { cell, variable, .. } => {
                format!("(publish {cell} {})", self.variable(*variable))
            }
            Expr::If(test, yes, no) => format!("(if {})", self.each([&**test, yes, no])),
            Expr::Lambda(lambda) => {
                let kind = match lambda.kind {
                    LambdaKind::Lexical => "lambda",
                    LambdaKind::Mu => "mu",
                    LambdaKind::Derived => "derived",
                    LambdaKind::Record => "record",
                    LambdaKind::Shipped => "shipped",
                };
                format!("({kind} {})", spaced(lambda.clauses.iter().map(|it| self.clause(it))))
            }
            Expr::Call(operator, operands, _) => {
                format!("({})", self.each([&**operator].into_iter().chain(operands)))
            }
            Expr::Sequence(expressions) => format!("(begin {})", self.each(expressions)),
            Expr::Let(bindings, body) => {
                let bindings = bindings.iter().map(|(variable, value)| {
                    format!("{} {}", self.variable(*variable), self.expression(value))
                });
                format!("(let ({}) {})", spaced(bindings), self.body(body))
            }
            Expr::TheEnvironment => "(the-environment)".to_owned(),
        }
    }
}
