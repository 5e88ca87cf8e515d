//! The body of a derived `from_scheme`, whose parameter is `__value`.

use super::model::{Case, Layout};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

pub fn body(cases: &[Case]) -> TokenStream {
    let support = quote!(Self::__Support);
    let value = match cases {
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
    let preparation = match &case.layout {
        Layout::Unit => quote!(#contents.unit()?;),
        Layout::Transparent => quote!(),
        Layout::Positional => quote!(let __fields = #contents.positional(#count)?;),
        Layout::Named(names) => quote!(let __fields = #contents.named(&[#(#names),*])?;),
    };
    let parts = case.fields.iter().enumerate().map(|(index, field)| {
        let span = Span::call_site().located_at(field.span);
        match case.layout {
            Layout::Transparent => quote_spanned!(span=> __value.to()?),
            _ => quote_spanned!(span=> __fields.get(#index)?),
        }
    });
    let value = case.with(&parts.collect::<Vec<_>>());
    quote!({ #preparation ::core::result::Result::Ok(#value) })
}
