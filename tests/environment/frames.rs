//! `Frame` from Rust.

use crate::{assert_fails, written};
use inline_scheme::{ErrorKind, Frame, Value, scheme};

fn listed(frame: &Frame) -> String {
    let bindings = frame.bindings().into_iter().map(|(name, value)| format!("{name}={value}"));
    bindings.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_first_frame_that_binds_a_name_has_its_value() {
    let first = Frame::global().extend(["x", "y"], (3, 5)).unwrap();
    let second = first.extend(["z", "x"], (6, 7)).unwrap();
    let third = first.extend(["m", "y"], (1, 2)).unwrap();
    assert_eq!(written(second.lookup("x")), "7");
    assert_eq!(written(third.lookup("x")), "3");
    assert_eq!(written(second.eval("(list x y)")), "(7 5)");
    assert_eq!(written(scheme! { in third => (list x y) }), "(3 2)");
    assert_fails(third.lookup("z"), ErrorKind::Unbound, "unbound variable: z");
}

#[test]
fn set_assigns_where_the_name_is_bound_and_define_binds_here() {
    let global = Frame::global();
    let child = global.child();
    global.define("x", 1).unwrap();
    child.set("x", 2).unwrap();
    assert_eq!((listed(&global), listed(&child)), ("x=2".into(), String::new()));
    child.define("x", 3).unwrap();
    child.set("x", 4).unwrap();
    assert_eq!((listed(&global), listed(&child)), ("x=2".into(), "x=4".into()));
    assert_eq!(child.set("z", 0).unwrap_err().to_string(), "unbound variable: z");
}

#[test]
fn only_a_global_frame_has_no_parent() {
    let global = Frame::global();
    assert_eq!(global.parent(), None);
    assert_eq!(global.child().parent(), Some(global.clone()));
    assert_ne!(global, Frame::global());
}

#[test]
fn a_global_frame_binds_the_standard_names() {
    let global = Frame::global();
    assert_eq!(written(global.lookup("+").unwrap().call((1, 2))), "3");
    assert_eq!(written(global.eval("(list nil true false)")), "(() #t #f)");
    assert_eq!(written(global.eval("(stream-null? the-empty-stream)")), "#t");
    assert_fails(global.lookup("%record"), ErrorKind::Unbound, "%record");
    assert_fails(global.lookup("list-sort"), ErrorKind::Unbound, "list-sort");
    global.set("car", 1).unwrap();
    assert_eq!(listed(&global), "car=1");
    assert_eq!(written(Frame::global().eval("(car '(a))")), "a");
}

#[test]
fn a_name_bound_to_an_empty_value_is_bound() {
    let outer = Frame::global().extend(["a", "b", "c"], (1, 2, 3)).unwrap();
    let inner = outer.extend(["a", "b", "c"], (false, Value::nil(), ())).unwrap();
    assert_eq!(written(inner.eval("(list a b c)")), "(#f () #<unspecified>)");
    assert_eq!(listed(&inner), "a=#f b=() c=#<unspecified>");
}

#[test]
fn extend_wants_one_value_for_each_name() {
    let global = Frame::global();
    assert_eq!(global.extend(["a", "b"], [1]).unwrap_err().kind(), ErrorKind::Arity);
    assert_eq!(global.extend(["a"], vec![1, 2]).unwrap_err().kind(), ErrorKind::Arity);
    assert!(global.extend(["a", "a"], (1, 2)).unwrap_err().to_string().contains("duplicate"));
    assert_eq!(listed(&global.extend([""; 0], ()).unwrap()), "");
}

#[test]
fn bindings_come_in_order_without_what_imports_repeat() {
    let global = Frame::global();
    let library = "(define-library (l) (export b) (import (scheme base)) \
        (begin (define hidden 1) (define b 2)))";
    global.eval(library).unwrap();
    global.eval("(define z 1) (import (scheme base) (l)) (define a 3) (define z 4)").unwrap();
    assert_eq!(listed(&global), "z=4 b=2 a=3");
}

#[test]
fn visible_names_are_those_of_the_whole_chain() {
    let frame = Frame::sandbox().extend(["mine"], [1]).unwrap().child();
    frame.eval("(define-syntax macro (syntax-rules () ((_) 1)))").unwrap();
    let names = frame.visible_names();
    let has = |name: &str| names.contains(&name.to_owned());
    assert!(["mine", "macro", "lambda", "car"].into_iter().all(has));
    assert!(!has("delete-file"));
}

#[test]
fn a_frame_is_a_value() {
    let frame = Frame::global().child();
    frame.define("self", &frame).unwrap();
    assert_eq!(frame.eval("self").unwrap().to::<Frame>().unwrap(), frame);
    assert_eq!(frame.eval("(the-environment)").unwrap().to::<Frame>().unwrap(), frame);
    assert!(frame.eval("1").unwrap().to::<Frame>().is_err());
}

#[test]
fn rust_sees_and_changes_the_frame_of_a_call() {
    let both = scheme! { ((lambda (x) (list (the-environment) (lambda () x))) 1) };
    let (call, get) = both.unwrap().to::<(Frame, Value)>().unwrap();
    assert_eq!(listed(&call), "x=1");
    call.set("x", 2).unwrap();
    assert_eq!(written(get.call(())), "2");
    call.define("x", 3).unwrap();
    assert_eq!((written(get.call(())), listed(&call)), ("3".into(), "x=3".into()));
}
