//! The bits of integers.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 151)",
    alias: Some("(scheme bitwise)"),
    feature: Some("srfi-151"),
    exports: "
        bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
        bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2 bitwise-if arithmetic-shift bit-count
        integer-length bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
        bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set bit-field-replace
        bit-field-replace-same bit-field-rotate bit-field-reverse bits->list bits->vector
        list->bits vector->bits bits bitwise-fold bitwise-for-each bitwise-unfold
        make-bitwise-generator",
    ..Library::EMPTY
};
