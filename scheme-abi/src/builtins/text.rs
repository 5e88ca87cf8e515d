//! Symbols, characters and strings.

#[macro_export]
macro_rules! text_builtins {
    ($then:path) => {
        $then! {
            "symbol?" is_symbol (1) Total [Base R5rs];
            "symbol=?" symbols_equal (2..) Checked [Base];
            "symbol->string" symbol_to_string (1) Checked [Base R5rs];
            "string->symbol" string_to_symbol (1) Checked [Base R5rs];

            "char?" is_char (1) Total [Base R5rs];
            "char->integer" char_to_integer (1) Checked [Base R5rs];
            "integer->char" integer_to_char (1) Checked [Base R5rs];
            "char=?" chars_equal (1..) Checked [Base R5rs];
            "char<?" chars_increasing (1..) Checked [Base R5rs];
            "char>?" chars_decreasing (1..) Checked [Base R5rs];
            "char<=?" chars_nondecreasing (1..) Checked [Base R5rs];
            "char>=?" chars_nonincreasing (1..) Checked [Base R5rs];
            "char-ci=?" chars_ci_equal (1..) Checked [Char R5rs];
            "char-ci<?" chars_ci_increasing (1..) Checked [Char R5rs];
            "char-ci>?" chars_ci_decreasing (1..) Checked [Char R5rs];
            "char-ci<=?" chars_ci_nondecreasing (1..) Checked [Char R5rs];
            "char-ci>=?" chars_ci_nonincreasing (1..) Checked [Char R5rs];
            "char-alphabetic?" is_char_alphabetic (1) Checked [Char R5rs];
            "char-numeric?" is_char_numeric (1) Checked [Char R5rs];
            "char-whitespace?" is_char_whitespace (1) Checked [Char R5rs];
            "char-upper-case?" is_char_upper_case (1) Checked [Char R5rs];
            "char-lower-case?" is_char_lower_case (1) Checked [Char R5rs];
            "digit-value" digit_value (1) Checked [Char];
            "char-upcase" char_upcase (1) Checked [Char R5rs];
            "char-downcase" char_downcase (1) Checked [Char R5rs];
            "char-foldcase" char_foldcase (1) Checked [Char];

            "string?" is_string (1) Total [Base R5rs];
            "make-string" make_string (1..=2) Checked [Base R5rs];
            "string" string (0..) Checked [Base R5rs];
            "string-length" string_length (1) Checked [Base R5rs];
            "string-ref" string_ref (2) Checked [Base R5rs];
            "string-set!" string_set (3) Checked [Base R5rs];
            "string=?" strings_equal (1..) Checked [Base R5rs];
            "string<?" strings_increasing (1..) Checked [Base R5rs];
            "string>?" strings_decreasing (1..) Checked [Base R5rs];
            "string<=?" strings_nondecreasing (1..) Checked [Base R5rs];
            "string>=?" strings_nonincreasing (1..) Checked [Base R5rs];
            "string-ci=?" strings_ci_equal (1..) Checked [Char R5rs];
            "string-ci<?" strings_ci_increasing (1..) Checked [Char R5rs];
            "string-ci>?" strings_ci_decreasing (1..) Checked [Char R5rs];
            "string-ci<=?" strings_ci_nondecreasing (1..) Checked [Char R5rs];
            "string-ci>=?" strings_ci_nonincreasing (1..) Checked [Char R5rs];
            "string-upcase" string_upcase (1) Checked [Char];
            "string-downcase" string_downcase (1) Checked [Char];
            "string-foldcase" string_foldcase (1) Checked [Char];
            "substring" substring (3) Checked [Base R5rs];
            "string-append" string_append (0..) Checked [Base R5rs];
            "string-copy" string_copy (1..=3) Checked [Base R5rs];
            "string-copy!" string_copy_into (3..=5) Checked [Base];
            "string-fill!" string_fill (2..=4) Checked [Base R5rs];

            "string->list" string_to_list (1..=3) Checked [Base R5rs];
            "list->string" list_to_string (1) Checked [Base R5rs];
            "string->vector" string_to_vector (1..=3) Checked [Base];
            "vector->string" vector_to_string (1..=3) Checked [Base];
            "string->utf8" string_to_utf8 (1..=3) Checked [Base];
            "utf8->string" utf8_to_string (1..=3) Checked [Base];
        }
    };
}

text_builtins!(super::rows);
