//! Random numbers of any size.

macro_rules! random_rows {
    ($then:path $(, $($before:tt)*)?) => { $then! { $($($before)*)?
        "random" random([Any]) -> Any, Scheme;
        "%random-integer" random_integer(Any Any) -> Any, Scheme;
    } };
}
