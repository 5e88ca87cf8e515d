//! Copies what a frame can reach out of the heap, within limits that keep a diagram readable.

use super::spelling::{readable, written};
use super::{Diagram, FrameBox, Id, Item, Node, Parent, Row};
use crate::frame::shown_bindings;
use scheme_abi::bytecode::{FRAME_CAPTURE, SCOPE_CAPTURE};
use scheme_runtime::environment::{Environment, Root, TRACE_LIMIT};
use scheme_runtime::machine::Role;
use scheme_runtime::machine::mu_procedure;
use scheme_runtime::primitives::machine::record_type_name;
use scheme_runtime::{Machine, Object, ObjectKind, Procedure, Word};
use scheme_syntax::collecting::CollectVec;
use std::collections::{HashMap, VecDeque};

/// Past this many pairs, procedures, vectors and records, a value is shown as text.
const MOST_OBJECTS: usize = 300;
/// Each may lie inside the one before, and so take this much of the stack.
const STACK_PER_OBJECT: usize = 3 << 10;
/// The most items of one list, vector or record, and the most bindings of one frame.
const MOST_ITEMS: usize = 20;
const MOST_BINDINGS: usize = 100;

/// The `current` frame is marked, if there is room to show it.
#[inline]
pub(super) fn survey(
    machine: &Machine,
    frame: Environment,
    current: Option<Environment>,
    stack_bytes: usize,
) -> Diagram {
    let most_objects = MOST_OBJECTS.min(stack_bytes / STACK_PER_OBJECT);
    let mut survey = Survey { machine, most_objects, found: Found::default() };
    survey.frame(frame);
    let mut chain: Vec<Environment> = frame.chain().collect_vec();
    chain.reverse();
    for traced in chain.iter().flat_map(|frame| frame.traced()) {
        survey.frame(traced);
    }
    let current = match current.map(|current| survey.frame(current)) {
        Some(Parent::Shown(id)) => Some(id),
        _ => None,
    };
    while let Some((id, frame, label)) = survey.found.unread.pop_front() {
        survey.read_frame(id, frame, label);
    }
    let Found { mut nodes, is_cut, .. } = survey.found;
    join_pairs(&mut nodes);
    let traced = chain.iter().map(|frame| frame.traced_count()).sum();
    Diagram { nodes, is_cut, traced, current }
}

struct Survey<'a> {
    machine: &'a Machine,
    most_objects: usize,
    found: Found,
}

#[derive(Default)]
struct Found {
    /// Each node, by the words that it stands for.
    ids: HashMap<Vec<u64>, Id>,
    /// By their `Id`. Each is `None` until it has been read.
    nodes: Vec<Option<Node>>,
    /// Frames are numbered before their values are looked at, to keep the order of the calls.
    unread: VecDeque<(Id, Environment, String)>,
    globals: usize,
    frames: usize,
    objects: usize,
    is_cut: bool,
}

impl Found {
    #[inline]
    fn id(&self, word: Word) -> Option<Id> {
        self.ids.get(&[word.bits()][..]).copied()
    }

    #[inline]
    fn add(&mut self, key: Vec<u64>) -> Id {
        let id = self.nodes.len();
        self.ids.insert(key, id);
        self.nodes.push(None);
        id
    }

    #[inline]
    fn has_room(&self) -> bool {
        self.frames + self.globals.saturating_sub(1) < TRACE_LIMIT
    }

    #[inline]
    fn next_label(&mut self, is_global: bool) -> String {
        *(if is_global { &mut self.globals } else { &mut self.frames }) += 1;
        match (is_global, self.globals) {
            (true, 1) => "Global".to_owned(),
            (true, number) => format!("Global {number}"),
            (false, _) => format!("f{}", self.frames),
        }
    }
}

