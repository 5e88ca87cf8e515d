//! Interfaces as they go from macro to macro: each is a key, a text, and the keys of those it uses.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use scheme_compiler::interface::Interface;
use std::rc::Rc;
use syn::Lit;

#[derive(Clone)]
pub struct Written {
    pub key: u64,
    pub text: String,
    pub uses: Vec<u64>,
}

/// Those of one `#![use]`.
#[derive(Clone, Default)]
pub struct Interfaces {
    /// With all that they use in turn, each once and after those that it uses.
    all: Vec<Written>,
    pub keys: Vec<u64>,
}

impl Interfaces {
    /// Takes a group for each library, as [`answer`](Self::answer) wrote it. An empty one is from a
    /// library with errors.
    pub fn parse(groups: impl Iterator<Item = TokenTree>) -> Option<Self> {
        let mut interfaces = Self::default();
        for group in groups {
            let (tokens, mut own) = (contents(&group), None);
            for [key, text, uses] in tokens.as_chunks().0 {
                let key = *own.insert(number(key)?);
                if interfaces.all.iter().all(|known| known.key != key) {
                    let uses = contents(uses).iter().map(number).collect::<Option<_>>()?;
                    interfaces.all.push(Written { key, text: string(text)?, uses });
                }
            }
            interfaces.keys.push(own?);
        }
        Some(interfaces)
    }

    /// What a library that uses these says of itself.
    pub fn answer(&self, own: &Written) -> TokenStream {
        let write = |Written { key, text, uses }: &Written| {
            let (key, text) = (Literal::u64_unsuffixed(*key), Literal::string(text));
            let uses = uses.iter().map(|key| Literal::u64_unsuffixed(*key));
            quote!(#key #text (#(#uses)*))
        };
        self.all.iter().chain([own]).map(write).collect()
    }

    /// In the compiler's form, which can't cross threads.
    pub fn read(&self) -> Option<Vec<Rc<Interface>>> {
        let mut all: Vec<Rc<Interface>> = Vec::new();
        let find = |keys: &[u64], all: &[Rc<Interface>]| -> Option<Vec<_>> {
            keys.iter().map(|key| all.iter().find(|known| known.key == *key).cloned()).collect()
        };
        for Written { key, text, uses } in &self.all {
            all.push(Rc::new(Interface::from_text(text, *key, find(uses, &all)?)?));
        }
        find(&self.keys, &all)
    }
}

fn contents(group: &TokenTree) -> Vec<TokenTree> {
    match group {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

fn number(token: &TokenTree) -> Option<u64> {
    token.to_string().parse().ok()
}

fn string(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    if let Lit::Str(text) = Lit::new(literal.clone()) { Some(text.value()) } else { None }
}
