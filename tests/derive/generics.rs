//! The derives on generic types.
#![deny(warnings)]

use inline_scheme::{FromScheme, IntoScheme, Opaque};
use std::collections::{BTreeMap, HashSet};
use std::fmt::Debug;
use std::marker::PhantomData;

fn written(item: impl IntoScheme) -> String {
    item.into_scheme().unwrap().to_string()
}

#[track_caller]
fn round_trip<T: IntoScheme + FromScheme + PartialEq + Debug>(make: fn() -> T, text: &str) {
    let value = make().into_scheme().unwrap();
    assert_eq!(value.to_string(), text);
    assert_eq!(value.to::<T>().unwrap(), make());
}

trait Store {
    type Id;
    type Many<T>;
}

/// Converts in neither direction, and is not `Clone`.
#[derive(Debug, PartialEq)]
struct Disk;

impl Store for Disk {
    type Id = u8;
    type Many<T> = Vec<T>;
}

/// Converts, and is not `Clone`.
#[derive(Debug, PartialEq, IntoScheme, FromScheme)]
struct Token(u8);

#[test]
fn an_associated_type_converts_though_its_owner_does_not() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Row<S: Store>(S::Id, Vec<<S as Store>::Id>);
    round_trip(|| Row::<Disk>(1, vec![2]), "(1 (2))");

    #[derive(IntoScheme, FromScheme)]
    struct Rows<S: Store, T>(S::Many<T>);
    let rows: Rows<Disk, Token> = vec![3].into_scheme().unwrap().to().unwrap();
    assert_eq!(written(rows), "(3)");
}

#[test]
fn what_is_borrowed_is_cloned() {
    #[derive(IntoScheme)]
    struct Page<'a, 'b, T, S: Store, U>(
        &'a [T],
        Option<&'b T>,
        &'a Vec<&'b T>,
        &'a [S::Id],
        &'a mut [T],
        &'a &'b T,
        U,
    );
    let page = Page::<_, Disk, _>(&[1], Some(&2), &vec![&3], &[4], &mut [5], &&6, Token(7));
    assert_eq!(written(page), "((1) 2 (3) (4) (5) 6 7)");

    #[derive(Clone, IntoScheme)]
    enum Chain<'a, T> {
        End,
        Link(T, &'a Chain<'a, T>),
    }
    assert_eq!(written(Chain::Link(1, &Chain::End)), "(link 1 end)");
}

#[test]
fn a_parameter_may_be_unsized() {
    #[derive(IntoScheme)]
    struct Lent<'a, T: ?Sized>(&'a T);
    assert_eq!((written(Lent("a")), written(Lent(&[1][..]))), ("a".into(), "(1)".into()));

    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Boxed<T>(Box<T>)
    where
        T: ?Sized;
    round_trip(|| Boxed::<str>("a".into()), "a");
    round_trip(|| Boxed(Box::new(Token(1))), "1");
}

#[test]
fn a_parameter_that_is_only_named_need_not_convert() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Key<T: ?Sized> {
        number: u8,
        of: PhantomData<fn() -> T>,
    }
    round_trip(|| Key::<Disk> { number: 1, of: PhantomData }, "((number . 1) (of . phantom-data))");

    #[derive(IntoScheme, FromScheme)]
    struct Held<T: 'static>(Opaque<T>);
    let held: Held<Disk> = Held(Opaque::new(Disk)).into_scheme().unwrap().to().unwrap();
    assert_eq!(*held.0, Disk);
}

#[test]
fn constants_defaults_and_conditions_are_kept() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Grid<K, V = u8, const N: usize = { 1 + 1 }>(BTreeMap<K, [V; N]>, HashSet<K>)
    where
        K: Ord + std::hash::Hash;
    round_trip::<Grid<u8>>(|| Grid([(1, [2, 3])].into(), [4].into()), "(((1 2 3)) (4))");
}

#[test]
fn types_may_hold_each_other() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    enum Expression<T> {
        Literal(T),
        Block(Vec<Statement<T>>),
        Negated(Box<Self>),
    }
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Statement<T>(Expression<T>);
    let nested = || {
        let negated = Expression::Negated(Box::new(Expression::Literal(Token(1))));
        Expression::Block(vec![Statement(negated)])
    };
    round_trip(nested, "(block ((negated (literal 1))))");
}

#[test]
fn a_fields_type_may_be_private_or_come_from_a_macro() {
    mod inner {
        macro_rules! many {
            ($item:ty) => { Vec<$item> };
        }
        #[derive(Clone, inline_scheme::IntoScheme)]
        struct Private<T>(T);
        #[derive(inline_scheme::IntoScheme)]
        pub struct Public<'a, T>(&'a [Private<T>], Private<T>);
        pub fn public() -> Public<'static, u8> {
            Public(&[Private(1)], Private(2))
        }

        macro_rules! wrapper {
            ($name:ident, $parameter:ident, $field:ty) => {
                #[derive(inline_scheme::IntoScheme)]
                pub struct $name<$parameter: 'static>(pub $field);
            };
        }
        wrapper!(Several, T, many!(T));
        wrapper!(Lasting, T, &'static [T]);
    }
    let all = (inner::public(), inner::Several(vec![3]), inner::Lasting(&[4]));
    assert_eq!(written(all), "(((1) 2) (3) (4))");
}

#[test]
fn shared_pointers_bring_their_own_bounds() {
    use std::{borrow::Cow, rc::Rc, sync::Arc};

    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Shared<'a, T: ?Sized, U, V: Clone>(Rc<T>, Arc<[U]>, Cow<'a, [V]>);
    round_trip(|| Shared::<str, _, _>("a".into(), [1].into(), vec![2].into()), "(a (1) (2))");
    round_trip(|| Shared(Rc::new(0), [1].into(), vec![2].into()), "(0 (1) (2))");

    #[derive(Clone, Debug, PartialEq, IntoScheme, FromScheme)]
    struct Chain<T: Clone>(T, Option<Rc<Chain<T>>>);
    round_trip(|| Chain(1, Some(Rc::new(Chain(2, None)))), "(1 (2 #f))");
}

#[test]
fn a_type_may_have_the_name_of_a_wrapper() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Arc<T>(T);
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Json<T>(Arc<T>, Vec<Json<T>>);
    round_trip(|| Json(Arc(Token(1)), vec![]), "(1 ())");
}
