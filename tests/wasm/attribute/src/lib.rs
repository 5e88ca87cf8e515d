//! A `#[test]` for `wasm32-unknown-unknown`, where Rust's own harness can't print, take a filter, or
//! go on after a failure. It exports each test, for `tests/wasm/run.mjs` to call in a new instance.
//!
//! `wasm-bindgen-test` would link its own imports in, and so hide whether our modules need any.

use proc_macro::{TokenStream, TokenTree};

#[proc_macro_attribute]
pub fn test(_: TokenStream, function: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = function.into_iter().collect();
    let ignore = tokens.iter().position(|token| match token {
        TokenTree::Group(group) => group.to_string().starts_with("[ignore"),
        _ => false,
    });
    let kind = if ignore.is_some() { "ignored" } else { "test" };
    if let Some(index) = ignore {
        tokens.drain(index - 1..=index);
    }
    let mut words = tokens.iter().map(TokenTree::to_string).skip_while(|word| word != "fn");
    let name = words.nth(1).expect("a test is a function");
    let export = format!(
        r#"const _: () = {{
            #[unsafe(export_name = ::core::concat!("{kind} ", ::core::module_path!(), "::{name}"))]
            extern "C" fn exported() {{ crate::wasm::run({name}) }}
        }};"#
    );
    tokens.into_iter().chain(export.parse::<TokenStream>().expect("it is Rust")).collect()
}
