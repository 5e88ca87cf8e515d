//! Rust's names in Scheme's style, for the derives and the serde bridge alike.

/// `unit_price` and `UnitPrice` become `unit-price`, and `HTTPError` becomes `http-error`.
pub fn kebab_case(name: &str) -> String {
    let trimmed = name.trim_matches('_');
    let mut letters = if trimmed.is_empty() { name } else { trimmed }.chars().peekable();
    let (mut kebab, mut previous) = (String::with_capacity(name.len() + 2), '_');
    while let Some(letter) = letters.next() {
        let ends_acronym = letters.peek().is_some_and(|next| next.is_lowercase());
        let follows_word = previous.is_alphanumeric() && (ends_acronym || !previous.is_uppercase());
        if letter == '_' || letter.is_uppercase() && follows_word {
            kebab.push('-');
        }
        if letter != '_' {
            kebab.extend(letter.to_lowercase());
        }
        previous = letter;
    }
    kebab
}

#[test]
fn words_are_split_as_people_read_them() {
    let cases = [
        ("unit_price", "unit-price"),
        ("UnitPrice", "unit-price"),
        ("HTTPError", "http-error"),
        ("Utf8Text", "utf8-text"),
        ("MAX_SIZE", "max-size"),
        ("type_", "type"),
        ("_spare", "spare"),
        ("x1", "x1"),
        ("GrößeÄnderung", "größe-änderung"),
        ("already-so?", "already-so?"),
    ];
    for (rust, scheme) in cases {
        assert_eq!(kebab_case(rust), scheme);
    }
}
