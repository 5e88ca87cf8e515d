//! Generated code under the strictest lints, with the prelude gone and its names taken.

#![forbid(unsafe_code)]
#![deny(warnings, unused, unused_qualifications, unused_results, clippy::pedantic, clippy::nursery)]

#[no_implicit_prelude]
mod shadowed {
    #[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
    #[macro_use]
    mod traps {
        pub struct Result;
        pub struct Option;
        pub struct Ok;
        pub struct Err;
        pub struct Some;
        pub struct None;
        pub struct Value;
        pub struct Error;
        pub struct usize;
        pub const value: () = ();
        pub const fields: () = ();
        pub mod core {}
        pub mod std {}
        pub mod inline_scheme {}
        macro_rules! unreachable {
            () => {};
        }
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::traps::*;

    #[derive(::inline_scheme::IntoScheme, ::inline_scheme::FromScheme)]
    pub enum Message<T> {
        Quit,
        Wrapped(Wrapper),
        Text { value: T, fields: u8 },
    }

    #[derive(
        ::core::default::Default, ::inline_scheme::IntoScheme, ::inline_scheme::FromScheme,
    )]
    #[scheme(default)]
    pub struct Lenient<T>(pub T, #[scheme(skip)] pub u8, #[scheme(default)] pub u8);

    #[derive(::inline_scheme::IntoScheme, ::inline_scheme::FromScheme)]
    pub struct Wrapper(u8);

    type Outcome<T> = ::core::result::Result<T, ::inline_scheme::Error>;

    ::inline_scheme::scheme_functions! {
        /// Gives its argument back.
        ///
        /// # Errors
        /// None in practice.
        pub fn echo(message: Message<char>) -> Outcome<Message<char>>;

        (define (echo message) (if {true} message 0))
    }
}

#[test]
fn generated_code_names_nothing_of_the_callers() {
    let echoed = shadowed::echo(shadowed::Message::Text { value: 'x', fields: 1 });
    assert!(matches!(echoed, Ok(shadowed::Message::Text { value: 'x', fields: 1 })));
    let lenient = inline_scheme::Value::nil().to();
    assert!(matches!(lenient, Ok(shadowed::Lenient(false, 0, 0))));
}
