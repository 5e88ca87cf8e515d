//! Programs in which one form is very wide or very deep, and that suspend at seeded places in it.
//!
//! Each gathers the numbers below its size, in order, and gives their checksum.

use crate::random::Random;

/// What the shapes use. Nothing about `pass` is known when it is compiled.
pub const PRELUDE: &str = "
(define pass (car (list-copy (list (lambda (x) x)))))
(define (pause x) (call/cc (lambda (k) (pass x))))
(define (checksum numbers)
  (if (null? numbers) 0 (modulo (+ 1 (car numbers) (* 31 (checksum (cdr numbers)))) 1000003)))
(define seen '())
(define (see! x) (set! seen (cons x seen)) x)
";

pub fn checksum(size: usize) -> i64 {
    (0..size as i64).rev().fold(0, |sum, number| (1 + number + 31 * sum) % 1_000_003)
}

/// In a shape, `«…»` is repeated for each number, and `‹…›` likewise from the last to the first.
/// In those, `N` is the number, `M` is one more, and `V` is a call that gives the number.
/// Elsewhere `N` is the size.
pub const WIDE: &[(&str, &str)] = &[
    ("call", "(checksum (list «V »))"),
    ("call of a lambda", "(checksum ((lambda («aN ») (list «aN »)) «V »))"),
    ("parameters", "(define (f «aN ») (pause 0) (list «aN »)) (checksum ((pass f) «V »))"),
    ("rest parameter", "(define (f «aN ». more) (list «aN »)) (checksum (apply f (iota (+ N 2))))"),
    ("let", "(let («(aN V)») (checksum (list «aN »)))"),
    ("let of branches", "(let («(aN (if (pass #t) V #f))») (checksum (list «aN »)))"),
    ("let of floats", "(let («(aN (+ 0.5 V))») (pause 0) (checksum (list «(exact (floor aN))»)))"),
    ("assigned variables", "(let («(aN #f)») «(set! aN V)» (checksum (list «aN »)))"),
    ("captures", "(let («(aN V)») (checksum ((pause (lambda () (list «aN »))))))"),
    ("closures", "(let («(aN V)») (checksum (map (lambda (f) (f)) (list «(lambda () aN)»))))"),
    ("letrec", "(letrec («(fN (lambda () (cons V (fM))))» (fN list)) (checksum (f0)))"),
    ("letrec*", "(letrec* («(aN V)») (checksum (list «aN »)))"),
    ("inner definitions", "(let () «(define aN V)» (checksum (list «aN »)))"),
    (
        "inner procedures",
        "(let () «(define (fN) (cons V (fM)))» (define (fN) '()) (checksum (f0)))",
    ),
    ("definitions", "«(define aN V)» (checksum (list «aN »))"),
    (
        "named let",
        "(let loop ((n 2) «(aN 0)») (if (= n 0) (checksum (list «aN »)) (loop (- n 1) «V »)))",
    ),
    ("do", "(do ((n 2 (- n 1)) «(aN 0 V)») ((= n 0) (checksum (list «aN »))))"),
    ("let-values", "(let-values («((aN . bN) (values V 0))») (checksum (list «aN »)))"),
    ("values", "(let-values (((«aN ») (values «V »))) (checksum (list «aN »)))"),
    ("define-values", "(define-values («aN ») (values «V »)) (checksum (list «aN »))"),
    ("begin", "(begin «(see! V)» (checksum (reverse seen)))"),
    ("body of branches", "(let () «(when (pass #t) (see! V))» (checksum (reverse seen)))"),
    ("case data", "(case (pause (- N 1)) ((«N ») (checksum (iota N))) (else #f))"),
    ("case-lambda", "((pass (case-lambda «((a) V)» (() (checksum (iota N))))))"),
    (
        "parameterize",
        "(let («(pN (make-parameter #f))») (parameterize («(pN V)») (checksum (list «(pN)»))))",
    ),
    ("quoted list", "(checksum (pause '(«N »)))"),
    (
        "quoted symbols",
        "(checksum (map (lambda (s) (string->number (string-copy (symbol->string s) 12))) '(«long-symbol-N »)))",
    ),
    ("quasiquote", "(checksum `(«,V »))"),
    ("splices", "(checksum (vector->list `#(«,@(list V) »)))"),
    (
        "record",
        "(define-record-type t (make «fN ») t? «(fN getN)») (let ((r (make «V »))) (checksum (list «(getN r)»)))",
    ),
    (
        "macro operands",
        "(define-syntax m (syntax-rules () ((_ (a v) ...) (let ((a v) ...) (list a ...))))) (checksum (m «(aN V)»))",
    ),
    (
        "macro pattern",
        "(define-syntax m (syntax-rules («lN ») ((_ «aN ») (list «aN »)))) (checksum (m «V »))",
    ),
    ("macros", "«(define-syntax mN (syntax-rules () ((_) V)))» (checksum (list «(mN)»))"),
    (
        "exports",
        "(define-library (l) (export «aN ») (import (scheme base)) (begin «(define aN N)»)) (import (scheme base) (only (l) «aN »)) (checksum (list «aN »))",
    ),
];

/// These nest as they grow, in the text or once expanded, so from some size on they are refused.
pub const DEEP: &[(&str, &str)] = &[
    ("operands", "(checksum «(cons V » '() «)»)"),
    ("first operands", "(checksum (reverse «(xcons » '() « V)»))"),
    ("nested let", "«(let ((aN V)) » (checksum (list «aN »)) «)»"),
    ("nested lambda", "«((pass (lambda (aN) » (checksum (list «aN »)) ‹)) V)›"),
    ("nested if", "«(if (see! V) » (checksum (reverse seen)) « #f)»"),
    ("nested loops", "«(do ((i 0 (+ i 1))) ((= i 1)) (see! V) » «)» (checksum (reverse seen))"),
    ("nested guard", "«(guard (e (#f 0)) (see! V) » (checksum (reverse seen)) «)»"),
    ("nested delay", "(checksum «(force (delay (cons V » '() «)))»)"),
    (
        "nested quasiquote",
        "(checksum (let flat ((x `«(,V » () «)»)) (if (null? x) x (cons (car x) (flat (cadr x))))))",
    ),
    (
        "nested datum",
        "(checksum (let flat ((x '«(N » () «)»)) (if (null? x) x (cons (car x) (flat (cadr x))))))",
    ),
    ("let*", "(let* («(aN V)») (checksum (list «aN »)))"),
    ("let*-values", "(let*-values («((aN bN) (values V 0))») (checksum (list «aN »)))"),
    ("and", "(and «(see! V)» (checksum (reverse seen)))"),
    ("or", "(or «(not (see! V))» (checksum (reverse seen)))"),
    ("cond", "(cond «((not (see! V)) #f)» (else (checksum (reverse seen))))"),
    ("case", "(case (pause N) «((N) V)» (else (checksum (iota N))))"),
    (
        "recursive macro",
        "(define-syntax m (syntax-rules () ((_) '()) ((_ a . b) (cons a (m . b))))) (checksum (m «V »))",
    ),
];

pub fn program(shape: &str, size: usize, random: &mut Random) -> String {
    let mut text = PRELUDE.to_owned();
    for piece in shape.split_inclusive(['»', '›']) {
        let (once, repeated) = piece.split_once(['«', '‹']).unwrap_or((piece, ""));
        text += &once.replace('N', &size.to_string());
        for count in (0..size).filter(|_| !repeated.is_empty()) {
            let number = if repeated.ends_with('›') { size - 1 - count } else { count };
            // The first and the last always suspend, and about ten others.
            let suspends = number == 0 || number == size - 1 || random.below(size) < 10;
            text += &repeated
                .trim_end_matches(['»', '›'])
                .replace('V', if suspends { "(pause N)" } else { "(pass N)" })
                .replace('N', &number.to_string())
                .replace('M', &(number + 1).to_string());
        }
    }
    text
}

/// The counts at which the compiler or the machine changes its ways: arguments in registers, packs,
/// a body's record, `case` by comparison, split calls, nesting in native code, a site's count, and
/// the steps of a native top level.
pub const SMALL_LIMITS: &[usize] = &[3, 5, 16, 20, 24, 64, 128, 200, 255, 300];

/// Within two of one of `limits`.
pub fn size_near(limits: &[usize], random: &mut Random) -> usize {
    random.pick(limits) + random.below(5) - 2
}
