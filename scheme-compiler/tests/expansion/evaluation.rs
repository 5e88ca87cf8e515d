//! Expansion for `eval`, against a chain of mock frames.

use crate::outcome;
use scheme_compiler::core::{Expr, Item};
use scheme_compiler::expand::{self, SyntaxTable, TopLevel};
use scheme_compiler::hidden::Hidden;
use scheme_compiler::{Options, Target};
use scheme_syntax::datum::Name;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::read_all;
use scheme_syntax::source::SourceMap;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
struct Frame<'a> {
    parent: Option<&'a Frame<'a>>,
    variables: RefCell<Vec<Name>>,
    table: Rc<SyntaxTable>,
    is_bare: bool,
    is_sandboxed: bool,
    must_stop: bool,
}

impl Frame<'_> {
    fn above(&self, frames_up: usize) -> &Self {
        (0..frames_up).fold(self, |frame, _| frame.parent.unwrap())
    }

    /// Expands each form with sources of its own, and gives the outcome of the last.
    fn eval(&self, forms: &[&str]) -> String {
        let mut last = String::new();
        for text in forms {
            let mut sources = SourceMap::default();
            let source = sources.add("eval", (*text).to_owned());
            let form = read_all(&sources, source).unwrap().remove(0);
            let permit = |_, _| !self.must_stop;
            let meter = Meter::new(usize::MAX, &permit);
            let expansion =
                expand::Options { allow_unbound: true, allow_arity: true, ..Default::default() };
            let options = Options { target: Target::Eval, expansion, ..Options::default() };
            let result =
                expand::expand(vec![form], &mut sources, &options, Some(self), &[], &meter);
            last = String::new();
            let program = result.map(|evaluation| {
                for body in evaluation.bodies {
                    last += &format!("{}: {}; ", body.name, outcome(&sources, Ok(body.program)));
                }
                evaluation.changes.libraries.apply(self);
                evaluation.changes.macros.into_iter().for_each(|macros| macros.apply());
                evaluation.program
            });
            for item in program.iter().flat_map(|program| &program.top_level.items) {
                match item {
                    Item::Expr(Expr::DefineFree(free, _)) if free.hidden.is_none() => {
                        self.variables.borrow_mut().push(free.name.clone());
                    }
                    Item::Expr(_) => {}
                    Item::Define(..) => panic!("`eval` has no top-level variables"),
                }
            }
            last += &outcome(&sources, program);
        }
        last
    }
}

impl TopLevel for Frame<'_> {
    fn depth(&self) -> usize {
        self.parent.map_or(0, |parent| parent.depth() + 1)
    }

    fn binds(&self, frames_up: usize, name: &str) -> bool {
        self.above(frames_up).variables.borrow().iter().any(|other| &**other == name)
    }

    fn table(&self, frames_up: usize) -> Option<Rc<SyntaxTable>> {
        Some(self.above(frames_up).table.clone())
    }

    fn own_table(&self) -> Rc<SyntaxTable> {
        self.table.clone()
    }

    fn library_table(&self) -> Rc<SyntaxTable> {
        self.above(self.depth()).table.clone()
    }

    fn has_run(&self, _: &Hidden) -> bool {
        true
    }

    fn sees_default_keywords(&self) -> bool {
        !self.is_bare
    }

    fn is_sandboxed(&self) -> bool {
        self.is_sandboxed
    }
}

const MACRO: &str = "(define-syntax m (syntax-rules () ((_ x) (if x (f x)))))";

#[test]
fn a_child_frame_sees_its_parents_macros_hygienically() {
    let global = Frame::default();
    global.eval(&[MACRO]);
    let child = Frame { parent: Some(&global), ..Frame::default() };
    assert_eq!(child.eval(&["(define if 1)", "(m (if f))"]), "(if (@if @f) (@f^1 (@if @f)) void)");
    assert_eq!(child.eval(&["(define m 1)", "(m 1)"]), "(@m 1)");
    assert_eq!(global.eval(&["(m 1)"]), "(if 1 (@f 1) void)");
}

#[test]
fn a_definition_replaces_a_macro_only_if_it_expands() {
    let frame = Frame::default();
    assert_eq!(
        frame.eval(&["(define m 1)", MACRO, "(define m (if))", "(m 1)"]),
        "(if 1 (@f 1) void)"
    );
    assert_eq!(frame.eval(&["(define m 1)", "(m 1)"]), "(@m 1)");
}

#[test]
fn a_kept_macro_blames_its_use() {
    let forms = ["(define-syntax m (syntax-rules () ((_) (if))))", "(list (m))"];
    assert!(Frame::default().eval(&forms).starts_with("(m) | malformed `if`"));
}

#[test]
fn introduced_definitions_get_variables_of_their_own() {
    let frame = Frame::default();
    let definer = "(define-syntax d (syntax-rules () ((_ m)
        (begin (define t 1) (define-syntax m (syntax-rules () ((_) t)))))))";
    assert_eq!(frame.eval(&[definer, "(d one)", "(d two)", "(one)"]), "@t~0");
    assert_eq!(frame.eval(&["(two)"]), "@t~1");
    assert_eq!(
        frame.eval(&["(define-record-type t #f #f)"]),
        "(let (t~ (#%make-record-type 't '())) (define @t t~))"
    );
}

#[test]
fn libraries_live_in_the_global_frame() {
    let global = Frame::default();
    let child = Frame { parent: Some(&global), ..Frame::default() };
    let library = "(define-library (a) (export m x) (import (scheme base))
        (begin (define-syntax m (syntax-rules () ((_) (car x)))) (define x 1)))";
    assert_eq!(child.eval(&[library]), "(a): (define @x~0 1); void");
    assert_eq!(
        global.eval(&["(import (a))"]),
        "(#%run-libraries {0}) (#%keep-macros! {1}) (import @x @x~0) void"
    );
    assert_eq!(child.eval(&["(m)"]), "(#car @x~0)");
}

#[test]
fn a_bare_frame_has_only_what_it_imports() {
    let frame = Frame { is_bare: true, ..Frame::default() };
    assert_eq!(frame.eval(&["(import (only (scheme base) car and))"]), "(define @car #car) void");
    assert_eq!(frame.eval(&["(and (if 1) 2)"]), "(if (@if 1) 2 #f)");
}

#[test]
fn a_sandbox_reaches_no_file() {
    let frame = Frame { is_sandboxed: true, ..Frame::default() };
    for form in ["(include \"Cargo.toml\")", "(import (scheme file))", "(import (my rules))"] {
        assert!(frame.eval(&[form]).contains("sandbox"), "{form}");
    }
    let imported = frame.eval(&["(import (scheme r5rs))"]);
    assert!(
        imported.contains("#car") && !imported.contains("-file") && !imported.contains("#load")
    );
}

#[test]
fn a_long_expansion_can_be_stopped() {
    let frame = Frame { must_stop: true, ..Frame::default() };
    let found = frame.eval(&["(define-syntax spin (syntax-rules () ((_) (spin))))", "(spin)"]);
    assert!(found.contains("| the compiler was stopped |"), "{found}");
}
