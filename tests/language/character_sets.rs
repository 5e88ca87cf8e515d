//! SRFI 14's tables agree with the character predicates, which follow Rust's version of Unicode.

use inline_scheme::scheme;

#[test]
fn the_standard_sets_agree_with_the_predicates() {
    let verdicts = scheme! {
        (import (scheme base) (scheme char) (srfi 14))
        (define (all wanted?) (char-set-filter wanted? char-set:full))
        (define (cased? character) (or (char-upper-case? character) (char-lower-case? character)))
        (list (char-set= char-set:letter (all char-alphabetic?))
              (char-set= char-set:digit (all char-numeric?))
              (char-set= char-set:whitespace (all char-whitespace?))
              (char-set<= char-set:blank char-set:whitespace)
              (char-set<= char-set:title-case char-set:letter)
              (not (char-set-any cased? char-set:title-case))
              (not (char-set-any char-alphabetic? char-set:punctuation))
              (char-set<= (char-set-union char-set:punctuation char-set:symbol) char-set:graphic)
              // A newer Rust may know letters that the tables don't.
              (or {char::UNICODE_VERSION > (17, 0, 0)}
                  (char-set<= (char-set-union char-set:letter char-set:digit) char-set:graphic)))
    };
    assert_eq!(verdicts.unwrap().to::<Vec<bool>>().unwrap(), [true; 9]);
}
