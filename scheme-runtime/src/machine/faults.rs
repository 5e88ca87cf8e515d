//! Run-time faults, and the error objects that they become.

use super::code::describe_arities;
use super::{Code, Machine, Request};
use crate::{Object, ObjectKind, Site, Word};
use scheme_abi::builtins::Arity;

/// Proof that the machine holds a request, and that the stack must unwind to the driver.
#[derive(Debug)]
#[must_use]
pub struct Fault(());

pub type Outcome<T = Word> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// From `error`.
    User,
    General,
    Type,
    Arity,
    Unbound,
    Read,
    File,
    /// A malformed form in what `eval` was given.
    Syntax,
    /// From a Rust procedure.
    Host,
}

const CATEGORIES: [Category; 9] = {
    use Category::{Arity, File, General, Host, Read, Syntax, Type, Unbound, User};
    [User, General, Type, Arity, Unbound, Read, File, Syntax, Host]
};

/// An error object.
#[derive(Clone, Copy, Debug)]
pub struct Condition(Object);

impl Word {
    pub fn as_condition(self) -> Option<Condition> {
        self.as_object(ObjectKind::Condition).map(Condition)
    }
}

impl Condition {
    pub fn word(self) -> Word {
        self.0.word()
    }

    /// A string, unless `error` was given something else.
    pub fn message(self) -> Word {
        self.0.get(0)
    }

    pub fn irritants(self) -> Word {
        self.0.get(1)
    }

    pub fn category(self) -> Category {
        CATEGORIES[self.0.get(2).as_fixnum().unwrap_or(0) as usize]
    }

    pub fn site(self) -> Site {
        self.0.get(3).to_site()
    }

    /// The foreign object that holds a Rust procedure's error, or `#f`.
    pub fn cause(self) -> Word {
        self.0.get(4)
    }
}

/// A fault on its way to the driver.
pub(crate) struct PendingFault {
    category: Category,
    message: String,
    irritants: Word,
}

impl Machine {
    #[inline]
    pub(crate) fn request(&self, request: Request) -> Fault {
        self.request.set(request);
        Fault(())
    }

    /// A fault of the running primitive, whose name and site are added on the way out.
    #[cold]
    pub fn fault(
        &self,
        category: Category,
        message: impl Into<String>,
        irritants: &[Word],
    ) -> Fault {
        let irritants = self.list(irritants.iter().copied());
        self.pending_fault.set(Some(PendingFault { category, message: message.into(), irritants }));
        self.request(Request::Fault)
    }

    #[cold]
    #[inline(never)]
    pub fn fail(&self, message: &str, irritants: &[Word]) -> Fault {
        self.fault(Category::General, message, irritants)
    }

    /// `expected` reads like "a pair".
    #[cold]
    #[inline(never)]
    pub fn wrong_type(&self, expected: &str, value: Word) -> Fault {
        self.fault(Category::Type, format!("expected {expected}, got"), &[value])
    }

    #[cold]
    #[inline(never)]
    pub fn wrong_count(&self, arities: &[Arity], count: usize) -> Fault {
        let message = format!("expected {}, got {count}", describe_arities(arities));
        self.fault(Category::Arity, message, &[])
    }

    pub fn condition(
        &self,
        category: Category,
        message: Word,
        irritants: Word,
        site: Site,
        cause: Word,
    ) -> Condition {
        let (category, site) = (Word::fixnum(category as i64), Word::from_site(self.resolve(site)));
        Condition(self.object(ObjectKind::Condition, &[message, irritants, category, site, cause]))
    }

    /// Raises `object` as `raise` would at `site`.
    pub fn raise(&self, object: Word, site: Site) -> Fault {
        self.request(Request::Raise(object, self.resolve(site)))
    }

    /// The user's site, in place of one in our library.
    pub fn resolve(&self, site: Site) -> Site {
        let site = site.with_count(0);
        if site == Site::LIBRARY || site == Site::CALLBACK { self.origin.get().1 } else { site }
    }

    /// Turns the pending fault into an error object that names `who`, unless that is empty.
    #[cold]
    pub fn blame(&self, fault: Fault, who: &str, site: Site) -> Fault {
        let (Request::Fault, Some(PendingFault { category, message, irritants })) =
            (self.request.get(), self.pending_fault.take())
        else {
            return fault;
        };
        let message = if who.is_empty() { message } else { format!("{who}: {message}") };
        match self.text(&message) {
            Ok(text) => {
                let condition = self.condition(category, text.word(), irritants, site, Word::FALSE);
                self.raise(condition.word(), site)
            }
            Err(fault) => fault,
        }
    }

    /// Blames the procedure of `code`, or the one that the user called if our library called it,
    /// and gives the word that unwinds the stack.
    #[cold]
    #[inline(never)]
    pub fn unwind_from(&self, fault: Fault, code: &Code, site: Site) -> Word {
        self.unwind_as(fault, code.name(), site)
    }

    #[cold]
    pub(crate) fn unwind_as(&self, fault: Fault, name: &str, site: Site) -> Word {
        let shipped = self.origin_name().map(|name| name.name(self));
        let who = match shipped.as_deref().or(self.origin_code().map(Code::name)) {
            Some(origin) if site.with_count(0) == Site::LIBRARY => origin,
            _ if name.is_empty() => "anonymous procedure",
            _ => name,
        };
        let _ = self.blame(fault, if who.starts_with('%') { "" } else { who }, site);
        Word::UNWIND
    }

    /// Forgets a fault that Rust code deals with itself, and gives the limit that caused it, if any.
    pub fn dismiss(&self, _: Fault) -> Option<super::Limit> {
        match self.request.take() {
            Request::Stop(limit) => Some(limit),
            _ => None,
        }
    }
}
