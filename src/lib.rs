//! R7RS Scheme inside Rust source, compiled to native code when the Rust is.
//!
//! ```
//! let sides = vec![3, 4];
//! let area = inline_scheme::scheme! {
//!     (define (square x) (* x x))
//!     (apply + (map square {sides}))
//! }?;
//! assert_eq!(area.to::<i64>()?, 25);
//! # Ok::<(), inline_scheme::Error>(())
//! ```
//!
//! The [manual] starts with a short guide to the ways of running Scheme, and which suits which job.
//!
//! | To | Use |
//! |---|---|
//! | run Scheme | [`scheme!`], [`include_scheme!`] |
//! | give Scheme procedures Rust signatures | [`scheme_functions!`] |
//! | share code between snippets and crates | [`scheme_library!`], [`#[scheme_module]`](macro@scheme_module) |
//! | use a result | [`Value`], [`Error`] |
//! | pass your own types | [`IntoScheme`](trait@IntoScheme), [`FromScheme`](trait@FromScheme), [`SchemeObject`](macro@SchemeObject), [`Opaque`], [`Procedure`] |
//! | keep definitions, evaluate text, draw diagrams | [`Frame`] |
//! | wait for async Rust, or run a script a step at a time | `#![async]`, [`Value::call_async`], [`Coroutine`] |
//! | bound time, work and memory, capture output | [`Limits`], [`Redirect`] |
#![deny(unsafe_code)]
#![warn(missing_docs)]

// A derive names this crate, inside it too.
extern crate self as inline_scheme;

#[doc(hidden)]
#[path = "command/mod.rs"]
pub mod __command;
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod convert;
#[allow(missing_docs, reason = "only generated code sees it")]
mod definitions;
#[allow(missing_docs, reason = "only generated code sees it")]
mod derivable;
#[allow(missing_docs, reason = "only generated code sees it")]
mod derived;
mod diagram;
mod error;
mod frame;
mod lending;
mod library;
mod limits;
#[cfg(doc)]
pub mod manual;
mod object;
mod opaque;
mod pair;
mod procedure;
mod redirect;
#[cfg(feature = "serde")]
mod serde;
mod snippet;
mod task;
mod value;

pub use convert::{Arguments, Bytes, FromScheme, IntoScheme, Nearest, Rest, Symbol};
pub use diagram::Diagram;
pub use error::{Call, Error, ErrorKind, Location};
pub use frame::{Frame, split_forms};
pub use library::Library;
#[cfg(any(doc, all(target_family = "wasm", target_os = "unknown")))]
pub use limits::set_clock;
pub use limits::{Interrupt, Limits};
pub use object::SchemeObject;
pub use opaque::Opaque;
pub use pair::{Items, Pair};
pub use procedure::{AsyncFunction, Function, Procedure};
pub use redirect::Redirect;
#[cfg(feature = "serde")]
pub use serde::{Json, Serde};
pub use task::{Coroutine, Resumed};
pub use value::{Value, collect_garbage};

/// Compiles Scheme along with the Rust around it. Running it gives `Result<Value, Error>`: the
/// value of the last form.
///
/// The source is Rust tokens, or a lone raw string. rustc refuses some Scheme as tokens, such as
/// `'(1 2)`, `'()` and `#\a`. Write `(quote (1 2))`, `nil` and `'a'` for those, or use a raw string;
/// the manual has [the whole list](manual::reference#what-tokens-cant-express). Call the macro with
/// braces, because rustfmt may change the spacing of tokens between other brackets.
///
/// `{expr}` in tokens, and `{name}` in a raw string, is Rust. It may be a value that is
/// [`IntoScheme`](trait@IntoScheme), or a closure, which Scheme can call until the snippet returns.
/// A reference to a [`SchemeObject`](macro@SchemeObject) is lent for as long.
/// Each is evaluated once, in order, before the Scheme starts.
///
/// ```
/// use inline_scheme::scheme;
///
/// let mut seen = Vec::new();
/// scheme! { (for-each {|n: u8| seen.push(n)} (iota 3)) }?;
/// assert_eq!(seen, [0, 1, 2]);
///
/// let firsts = scheme!(r#"(map car `((#\a) (,{seen})))"#)?;
/// assert_eq!(format!("{firsts:?}"), r"(#\a (0 1 2))");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// With no `import`, a snippet sees
/// [`(inline-scheme default)`](manual::standard_libraries#inline-scheme-default): all of R7RS-small,
/// lists, hash tables, and `sort`, `string-split`, `nil` and `mu` among others. Its
/// definitions are its own, and a name that is bound nowhere is a compile error.
///
/// A header before the source changes that. Its `#![…]` options come first.
///
/// | Header | Meaning |
/// |---|---|
/// | `#![use(path, …)]` | Links to the modules of [`scheme_library!`] and [`#[scheme_module]`](macro@scheme_module). |
/// | `#![async]` | Gives a [future](manual::asynchronous) of the result. The Scheme may call async Rust functions. |
/// | `#![allow(unbound)]` | An unbound variable is an error at run time, not at compile time. |
/// | `#![allow(arity)]` | Likewise for a call with the wrong number of arguments. |
/// | `#![allow(types, unused, suspicious)]`, `#![deny(…)]` | Silences these groups of warnings, or makes them errors. |
/// | `#![trace]` | Keeps each call's frame for [`Frame::diagram`]. It needs `in env =>`. |
/// | `#![unoptimized]` | Skips the optimising passes. |
/// | `#![explain]` | Prints the result of each pass while compiling. |
/// | `in env =>` | Runs in the [`Frame`] `env`. Definitions go into it, and free names are looked up in it. |
///
/// ```
/// # use inline_scheme::{Frame, scheme};
/// let env = Frame::global();
/// scheme! { in env => (define (twice x) (* 2 x)) }?;
/// assert_eq!(scheme! { in env => (twice 21) }?.to::<u8>()?, 42);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[macro_export]
macro_rules! scheme {
    ($($tokens:tt)*) => {
        $crate::__private::scheme! { $crate $($tokens)* }
    };
}

