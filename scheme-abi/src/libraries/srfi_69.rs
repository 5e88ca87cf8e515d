//! Hash tables.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 69)",
    feature: Some("srfi-69"),
    exports: "
        hash string-hash string-ci-hash hash-by-identity make-hash-table alist->hash-table
        hash-table? hash-table-copy hash-table-size hash-table-equivalence-function
        hash-table-hash-function hash-table-ref hash-table-ref/default hash-table-exists?
        hash-table-set! hash-table-delete! hash-table-update! hash-table-update!/default
        hash-table-fold hash-table-walk hash-table-keys hash-table-values hash-table->alist
        hash-table-merge!",
    ..Library::EMPTY
};
