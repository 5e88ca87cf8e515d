//! The derives: `IntoScheme` and `FromScheme`, and in `object` `SchemeObject`.

mod bounds;
mod from_scheme;
mod into_scheme;
mod model;
pub mod names;
pub mod object;
pub mod trait_path;

use names::Options;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

#[derive(Clone, Copy)]
pub enum Direction {
    Into,
    From,
}

pub fn expand(tokens: TokenStream, direction: Direction) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let (conversion, signature) = match direction {
        Direction::Into => (
            "IntoScheme",
            quote!(fn into_scheme(self) -> ::core::result::Result<Self::__Value, Self::__Error>),
        ),
        Direction::From => (
            "FromScheme",
            quote!(fn from_scheme(__value: &Self::__Value) -> ::core::result::Result<Self, Self::__Error>),
        ),
    };
    // A fault in the options is among those of the cases.
    let options = Options::parse(&input.attrs).unwrap_or_default();
    let conversion = trait_path::find(conversion, options.crate_path.as_ref());
    let cases = model::cases(&input);
    let known_cases = cases.as_deref().unwrap_or_default();
    let generics = bounds::with_bounds(&input, known_cases, &conversion, direction);
    let body = match (cases, direction) {
        (Ok(cases), Direction::Into) => into_scheme::body(&cases, &conversion),
        (Ok(cases), Direction::From) => from_scheme::body(&cases),
        // The trait is still implemented, so that no errors follow from these.
        (Err(errors), _) => {
            let errors = errors.into_iter().map(syn::Error::into_compile_error);
            quote!(#(#errors)* ::core::unreachable!())
        }
    };
    let name = &input.ident;
    let (parameters, arguments, conditions) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters #conversion for #name #arguments #conditions {
            #signature { #body }
        }
    }
}
