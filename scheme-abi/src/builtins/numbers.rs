//! Numbers, and the bits of integers.

#[macro_export]
macro_rules! number_builtins {
    ($then:path) => {
        $then! {
            "number?" is_number (1) Total [Base R5rs];
            "complex?" is_complex (1) Total [Base R5rs];
            "real?" is_real (1) Total [Base R5rs];
            "rational?" is_rational (1) Total [Base R5rs];
            "integer?" is_integer (1) Total [Base R5rs];
            "exact-integer?" is_exact_integer (1) Total [Base];
            "exact?" is_exact (1) Checked [Base R5rs];
            "inexact?" is_inexact (1) Checked [Base R5rs];
            "zero?" is_zero (1) Checked [Base R5rs];
            "positive?" is_positive (1) Checked [Base R5rs];
            "negative?" is_negative (1) Checked [Base R5rs];
            "odd?" is_odd (1) Checked [Base R5rs];
            "even?" is_even (1) Checked [Base R5rs];

            "+" add (0..) Checked [Base R5rs];
            "-" subtract (1..) Checked [Base R5rs];
            "*" multiply (0..) Checked [Base R5rs];
            "/" divide (1..) Checked [Base R5rs];
            "=" numbers_equal (1..) Checked [Base R5rs];
            "<" increasing (1..) Checked [Base R5rs];
            ">" decreasing (1..) Checked [Base R5rs];
            "<=" non_decreasing (1..) Checked [Base R5rs];
            ">=" non_increasing (1..) Checked [Base R5rs];
            "max" max (1..) Checked [Base R5rs];
            "min" min (1..) Checked [Base R5rs];
            "abs" abs (1) Checked [Base R5rs];
            "quotient" quotient (2) Checked [Base R5rs];
            "remainder" remainder (2) Checked [Base R5rs];
            "modulo" modulo (2) Checked [Base R5rs];
            "gcd" gcd (0..) Checked [Base R5rs];
            "lcm" lcm (0..) Checked [Base R5rs];
            "numerator" numerator (1) Checked [Base R5rs];
            "denominator" denominator (1) Checked [Base R5rs];
            "floor" floor (1) Checked [Base R5rs];
            "ceiling" ceiling (1) Checked [Base R5rs];
            "truncate" truncate (1) Checked [Base R5rs];
            "round" round (1) Checked [Base R5rs];
            "rationalize" rationalize (2) Checked [Base R5rs];
            "expt" expt (2) Checked [Base R5rs];
            "number->string" number_to_string (1..=2) Checked [Base R5rs];
            "string->number" string_to_number (1..=2) Checked [Base R5rs];

            "floor/" floor_divide (2) Checked [Base];
            "floor-quotient" floor_quotient (2) Checked [Base];
            "floor-remainder" floor_remainder (2) Checked [Base];
            "truncate/" truncate_divide (2) Checked [Base];
            "truncate-quotient" truncate_quotient (2) Checked [Base];
            "truncate-remainder" truncate_remainder (2) Checked [Base];
            "square" square (1) Checked [Base];
            "exact-integer-sqrt" exact_integer_sqrt (1) Checked [Base];
            "exact" exact (1) Checked [Base];
            "inexact" inexact (1) Checked [Base];
            "exact->inexact" exact_to_inexact (1) Checked [R5rs];
            "inexact->exact" inexact_to_exact (1) Checked [R5rs];

            "finite?" is_finite (1) Checked [Inexact];
            "infinite?" is_infinite (1) Checked [Inexact];
            "nan?" is_nan (1) Checked [Inexact];
            "exp" exp (1) Checked [Inexact R5rs];
            "log" log (1..=2) Checked [Inexact R5rs];
            "sin" sin (1) Checked [Inexact R5rs];
            "cos" cos (1) Checked [Inexact R5rs];
            "tan" tan (1) Checked [Inexact R5rs];
            "asin" asin (1) Checked [Inexact R5rs];
            "acos" acos (1) Checked [Inexact R5rs];
            "atan" atan (1..=2) Checked [Inexact R5rs];
            "sqrt" sqrt (1) Checked [Inexact R5rs];

            "make-rectangular" make_rectangular (2) Checked [Complex R5rs];
            "make-polar" make_polar (2) Checked [Complex R5rs];
            "real-part" real_part (1) Checked [Complex R5rs];
            "imag-part" imag_part (1) Checked [Complex R5rs];
            "magnitude" magnitude (1) Checked [Complex R5rs];
            "angle" angle (1) Checked [Complex R5rs];

            "bitwise-not" bitwise_not (1) Checked [Srfi151];
            "bitwise-and" bitwise_and (0..) Checked [Srfi151];
            "bitwise-ior" bitwise_ior (0..) Checked [Srfi151];
            "bitwise-xor" bitwise_xor (0..) Checked [Srfi151];
            "bitwise-eqv" bitwise_eqv (0..) Checked [Srfi151];
            "bitwise-nand" bitwise_nand (2) Checked [Srfi151];
            "bitwise-nor" bitwise_nor (2) Checked [Srfi151];
            "bitwise-andc1" bitwise_andc1 (2) Checked [Srfi151];
            "bitwise-andc2" bitwise_andc2 (2) Checked [Srfi151];
            "bitwise-orc1" bitwise_orc1 (2) Checked [Srfi151];
            "bitwise-orc2" bitwise_orc2 (2) Checked [Srfi151];
            "bitwise-if" bitwise_if (3) Checked [Srfi151];
            "arithmetic-shift" arithmetic_shift (2) Checked [Srfi151];
            "bit-count" bit_count (1) Checked [Srfi151];
            "integer-length" integer_length (1) Checked [Srfi151];
            "bit-set?" is_bit_set (2) Checked [Srfi151];
            "copy-bit" copy_bit (3) Checked [Srfi151];
            "bit-swap" bit_swap (3) Checked [Srfi151];
            "any-bit-set?" is_any_bit_set (2) Checked [Srfi151];
            "every-bit-set?" is_every_bit_set (2) Checked [Srfi151];
            "first-set-bit" first_set_bit (1) Checked [Srfi151];
            "bit-field" bit_field (3) Checked [Srfi151];
            "bit-field-any?" is_bit_field_any (3) Checked [Srfi151];
            "bit-field-every?" is_bit_field_every (3) Checked [Srfi151];
            "bit-field-clear" bit_field_clear (3) Checked [Srfi151];
            "bit-field-set" bit_field_set (3) Checked [Srfi151];
            "bit-field-replace" bit_field_replace (4) Checked [Srfi151];
            "bit-field-replace-same" bit_field_replace_same (4) Checked [Srfi151];
            "bit-field-rotate" bit_field_rotate (4) Checked [Srfi151];
            "bit-field-reverse" bit_field_reverse (3) Checked [Srfi151];
            "bits->list" bits_to_list (1..=2) Checked [Srfi151];
            "bits->vector" bits_to_vector (1..=2) Checked [Srfi151];
            "list->bits" list_to_bits (1) Checked [Srfi151];
            "vector->bits" vector_to_bits (1) Checked [Srfi151];
            "bits" bits (0..) Checked [Srfi151];
        }
    };
}

number_builtins!(super::rows);
