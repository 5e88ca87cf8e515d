//! The types in the built-ins' rows are true.

use inline_scheme::{Frame, Redirect, Value};
use scheme_abi::builtins::{self, Builtin, Effect, Type};
use scheme_abi::libraries;

/// Each is made anew for each call, which may change or close it.
const SAMPLES: &str = r#"
    (0 1 2 -3 300 2.0 2.5 1/2 1+2i #t #\a 'a '() (list 1) (list #t) (list #\a) (list (list 1))
     (cons 1 2) (string #\a #\b) (vector 1 2) (vector #t) (vector #\a) (bytevector 1 2) car
     (lambda _ #\a) (lambda _ (list 1))
     (open-input-string "1 2") (open-output-string) (open-input-bytevector (bytevector 1))
     (open-output-bytevector) (guard (e (#t e)) (error "x")) (null-environment 5) 5 10)"#;

fn predicate(wanted: Type) -> &'static str {
    match wanted {
        Type::Any | Type::Callback => "(lambda (_) #t)",
        Type::Boolean => "boolean?",
        Type::Number => "number?",
        Type::Real => "real?",
        Type::Integer => "integer?",
        Type::Index => "(lambda (x) (and (exact-integer? x) (<= 0 x (expt 2 60))))",
        Type::Byte => "(lambda (x) (and (exact-integer? x) (<= 0 x 255)))",
        Type::Char => "char?",
        Type::String => "string?",
        Type::Symbol => "symbol?",
        Type::Pair => "pair?",
        Type::Null => "null?",
        Type::Procedure => "procedure?",
        Type::List => "(lambda (x) (or (pair? x) (null? x)))",
        Type::Vector => "vector?",
        Type::Bytevector => "bytevector?",
        Type::Port => "port?",
        Type::ErrorObject => "error-object?",
        Type::Frame => "(lambda (x) (guard (_ (#t #f)) (eval 1 x)))",
        Type::Unspecified => "(lambda (x) (eq? x (if #f #f)))",
        Type::Never => "not",
    }
}

/// Calls a procedure on samples, and gives those calls that contradict the predicates. After each
/// call that returns, it tries every sample in each position of that call, for a few such calls.
const CHECK: &str = "
(lambda (procedure parameters result?)
  (define faults '())
  (define (returns? makers)
    (let ((arguments (map (lambda (make) (make)) makers)))
      (guard (_ (#t #f))
        (let ((were-typed (every (lambda (typed? argument) (typed? argument)) parameters arguments))
              (results (call-with-values (lambda () (apply procedure arguments)) list)))
          (unless (and were-typed (every result? results))
            (set! faults (cons (list arguments '=> results) faults)))))))
  (define choices
    (map (lambda (typed?) (filter (lambda (make) (typed? (make))) samples)) parameters))
  (define (vary makers)
    (for-each (lambda (position)
                (for-each (lambda (make)
                            (returns? (append (take makers position) (cons make (drop makers (+ position 1))))))
                          samples))
              (iota (length makers))))
  (let try ((round 0))
    (when (< round 12)
      (let ((makers (map (lambda (choices) (list-ref choices (modulo round (length choices)))) choices)))
        (if (returns? makers) (vary makers) (try (+ round 1))))))
  faults)";

fn says_something(builtin: &Builtin) -> bool {
    let signature = builtin.signature;
    let mut types = signature.required.iter().chain([&signature.result]);
    types.any(|it| !matches!(it, Type::Any | Type::Callback))
}

fn is_checked(builtin: &Builtin) -> bool {
    !builtin.name.starts_with('%')
        && (builtin.effect != Effect::Scheme || says_something(builtin))
        && !libraries::reaches_host(builtin.name)
}

mod large {
    use super::*;

    #[test]
    fn a_primitive_returns_only_for_its_parameters_types_and_gives_its_results_type() {
        let frame = Frame::sandbox();
        let samples =
            format!("(define samples (map (lambda (form) (eval `(lambda () ,form))) '{SAMPLES}))");
        frame.eval(&samples).unwrap();
        let check = frame.eval(CHECK).unwrap();
        let test_of = |wanted| frame.eval(predicate(wanted)).unwrap();
        let mut faults = Vec::new();
        for builtin in builtins::all().filter(is_checked) {
            let library = libraries::exporters(builtin.name)[0].name;
            let procedure =
                frame.eval(&format!("(eval '{} (environment '{library}))", builtin.name)).unwrap();
            let count = builtin.arity.most.unwrap_or(builtin.arity.least + 2);
            let parameters =
                (0..count).map(|position| test_of(builtin.signature.parameter(position).unwrap()));
            let arguments =
                (procedure, parameters.collect::<Vec<Value>>(), test_of(builtin.signature.result));
            let quietly = Redirect::new().input(&b""[..]).output(std::io::sink());
            match quietly.run(|| check.call(arguments)).map(|found| format!("{found:?}")) {
                Ok(found) if found == "()" => {}
                other => faults.push(format!("{}: {other:?}", builtin.name)),
            }
        }
        assert!(faults.is_empty(), "{faults:#?}");
    }
}
