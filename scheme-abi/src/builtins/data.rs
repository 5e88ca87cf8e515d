//! Equivalence, hashing, booleans, pairs, lists, vectors and bytevectors.

#[macro_export]
macro_rules! data_builtins {
    ($then:path) => {
        $then! {
            "eq?" is_eq (2) Total [Base R5rs];
            "eqv?" is_eqv (2) Checked [Base R5rs];
            "equal?" is_equal (2) Checked [Base R5rs];

            "hash" hash (1..=2) Checked [Srfi69];
            "string-hash" string_hash (1..=2) Checked [Srfi69];
            "string-ci-hash" string_ci_hash (1..=2) Checked [Srfi69];
            "hash-by-identity" hash_by_identity (1..=2) Checked [Srfi69];
            "%equal-hash" equal_hash (1) Checked [];
            "%eqv-hash" eqv_hash (1) Checked [];
            "%string-hash" text_hash (1) Checked [];

            "not" not (1) Total [Base R5rs];
            "boolean?" is_boolean (1) Total [Base R5rs];
            "boolean=?" booleans_equal (2..) Checked [Base];

            "pair?" is_pair (1) Total [Base R5rs Srfi1];
            "cons" cons (2) Total [Base R5rs Srfi1];
            "car" car (1) Checked [Base R5rs Srfi1];
            "cdr" cdr (1) Checked [Base R5rs Srfi1];
            "set-car!" set_car (2) Checked [Base R5rs Srfi1];
            "set-cdr!" set_cdr (2) Checked [Base R5rs Srfi1];
            "caar" caar (1) Checked [Base R5rs Srfi1];
            "cadr" cadr (1) Checked [Base R5rs Srfi1];
            "cdar" cdar (1) Checked [Base R5rs Srfi1];
            "cddr" cddr (1) Checked [Base R5rs Srfi1];
            "caaar" caaar (1) Checked [Cxr R5rs Srfi1];
            "caadr" caadr (1) Checked [Cxr R5rs Srfi1];
            "cadar" cadar (1) Checked [Cxr R5rs Srfi1];
            "caddr" caddr (1) Checked [Cxr R5rs Srfi1];
            "cdaar" cdaar (1) Checked [Cxr R5rs Srfi1];
            "cdadr" cdadr (1) Checked [Cxr R5rs Srfi1];
            "cddar" cddar (1) Checked [Cxr R5rs Srfi1];
            "cdddr" cdddr (1) Checked [Cxr R5rs Srfi1];
            "caaaar" caaaar (1) Checked [Cxr R5rs Srfi1];
            "caaadr" caaadr (1) Checked [Cxr R5rs Srfi1];
            "caadar" caadar (1) Checked [Cxr R5rs Srfi1];
            "caaddr" caaddr (1) Checked [Cxr R5rs Srfi1];
            "cadaar" cadaar (1) Checked [Cxr R5rs Srfi1];
            "cadadr" cadadr (1) Checked [Cxr R5rs Srfi1];
            "caddar" caddar (1) Checked [Cxr R5rs Srfi1];
            "cadddr" cadddr (1) Checked [Cxr R5rs Srfi1];
            "cdaaar" cdaaar (1) Checked [Cxr R5rs Srfi1];
            "cdaadr" cdaadr (1) Checked [Cxr R5rs Srfi1];
            "cdadar" cdadar (1) Checked [Cxr R5rs Srfi1];
            "cdaddr" cdaddr (1) Checked [Cxr R5rs Srfi1];
            "cddaar" cddaar (1) Checked [Cxr R5rs Srfi1];
            "cddadr" cddadr (1) Checked [Cxr R5rs Srfi1];
            "cdddar" cdddar (1) Checked [Cxr R5rs Srfi1];
            "cddddr" cddddr (1) Checked [Cxr R5rs Srfi1];

            "null?" is_null (1) Total [Base R5rs Srfi1];
            "list?" is_list (1) Checked [Base R5rs];
            "make-list" make_list (1..=2) Checked [Base Srfi1];
            "list" list (0..) Total [Base R5rs Srfi1];
            "length" length (1) Checked [Base R5rs Srfi1];
            "append" append (0..) Checked [Base R5rs Srfi1];
            "reverse" reverse (1) Checked [Base R5rs Srfi1];
            "list-tail" list_tail (2) Checked [Base R5rs];
            "list-ref" list_ref (2) Checked [Base R5rs Srfi1];
            "list-set!" list_set (3) Checked [Base];
            "list-copy" list_copy (1) Checked [Base Srfi1];
            "memq" memq (2) Checked [Base R5rs Srfi1];
            "memv" memv (2) Checked [Base R5rs Srfi1];
            "%member" member (2) Checked [];
            "assq" assq (2) Checked [Base R5rs Srfi1];
            "assv" assv (2) Checked [Base R5rs Srfi1];
            "%assoc" assoc (2) Checked [];
            "field-ref" field_ref (2..) Checked [Interop];
            "variant-name" variant_name (1) Checked [Interop];

            "vector?" is_vector (1) Total [Base R5rs];
            "make-vector" make_vector (1..=2) Checked [Base R5rs];
            "vector" vector (0..) Total [Base R5rs];
            "vector-length" vector_length (1) Checked [Base R5rs];
            "vector-ref" vector_ref (2) Checked [Base R5rs];
            "vector-set!" vector_set (3) Checked [Base R5rs];
            "vector->list" vector_to_list (1..=3) Checked [Base R5rs];
            "list->vector" list_to_vector (1) Checked [Base R5rs];
            "vector-copy" vector_copy (1..=3) Checked [Base];
            "vector-copy!" vector_copy_into (3..=5) Checked [Base];
            "vector-append" vector_append (0..) Checked [Base];
            "vector-fill!" vector_fill (2..=4) Checked [Base R5rs];

            "bytevector?" is_bytevector (1) Total [Base];
            "make-bytevector" make_bytevector (1..=2) Checked [Base];
            "bytevector" bytevector (0..) Checked [Base];
            "bytevector-length" bytevector_length (1) Checked [Base];
            "bytevector-u8-ref" bytevector_u8_ref (2) Checked [Base];
            "bytevector-u8-set!" bytevector_u8_set (3) Checked [Base];
            "bytevector-copy" bytevector_copy (1..=3) Checked [Base];
            "bytevector-copy!" bytevector_copy_into (3..=5) Checked [Base];
            "bytevector-append" bytevector_append (0..) Checked [Base];
        }
    };
}

data_builtins!(super::rows);
