//! SRFI 69, less the hash functions.

super::rows! {
    "make-hash-table" make_hash_table (0..) Scheme [Srfi69] calls(0 1);
    "alist->hash-table" alist_to_hash_table (1..) Scheme [Srfi69] calls(1 2);
    "hash-table?" is_hash_table (1) Scheme [Srfi69];
    "hash-table-copy" hash_table_copy (1..) Scheme [Srfi69];
    "hash-table-size" hash_table_size (1) Scheme [Srfi69];
    "hash-table-equivalence-function" hash_table_equivalence_function (1) Scheme [Srfi69];
    "hash-table-hash-function" hash_table_hash_function (1) Scheme [Srfi69];
    "hash-table-ref" hash_table_ref (2..=3) Scheme [Srfi69] calls(2);
    "hash-table-ref/default" hash_table_ref_or_default (3) Scheme [Srfi69];
    "hash-table-exists?" hash_table_exists (2) Scheme [Srfi69];
    "hash-table-set!" hash_table_set (3) Scheme [Srfi69];
    "hash-table-delete!" hash_table_delete (2) Scheme [Srfi69];
    "hash-table-update!" hash_table_update (3..=4) Scheme [Srfi69] calls(2 3);
    "hash-table-update!/default" hash_table_update_or_default (4) Scheme [Srfi69] calls(2);
    "hash-table-fold" hash_table_fold (3) Scheme [Srfi69] calls(1);
    "hash-table-walk" hash_table_walk (2) Scheme [Srfi69] calls(1);
    "hash-table-keys" hash_table_keys (1) Scheme [Srfi69];
    "hash-table-values" hash_table_values (1) Scheme [Srfi69];
    "hash-table->alist" hash_table_to_alist (1) Scheme [Srfi69];
    "hash-table-merge!" hash_table_merge (2) Scheme [Srfi69];
}
