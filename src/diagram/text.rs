//! A diagram as text: the frames, then the pairs, vectors and records that they point to.

use super::{Diagram, Id, Item, Node, Parent, RETURN_VALUE, Row};
use scheme_syntax::collecting::CollectVec;
use std::fmt;

impl fmt::Display for Diagram {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Text { diagram: self, data: self.ids() };
        text.data.retain(|id| !matches!(self.node(*id), Node::Frame(_) | Node::Procedure { .. }));
        let mut paragraphs: Vec<String> =
            self.nodes.iter().filter_map(|it| text.frame(it.as_ref()?)).collect_vec();
        paragraphs.push(text.data.iter().filter_map(|id| text.datum(*id)).collect());
        paragraphs.push(self.cut_note().map_or(String::new(), |note| note + "\n"));
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        out.write_str(&paragraphs.join("\n"))
    }
}

struct Text<'a> {
    diagram: &'a Diagram,
    /// The nodes that are called `@1`, `@2` and so on.
    data: Vec<Id>,
}

impl Text<'_> {
    #[inline]
    fn frame(&self, node: &Node) -> Option<String> {
        let Node::Frame(frame) = node else { return None };
        let returned = frame.returned.clone().map(|item| (RETURN_VALUE.to_owned(), item));
        let rows = self.rows(frame.bindings.iter().chain(&returned));
        Some(format!("{}\n{rows}", self.with_parent(frame.heading(), frame.parent)))
    }

    #[inline]
    fn rows<'r>(&self, rows: impl Iterator<Item = &'r Row>) -> String {
        rows.map(|(name, item)| format!("    {name}: {}\n", self.item(item))).collect()
    }

    #[inline]
    fn datum(&self, id: Id) -> Option<String> {
        let boxes = match self.diagram.node(id) {
            Node::Pairs { cars, cdr } => {
                let cars: Vec<String> = cars.iter().map(|car| self.cell(car)).collect_vec();
                format!("[ {} | {} ]\n", cars.join(" | *-]->[ "), self.cell(cdr))
            }
            Node::Vector(items) => {
                let items: Vec<String> = items.iter().map(|item| self.item(item)).collect_vec();
                format!("vector [ {} ]\n", items.join(" | "))
            }
            Node::Record { name, fields } => format!("record {name}\n{}", self.rows(fields.iter())),
            Node::Frame(_) | Node::Procedure { .. } => return None,
        };
        Some(format!("{}: {boxes}", self.pointer(id)))
    }

    #[inline]
    fn cell(&self, item: &Item) -> String {
        if let Item::Nil = item { "/".to_owned() } else { self.item(item) }
    }

    #[inline]
    fn item(&self, item: &Item) -> String {
        match item {
            Item::Text(text) => text.clone(),
            Item::Nil => "()".to_owned(),
            Item::Pointer(id) => self.pointer(*id),
        }
    }

    #[inline]
    fn pointer(&self, id: Id) -> String {
        match self.diagram.node(id) {
            Node::Frame(frame) => format!("frame {}", frame.label),
            Node::Procedure { signature, parent, .. } => {
                self.with_parent(signature.clone(), *parent)
            }
            _ => format!("@{}", self.data.partition_point(|other| *other <= id)),
        }
    }

    #[inline]
    fn with_parent(&self, text: String, parent: Parent) -> String {
        match self.diagram.parent_note(parent) {
            Some(note) => format!("{text} {note}"),
            None => text,
        }
    }
}