impl Survey<'_> {
    /// Numbers `frame` after its ancestors. If they don't all fit, the nearest are kept.
    #[inline]
    fn frame(&mut self, frame: Environment) -> Parent {
        let found = &mut self.found;
        let room = TRACE_LIMIT - (found.frames + found.globals.saturating_sub(1)).min(TRACE_LIMIT);
        let is_global = |frame: Environment| matches!(frame.root(), Root::Global | Root::Sandbox);
        let unknown = frame.chain().take_while(|frame| found.id(frame.word()).is_none());
        let mut new: Vec<Environment> = unknown.take(room + 1).collect_vec();
        if new.len() > room && !(found.globals == 0 && is_global(new[room])) {
            new.pop();
            found.is_cut = true;
        }
        for frame in new.into_iter().rev() {
            let (id, label) =
                (found.add(vec![frame.word().bits()]), found.next_label(is_global(frame)));
            found.unread.push_back((id, frame, label));
        }
        found.id(frame.word()).map_or(Parent::LeftOut, Parent::Shown)
    }

    #[inline]
    fn read_frame(&mut self, id: Id, frame: Environment, label: String) {
        let parent = frame.parent().map_or(Parent::None, |parent| self.frame(parent));
        let title = frame.title().map(|title| readable(&title.name(self.machine)));
        let bindings = self.rows(shown_bindings(self.machine, frame), MOST_BINDINGS);
        let returned = frame.returned().map(|value| self.item(value, 0));
        let frame = FrameBox { label, title, parent, bindings, returned };
        self.found.nodes[id] = Some(Node::Frame(frame));
    }

    #[inline]
    fn rows(&mut self, all: Vec<(impl AsRef<str>, Word)>, most: usize) -> Vec<Row> {
        let shown = all.iter().take(most);
        let mut rows: Vec<Row> = shown
            .map(|(name, value)| (readable(name.as_ref()), self.item(*value, 0)))
            .collect_vec();
        rows.extend(more(all.len(), most).map(|more| ("...".to_owned(), more)));
        rows
    }

    /// `position` counts the pairs before this one in its list.
    #[inline]
    fn item(&mut self, value: Word, position: usize) -> Item {
        if value == Word::NIL {
            return Item::Nil;
        }
        if let Some(frame) = value.as_environment() {
            self.frame(frame);
        }
        if let Some(id) = self.found.id(value) {
            return Item::Pointer(id);
        }
        let has_room = self.found.objects < self.most_objects && position < MOST_ITEMS;
        if !has_room || !is_drawn(value) {
            return Item::Text(written(self.machine, value));
        }
        self.found.objects += 1;
        let id = self.found.add(vec![value.bits()]);
        self.found.nodes[id] = self.object(value, position);
        Item::Pointer(id)
    }

    /// The node of a value that [`is_drawn`].
    #[inline]
    fn object(&mut self, value: Word, position: usize) -> Option<Node> {
        if let Some(pair) = value.as_pair() {
            let cars = vec![self.item(pair.car(), 0)];
            Some(Node::Pairs { cars, cdr: self.item(pair.cdr(), position + 1) })
        } else if let Some(vector) = value.as_vector() {
            let items = vector.items().take(MOST_ITEMS).map(|item| self.item(item, 0));
            Some(Node::Vector(items.chain(more(vector.length(), MOST_ITEMS)).collect_vec()))
        } else if let Some((record, field_names)) = users_record(value) {
            let names = field_names.items().filter_map(Word::as_symbol);
            let fields = names.map(|name| name.name(self.machine)).zip(record.fields().skip(1));
            let fields = fields.collect_vec();
            let name = readable(&record_type_name(self.machine, record.get(0)));
            Some(Node::Record { name, fields: self.rows(fields, MOST_ITEMS) })
        } else {
            value.as_procedure().map(|procedure| self.procedure(procedure))
        }
    }

    #[inline]
    fn procedure(&mut self, procedure: Procedure) -> Node {
        let (kind, inner, parent) = match mu_procedure(procedure) {
            Some(inner) => ("mu", inner, Parent::None),
            None => ("procedure", procedure, self.frame_of(procedure)),
        };
        let parts = [kind, inner.code().name(), inner.code().parameters()].map(readable);
        let parts: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect_vec();
        let outline = inner.code().outline().to_owned();
        Node::Procedure { signature: parts.join(" "), outline, parent }
    }

    #[inline]
    fn frame_of(&mut self, procedure: Procedure) -> Parent {
        let names = procedure.code().capture_names();
        let captures: Vec<(&str, Word)> = names
            .zip((0..procedure.capture_count()).map(|at| procedure.captured(at)))
            .collect_vec();
        let frames = captures.iter().filter_map(|&(name, value)| match name {
            FRAME_CAPTURE => value.as_environment(),
            SCOPE_CAPTURE => value.as_object(ObjectKind::Cells)?.get(0).as_environment(),
            _ => None,
        });
        // The others are frames above it, which its code reaches without a search.
        let Some(frame) = frames.max_by_key(|frame| frame.chain().count()) else {
            return Parent::None;
        };
        let parent = self.frame(frame);
        let is_variable = |name: &str| !["", FRAME_CAPTURE, SCOPE_CAPTURE].contains(&name);
        let variables: Vec<_> = captures.into_iter().filter(|(it, _)| is_variable(it)).collect();
        if variables.is_empty() { parent } else { self.captured_frame(variables, parent) }
    }

    /// Code without real frames keeps only the variables that it uses. They stand in for its frame.
    #[inline]
    fn captured_frame(&mut self, variables: Vec<(&str, Word)>, parent: Parent) -> Parent {
        let mut key = Vec::new();
        for (name, value) in &variables {
            key.extend_from_slice(&[self.machine.symbol(name).word().bits(), value.bits()]);
        }
        if let Some(id) = self.found.ids.get(&key) {
            return Parent::Shown(*id);
        }
        if !self.found.has_room() {
            self.found.is_cut = true;
            return Parent::LeftOut;
        }
        let (id, label) = (self.found.add(key), self.found.next_label(false));
        // A variable that is assigned lives in a box.
        let unboxed = |(name, value): (_, Word)| {
            (name, value.as_object(ObjectKind::Cells).map_or(value, |cell| cell.get(0)))
        };
        let bindings = self.rows(variables.into_iter().map(unboxed).collect(), MOST_BINDINGS);
        let title = Some("captured variables".to_owned());
        let frame = FrameBox { label, title, parent, bindings, returned: None };
        self.found.nodes[id] = Some(Node::Frame(frame));
        Parent::Shown(id)
    }
}

