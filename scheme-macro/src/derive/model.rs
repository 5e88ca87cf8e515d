//! What the derives need to know of a type, checked.

use super::bounds::unwrapped;
use super::names::{Options, renamed, scheme_name};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, LitStr, Member, Type};

/// A struct, or one variant of an enum.
pub struct Case {
    /// `Order` or `Shape::Circle`.
    pub path: TokenStream,
    /// The symbol that stands for it, or heads its list. A struct with fields has none.
    pub tag: Option<LitStr>,
    pub layout: Layout,
    pub fields: Vec<Field>,
}

pub enum Layout {
    Unit,
    /// A tuple struct of one field, which is just that field.
    Transparent,
    Positional,
    /// With the fields' Scheme names.
    Named(Vec<LitStr>),
}

pub struct Field {
    pub member: Member,
    /// Where its type is written: a type that doesn't convert is reported there.
    pub span: Span,
    pub is_mutable_reference: bool,
}

impl Case {
    /// A variable for each field, named so that no constant of the user's is taken for a pattern.
    pub fn variables(&self) -> Vec<Ident> {
        let variable = |(index, field): (usize, &Field)| {
            format_ident!("__field{index}", span = Span::mixed_site().located_at(field.span))
        };
        self.fields.iter().enumerate().map(variable).collect()
    }

    /// A pattern or an expression, with a part for each field.
    pub fn with(&self, parts: &[impl quote::ToTokens]) -> TokenStream {
        let (path, members) = (&self.path, self.fields.iter().map(|field| &field.member));
        quote!(#path { #(#members: #parts),* })
    }
}

/// Every case of the type, or every mistake.
pub fn cases(input: &DeriveInput) -> Result<Vec<Case>, Vec<syn::Error>> {
    let (mut checker, name) = (Checker::default(), &input.ident);
    let rename = Options::parse(&input.attrs).map(|options| options.rename);
    let cases = match &input.data {
        Data::Struct(data) if matches!(data.fields, Fields::Unit) => {
            let tag = checker.name(name, rename);
            vec![checker.case(quote!(#name), Some(tag), &data.fields)]
        }
        Data::Struct(data) => {
            checker.refuse_rename(rename, "a struct with fields");
            vec![checker.case(quote!(#name), None, &data.fields)]
        }
        Data::Enum(data) => {
            checker.refuse_rename(rename, "an enum");
            let tags = checker.names(data.variants.iter().map(|one| (&one.ident, &*one.attrs)));
            let variants = data.variants.iter().zip(tags).map(|(variant, tag)| {
                let variant_name = &variant.ident;
                checker.case(quote!(#name::#variant_name), Some(tag), &variant.fields)
            });
            variants.collect()
        }
        Data::Union(data) => {
            let message = "a union has no Scheme form: use a struct or an enum";
            return Err(vec![syn::Error::new(data.union_token.span, message)]);
        }
    };
    if checker.errors.is_empty() { Ok(cases) } else { Err(checker.errors) }
}

#[derive(Default)]
struct Checker {
    errors: Vec<syn::Error>,
}

impl Checker {
    fn case(&mut self, path: TokenStream, tag: Option<LitStr>, fields: &Fields) -> Case {
        let layout = match fields {
            Fields::Unit => Layout::Unit,
            Fields::Named(_) => Layout::Named(self.names(
                fields.iter().filter_map(|field| Some((field.ident.as_ref()?, &*field.attrs))),
            )),
            Fields::Unnamed(_) => {
                fields
                    .iter()
                    .for_each(|field| self.refuse_rename(renamed(&field.attrs), "this field"));
                match (&tag, fields.len()) {
                    (None, 1) => Layout::Transparent,
                    _ => Layout::Positional,
                }
            }
        };
        let field = |(member, field): (Member, &syn::Field)| {
            let is_mutable_reference =
                matches!(unwrapped(&field.ty), Type::Reference(it) if it.mutability.is_some());
            Field { member, span: field.ty.span(), is_mutable_reference }
        };
        Case { path, tag, layout, fields: fields.members().zip(fields).map(field).collect() }
    }

    /// The Scheme names of siblings, which must differ.
    fn names<'a>(
        &mut self,
        siblings: impl IntoIterator<Item = (&'a Ident, &'a [Attribute])>,
    ) -> Vec<LitStr> {
        let mut owners = HashMap::new();
        let name = |(rust_name, attributes): (&'a Ident, _)| {
            let name = self.name(rust_name, renamed(attributes));
            if let Some(other) = owners.insert(name.value(), rust_name) {
                let message = format!(
                    "`{other}` and `{rust_name}` are both `{}` in Scheme: \
                     give one `#[scheme(rename = \"other-name\")]`",
                    name.value()
                );
                self.errors.push(syn::Error::new(name.span(), message));
            }
            name
        };
        siblings.into_iter().map(name).collect()
    }

    fn name(&mut self, rust_name: &Ident, rename: syn::Result<Option<LitStr>>) -> LitStr {
        rename.map(|rename| scheme_name(rust_name, rename)).unwrap_or_else(|error| {
            self.errors.push(error);
            LitStr::new(&rust_name.to_string(), rust_name.span())
        })
    }

    fn refuse_rename(&mut self, rename: syn::Result<Option<LitStr>>, what: &str) {
        let refusal = |name: LitStr| {
            syn::Error::new(name.span(), format!("{what} has no name in Scheme to rename"))
        };
        self.errors.extend(rename.map_or_else(Some, |name| name.map(refusal)));
    }
}
