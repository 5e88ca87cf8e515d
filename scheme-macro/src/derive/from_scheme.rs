//! The body of a derived `from_scheme`, whose parameter is `__value`.

use super::model::{Case, Fallback, Field, Layout};
use super::names::DefaultOption;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ExprPath;
use syn::spanned::Spanned;

pub fn body(cases: &[Case]) -> TokenStream {
    let support = quote!(Self::__Support);
    let cases: Vec<&Case> = cases.iter().filter(|case| !case.is_skipped()).collect();
    let value = match cases[..] {
        [case] if case.tag.is_none() => construction(case, &quote!(#support::of_struct(__value))),
        _ => {
            let tags = cases.iter().map(|case| &case.tag);
            let arms = cases.iter().enumerate().map(|(index, case)| {
                let construction = construction(case, &quote!(__contents));
                quote!((#index, __contents) => #construction,)
            });
            quote! {
                match #support::of_variant(__value, &[#(#tags),*])? {
                    #(#arms)*
                    _ => ::core::unreachable!(),
                }
            }
        }
    };
    quote!(#support::nested(|| #value))
}

fn construction(case: &Case, contents: &TokenStream) -> TokenStream {
    let count = case.fields.len();
    let required = case.fields.iter().filter(|field| field.fallback.is_none()).count();
    let preparation = match &case.layout {
        Layout::Unit => quote!(#contents.unit()?;),
        Layout::Transparent | Layout::Skipped(_) => quote!(),
        Layout::Positional if required < count => {
            quote!(let __fields = #contents.some_positional(#required, #count)?;)
        }
        Layout::Positional => quote!(let __fields = #contents.positional(#count)?;),
        Layout::Named(names) if required < count => {
            quote!(let __fields = #contents.some_named(&[#(#names),*])?;)
        }
        Layout::Named(names) => quote!(let __fields = #contents.named(&[#(#names),*])?;),
    };
    let whole = case.default.as_ref().map(|DefaultOption { span, function }| {
        let default = function.as_ref().map_or_else(|| default_at(*span), call);
        quote!(let __default: Self = #default;)
    });
    let parts = case.fields.iter().enumerate().map(|(index, field)| {
        let span = Span::call_site().located_at(field.span);
        match (&case.layout, fallback(field)) {
            (Layout::Transparent, _) => quote_spanned!(span=> __value.to()?),
            (_, None) => quote_spanned!(span=> __fields.get(#index)?),
            (_, Some(fallback)) => quote_spanned! {span=>
                if __fields.has(#index) { __fields.get(#index)? } else { #fallback }
            },
        }
    });
    let members = case.skipped.iter().map(|field| &field.member);
    let fallbacks = case.skipped.iter().map(fallback);
    let value = case.with(&parts.collect::<Vec<_>>(), &quote!(#(#members: #fallbacks),*));
    quote!({ #preparation #whole ::core::result::Result::Ok(#value) })
}

fn fallback(field: &Field) -> Option<TokenStream> {
    let member = &field.member;
    field.fallback.as_ref().map(|fallback| match fallback {
        Fallback::Default => default_at(field.span),
        Fallback::Function(function) => call(function),
        Fallback::Whole => quote!(__default.#member),
    })
}

/// A type that has no `Default` is reported at `place`.
fn default_at(place: Span) -> TokenStream {
    quote_spanned!(Span::call_site().located_at(place)=> ::core::default::Default::default())
}

fn call(function: &ExprPath) -> TokenStream {
    quote_spanned!(function.span()=> #function())
}
