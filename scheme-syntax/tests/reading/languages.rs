//! The `#lang` line.

use crate::{read, written};
use scheme_syntax::reader::is_incomplete;

#[test]
fn the_dialect_is_named_by_a_first_form() {
    for line in ["#lang sicp", "; note\n#| c |#\n#lang  sicp ; yes", "#lang planet neil/sicp:1:17"]
    {
        assert_eq!(written(&format!("{line}\nA")), "(|#%lang| sicp) A");
    }
    assert!(is_incomplete("#lang sicp (a"));
}

#[test]
fn the_reports_languages_give_no_form() {
    assert_eq!(written("#lang r7rs\nA"), "A");
    assert_eq!(written("#lang r5rs\nA"), "a");
}

#[test]
fn any_other_line_is_refused_with_its_cause() {
    for (text, cause) in [
        ("#lang racket/base\n#:key", "the language of `#lang racket/base` is not supported"),
        ("#lang planet other/sicp", "the language of `#lang planet other/sicp` is not supported"),
        ("#lang sicpé", "the language of `#lang sicpé` is not supported"),
        ("#lang\nsicp", "expected the name of a language after `#lang`"),
        ("1 #lang sicp", "misplaced `#lang`"),
    ] {
        let messages: Vec<_> = read(text).1.unwrap_err().into_iter().map(|it| it.message).collect();
        assert_eq!(messages, [cause]);
    }
}
