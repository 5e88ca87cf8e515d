//! SRFI 69, less the hash functions.

macro_rules! hash_tables_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "make-hash-table" make_hash_table([Callback Callback] ..Any) -> Any, Scheme;
        "alist->hash-table" alist_to_hash_table(Any [Callback Callback] ..Any) -> Any, Scheme;
        "hash-table?" is_hash_table(Any) -> Any, Scheme;
        "hash-table-copy" hash_table_copy(Any ..Any) -> Any, Scheme;
        "hash-table-size" hash_table_size(Any) -> Any, Scheme;
        "hash-table-equivalence-function" hash_table_equivalence_function(Any) -> Any, Scheme;
        "hash-table-hash-function" hash_table_hash_function(Any) -> Any, Scheme;
        "hash-table-ref" hash_table_ref(Any Any [Callback]) -> Any, Scheme .atomic();
        "hash-table-ref/default" hash_table_ref_or_default(Any Any Any) -> Any, Scheme .atomic();
        "hash-table-exists?" hash_table_exists(Any Any) -> Any, Scheme .atomic();
        "hash-table-set!" hash_table_set(Any Any Any) -> Any, Scheme .atomic();
        "hash-table-delete!" hash_table_delete(Any Any) -> Any, Scheme .atomic();
        "hash-table-update!" hash_table_update(Any Any Callback [Callback]) -> Any, Scheme
            .atomic();
        "hash-table-update!/default" hash_table_update_or_default(Any Any Callback Any) -> Any, Scheme
            .atomic().habit(Calls(Exactly(1)));
        "hash-table-fold" hash_table_fold(Any Callback Any) -> Any, Scheme .atomic().downward();
        "hash-table-walk" hash_table_walk(Any Callback) -> Any, Scheme .atomic()
            .habit(Calls(Exactly(2))).downward();
        "hash-table-keys" hash_table_keys(Any) -> Any, Scheme .atomic();
        "hash-table-values" hash_table_values(Any) -> Any, Scheme .atomic();
        "hash-table->alist" hash_table_to_alist(Any) -> Any, Scheme .atomic();
        "hash-table-merge!" hash_table_merge(Any Any) -> Any, Scheme .atomic();
    } };
}
