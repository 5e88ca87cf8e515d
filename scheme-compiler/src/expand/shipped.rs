//! The macros that ship as `syntax-rules`. Each thread reads them when it first uses one.

use super::binding::{Environment, Top};
use super::convert::Labels;
use super::expander::Expander;
use super::rules::Macro;
use super::shape::{Fallible, Parts, problem};
use super::syntax::Syntax;
use scheme_abi::libraries;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceMap, Span};
use std::cell::RefCell;
use std::rc::Rc;

thread_local! {
    static LOADED: RefCell<Vec<(Syntax, Rc<Macro>)>> = const { RefCell::new(Vec::new()) };
}

impl Expander<'_> {
    pub(super) fn shipped_macro(&self, name: &str, span: Span) -> Fallible<Rc<Macro>> {
        LOADED.with_borrow_mut(|loaded| {
            if loaded.is_empty() {
                *loaded = self.load_shipped_macros()?;
            }
            let found = loaded.iter().find(|(other, _)| other.word() == Some(name));
            let missing = || problem(span, format!("the shipped macro `{name}` has no definition"));
            found.map(|(_, rules)| rules.clone()).ok_or_else(missing)
        })
    }

    fn load_shipped_macros(&self) -> Fallible<Vec<(Syntax, Rc<Macro>)>> {
        let mut sources = SourceMap::default();
        let source = sources
            .add("shipped macros", libraries::ALL.iter().map(|library| library.macros).collect());
        let data = reader::read_all(&sources, source)
            .map_err(|_| problem(Span::default(), "the shipped macros can't be read"))?;
        let environment = Environment { top: Top::Standard, level: 0 };
        let load = |form: &Syntax| {
            let mut parts = Parts::operands(form)?;
            let name = parts.next("a name")?.clone();
            Ok((name, Rc::new(Macro::new(self, parts.next("rules")?, &environment)?)))
        };
        Labels::default().convert(&data, &self.budget, false)?.iter().map(load).collect()
    }
}
