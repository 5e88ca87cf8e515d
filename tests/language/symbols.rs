//! Two names are never one symbol, and one name is one symbol everywhere.

use inline_scheme::{Frame, collect_garbage, scheme};

#[test]
fn names_with_one_hash_stay_apart() {
    let first = scheme! { (quote djckdpipcllaoa) }.unwrap();
    collect_garbage();
    let second = Frame::global().eval("'hbphaaalodnfib").unwrap();
    let found = scheme! {
        (define (which name) (case name ((hbphaaalodnfib) 2) ((djckdpipcllaoa) 1) (else 0)))
        (list (which {first}) (which {second}) (which (string->symbol "hbphaaalodnfib"))
              (quote (djckdpipcllaoa hbphaaalodnfib)))
    };
    assert_eq!(found.unwrap().to_string(), "(1 2 2 (djckdpipcllaoa hbphaaalodnfib))");
}

#[test]
fn names_around_the_longest_packed_one_keep_their_spelling() {
    let names = ["", "a", "@@@@@@@@@", "abcdefghi", "abcdefghij", "abcdefghI", "a\0", "a b", "λ"];
    let frame = Frame::global();
    frame.define("names", names).unwrap();
    let text = "(define symbols (map string->symbol names))
        (and (equal? (map symbol->string symbols) names) (equal? (delete-duplicates symbols eq?) symbols))";
    assert!(frame.eval(text).unwrap().to::<bool>().unwrap());
}
