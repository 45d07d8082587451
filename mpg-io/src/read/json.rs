//! Lists of nodes and edges in JSON, as egsolver, networkx and rustworkx write them.

use super::batch::Batch;
use super::draft::Draft;
use super::json_cursor::{Cursor, Value};
use super::pattern::{self, Follower, Form, Pattern, Record, Slot, Turns};
use super::role::{ByRole, Picked, Role, is_called};
use super::sketch::{Sketch, Text};
use super::{Context, Reader};
use crate::error::Flaw;
use crate::formats::direction::{self, Direction};
use crate::hint::SECOND_WEIGHT;

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let (reader, sketch) = (context.reader, Sketch::new(text, context.reader));
    let mut graph = Graph {
        text,
        reader,
        picked: reader.picked(),
        sketch,
        turns: Turns::default(),
        has_second_weight: false,
    };
    let mut cursor = Cursor::at(text, 0);
    let start = cursor.offset();
    let (mut nodes, mut edges, mut initial) = (None, None, None);
    let (mut has_edges, mut has_version, mut has_vertices) = (false, false, false);
    cursor.object(|key, cursor| {
        let is_list = cursor.peek() != Some(b'n');
        match &*key.to_ascii_lowercase() {
            "nodes" if is_list => {
                take_list(&mut nodes, cursor, "nodes", |cursor| graph.add_node(cursor))?;
            }
            // Edges that come before the nodes are passed over, and read afterwards.
            "edges" | "links" if is_list => {
                has_edges |= edges.is_none() && nodes.is_some();
                take_list(&mut edges, cursor, "edges", |cursor| match nodes {
                    Some(_) => graph.add_edges(cursor),
                    None => cursor.value().map(drop),
                })?;
            }
            "initial" => keep(&mut initial, cursor.value()?, "initial")?,
            // Here networkx and graphology keep what they say of the whole graph.
            "graph" | "options" | "attributes" if cursor.peek() == Some(b'{') => {
                cursor.object(|key, cursor| refuse_undirected(key, cursor.value()?))?;
            }
            other => {
                has_version |= other == "version";
                has_vertices |= other == "vertices";
                refuse_undirected(other, cursor.value()?)?;
            }
        }
        Ok(())
    })?;
    cursor.require_end()?;
    if nodes.is_none() && has_version && has_vertices {
        return Err(Flaw::at(start, "this is a solution, not a game"));
    }
    nodes.ok_or_else(|| lacks(start, "nodes"))?;
    let edges = edges.ok_or_else(|| lacks(start, "edges"))?;
    if !has_edges {
        Cursor::at(text, edges).array(|cursor| graph.add_edges(cursor))?;
    }
    if let Some(id) = initial {
        graph.sketch.set_initial(graph.sketch.known(&id.id()?)?, id.offset)?;
    }
    if graph.has_second_weight {
        context.note(SECOND_WEIGHT);
    }
    graph.sketch.finish(context)
}

/// Takes the array called `name`, item by item, and keeps its offset. A second one must be a copy.
fn take_list<'t>(
    first: &mut Option<usize>,
    cursor: &mut Cursor<'t>,
    name: &str,
    item: impl FnMut(&mut Cursor<'t>) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    match *first {
        Some(offset) => keep(&mut Some(cursor.moved_to(offset).value()?), cursor.value()?, name),
        None => {
            *first = Some(cursor.offset());
            cursor.array(item)
        }
    }
}

/// Puts `value` in `slot`, unless it is `null`. A second one must be a copy.
#[inline(always)]
fn keep<'t>(slot: &mut Option<Value<'t>>, value: Value<'t>, name: &str) -> Result<(), Flaw> {
    if value.text != "null" && slot.replace(value).is_some_and(|earlier| earlier.text != value.text)
    {
        return Err(Flaw::at(value.offset, format!("a second, different \"{name}\"")));
    }
    Ok(())
}

#[cold]
fn lacks(offset: usize, key: &str) -> Flaw {
    Flaw::at(offset, format!("this object has no \"{key}\""))
}

