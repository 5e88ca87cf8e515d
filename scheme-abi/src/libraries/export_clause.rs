//! The names in the `export` clauses of a library's source, for hints and the manual. An `import`
//! gets them from the expander.

pub(super) fn names(source: &'static str, names: &mut Vec<&'static str>) {
    let code = source.lines().map(|line| line.split(';').next().unwrap_or_default());
    let mut words = code.flat_map(str::split_ascii_whitespace);
    while words.any(|word| word == "(export") {
        while let Some(word) = words.next() {
            let is_renamed = word == "(rename";
            let word = if is_renamed { words.nth(1).unwrap_or_default() } else { word };
            let name = word.trim_end_matches(')');
            names.extend(Some(name).filter(|name| !name.is_empty()));
            if word.len() - name.len() > usize::from(is_renamed) {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_follows_renamings_and_skips_comments() {
        let mut names = Vec::new();
        super::names("(x (export a ; b)\n (rename c d) e) f (export (rename g h)) i)", &mut names);
        assert_eq!(names, ["a", "d", "e", "h"]);
    }
}
