//! Environment diagrams: a copy of what a frame can reach, and its two renderings.
//!
//! Every function here is `#[inline]`, which leaves its code generation to the crates that draw. One
//! that isn't would be compiled in every user's build, with all that it calls.

mod body;
mod layout;
mod links;
mod markup;
mod shapes;
mod spelling;
pub(crate) mod steps;
mod survey;
mod svg;
mod text;

use crate::Frame;
use crate::value::with_machine;
use scheme_runtime::environment::TRACE_LIMIT;
use scheme_runtime::with_large_stack;
use scheme_syntax::collecting::CollectVec;

/// A picture of some frames at one moment. `{}` gives it as text.
///
/// It shows numbered frames with their parents and bindings, procedures with their frames, and
/// pairs as boxes and pointers. [`to_svg`](Self::to_svg) draws it, with the start of each
/// procedure's body as well. It is cut at 100 frames below the global one, and then says so.
///
/// ```
/// # use inline_scheme::{Frame, scheme};
/// let env = Frame::global();
/// scheme! { #![trace] in env => (define (square x) (* x x)) (square 5) }?;
/// assert_eq!(env.diagram().to_string(), "\
/// Global
///     square: procedure square (x) [parent=Global]
///
/// f1: square [parent=Global]
///     x: 5
///     return value: 25
/// ");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    /// By their `Id`. A pair that has joined the one before it leaves a gap.
    nodes: Vec<Option<Node>>,
    is_cut: bool,
    /// How many frames traced code has made, shown or not.
    traced: usize,
    /// The frame that a step is about.
    current: Option<Id>,
}

/// Nodes are numbered in the order that they were found.
type Id = usize;

#[derive(Clone, Debug)]
enum Node {
    Frame(FrameBox),
    Procedure {
        signature: String,
        /// The start of its body, as the compiler spells it. It may be empty.
        outline: String,
        parent: Parent,
    },
    /// Pairs that follow each other, of which only the first is pointed to from elsewhere.
    Pairs {
        cars: Vec<Item>,
        cdr: Item,
    },
    Vector(Vec<Item>),
    Record {
        name: String,
        fields: Vec<Row>,
    },
}

#[derive(Clone, Debug)]
struct FrameBox {
    /// `Global`, or `f1` and so on.
    label: String,
    /// The procedure whose call made it, or `let`.
    title: Option<String>,
    parent: Parent,
    bindings: Vec<Row>,
    returned: Option<Item>,
}

type Row = (String, Item);

#[derive(Clone, Debug)]
enum Item {
    Text(String),
    Nil,
    Pointer(Id),
}

#[derive(Clone, Copy, Debug)]
enum Parent {
    None,
    Shown(Id),
    /// It lies beyond the cut.
    LeftOut,
}

const RETURN_VALUE: &str = "return value";

impl Frame {
    /// The environment diagram of this frame: itself, its ancestors, the frames that traced code
    /// has made in them, and all that their values lead to.
    #[inline]
    pub fn diagram(&self) -> Diagram {
        with_machine(|machine| {
            with_large_stack(|stack_bytes| {
                survey::survey(machine, self.environment(machine), None, stack_bytes)
            })
        })
    }
}

impl Diagram {
    /// The diagram as a complete SVG document.
    #[inline]
    pub fn to_svg(&self) -> String {
        with_large_stack(|_| svg::document(self))
    }

    #[inline]
    fn ids(&self) -> Vec<Id> {
        (0..self.nodes.len()).filter(|id| self.nodes[*id].is_some()).collect_vec()
    }

    #[inline]
    fn node(&self, id: Id) -> &Node {
        self.nodes[id].as_ref().expect("nothing points to a gap")
    }

    #[inline]
    fn parent_of(&self, parent: Parent) -> Option<&FrameBox> {
        let Parent::Shown(id) = parent else { return None };
        if let Node::Frame(frame) = self.node(id) { Some(frame) } else { None }
    }

    /// `[parent=f1]`
    #[inline]
    fn parent_note(&self, parent: Parent) -> Option<String> {
        match parent {
            Parent::LeftOut => Some("[parent not shown]".to_owned()),
            _ => self.parent_of(parent).map(|frame| format!("[parent={}]", frame.label)),
        }
    }

    #[inline]
    fn cut_note(&self) -> Option<String> {
        let cut = format!("This diagram is cut at {TRACE_LIMIT} frames.");
        match self.traced {
            traced if traced > TRACE_LIMIT => Some(format!("{cut} Traced code made {traced}.")),
            _ => self.is_cut.then_some(cut),
        }
    }
}

impl FrameBox {
    #[inline]
    fn heading(&self) -> String {
        let title = self.title.iter().map(|title| format!(": {title}"));
        title.fold(self.label.clone(), |label, title| label + &title)
    }
}

impl Node {
    #[inline]
    fn each_item(&self, visit: &mut dyn FnMut(&Item)) {
        let (rows, items, last): (&[Row], &[Item], _) = match self {
            Self::Frame(frame) => (&frame.bindings, &[], frame.returned.as_ref()),
            Self::Procedure { .. } => return,
            Self::Pairs { cars, cdr } => (&[], cars, Some(cdr)),
            Self::Vector(items) => (&[], items, None),
            Self::Record { fields, .. } => (fields, &[], None),
        };
        for item in rows.iter().map(|(_, item)| item).chain(items).chain(last) {
            visit(item);
        }
    }
}

impl Item {
    #[inline]
    fn target(&self) -> Option<Id> {
        if let Self::Pointer(id) = self { Some(*id) } else { None }
    }
}
