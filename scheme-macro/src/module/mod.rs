//! `#[scheme_module]`: a library whose code is a module's Rust.

mod exports;
mod function;
mod items;
mod types;

use crate::derive::{names, trait_path};
use crate::linking::{Definition, Interfaces};
use crate::{compile, editor};
use exports::{Export, Kind, Survey};
use items::Sort;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use scheme_compiler::interface::{Formals, Interface, Meaning, Reference, Variable};
use scheme_compiler::types::{Signature, Type};
use scheme_syntax::datum::Name;
use scheme_syntax::source::SourceMap;
use std::collections::HashMap;
use syn::parse::Parser;
use syn::{LitStr, Path};
use types::Declared;

/// The error for an item that can't be exported.
fn refuse(place: impl ToTokens, reason: &str, remedy: &str) -> syn::Error {
    syn::Error::new_spanned(place, format!("{reason}: {remedy}, or mark it `#[scheme(skip)]`"))
}

#[derive(Default)]
struct Options {
    name: Option<LitStr>,
    crate_path: Option<Path>,
}

impl Options {
    fn parse(&mut self, tokens: TokenStream) -> syn::Result<()> {
        let parser = syn::meta::parser(|option| {
            if option.path.is_ident("name") {
                let name: LitStr = option.value()?.parse()?;
                if name.value().trim().is_empty() || name.value().contains(['(', ')']) {
                    let message = "write the words of the library's name, as in `\"game world\"`";
                    return Err(syn::Error::new(name.span(), message));
                }
                self.name = Some(name);
            } else if option.path.is_ident("crate") {
                self.crate_path = Some(names::path(option.value()?)?);
            } else {
                return Err(option.error("unknown option: write `name = \"game world\"`"));
            }
            Ok(())
        });
        parser.parse2(tokens)
    }
}

pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    rewrite(options, item.clone()).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote!(#error #item)
    })
}

