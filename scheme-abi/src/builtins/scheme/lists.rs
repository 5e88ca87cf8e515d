//! SRFI 1, less the names that R7RS has.

macro_rules! lists_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "xcons" xcons(Any Any) -> Any, Scheme;
        "cons*" cons_star(Any ..Any) -> Any, Scheme;
        "list-tabulate" list_tabulate(Any Callback) -> Any, Scheme;
        "circular-list" circular_list(Any ..Any) -> Any, Scheme;
        "iota" iota(Any [Any Any]) -> List, Scheme;
        "proper-list?" is_proper_list(Any) -> Any, Scheme;
        "circular-list?" is_circular_list(Any) -> Any, Scheme;
        "dotted-list?" is_dotted_list(Any) -> Any, Scheme;
        "not-pair?" is_not_pair(Any) -> Any, Scheme;
        "null-list?" is_null_list(Any) -> Any, Scheme;
        "length+" length_if_finite(Any) -> Any, Scheme;
        "list=" lists_equal(Callback ..Any) -> Any, Scheme;
        "first" first(Pair) -> Any, Scheme;
        "second" second(Pair) -> Any, Scheme;
        "third" third(Pair) -> Any, Scheme;
        "fourth" fourth(Pair) -> Any, Scheme;
        "fifth" fifth(Pair) -> Any, Scheme;
        "sixth" sixth(Any) -> Any, Scheme;
        "seventh" seventh(Any) -> Any, Scheme;
        "eighth" eighth(Any) -> Any, Scheme;
        "ninth" ninth(Any) -> Any, Scheme;
        "tenth" tenth(Any) -> Any, Scheme;
        "car+cdr" car_and_cdr(Any) -> Any, Scheme;
        "last-pair" last_pair(Any) -> Any, Scheme;
        "last" last(Pair) -> Any, Scheme;
        "take" take(Any Any) -> Any, Scheme;
        "drop" drop(Any Any) -> Any, Scheme;
        "take!" take_in_place(Any Any) -> Any, Scheme;
        "take-right" take_right(Any Any) -> Any, Scheme;
        "drop-right" drop_right(Any Any) -> Any, Scheme;
        "drop-right!" drop_right_in_place(Any Any) -> Any, Scheme;
        "split-at" split_at(Any Any) -> Any, Scheme;
        "split-at!" split_at_in_place(Any Any) -> Any, Scheme;
        "concatenate" concatenate(Any) -> Any, Scheme;
        "append!" append_in_place(..Any) -> Any, Scheme;
        "concatenate!" concatenate_in_place(Any) -> Any, Scheme;
        "append-reverse" append_reverse(Any Any) -> Any, Scheme;
        "append-reverse!" append_reverse_in_place(Any Any) -> Any, Scheme;
        "reverse!" reverse_in_place(Any) -> Any, Scheme;
        "zip" zip(Any ..Any) -> Any, Scheme;
        "unzip1" unzip1(Any) -> Any, Scheme;
        "unzip2" unzip2(Any) -> Any, Scheme;
        "unzip3" unzip3(Any) -> Any, Scheme;
        "unzip4" unzip4(Any) -> Any, Scheme;
        "unzip5" unzip5(Any) -> Any, Scheme;

        "fold" fold(Callback Any List ..Any) -> Any, Scheme .habit(Calls(OneForEachOperand))
            .downward();
        "fold-right" fold_right(Callback Any List ..Any) -> Any, Scheme
            .habit(Calls(OneForEachOperand)).downward();
        "pair-fold" pair_fold(Callback Any Any ..Any) -> Any, Scheme;
        "pair-fold-right" pair_fold_right(Callback Any Any ..Any) -> Any, Scheme;
        "pair-for-each" pair_for_each(Callback Any ..Any) -> Any, Scheme;
        "reduce" reduce(Callback Any List) -> Any, Scheme .habit(Calls(Exactly(2)));
        "reduce-right" reduce_right(Callback Any List) -> Any, Scheme .habit(Calls(Exactly(2)));
        "count" count(Callback List ..Any) -> Index, Scheme .habit(Calls(OneForEachOperand));
        "unfold" unfold(Callback Callback Callback Any [Callback]) -> Any, Scheme;
        "unfold-right" unfold_right(Callback Callback Callback Any [Any]) -> Any, Scheme;
        "map-in-order" map_in_order(Callback List ..Any) -> List, Scheme
            .habit(Calls(OneForEachOperand));
        "append-map" append_map(Callback List ..Any) -> Any, Scheme
            .habit(Calls(OneForEachOperand));
        "append-map!" append_map_in_place(Callback Any ..Any) -> Any, Scheme;
        "filter-map" filter_map(Callback List ..Any) -> List, Scheme
            .habit(Calls(OneForEachOperand));
        "map!" map_in_place(Callback Any ..Any) -> Any, Scheme;

        "find-tail" find_tail(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "find" find(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "any" any(Callback List ..Any) -> Any, Scheme .habit(Calls(OneForEachOperand)).downward();
        "every" every(Callback List ..Any) -> Any, Scheme .habit(Calls(OneForEachOperand))
            .downward();
        "list-index" list_index(Callback List ..Any) -> Any, Scheme
            .habit(Calls(OneForEachOperand));
        "drop-while" drop_while(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "take-while" take_while(Callback List) -> List, Scheme .habit(Calls(Exactly(1)));
        "take-while!" take_while_in_place(Callback Any) -> Any, Scheme;
        "span" span(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "span!" span_in_place(Callback Any) -> Any, Scheme;
        "break" break_at(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "break!" break_at_in_place(Callback Any) -> Any, Scheme;
        "filter" filter(Callback List) -> List, Scheme .habit(Calls(Exactly(1))).downward();
        "filter!" filter_in_place(Callback List) -> List, Scheme .habit(Calls(Exactly(1)));
        "remove" remove(Callback List) -> List, Scheme .habit(Calls(Exactly(1)));
        "remove!" remove_in_place(Callback List) -> List, Scheme .habit(Calls(Exactly(1)));
        "partition" partition(Callback List) -> Any, Scheme .habit(Calls(Exactly(1)));
        "partition!" partition_in_place(Callback Any) -> Any, Scheme;
        "delete" delete(Any Any [Callback]) -> Any, Scheme;
        "delete!" delete_in_place(Any Any [Callback]) -> Any, Scheme;
        "alist-delete" alist_delete(Any Any [Callback]) -> Any, Scheme;
        "alist-delete!" alist_delete_in_place(Any Any [Callback]) -> Any, Scheme;
        "delete-duplicates" delete_duplicates(Any [Callback]) -> Any, Scheme;
        "delete-duplicates!" delete_duplicates_in_place(Any [Callback]) -> Any, Scheme;
        "alist-cons" alist_cons(Any Any Any) -> Any, Scheme;
        "alist-copy" alist_copy(Any) -> Any, Scheme;

        "lset<=" lset_subset(Callback ..Any) -> Any, Scheme;
        "lset=" lset_equal(Callback ..Any) -> Any, Scheme;
        "lset-adjoin" lset_adjoin(Callback Any ..Any) -> Any, Scheme;
        "lset-union" lset_union(Callback ..Any) -> Any, Scheme;
        "lset-union!" lset_union_in_place(Callback ..Any) -> Any, Scheme;
        "lset-intersection" lset_intersection(Callback Any ..Any) -> Any, Scheme;
        "lset-intersection!" lset_intersection_in_place(Callback Any ..Any) -> Any, Scheme;
        "lset-difference" lset_difference(Callback Any ..Any) -> Any, Scheme;
        "lset-difference!" lset_difference_in_place(Callback Any ..Any) -> Any, Scheme;
        "lset-diff+intersection" lset_diff_and_intersection(Callback Any ..Any) -> Any, Scheme;
        "lset-diff+intersection!" lset_diff_and_intersection_in_place(Callback Any ..Any) -> Any, Scheme
            ;
        "lset-xor" lset_xor(Callback ..Any) -> Any, Scheme;
        "lset-xor!" lset_xor_in_place(Callback ..Any) -> Any, Scheme;
    } };
}
