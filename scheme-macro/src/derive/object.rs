//! `#[derive(SchemeObject)]`.

use super::names::{self, Options};
use super::trait_path;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Generics, parse_quote};

pub const HAS_LIFETIME: &str = "a `SchemeObject` can't have a lifetime, as Scheme may keep it: \
                                let the type own its fields, and lend it with `&mut`";

pub fn expand(tokens: TokenStream) -> TokenStream {
    syn::parse2(tokens).and_then(implement).unwrap_or_else(syn::Error::into_compile_error)
}

fn implement(input: DeriveInput) -> syn::Result<TokenStream> {
    let DeriveInput { attrs, ident, mut generics, .. } = input;
    if let Some(lifetime) = generics.lifetimes().next() {
        return Err(syn::Error::new_spanned(&lifetime.lifetime, HAS_LIFETIME));
    }
    let options = Options::parse(&attrs)?;
    options.refuse_skip_and_default()?;
    let private = trait_path::private(options.crate_path.as_ref());
    let name = names::scheme_name(&ident, options.rename);
    let object = generics.split_for_impl().1;
    let object = quote!(#ident #object);
    generics.make_where_clause().predicates.push(parse_quote!(#object: 'static));

    let (parameters, _, conditions) = generics.split_for_impl();
    let result = |value: TokenStream| quote!(#private::Result<#value, #private::Error>);
    let (value, own) = (result(quote!(#private::Value)), result(quote!(Self)));
    // A bound with a lifetime of its own may be false without being an error.
    let mut cloned = generics.clone();
    cloned
        .make_where_clause()
        .predicates
        .push(parse_quote!(for<'__any> #object: ::core::clone::Clone));
    let cloned = cloned.where_clause;
    let references = references(&object, &generics, &private);
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #private::SchemeObject for #object #conditions {
            const NAME: &'static ::core::primitive::str = #name;
        }

        #[automatically_derived]
        impl #parameters #private::IntoScheme for #object #conditions {
            fn into_scheme(self) -> #value { #private::into_object(self) }
        }

        #[automatically_derived]
        impl #parameters #private::FromScheme for #object #cloned {
            fn from_scheme(__value: &#private::Value) -> #own { #private::clone_object(__value) }
        }

        #references
    })
}

/// Makes references parameters and arguments. Only the type's own crate can say that they don't
/// convert as data too.
fn references(object: &TokenStream, generics: &Generics, private: &TokenStream) -> TokenStream {
    let mut borrowing = generics.clone();
    borrowing.params.insert(0, parse_quote!('__loan));
    let (parameters, _, conditions) = borrowing.split_for_impl();
    // `read` spells its result out: rust-analyzer can't resolve `Self::Owned` for a type in a block.
    let parameter = |mutable: TokenStream, guard: TokenStream, borrow: TokenStream| {
        quote! {
            impl #parameters #private::Single for &'__loan #mutable #object #conditions {}

            impl #parameters #private::Parameter for &'__loan #mutable #object #conditions {
                type Owned = #private::#guard<#object>;
                type Given<'__call> = &'__call #mutable #object;

                #[inline]
                fn read(__call: #private::Invocation<'_>, __index: ::core::primitive::usize)
                    -> #private::Result<#private::#guard<#object>, #private::Error>
                {
                    __call.#borrow(__index)
                }

                #[inline]
                fn give(__argument: &mut #private::Option<Self::Owned>) -> Self::Given<'_> {
                    &#mutable **#private::given::<Self::Owned>(__argument)
                }
            }
        }
    };
    let shared = parameter(quote!(), quote!(Borrowed), quote!(borrow));
    let mutable = parameter(quote!(mut), quote!(BorrowedMut), quote!(borrow_mut));
    let cloneable = generics.params.is_empty().then(|| cloneable(object, private));
    quote! {
        #shared
        #mutable
        #cloneable

        impl #parameters #private::Argument for &'__loan mut #object #conditions {
            type Prepared = #private::Loan<'__loan>;

            #[inline]
            fn prepare(self) -> Self::Prepared { #private::Loan::mutable(self) }
        }
    }
}

/// Says whether the type is `Clone`, in which case a shared reference gives a clone and not a loan.
fn cloneable(object: &TokenStream, private: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #private::CloneFallback as _;
            impl #private::Cloneable<{ <#private::CloneTest<#object>>::IS_CLONE }> for #object {}
        };
    }
}
