//! The procedures of the large libraries that ship as source refuse wrong arguments.

use crate::LIBRARIES;
use inline_scheme::Frame;
use scheme_abi::libraries;

/// Calls a procedure on up to seven values that nothing expects, and gives what came of each count.
const MISUSE: &str = r#"
(define-record-type stranger (make-stranger) stranger?)
(lambda (procedure)
  (map (lambda (count)
         (guard (condition ((error-object? condition) (error-object-message condition)))
           (apply procedure (make-list count (make-stranger)))
           "accepted"))
       (if (procedure? procedure) (iota 7 1) '())))"#;

/// These are content with any values, or raise errors that name no procedure.
const UNDEMANDING: &str = "
    char-set? comparator? json-error? json-null? random-source? test-runner? generator
    circular-generator default-hash substring-spec-ok? check-substring-spec test-match-name
    test-begin test-end json-write json-nesting-depth-limit json-number-of-character-limit
    test-on-test-begin-simple test-on-group-begin-simple test-on-group-end-simple";

#[test]
fn every_procedure_refuses_a_wrong_type_by_name() {
    let mut faults = Vec::new();
    for library in LIBRARIES {
        let frame = Frame::global();
        let misuse = frame.eval(MISUSE).unwrap();
        frame.eval(&format!("(import (prefix {library} their:))")).unwrap();
        for name in libraries::find(library).unwrap().exports() {
            // A macro has no value.
            let Ok(value) = frame.eval(&format!("their:{name}")) else { continue };
            let is_built_in = frame.eval(&format!("(eq? their:{name} {name})"));
            if is_built_in.is_ok_and(|same| same.to().unwrap())
                || UNDEMANDING.split_whitespace().any(|other| other == name)
            {
                continue;
            }
            let complaints: Vec<String> = misuse.call((value,)).unwrap().to().unwrap();
            let is_clear = |text: &&String| {
                text.contains("expected") && (text.starts_with(name) || text.contains("argument"))
            };
            let unclear = complaints.iter().find(|text| !is_clear(text));
            faults.extend(unclear.map(|text| format!("{library} {name}: {text}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
