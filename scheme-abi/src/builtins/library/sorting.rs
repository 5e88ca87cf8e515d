//! SRFI 132.

super::rows! {
    "list-sorted?" is_list_sorted (2) Scheme [Srfi132] calls(0);
    "vector-sorted?" is_vector_sorted (2..=4) Scheme [Srfi132] calls(0);
    "list-sort" list_sort (2) Scheme [Srfi132] calls(0);
    "list-stable-sort" list_stable_sort (2) Scheme [Srfi132] calls(0);
    "list-sort!" list_sort_in_place (2) Scheme [Srfi132] calls(0);
    "list-stable-sort!" list_stable_sort_in_place (2) Scheme [Srfi132] calls(0);
    "vector-sort" vector_sort (2..=4) Scheme [Srfi132] calls(0);
    "vector-stable-sort" vector_stable_sort (2..=4) Scheme [Srfi132] calls(0);
    "vector-sort!" vector_sort_in_place (2..=4) Scheme [Srfi132] calls(0);
    "vector-stable-sort!" vector_stable_sort_in_place (2..=4) Scheme [Srfi132] calls(0);
    "list-merge" list_merge (3) Scheme [Srfi132] calls(0);
    "list-merge!" list_merge_in_place (3) Scheme [Srfi132] calls(0);
    "vector-merge" vector_merge (3..) Scheme [Srfi132] calls(0);
    "vector-merge!" vector_merge_in_place (4..) Scheme [Srfi132] calls(0);

    "list-delete-neighbor-dups" list_delete_neighbor_dups (2) Scheme [Srfi132] calls(0);
    "list-delete-neighbor-dups!" list_delete_neighbor_dups_in_place (2) Scheme [Srfi132] calls(0);
    "vector-delete-neighbor-dups" vector_delete_neighbor_dups (2..=4) Scheme [Srfi132] calls(0);
    "vector-delete-neighbor-dups!" vector_delete_neighbor_dups_in_place (2..=4)
        Scheme [Srfi132] calls(0);
    "vector-select!" vector_select_in_place (3..=5) Scheme [Srfi132] calls(0);
    "vector-separate!" vector_separate_in_place (3..=5) Scheme [Srfi132] calls(0);
    "vector-find-median" vector_find_median (3..=4) Scheme [Srfi132] calls(0 3);
    "vector-find-median!" vector_find_median_in_place (3..=4) Scheme [Srfi132] calls(0 3);
}
