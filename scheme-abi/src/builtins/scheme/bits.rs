//! SRFI 151's procedures that call a procedure, or make one.

macro_rules! bits_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "bitwise-fold" bitwise_fold(Callback Any Any) -> Any, Scheme;
        "bitwise-for-each" bitwise_for_each(Callback Any) -> Any, Scheme;
        "bitwise-unfold" bitwise_unfold(Callback Callback Callback Any) -> Any, Scheme;
        "make-bitwise-generator" make_bitwise_generator(Any) -> Any, Scheme;
    } };
}
