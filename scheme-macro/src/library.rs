//! `scheme_library!`: a module whose code is one `define-library`.

use crate::input::{self, Input, is_punct};
use crate::linking::{Context, Definition};
use crate::{compile, report, snippet};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use scheme_compiler::Target;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

const SHAPE: &str = "write `pub mod cart => (define-library (shop cart) …)`";

/// What follows the header.
struct Item {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    scheme: Vec<TokenTree>,
}

impl Item {
    fn of(tokens: &[TokenTree]) -> syn::Result<Self> {
        let is_arrow = |pair: &[TokenTree]| is_punct(&pair[0], '=') && is_punct(&pair[1], '>');
        let end = tokens.windows(2).position(is_arrow).map_or(tokens.len(), |arrow| arrow + 2);
        let parse = |input: ParseStream<'_>| {
            let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
            input.parse::<Token![mod]>()?;
            let name = input.parse()?;
            input.parse::<Token![=>]>()?;
            Ok(Self { attributes, visibility, name, scheme: tokens[end..].to_vec() })
        };
        parse.parse2(tokens[..end].iter().cloned().collect())
    }
}

pub fn expand(tokens: TokenStream, context: &Context) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (options, rest) = input::split_options(&tokens);
    let item = match Item::of(rest) {
        Ok(item) => item,
        Err(error) => return report::error_at(error.span(), &error.to_string(), SHAPE),
    };
    let Item { attributes, visibility, name, .. } = &item;
    let definition = Definition { module: name, visibility, private: &context.private };
    let (inside, beside) = input::of_item(options, &item.scheme)
        .and_then(|mut input| items(&item, &definition, &mut input, context))
        .unwrap_or_else(|errors| (definition.stub(), errors));
    quote!(#(#attributes)* #visibility mod #name { #inside } #beside)
}

/// What goes into the module, and what must stand beside it to see the user's names.
fn items(
    Item { attributes, name, .. }: &Item,
    definition: &Definition<'_>,
    input: &mut Input,
    context: &Context,
) -> Result<(TokenStream, TokenStream), TokenStream> {
    if let Some(frame) = input.header.frame_span() {
        let help = "to bind its exports in one, write `env.import(&cart::LIBRARY)`";
        return Err(report::error_at(frame, "a library takes no frame", help));
    }
    let compiled = compile::input(input, context, |options| options.target = Target::Library)?;
    let (Some(compiled), Some(uses)) = (compiled, &context.interfaces) else {
        return Ok((definition.stub(), TokenStream::new()));
    };
    let private = &context.private;
    let module = compile::module(&compiled.items, private, &input.sources);
    let others = definition.items(compiled.interface, uses);

    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let (conditions, path) = (quote!(#(#conditions)*), quote!(#name::__scheme));
    let links = context.links(&path, &conditions);
    let body = snippet::run_lasting(&quote!(&#path::SNIPPET), input, private);
    let beside = quote! {
        #links
        #conditions
        impl #path::Linked {
            fn body() -> #private::Result<#private::Value, #private::Error> { #body }
        }
    };
    Ok((quote!(#[doc(hidden)] pub mod __scheme #module #others), beside))
}
