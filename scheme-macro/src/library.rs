//! `scheme_library!`: a module whose code is one `define-library`.

use crate::input::{self, Input};
use crate::linking::{Context, Definition};
use crate::{compile, editor, report, snippet};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use scheme_compiler::Target;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Token, Visibility};

const SHAPE: &str = "write `pub mod cart => (define-library (shop cart) …)`";
const ORDER: &str = "put it before the module's attributes and doc comments";

/// What follows the header.
struct Item {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    /// Or else the error. A module is made all the same, so that none follow where it is used.
    scheme: Result<Vec<TokenTree>, TokenStream>,
}

impl Item {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (mut attributes, mut late_option) = (Vec::new(), None);
        while input.peek(Token![#]) {
            let (pound_token, bang) = (input.parse()?, input.parse::<Option<Token![!]>>()?);
            let content;
            let bracket_token = syn::bracketed!(content in input);
            if bang.is_some() {
                late_option.get_or_insert(content.parse::<TokenStream>()?.span());
            } else {
                let (style, meta) = (AttrStyle::Outer, content.parse()?);
                attributes.push(Attribute { pound_token, style, bracket_token, meta });
            }
        }
        let visibility = input.parse()?;
        input.parse::<Token![mod]>()?;
        let (name, arrow) = (input.parse()?, input.parse::<Token![=>]>());
        let rest = input.parse::<TokenStream>()?.into_iter().collect();
        let scheme = match (late_option, arrow) {
            (Some(span), _) => Err(report::error_at(span, "this option comes too late", ORDER)),
            (_, Err(error)) => Err(malformed(&error)),
            _ => Ok(rest),
        };
        Ok(Self { attributes, visibility, name, scheme })
    }

    fn conditions(&self) -> TokenStream {
        let conditions = self.attributes.iter().filter(|it| it.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }
}

fn malformed(error: &syn::Error) -> TokenStream {
    report::error_at(error.span(), &error.to_string(), SHAPE)
}

pub fn expand(tokens: TokenStream, context: &Context) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (options, rest) = input::split_options(&tokens);
    let item = match Item::parse.parse2(rest.iter().cloned().collect()) {
        Ok(item) => item,
        Err(error) => return malformed(&error),
    };
    let Item { attributes, visibility, name, .. } = &item;
    let definition = Definition { module: name, visibility, private: &context.private };
    let (inside, beside) = item
        .scheme
        .clone()
        .and_then(|scheme| input::of_item(options, &scheme))
        .and_then(|mut input| items(&item, &definition, &mut input, context))
        .unwrap_or_else(|errors| (definition.stub(), errors));
    let braces = editor::is_running().then(|| {
        let (conditions, scheme) = (item.conditions(), item.scheme.iter().flatten().cloned());
        let braces = editor::braces::item(scheme.collect(), &context.private);
        quote!(#conditions #braces)
    });
    quote!(#braces #(#attributes)* #visibility mod #name { #inside } #beside)
}

/// What goes into the module, and what must stand beside it to see the user's names.
fn items(
    item: &Item,
    definition: &Definition<'_>,
    input: &mut Input,
    context: &Context,
) -> Result<(TokenStream, TokenStream), TokenStream> {
    if let Some(frame) = input.header.frame_span() {
        let help = "to bind its exports in one, write `env.import(&cart::LIBRARY)`";
        return Err(report::error_at(frame, "a library takes no frame", help));
    }
    let (name, conditions) = (&item.name, item.conditions());
    let path = quote!(#name::__scheme);
    let links = context.links(&path, &conditions);
    if editor::is_running() {
        return Ok(for_editor(definition, input, context, &links));
    }
    let compiled = compile::input(input, context, |options| options.target = Target::Library)?;
    let (Some(compiled), Some(uses)) = (compiled, &context.interfaces) else {
        return Ok((definition.stub(), TokenStream::new()));
    };
    let private = &context.private;
    let module = compile::module(&compiled.items, private, &input.sources);
    let others = definition.items(compiled.interface, uses);

    let body = snippet::run_lasting(&quote!(&#path::SNIPPET), input, private);
    let warnings = report::warnings(&compiled.warnings, &input.sources, &input.anchors);
    let beside = quote! {
        #links
        #conditions
        impl #path::Linked {
            fn body() -> #private::Result<#private::Value, #private::Error> { #body }
        }
    };
    Ok((quote!(#[doc(hidden)] pub mod __scheme #module #others #warnings), beside))
}

/// As [`items`], with no code.
fn for_editor(
    definition: &Definition<'_>,
    input: &mut Input,
    context: &Context,
    links: &TokenStream,
) -> (TokenStream, TokenStream) {
    let editor::Findings { errors, items, interface } =
        editor::examine(input, context, |options| options.target = Target::Library);
    let (Some(items), Some(uses)) = (items, &context.interfaces) else {
        return (definition.stub(), errors);
    };
    let others = definition.items(interface, uses);
    (quote!(#[doc(hidden)] pub mod __scheme { #items } #others), quote!(#errors #links))
}
