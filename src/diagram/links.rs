//! Which arrows a picture has, and the column of each box.

use super::{Diagram, Id, Item, Node, Parent};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::sorting::sort_by;

/// Beyond so many pointers, or so many columns crossed by them in all, the longest become labels.
const MOST_POINTERS: usize = 600;
const MOST_COLUMNS_CROSSED: usize = 2500;

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub source: Id,
    pub target: Id,
    /// Which of the source's pointers it is, from the top down. With none, it leads to a parent.
    pub exit: Option<usize>,
}

impl Link {
    /// The box that belongs on the left, and the one that belongs on the right.
    #[inline]
    pub fn ends(self) -> (Id, Id) {
        if self.exit.is_some() { (self.source, self.target) } else { (self.target, self.source) }
    }
}

/// For each box, the links of which it is the left end: its pointers, then those from its children.
#[inline]
pub(super) fn links(diagram: &Diagram) -> Vec<Vec<Link>> {
    let mut links = vec![Vec::new(); diagram.nodes.len()];
    for source in diagram.ids() {
        let (node, mut targets) = (diagram.node(source), Vec::new());
        node.each_item(&mut |item| targets.extend(item.target()));
        if let Node::Pairs { .. } | Node::Vector(_) = node {
            // An earlier pointer runs lower, so that it passes under the later ones.
            targets.reverse();
        }
        for (exit, target) in targets.into_iter().enumerate() {
            links[source].push(Link { source, target, exit: Some(exit) });
        }
    }
    for source in diagram.ids() {
        if let Some(target) = linked_parent(diagram, source) {
            links[target].push(Link { source, target, exit: None });
        }
    }
    links
}

#[inline]
pub(super) fn linked_parent(diagram: &Diagram, id: Id) -> Option<Id> {
    let parent = match diagram.node(id) {
        Node::Frame(frame) => frame.parent,
        // Most procedures are global, and arrows to say so would hide the others.
        Node::Procedure { parent, .. } => match diagram.parent_of(*parent)?.parent {
            Parent::None => Parent::None,
            _ => *parent,
        },
        _ => Parent::None,
    };
    if let Parent::Shown(id) = parent { Some(id) } else { None }
}

/// Each box stands right of its parent, and of all that points to it without closing a cycle.
#[inline]
pub(super) fn columns(diagram: &Diagram, links: &[Vec<Link>]) -> Vec<usize> {
    let (mut columns, mut is_fixed) = (vec![0; links.len()], vec![false; links.len()]);
    for id in finishing_order(diagram, links).into_iter().rev() {
        // Ancestors go first, so that a cycle is never broken at a parent.
        let line = std::iter::successors(Some(id), |id| linked_parent(diagram, *id));
        for from in line.take_while(|id| !is_fixed[*id]).collect_vec().into_iter().rev() {
            is_fixed[from] = true;
            for to in links[from].iter().map(|link| link.ends().1).filter(|to| !is_fixed[*to]) {
                columns[to] = columns[to].max(columns[from] + 1);
            }
        }
    }
    columns
}

/// The order in which a depth-first walk is done with the boxes.
#[inline]
fn finishing_order(diagram: &Diagram, links: &[Vec<Link>]) -> Vec<Id> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; links.len()]);
    let mut tasks = diagram.ids().into_iter().rev().map(|id| (id, false)).collect_vec();
    while let Some((id, is_done)) = tasks.pop() {
        if is_done {
            order.push(id);
        } else if !std::mem::replace(&mut is_seen[id], true) {
            tasks.push((id, true));
            tasks.extend(links[id].iter().rev().map(|link| (link.ends().1, false)));
        }
    }
    order
}

/// Turns the pointers that are too many to draw into labels, and gives the label of each box.
#[inline]
pub(super) fn label_excess(diagram: &mut Diagram, columns: &[usize]) -> Vec<Option<String>> {
    let mut pointers = Vec::new();
    for (source, node) in diagram.nodes.iter_mut().enumerate() {
        for item in node.as_mut().map(items).unwrap_or_default() {
            if let Some(target) = item.target() {
                pointers.push((columns[target].abs_diff(columns[source] + 1), target, item));
            }
        }
    }
    sort_by(&mut pointers, |a, b| a.0.cmp(&b.0));
    let (mut labels, mut crossed) = (vec![None; columns.len()], 0);
    for (index, (length, target, item)) in pointers.into_iter().enumerate() {
        crossed += length;
        if index >= MOST_POINTERS || crossed > MOST_COLUMNS_CROSSED {
            *item = Item::Text(format!("→A{target}"));
            labels[target] = Some(format!("A{target}"));
        }
    }
    labels
}

#[inline]
fn items(node: &mut Node) -> Vec<&mut Item> {
    match node {
        Node::Frame(frame) => {
            frame.bindings.iter_mut().map(|row| &mut row.1).chain(&mut frame.returned).collect_vec()
        }
        Node::Procedure { .. } => Vec::new(),
        Node::Pairs { cars, cdr } => cars.iter_mut().chain([cdr]).collect_vec(),
        Node::Vector(items) => items.iter_mut().collect_vec(),
        Node::Record { fields, .. } => fields.iter_mut().map(|row| &mut row.1).collect_vec(),
    }
}
