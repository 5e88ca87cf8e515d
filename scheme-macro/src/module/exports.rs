//! Finds what a module exports, and takes our attributes off its items.

use super::function::Function;
use super::items::{self, Depth, Item, Sort};
use super::refuse;
use super::types::Declared;
use crate::derive::names::{self, Options};
use crate::derive::object::HAS_LIFETIME;
use crate::input::is_punct;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, LitStr, Meta, Type};

pub struct Export {
    pub name: LitStr,
    /// The `#[cfg]` attributes that it depends on.
    pub conditions: TokenStream,
    pub path: TokenStream,
    pub kind: Kind,
    /// Where its Rust name is declared.
    pub item: Span,
}

pub enum Kind {
    Function(Function),
    /// With the place of its type.
    Constant(Span),
    /// That of an object's type.
    Predicate,
}

/// A type, as its methods need it.
#[derive(Clone)]
struct Owner {
    rust_name: Ident,
    /// `None` if its methods are not exported.
    prefix: Option<String>,
    path: TokenStream,
    conditions: TokenStream,
}

#[derive(Default)]
pub struct Survey {
    pub exports: Vec<Export>,
    pub errors: TokenStream,
    types: Vec<Owner>,
    /// As [`Declared`] has them.
    objects: Vec<(Ident, Option<String>)>,
    aliases: Vec<String>,
}

impl Survey {
    pub fn of(items: &mut [Item]) -> Self {
        let mut survey = Self::default();
        // An `impl` may come before its type.
        for item in items.iter_mut().filter(|item| item.sort() == Sort::Type) {
            let outcome = survey.own_type(item);
            survey.note(outcome);
        }
        for item in items {
            if item
                .tokens
                .first()
                .is_some_and(|it| ["use", "type"].contains(&it.to_string().as_str()))
            {
                let text = TokenStream::from_iter(item.tokens.iter().cloned()).to_string();
                let words = text.split(|it: char| !it.is_alphanumeric());
                survey.aliases.extend(words.map(str::to_owned));
            }
            let outcome = match item.sort() {
                Sort::Type => Ok(()),
                Sort::Impl => survey.methods(item),
                _ => survey.member(item, None),
            };
            survey.note(outcome);
        }
        survey
    }

