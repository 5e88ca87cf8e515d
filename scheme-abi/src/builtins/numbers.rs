//! Numbers, and the bits of integers.

#[macro_export]
macro_rules! number_builtins {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "number?" is_number(Any) -> Boolean, Total .inline(1, Test("is_number($0)")).assumed()
            .habit(Tests(Type::Number));
        "complex?" is_complex(Any) -> Boolean, Total .habit(Tests(Type::Number));
        "real?" is_real(Any) -> Boolean, Total .habit(Tests(Type::Real));
        "rational?" is_rational(Any) -> Boolean, Total .habit(Implies(Type::Real));
        "integer?" is_integer(Any) -> Boolean, Total .inline(1, Quick("is_integer($0)")).assumed()
            .habit(Tests(Type::Integer));
        "exact-integer?" is_exact_integer(Any) -> Boolean, Total
            .inline(1, Quick("is_integer($0)")).habit(Implies(Type::Integer));
        "exact?" is_exact(Number) -> Boolean, Partial .inline(1, Quick("is_integer($0)"));
        "inexact?" is_inexact(Number) -> Boolean, Partial;
        "zero?" is_zero(Number) -> Boolean, Partial .inline(1, Quick("is_zero($0)")).assumed();
        "positive?" is_positive(Real) -> Boolean, Partial
            .inline(1, Quick("is_positive($0)")).assumed();
        "negative?" is_negative(Real) -> Boolean, Partial
            .inline(1, Quick("is_negative($0)")).assumed();
        "odd?" is_odd(Integer) -> Boolean, Partial .inline(1, Quick("is_odd($0)")).assumed();
        "even?" is_even(Integer) -> Boolean, Partial .inline(1, Quick("is_even($0)")).assumed();

        "+" add(..Number) -> Number, Partial
            .inline(2, Arithmetic("add")).folds(Integers(i64::checked_add)).associates().assumed();
        "-" subtract(Number ..Number) -> Number, Partial
            .inline(2, Arithmetic("subtract")).inline(1, Float("negate", Some("negate($0)")))
            .folds(Integers(i64::checked_sub)).associates().assumed();
        "*" multiply(..Number) -> Number, Partial
            .inline(2, Arithmetic("multiply")).folds(Integers(i64::checked_mul)).associates()
            .assumed();
        "/" divide(Number ..Number) -> Number, Partial .inline(2, Divide).associates().assumed();
        "=" numbers_equal(Number ..Number) -> Boolean, Partial
            .inline(2, Comparison("equal")).folds(Order(i64::eq)).chains().assumed();
        "<" increasing(Real ..Real) -> Boolean, Partial
            .inline(2, Comparison("less")).folds(Order(i64::lt)).chains().assumed();
        ">" decreasing(Real ..Real) -> Boolean, Partial
            .inline(2, Comparison("greater")).folds(Order(i64::gt)).chains().assumed();
        "<=" non_decreasing(Real ..Real) -> Boolean, Partial
            .inline(2, Comparison("at_most")).chains().assumed();
        ">=" non_increasing(Real ..Real) -> Boolean, Partial
            .inline(2, Comparison("at_least")).chains().assumed();
        "max" max(Real ..Real) -> Real, Partial
            .inline(2, Quick("maximum($0,$1)")).associates().assumed();
        "min" min(Real ..Real) -> Real, Partial
            .inline(2, Quick("minimum($0,$1)")).associates().assumed();
        "abs" abs(Real) -> Real, Partial
            .inline(1, Float("absolute", Some("absolute($0)"))).assumed();
        "quotient" quotient(Integer Integer) -> Integer, Partial
            .inline(2, Quick("quotient($0,$1)")).folds(Integers(i64::checked_div)).assumed();
        "remainder" remainder(Integer Integer) -> Integer, Partial
            .inline(2, Quick("remainder($0,$1)")).assumed();
        "modulo" modulo(Integer Integer) -> Integer, Partial
            .inline(2, Quick("modulo($0,$1)")).assumed();
        "gcd" gcd(..Integer) -> Integer, Partial;
        "lcm" lcm(..Integer) -> Integer, Partial;
        "numerator" numerator(Real) -> Integer, Partial;
        "denominator" denominator(Real) -> Integer, Partial;
        "floor" floor(Real) -> Real, Partial;
        "ceiling" ceiling(Real) -> Real, Partial;
        "truncate" truncate(Real) -> Real, Partial;
        "round" round(Real) -> Real, Partial;
        "rationalize" rationalize(Real Real) -> Real, Partial;
        "expt" expt(Number Number) -> Number, Partial;
        "number->string" number_to_string(Number [Index]) -> String, Partial .copies();
        "string->number" string_to_number(String [Index]) -> Any, Partial;

        "floor/" floor_divide(Integer Integer) -> Any, Partial;
        "floor-quotient" floor_quotient(Integer Integer) -> Integer, Partial
            .inline(2, Quick("floor_quotient($0,$1)"));
        "floor-remainder" floor_remainder(Integer Integer) -> Integer, Partial
            .inline(2, Quick("modulo($0,$1)"));
        "truncate/" truncate_divide(Integer Integer) -> Any, Partial;
        "truncate-quotient" truncate_quotient(Integer Integer) -> Integer, Partial
            .inline(2, Quick("quotient($0,$1)"));
        "truncate-remainder" truncate_remainder(Integer Integer) -> Integer, Partial
            .inline(2, Quick("remainder($0,$1)"));
        "square" square(Number) -> Number, Partial;
        "exact-integer-sqrt" exact_integer_sqrt(Integer) -> Any, Partial;
        "exact" exact(Number) -> Number, Partial;
        "inexact" inexact(Number) -> Number, Partial .inline(1, Float("inexact", None)).assumed();
        "exact->inexact" exact_to_inexact(Number) -> Number, Partial
            .inline(1, Float("inexact", None)).assumed();
        "inexact->exact" inexact_to_exact(Number) -> Number, Partial;

        "finite?" is_finite(Number) -> Boolean, Partial;
        "infinite?" is_infinite(Number) -> Boolean, Partial;
        "nan?" is_nan(Number) -> Boolean, Partial;
        "exp" exp(Number) -> Number, Partial;
        "log" log(Number [Number]) -> Number, Partial;
        "sin" sin(Number) -> Number, Partial .inline(1, Float("sin", None)).assumed();
        "cos" cos(Number) -> Number, Partial .inline(1, Float("cos", None)).assumed();
        "tan" tan(Number) -> Number, Partial;
        "asin" asin(Number) -> Number, Partial;
        "acos" acos(Number) -> Number, Partial;
        "atan" atan(Number [Real]) -> Number, Partial;
        "sqrt" sqrt(Number) -> Number, Partial .inline(1, Float("sqrt", None)).assumed();

        "make-rectangular" make_rectangular(Real Real) -> Number, Partial;
        "make-polar" make_polar(Real Real) -> Number, Partial;
        "real-part" real_part(Number) -> Real, Partial .inline(1, Quick("complex_part($0,0)"));
        "imag-part" imag_part(Number) -> Real, Partial .inline(1, Quick("complex_part($0,1)"));
        "magnitude" magnitude(Number) -> Real, Partial;
        "angle" angle(Number) -> Real, Partial;

        "bitwise-not" bitwise_not(Integer) -> Integer, Partial .inline(1, Quick("bitwise_not($0)"));
        "bitwise-and" bitwise_and(..Integer) -> Integer, Partial
            .inline(2, Quick("bitwise_and($0,$1)"));
        "bitwise-ior" bitwise_ior(..Integer) -> Integer, Partial
            .inline(2, Quick("bitwise_or($0,$1)"));
        "bitwise-xor" bitwise_xor(..Integer) -> Integer, Partial
            .inline(2, Quick("bitwise_xor($0,$1)"));
        "bitwise-eqv" bitwise_eqv(..Integer) -> Integer, Partial;
        "bitwise-nand" bitwise_nand(Integer Integer) -> Integer, Partial;
        "bitwise-nor" bitwise_nor(Integer Integer) -> Integer, Partial;
        "bitwise-andc1" bitwise_andc1(Integer Integer) -> Integer, Partial;
        "bitwise-andc2" bitwise_andc2(Integer Integer) -> Integer, Partial;
        "bitwise-orc1" bitwise_orc1(Integer Integer) -> Integer, Partial;
        "bitwise-orc2" bitwise_orc2(Integer Integer) -> Integer, Partial;
        "bitwise-if" bitwise_if(Integer Integer Integer) -> Integer, Partial;
        "arithmetic-shift" arithmetic_shift(Integer Integer) -> Integer, Partial
            .inline(2, Quick("shift($0,$1)"));
        "bit-count" bit_count(Integer) -> Integer, Partial;
        "integer-length" integer_length(Integer) -> Integer, Partial;
        "bit-set?" is_bit_set(Index Integer) -> Boolean, Partial;
        "copy-bit" copy_bit(Index Integer Boolean) -> Integer, Partial;
        "bit-swap" bit_swap(Index Index Integer) -> Integer, Partial;
        "any-bit-set?" is_any_bit_set(Integer Integer) -> Boolean, Partial;
        "every-bit-set?" is_every_bit_set(Integer Integer) -> Boolean, Partial;
        "first-set-bit" first_set_bit(Integer) -> Integer, Partial;
        "bit-field" bit_field(Integer Index Index) -> Integer, Partial;
        "bit-field-any?" is_bit_field_any(Integer Index Index) -> Boolean, Partial;
        "bit-field-every?" is_bit_field_every(Integer Index Index) -> Boolean, Partial;
        "bit-field-clear" bit_field_clear(Integer Index Index) -> Integer, Partial;
        "bit-field-set" bit_field_set(Integer Index Index) -> Integer, Partial;
        "bit-field-replace" bit_field_replace(Integer Integer Index Index) -> Integer, Partial;
        "bit-field-replace-same" bit_field_replace_same(Integer Integer Index Index) -> Integer, Partial
            ;
        "bit-field-rotate" bit_field_rotate(Integer Integer Index Index) -> Integer, Partial;
        "bit-field-reverse" bit_field_reverse(Integer Index Index) -> Integer, Partial;
        "bits->list" bits_to_list(Integer [Index]) -> List, Partial .copies();
        "bits->vector" bits_to_vector(Integer [Index]) -> Vector, Partial .copies();
        "list->bits" list_to_bits(List) -> Integer, Partial;
        "vector->bits" vector_to_bits(Vector) -> Integer, Partial;
        "bits" bits(..Boolean) -> Integer, Partial;

        "%random-state" random_state() -> Any, Partial;
        "%make-random-state" make_random_state([Any Any]) -> Any, Effectful;
        "%random-index" random_index(Any Any) -> Any, Effectful;
        "%random-real" random_real(Any) -> Any, Effectful;
    } };
}
