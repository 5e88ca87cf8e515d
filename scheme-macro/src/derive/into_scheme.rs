//! The body of a derived `into_scheme`.

use super::model::{Case, Layout};
use crate::report;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// `conversion` is the trait's path.
pub fn body(cases: &[Case], conversion: &TokenStream) -> TokenStream {
    let arms = cases.iter().map(|case| arm(case, conversion));
    quote!(Self::__Support::nested(move || match self { #(#arms)* }))
}

fn arm(case: &Case, conversion: &TokenStream) -> TokenStream {
    let (support, variables) = (quote!(Self::__Support), case.variables());
    let conversions = variables.iter().zip(&case.fields).map(|(variable, field)| {
        let shared = field.is_mutable_reference.then(|| quote_spanned!(variable.span()=> &*));
        let conversion = report::respanned(conversion, |span| span.located_at(field.span));
        quote_spanned!(variable.span()=> #conversion::into_scheme(#shared #variable))
    });
    let (name, tag) = (&case.tag, optional(case.tag.as_ref()));
    let names = if let Layout::Named(names) = &case.layout { &names[..] } else { &[] };
    let fields = conversions.clone().enumerate().map(|(index, conversion)| {
        let name = optional(names.get(index));
        quote!(#support::in_field(#conversion, #tag, #name, #index)?)
    });
    let value = match &case.layout {
        Layout::Unit => quote!(#support::symbol(#name)),
        Layout::Transparent => quote!(#(#conversions)*),
        Layout::Positional => quote!(#support::positional(#tag, &[#(#fields),*])),
        Layout::Named(_) => quote!(#support::named(#tag, &[#((#names, #fields)),*])),
        Layout::Skipped(variant) => quote!(#support::skipped(#variant)),
    };
    let is_partial = case.is_skipped() || !case.skipped.is_empty();
    let pattern = case.with(&variables, &if is_partial { quote!(..) } else { quote!() });
    quote!(#pattern => #value,)
}

fn optional(item: Option<impl ToTokens>) -> TokenStream {
    match item {
        Some(item) => quote!(::core::option::Option::Some(#item)),
        None => quote!(::core::option::Option::None),
    }
}
