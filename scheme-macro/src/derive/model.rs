//! What the derives need to know of a type, checked.

use super::bounds::unwrapped;
use super::names::{DefaultOption, MISPLACED_DEFAULT, MISPLACED_SKIP, Options, scheme_name};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Fields, Ident, LitStr, Member, Type, Variant};

/// A struct, or one variant of an enum.
pub struct Case {
    /// `Order` or `Shape::Circle`.
    pub path: TokenStream,
    /// The symbol that stands for it, or heads its list. A struct with fields has none.
    pub tag: Option<LitStr>,
    pub layout: Layout,
    /// The fields that Scheme sees.
    pub fields: Vec<Field>,
    pub skipped: Vec<Field>,
    /// What `default` on the whole struct says.
    pub default: Option<DefaultOption>,
}

pub enum Layout {
    Unit,
    /// A tuple struct of one field, which is just that field.
    Transparent,
    Positional,
    /// With the fields' Scheme names.
    Named(Vec<LitStr>),
    /// A variant that never crosses, with its Rust name. Its fields are not listed.
    Skipped(String),
}

pub struct Field {
    pub member: Member,
    pub ty: Type,
    /// Where its type is written: a type that doesn't convert is reported there.
    pub span: Span,
    pub is_mutable_reference: bool,
    pub fallback: Option<Fallback>,
}

/// Where a field's value comes from if Scheme doesn't give it.
pub enum Fallback {
    /// Its type's `Default`.
    Default,
    Function(syn::ExprPath),
    /// The same field of the struct's default.
    Whole,
}

impl Case {
    /// A variable for each field, named so that no constant of the user's is taken for a pattern.
    pub fn variables(&self) -> Vec<Ident> {
        let variable = |(index, field): (usize, &Field)| {
            format_ident!("__field{index}", span = Span::mixed_site().located_at(field.span))
        };
        self.fields.iter().enumerate().map(variable).collect()
    }

