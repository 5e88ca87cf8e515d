//! Paths, which are strings in Scheme.

use super::{FromScheme, IntoScheme, from_word, into_word};
use crate::{Error, ErrorKind};
use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

#[inline]
fn text_of(path: &Path) -> Result<&str, Error> {
    path.to_str().ok_or_else(|| {
        Error::of(ErrorKind::Conversion, format!("the path {path:?} is not valid UTF-8"))
    })
}

impl IntoScheme for &Path {
    into_word!([] | path, raw | text_of(path)?.into_word(raw));
}

macro_rules! paths {
    ($($type:ty),*) => {$(
        impl IntoScheme for $type {
            into_word!([] |path, raw| text_of(&path)?.into_word(raw));
        }

        impl FromScheme for $type {
            from_word!([] |word, raw| String::from_word(raw, word).map(PathBuf::from).map(Self::from));
        }
    )*};
}

paths!(PathBuf, Box<Path>, Rc<Path>, Arc<Path>, Cow<'_, Path>);
