//! Makes a program give the procedures that Rust signatures name.
//!
//! Each adds two forms to the program: its name, and a call with the signature's argument count.
//! The expander checks both as it would the user's. The calls are then dropped, and the names are
//! gathered into a list. No keyword is written, so what the program imports or shadows is no matter.

use super::{Expr, Item, Program};
use scheme_abi::builtins::Builtin;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::source::Span;

#[derive(Clone, Debug)]
pub struct Export {
    pub name: String,
    pub argument_count: usize,
    pub span: Span,
}

impl Export {
    pub(crate) fn forms(&self) -> [Datum; 2] {
        let datum = |kind| Datum { kind, span: self.span };
        let name = datum(DatumKind::Symbol(self.name.as_str().into()));
        let mut call = vec![datum(DatumKind::Boolean(false)); self.argument_count + 1];
        call[0] = name.clone();
        [name, datum(DatumKind::List(call.into()))]
    }
}

/// Makes the list of the exports the value of `program`, whose last forms were theirs.
pub(crate) fn gather(program: &mut Program, exports: &[Export]) {
    let Some(first) = exports.first() else { return };
    let items = &mut program.top_level.items;
    let names = items.drain(items.len() - 2 * exports.len()..).step_by(2).map(|item| match item {
        Item::Expr(name) | Item::Define(_, name) => name,
    });
    let list = Box::new(Expr::Builtin(Builtin::list));
    let call = Expr::Call(list, names.collect_vec(), first.span);
    items.push(Item::Expr(call));
}
