//! What a derived implementation asks of a type's parameters.
//!
//! Bounds on the fields' own types would be circular for a recursive type. So the bounds are on the
//! parameters and associated types that the fields mention, and on what they borrow.

use super::Direction;
use super::model::{Case, Fallback};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    DeriveInput, GenericArgument, Generics, Ident, Path, PathArguments, Type, TypePath,
    TypeReference, parse_quote,
};

pub fn with_bounds(
    input: &DeriveInput,
    cases: &[Case],
    conversion: &TokenStream,
    direction: Direction,
) -> Generics {
    let (name, generics) = (&input.ident, &input.generics);
    let mut survey = Survey { name, generics, conversion, bounds: Vec::new() };
    for case in cases {
        case.fields.iter().for_each(|field| survey.visit(&field.ty));
        if matches!(direction, Direction::From) {
            survey.visit_defaults(case);
        }
    }
    let mut generics = input.generics.clone();
    let bounds = survey.bounds.iter().map(|bound| -> syn::WherePredicate { parse_quote!(#bound) });
    generics.make_where_clause().predicates.extend(bounds);
    generics
}

struct Survey<'a> {
    name: &'a Ident,
    generics: &'a Generics,
    conversion: &'a TokenStream,
    bounds: Vec<TokenStream>,
}

impl Survey<'_> {
    /// A bound that has no parameter in it is left out, so that the body reports its failure.
    fn visit_defaults(&mut self, case: &Case) {
        let default = quote!(::core::default::Default);
        let is_generic = |name: &Ident| {
            self.is_parameter(name) || self.generics.const_params().any(|it| it.ident == *name)
        };
        let fields = case.fields.iter().chain(&case.skipped);
        let bounds: Vec<_> = fields
            .filter(|field| matches!(field.fallback, Some(Fallback::Default)))
            .map(|field| &field.ty)
            .filter(|ty| names_in(ty.to_token_stream()).iter().any(is_generic))
            .map(|ty| quote!(#ty: #default))
            .collect();
        self.bounds.extend(bounds);
        let needs_trait = case.default.as_ref().is_some_and(|it| it.function.is_none());
        if needs_trait && !self.generics.params.is_empty() {
            self.bounds.push(quote!(Self: #default));
        }
    }

    fn visit(&mut self, ty: &Type) {
        let parameters = self.parameters_in(ty.to_token_stream());
        if parameters.is_empty() {
            return;
        }
        match ty {
            Type::Array(array) => self.visit(&array.elem),
            Type::Slice(slice) => self.visit(&slice.elem),
            Type::Group(group) => self.visit(&group.elem),
            Type::Paren(inner) => self.visit(&inner.elem),
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|item| self.visit(item)),
            Type::Reference(reference) => self.visit_reference(reference),
            Type::Path(path) => self.visit_path(path),
            // A macro, whose result we can't see.
            _ => parameters.iter().for_each(|parameter| self.must_convert(parameter)),
        }
    }

    fn visit_reference(&mut self, reference: &TypeReference) {
        if self.may_be_unsized(&reference.elem) {
            return self.must_convert(TypeReference { mutability: None, ..reference.clone() });
        }
        let cloned = match unwrapped(&reference.elem) {
            Type::Slice(slice) => unwrapped(&slice.elem),
            whole => whole,
        };
        if !matches!(cloned, Type::Reference(_)) {
            self.bounds.push(quote!(#cloned: ::core::clone::Clone));
        }
        self.visit(cloned);
    }

    fn visit_path(&mut self, ty: &TypePath) {
        let (first, last) = (ty.path.segments.first(), ty.path.segments.last());
        let is_named = |name: &str| last.is_some_and(|last| last.ident == name);
        let starts_at_parameter = ty.path.leading_colon.is_none()
            && first.is_some_and(|first| self.is_parameter(&first.ident));
        if is_named("PhantomData") && !starts_at_parameter {
            return;
        }
        // `Opaque<T>` converts whatever `T` is, and `Serde<T>` asks for other traits.
        let hides_arguments = is_named("Opaque") || is_named("Serde");
        let boxes_unsized =
            is_named("Box") && arguments(&ty.path).any(|it| self.may_be_unsized(it));
        // These names may also be the user's own types, so the bound is on the whole, where that
        // can't be circular. `Rc<T>` and its kin ask for `Clone` in one direction only.
        let wraps_parameter = ["Rc", "Arc", "Cow", "Nearest"].into_iter().any(is_named)
            && arguments(&ty.path).all(|it| self.is_parameter_or_slice(it));
        let is_recursive =
            names_in(ty.to_token_stream()).iter().any(|name| name == self.name || name == "Self");
        let is_wrapper = (wraps_parameter || is_named("Json")) && !is_recursive;
        if starts_at_parameter
            || ty.qself.is_some()
            || hides_arguments
            || boxes_unsized
            || is_wrapper
        {
            return self.must_convert(ty);
        }
        arguments(&ty.path).for_each(|argument| self.visit(argument));
    }

    fn must_convert(&mut self, ty: impl ToTokens) {
        let conversion = self.conversion;
        self.bounds.push(quote!(#ty: #conversion));
    }

    fn is_parameter(&self, name: &Ident) -> bool {
        self.generics.type_params().any(|parameter| parameter.ident == *name)
    }

    fn is_parameter_or_slice(&self, ty: &Type) -> bool {
        match unwrapped(ty) {
            Type::Slice(slice) => self.is_parameter_or_slice(&slice.elem),
            Type::Path(ty) => ty.path.get_ident().is_some_and(|name| self.is_parameter(name)),
            _ => false,
        }
    }

    fn parameters_in(&self, tokens: TokenStream) -> Vec<Ident> {
        names_in(tokens).into_iter().filter(|name| self.is_parameter(name)).collect()
    }

    /// Whether `ty` is a parameter that is `?Sized`.
    fn may_be_unsized(&self, ty: &Type) -> bool {
        let name = unwrapped(ty).to_token_stream().to_string();
        let declared = self.generics.type_params().filter(|parameter| parameter.ident == name);
        let conditions = self.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let stated = conditions.filter_map(|condition| match condition {
            syn::WherePredicate::Type(condition) => Some(condition),
            _ => None,
        });
        let stated = stated.filter(|it| it.bounded_ty.to_token_stream().to_string() == name);
        let bounds = declared.flat_map(|it| &it.bounds).chain(stated.flat_map(|it| &it.bounds));
        bounds.map(|bound| bound.to_token_stream().to_string()).any(|it| it.starts_with('?'))
    }
}

fn names_in(tokens: TokenStream) -> Vec<Ident> {
    let in_token = |token| match token {
        TokenTree::Group(group) => names_in(group.stream()),
        TokenTree::Ident(name) => vec![name],
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(in_token).collect()
}

/// The types between a path's angle brackets.
fn arguments(path: &Path) -> impl Iterator<Item = &Type> {
    let lists = path.segments.iter().filter_map(|segment| match &segment.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    lists.flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// Without parentheses, and the invisible ones of a `macro_rules!` fragment.
pub fn unwrapped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(inner) => unwrapped(&inner.elem),
        _ => ty,
    }
}
