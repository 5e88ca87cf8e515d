//! The items that make a module a library, whether its code is Scheme or Rust.

use super::{Interfaces, Written};
use crate::{emit, rustc};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};
use syn::Visibility;

pub struct Definition<'a> {
    pub module: &'a Ident,
    pub visibility: &'a Visibility,
    pub private: &'a TokenStream,
}

impl Definition<'_> {
    /// The text of the items that its module `__scheme` needs, beside `NAMES` and `Linked`. The
    /// body is `Linked::body`, which the caller writes.
    pub fn statics(name: &str, cells: usize, interface: &str, uses: usize) -> String {
        let (name, interface) = (emit::string(name), emit::string(interface));
        let uses: String =
            (0..uses).map(|position| emit::library(&[position]) + "::LIBRARY,").collect();
        format!(
            "pub static INSTANCE:Instance=Instance::new({name},&NAMES,{cells},Linked::body);\n\
             pub const LIBRARY:Library=unsafe{{INSTANCE.library({interface},&[{uses}])}};\n\
             impl Linked{{pub const NAMES:&Names=&NAMES;pub const INSTANCE:&Instance=&INSTANCE;\
             pub const LIBRARY:&Library=&super::LIBRARY;}}\n"
        )
    }

    /// The items beside that module.
    pub fn items(&self, interface: String, uses: &Interfaces) -> TokenStream {
        let own = Written { key: self.key(&interface), text: interface, uses: uses.keys.clone() };
        let (private, carrier) = (self.private, self.carrier(own.key, &uses.answer(&own)));
        quote! {
            /// This library, for `Frame::import`.
            pub static LIBRARY: #private::Library = __scheme::LIBRARY;
            #carrier
        }
    }

    /// The items of a library that has errors, so that none follow where it is used.
    pub fn stub(&self) -> TokenStream {
        let (private, carrier) = (self.private, self.carrier(self.key(""), &TokenStream::new()));
        quote! {
            /// This library, for `Frame::import`.
            pub static LIBRARY: #private::Library = #private::UNREADABLE_LIBRARY;
            #carrier
        }
    }

    /// The macro that hands on `answer`. To leave its crate it must be exported from the root,
    /// where it needs a name of its own.
    fn carrier(&self, key: u64, answer: &TokenStream) -> TokenStream {
        let name = format_ident!("__scheme_library_{key:x}");
        let (export, visibility) = match self.visibility {
            Visibility::Public(_) => {
                (quote!(#[allow(non_local_definitions)] #[macro_export]), quote!(pub))
            }
            _ => (TokenStream::new(), quote!(pub(crate))),
        };
        quote! {
            #[doc(hidden)]
            #export
            macro_rules! #name {
                ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* [#answer] } };
            }
            #[doc(hidden)]
            #visibility use #name as __scheme_library_or_scheme_module;
        }
    }

    /// Differs from that of any other library in the program, and is the same in each build. A macro
    /// may write one text at one place several times, so those are counted.
    fn key(&self, interface: &str) -> u64 {
        static COUNTS: LazyLock<Mutex<HashMap<u64, u64>>> = LazyLock::new(Mutex::default);
        let (mut hasher, span) = (DefaultHasher::new(), self.module.span());
        (interface, self.module.to_string(), span.file(), span.start()).hash(&mut hasher);
        let options = rustc::option_values("-C").filter(|option| option.starts_with("metadata="));
        options
            .chain(rustc::option_values("--crate-name"))
            .for_each(|value| value.hash(&mut hasher));
        let mut counts = COUNTS.lock().unwrap_or_else(PoisonError::into_inner);
        let count = counts.entry(hasher.finish()).or_default();
        *count += 1;
        count.hash(&mut hasher);
        hasher.finish()
    }
}