    /// A pattern or an expression, with a part for each field that Scheme sees, and then `rest`.
    pub fn with(&self, parts: &[impl quote::ToTokens], rest: &TokenStream) -> TokenStream {
        let (path, members) = (&self.path, self.fields.iter().map(|field| &field.member));
        quote!(#path { #(#members: #parts,)* #rest })
    }

    pub fn is_skipped(&self) -> bool {
        matches!(self.layout, Layout::Skipped(_))
    }
}

/// Every case of the type, or every mistake.
pub fn cases(input: &DeriveInput) -> Result<Vec<Case>, Vec<syn::Error>> {
    let (mut checker, name) = (Checker::default(), &input.ident);
    let options = checker.options(Options::parse(&input.attrs));
    checker.refuse(options.skip, MISPLACED_SKIP);
    let cases = match &input.data {
        Data::Struct(data) if matches!(data.fields, Fields::Unit) => {
            checker.refuse_default(&options);
            let tag = scheme_name(name, options.rename);
            vec![checker.case(quote!(#name), Some(tag), &data.fields, None)]
        }
        Data::Struct(data) => {
            checker.refuse_rename(&options, "a struct with fields");
            vec![checker.case(quote!(#name), None, &data.fields, options.default)]
        }
        Data::Enum(data) => {
            checker.refuse_rename(&options, "an enum");
            checker.refuse_default(&options);
            let mut tags = Siblings::new();
            data.variants.iter().map(|variant| checker.variant(name, variant, &mut tags)).collect()
        }
        Data::Union(data) => {
            let message = "a union has no Scheme form: use a struct or an enum";
            return Err(vec![syn::Error::new(data.union_token.span, message)]);
        }
    };
    if checker.errors.is_empty() { Ok(cases) } else { Err(checker.errors) }
}

/// Who has each Scheme name, among the variants of an enum or the fields of a case.
type Siblings<'a> = HashMap<String, &'a Ident>;

const ONLY_FIELD: &str = "a tuple struct of one field is just that field, so it can't be left out";

#[derive(Default)]
struct Checker {
    errors: Vec<syn::Error>,
}

impl Checker {
    fn variant<'a>(
        &mut self,
        owner: &Ident,
        variant: &'a Variant,
        tags: &mut Siblings<'a>,
    ) -> Case {
        let (name, options) = (&variant.ident, self.options(Options::parse_inner(&variant.attrs)));
        self.refuse_default(&options);
        if options.skip.is_none() {
            let tag = self.name(name, options.rename, tags);
            return self.case(quote!(#owner::#name), Some(tag), &variant.fields, None);
        }
        self.refuse_rename(&options, "a skipped variant");
        let case = self.case(quote!(#owner::#name), None, &Fields::Unit, None);
        Case { layout: Layout::Skipped(format!("{owner}::{name}")), ..case }
    }

    fn case(
        &mut self,
        path: TokenStream,
        tag: Option<LitStr>,
        declared: &Fields,
        default: Option<DefaultOption>,
    ) -> Case {
        let has_one_unnamed = matches!(declared, Fields::Unnamed(_)) && declared.len() == 1;
        let is_transparent = has_one_unnamed && tag.is_none();
        let (mut fields, mut skipped, mut names) = (Vec::new(), Vec::new(), Vec::new());
        let mut siblings = Siblings::new();
        for (member, field) in declared.members().zip(declared) {
            let options = self.options(Options::parse_inner(&field.attrs));
            if is_transparent {
                let default = options.default.as_ref().or(default.as_ref());
                self.refuse(options.skip.or(default.map(|default| default.span)), ONLY_FIELD);
            }
            match (&field.ident, options.skip) {
                (Some(name), None) => {
                    names.push(self.name(name, options.rename.clone(), &mut siblings));
                }
                (Some(_), Some(_)) => self.refuse_rename(&options, "a skipped field"),
                (None, _) => self.refuse_rename(&options, "this field"),
            }
            let list = if options.skip.is_some() { &mut skipped } else { &mut fields };
            list.push(Field::new(member, &field.ty, options, default.is_some()));
        }
        let layout = match declared {
            Fields::Unit => Layout::Unit,
            Fields::Named(_) => Layout::Named(names),
            Fields::Unnamed(_) if is_transparent => Layout::Transparent,
            // As in serde, a variant whose one field is skipped is a unit variant.
            Fields::Unnamed(_) if has_one_unnamed && fields.is_empty() => Layout::Unit,
            Fields::Unnamed(_) => {
                let optional = fields.iter().skip_while(|field| field.fallback.is_none());
                let required = optional.filter(|field| field.fallback.is_none());
                let message =
                    "this field follows one with a default, so it needs `#[scheme(default)]`";
                required.for_each(|field| self.refuse(Some(field.span), message));
                Layout::Positional
            }
        };
        Case { path, tag, layout, fields, skipped, default }
    }

    /// The Scheme name of a variant or a field, which no sibling may have.
    fn name<'a>(
        &mut self,
        rust_name: &'a Ident,
        rename: Option<LitStr>,
        siblings: &mut Siblings<'a>,
    ) -> LitStr {
        let name = scheme_name(rust_name, rename);
        if let Some(other) = siblings.insert(name.value(), rust_name) {
            let message = format!(
                "`{other}` and `{rust_name}` are both `{}` in Scheme: \
                 give one `#[scheme(rename = \"other-name\")]`",
                name.value()
            );
            self.refuse(Some(name.span()), &message);
        }
        name
    }

    fn options(&mut self, parsed: syn::Result<Options>) -> Options {
        parsed.map_err(|error| self.errors.push(error)).unwrap_or_default()
    }

    fn refuse(&mut self, place: Option<Span>, message: &str) {
        self.errors.extend(place.map(|span| syn::Error::new(span, message)));
    }

    fn refuse_default(&mut self, options: &Options) {
        self.refuse(options.default.as_ref().map(|default| default.span), MISPLACED_DEFAULT);
    }

    fn refuse_rename(&mut self, options: &Options, what: &str) {
        let message = format!("{what} has no name in Scheme to rename");
        self.refuse(options.rename.as_ref().map(LitStr::span), &message);
    }
}

impl Field {
    fn new(member: Member, ty: &Type, options: Options, whole_has_default: bool) -> Self {
        let fallback = match options.default {
            Some(default) => Some(default.function.map_or(Fallback::Default, Fallback::Function)),
            None if whole_has_default => Some(Fallback::Whole),
            None => options.skip.map(|_| Fallback::Default),
        };
        let is_mutable_reference =
            matches!(unwrapped(ty), Type::Reference(it) if it.mutability.is_some());
        Self { member, ty: ty.clone(), span: ty.span(), is_mutable_reference, fallback }
    }
}
