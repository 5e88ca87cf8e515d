//! Readies a macro to outlive its expansion, as one that `eval` defines at a top level does.

use crate::expand::expander::Expander;
use crate::expand::memory::Charge;
use crate::expand::shape::Fallible;
use crate::expand::syntax::{Sequence, Syntax, SyntaxKind};
use std::collections::HashSet;
use std::rc::Rc;

/// Keeps alive the top levels that the names in `form` come from. The charge is for the macro's own
/// `bytes`, and all that it may share with `form`.
pub fn prepare(
    expander: &Expander<'_>,
    form: &Syntax,
    mut bytes: usize,
) -> Fallible<Option<Charge>> {
    let Some(table) = expander.keeping_table() else { return Ok(None) };
    let (mut waiting, mut seen) = (vec![form], HashSet::new());
    while let Some(syntax) = waiting.pop() {
        expander.budget.take(size_of::<&Syntax>(), form.span)?;
        match &syntax.kind {
            SyntaxKind::Identifier(identifier) if seen.insert(identifier.address()) => {
                expander.budget.meter.work(identifier.generation());
                for alias in identifier.aliases() {
                    expander.top_scope.keep_alive(&alias.environment.top);
                }
                bytes = bytes.saturating_add(identifier.bytes());
            }
            SyntaxKind::Atom(atom) => bytes = bytes.saturating_add(atom.spelt_bytes()),
            SyntaxKind::List(list, _) | SyntaxKind::Vector(list)
                if seen.insert(Rc::as_ptr(list).addr()) =>
            {
                let shared_tail = list.shared_tail.iter().map(|(_, tail)| tail);
                waiting.extend(list.items.iter().chain(&list.tail).chain(shared_tail));
                bytes = bytes.saturating_add(Sequence::bytes_for(list.items.len()));
            }
            _ => {}
        }
    }
    Ok(Some(table.ledger.charge(bytes)))
}
