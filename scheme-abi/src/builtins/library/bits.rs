//! SRFI 151's procedures that call a procedure, or make one.

super::rows! {
    "bitwise-fold" bitwise_fold (3) Scheme [Srfi151] calls(0);
    "bitwise-for-each" bitwise_for_each (2) Scheme [Srfi151] calls(0);
    "bitwise-unfold" bitwise_unfold (4) Scheme [Srfi151] calls(0 1 2);
    "make-bitwise-generator" make_bitwise_generator (1) Scheme [Srfi151];
}
