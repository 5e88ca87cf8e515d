//! Checks a constant `format` string against its arguments.

use super::flow::Outcome;
use super::{Fault, Type};
use scheme_syntax::datum::DatumKind;

/// The part of the call that is at fault, if any is, and how.
#[inline]
pub fn check<'a>(arguments: &[Outcome<'a>]) -> Option<(usize, Fault<'a>)> {
    let position = usize::from(!arguments.first()?.value.kind.overlaps(&Type::STRING));
    let DatumKind::String(template) = &arguments.get(position)?.value.literal?.kind else {
        return None;
    };
    let (given, part) = (&arguments[position + 1..], position + 1);
    let wanted = match wanted_by(template) {
        Ok(wanted) => wanted,
        Err(message) => return Some((part, Fault::Format(message))),
    };
    if wanted.len() != given.len() {
        let (wanted, given) = (wanted.len(), given.len());
        let plural = if wanted == 1 { "" } else { "s" };
        let message =
            format!("this format string takes {wanted} argument{plural}, but gets {given}");
        return Some((part, Fault::Format(message)));
    }
    let mut pairs = wanted.into_iter().zip(given).enumerate();
    let (index, (expected, argument)) =
        pairs.find(|(_, (kind, it))| !it.value.kind.overlaps(kind) && !it.value.is_guarded)?;
    let found = argument.value.clone();
    Some((part + 1 + index, Fault::Argument { expected, found, needed_at: None }))
}

/// The type of each argument that the directives take.
#[inline]
fn wanted_by(template: &str) -> Result<Vec<Type>, String> {
    let (mut wanted, mut rest) = (Vec::new(), template);
    while let Some((_, directive)) = rest.split_once('~') {
        let is_digit = |character: char| character.is_ascii_digit();
        let mut after_width = directive.trim_start_matches(is_digit);
        let has_width = after_width.len() < directive.len();
        if let Some(decimals) = after_width.strip_prefix(',')
            && has_width
            && decimals.starts_with(is_digit)
        {
            after_width = decimals.trim_start_matches(is_digit);
        }
        let mut characters = after_width.chars();
        let letter = characters.next();
        rest = characters.as_str();
        match letter.map(|letter| letter.to_ascii_lowercase()) {
            Some('f') => wanted.push(Type::NUMBER.join(&Type::STRING)),
            _ if has_width => {
                return Err("a width must be part of `~wF` or `~w,dF`, as in `~8,2F`".into());
            }
            Some('a' | 's' | 'w' | 'y') => wanted.push(Type::ANY),
            Some('c') => wanted.push(Type::CHAR),
            Some('d' | 'x' | 'o' | 'b') => wanted.push(Type::NUMBER),
            Some('?' | 'k') => wanted.extend([Type::STRING, Type::LIST]),
            Some('%' | '&' | 't' | '_' | '~' | 'h') => {}
            Some(other) => {
                return Err(format!("`format` has no directive `~{}`", other.escape_debug()));
            }
            None => return Err("a directive must follow the last `~`".into()),
        }
    }
    Ok(wanted)
}
