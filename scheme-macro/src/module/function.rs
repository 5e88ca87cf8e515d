//! A Rust function as a Scheme procedure: its formals, and the code that calls it.

use super::items::{Depth, Item};
use super::refuse;
use super::types::Declared;
use crate::input::is_punct;
use crate::report::respanned;
use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use scheme_abi::kebab::kebab_case;
use scheme_compiler::interface::Formals;
use scheme_compiler::types::{self, Signature};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{
    Attribute, GenericArgument, GenericParam, Generics, PathArguments, ReturnType, Token, Type,
};

pub struct Function {
    pub name: Ident,
    parameters: Vec<Parameter>,
    result: Span,
    returned: Option<Box<Type>>,
    /// The type whose method it is.
    owner: Option<Ident>,
    is_async: bool,
}

struct Parameter {
    name: String,
    passing: Passing,
    is_option: bool,
    /// Without the reference, the `Option` or the `Rest` around it.
    inner: TokenStream,
    whole: Type,
    span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Passing {
    Value,
    Shared,
    Mutable,
    Rest,
}

impl Function {
    /// `owner` is the type of the `impl` that it is in, if it is a method.
    pub fn of(item: &Item, owner: Option<&TokenStream>) -> syn::Result<Self> {
        let keyword = item.words().iter().position(|word| word == "fn").unwrap_or_default();
        let (qualifiers, rest) = item.tokens.split_at(keyword);
        if let Some(word) = qualifiers.iter().find(|word| word.to_string() == "unsafe") {
            return Err(refuse(
                word,
                "Scheme can't call an `unsafe fn`",
                "wrap it in a safe function",
            ));
        }
        let is_async = qualifiers.iter().any(|word| word.to_string() == "async");
        let parse = |input: ParseStream<'_>| {
            input.parse::<Token![fn]>()?;
            let (name, generics): (Ident, Generics) = (input.parse()?, input.parse()?);
            if let Some(generic) =
                generics.params.iter().find(|it| !matches!(it, GenericParam::Lifetime(_)))
            {
                return Err(generic_function(generic));
            }
            let list: Vec<TokenTree> = input.parse::<Group>()?.stream().into_iter().collect();
            let (result, returned) = match input.parse()? {
                ReturnType::Type(_, result) => (result.span(), Some(result)),
                ReturnType::Default => (name.span(), None),
            };
            input.parse::<TokenStream>()?;
            let parameters = parameters(&list, owner)?;
            let owner = owner.and_then(|path| syn::parse2(path.clone()).ok());
            Ok(Self { name, parameters, result, returned, owner, is_async })
        };
        parse.parse2(rest.iter().cloned().collect())
    }

    fn has_rest(&self) -> bool {
        self.parameters.last().is_some_and(|last| last.passing == Passing::Rest)
    }

    /// How many arguments it needs, and how many it names.
    fn counts(&self) -> (usize, usize) {
        let named = &self.parameters[..self.parameters.len() - usize::from(self.has_rest())];
        (named.iter().rposition(|it| !it.is_option).map_or(0, |last| last + 1), named.len())
    }

    /// One for each way to leave out optional arguments.
    pub fn formals(&self) -> Vec<Formals> {
        let (least, named) = self.counts();
        let name = |parameter: &Parameter| parameter.name.as_str().into();
        let formals = |count: usize| Formals {
            required: self.parameters[..count].iter().map(name).collect(),
            rest: self.parameters.get(named).filter(|_| count == named).map(name),
        };
        (least..=named).map(formals).collect()
    }

    pub fn signature(&self, declared: &Declared<'_>) -> Signature {
        let declared = Declared { owner: self.owner.as_ref(), ..*declared };
        let named = &self.parameters[..self.counts().1];
        let needs = named.iter().map(|parameter| declared.parameter(&parameter.whole)).collect();
        let result = self.returned.as_ref().map(|written| declared.result(written));
        Signature::new(needs, result.unwrap_or(types::Type::UNSPECIFIED))
    }

