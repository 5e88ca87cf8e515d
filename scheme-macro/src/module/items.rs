//! Splits the body of a module or an `impl` into its items, and says what sort each is.
//!
//! syn could, with its feature `full`, which would add seconds to every user's build.

use crate::input::is_punct;
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Visibility};

pub struct Item {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    /// What follows those.
    pub tokens: Vec<TokenTree>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Function,
    Constant,
    Static,
    /// A struct, an enum or a union.
    Type,
    Impl,
    Module,
    Other,
}

/// The inner attributes, and the items.
pub fn split(body: TokenStream) -> syn::Result<(Vec<Attribute>, Vec<Item>)> {
    let parse = |input: ParseStream<'_>| {
        let (inner, mut items) = (input.call(Attribute::parse_inner)?, Vec::new());
        while !input.is_empty() {
            items.push(item(input)?);
        }
        Ok((inner, items))
    };
    parse.parse2(open_fragments(body))
}

/// Opens the items that came as `macro_rules!` fragments.
pub fn open_fragments(tokens: TokenStream) -> TokenStream {
    let open = |token: TokenTree| match &token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && holds_item(group) => {
            open_fragments(group.stream())
        }
        _ => token.into(),
    };
    tokens.into_iter().map(open).collect()
}

fn holds_item(fragment: &Group) -> bool {
    let starts = ["#", "pub", "impl", "mod", "struct", "enum"];
    let tokens: Vec<TokenTree> = fragment.stream().into_iter().collect();
    tokens.last().is_some_and(|last| is_punct(last, ';') || is_block(last))
        && starts.contains(&&*tokens[0].to_string())
}

fn item(input: ParseStream<'_>) -> syn::Result<Item> {
    let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
    let (mut item, mut depth) =
        (Item { attributes, visibility, tokens: Vec::new() }, Depth::default());
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        let is_end = is_punct(&token, ';')
            || depth.is_outside(&token) && is_block(&token) && !item.has_value();
        item.tokens.push(token);
        if is_end {
            break;
        }
    }
    Ok(item)
}

/// Also one that is a `macro_rules!` fragment.
fn is_block(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| is_block(&first))
        }
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => false,
    }
}

/// How many angle brackets are open in a run of tokens that holds types.
#[derive(Default)]
pub struct Depth {
    open: usize,
    is_after_dash: bool,
}

impl Depth {
    /// Takes the next token.
    pub fn is_outside(&mut self, token: &TokenTree) -> bool {
        let was_outside = self.open == 0;
        if is_punct(token, '<') {
            self.open += 1;
        } else if is_punct(token, '>') && !self.is_after_dash {
            self.open = self.open.saturating_sub(1);
        }
        self.is_after_dash = matches!(token, TokenTree::Punct(it) if it.as_char() == '-' && it.spacing() == Spacing::Joint);
        was_outside && self.open == 0
    }
}

impl Item {
    /// The keywords and the name that it starts with.
    pub fn words(&self) -> Vec<String> {
        let is_word =
            |token: &&TokenTree| matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        self.tokens.iter().take_while(is_word).take(6).map(ToString::to_string).collect()
    }

    pub fn sort(&self) -> Sort {
        let words = self.words();
        match words.first().map_or("", String::as_str) {
            "impl" => Sort::Impl,
            _ if words.iter().any(|word| word == "fn") => Sort::Function,
            "const" => Sort::Constant,
            "static" => Sort::Static,
            "struct" | "enum" | "union" => Sort::Type,
            "mod" => Sort::Module,
            _ => Sort::Other,
        }
    }

    /// Whether braces in it are no body, so that it ends only at its semicolon.
    fn has_value(&self) -> bool {
        matches!(self.sort(), Sort::Constant | Sort::Static)
            || self.words().first().is_some_and(|word| word == "use" || word == "type")
    }

    pub fn is_public(&self) -> bool {
        matches!(self.visibility, Visibility::Public(_))
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.attributes.iter().for_each(|attribute| attribute.to_tokens(out));
        self.visibility.to_tokens(out);
        out.extend(self.tokens.iter().cloned());
    }
}