#[inline]
fn is_drawn(value: Word) -> bool {
    value.as_pair().is_some()
        || value.as_vector().is_some_and(|vector| vector.length() > 0)
        || users_record(value).is_some()
        || value.as_procedure().is_some_and(|it| matches!(it.code().role, Role::Lambda | Role::Mu))
}

/// A record that `define-record-type` describes, and the list of its fields' names.
#[inline]
fn users_record(value: Word) -> Option<(Object, Word)> {
    let record = value.as_object(ObjectKind::Record)?;
    Some((record, record.get(0).as_object(ObjectKind::RecordType)?.get(1)))
}

#[inline]
fn more(count: usize, shown: usize) -> Option<Item> {
    (count > shown).then(|| Item::Text(format!("{} more", count - shown)))
}

/// Makes one node of each run of pairs that nothing else points into.
#[inline]
fn join_pairs(nodes: &mut [Option<Node>]) {
    let mut pointers = vec![0_usize; nodes.len()];
    for node in nodes.iter().flatten() {
        node.each_item(&mut |item| {
            if let Item::Pointer(target) = item {
                pointers[*target] += 1;
            }
        });
    }
    // A pair is found before its cdr, unless that is shared. So this meets each run from its end.
    for id in (0..nodes.len()).rev() {
        if let Some(Node::Pairs { cdr: Item::Pointer(next), .. }) = nodes[id]
            && pointers[next] == 1
            && matches!(nodes[next], Some(Node::Pairs { .. }))
            && let Some(Node::Pairs { cars: mut later, cdr: end }) = nodes[next].take()
            && let Some(Node::Pairs { cars, cdr }) = &mut nodes[id]
        {
            cars.append(&mut later);
            *cdr = end;
        }
    }
}
