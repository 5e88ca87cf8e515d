//! `scheme_functions!`: Rust signatures, then the Scheme that implements them.

mod signature;

use crate::input::{self, Input};
use crate::linking::Context;
use crate::{editor, report, snippet};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use scheme_compiler::core::exports::Export;
use scheme_syntax::source::Location;
use signature::{IN_IMPL, Signature};

pub fn expand(tokens: TokenStream, context: &Context) -> TokenStream {
    let private = &context.private;
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (options, mut rest) = input::split_options(&tokens);

    let (mut signatures, mut errors) = (Vec::new(), TokenStream::new());
    for signature in signature::take_all(&mut rest) {
        match signature {
            Ok(signature) => signatures.push(signature),
            Err(error) => errors.extend(error.into_compile_error()),
        }
    }
    if signatures.is_empty() && errors.is_empty() {
        let span = rest.first().map_or_else(Span::call_site, TokenTree::span);
        return report::error_at(span, "expected a signature before the Scheme", signature::SHAPE);
    }
    // What follows a faulty signature may be Rust.
    let braces = (editor::is_running() && errors.is_empty())
        .then(|| editor::braces::item(rest.iter().cloned().collect(), private));
    let set_up =
        if errors.is_empty() { set_up(options, rest, &signatures, context) } else { Err(errors) };
    // After an error the functions still exist, so that no errors follow at their calls.
    let set_up = set_up.unwrap_or_else(|errors| snippet::stub(&errors, private));

    let line = tokens.first().map_or(0, |token| token.span().start().line);
    let shared = shared_name(&signatures, line);
    let functions =
        signatures.iter().enumerate().map(|(index, one)| function(one, index, &shared, private));
    let (witness, check) = outside_impl(&shared);
    quote! {
        #braces
        #witness
        fn #shared() -> #private::Definitions {
            #check
            ::std::thread_local! {
                static __PROCEDURES: #private::Procedures =
                    const { #private::Procedures::new() };
            }
            #private::Definitions { procedures: &__PROCEDURES, run: || #set_up }
        }
        #(#functions)*
    }
}

/// An expression that runs the Scheme, and gives the list of the signatures' procedures.
fn set_up(
    options: &[TokenTree],
    scheme: &[TokenTree],
    signatures: &[Signature],
    context: &Context,
) -> Result<TokenStream, TokenStream> {
    let mut input = input::of_item(options, scheme)?;
    if let Some(frame) = input.header.frame_span() {
        return Err(report::error_at(
            frame,
            "`scheme_functions!` keeps its own definitions, and takes no frame",
            "for a procedure in a frame, write `env.lookup(\"price\")?.call((order,))`",
        ));
    }
    let exports = signatures.iter().map(|signature| export(signature, &mut input)).collect();
    if editor::is_running() {
        return Ok(snippet::stub(
            &snippet::examined(&mut input, exports, context),
            &context.private,
        ));
    }
    let compiled = snippet::compiled(&mut input, exports, context)?;
    Ok(snippet::run_lasting(&compiled, &input, &context.private))
}

/// The procedure's name becomes a text of its own, which stands where the signature does.
fn export(signature: &Signature, input: &mut Input) -> Export {
    let (name, token) = (signature.scheme_name.value(), signature.scheme_name.span());
    let (file, start) = (token.file(), token.start());
    let place = Location { file: &file, line: start.line as u32, column: start.column as u32 + 1 };
    let source = input.sources.add_embedded(place, name.clone());
    input.anchors.add_name(source, token);
    let span = scheme_syntax::source::Span { source, start: 0, end: name.len() as u32 };
    Export { name, argument_count: signature.parameters.len(), span }
}

/// Items have no hygiene, so this must differ from that of any other invocation in the module.
fn shared_name(signatures: &[Signature], line: usize) -> Ident {
    let first = signatures.first().map(|signature| signature.name.to_string()).unwrap_or_default();
    let spelled: String = first.bytes().map(|byte| format!("{byte:02x}")).collect();
    format_ident!("__scheme_functions_{spelled}_{line}")
}

/// The functions reach their definitions by a bare name, which finds nothing in an `impl`, and a
/// macro is not told where it stands. This gives a constant, and a check that says so plainly: a
/// name in a pattern is that constant only outside an `impl`, and inside one it matches anything.
fn outside_impl(shared: &Ident) -> (TokenStream, TokenStream) {
    let witness = format_ident!("{}", shared.to_string().to_uppercase());
    let check = quote! {
        const _: () = if let #witness = false { ::core::panic!(#IN_IMPL) };
    };
    (quote!(const #witness: ::core::primitive::bool = true;), check)
}

fn function(
    signature: &Signature,
    index: usize,
    shared: &Ident,
    private: &TokenStream,
) -> TokenStream {
    let Signature { head, parameters, scheme_name, result, .. } = signature;
    let at = |span: Span| Span::call_site().located_at(span);
    // rustc reports a call where its path is, so that must lie at the type that is at fault.
    let private_at = |span| report::respanned(private, |_| at(span));
    let [loans, outcome] = ["_loans", "outcome"].map(|name| Ident::new(name, Span::mixed_site()));
    let arguments = parameters.iter().enumerate().map(|(position, (name, span))| {
        let (mut name, private) = (name.clone(), private_at(*span));
        name.set_span(name.span().located_at(*span));
        quote_spanned!(at(*span)=> #private::passed(#loans, #name, #scheme_name, #position)?)
    });
    let (private, mut shared) = (private_at(*result), shared.clone());
    shared.set_span(at(signature.name.span()));
    let call = match signature.is_async {
        false => quote_spanned! {at(*result)=>
            #private::Returned::returned(
                #scheme_name,
                move || #private::with_loans(move |#loans| #shared().call(#index, [#(#arguments),*])),
            )
        },
        true => quote_spanned! {at(*result)=>
            let #loans = &<#private::Loans<'_> as #private::Default>::default();
            let #outcome = async move { #shared().call_async(#index, [#(#arguments),*], #loans).await }.await;
            #private::Returned::returned(#scheme_name, move || #outcome)
        },
    };
    quote!(#head { #call })
}
