//! Quoted data as static bytes: a postfix program that a thread runs once to build the object.
//!
//! Numbers are little-endian. Text and bytes have a four-byte length in front.

/// Pushes the eight-byte word that follows.
pub const IMMEDIATE: u8 = b'i';
/// Pushes the float whose eight bytes follow.
pub const FLOAT: u8 = b'f';
/// Pushes the number whose text follows.
pub const NUMBER: u8 = b'n';
pub const STRING: u8 = b's';
pub const SYMBOL: u8 = b'y';
pub const BYTEVECTOR: u8 = b'b';
/// Pops a tail and as many items as the next four bytes say, and pushes the list.
pub const LIST: u8 = b'l';
/// Pops as many items as the next four bytes say, and pushes the vector.
pub const VECTOR: u8 = b'v';
/// Gives the top object the label in the next four bytes. A recipe numbers its labels from zero.
pub const LABEL: u8 = b'=';
/// Pushes the object with the label in the next four bytes, which may be unfinished.
pub const REFERENCE: u8 = b'#';