    /// The closure that Scheme calls, for the function at `path`.
    pub fn wrapper(&self, path: &TokenStream, private: &TokenStream) -> TokenStream {
        let call = Ident::new("__call", Span::mixed_site());
        let (least, named) = self.counts();
        let most = if self.has_rest() { quote!(None) } else { quote!(Some(#named)) };
        let (mut reads, mut arguments) = (Vec::new(), Vec::new());
        for (index, parameter) in self.parameters.iter().enumerate() {
            let variable = format_ident!("__argument{index}", span = Span::mixed_site());
            reads.push(parameter.read(&variable, &call, index, index >= least, private));
            arguments.push(parameter.argument(&variable));
        }
        let result = Ident::new("__result", Span::mixed_site().located_at(self.result));
        let reply = match self.is_async {
            false => quote! {
                let #result = #path(#(#arguments),*);
                #call.reply(#result)
            },
            true => quote! {
                #call.reply_later(async move {
                    let #result = #path(#(#arguments),*).await;
                    #private::exported_result(#result)
                })
            },
        };
        quote! {
            |#call| {
                #call.expect(#least, #private::#most)?;
                #(#reads)*
                #call.end_arguments();
                #reply
            }
        }
    }
}

fn generic_function(place: impl ToTokens) -> syn::Error {
    refuse(place, "Scheme can't call a generic function", "export one for each type that it needs")
}

fn parameters(list: &[TokenTree], owner: Option<&TokenStream>) -> syn::Result<Vec<Parameter>> {
    let (mut depth, mut parameters) = (Depth::default(), Vec::<Parameter>::new());
    for tokens in list.split(|token| depth.is_outside(token) && is_punct(token, ',')) {
        let parse = |input: ParseStream<'_>| {
            let attributes = input.call(Attribute::parse_outer)?;
            if let Some(condition) = attributes.iter().find(|it| it.path().is_ident("cfg")) {
                let message = "Scheme can't count a parameter that has a `#[cfg]`";
                return Err(refuse(condition, message, "put that on the whole function"));
            }
            Ok(input.parse::<TokenStream>()?.into_iter().collect::<Vec<_>>())
        };
        let tokens = parse.parse2(tokens.iter().cloned().collect())?;
        if tokens.is_empty() {
            continue;
        }
        if let Some(rest) = parameters.last().filter(|last| last.passing == Passing::Rest) {
            return Err(syn::Error::new(
                rest.span,
                "a `Rest` takes all the remaining arguments: make it the last parameter",
            ));
        }
        parameters.push(Parameter::of(&tokens, owner)?);
    }
    Ok(parameters)
}

impl Parameter {
    fn of(tokens: &[TokenTree], owner: Option<&TokenStream>) -> syn::Result<Self> {
        let starts_path_separator = |at: usize| match tokens.get(at..) {
            Some([TokenTree::Punct(first), second, ..]) => {
                first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(second, ':')
            }
            _ => false,
        };
        let is_lone = |&at: &usize| {
            is_punct(&tokens[at], ':')
                && !starts_path_separator(at)
                && !starts_path_separator(at.wrapping_sub(1))
        };
        let (pattern, written) = match (0..tokens.len()).find(is_lone) {
            Some(colon) => (&tokens[..colon], tokens[colon + 1..].iter().cloned().collect()),
            None => (tokens, receiver_type(tokens)),
        };
        let name = match pattern.last() {
            Some(TokenTree::Ident(name)) => kebab_case(&name.unraw().to_string()),
            _ => "_".to_owned(),
        };
        let whole: Type = syn::parse2(written)?;
        let (option, rest) = (argument_of(&whole, "Option"), argument_of(&whole, "Rest"));
        let (passing, inner) = match (rest, bare(option.unwrap_or(&whole))) {
            (Some(item), _) => (Passing::Rest, item),
            (_, Type::Reference(it))
                if it.lifetime.as_ref().is_some_and(|it| it.ident == "static") =>
            {
                let message = "Scheme lends an argument only for the call";
                return Err(refuse(it, message, "drop the `'static`, take an owned value"));
            }
            (_, Type::Reference(it)) if it.mutability.is_some() => (Passing::Mutable, &*it.elem),
            (_, Type::Reference(it)) => (Passing::Shared, &*it.elem),
            (_, other) => (Passing::Value, other),
        };
        let span = if passing == Passing::Shared { inner.span() } else { whole.span() };
        let inner = outside_signature(inner.to_token_stream(), owner)?;
        Ok(Self { name, passing, is_option: option.is_some(), inner, whole, span })
    }

