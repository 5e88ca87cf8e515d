//! All that a program with no `import` sees.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(inline-scheme default)",
    is_default: true,
    // Procedures only: syntax would capture a name that a program uses before it defines it.
    exports: "
        assert random sort string-split string-join string-index string-index-right string-skip
        string-skip-right string-contains string-contains-right string-trim string-trim-right
        string-trim-both string-pad string-pad-right string-prefix? string-suffix?
        string-prefix-length string-suffix-length",
    includes: "
        (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr)
        (scheme eval) (scheme file) (scheme inexact) (scheme lazy) (scheme load)
        (scheme process-context) (scheme r5rs) (scheme read) (scheme repl) (scheme time)
        (scheme write) (srfi 1) (srfi 48) (srfi 69) (srfi 151) (inline-scheme interop)
        (inline-scheme textbook)",
    ..Library::EMPTY
};
