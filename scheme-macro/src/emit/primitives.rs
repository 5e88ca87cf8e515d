//! The built-ins whose common case is written in line. The others are calls of their entry.
//!
//! In a template, `$0`, `$1` and so on are the operands as words, and `#0` is a literal operand's
//! integer. The functions are those of the runtime's `native` module, and `m` is the machine.

#[derive(Clone, Copy)]
pub(super) enum Inline {
    No,
    /// A word, or a `bool`, that needs no check.
    Value(&'static str),
    Test(&'static str),
    /// A check and a word, or a `bool`. If the check fails, the entry reports the fault.
    Checked(&'static str, &'static str),
    CheckedTest(&'static str, &'static str),
    /// A check and a slot, in which to store the operand with this number.
    Store(&'static str, &'static str, usize),
    /// A check and a statement.
    Effect(&'static str, &'static str),
    /// An `Option` of a word. The entry does the other cases.
    Quick(&'static str),
    /// A function that takes the operands as an array.
    Row(&'static str),
    /// `car`, `cdr` and their compositions.
    Path,
    Arithmetic(&'static str),
    Comparison(&'static str),
    Divide,
    /// A function on a `Number`, and a `Quick` one to prefer for a word.
    Float(&'static str, Option<&'static str>),
    /// It never returns.
    Fault,
}

pub(super) fn inline(name: &str, count: usize) -> Inline {
    use Inline::{
        Arithmetic, Checked, CheckedTest, Comparison, Effect, Float, Quick, Row, Store, Test, Value,
    };
    const CHARACTERS: &str = "is_char($0)&&is_char($1)";
    match (name, count) {
        ("not", 1) => Test("!is_true($0)"),
        ("eq?", 2) => Test("is_eq($0,$1)"),
        ("eqv?", 2) => Quick("is_eqv($0,$1)"),
        ("equal?", 2) => Quick("is_equal($0,$1)"),
        ("null?", 1) => Test("is_null($0)"),
        ("pair?", 1) => Test("is_pair($0)"),
        ("symbol?", 1) => Test("is_symbol($0)"),
        ("string?", 1) => Test("is_string($0)"),
        ("vector?", 1) => Test("is_vector($0)"),
        ("bytevector?", 1) => Test("is_bytevector($0)"),
        ("procedure?", 1) => Test("is_procedure($0)"),
        ("char?", 1) => Test("is_char($0)"),
        ("boolean?", 1) => Test("is_boolean($0)"),
        ("number?", 1) => Test("is_number($0)"),
        ("eof-object?", 1) => Test("is_eof($0)"),

        ("cons", 2) => Value("cons(m,$0,$1)"),
        ("set-car!", 2) => Store("is_pair($0)", "car_slot($0)", 1),
        ("set-cdr!", 2) => Store("is_pair($0)", "cdr_slot($0)", 1),
        (_, 1) if path(name).is_some() => Inline::Path,
        ("list", 1..=16) => Row("list"),
        ("vector", 1..=64) => Row("vector"),
        ("values", 2..=16) => Row("values"),
        ("%record", 1..=64) => Row("record"),

        ("vector-length", 1) => Checked("is_vector($0)", "vector_length($0)"),
        ("vector-ref", 2) => Checked("in_vector($0,$1)", "vector_ref($0,$1)"),
        ("vector-set!", 3) => Store("in_vector($0,$1)", "vector_slot($0,$1)", 2),
        ("string-length", 1) => Checked("is_string($0)", "sequence_length($0)"),
        ("string-ref", 2) => Checked("in_string($0,$1)", "string_ref($0,$1)"),
        ("string-set!", 3) => Effect("in_string($0,$1)&&is_char($2)", "string_set($0,$1,$2)"),
        ("bytevector-length", 1) => Checked("is_bytevector($0)", "sequence_length($0)"),
        ("bytevector-u8-ref", 2) => Checked("in_bytevector($0,$1)", "bytevector_ref($0,$1)"),
        ("bytevector-u8-set!", 3) => {
            Effect("in_bytevector($0,$1)&&is_byte($2)", "bytevector_set($0,$1,$2)")
        }

        ("char->integer", 1) => Checked("is_char($0)", "char_to_integer($0)"),
        ("integer->char", 1) => Quick("integer_to_char($0)"),
        ("char=?", 2) => CheckedTest(CHARACTERS, "is_eq($0,$1)"),
        ("char<?", 2) => CheckedTest(CHARACTERS, "rank($0)<rank($1)"),
        ("char>?", 2) => CheckedTest(CHARACTERS, "rank($0)>rank($1)"),
        ("char<=?", 2) => CheckedTest(CHARACTERS, "rank($0)<=rank($1)"),
        ("char>=?", 2) => CheckedTest(CHARACTERS, "rank($0)>=rank($1)"),

        ("+", 2) => Arithmetic("add"),
        ("-", 2) => Arithmetic("subtract"),
        ("*", 2) => Arithmetic("multiply"),
        ("/", 2) => Inline::Divide,
        ("=", 2) => Comparison("equal"),
        ("<", 2) => Comparison("less"),
        (">", 2) => Comparison("greater"),
        ("<=", 2) => Comparison("at_most"),
        (">=", 2) => Comparison("at_least"),
        ("-", 1) => Float("negate", Some("negate($0)")),
        ("abs", 1) => Float("absolute", Some("absolute($0)")),
        ("inexact" | "exact->inexact", 1) => Float("inexact", None),
        ("sqrt", 1) => Float("sqrt", None),
        ("sin", 1) => Float("sin", None),
        ("cos", 1) => Float("cos", None),
        ("quotient" | "truncate-quotient", 2) => Quick("quotient($0,$1)"),
        ("remainder" | "truncate-remainder", 2) => Quick("remainder($0,$1)"),
        ("modulo" | "floor-remainder", 2) => Quick("modulo($0,$1)"),
        ("min", 2) => Quick("minimum($0,$1)"),
        ("max", 2) => Quick("maximum($0,$1)"),
        ("bitwise-and", 2) => Quick("bitwise_and($0,$1)"),
        ("bitwise-ior", 2) => Quick("bitwise_or($0,$1)"),
        ("bitwise-xor", 2) => Quick("bitwise_xor($0,$1)"),
        ("arithmetic-shift", 2) => Quick("shift($0,$1)"),
        ("zero?", 1) => Quick("is_zero($0)"),
        ("positive?", 1) => Quick("is_positive($0)"),
        ("negative?", 1) => Quick("is_negative($0)"),
        ("even?", 1) => Quick("is_even($0)"),
        ("odd?", 1) => Quick("is_odd($0)"),
        ("integer?" | "exact-integer?" | "exact?", 1) => Quick("is_integer($0)"),

        ("%record?", 2) => Test("is_record($0,$1)"),
        ("%record-ref", 4) => Checked("is_record($0,$1)", "cell($0,1+#2)"),
        ("%record-set!", 5) => Store("is_record($0,$1)", "cell_slot($0,1+#2)", 3),
        ("%expect-values", 2) => Checked("has_values($0,#1)", "$0"),
        ("%value-ref", 2) => Value("cell($0,#1)"),
        ("%defined", 2) => Checked("is_defined($0)", "$0"),
        ("%slot-ref", 3) => Quick("slot_ref($0,$1,$2)"),
        ("%linked-ref", 3) => Quick("linked_ref($0,$1,$2)"),
        ("%intact?", 1) => Test("is_intact(m,$0)"),
        ("%origin-code", 0) => Value("origin_code(m)"),
        ("%origin-site", 0) => Value("origin_site(m)"),
        ("%set-origin!", 2) => Effect("", "set_origin(m,$0,$1)"),
        ("%note-site", 1) => Effect("", "note_site(m,$0)"),
        ("error" | "raise" | "%fail" | "%wrong-type" | "%unbound" | "%improper-list", _) => {
            Inline::Fault
        }
        _ => Inline::No,
    }
}

/// The letters between the `c` and the `r`.
pub(super) fn path(name: &str) -> Option<&str> {
    let letters = name.strip_prefix('c')?.strip_suffix('r')?;
    (!letters.is_empty() && letters.bytes().all(|letter| matches!(letter, b'a' | b'd')))
        .then_some(letters)
}