#[inline]
fn refuse_undirected(key: &str, value: Value<'_>) -> Result<(), Flaw> {
    direction::check(key, value.text.trim_matches('"'), value.offset)
}

#[inline(always)]
fn is_source(key: &str) -> bool {
    is_called(key, "source") || is_called(key, "from")
}

#[inline(always)]
fn is_target(key: &str) -> bool {
    is_called(key, "target") || is_called(key, "to")
}

struct Graph<'t> {
    text: &'t str,
    reader: &'t Reader,
    picked: Picked<'t>,
    turns: Turns,
    sketch: Sketch<'t>,
    has_second_weight: bool,
}

impl<'t> Graph<'t> {
    fn add_node(&mut self, cursor: &mut Cursor<'t>) -> Result<(), Flaw> {
        let (start, mut id, mut data) = (cursor.offset(), None, None);
        let mut found = ByRole::default();
        cursor.object(|key, cursor| {
            let value = cursor.value()?;
            if is_called(key, "id") {
                return keep(&mut id, value, "id");
            }
            self.sort(key, value, &mut found, &mut data)
        })?;
        self.add_data(data, &mut found, |_, _| Ok(()))?;
        let vertex = self.sketch.declare_once(&id.ok_or_else(|| lacks(start, "id"))?.id()?)?;
        if let Some(owner) = found[Role::Owner] {
            self.sketch.set_owner(vertex, &owner.scalar()?.content, owner.offset)?;
        }
        if let Some(Ok(name)) = found[Role::Name].or(found[Role::Label]).map(Value::scalar) {
            self.sketch.set_name(vertex, &name);
        }
        if let Some(weight) = found[Role::Weight] {
            self.sketch.set_vertex_weight(vertex, &weight.scalar()?);
        }
        if found[Role::Time].or(found[Role::Transit]).is_some() {
            self.sketch.pass_over_vertex_time();
        }
        if let Some(Ok(priority)) = found[Role::Priority].map(Value::scalar) {
            self.sketch.set_priority(vertex, &priority);
        }
        Ok(())
    }

    /// Takes an edge, and perhaps many more that are written like it.
    #[inline]
    fn add_edges(&mut self, cursor: &mut Cursor<'t>) -> Result<(), Flaw> {
        let start = cursor.offset();
        self.add_edge(cursor)?;
        if let Some(pattern) = self.turns.is_due().then(|| self.pattern(start)).flatten() {
            *cursor = cursor.moved_to(pattern.follow(self, &self.reader.control)?);
            self.add_edge(cursor)?;
        }
        Ok(())
    }

