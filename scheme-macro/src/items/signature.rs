//! The Rust signatures at the start of `scheme_functions!`.

use crate::derive::names;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use scheme_syntax::collecting::CollectVec;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Ident, LitStr, Token, Type, Visibility};

pub const SHAPE: &str = "write `pub fn price(order: Order) -> Result<f64, Error>;`";
pub const IN_IMPL: &str = "`scheme_functions!` can't stand in an `impl` or a trait: \
                           put it outside, and call its functions from the methods";

pub struct Signature {
    /// All but the body, without our own attributes.
    pub head: TokenStream,
    pub is_async: bool,
    pub name: Ident,
    pub scheme_name: LitStr,
    /// Each with the span of its type.
    pub parameters: Vec<(Ident, Span)>,
    pub result: Span,
}

/// Takes the signatures off the front of `tokens`, and leaves the Scheme.
pub fn take_all(tokens: &mut &[TokenTree]) -> Vec<syn::Result<Signature>> {
    let mut signatures = Vec::new();
    while starts_signature(tokens) {
        let end = tokens.iter().position(|token| is(token, ";") || is_block(token));
        let (signature, rest) = tokens.split_at(end.map_or(tokens.len(), |end| end + 1));
        signatures.push(syn::parse2(signature.iter().cloned().collect()));
        *tokens = rest;
    }
    let is_late = |run: &&[TokenTree]| is(&run[0], "fn") && is(&run[3], "-") && is(&run[4], ">");
    if let Some(late) = tokens.windows(5).find(is_late) {
        signatures.push(Err(syn::Error::new(late[0].span(), "signatures go before the Scheme")));
    }
    signatures
}

fn starts_signature(mut tokens: &[TokenTree]) -> bool {
    loop {
        tokens = match tokens {
            [hash, TokenTree::Group(_), rest @ ..] if is(hash, "#") => rest,
            // A `$vis` fragment.
            [TokenTree::Group(group), next, ..] if group.delimiter() == Delimiter::None => {
                return is(next, "fn") || is(next, "async");
            }
            [first, ..] => {
                return ["pub", "fn", "async", "const", "unsafe"]
                    .iter()
                    .any(|word| is(first, word));
            }
            [] => return false,
        }
    }
}

pub fn is(token: &TokenTree, text: &str) -> bool {
    matches!(token, TokenTree::Ident(_) | TokenTree::Punct(_)) && token.to_string() == text
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

impl Parse for Signature {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        let asynchronous: Option<Token![async]> = input.parse()?;
        let keyword: Token![fn] = input.parse().map_err(expected("a plain `fn`"))?;
        let name: Ident = input.parse()?;
        let generics: Generics = input.parse()?;
        let list;
        let parentheses = syn::parenthesized!(list in input);
        let parameters = list.parse_terminated(Parameter::parse, Token![,])?;
        let arrow: Token![->] =
            input.parse().map_err(expected("a `Result`, as Scheme can fail"))?;
        let result: Type = input.parse()?;
        let bounds: Option<syn::WhereClause> = input.parse()?;
        input.parse::<Token![;]>().map_err(expected("`;`, as the body is written in Scheme"))?;

        let kept = attributes.iter().filter(|attribute| !names::is_ours(attribute));
        let mut head = quote!(#(#kept)* #visibility #asynchronous #keyword #name #generics);
        parentheses.surround(&mut head, |inside| parameters.to_tokens(inside));
        head.extend(quote!(#arrow #result #bounds));
        Ok(Self {
            head,
            is_async: asynchronous.is_some(),
            scheme_name: names::scheme_name(&name, names::renamed(&attributes)?),
            name,
            parameters: parameters.into_iter().map(|one| (one.name, one.ty.span())).collect_vec(),
            result: result.span(),
        })
    }
}

fn expected(what: &str) -> impl Fn(syn::Error) -> syn::Error {
    move |error| syn::Error::new(error.span(), format!("expected {what}: {SHAPE}"))
}

struct Parameter {
    name: Ident,
    ty: Type,
}

impl Parse for Parameter {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if starts_with_receiver(&input.fork()) {
            return Err(input.error(IN_IMPL));
        }
        let name = input.parse().map_err(expected("a parameter's name"))?;
        input.parse::<Token![:]>()?;
        Ok(Self { name, ty: input.parse()? })
    }
}

fn starts_with_receiver(input: ParseStream<'_>) -> bool {
    let _ = input.parse::<Option<Token![&]>>();
    let _ = input.parse::<Option<syn::Lifetime>>();
    let _ = input.parse::<Option<Token![mut]>>();
    input.peek(Token![self])
}

impl ToTokens for Parameter {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, ty } = self;
        tokens.extend(quote!(#name: #ty));
    }
}