    pub fn declared(&self) -> Declared<'_> {
        Declared { types: &self.objects, owner: None, aliases: &self.aliases }
    }

    fn note(&mut self, outcome: syn::Result<()>) {
        self.errors.extend(outcome.err().map(syn::Error::into_compile_error));
    }

    fn own_type(&mut self, item: &mut Item) -> syn::Result<()> {
        let Some(TokenTree::Ident(rust_name)) = item.tokens.get(1).cloned() else { return Ok(()) };
        let (attributes, derives) = (item.attributes.clone(), derives(&item.attributes));
        let has = |derive: &str| derives.iter().any(|other| other == derive);
        // The derives read all but `skip`.
        let is_read = has("SchemeObject") || has("IntoScheme") || has("FromScheme");
        let skips = |it: &Attribute| {
            Options::parse(std::slice::from_ref(it)).is_ok_and(|it| it.skip.is_some())
        };
        item.attributes.retain(|it| !names::is_ours(it) || is_read && !skips(it));
        let options = if is_read {
            Options::parse(&attributes).unwrap_or_default()
        } else {
            Options::parse(&attributes)?
        };

        let is_exported = item.is_public() && options.skip.is_none();
        let prefix = is_exported.then(|| names::scheme_name(&rust_name, options.rename).value());
        let (path, conditions) = (quote!(#rust_name), conditions(&attributes));
        let owner = self.types.push_mut(Owner { rust_name, prefix, path, conditions }).clone();
        let object = owner.prefix.filter(|_| has("SchemeObject"));
        self.objects.push((owner.rust_name.clone(), object.clone()));
        let Some(prefix) = object else { return Ok(()) };
        if item.tokens.get(2).is_some_and(|token| is_punct(token, '<')) {
            // This is the derive's error too, which rustc then shows once.
            if let Some([tick, name]) = item.tokens.get(3..5)
                && is_punct(tick, '\'')
            {
                return Err(syn::Error::new_spanned(quote!(#tick #name), HAS_LIFETIME));
            }
            let help = "export a struct that wraps one instance of it";
            return Err(refuse(&owner.rust_name, "Scheme can't name a generic type", help));
        }
        let name = LitStr::new(&format!("{prefix}?"), owner.rust_name.span());
        let Owner { path, conditions, rust_name, .. } = owner;
        let item = rust_name.span();
        self.exports.push(Export { name, conditions, path, kind: Kind::Predicate, item });
        Ok(())
    }

    fn methods(&mut self, item: &mut Item) -> syn::Result<()> {
        let options = take_options(item)?;
        let Some((TokenTree::Group(body), head)) = item.tokens.split_last() else { return Ok(()) };
        let (body, (inner, mut members)) = (body.clone(), items::split(body.stream())?);
        let exports = members.iter().any(Item::is_public) && options.skip.is_none();
        let owner = if exports { self.owner(&head[1..], item, options.rename) } else { Ok(None) };
        for member in &mut members {
            let outcome = match &owner {
                Ok(Some(owner)) => self.member(member, Some(owner)),
                _ => take_options(member).map(drop),
            };
            self.note(outcome);
        }
        let mut stripped = Group::new(body.delimiter(), quote!(#(#inner)* #(#members)*));
        stripped.set_span(body.span());
        item.tokens.pop();
        item.tokens.push(stripped.into());
        owner.map(drop)
    }

    /// That of an inherent `impl`, unless its type is not exported. `head` follows the keyword.
    fn owner(
        &self,
        head: &[TokenTree],
        item: &Item,
        rename: Option<LitStr>,
    ) -> syn::Result<Option<Owner>> {
        let mut depth = Depth::default();
        let is_generic = head.first().is_some_and(|first| first.to_string() == "<");
        let generics =
            if is_generic { head.iter().take_while(|it| !depth.is_outside(it)).count() } else { 0 };
        let written = head[generics..].iter().take_while(|token| token.to_string() != "where");
        let path: TokenStream = written.cloned().collect();
        let rust_name = last_name(&syn::parse2(path.clone())?);
        let Some(rust_name) = rust_name else { return Ok(None) };
        let mut owner = match self.types.iter().find(|known| known.rust_name == rust_name) {
            Some(Owner { prefix: None, .. }) => return Ok(None),
            Some(known) => known.clone(),
            None => {
                let prefix = Some(names::scheme_name(&rust_name, None).value());
                Owner {
                    rust_name,
                    prefix,
                    path: TokenStream::new(),
                    conditions: TokenStream::new(),
                }
            }
        };
        if is_generic {
            let message = "Scheme can't call the methods of a generic `impl`";
            return Err(refuse(&path, message, "write one for the type that Scheme uses"));
        }
        owner.prefix = rename.map(|prefix| prefix.value()).or(owner.prefix);
        owner.conditions = conditions(&item.attributes);
        Ok(Some(Owner { path, ..owner }))
    }

    fn member(&mut self, item: &mut Item, owner: Option<&Owner>) -> syn::Result<()> {
        let options = take_options(item)?;
        if options.skip.is_some() {
            return Ok(());
        }
        let (rust_name, kind) = match (item.sort(), item.is_public(), item.tokens.get(1)) {
            (Sort::Function, true, _) => {
                let function = Function::of(item, owner.map(|owner| &owner.path))?;
                (function.name.clone(), Kind::Function(function))
            }
            (Sort::Constant, true, Some(TokenTree::Ident(name))) if name != "_" => (
                name.clone(),
                Kind::Constant(item.tokens.get(3).map_or(name.span(), TokenTree::span)),
            ),
            (Sort::Static, true, _) => {
                let help = "make it a `const`, export a function that reads it";
                return Err(refuse(&item.tokens[0], "Scheme can't share a `static`", help));
            }
            _ => {
                let message =
                    "only a `pub` function or constant is exported, and has a name in Scheme";
                return options
                    .rename
                    .map_or(Ok(()), |name| Err(syn::Error::new(name.span(), message)));
            }
        };
        let (mut path, mut conditions) = (quote!(self::#rust_name), conditions(&item.attributes));
        let mut name = names::scheme_name(&rust_name, None);
        if let Some(Owner { prefix: Some(prefix), path: owner, conditions: outer, .. }) = owner {
            name = LitStr::new(&format!("{prefix}-{}", name.value()), name.span());
            path = quote!(<#owner>::#rust_name);
            outer.to_tokens(&mut conditions);
        }
        let name = options.rename.unwrap_or(name);
        self.exports.push(Export { name, conditions, path, kind, item: rust_name.span() });
        Ok(())
    }
}

fn take_options(item: &mut Item) -> syn::Result<Options> {
    let ours: Vec<Attribute> = item.attributes.extract_if(.., |it| names::is_ours(it)).collect();
    let options = Options::parse_inner(&ours)?;
    match &options.default {
        Some(default) => Err(syn::Error::new(default.span, names::MISPLACED_DEFAULT)),
        None => Ok(options),
    }
}

fn conditions(attributes: &[Attribute]) -> TokenStream {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#conditions)*)
}

/// The words in the `#[derive]` attributes.
fn derives(attributes: &[Attribute]) -> Vec<String> {
    let lists = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("derive") => Some(list.tokens.clone()),
        _ => None,
    });
    lists.flatten().map(|token| token.to_string()).collect()
}

fn last_name(written: &Type) -> Option<Ident> {
    match written {
        Type::Group(group) => last_name(&group.elem),
        Type::Path(path) => Some(path.path.segments.last()?.ident.clone()),
        _ => None,
    }
}