    /// The pattern of the edge at `start`, if it is flat, has a weight, and is not the last.
    fn pattern(&self, start: usize) -> Option<Pattern<'t>> {
        let (mut cursor, mut values) = (Cursor::at(self.text, start), Vec::new());
        let mut is_plain = !self.sketch.has_vertex_weights();
        let member = |key: &str, cursor: &mut Cursor<'t>| {
            let Value { text, offset, .. } = cursor.value()?;
            let slot = match Role::of(key, self.picked) {
                _ if text == "null" => return Ok(()),
                _ if is_source(key) => Slot::Source,
                _ if is_target(key) => Slot::Target,
                Some(Role::Weight | Role::Effect) => Slot::Weight,
                Some(Role::Time | Role::Transit) => Slot::Time,
                Some(Role::Owner | Role::Priority) => return Ok(()),
                _ if matches!(text, "true" | "false") => return Ok(()),
                _ if Direction::of(key).is_some() => return Ok(()),
                _ => Slot::Unused,
            };
            is_plain &= !text.starts_with(['{', '[']);
            values.push(pattern::Value {
                slot,
                form: Form::Number,
                content: text.trim_matches('"'),
                offset,
            });
            Ok(())
        };
        cursor.object(member).ok()?;
        (is_plain && cursor.eat(b','))
            .then(|| Pattern::of(self.text, start..cursor.offset(), values))?
    }

    fn add_edge(&mut self, cursor: &mut Cursor<'t>) -> Result<(), Flaw> {
        let (start, mut source, mut target, mut data) = (cursor.offset(), None, None, None);
        let mut found = ByRole::default();
        cursor.object(|key, cursor| {
            let value = cursor.value()?;
            if is_source(key) {
                keep(&mut source, value, "source")
            } else if is_target(key) {
                keep(&mut target, value, "target")
            } else {
                self.sort(key, value, &mut found, &mut data)?;
                refuse_undirected(key, value)
            }
        })?;
        self.add_data(data, &mut found, refuse_undirected)?;
        let end = |id: Option<Value<'t>>, key| {
            self.sketch.known(&id.ok_or_else(|| lacks(start, key))?.id()?)
        };
        let ends = [end(source, "source")?, end(target, "target")?];
        self.sketch.set_time([self.time(found[Role::Time])?, self.time(found[Role::Transit])?])?;
        let weight = found[Role::Weight].map(Value::scalar).transpose()?;
        self.sketch.add_edge(ends, weight.as_ref(), start)
    }

    /// A time that is only passed over may be anything.
    #[inline]
    fn time(&self, value: Option<Value<'t>>) -> Result<Option<Text<'t>>, Flaw> {
        let scalar = value.map(Value::scalar);
        scalar.filter(|time| time.is_ok() || self.sketch.reads_times()).transpose()
    }

    /// Files the member `key` of a node or an edge under its role.
    #[inline(always)]
    fn sort(
        &self,
        key: &str,
        value: Value<'t>,
        found: &mut ByRole<Value<'t>>,
        data: &mut Option<Value<'t>>,
    ) -> Result<(), Flaw> {
        match Role::of(key, self.picked) {
            Some(Role::Weight | Role::Effect) => keep(&mut found[Role::Weight], value, "weight")?,
            Some(Role::Owner) => keep(&mut found[Role::Owner], value, "owner")?,
            Some(role @ Role::Priority) => keep(&mut found[role], value, "priority")?,
            Some(role @ Role::Time) if self.sketch.reads_times() => {
                keep(&mut found[role], value, "time")?
            }
            Some(role) if value.text != "null" => found[role] = Some(value),
            None if is_called(key, "data") => *data = Some(value),
            _ => {}
        }
        Ok(())
    }

    /// rustworkx has the attributes in an object `data`. They count where no other does, and each
    /// must pass `check`.
    #[inline]
    fn add_data(
        &mut self,
        data: Option<Value<'t>>,
        found: &mut ByRole<Value<'t>>,
        check: fn(&str, Value<'_>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let Some(data) = data.filter(|data| data.text.starts_with('{')) else { return Ok(()) };
        let mut inner = ByRole::default();
        Cursor::at(self.text, data.offset).object(|key, cursor| {
            let value = cursor.value()?;
            check(key, value).and_then(|()| self.sort(key, value, &mut inner, &mut None))
        })?;
        let weights = found[Role::Weight].zip(inner[Role::Weight]);
        self.has_second_weight |= weights.is_some_and(|(outer, inner)| outer.text != inner.text);
        if let Some((outer, inner)) = found[Role::Owner].zip(inner[Role::Owner]) {
            let [one, other] = [outer, inner].map(|word| word.text.trim_matches('"'));
            self.reader.refuse_two_owners(one, other, inner.offset)?;
        }
        found.fill_from(&inner);
        Ok(())
    }
}

impl<'t> Follower<'t> for Graph<'t> {
    type Piece = Batch;

    fn new_piece(&self, room: usize) -> Batch {
        self.sketch.new_batch(room)
    }

    #[inline]
    fn take(&self, batch: &mut Batch, record: &Record<'t>) -> Option<()> {
        let end = |slot| self.sketch.find(record.get(slot)?.0);
        let ends = [end(Slot::Source)?, end(Slot::Target)?];
        batch.add(ends, record.get(Slot::Weight)?, record.get(Slot::Time), self.sketch.growth())
    }

    fn append(&mut self, batch: Batch) -> Result<(), Flaw> {
        self.sketch.append(batch)
    }
}
