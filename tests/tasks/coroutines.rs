//! `Coroutine`.

use crate::{Drops, block_on, get, later, message, written};
use inline_scheme::{
    Coroutine, Error, ErrorKind, Frame, Limits, Opaque, Procedure, Redirect, Resumed, SchemeObject,
    Value, collect_garbage, scheme,
};
use std::rc::Rc;
use std::time::Duration;

fn of(text: &str) -> Coroutine {
    Coroutine::new(&Frame::global().eval(text).unwrap())
}

fn shown(resumed: Result<Resumed, Error>) -> String {
    resumed.map_or_else(|error| error.message(), |resumed| format!("{resumed:?}"))
}

#[test]
fn values_go_in_both_directions() {
    let script = scheme! { (lambda (yield) (apply + (map yield (list 1 2)))) }.unwrap();
    let (first, second) = (Coroutine::new(&script), Coroutine::new(&script));
    assert_eq!(shown(first.resume("ignored")), "Yielded(1)");
    assert_eq!(shown(second.resume(())), "Yielded(1)");
    assert_eq!(shown(first.resume(10)), "Yielded(2)");
    assert_eq!(shown(second.resume(1)), "Yielded(2)");
    assert_eq!(shown(first.resume(20)), "Finished(30)");
    assert_eq!(shown(first.resume(())), "can't resume a coroutine that has finished");
    assert_eq!(shown(second.resume(Err::<u8, _>("no value"))), "no value");
    assert_eq!(shown(second.resume(2)), "Finished(3)");
}

#[test]
fn it_iterates_over_what_is_yielded_and_then_its_error() {
    let mut items = of("(lambda (yield) (yield) (yield 1 2) (car 0) (yield 3))");
    assert!(items.next().unwrap().unwrap().is_unspecified());
    assert_eq!(get::<(u8, u8)>(items.next().unwrap()), (1, 2));
    assert_eq!(message(items.next().unwrap()), "car: expected a pair, got 0");
    assert!(items.next().is_none());
    assert_eq!(of("(lambda (yield) (yield 1) 2)").count(), 1);
    assert_eq!(of("5").next().unwrap().unwrap_err().kind(), ErrorKind::Type);
}

#[test]
fn its_dynamic_state_is_its_own_and_no_wind_thunk_runs() {
    let frame = Frame::global();
    let text = "(define p (make-parameter 0)) (define log '())
                (lambda (yield)
                  (guard (e (#t (list e (p) log)))
                    (parameterize ((p 1))
                      (dynamic-wind (lambda () (set! log (cons 'in log)))
                                    (lambda () (yield 0) (raise (p)))
                                    (lambda () (set! log (cons 'out log)))))))";
    let coroutine = Coroutine::new(&frame.eval(text).unwrap());
    coroutine.resume(()).unwrap();
    assert_eq!(written(frame.eval("(list (p) log)")), "(0 (in))");
    assert_eq!(shown(coroutine.resume(())), "Finished((1 0 (out in)))");
}

#[test]
fn each_resume_has_the_limits_and_the_ports_around_it() {
    let coroutine =
        of("(lambda (yield) (display 1) (yield) (display 2) (yield) (let loop () (loop)))");
    for expected in [b"1", b"2"] {
        let mut output = Vec::new();
        Redirect::new().output(&mut output).run(|| coroutine.resume(())).unwrap();
        assert_eq!(output, expected);
    }
    let error =
        Limits::new().timeout(Duration::from_millis(20)).run(|| coroutine.resume(())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    assert_eq!(shown(coroutine.resume(())), "can't resume a coroutine that has finished");
}

#[test]
fn each_resume_may_lend_an_object() {
    #[derive(SchemeObject)]
    struct World(u8);
    let (frame, mut world) = (Frame::global(), World(0));
    frame.define_fn("step!", |world: &mut World| world.0 += 1).unwrap();
    let script = frame.eval(
        "(lambda (yield) (step! (yield)) (let ((old (yield))) (step! old) (yield) (step! old)))",
    );
    let coroutine = Coroutine::new(&script.unwrap());
    for _ in 0..3 {
        coroutine.resume(&mut world).unwrap();
    }
    assert!(shown(coroutine.resume(&mut world)).contains("outside the run that it was lent to"));
    assert_eq!(world.0, 2);
}

#[test]
fn a_yield_in_the_wrong_place_is_an_error() {
    let leaked = of("(lambda (yield) (yield yield))").next().unwrap().unwrap();
    assert_eq!(message(leaked.call((1,))), "yield: called outside its coroutine");

    let through = Procedure::new(|f: Value| f.call((1,)));
    let mut beneath = Coroutine::new(&scheme! { (lambda (yield) ({through} yield)) }.unwrap());
    assert_eq!(
        message(beneath.next().unwrap()),
        "yield: can't yield from beneath a call from Rust"
    );

    let waiting =
        Coroutine::new(&scheme! { (lambda (yield) ({Procedure::new_async(later)} 1)) }.unwrap());
    let resume = || waiting.resume(()).map(drop);
    assert!(message(block_on(scheme! { #![async] ({resume}) })).contains("can't wait beneath"));
}

#[test]
fn one_resumes_another_but_not_itself() {
    let inner = of("(lambda (yield) (yield 1) (yield 2))");
    let next = Procedure::new(move || inner.resume(()).map(|resumed| format!("{resumed:?}")));
    let outer =
        Coroutine::new(&scheme! { (lambda (yield) (yield ({&next})) (yield ({&next}))) }.unwrap());
    assert_eq!(outer.map(get).collect::<Vec<String>>(), ["Yielded(1)", "Yielded(2)"]);

    let selfish = Rc::new(of("(lambda (yield) (yield ((yield))) 'end)"));
    let again = selfish.clone();
    selfish.resume(()).unwrap();
    let resumed = selfish.resume(Procedure::new(move || shown(again.resume(()))));
    assert_eq!(shown(resumed), r#"Yielded("can't resume a coroutine that is running")"#);
    assert_eq!(shown(selfish.resume(())), "Finished(end)");
}

#[test]
fn dropping_it_frees_what_it_held() {
    let drops = Drops::default();
    let coroutine = of("(lambda (yield) (let ((held (yield))) (yield) held))");
    coroutine.resume(()).unwrap();
    coroutine.resume(Opaque::new(drops.clone())).unwrap();
    collect_garbage();
    assert_eq!(drops.0.get(), 0);
    drop(coroutine);
    collect_garbage();
    assert_eq!(drops.0.get(), 1);
}
