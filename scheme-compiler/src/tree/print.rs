//! The tree as indented Scheme-like text, for `#![explain]`.

use super::{Expr, Lambda, Operator, Program, Statement, Var};
use std::fmt::{Display, Formatter, Result};

impl Display for Program<'_> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let mut printer = Printer { program: self, out, depth: 0 };
        for (index, function) in self.functions.iter().enumerate() {
            let kind = if function.direct { "function" } else { "procedure" };
            write!(printer.out, "{kind} #{index} ")?;
            printer.lambda(&function.lambda)?;
            writeln!(printer.out)?;
        }
        printer.expr(&self.main)
    }
}

struct Printer<'a, 'b> {
    program: &'a Program<'a>,
    out: &'a mut Formatter<'b>,
    depth: usize,
}

impl Printer<'_, '_> {
    #[inline]
    fn var(&mut self, var: Var) -> Result {
        write!(self.out, "{}.{}", self.program.variables[var].name.as_deref().unwrap_or("t"), var.0)
    }

    /// Writes on a new line, one step further in.
    #[inline]
    fn nested(&mut self, write: impl FnOnce(&mut Self) -> Result) -> Result {
        self.depth += 1;
        write!(self.out, "\n{:1$}", "", 2 * self.depth.min(40))?;
        write(self)?;
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    fn lambda(&mut self, lambda: &Lambda) -> Result {
        write!(
            self.out,
            "(lambda{}",
            lambda.name.as_ref().map_or(String::new(), |name| format!(":{name}"))
        )?;
        for clause in &lambda.clauses {
            self.out.write_str(" (")?;
            for (index, parameter) in clause.parameters.iter().enumerate() {
                let rest = if index == clause.required() { ". " } else { "" };
                write!(self.out, "{}{rest}", if index == 0 { "" } else { " " })?;
                self.var(*parameter)?;
            }
            self.out.write_str(")")?;
            self.nested(|printer| printer.expr(&clause.body))?;
        }
        self.out.write_str(")")
    }

    #[inline]
    fn binding(&mut self, keyword: &str, var: Var, value: &Expr) -> Result {
        write!(self.out, "({keyword} ")?;
        self.var(var)?;
        self.out.write_str(" ")?;
        self.expr(value)?;
        self.out.write_str(")")
    }

    #[inline]
    fn statement(&mut self, statement: &Statement) -> Result {
        match statement {
            Statement::Let(var, value) => {
                self.nested(|printer| printer.binding("let", *var, value))
            }
            Statement::Define(var, value) => {
                self.nested(|printer| printer.binding("define", *var, value))
            }
            Statement::Do(effect) => self.nested(|printer| printer.expr(effect)),
            Statement::Fix(group) => (group.iter()).try_for_each(|(var, value)| {
                self.nested(|printer| printer.binding("fix", *var, value))
            }),
        }
    }

    #[inline]
    fn expr(&mut self, expr: &Expr) -> Result {
        match expr {
            Expr::Unspecified => return self.out.write_str("#<unspecified>"),
            Expr::Literal(literal) => return self.out.write_str(&self.program.data.show(*literal)),
            Expr::Builtin(builtin) => return self.out.write_str(builtin.name),
            Expr::Get(var) | Expr::Read(var, _) => return self.var(*var),
            Expr::Set(var, value) => return self.binding("set!", *var, value),
            Expr::Lambda(lambda) => return self.lambda(lambda),
            Expr::Closure(function) => write!(self.out, "(closure #{}", function.0)?,
            Expr::If(parts) => {
                self.out.write_str("(if ")?;
                self.expr(&parts[0])?;
                parts[1..].iter().try_for_each(|arm| self.nested(|printer| printer.expr(arm)))?;
            }
            Expr::Apply(operator, operands, _) => {
                match operator {
                    Operator::Builtin(builtin) => write!(self.out, "({}", builtin.name)?,
                    Operator::Direct(function) => write!(self.out, "(#{}", function.0)?,
                    Operator::Linked(library, function) => {
                        write!(self.out, "(#{library}:{}", function.0)?
                    }
                    other => write!(self.out, "(%{}", format!("{other:?}").to_lowercase())?,
                }
                for operand in operands {
                    self.out.write_str(" ")?;
                    self.expr(operand)?;
                }
            }
            Expr::Block(statements, value) => {
                self.out.write_str("(begin")?;
                statements.iter().try_for_each(|statement| self.statement(statement))?;
                self.nested(|printer| printer.expr(value))?;
            }
        }
        self.out.write_str(")")
    }
}
