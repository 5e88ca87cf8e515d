//! All that a program with no `import` sees.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(inline-scheme default)",
    is_default: true,
    includes: "
        (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr)
        (scheme eval) (scheme file) (scheme inexact) (scheme lazy) (scheme load)
        (scheme process-context) (scheme r5rs) (scheme read) (scheme repl) (scheme time)
        (scheme write) (srfi 1) (inline-scheme interop) (inline-scheme textbook)",
    ..Library::EMPTY
};
