//! SRFI 132, and `sort`.

macro_rules! sorting_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "sort" sort(Any Callback) -> Any, Scheme;
        "list-sorted?" is_list_sorted(Callback Any) -> Any, Scheme;
        "vector-sorted?" is_vector_sorted(Callback Any [Any Any]) -> Any, Scheme;
        "list-sort" list_sort(Callback Any) -> Any, Scheme;
        "list-stable-sort" list_stable_sort(Callback Any) -> Any, Scheme;
        "list-sort!" list_sort_in_place(Callback Any) -> Any, Scheme;
        "list-stable-sort!" list_stable_sort_in_place(Callback Any) -> Any, Scheme;
        "vector-sort" vector_sort(Callback Any [Any Any]) -> Any, Scheme;
        "vector-stable-sort" vector_stable_sort(Callback Any [Any Any]) -> Any, Scheme;
        "vector-sort!" vector_sort_in_place(Callback Any [Any Any]) -> Any, Scheme;
        "vector-stable-sort!" vector_stable_sort_in_place(Callback Any [Any Any]) -> Any, Scheme;
        "list-merge" list_merge(Callback Any Any) -> Any, Scheme;
        "list-merge!" list_merge_in_place(Callback Any Any) -> Any, Scheme;
        "vector-merge" vector_merge(Callback Any Any ..Any) -> Any, Scheme;
        "vector-merge!" vector_merge_in_place(Callback Any Any Any ..Any) -> Any, Scheme;

        "list-delete-neighbor-dups" list_delete_neighbor_dups(Callback Any) -> Any, Scheme;
        "list-delete-neighbor-dups!" list_delete_neighbor_dups_in_place(Callback Any) -> Any, Scheme
            ;
        "vector-delete-neighbor-dups" vector_delete_neighbor_dups(Callback Any [Any Any]) -> Any, Scheme
            ;
    "vector-delete-neighbor-dups!" vector_delete_neighbor_dups_in_place(Callback Any [Any Any]) -> Any,
            Scheme;
        "vector-select!" vector_select_in_place(Callback Any Any [Any Any]) -> Any, Scheme;
        "vector-separate!" vector_separate_in_place(Callback Any Any [Any Any]) -> Any, Scheme;
        "vector-find-median" vector_find_median(Callback Any Any [Callback]) -> Any, Scheme;
        "vector-find-median!" vector_find_median_in_place(Callback Any Any [Callback]) -> Any, Scheme
            ;
    } };
}
