//! The Rust among a macro's Scheme, for hover and completion.
//!
//! To complete, rust-analyzer expands the macro again with a marker at the cursor and with false
//! positions. It expects the marker at the same offset as the cursor in the real expansion. So these
//! statements come first, and their length depends on neither positions nor errors: braces in a
//! comment are there too, switched off by one digit.

use crate::input;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

const COMPLETION_MARKER: &str = "raCompletionMarker";

/// For the frame and each pair of braces in a macro's input, which may have any fault.
pub fn statements(tokens: TokenStream) -> TokenStream {
    let statement = |(rust, is_code): (TokenStream, bool)| {
        let is_on = is_code || rust.to_string().contains(COMPLETION_MARKER);
        let switch = Literal::u8_unsuffixed(is_on.into());
        quote!(__scheme_braces!(#switch { #rust });)
    };
    let statements = input::rust_parts(tokens).into_iter().map(statement);
    quote! {
        macro_rules! __scheme_braces {
            (1 $rust:tt) => { let _ = $rust; };
            (0 $rust:tt) => {};
        }
        #(#statements)*
    }
}

/// The same for a macro that stands among items.
pub fn item(tokens: TokenStream, private: &TokenStream) -> TokenStream {
    let statements = statements(tokens);
    quote! {
        const _: fn() -> #private::Result<(), #private::Error> = || { #statements #private::Ok(()) };
    }
}
