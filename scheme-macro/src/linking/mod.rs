//! How a macro learns the interfaces of the libraries in its `#![use]`.
//!
//! A procedural macro can't look at other items, but it can have them call it. Each library's module
//! has a hidden macro, its *carrier*, which adds its interfaces to its input and hands that on. So
//!
//! ```text
//! scheme! { $crate #![use(a, b)] … }
//! a::carrier! { [b::carrier] [scheme] { $crate #![use(a, b)] … } }
//! b::carrier! { [scheme] { $crate #![use(a, b)] … } [a's] }
//! scheme! { { $crate #![use(a, b)] … } [a's] [b's] }
//! ```

mod definition;
mod interfaces;

pub use definition::Definition;
pub use interfaces::{Interfaces, Written};

use crate::input;
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// What the facade's macros know beside their user's tokens.
pub struct Context {
    /// The path of the facade's module for generated code.
    pub private: TokenStream,
    /// Those of `#![use]`, in order.
    pub paths: Vec<TokenStream>,
    /// `None` if one of the libraries has errors of its own.
    pub interfaces: Option<Interfaces>,
}

/// Has `finish` expand the macro called `name`, once the interfaces are at hand. The facade's macros
/// put their `$crate` first, which is right under any name, and through any other crate's macro.
pub fn expand(
    name: &str,
    tokens: TokenStream,
    finish: fn(TokenStream, &Context) -> TokenStream,
) -> TokenStream {
    let mut answers = tokens.clone().into_iter();
    let (whole, is_answer) = match answers.next() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            (group.stream(), true)
        }
        _ => (tokens, false),
    };
    let mut own = whole.clone().into_iter();
    let (facade, own): (_, TokenStream) = (own.next(), own.collect());
    let (private, paths) = (quote!(#facade::__private), input::used_paths(own.clone()));
    if let ([first, others @ ..], false) = (&paths[..], is_answer) {
        let (first, others) = (carrier(first), others.iter().map(carrier));
        let name = Ident::new(name, Span::call_site());
        return quote!(#first! { #([#others])* [#private::#name] { #whole } });
    }
    let interfaces =
        if is_answer { Interfaces::parse(answers) } else { Some(Interfaces::default()) };
    finish(own, &Context { private, paths, interfaces })
}

/// The macro in the module at `path`. If there is none, rustc blames the path, and the macro's
/// name is all that can say what was expected.
fn carrier(path: &TokenStream) -> TokenStream {
    let span = path.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
    quote_spanned!(span=> #path::__scheme_library_or_scheme_module)
}

impl Context {
    /// Tells the generated module at `module` where the libraries are. This must stand where the
    /// user wrote their paths.
    pub fn links(&self, module: &TokenStream, attributes: &TokenStream) -> TokenStream {
        let private = &self.private;
        let link = |(position, path)| {
            let position = Literal::usize_unsuffixed(position);
            quote! {
                #attributes
                impl #private::Uses<#position> for #module::Linked {
                    type Library = #path::__scheme::Linked;
                }
            }
        };
        self.paths.iter().enumerate().map(link).collect()
    }
}
