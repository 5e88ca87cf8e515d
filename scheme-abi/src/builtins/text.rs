//! Symbols, characters and strings.

#[macro_export]
macro_rules! text_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "symbol?" is_symbol(Any) -> Boolean, Total .inline(1, Test("is_symbol($0)")).assumed()
            .habit(Tests(Type::Symbol));
        "symbol=?" symbols_equal(Symbol Symbol ..Symbol) -> Boolean, Partial;
        "symbol->string" symbol_to_string(Symbol) -> String, Partial .copies();
        "string->symbol" string_to_symbol(String) -> Symbol, Partial;

        "char?" is_char(Any) -> Boolean, Total .inline(1, Test("is_char($0)")).assumed()
            .habit(Tests(Type::Char));
        "char->integer" char_to_integer(Char) -> Index, Partial
            .inline(1, Checked("is_char($0)", "char_to_integer($0)")).assumed();
        "integer->char" integer_to_char(Index) -> Char, Partial
            .inline(1, Quick("integer_to_char($0)")).assumed();
        "char=?" chars_equal(Char ..Char) -> Boolean, Partial
            .inline(2, CheckedTest("is_char($0)&&is_char($1)", "is_eq($0,$1)")).assumed();
        "char<?" chars_increasing(Char ..Char) -> Boolean, Partial
            .inline(2, CheckedTest("is_char($0)&&is_char($1)", "rank($0)<rank($1)")).chains()
            .assumed();
        "char>?" chars_decreasing(Char ..Char) -> Boolean, Partial
            .inline(2, CheckedTest("is_char($0)&&is_char($1)", "rank($0)>rank($1)")).assumed();
        "char<=?" chars_nondecreasing(Char ..Char) -> Boolean, Partial
            .inline(2, CheckedTest("is_char($0)&&is_char($1)", "rank($0)<=rank($1)")).chains()
            .assumed();
        "char>=?" chars_nonincreasing(Char ..Char) -> Boolean, Partial
            .inline(2, CheckedTest("is_char($0)&&is_char($1)", "rank($0)>=rank($1)")).assumed();
        "char-ci=?" chars_ci_equal(Char ..Char) -> Boolean, Partial;
        "char-ci<?" chars_ci_increasing(Char ..Char) -> Boolean, Partial;
        "char-ci>?" chars_ci_decreasing(Char ..Char) -> Boolean, Partial;
        "char-ci<=?" chars_ci_nondecreasing(Char ..Char) -> Boolean, Partial;
        "char-ci>=?" chars_ci_nonincreasing(Char ..Char) -> Boolean, Partial;
        "char-alphabetic?" is_char_alphabetic(Char) -> Boolean, Partial
            .inline(1, Quick("is_alphabetic($0)"));
        "char-numeric?" is_char_numeric(Char) -> Boolean, Partial
            .inline(1, Quick("is_numeric($0)"));
        "char-whitespace?" is_char_whitespace(Char) -> Boolean, Partial
            .inline(1, Quick("is_whitespace($0)"));
        "char-upper-case?" is_char_upper_case(Char) -> Boolean, Partial
            .inline(1, Quick("is_upper_case($0)"));
        "char-lower-case?" is_char_lower_case(Char) -> Boolean, Partial
            .inline(1, Quick("is_lower_case($0)"));
        "digit-value" digit_value(Char) -> Any, Partial;
        "char-upcase" char_upcase(Char) -> Char, Partial .inline(1, Quick("upcase($0)"));
        "char-downcase" char_downcase(Char) -> Char, Partial .inline(1, Quick("downcase($0)"));
        "char-foldcase" char_foldcase(Char) -> Char, Partial;

        "string?" is_string(Any) -> Boolean, Total .inline(1, Test("is_string($0)")).assumed()
            .habit(Tests(Type::String));
        "make-string" make_string(Index [Char]) -> String, Partial .copies();
        "string" string(..Char) -> String, Partial;
        "string-length" string_length(String) -> Index, Partial
            .inline(1, Checked("is_string($0)", "sequence_length($0)")).assumed();
        "string-ref" string_ref(String Index) -> Char, Partial
            .inline(2, Checked("in_string($0,$1)", "string_ref($0,$1)")).assumed();
        "string-set!" string_set(String Index Char) -> Unspecified, Effectful
            .inline(3, Statement("in_string($0,$1)&&is_char($2)", "string_set($0,$1,$2)")).assumed()
            .habit(Mutates);
        "string=?" strings_equal(String ..String) -> Boolean, Partial;
        "string<?" strings_increasing(String ..String) -> Boolean, Partial;
        "string>?" strings_decreasing(String ..String) -> Boolean, Partial;
        "string<=?" strings_nondecreasing(String ..String) -> Boolean, Partial;
        "string>=?" strings_nonincreasing(String ..String) -> Boolean, Partial;
        "string-ci=?" strings_ci_equal(String ..String) -> Boolean, Partial;
        "string-ci<?" strings_ci_increasing(String ..String) -> Boolean, Partial;
        "string-ci>?" strings_ci_decreasing(String ..String) -> Boolean, Partial;
        "string-ci<=?" strings_ci_nondecreasing(String ..String) -> Boolean, Partial;
        "string-ci>=?" strings_ci_nonincreasing(String ..String) -> Boolean, Partial;
        "string-upcase" string_upcase(String) -> String, Partial .copies();
        "string-downcase" string_downcase(String) -> String, Partial .copies();
        "string-foldcase" string_foldcase(String) -> String, Partial .copies();
        "substring" substring(String Index Index) -> String, Partial .copies();
        "string-append" string_append(..String) -> String, Partial .copies();
        "string-copy" string_copy(String [Index Index]) -> String, Partial .copies();
        "string-copy!" string_copy_into(String Index String [Index Index]) -> Unspecified, Effectful
            .habit(Mutates);
        "string-fill!" string_fill(String Char [Index Index]) -> Unspecified, Effectful
            .habit(Mutates);

        "string-contains" string_contains(String String [Index Index Index Index]) -> Any, Partial;
        "string-contains-right" string_contains_right(String String [Index Index Index Index]) -> Any,
            Partial;
        "string-prefix?" is_string_prefix(String String [Index Index Index Index]) -> Boolean, Partial;
        "string-suffix?" is_string_suffix(String String [Index Index Index Index]) -> Boolean, Partial;
        "string-prefix-length" string_prefix_length(String String [Index Index Index Index]) -> Index,
            Partial;
        "string-suffix-length" string_suffix_length(String String [Index Index Index Index]) -> Index,
            Partial;
        "string-split" string_split(String Any [Symbol Any Index Index]) -> List, Partial .copies();
        "string-join" string_join(List [String Symbol]) -> String, Partial .copies();
        "string-pad" string_pad(String Index [Char Index Index]) -> String, Partial .copies();
        "string-pad-right" string_pad_right(String Index [Char Index Index]) -> String, Partial
            .copies();
        "%compile-regexp" compile_regexp(Any) -> Any, Partial;
        "%run-regexp" run_regexp(Any Any Any Any Any) -> Any, Partial;
        "%string-end" string_end(String [Index Index]) -> Index, Partial;

        "string->list" string_to_list(String [Index Index]) -> List, Partial .copies();
        "list->string" list_to_string(List) -> String, Partial .copies();
        "string->vector" string_to_vector(String [Index Index]) -> Vector, Partial .copies();
        "vector->string" vector_to_string(Vector [Index Index]) -> String, Partial .copies();
        "string->utf8" string_to_utf8(String [Index Index]) -> Bytevector, Partial .copies();
        "utf8->string" utf8_to_string(Bytevector [Index Index]) -> String, Partial .copies();
    } };
}
