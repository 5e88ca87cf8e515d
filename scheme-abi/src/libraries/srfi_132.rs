//! Sorting.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 132)",
    alias: Some("(scheme sort)"),
    feature: Some("srfi-132"),
    exports: "
        list-sorted? vector-sorted? list-sort list-stable-sort list-sort! list-stable-sort!
        vector-sort vector-stable-sort vector-sort! vector-stable-sort! list-merge list-merge!
        vector-merge vector-merge! list-delete-neighbor-dups list-delete-neighbor-dups!
        vector-delete-neighbor-dups vector-delete-neighbor-dups!
        vector-select! vector-separate! vector-find-median
        vector-find-median!",
    ..Library::EMPTY
};
