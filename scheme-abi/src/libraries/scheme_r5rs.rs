//! The names of the fifth report.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme r5rs)",
    is_default: true,
    exports: "
        and => begin case cond define define-syntax delay do ... else if lambda let let* let-syntax
        letrec letrec-syntax or quasiquote quote set! syntax-rules _ unquote unquote-splicing
        procedure? apply values call-with-current-continuation eq? eqv? equal? not boolean? pair?
        cons car cdr set-car! set-cdr! caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr
        cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar
        cdaddr cddaar cddadr cdddar cddddr null? list? list length append reverse list-tail
        list-ref memq memv assq assv vector? make-vector vector vector-length vector-ref
        vector-set! vector->list list->vector vector-fill! eval load interaction-environment
        scheme-report-environment null-environment number? complex? real? rational? integer? exact?
        inexact? zero? positive? negative? odd? even? + - * / = < > <= >= max min abs quotient
        remainder modulo gcd lcm numerator denominator floor ceiling truncate round rationalize
        expt number->string string->number exact->inexact inexact->exact exp log sin cos tan asin
        acos atan sqrt make-rectangular make-polar real-part imag-part magnitude angle
        current-input-port current-output-port input-port? output-port? close-input-port
        close-output-port eof-object? read read-char peek-char char-ready? display write newline
        write-char symbol? symbol->string string->symbol char? char->integer integer->char char=?
        char<? char>? char<=? char>=? char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
        char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?
        char-upcase char-downcase string? make-string string string-length string-ref string-set!
        string=? string<? string>? string<=? string>=? string-ci=? string-ci<? string-ci>?
        string-ci<=? string-ci>=? substring string-append string-copy string-fill! string->list
        list->string call-with-values dynamic-wind force open-input-file open-output-file
        call-with-input-file call-with-output-file with-input-from-file with-output-to-file map
        for-each member assoc",
    ..Library::EMPTY
};