/// As [`scheme!`], with the source in a file: `include_scheme!("rules.scm")`.
///
/// The path is absolute, or starts from the folder of the calling file. A header may stand before it,
/// as in `include_scheme!(in env => "rules.scm")`. Cargo builds again when the file changes, or any
/// file that it includes or imports.
#[macro_export]
macro_rules! include_scheme {
    ($($tokens:tt)*) => {
        $crate::__private::include_scheme! { $crate $($tokens)* }
    };
}

/// Converts a struct or an enum to plain Scheme data, with its names in kebab case.
///
/// | Rust | Scheme |
/// |---|---|
/// | `Line { unit_price: 2.5, count: 3 }` | `((unit-price . 2.5) (count . 3))` |
/// | `Point(1, 2)`; `Metres(3)`; `NoValue` | `(1 2)`; `3`; `no-value` |
/// | `Shape::Dot`; `Shape::Circle(1)` | `dot`; `(circle 1)` |
/// | `Shape::Square { side: 2 }` | `(square (side . 2))` |
///
/// `#[scheme(rename = "paid?")]` gives a field or a variant another name. In Scheme,
/// `(field-ref value 'name ...)` follows named fields, and `(variant-name value)` gives a symbol.
/// `#[scheme(skip)]` leaves a field out, and makes it an error to convert a variant.
///
/// In a macro that other crates use, `#[scheme(crate = $crate::inline_scheme)]` on the type says
/// where this crate is re-exported.
///
/// ```
/// # use inline_scheme::{IntoScheme, scheme};
/// #[derive(IntoScheme)]
/// struct Line {
///     unit_price: f64,
/// }
///
/// let price = scheme! { (field-ref {Line { unit_price: 2.5 }} 'unit-price) }?;
/// assert_eq!(price.to::<f64>()?, 2.5);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
pub use scheme_macro::IntoScheme;

/// Reads a struct or an enum from the form that [`IntoScheme`](macro@IntoScheme) gives it.
///
/// Named fields may come in any order. If a name comes twice, the first entry counts. A missing or
/// an unknown field is an error, and so is data that is circular or over 1,000 levels deep.
///
/// With `#[scheme(default)]` or `#[scheme(default = path)]`, on the field or on the struct, a field
/// may be missing. One with `#[scheme(skip)]` always takes its default. The manual has
/// [the details](manual::data#defaults-and-skipped-fields).
///
/// ```
/// # use inline_scheme::{FromScheme, scheme};
/// #[derive(Debug, PartialEq, FromScheme)]
/// enum Shape {
///     Dot,
///     Circle(u8),
/// }
///
/// let shapes = scheme! { (list 'dot (list 'circle 4)) }?;
/// assert_eq!(shapes.to::<Vec<Shape>>()?, [Shape::Dot, Shape::Circle(4)]);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
pub use scheme_macro::FromScheme;

/// Defines Rust functions whose bodies are Scheme procedures.
///
/// The signatures come first. Each calls the procedure of its name in kebab case, or the one that
/// `#[scheme(rename = "valid?")]` names; a missing procedure or a wrong number of parameters is a
/// compile error. Parameters are [`IntoScheme`](trait@IntoScheme), or references to
/// [objects](macro@SchemeObject), which are lent for the call. The result is a `Result` of a
/// [`FromScheme`](trait@FromScheme) type, and of any error that is `From<Error>`.
///
/// The Scheme follows, as tokens, a raw string or `include_scheme!("rules.scm")`. It runs when a
/// thread first calls one of the functions, and that thread keeps its variables from then on. If the
/// run fails, the next call tries again. Each `{expr}` is evaluated as part of that run, and a Rust
/// function in braces lasts as long as the thread.
///
/// The procedure of an `async fn` may call [async Rust functions](manual::asynchronous), in braces
/// too.
///
/// It stands in a module or a block, and not in an `impl` or a trait.
///
/// ```
/// use inline_scheme::{Error, scheme_functions};
///
/// scheme_functions! {
///     /// The price with tax, in cents.
///     pub fn with_tax(cents: u64) -> Result<u64, Error>;
///
///     (define rate 19/100)
///     (define (with-tax cents) (round (* cents (+ 1 rate))))
/// }
///
/// assert_eq!(with_tax(1000)?, 1190);
/// # Ok::<(), Error>(())
/// ```
#[macro_export]
macro_rules! scheme_functions {
    ($($tokens:tt)*) => {
        $crate::__private::scheme_functions! { $crate $($tokens)* }
    };
}

