//! Libraries that one crate offers to another.

use crate::scratch::{ROOT, Scratch, complaint};

/// The application doesn't depend on this crate.
const MONEY: &str = r"
inline_scheme::scheme_library! {
    pub mod money => (define-library (money)
        (import (scheme base))
        (export with-tax taxed)
        (begin
            (define taxed 0)
            (define (add-tax cents)
                (set! taxed (+ taxed 1))
                (let loop ((left cents) (sum cents))
                    (if (< left 10) sum (loop (- left 10) (+ sum 1)))))
            (define-syntax with-tax (syntax-rules () ((_ cents) (add-tax cents))))))
}";

const SHOP: &str = r#"
#![deny(warnings, missing_docs)]
//! A shop.

lisp::scheme_library! {
    mod labels => (define-library (shop labels)
        (import (scheme base))
        (export labelled)
        (begin
            (define (label item) (list 'total item))
            (define-syntax labelled (syntax-rules () ((_ item) (label item))))))
}

mod inner {
    lisp::scheme_library! {
        #![use(crate::labels, money::money, crate::stock)]
        /// Carts.
        pub mod cart => (define-library (shop cart)
            (import (scheme base) (shop labels) (money) (stock))
            (export make-cart bill taxed)
            (begin
                (define-record-type cart (make-cart item) cart? (item item))
                (define-syntax bill
                    (syntax-rules () ((_ cart) (labelled (with-tax (item-price (item cart)))))))))
    }
}

pub use inner::cart;

/// What is for sale.
#[lisp::scheme_module]
pub mod stock {
    /// One thing.
    #[derive(lisp::SchemeObject)]
    pub struct Item(pub u32);

    impl Item {
        /// In cents.
        pub fn price(&self) -> u32 {
            self.0
        }
    }
}

/// A cart that this crate's own Scheme has made.
pub fn sample() -> lisp::Value {
    lisp::scheme! { #![use(cart)] (make-cart {stock::Item(50)}) }.unwrap()
}"#;

const APPLICATION: &str = r#"
#![deny(warnings)]
use scheme::{Frame, scheme};
use shop::{cart as basket, stock::Item};

fn main() -> Result<(), scheme::Error> {
    let mut item = Item(200);
    println!("{}", scheme! { #![use(basket)] (bill {shop::sample()}) }?);
    println!("{}", scheme! { #![use(::shop::cart)] (bill (make-cart {&mut item})) }?);
    println!("{}", scheme! { #![use(shop::stock)] (item-price {&item}) }?);

    let sandbox = Frame::sandbox();
    sandbox.import(&basket::LIBRARY)?;
    sandbox.define("full", shop::sample())?;
    println!("{}", sandbox.eval("(let ((total (bill full))) (list total taxed))")?);
    Ok(())
}"#;

/// Each of the three crates has another name for the facade.
fn three_crates(name: &str, main: &str) -> Scratch {
    let manifest = |name: &str, edition: &str, facade: &str, more: &str| {
        format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[dependencies]\n\
             {facade} = {{ package = \"inline-scheme\", path = {ROOT:?} }}\n{more}\n"
        )
    };
    let own = manifest(name, "2021", "scheme", "shop.path = \"shop\"\n[workspace]");
    let scratch = Scratch::with_manifest(name, &own);
    scratch.write("src/main.rs", main);
    let shop = manifest("shop", "2021", "lisp", "money.path = \"../money\"");
    scratch.write("shop/Cargo.toml", &shop);
    scratch.write("shop/src/lib.rs", SHOP);
    scratch.write("money/Cargo.toml", &manifest("money", "2024", "inline-scheme", ""));
    scratch.write("money/src/lib.rs", MONEY);
    scratch
}

#[test]
fn a_library_and_its_macros_work_in_another_crate() {
    let printed = three_crates("customer", APPLICATION).run();
    assert_eq!(printed, "(total 55)\n(total 220)\n200\n((total 55) 3)\n");
}

#[test]
fn rust_refuses_a_private_library() {
    let main = "fn main() { let _ = scheme::scheme! { #![use(shop::labels)] (labelled 1) }; }";
    let complaint = complaint(&mut three_crates("stranger", main).cargo("build"));
    assert!(complaint.contains("module `labels` is private"), "{complaint}");
    assert!(complaint.contains("due to 1 previous error"), "{complaint}");
}
