//! How native code does a built-in's common case in line, and not by a call of its entry.
//!
//! The texts are Rust, over the functions of the runtime's `native` module. In a template, `m` is the
//! machine, `$0`, `$1` and so on are the operands as words, and `#0` is a literal operand's integer.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inline {
    /// A word that needs no check.
    Value(&'static str),
    /// A `bool` that needs no check.
    Test(&'static str),
    /// A check and a word. If the check fails, the entry reports the fault.
    Checked(&'static str, &'static str),
    /// A check and a `bool`.
    CheckedTest(&'static str, &'static str),
    /// A check and a slot, in which to store the operand with this number.
    Store(&'static str, &'static str, usize),
    /// A check, which may be empty, and a statement.
    Statement(&'static str, &'static str),
    /// An `Option` of a word. The entry does the other cases.
    Quick(&'static str),
    /// A function that takes the operands as an array, and the most that it is used for.
    Array(&'static str, usize),
    /// A composition of `car` and `cdr`, by the letters between the `c` and the `r`.
    Path(&'static str),
    /// The stem of the functions that do it on fixnums, on words and on unboxed floats.
    Arithmetic(&'static str),
    /// Likewise, but they give a `bool`.
    Comparison(&'static str),
    /// Division, which is in line only for floats.
    Divide,
    /// The stem of a function on an unboxed float, and a `Quick` template to prefer for a word.
    Float(&'static str, Option<&'static str>),
}

impl Inline {
    /// The operand that must be a literal for the templates to apply.
    #[inline]
    pub fn literal_operand(self) -> Option<usize> {
        let (Self::Value(first @ second)
        | Self::Checked(first, second)
        | Self::Store(first, second, _)) = self
        else {
            return None;
        };
        let digit = |template: &str| template.split_once('#')?.1.chars().next()?.to_digit(10);
        digit(first).or(digit(second)).map(|position| position as usize)
    }
}
