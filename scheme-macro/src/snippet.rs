//! `scheme!` and `include_scheme!`.

use crate::input::{self, Form, Input};
use crate::linking::Context;
use crate::{compile, editor, report};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use scheme_compiler::core::exports::Export;
use syn::spanned::Spanned;

pub fn inline(tokens: TokenStream, context: &Context) -> TokenStream {
    expand(tokens, Form::Inline, context)
}

pub fn file(tokens: TokenStream, context: &Context) -> TokenStream {
    expand(tokens, Form::File, context)
}

fn expand(tokens: TokenStream, form: Form, context: &Context) -> TokenStream {
    let private = &context.private;
    if editor::is_running() {
        return for_editor(tokens, form, context);
    }
    let expansion = input::parse(tokens.clone(), form).and_then(|mut input| {
        Ok(invoke(&compiled(&mut input, Vec::new(), context)?, &input, private))
    });
    expansion.unwrap_or_else(|errors| stub_like(tokens, &errors, private))
}

fn for_editor(tokens: TokenStream, form: Form, context: &Context) -> TokenStream {
    let braces = editor::braces::statements(tokens.clone());
    let findings = input::parse(tokens.clone(), form)
        .map_or_else(|errors| errors, |mut input| examined(&mut input, Vec::new(), context));
    stub_like(tokens, &quote!(#braces #findings), &context.private)
}

/// For an editor, the statements that take the place of [`compiled`].
pub fn examined(input: &mut Input, exports: Vec<Export>, context: &Context) -> TokenStream {
    let editor::Findings { errors, items, .. } =
        editor::examine(input, context, |options| options.exports = exports);
    let links = context.links(&quote!(__scheme), &TokenStream::new());
    let module = items.map(|items| quote!({ mod __scheme { #items } #links };));
    // Or the variables in a raw string's braces would seem unused.
    let variables = input.hosts.iter().filter(|_| !input.sources.is_rebuilt(input.source));
    quote!(#errors #module #(let _ = &#variables;)*)
}

/// An expression of type `&'static Snippet`, or the errors.
pub fn compiled(
    input: &mut Input,
    exports: Vec<Export>,
    context: &Context,
) -> Result<TokenStream, TokenStream> {
    let private = &context.private;
    let Some(compiled) = compile::input(input, context, |options| options.exports = exports)?
    else {
        return Ok(quote!(&#private::UNREADABLE));
    };
    // In a module of its own, the code sees none of the caller's names, and they see none of it.
    let module = compile::module(&compiled.items, private, &input.sources);
    let links = context.links(&quote!(__scheme), &TokenStream::new());
    let warnings = report::warnings(&compiled.warnings, &input.sources, &input.anchors);
    Ok(quote!({ mod __scheme #module #links #warnings &__scheme::SNIPPET }))
}

/// Runs definitions that outlast the run, and so own what is in their braces.
pub fn run_lasting(snippet: &TokenStream, input: &Input, private: &TokenStream) -> TokenStream {
    let hosts = input.hosts.iter().map(|host| {
        // So that a loan is refused at its own braces.
        let at = Span::call_site().located_at(host.span());
        let private = report::respanned(private, |_| at);
        let (prepared, name) = (
            embedded(host, &expression(host), true, &private),
            Ident::new("prepared", Span::mixed_site().located_at(at)),
        );
        quote!(match #prepared { #name => #private::Lasting::lasting(#name)? })
    });
    quote!(#private::Snippet::run(#snippet, &[#(#hosts),*]))
}

fn invoke(snippet: &TokenStream, input: &Input, private: &TokenStream) -> TokenStream {
    let frame = input.header.frame.iter().map(|frame| quote!(#private::frame_value(&(#frame))));
    if input.header.asynchronous.is_some() {
        let hosts = input.hosts.iter().map(|host| embedded(host, &expression(host), true, private));
        let arguments = frame.chain(hosts);
        return quote!(#private::Snippet::run_async(#snippet, [#(#private::Box::new(#arguments)),*]));
    }
    if input.hosts.is_empty() {
        return quote!(#private::Snippet::run(#snippet, &[#(#frame),*]));
    }
    // A Scheme value is not `Send`, so the braces up to the last that awaits are converted after it.
    let last_await = input
        .hosts
        .iter()
        .rposition(awaits)
        .filter(|last| *last > 0 && input.header.frame.is_none());
    let (mut early, mut names, mut arguments) = (Vec::new(), Vec::new(), Vec::from_iter(frame));
    for (index, host) in input.hosts.iter().enumerate() {
        let mut value = expression(host);
        if let Some(last) = last_await.filter(|last| index <= *last) {
            early.push(if index < last { quote!(#private::Early(#value).hold()) } else { value });
            let span = host.clone().into_iter().next().map_or_else(Span::call_site, |it| it.span());
            let name =
                format_ident!("__scheme_{index}", span = Span::mixed_site().located_at(span));
            value = names.push_mut(name).to_token_stream();
        }
        arguments.push(embedded(host, &value, false, private));
    }
    let mut run = quote!(#private::Snippet::run_with(#snippet, &[#(&#arguments),*]));
    if !early.is_empty() {
        run = quote!({ use #private::HoldAsItIs as _; match (#(#early),*) { (#(#names),*) => #run } });
    }
    // The statement drops the closures, which ends their borrows before the result is used.
    let result = Ident::new("__scheme_result", Span::mixed_site());
    quote!({
        let #result = #run;
        #result
    })
}

fn awaits(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "await",
        TokenTree::Group(group) => awaits(&group.stream()),
        _ => false,
    })
}

/// What stood between braces, as an expression.
fn expression(host: &TokenStream) -> TokenStream {
    // A block would drop its temporaries too early for `{name().as_str()}`.
    if has_statements(&Vec::from_iter(host.clone())) { quote!({ #host }) } else { host.clone() }
}

/// Converts the `value` of the braces that held `host`.
fn embedded(
    host: &TokenStream,
    value: &TokenStream,
    may_wait: bool,
    private: &TokenStream,
) -> TokenStream {
    let name = match &Vec::from_iter(host.clone())[..] {
        [TokenTree::Ident(name)] => {
            let name = name.to_string();
            quote!(::core::option::Option::Some(#name))
        }
        _ => quote!(::core::option::Option::None),
    };
    let embed = if may_wait { quote!(embed_async) } else { quote!(embed) };
    quote!(#private::#embed(#value, #name))
}

/// Whether `tokens` may be more than one expression. A statement ends in `;` or in a block.
fn has_statements(tokens: &[TokenTree]) -> bool {
    let is_semicolon = |token: &_| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let keywords = ["for", "while", "loop", "if", "match", "unsafe", "fn", "struct", "enum"];
    tokens.iter().any(is_semicolon)
        || matches!(tokens, [TokenTree::Ident(first), ..] if keywords.iter().any(|word| first == word))
}

/// A [`stub`], or its async twin if the snippet of `tokens` is async.
fn stub_like(tokens: TokenStream, errors: &TokenStream, private: &TokenStream) -> TokenStream {
    match input::is_async(tokens) {
        true => quote!({ #errors #private::Snippet::run_async(&#private::UNREADABLE, []) }),
        false => stub(errors, private),
    }
}

/// The errors, in an expression of the right type so that no others follow from them.
pub fn stub(errors: &TokenStream, private: &TokenStream) -> TokenStream {
    quote!({ #errors #private::Snippet::run(&#private::UNREADABLE, &[]) })
}
