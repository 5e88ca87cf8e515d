//! Items for "go to definition". Each Scheme variable becomes a constant that is declared where the
//! variable is bound, and each token of a mention becomes a use of that constant.

use super::outline::Outline;
use crate::emit;
use crate::input::Input;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use scheme_compiler::lints::{Mention, Referent};
use std::collections::HashMap;

const LOOP_WORDS: [&str; 4] = ["loop", "while", "break", "continue"];

pub(super) fn items(outline: &Outline, input: &Input) -> TokenStream {
    let Input { sources, anchors, .. } = input;
    let start_of = |binder| anchors.tokens(binder, sources).0;
    let (mut numbers, mut items, mut uses) = (HashMap::new(), TokenStream::new(), Vec::new());
    for Mention { span, referent } in &outline.mentions {
        let has_loop = LOOP_WORDS.iter().any(|word| sources.spelling(*span).contains(word));
        for token in anchors.each_token(*span) {
            uses.push(match referent {
                Referent::Own(binder) => {
                    let next = numbers.len();
                    let number = *numbers.entry(*binder).or_insert_with(|| {
                        let name = name(next, before(start_of(*binder)));
                        items.extend(constant(&name, sources.spelling(*binder)));
                        next
                    });
                    let name = name(number, token);
                    // On such a word, rust-analyzer looks only for the keyword of the loop around it.
                    let keyword = quote_spanned!(before(start_of(*binder))=> loop);
                    if has_loop { quote!(#keyword { break #name }) } else { quote!(#name) }
                }
                Referent::Linked { route, cell } => {
                    let library = emit::library(route).parse::<TokenStream>().unwrap_or_default();
                    let name = name(*cell, token);
                    quote!(<#library>::#name)
                }
            });
        }
    }
    let cells = outline.cells.iter().map(|binder| match binder {
        Some(binder) => (sources.spelling(*binder).to_owned(), start_of(*binder)),
        None => (String::new(), start_of(Default::default())),
    });
    let cells = self::cells(cells, &quote!(Linked));
    quote!(#items #cells const _: () = { #(#uses;)* };)
}

/// Takes the Scheme name and the defining token of each of a library's cells. The constants belong
/// to its type `Linked`, as other code reaches only that.
pub fn cells(cells: impl Iterator<Item = (String, Span)>, linked: &TokenStream) -> TokenStream {
    let constants = cells
        .enumerate()
        .map(|(cell, (spelling, token))| constant(&name(cell, before(token)), &spelling));
    quote!(impl #linked { #(#constants)* })
}

fn constant(name: &Ident, spelling: &str) -> TokenStream {
    let hover = format!("`{spelling}` in Scheme");
    quote!(#[doc = #hover] pub const #name: () = ();)
}

fn name(number: usize, token: Span) -> Ident {
    format_ident!("SCHEME_{number}", span = token)
}

/// An empty span, so that the token itself does not stand for the constant. The name of an exported
/// Rust function must keep its own hover and its own renaming.
fn before(token: Span) -> Span {
    token.unwrap().start().into()
}
