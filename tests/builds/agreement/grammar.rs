//! The shapes of generated programs. All of them end, and mean one thing in R7RS plus our order
//! of evaluation.
//!
//! `{I}` is an expression of a type, and `{I a b}` one that may use the variables `a` and `b`.
//! `{!I}` is a variable to assign. `[a:I]` makes a variable, and `[a]` spells it. In place of a
//! type, `=` is the one that is wanted and `*` one that is drawn for the whole shape.
//!
//! The types are **I**nteger, **F**loat, **N**umber, **B**oolean, **L**ist of integers, **V**ector
//! of three integers, **R**ecord, **P**rocedure on an integer, continuation (**K**), **A**nything
//! printable, **S**tatement, and **C**ounter, which is an integer that is never assigned.
//! Whatever could go round for ever calls `spend!` first.

pub const PROGRAM: &str = "
(define log (open-output-string))
(define (note value) (write value log) (write-char #\\space log) 0)
(define fuel 12)
(define (spend!) (set! fuel (- fuel 1)) (> fuel 0))
(define saved #f)
(define level (make-parameter 1))
(define-record-type cell (make-cell count weight) cell?
  (count cell-count set-cell-count!) (weight cell-weight set-cell-weight!))
(define (describe raised)
  (if (error-object? raised)
      (cons (error-object-message raised) (error-object-irritants raised))
      raised))
(define-syntax attempt
  (syntax-rules () ((_ form) (note (guard (raised (#t (describe raised))) form)))))
(define [i:I] 3)
(define [x:F] 0.25)
(define [l:L] (list 1 2))
(define ([f:P] [a:I]) {I a i x l})
(define ([g:P] [b:I]) {S b i x l f} {I b i x l f})
(define ([h:G] [c:I] [d:F] [e:*]) {S c d e i x l f g} {A c d e i x l f g})
(define (main [m:I] [y:F])
  (attempt {A m y i x l f g})
  (attempt ([h] {I m f} {F y} {* m y}))
  (attempt {N m y i x l f g})
  (attempt ([h] [m] [y] {* m y g}))
  (attempt (list [m] [y] [i] [x] [l])))
(begin
  (for-each main (list 2 1152921504606846975 -7) (list 1.5 -0.0 1e300))
  (attempt {A i x l f g})
  (get-output-string log))
";

pub const DRAWN: &[char] = &['I', 'I', 'I', 'F', 'F', 'N', 'B', 'L', 'V', 'R', 'P', 'A'];

#[rustfmt::skip]
pub fn literals(kind: char) -> &'static [&'static str] {
    match kind {
        'I' => &[
            "0", "1", "-1", "2", "3", "7", "-12", "100", "2147483648", "1073741824", "-3037000500",
            "1152921504606846975", "-1152921504606846976", "1152921504606846976",
            "4611686018427387903", "9223372036854775807", "-9223372036854775808",
            "9007199254740993", "18446744073709551615", "340282366920938463463374607431768211455",
        ],
        'F' => &[
            "0.0", "-0.0", "1.0", "0.5", "-2.5", "0.1", "3.0", "1e300", "1e-310",
            "9007199254740992.0", "1152921504606846976.0", "+inf.0", "+nan.0",
        ],
        'N' => &["0", "1", "1/2", "-7/3", "2.0", "0.0", "1152921504606846975"],
        'B' => &["#t", "#f"],
        'L' => &["'()", "(list 1 2 3)", "'(5 -4)"],
        'V' => &["(vector 1 2 3)", "(make-vector 3 0)"],
        'R' => &["(make-cell 1 2.0)"],
        'P' => &["-", "abs", "note", "values", "(lambda (n) (+ n 1))"],
        'K' => &["note"],
        'A' => &["'apple", "#\\a", "\"text\"", "#f", "'()", "4", "1.5"],
        _ => &["(note fuel)", "#t"],
    }
}

/// The shapes that have every type.
pub const CONTROL: &[&str] = &[
    "(if {B} {=} {=})",
    "(if {A} {=} {=})",
    "(cond ({B} {=}) ((memv {I} {L}) => (lambda ([a:L]) {= a})) (else {=}))",
    "(case {I} ((0 1) {=}) ((-1 1152921504606846976) {=}) (else {=}))",
    "(begin {S} {=})",
    "(let (([a:*] {*})) {= a})",
    "(let (([a:=] {=})) {S a} [a])",
    "(let (([a:*] {*}) ([b:I] {I})) {S a b} {= a b})",
    "(let* (([a:=] {=}) ([b:=] [a])) (set! [a] {= a b}) (if {B a b} [a] [b]))",
    "(let (([a:A] {A})) (if (pair? [a]) (let (([b:I] (car [a]))) {= b}) {= a}))",
    "(let (([a:N] {N})) (if (exact-integer? [a]) (let (([b:I] [a])) {= b}) {= a}))",
    "((lambda ([a:*] . [b:L]) {= a b}) {*} {I} {I})",
    "(apply (lambda ([a:*] . [b:L]) {= a b}) {*} {L})",
    "(let (([f:G] (lambda ([a:*]) {= a}))) ([f] {*}) ([f] {*}))",
    "(let (([f:G] (lambda ([a:*]) {= a}))) (if {B} ([f] {*}) ([f] {*})))",
    "(let () (define ([f:P] [a:I]) {I a}) (define ([g:G] [b:*]) {= b f}) {S f} ([g] {* f}))",
    "(let (([f:G] (case-lambda (() {=}) (([a:*]) {= a})))) (if {B} ([f]) ([f] {*})))",
    "(let [f:G] (([n:C] 0) ([a:=] {=})) (if (< [n] 3) ([f] (+ [n] 1) {= n a}) [a]))",
    "(do (([n:C] 3 (- [n] 1)) ([a:*] {*} {* a b n}) ([b:*] {*} [a])) ((= [n] 0) {= a b}) {S a n})",
    "(let [f:G] (([n:C] 2)) (if (= [n] 0) {=} (let (([a:=] ([f] (- [n] 1)))) {= a n})))",
    "(letrec (([f:G] (lambda ([n:C] [a:*]) (if (= [n] 0) {= a} ([g:G] (- [n] 1) {* a n}))))
              ([g] (lambda ([m:C] [b:*]) {S b m} ([f] [m] [b])))) ([f] 2 {*}))",
    "(let-values ((([a:*] [b:I]) (if {B} (values {*} {I}) (values {*} 0)))) {= a b})",
    "(call-with-values (lambda () (apply values {I} {L})) (lambda ([a:I] . [b:L]) {= a b}))",
    "(let (([f:G] (lambda ([a:=]) (values {= a} {F a}))))
       ([f] {=}) (call-with-values (lambda () ([f] {=})) (lambda ([b:=] [c:F]) {= b c})))",
    "(dynamic-wind (lambda () (note 'in)) (lambda () {=}) (lambda () (note (list 'out (level)))))",
    "(guard (raised ((begin (note (describe raised)) {B}) {=})) {S} {=})",
    "(guard ([a:A] ((number? [a]) {= a})) (when {B} (raise {N})) {=})",
    "(call/cc (lambda (out) (with-exception-handler (lambda (_) (out {=})) (lambda () {=}))))",
    "(with-exception-handler (lambda (_) {=}) (lambda () (raise-continuable {A})))",
    "(call/cc (lambda ([k:G]) (when {B} ([k] {=})) {=}))",
    "(call/cc (lambda ([k:G]) (if {B} ([k] {=}) {=})))",
    "(call/cc (lambda ([k:G]) (for-each (lambda ([a:I]) (when {B a} ([k] {= a}))) (list {I} {I})) {=}))",
    "(call/cc (lambda ([k:G]) (dynamic-wind list (lambda () {S} ([k] {=})) (lambda () (note 'out)))))",
    "(let () (define ([f:G] [n:C] [k:G]) (if (= [n] 0) ([k] {= n}) (begin ([f] (- [n] 1) [k]) {=})))
       (call/cc (lambda (k) ([f] 2 k))))",
    "(let () (define ([f:G] [p:G] [n:C] [a:=]) (if (= [n] 0) [a] ([f] [p] (- [n] 1) ([p] [a]))))
       ([f] (lambda ([b:=]) {= b}) 2 ([f] values 1 {=})))",
    "(apply (lambda ([a:*] [b:I]) {= a b}) (list {*} {I}))",
    "(case {A} ((apple #\\a 4) {=}) ((() #f 1.5) {=}) (else {=}))",
    "(parameterize ((level {I})) {=})",
    "(let (([p:G] (delay {=}))) {S} (force [p]) (force [p]))",
    "(car (cons {=} {A}))",
    "(vector-ref (vector {A} {=}) 1)",
    "(fold (lambda ([n:I] [a:=]) {= n a}) {=} (list {I} {I}))",
];

#[rustfmt::skip]
pub fn operations(kind: char) -> &'static [&'static str] {
    match kind {
        'I' => &[
            "(+ {I} {I})", "(- {I} {I})", "(+ {I} 1)", "(- {I} 1)", "(- {I})", "(+ {I} {I} {I})",
            "(* {I} 3)", "(* -1 {I})", "(remainder (* {I} {I}) 1000000000000000000000007)",
            "(quotient {I} {I})", "(remainder {I} {I})", "(modulo {I} {I})", "(quotient {I} -1)",
            "(quotient {I} 4)", "(modulo {I} 8)", "(abs {I})", "(min {I} {I})", "(max {I} {I})",
            "(bitwise-and {I} {I})", "(bitwise-xor {I} {I})", "(bitwise-ior {I} {I})",
            "(arithmetic-shift {I} (- (modulo {I} 130) 65))", "(exact (floor {F}))",
            "(length {L})", "(car {L})", "(cadr {L})", "(apply + {L})", "(cell-count {R})",
            "(vector-ref {V} (modulo {I} 3))", "(vector-ref {V} (modulo {I} 4))", "(level)",
            "({P} {I})", "({P} {I})", "({P} ({P} {I}))", "(call/cc (lambda ([k:K]) {I k}))",
            "(call/cc (lambda (k) (set! saved k) {I}))", "(+ {I} (begin {S} {I}))",
            "(let [f:G] (([n:C] 3) ([a:I] {I}))
               (if (< [n] 1) [a] (+ ([f] (- [n] 1) (+ [a] 1)) ([f] (- [n] 2) {I a n}))))",
            "(do (([n:C] 0 (+ [n] 1)) ([a:I] {I} (if (even? [a]) (quotient [a] 2) (+ (* [a] 5) 1))))
               ((= [n] 4) [a]))",
            "(let (([a:R] {R})) (+ (cell-count [a]) (begin {S a} (cell-count [a]))))",
            "(floor-quotient {I} {I})", "(bitwise-not {I})", "(round (/ {I} 7))",
            "(char->integer (string-ref \"aλc\" (modulo {I} 3)))",
        ],
        'F' => &[
            "(+ {F} {F})", "(- {F} {F})", "(* {F} {F})", "(/ {F} {F})", "(- {F})", "(/ {F})",
            "(+ {F} {N})", "(* {I} {F})", "(- {N} {F})", "(/ {F} {I})", "(+ 0 {F})", "(* {F} 1)",
            "(+ {I} {I} {F})", "(abs {F})", "(sqrt (abs {F}))", "(inexact {N})", "(round {F})",
            "(max {F} {N})", "(min {F} {F})", "(square {F})", "(cell-weight {R})", "(atan {F})",
            "(do (([n:C] 0 (+ [n] 1)) ([a:F] {F} (+ (* [a] 0.5) [n]))) ((= [n] 40) [a]))",
        ],
        'N' => &[
            "{I}", "{F}", "(+ {N} {N})", "(- {N} {N})", "(* {N} 2)", "(/ {N} 3)", "(* 0 {N})",
            "(max {N} {N})", "(abs {N})", "(truncate {N})", "(if {B} {I} {F})",
            "(do (([n:C] 0 (+ [n] 1)) ([a:N] {I} (+ [a] {F a n}))) ((>= [n] (modulo fuel 3)) [a]))",
        ],
        'B' => &[
            "(< {I} {I})", "(= {I} {I})", "(>= {I} {I})", "(< {F} {F})", "(not (<= {F} {F}))",
            "(= {N} {N})", "(> {I} {F})", "(<= {N} {N} {N})", "(zero? {N})", "(positive? {N})",
            "(negative? {F})", "(even? {I})", "(odd? {I})", "(exact? {N})", "(integer? {A})",
            "(null? {L})", "(pair? {A})", "(number? {A})", "(vector? {A})", "(cell? {*})",
            "(procedure? {*})", "(eqv? {N} {N})", "(equal? {A} {A})", "(eq? {R} {R})",
            "(not {A})", "(and {B} {B})", "(or {B} {B})", "(or (and {B} {B}) (not {B}))",
        ],
        'L' => &[
            "(cons {I} {L})", "(list {I} {I})", "(cdr {L})", "(reverse {L})", "`(,{I} ,@{L} 1)",
            "(map {P} (list {I} {I}))", "(map + {L} {L})", "(filter odd? {L})",
            "(vector->list {V})", "(append (list {I}) {L})",
            "(map (lambda (f) (f)) (do (([n:C] 0 (+ [n] 1)) ([a:I] {I} {I a n})
               (all '() (cons (lambda () {I n a}) all))) ((= [n] 2) all)))",
        ],
        'V' => &["(vector {I} {I} {I})", "(vector-map {P} {V})", "(make-vector 3 {I})"],
        'R' => &["(make-cell {I} {F})"],
        'P' => &[
            "(lambda ([a:I]) {I a})",
            "(let (([a:I] {I})) (lambda ([b:I]) (set! [a] (+ [a] [b])) {I a b}))",
            "(lambda [a:L] {I a})",
        ],
        'A' => &["{I}", "{F}", "{N}", "{B}", "{L}", "{V}", "(or {B} {A})", "(and {A} {A})"],
        _ => &[
            "(note {A})", "(note {N})", "(set! {!I} {I})", "(set! {!I} {I})", "(set! {!F} {F})",
            "(set! {!N} {N})", "(set! {!L} {L})", "(set! {!A} {A})",
            "(set! {!P} (lambda ([a:I]) (if (spend!) {I a} [a])))",
            "(vector-set! {V} (modulo {I} 3) {I})", "(set-cell-count! {R} {I})",
            "(set-cell-weight! {R} {F})", "(let (([a:L] (cons 0 {L}))) (set-car! [a] {I a}) {S a})",
            "(when (and saved (spend!)) (saved {I}))", "(when (spend!) ({K} {I}))",
            "(when {B} (error \"failed\" {A}))", "(unless {B} {S})", "(attempt (+ {A} {A}))",
            "(attempt (begin (car {A}) (vector-ref {A} {A})))", "(attempt (< {A} {F}))",
            "(attempt (let ((unused (cell-count {A}))) 1))", "(attempt (cell-weight {A}))",
            "(for-each (lambda ([a:I]) {S a}) (list {I} {I}))", "(vector-for-each {P} {V})",
        ],
    }
}
