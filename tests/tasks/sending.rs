//! A synchronous snippet leaves the future around it `Send`.

use crate::{block_on, later};
use inline_scheme::{Error, scheme};

fn on_another_thread<T: Send + 'static>(future: impl Future<Output = T> + Send + 'static) -> T {
    std::thread::spawn(|| block_on(future)).join().unwrap()
}

#[test]
fn with_several_awaits_in_its_braces() {
    let text = on_another_thread(async {
        let (name, offset) = (String::from("n"), 10);
        let list = scheme! {
            (list {&name} {later(1).await} ({|n: i64| n + offset} {later(2).await}) {name.as_str()})
        };
        Ok::<_, Error>(list?.to_string())
    });
    assert_eq!(text.unwrap(), "(n 1 12 n)");
}

#[test]
fn the_braces_are_still_evaluated_in_order_and_borrow_only_meanwhile() {
    async fn pushed(items: &mut Vec<i64>) -> usize {
        items.push(later(7).await);
        items.len()
    }
    let text = on_another_thread(async {
        let mut items = vec![1];
        let list = scheme! { (list {&items} {pushed(&mut items).await} {&items[1..]} {pushed(&mut items).await} {items}) };
        list.unwrap().to_string()
    });
    assert_eq!(text, "((1) 2 (7) 3 (1 7 7))");
}
