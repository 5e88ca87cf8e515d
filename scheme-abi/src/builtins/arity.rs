//! How many arguments a procedure takes.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    pub least: usize,
    pub most: Option<usize>,
}

impl Arity {
    #[inline]
    pub const fn accepts(self, count: usize) -> bool {
        count >= self.least && !matches!(self.most, Some(most) if count > most)
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.most {
            None => write!(f, "at least {}", self.least)?,
            Some(most) if most == self.least => write!(f, "{most}")?,
            Some(most) => write!(f, "{} to {most}", self.least)?,
        }
        let singular = self.least == 1 && self.most.unwrap_or(1) == 1;
        f.write_str(if singular { " argument" } else { " arguments" })
    }
}
