//! The base library of R7RS.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme base)",
    is_default: true,
    exports: "
        and => begin case cond cond-expand define define-record-type define-syntax define-values do
        ... else guard if include include-ci lambda let let* let*-values let-syntax let-values
        letrec letrec* letrec-syntax or parameterize quasiquote quote set! syntax-error
        syntax-rules _ unless unquote unquote-splicing when procedure? apply values
        call-with-current-continuation call/cc raise error error-object? error-object-message
        error-object-irritants read-error? file-error? eq? eqv? equal? not boolean? boolean=? pair?
        cons car cdr set-car! set-cdr! caar cadr cdar cddr null? list? make-list list length append
        reverse list-tail list-ref list-set! list-copy memq memv assq assv vector? make-vector
        vector vector-length vector-ref vector-set! vector->list list->vector vector-copy
        vector-copy! vector-append vector-fill! bytevector? make-bytevector bytevector
        bytevector-length bytevector-u8-ref bytevector-u8-set! bytevector-copy bytevector-copy!
        bytevector-append number? complex? real? rational? integer? exact-integer? exact? inexact?
        zero? positive? negative? odd? even? + - * / = < > <= >= max min abs quotient remainder
        modulo gcd lcm numerator denominator floor ceiling truncate round rationalize expt
        number->string string->number floor/ floor-quotient floor-remainder truncate/
        truncate-quotient truncate-remainder square exact-integer-sqrt exact inexact
        current-input-port current-output-port current-error-port port? textual-port? binary-port?
        input-port? output-port? input-port-open? output-port-open? close-port close-input-port
        close-output-port open-input-string open-output-string get-output-string
        open-input-bytevector open-output-bytevector get-output-bytevector eof-object eof-object?
        read-char peek-char read-line read-string char-ready? read-u8 peek-u8 u8-ready?
        read-bytevector read-bytevector! newline write-char write-string write-u8 write-bytevector
        flush-output-port features symbol? symbol=? symbol->string string->symbol char?
        char->integer integer->char char=? char<? char>? char<=? char>=? string? make-string string
        string-length string-ref string-set! string=? string<? string>? string<=? string>=?
        substring string-append string-copy string-copy! string-fill! string->list list->string
        string->vector vector->string string->utf8 utf8->string call-with-values dynamic-wind
        with-exception-handler raise-continuable make-parameter call-with-port map for-each
        vector-map vector-for-each string-map string-for-each member assoc",
    ..Library::EMPTY
};
