//! No primitive, and no row of them, runs long without asking whether to stop.

use crate::frame;
use inline_scheme::{Error, ErrorKind, Limits, Redirect, Value, scheme};
use scheme_runtime::Machine;
use scheme_runtime::machine::{Limit, Tripwire};
use std::cell::Cell;
use std::io::{self, BufReader, Read};
use std::rc::Rc;

fn machine() -> Rc<Machine> {
    // SAFETY: these tests hold no raw word.
    unsafe { Machine::current() }
}

/// Calls `thunk` with a timeout that is over once it has been asked about forty times.
/// `keeps_tripping` makes every check of the limits ask.
fn call_with_patience(thunk: &Value, keeps_tripping: bool) -> Result<Value, Error> {
    let (tripwire, asked) = (keeps_tripping.then(|| machine().tripwire()), Cell::new(0));
    let outer = machine().set_watch(Some(Rc::new(move || {
        tripwire.iter().for_each(Tripwire::trip);
        asked.set(asked.get() + 1);
        (asked.get() > 40).then_some(Limit::Timeout)
    })));
    let result = thunk.call(());
    machine().set_watch(outer);
    result
}

#[test]
fn one_call_on_a_large_object_asks_often() {
    let frame = frame();
    let definitions = r#"
        (define size 1500000)
        (define items (make-list size #\1))
        (define row (list->vector items))
        (define text (list->string items))
        (define wide (make-string size #\λ))
        (define bytes (string->utf8 text))
        (define name (string->symbol text))
        (define number (- (arithmetic-shift 1 size) 1))
        (define other-items (list-copy items))
        (define other-wide (string-copy wide))
        (define ports (map open-input-string (list text text text (make-string size #\())))
        (define binary-port (open-input-bytevector (bytevector-append bytes bytes bytes)))"#;
    frame.eval(definitions).unwrap();
    let calls = r#"
        (make-list size) (make-vector size) (make-string size) (make-bytevector size)
        (reverse items) (append items '()) (list-copy items) (equal? items other-items)
        (list->vector items) (vector->list row) (vector-copy row) (vector-fill! row #\1)
        (list->string items) (string->list text) (string-append text "") (string-copy text)
        (string-upcase text) (string-downcase wide) (string<? wide other-wide)
        (string-contains wide "λa") (string-contains-right wide other-wide) (string-pad text size)
        (string-prefix? wide other-wide) (string-split text "") (string-split text "11")
        (string-ci=? wide other-wide) (string->utf8 wide) (utf8->string bytes)
        (string->symbol text) (string->number text) (bytevector-copy bytes)
        (open-input-string text) (open-input-bytevector bytes)
        (read (first ports)) (read-line (second ports)) (read-string size (third ports))
        (read (fourth ports)) (read-bytevector (* 3 size) binary-port)
        (write items (open-output-string)) (write text (open-output-string))
        (write name (open-output-string)) (write-shared items (open-output-string))
        (write-string text (open-output-string)) (write-bytevector bytes (open-output-bytevector))
        (format #f text) (format #f "~1500000F" 1) (format #f "~y" items)
        (number->string number) (* number number) (exact-integer-sqrt number) (sin number)
        (bits->list number)"#;
    let calls = frame.eval(&format!("(map (lambda (call) (format #f \"~s\" call)) '({calls}))"));
    let trivial = frame.eval("(lambda () (string-copy text 0 10))").unwrap();
    assert!(call_with_patience(&trivial, true).is_ok());
    for call in calls.unwrap().to::<Vec<String>>().unwrap() {
        let thunk = frame.eval(&format!("(lambda () {call} #t)")).unwrap();
        let kind = call_with_patience(&thunk, true).err().map(|error| error.kind());
        assert_eq!(kind, Some(ErrorKind::Timeout), "{call}");
    }
    // What was left half made does the collector no harm.
    inline_scheme::collect_garbage();
    assert!(frame.eval("(equal? items other-items)").unwrap().to::<bool>().unwrap());
}

#[test]
fn shipped_source_asks_often() {
    let frame = frame();
    let definitions = r#"
        (import (srfi 13) (srfi 14) (srfi 180))
        (define text (make-string 100000 #\a))
        (define (endless first rest)
          (lambda () (let ((character first)) (set! first rest) character)))"#;
    frame.eval(definitions).unwrap();
    for call in [
        r"(json-read (endless #\[ #\[))",
        r"(json-read (endless #\1 #\1))",
        r"(json-read (endless #\space #\space))",
        r#"(json-read (endless #\" #\a))"#,
        "(json-write text (open-output-string))",
        r#"(string-contains-ci text "ab")"#,
        "(string-tokenize text)",
        "(char-set-size char-set:letter)",
    ] {
        let thunk = frame.eval(&format!("(lambda () {call} #t)")).unwrap();
        let kind = call_with_patience(&thunk, true).err().map(|error| error.kind());
        assert_eq!(kind, Some(ErrorKind::Timeout), "{call}");
    }
}

#[test]
fn work_done_in_pieces_has_no_seams() {
    let frame = frame();
    let definitions = r#"
        (define (round-trip text) (symbol->string (string->symbol text)))
        (define (read-back value) (read (open-input-string (format #f "~s" value))))
        (define (holds? size)
          (let ((text (string-append (make-string size #\a) "Σ\"λ" (make-string size #\b)))
                (row (list->vector (iota (* 2 size)))))
            (vector-copy! row 1 row 0 size)
            (and (equal? (round-trip text) text)
                 (equal? (read-back text) text)
                 (eq? (read-back (string->symbol text)) (string->symbol text))
                 (equal? (format #f "~a" (list text (string->symbol text)))
                         (string-append "(" text " " text ")"))
                 (equal? (utf8->string (string->utf8 text)) text)
                 (eqv? (string-ref (string-downcase text) size) #\ς)
                 (equal? (vector->list row 1 (+ size 1)) (iota size)))))"#;
    frame.eval(definitions).unwrap();
    for size in [1023, 1024, 1025, 16_383, 16_384, 16_385, 140_000] {
        assert_eq!(frame.eval(&format!("(holds? {size})")).unwrap().to_string(), "#t", "{size}");
    }
}

/// Trips the limit from inside a primitive, which leaves the native stack as it is.
struct Tripping(Tripwire);

impl Read for Tripping {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.trip();
        Ok(0)
    }
}

#[test]
fn a_recursion_is_stopped_while_it_returns() {
    let returns = scheme! { (vector 0) }.unwrap();
    let recursions = scheme! {
        (define returns {&returns})
        (define items (make-list 50 0))
        (define text (make-string 1000))
        (define other-text (string-copy text))
        (define number (expt 7 {1000}))
        (define other-number (expt 7 {1000}))
        (define-syntax after-each-return
          (syntax-rules ()
            ((_ call)
             (lambda ()
               (vector-set! returns 0 0)
               (let dive ((depth 300))
                 (if (= depth 0) (read-char) (dive (- depth 1)))
                 (when call (vector-set! returns 0 (+ (vector-ref returns 0) 1))))))))
        (list (after-each-return (length items))
              (after-each-return (list? items))
              (after-each-return (list-tail items 40))
              (after-each-return (memq 0 items))
              (after-each-return (string=? text other-text))
              (after-each-return (equal? text other-text))
              (after-each-return (eqv? number other-number))
              (after-each-return (string-copy! text 0 other-text))
              (after-each-return (string->symbol text)))
    };
    for (index, thunk) in recursions.unwrap().to::<Vec<Value>>().unwrap().iter().enumerate() {
        inline_scheme::collect_garbage();
        let input = BufReader::new(Tripping(machine().tripwire()));
        let result = Redirect::new().input(input).run(|| call_with_patience(thunk, false));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Timeout, "{index}");
        assert!(returns.to::<Vec<u32>>().unwrap()[0] <= 40, "{index}");
    }
}

#[test]
fn the_garbage_of_a_returning_recursion_is_collected() {
    let result = Limits::new().heap_bytes(2 << 20).run(|| {
        scheme! {
            (define (spaces count) (if (= count 0) "" (string-append (spaces (- count 1)) " ")))
            (define (upto count) (if (= count 0) nil (append (upto (- count 1)) (list count))))
            (list (string-length (spaces 6000)) (length (upto 2000)))
        }
    });
    assert_eq!(result.unwrap().to_string(), "(6000 2000)");
}

/// In quadratic time this would not end.
#[test]
fn a_hash_table_is_emptied_by_taking_any_key() {
    let taken = scheme! {
        (import (scheme base) (srfi 69))
        (define table (make-hash-table))
        (define (any-key)
          (call/cc (lambda (return) (hash-table-walk table (lambda (key value) (return key))))))
        (do ((key 0 (+ key 1))) ((= key 200000)) (hash-table-set! table key #t))
        (do ((count 0 (+ count 1))) ((= (hash-table-size table) 0) count)
          (let ((key (any-key)))
            (hash-table-delete! table key)
            (when (< key 50000) (hash-table-set! table (+ key 200000) #t))))
    };
    assert_eq!(taken.unwrap().to::<u32>().unwrap(), 250_000);
}

#[cfg(feature = "regex")]
#[test]
fn a_search_for_a_regular_expression_asks_often() {
    let frame = frame();
    frame.eval(r"(import (srfi 115)) (define text (make-string 100000 #\λ))").unwrap();
    // The second is beyond a DFA.
    for sre in ["num", "(: bow ($ num))"] {
        let thunk = format!("(let ((re (rx {sre}))) (lambda () (regexp-search re text)))");
        let result = call_with_patience(&frame.eval(&thunk).unwrap(), true);
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Timeout, "{sre}");
    }
}
