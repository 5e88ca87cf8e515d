//! Equivalence, hashing, booleans, pairs, lists, vectors and bytevectors.

#[macro_export]
macro_rules! data_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "eq?" is_eq(Any Any) -> Boolean, Total
            .inline(2, Test("is_eq($0,$1)")).folds(Identical).assumed();
        "eqv?" is_eqv(Any Any) -> Boolean, Partial .inline(2, Quick("is_eqv($0,$1)")).assumed();
        "equal?" is_equal(Any Any) -> Boolean, Partial
            .inline(2, Quick("is_equal($0,$1)")).assumed();

        "hash" hash(Any [Integer]) -> Integer, Partial;
        "string-hash" string_hash(String [Integer]) -> Integer, Partial;
        "string-ci-hash" string_ci_hash(String [Integer]) -> Integer, Partial;
        "hash-by-identity" hash_by_identity(Any [Integer]) -> Integer, Partial;
        "%equal-hash" equal_hash(Any) -> Any, Partial;
        "%eqv-hash" eqv_hash(Any) -> Any, Partial;
        "%string-hash" text_hash(Any) -> Any, Partial;

        "not" not(Any) -> Boolean, Total
            .inline(1, Test("!is_true($0)")).folds(Is(word::FALSE)).assumed();
        "boolean?" is_boolean(Any) -> Boolean, Total .inline(1, Test("is_boolean($0)")).assumed()
            .habit(Tests(Type::Boolean));
        "boolean=?" booleans_equal(Boolean Boolean ..Boolean) -> Boolean, Partial;

        "pair?" is_pair(Any) -> Boolean, Total
            .inline(1, Test("is_pair($0)")).folds(False).assumed().habit(Tests(Type::Pair));
        "cons" cons(Any Any) -> Pair, Total .inline(2, Value("cons(m,$0,$1)")).assumed();
        "car" car(Pair) -> Any, Partial .inline(1, Path("a")).assumed();
        "cdr" cdr(Pair) -> Any, Partial .inline(1, Path("d")).assumed();
        "set-car!" set_car(Pair Any) -> Unspecified, Effectful
            .inline(2, Store("is_pair($0)", "car_slot($0)", 1)).assumed().habit(Mutates);
        "set-cdr!" set_cdr(Pair Any) -> Unspecified, Effectful
            .inline(2, Store("is_pair($0)", "cdr_slot($0)", 1)).assumed().habit(Mutates);
        "caar" caar(Pair) -> Any, Partial .inline(1, Path("aa")).assumed();
        "cadr" cadr(Pair) -> Any, Partial .inline(1, Path("ad")).assumed();
        "cdar" cdar(Pair) -> Any, Partial .inline(1, Path("da")).assumed();
        "cddr" cddr(Pair) -> Any, Partial .inline(1, Path("dd")).assumed();
        "caaar" caaar(Pair) -> Any, Partial .inline(1, Path("aaa"));
        "caadr" caadr(Pair) -> Any, Partial .inline(1, Path("aad")).assumed();
        "cadar" cadar(Pair) -> Any, Partial .inline(1, Path("ada")).assumed();
        "caddr" caddr(Pair) -> Any, Partial .inline(1, Path("add")).assumed();
        "cdaar" cdaar(Pair) -> Any, Partial .inline(1, Path("daa"));
        "cdadr" cdadr(Pair) -> Any, Partial .inline(1, Path("dad")).assumed();
        "cddar" cddar(Pair) -> Any, Partial .inline(1, Path("dda"));
        "cdddr" cdddr(Pair) -> Any, Partial .inline(1, Path("ddd")).assumed();
        "caaaar" caaaar(Pair) -> Any, Partial .inline(1, Path("aaaa"));
        "caaadr" caaadr(Pair) -> Any, Partial .inline(1, Path("aaad"));
        "caadar" caadar(Pair) -> Any, Partial .inline(1, Path("aada"));
        "caaddr" caaddr(Pair) -> Any, Partial .inline(1, Path("aadd"));
        "cadaar" cadaar(Pair) -> Any, Partial .inline(1, Path("adaa"));
        "cadadr" cadadr(Pair) -> Any, Partial .inline(1, Path("adad"));
        "caddar" caddar(Pair) -> Any, Partial .inline(1, Path("adda"));
        "cadddr" cadddr(Pair) -> Any, Partial .inline(1, Path("addd")).assumed();
        "cdaaar" cdaaar(Pair) -> Any, Partial .inline(1, Path("daaa"));
        "cdaadr" cdaadr(Pair) -> Any, Partial .inline(1, Path("daad"));
        "cdadar" cdadar(Pair) -> Any, Partial .inline(1, Path("dada"));
        "cdaddr" cdaddr(Pair) -> Any, Partial .inline(1, Path("dadd"));
        "cddaar" cddaar(Pair) -> Any, Partial .inline(1, Path("ddaa"));
        "cddadr" cddadr(Pair) -> Any, Partial .inline(1, Path("ddad"));
        "cdddar" cdddar(Pair) -> Any, Partial .inline(1, Path("ddda"));
        "cddddr" cddddr(Pair) -> Any, Partial .inline(1, Path("dddd"));

        "null?" is_null(Any) -> Boolean, Total
            .inline(1, Test("is_null($0)")).folds(Is(word::NIL)).assumed().habit(Tests(Type::Null));
        "list?" is_list(Any) -> Boolean, Partial .habit(Implies(Type::List));
        "make-list" make_list(Index [Any]) -> List, Partial .copies();
        "list" list(..Any) -> List, Total .inline(1, Array("list", 16)).assumed();
        "length" length(List) -> Index, Partial .inline(1, Quick("list_length(m,$0)"));
        "append" append(..Any) -> Any, Partial .copies();
        "reverse" reverse(List) -> List, Partial .copies();
        "list-tail" list_tail(Any Index) -> Any, Partial;
        "list-ref" list_ref(Pair Index) -> Any, Partial;
        "list-set!" list_set(Pair Index Any) -> Unspecified, Effectful .habit(Mutates);
        "list-copy" list_copy(Any) -> Any, Partial .copies();
        "memq" memq(Any List) -> Any, Partial .inline(2, Quick("memq(m,$0,$1)"));
        "memv" memv(Any List) -> Any, Partial .inline(2, Quick("memv(m,$0,$1)"));
        "%member" member(Any List) -> Any, Partial;
        "assq" assq(Any List) -> Any, Partial .inline(2, Quick("assq(m,$0,$1)"));
        "assv" assv(Any List) -> Any, Partial .inline(2, Quick("assv(m,$0,$1)"));
        "%assoc" assoc(Any List) -> Any, Partial;
        "field-ref" field_ref(Any Any ..Any) -> Any, Partial;
        "variant-name" variant_name(Any) -> Symbol, Partial;

        "vector?" is_vector(Any) -> Boolean, Total .inline(1, Test("is_vector($0)")).assumed()
            .habit(Tests(Type::Vector));
        "make-vector" make_vector(Index [Any]) -> Vector, Partial .copies();
        "vector" vector(..Any) -> Vector, Total .inline(1, Array("vector", 64)).assumed();
        "vector-length" vector_length(Vector) -> Index, Partial
            .inline(1, Checked("is_vector($0)", "vector_length($0)")).assumed();
        "vector-ref" vector_ref(Vector Index) -> Any, Partial
            .inline(2, Checked("in_vector($0,$1)", "vector_ref($0,$1)")).assumed();
        "vector-set!" vector_set(Vector Index Any) -> Unspecified, Effectful
            .inline(3, Store("in_vector($0,$1)", "vector_slot($0,$1)", 2)).assumed().habit(Mutates);
        "vector->list" vector_to_list(Vector [Index Index]) -> List, Partial .copies();
        "list->vector" list_to_vector(List) -> Vector, Partial .copies();
        "vector-copy" vector_copy(Vector [Index Index]) -> Vector, Partial .copies();
        "vector-copy!" vector_copy_into(Vector Index Vector [Index Index]) -> Unspecified, Effectful
            .habit(Mutates);
        "vector-append" vector_append(..Vector) -> Vector, Partial .copies();
        "vector-fill!" vector_fill(Vector Any [Index Index]) -> Unspecified, Effectful
            .habit(Mutates);

        "bytevector?" is_bytevector(Any) -> Boolean, Total .inline(1, Test("is_bytevector($0)"))
            .habit(Tests(Type::Bytevector));
        "make-bytevector" make_bytevector(Index [Byte]) -> Bytevector, Partial .copies();
        "bytevector" bytevector(..Byte) -> Bytevector, Partial;
        "bytevector-length" bytevector_length(Bytevector) -> Index, Partial
            .inline(1, Checked("is_bytevector($0)", "sequence_length($0)")).assumed();
        "bytevector-u8-ref" bytevector_u8_ref(Bytevector Index) -> Byte, Partial
            .inline(2, Checked("in_bytevector($0,$1)", "bytevector_ref($0,$1)")).assumed();
        "bytevector-u8-set!" bytevector_u8_set(Bytevector Index Byte) -> Unspecified, Effectful
            .inline(3, Statement("in_bytevector($0,$1)&&is_byte($2)", "bytevector_set($0,$1,$2)"))
            .assumed().habit(Mutates);
        "bytevector-copy" bytevector_copy(Bytevector [Index Index]) -> Bytevector, Partial
            .copies();
        "bytevector-copy!" bytevector_copy_into(Bytevector Index Bytevector [Index Index]) -> Unspecified, Effectful
            .habit(Mutates);
        "bytevector-append" bytevector_append(..Bytevector) -> Bytevector, Partial .copies();
    } };
}
