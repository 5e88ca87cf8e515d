//! The numbered rules that safety notes cite. Those of bytecode, B1 to B11, are in
//! [`scheme_abi::bytecode::rules`].
//!
//! # The heap
//!
//! - **H1.** Every [`Word`](crate::Word) that is in use is *valid*: an immediate, or a pointer
//!   to a live object of its tag. Objects move and die only in a collection. Only the driver
//!   collects, with no compiled code or primitive on the native stack, and it updates every root.
//!   Other code gets a machine from [`Machine::current`](crate::Machine::current), which is
//!   `unsafe` because its caller must keep no word, view or reference across a collection.
//! - **H2.** A pair is two words. Any other object starts with a header, and has as many words as
//!   that says, and two at least. Its fields are valid words, unless its kind holds raw data.
//! - **H3.** A slot outside the nursery that points into it is remembered, by the write barrier.
//!   Storing an immediate needs no barrier, and neither does filling an object that was made since
//!   the last collection.
//!
//! # Calls
//!
//! - **C1.** Compiled code and the entries of procedures run under the driver. Each hands the
//!   unwinding word on towards it, and never takes that word for a value.
//! - **C2.** An entry gets a procedure that has its code, a site with the true count of arguments,
//!   and the first three of those. The others are in the machine's buffer, each at its position.
//! - **C3.** The buffer always has 256 words. `reserve_arguments` makes room for more, which stays
//!   until the call has been made.
//!
//! # Generated code
//!
//! The compiler is trusted to keep these wherever it calls [`native`](crate::native).
//!
//! - **N1.** It loads from an object, or stores into one, only after testing its type and the
//!   index, or where it knows both because it made the object. A literal word is an immediate.
//! - **N2.** It keeps C1 to C3 in the calls that it makes, and reads only the arguments that its
//!   own call has.
//! - **N3.** A point that it names is one of its function's bytecode, and comes with just the
//!   values that the point lists.
//! - **N4.** It gives each procedure the captures that its code loads, and each direct function the
//!   arguments that it takes. The frames, slots, bindings and instances that it names exist.
