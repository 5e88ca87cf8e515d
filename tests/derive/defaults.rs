//! `#[scheme(default)]` and `#[scheme(skip)]`.
#![deny(warnings)]

use inline_scheme::{Error, Frame, FromScheme, IntoScheme};

fn read<T: FromScheme>(text: &str) -> Result<T, Error> {
    Frame::sandbox().eval(&format!("'{text}")).unwrap().to()
}

fn written(item: impl IntoScheme) -> String {
    item.into_scheme().unwrap().to_string()
}

fn three() -> u8 {
    3
}

/// Converts in neither direction.
#[derive(Debug, Default, PartialEq)]
struct Cache(u8);

#[test]
fn named_fields() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Job {
        #[scheme(default = three, rename = "tries")]
        most_tries: u8,
        #[scheme(skip)]
        _id: Cache,
        id: u8,
        #[scheme(default)]
        urgent: Option<bool>,
        #[scheme(skip, default = "self::three")]
        turns: u8,
    }
    let job = Job { most_tries: 3, _id: Cache(0), id: 1, urgent: None, turns: 3 };
    assert_eq!(read::<Job>("((id . 1))").unwrap(), job);
    assert_eq!(written(job), "((tries . 3) (id . 1) (urgent . #f))");
    assert_eq!(read::<Job>("((tries . 9) (id . 1))").unwrap().most_tries, 9);

    let refusal = |text| read::<Job>(text).unwrap_err().to_string();
    assert_eq!(refusal("()"), "expected a field `id`, got ()");
    assert_eq!(refusal("((tries . x) (id . 1))"), "at .tries: expected an exact integer, got x");
    assert_eq!(refusal("((turns . 1))"), "expected the field `tries`, `id` or `urgent`, got turns");
}

#[test]
fn a_whole_struct_may_have_a_default() {
    #[derive(Debug, PartialEq, FromScheme)]
    #[scheme(default)]
    struct Settings {
        name: String,
        #[scheme(default)]
        level: u8,
        #[scheme(skip)]
        cache: Cache,
    }
    impl Default for Settings {
        fn default() -> Self {
            Self { name: "main".into(), level: 5, cache: Cache(6) }
        }
    }
    assert_eq!(read::<Settings>("()").unwrap(), Settings { level: 0, ..Settings::default() });

    #[derive(Debug, PartialEq, FromScheme)]
    #[scheme(default = Self::unit)]
    struct Size(u8, u8);
    impl Size {
        fn unit() -> Self {
            Self(1, 1)
        }
    }
    assert_eq!(read::<[Size; 3]>("(() (2) (2 3))").unwrap(), [Size(1, 1), Size(2, 1), Size(2, 3)]);
}

#[test]
fn variants_and_tuple_fields() {
    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    enum Step {
        Move(#[scheme(skip)] Cache, u8, #[scheme(default = three)] u8),
        Wait {
            #[scheme(default)]
            turns: u8,
        },
        Think(#[scheme(skip)] Cache),
        #[scheme(skip)]
        Cached(Cache),
    }
    let steps = [Step::Move(Cache(0), 1, 3), Step::Wait { turns: 0 }, Step::Think(Cache(0))];
    assert_eq!(read::<[Step; 3]>("((move 1) (wait) think)").unwrap(), steps);
    assert_eq!(written(steps), "((move 1 3) (wait (turns . 0)) think)");

    let refusal = |text| read::<Step>(text).unwrap_err().to_string();
    assert_eq!(refusal("(move)"), "expected a list like `(move _ [_])`, got (move)");
    assert_eq!(refusal("(move 1 2 3)"), "expected a list like `(move _ [_])`, got (move 1 2 3)");
    assert_eq!(refusal("(move 1 x)"), "at .move[1]: expected an exact integer, got x");
    assert_eq!(refusal("cached"), "expected the variant `move`, `wait` or `think`, got cached");
    let error = [Step::Cached(Cache(1))].into_scheme().unwrap_err();
    assert_eq!(error.to_string(), "at [0]: `Step::Cached` is skipped, so it has no Scheme form");
}

#[test]
fn bounds_follow_the_options() {
    /// Has neither a conversion nor a default.
    #[derive(Debug, PartialEq)]
    struct Socket;

    #[derive(Debug, PartialEq, IntoScheme, FromScheme)]
    struct Slots<A, B, C, const N: usize> {
        #[scheme(default)]
        given: [A; N],
        #[scheme(skip)]
        cache: B,
        #[scheme(skip)]
        open: Vec<C>,
    }
    let slots = Slots { given: [0], cache: Cache(0), open: Vec::<Socket>::new() };
    assert_eq!(read::<Slots<u8, _, _, 1>>("()").unwrap(), slots);
    assert_eq!(written(Slots { given: [1], cache: Socket, open: vec![Socket] }), "((given 1))");

    #[derive(Debug, Default, PartialEq, FromScheme)]
    #[scheme(default)]
    struct Range<T> {
        start: T,
        end: T,
    }
    assert_eq!(read::<Range<u8>>("((end . 2))").unwrap(), Range { start: 0, end: 2 });
}