/// Makes a Rust module of one `define-library`, which is compiled once for all code that uses it.
///
/// The source is tokens, a raw string or `include_scheme!("cart.sld")`. The body runs once on each
/// thread, before the first code that needs it; if it fails, the next such code tries again. So all
/// snippets on a thread share its variables and its record types.
///
/// Code names the module in `#![use(…)]`, by any path that Rust resolves there. A snippet with no
/// `import` then sees the exports beside the default names. Any other code imports the library by its
/// Scheme name. Evaluated code gets it from [`Frame::import`], with the module's `LIBRARY`.
///
/// ```
/// use inline_scheme::{scheme, scheme_library};
///
/// scheme_library! {
///     /// Shopping carts.
///     pub mod cart => (define-library (shop cart)
///         (import (scheme base))
///         (export make-cart total)
///         (begin
///             (define-record-type cart (make-cart prices) cart? (prices prices))
///             (define (total cart) (apply + (prices cart)))))
/// }
///
/// let full = scheme! { #![use(cart)] (make-cart (list 3 4)) }?;
/// assert_eq!(scheme! { #![use(cart)] (total {full}) }?.to::<u8>()?, 7);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// A header goes before the module's attributes. Braces work as in [`scheme_functions!`]. The manual
/// has [a page on larger programs](manual::libraries).
#[macro_export]
macro_rules! scheme_library {
    ($($tokens:tt)*) => {
        $crate::__private::scheme_library! { $crate $($tokens)* }
    };
}

/// Makes a Scheme library of a module's `pub` functions, constants and methods. Code uses it as it
/// does a [`scheme_library!`].
///
/// The library is named after the module, or as `#[scheme_module(name = "game world")]` says. Names
/// are in kebab case, and a method's starts with that of its type. `#[scheme(rename = "…")]` gives
/// an item another name, and `#[scheme(skip)]` leaves it out.
///
/// ```
/// use inline_scheme::{scheme, scheme_module};
///
/// #[scheme_module]
/// mod world {
///     #[derive(inline_scheme::SchemeObject)]
///     pub struct Player {
///         pub health: i64,
///     }
///
///     impl Player {
///         pub fn hurt(&mut self, by: Option<i64>) {
///             self.health -= by.unwrap_or(1);
///         }
///     }
///
///     pub const MAX_HEALTH: i64 = 100;
/// }
///
/// let mut hero = world::Player { health: 100 };
/// scheme! {
///     #![use(world)]
///     (define hero {&mut hero})
///     (player-hurt hero (/ max-health 2))
///     (player-hurt hero)
/// }?;
/// assert_eq!(hero.health, 49);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// The manual lists [the parameters and results](manual::libraries#rust-modules) that work.
pub use scheme_macro::scheme_module;

/// Lets a type cross to Scheme as an object, and not as data.
///
/// | Rust | Scheme |
/// |---|---|
/// | gives a `T` | owns it, and drops it when it is collected |
/// | passes `&mut T`, in braces or as an argument | has it on loan until that run ends |
/// | passes `&T`, in braces or to a function of [`scheme_functions!`] | likewise, and can't change it; but if `T` is `Clone`, it gets a clone |
/// | takes `&T` or `&mut T` as a parameter | lends it for that call |
/// | takes a `T`, which must be `Clone` | keeps it, and gives a clone |
///
/// Rust's rules of borrowing are checked as the program runs. To use an object after its loan, or to
/// borrow it mutably while it is borrowed, is a Scheme error.
///
/// ```
/// use inline_scheme::{SchemeObject, scheme};
///
/// #[derive(SchemeObject)]
/// struct Log(Vec<String>);
///
/// let note = |log: &mut Log, line: String| log.0.push(line);
/// let mut log = Log(Vec::new());
/// let kept = scheme! { (define log {&mut log}) ({note} log "started") log }?;
/// assert_eq!(log.0, ["started"]);
/// assert!(scheme! { ({note} {kept} "too late") }.is_err());
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// An object prints as `#<log>`, or with the name from `#[scheme(rename = "…")]`.
pub use scheme_macro::SchemeObject;

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
mod architecture_page {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
