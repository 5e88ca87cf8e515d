use inline_scheme::IntoScheme;

#[derive(IntoScheme)]
#[scheme(rename = "order")]
struct Order {
    #[scheme(flatten)]
    cache: u8,
    #[scheme(rename = 3)]
    count: u8,
    #[scheme(rename = "a", rename = "b")]
    total: u8,
}

fn main() {
    let _ = Order { cache: 0, count: 0, total: 0 }.into_scheme();
}
