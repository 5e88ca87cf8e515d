use inline_scheme::{Error, Frame, Value, scheme, scheme_functions, scheme_library};

pub fn comments(count: u32) -> Result<Value, Error> {
    scheme! {
        ; Neither {missing} nor {two words} nor {} is Rust,
        ;; and nor is this one, far off:        {missing too}
        (list {count} ; but {this} is a comment
              #;{dropped datum}
              #| {in a block} |#
              {count.pow(2)})
    }
}

pub fn plain(label: String) -> Result<Value, Error> {
    scheme! { (string-append "plain" {label.trim()} {label.to_uppercase()}) }
}

pub fn framed(frame: &Frame, word: &str) -> Result<Value, Error> {
    scheme! { in frame => (list "framed" {word.is_ascii()}) }
}

pub fn linked(word: &str) -> Result<Value, Error> {
    scheme! {
        #![use(crate::libraries::cart)]
        ; no {braces} here
        (list (with-tax 1) "used" {word.to_lowercase()})
    }
}

pub async fn waiting(amount: u32) -> Result<Value, Error> {
    scheme! {
        #![async]
        ; no {braces} here
        (list "waiting" {amount.count_ones()})
    }
    .await
}

pub fn raw(width: u32) -> Result<Value, Error> {
    scheme!(r"(list {width}) ; not {missing}")
}

scheme_functions! {
    pub fn limits() -> Result<Value, Error>;

    ; no {braces} here
    (define (limits) (list "functions" {u8::MAX.count_zeros()}))
}

scheme_library! {
    pub mod sizes => (define-library (sizes)
        (import (scheme base))
        (export sizes)
        ; no {braces} here
        (begin (define sizes (list "library" {u16::MAX.leading_ones()}))))
}