    /// The statement that converts or borrows the argument.
    fn read(
        &self,
        variable: &Ident,
        call: &Ident,
        index: usize,
        is_trailing: bool,
        private: &TokenStream,
    ) -> TokenStream {
        let (inner, at) = (&self.inner, Span::call_site().located_at(self.span));
        let private = respanned(private, |_| at);
        let mut read = match (self.passing, self.is_option) {
            (Passing::Rest, _) => quote!(#call.others::<#inner>(#index)?),
            (Passing::Value, false) => quote!(#call.by_value::<#inner>(#index)?),
            (Passing::Value, true) if is_trailing => quote!(#call.optional::<#inner>(#index)?),
            (Passing::Value, true) => quote!(#call.by_value::<#private::Option<#inner>>(#index)?),
            (Passing::Shared, _) => {
                quote_spanned!(at=> #private::Reference::<#inner>::read(#call, #index)?)
            }
            (Passing::Mutable, _) => quote!(#call.borrow_mut::<#inner>(#index)?),
        };
        if self.is_option && self.passing != Passing::Value {
            read =
                quote!(if #call.is_none(#index) { #private::None } else { #private::Some(#read) });
        }
        let mutable = (self.passing == Passing::Mutable).then(|| quote!(mut));
        quote!(let #mutable #variable = #read;)
    }

    fn argument(&self, variable: &Ident) -> TokenStream {
        match (self.passing, self.is_option) {
            (Passing::Value | Passing::Rest, _) => quote!(#variable),
            (Passing::Shared, false) => quote!(&*#variable),
            (Passing::Mutable, false) => quote!(&mut *#variable),
            (Passing::Shared, true) => quote!(#variable.as_deref()),
            (Passing::Mutable, true) => quote!(#variable.as_deref_mut()),
        }
    }
}

/// `&mut Self` for `&mut self`, and so on.
fn receiver_type(tokens: &[TokenTree]) -> TokenStream {
    let (last, before) = tokens.split_last().expect("a parameter has tokens");
    let reference = if is_punct(&tokens[0], '&') { before } else { &[] };
    quote_spanned!(last.span()=> #(#reference)* Self)
}

/// Without brackets, visible or not.
pub fn bare(written: &Type) -> &Type {
    match written {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(group) => bare(&group.elem),
        other => other,
    }
}

/// The `T` of `wrapper<T>`.
pub fn argument_of<'a>(written: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == wrapper)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    if let GenericArgument::Type(inner) = list.args.first()? { Some(inner) } else { None }
}

/// A type as it is written where `Self` and the function's lifetimes mean nothing.
fn outside_signature(tokens: TokenStream, owner: Option<&TokenStream>) -> syn::Result<TokenStream> {
    let (mut out, mut is_lifetime) = (TokenStream::new(), false);
    for token in tokens {
        match (&token, owner) {
            (TokenTree::Ident(word), _) if word == "impl" => return Err(generic_function(word)),
            (TokenTree::Ident(word), _) if is_lifetime && word != "static" => {
                out.extend([TokenTree::from(Ident::new("_", word.span()))]);
            }
            (TokenTree::Ident(word), Some(owner)) if word == "Self" => {
                out.extend(respanned(owner, |span| span.located_at(word.span())));
            }
            (TokenTree::Group(group), _) => {
                let mut inner =
                    Group::new(group.delimiter(), outside_signature(group.stream(), owner)?);
                inner.set_span(group.span());
                out.extend([TokenTree::from(inner)]);
            }
            _ => out.extend([token.clone()]),
        }
        is_lifetime = is_punct(&token, '\'');
    }
    Ok(out)
}
