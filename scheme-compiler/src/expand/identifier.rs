//! Names as the expander sees them: symbols, and the aliases that macros make of them.

use super::binding::Environment;
use super::memory::Weight;
use scheme_syntax::datum::Name;
use scheme_syntax::source::Span;
use std::collections::HashMap;
use std::fmt;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Two are equal if a binding of one would capture the other.
#[derive(Clone)]
pub struct Identifier(Rc<Parts>);

struct Parts {
    name: Name,
    /// Worked out once, as hashing text is slow in an unoptimised macro.
    hash: u64,
    alias: Option<Alias>,
    _weight: Weight,
}

/// What one takes with its counts, besides the text that it shares.
const PARTS_BYTES: usize = size_of::<Parts>() + 32;

pub struct Alias {
    pub original: Identifier,
    /// Where the macro was defined.
    pub environment: Environment,
    /// The macro use, as the user wrote it, that led to this alias.
    pub origin: Span,
    generation: usize,
}

impl Identifier {
    pub fn symbol(name: Name) -> Self {
        let mut hash: u64 = 0;
        for &byte in name.as_bytes() {
            hash = scatter(hash ^ u64::from(byte));
        }
        Self(Rc::new(Parts { name, hash, alias: None, _weight: Weight::new(PARTS_BYTES) }))
    }

    pub fn rename(&self, environment: Environment, origin: Span) -> Self {
        let generation = self.generation() + 1;
        let alias = Some(Alias { original: self.clone(), environment, origin, generation });
        let (name, hash) = (self.0.name.clone(), scatter(unique_number()));
        Self(Rc::new(Parts { name, hash, alias, _weight: Weight::new(PARTS_BYTES) }))
    }

    pub fn name(&self) -> &Name {
        &self.0.name
    }

    pub fn alias(&self) -> Option<&Alias> {
        self.0.alias.as_ref()
    }

    /// Its own alias, then that of its original, and so on.
    pub fn aliases(&self) -> impl Iterator<Item = &Alias> {
        std::iter::successors(self.alias(), |alias| alias.original.alias())
    }

    /// The same for its clones, and for no other that lives.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The memory that it keeps alive.
    pub fn bytes(&self) -> usize {
        (1 + self.generation()) * PARTS_BYTES + self.name().len()
    }

    /// How many times it has been renamed.
    pub fn generation(&self) -> usize {
        self.alias().map_or(0, |alias| alias.generation)
    }
}

impl PartialEq for Identifier {
    fn eq(&self, other: &Self) -> bool {
        let (this, that) = (&*self.0, &*other.0);
        this.hash == that.hash
            && match (&this.alias, &that.alias) {
                (None, None) => this.name == that.name,
                _ => Rc::ptr_eq(&self.0, &other.0),
            }
    }
}

impl Eq for Identifier {}

impl Hash for Identifier {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

pub type IdentifierMap<T> = HashMap<Identifier, T, BuildHasherDefault<ReadyHash>>;

/// Passes on the hash that an identifier already holds.
#[derive(Default)]
pub struct ReadyHash(u64);

impl Hasher for ReadyHash {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| scatter(hash ^ u64::from(byte)));
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }
}

fn scatter(bits: u64) -> u64 {
    let product = bits.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ (product >> 32)
}

/// Never zero, and never the same twice.
pub fn unique_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