fn rewrite(given: TokenStream, item: TokenStream) -> syn::Result<TokenStream> {
    let misplaced = || {
        let message = "`#[scheme_module]` goes on a module with a body: `mod world { … }`";
        syn::Error::new(Span::call_site(), message)
    };
    let mut module =
        items::split(item)?.1.pop().filter(|it| it.sort() == Sort::Module).ok_or_else(misplaced)?;
    let [_, TokenTree::Ident(name), TokenTree::Group(body)] = &module.tokens[..] else {
        return Err(misplaced());
    };
    let mut options = Options::default();
    let mut errors =
        options.parse(given).err().map(syn::Error::into_compile_error).unwrap_or_default();
    let (inner, mut items) = items::split(body.stream())?;
    let survey = Survey::of(&mut items);
    errors.extend(survey.errors.clone());

    let private = &trait_path::private(options.crate_path.as_ref());
    let definition = Definition { module: name, visibility: &module.visibility, private };
    errors.extend(clashes(&survey.exports).map(syn::Error::into_compile_error));
    let added = match errors.is_empty() {
        true => library(&definition, library_name(name, options.name), &survey),
        false => definition.stub(),
    };
    let mut whole = Group::new(body.delimiter(), quote!(#(#inner)* #(#items)* #added));
    whole.set_span(body.span());
    module.tokens[2] = whole.into();
    Ok(quote!(#errors #module))
}

fn library_name(module: &Ident, given: Option<LitStr>) -> Vec<Name> {
    names::scheme_name(module, given).value().split_whitespace().map(Name::from).collect()
}

/// An error for each item whose name an earlier one has. Items with a `#[cfg]` may share one.
fn clashes(exports: &[Export]) -> impl Iterator<Item = syn::Error> {
    let mut earlier = HashMap::new();
    exports.iter().filter_map(move |Export { name, conditions, .. }| {
        let both_conditional = earlier
            .insert(name.value(), conditions)
            .map(|other| !other.is_empty() && !conditions.is_empty())?;
        let message = format!("two items are named `{}` in Scheme", name.value());
        (!both_conditional)
            .then(|| refuse(name, &message, "give one a `#[scheme(rename = \"…\")]`"))
    })
}

/// The items that make the module a library.
fn library(definition: &Definition<'_>, name: Vec<Name>, survey: &Survey) -> TokenStream {
    let (private, exports) = (definition.private, &survey.exports);
    let (mut interface, mut body) =
        (Interface { name, ..Interface::default() }, TokenStream::new());
    let mut cells = Vec::new();
    for (position, export) in exports.iter().enumerate() {
        let Export { name, conditions, .. } = export;
        let cell = add_variable(&mut interface, export, &survey.declared());
        if cell == cells.len() {
            cells.push(export);
        }
        if !conditions.is_empty()
            && exports[..position].iter().all(|it| it.name.value() != name.value())
        {
            body.extend(
                quote!(__scheme::INSTANCE.define(#cell, &#private::configured_out(#name));),
            );
        }
        let value = value(export, private);
        body.extend(quote!(#conditions __scheme::INSTANCE.define(#cell, &#value);));
    }
    let text = interface.to_text();
    let statics = "pub struct Linked;static NAMES:Names=Names::new(&[],&[],0,&[],&[]);".to_owned()
        + &Definition::statics(&interface.spelt_name(), interface.variables.len(), &text, 0);
    let module = compile::module(&statics, private, &SourceMap::default());
    let others = definition.items(text, &Interfaces::default());
    let cells = cells.iter().map(|export| (export.name.value(), export.item));
    let navigation =
        editor::is_running().then(|| editor::navigation::cells(cells, &quote!(__scheme::Linked)));
    quote! {
        #navigation
        #[doc(hidden)]
        pub mod __scheme #module
        #others
        impl __scheme::Linked {
            #[allow(deprecated)]
            fn body() -> #private::Result<#private::Value, #private::Error> {
                use #private::ReadData as _;
                #body
                #private::Ok(#private::Value::nil())
            }
        }
    }
}

/// Gives its cell. Items with a `#[cfg]` may share one.
fn add_variable(interface: &mut Interface, export: &Export, declared: &Declared<'_>) -> usize {
    let name = Name::from(export.name.value());
    let cell = interface.variables.iter().position(|variable| variable.name == name);
    let index = cell.unwrap_or_else(|| {
        let index = interface.variables.len();
        interface.variables.push(Variable::named(name.clone()));
        interface.exports.push((name, Meaning::Variable(Reference { route: Vec::new(), index })));
        index
    });
    interface.variables[index].formals.extend(match &export.kind {
        Kind::Function(function) => function.formals(),
        Kind::Predicate => vec![Formals { required: vec!["object".into()], rest: None }],
        Kind::Constant(_) => Vec::new(),
    });
    let variable = &mut interface.variables[index];
    let signature = match &export.kind {
        Kind::Function(function) => function.signature(declared),
        Kind::Predicate => {
            let name = variable.name.strip_suffix('?').unwrap_or_default();
            Signature::recognising(Type::record(name.into()))
        }
        Kind::Constant(_) => return index,
    };
    // Whether one with a `#[cfg]` exists is not known here.
    if export.conditions.is_empty() {
        variable.kind = Type::PROCEDURE;
        variable.signatures = vec![signature; variable.formals.len()];
    }
    index
}

/// An expression of type `Value`.
fn value(Export { name, path, kind, .. }: &Export, private: &TokenStream) -> TokenStream {
    match kind {
        Kind::Function(function) => {
            let wrapper = function.wrapper(path, private);
            quote!(#private::exported_function(#name, #wrapper))
        }
        Kind::Constant(written) => {
            let constant = Ident::new("__constant", Span::mixed_site().located_at(*written));
            quote!({ let #constant = #path; #private::exported_constant(#name, #constant)? })
        }
        Kind::Predicate => quote!(#private::exported_predicate::<#path>(#name)),
    }
}
