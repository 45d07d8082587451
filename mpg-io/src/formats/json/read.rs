//! What the members of a JSON graph mean for a game.

use crate::draft::direction::{self, Direction};
use crate::draft::game::Draft;
use crate::draft::role::{ByRole, Picked, Role};
use crate::draft::runs::{Slot, blank};
use crate::draft::settle::Settled;
use crate::draft::unread::Holder;
use crate::note::SECOND_WEIGHT;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::json::{Json, Value, lacks};
use crate::text::pattern::{Form, Pattern, Turns};
use crate::text::words::is_called;

/// The members that only say what kind of file this is.
const FRAME: [&str; 3] = ["directed", "multigraph", "objective"];

pub(super) fn read<'r>(text: &str, draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let mut graph = Graph { text, picked: draft.reader.picked(), turns: Turns::default(), draft };
    let mut json = Json::new(text);
    let (start, mut nodes, mut edges, mut initial) = (json.start(), None, None, None);
    let (mut has_edges, mut has_version, mut has_vertices) = (false, false, false);
    let mut remarked_initial = None;
    json.object(|key, json| {
        let is_list = json.peek() != Some(b'n');
        match &*key.to_ascii_lowercase() {
            "nodes" if is_list => take_list(&mut nodes, json, "nodes", |json| graph.add_node(json)),
            // Edges that come before the nodes are passed over, and read afterwards.
            "edges" | "links" if is_list => {
                has_edges |= edges.is_none() && nodes.is_some();
                take_list(&mut edges, json, "edges", |json| match nodes {
                    Some(_) => graph.add_edges(json),
                    None => json.value().map(drop),
                })
            }
            "initial" => json.value()?.keep(&mut initial, "initial"),
            // Here networkx and graphology keep what they say of the whole graph.
            "graph" | "options" | "attributes" if json.peek() == Some(b'{') => {
                json.object(|key, json| {
                    let value = json.value()?;
                    match is_called(&key, "initial") {
                        true => remarked_initial = Some(value),
                        false => graph.draft.survey(Holder::Graph, &key, None),
                    }
                    refuse_undirected(&key, value)
                })
            }
            other => {
                has_version |= other == "version";
                has_vertices |= other == "vertices";
                if !FRAME.contains(&other) {
                    graph.draft.survey(Holder::Graph, &key, None);
                }
                refuse_undirected(other, json.value()?)
            }
        }
    })?;
    json.require_end()?;
    if nodes.is_none() && has_version && has_vertices {
        return Err(Flaw::at(start, "this is a solution, not a game"));
    }
    nodes.ok_or_else(|| lacks(start, "nodes"))?;
    let edges = edges.ok_or_else(|| lacks(start, "edges"))?;
    if !has_edges {
        Json::at(text, edges.offset).array(|json| graph.add_edges(json))?;
    }
    graph.draft.initial = initial.map(|id| graph.draft.roster.known(&id.id()?)).transpose()?;
    if let Some(id) = remarked_initial {
        graph.draft.offer_initial(&id.id().unwrap_or(id.bare()));
    }
    graph.draft.settle()
}

/// Takes the array called `name`, item by item, and keeps it. A second one must be a copy.
fn take_list<'t>(
    first: &mut Option<Value<'t>>,
    json: &mut Json<'t>,
    name: &str,
    item: impl FnMut(&mut Json<'t>) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    let start = json.start();
    if first.is_some() { json.value().map(drop) } else { json.array(item) }?;
    json.since(start, false).keep(first, name)
}

#[inline]
fn refuse_undirected(key: &str, value: Value<'_>) -> Result<(), Flaw> {
    direction::check(key, &value.bare(), value.offset)
}

#[inline(always)]
fn end(key: &str) -> Option<Slot> {
    let is = |name| is_called(key, name);
    (is("source") || is("from"))
        .then_some(Slot::Source)
        .or_else(|| (is("target") || is("to")).then_some(Slot::Target))
}

struct Graph<'t, 'r> {
    text: &'t str,
    picked: Picked<'r>,
    turns: Turns,
    draft: Draft<'r>,
}

impl<'t> Graph<'t, '_> {
    fn add_node(&mut self, json: &mut Json<'t>) -> Result<(), Flaw> {
        let (start, mut id, mut data, mut found) = (json.start(), None, None, ByRole::default());
        json.object(|key, json| match json.value()? {
            value if is_called(&key, "id") => value.keep(&mut id, "id"),
            value => self.sort(Holder::Vertex, &key, value, &mut found, &mut data),
        })?;
        self.add_data(Holder::Vertex, data, &mut found)?;
        let vertex =
            self.draft.roster.declare_once(&id.ok_or_else(|| lacks(start, "id"))?.id()?)?;
        for value in [found[Role::Owner], found[Role::Weight]].into_iter().flatten() {
            value.scalar()?;
        }
        self.draft.describe(vertex, |role| match role {
            Role::Initial => None,
            Role::Time | Role::Transit | Role::Set(_) => found[role].map(Value::bare),
            _ => found[role]?.scalar().ok(),
        })
    }

    /// Takes an edge, and perhaps many more that are written like it.
    #[inline]
    fn add_edges(&mut self, json: &mut Json<'t>) -> Result<(), Flaw> {
        let start = json.start();
        self.add_edge(json)?;
        let Some(mut pattern) = self.turns.is_due().then(|| self.pattern(start)).flatten() else {
            return Ok(());
        };
        let batches = self.draft.follow(&mut pattern, |draft, id| draft.roster.known(id))?;
        batches.into_iter().for_each(|batch| self.draft.append(batch));
        json.offset = pattern.offset;
        self.add_edge(json)
    }

    /// The pattern of the edge at `start`, if it is flat, has a weight, and is not the last.
    fn pattern(&self, start: usize) -> Option<Pattern<'t>> {
        let (mut json, mut blanks) = (Json::at(self.text, start), Vec::new());
        let mut is_plain = self.draft.vertex_weights.is_empty() && self.picked.sets.is_empty();
        let members = json.object(|key, json| {
            let (value, role) = (json.value()?, Role::of(&key, self.picked));
            let slot = end(&key).or(role.and_then(Slot::of));
            // What the parser judges is part of the pattern, so that it sees any change.
            let is_judged = matches!(role, Some(Role::Owner | Role::Priority))
                || matches!(value.text, "true" | "false")
                || Direction::of(&key).is_some();
            if value.text != "null" && (slot.is_some() || !is_judged) {
                is_plain &= !value.text.starts_with(['{', '[']);
                blanks.push(blank(slot, Form::Number, value.bare()));
            }
            Ok(())
        });
        (members.is_ok() && is_plain && json.eat(b',')).then_some(())?;
        Pattern::of(self.text, start..json.start(), &blanks)
    }

    fn add_edge(&mut self, json: &mut Json<'t>) -> Result<(), Flaw> {
        let (start, mut source, mut target, mut data) = (json.start(), None, None, None);
        let mut found = ByRole::default();
        json.object(|key, json| match (json.value()?, end(&key)) {
            (value, Some(Slot::Source)) => value.keep(&mut source, "source"),
            (value, Some(_)) => value.keep(&mut target, "target"),
            (value, None) => self.sort(Holder::Edge, &key, value, &mut found, &mut data),
        })?;
        self.add_data(Holder::Edge, data, &mut found)?;
        let end = |id: Option<Value<'t>>, key| {
            self.draft.roster.known(&id.ok_or_else(|| lacks(start, key))?.id()?)
        };
        let ends = [end(source, "source")?, end(target, "target")?];
        let (time, transit) = (self.time(found[Role::Time])?, self.time(found[Role::Transit])?);
        let weight = found[Role::Weight].map(Value::scalar).transpose()?;
        self.draft.add_edge(ends, weight.as_ref(), [time.as_ref(), transit.as_ref()], start)?;
        self.draft.enrol_edge(|role| found[role].map(Value::bare))
    }

    /// A time that is only passed over may be anything.
    #[inline]
    fn time(&self, value: Option<Value<'t>>) -> Result<Option<Text<'t>>, Flaw> {
        let scalar = value.map(Value::scalar);
        scalar.filter(|time| time.is_ok() || self.draft.reader.reads_times).transpose()
    }

    /// Files the member `key` of a node or an edge under its role.
    #[inline(always)]
    fn sort(
        &mut self,
        holder: Holder,
        key: &str,
        value: Value<'t>,
        found: &mut ByRole<Value<'t>>,
        data: &mut Option<Value<'t>>,
    ) -> Result<(), Flaw> {
        let (role, reads_times) = (Role::of(key, self.picked), self.draft.reader.reads_times);
        if role.is_none() && is_called(key, "data") && value.text.starts_with('{') {
            *data = Some(value);
        } else if value.text != "null" {
            // The initial vertex is named by the graph, and not marked.
            self.draft.survey(holder, key, role.filter(|&role| role != Role::Initial));
        }
        match role {
            Some(Role::Weight | Role::Effect) => value.keep(&mut found[Role::Weight], "weight")?,
            Some(role @ Role::Owner) => value.keep(&mut found[role], "owner")?,
            Some(role @ Role::Priority) => value.keep(&mut found[role], "priority")?,
            Some(role @ Role::Time) if reads_times => value.keep(&mut found[role], "time")?,
            Some(role) if value.text != "null" => found[role] = Some(value),
            None if holder == Holder::Edge => refuse_undirected(key, value)?,
            _ => {}
        }
        Ok(())
    }

    /// rustworkx has the attributes in an object `data`. They count where no other does.
    #[inline]
    fn add_data(
        &mut self,
        holder: Holder,
        data: Option<Value<'t>>,
        found: &mut ByRole<Value<'t>>,
    ) -> Result<(), Flaw> {
        let Some(data) = data else { return Ok(()) };
        let mut inner = ByRole::default();
        Json::at(self.text, data.offset)
            .object(|key, json| self.sort(holder, &key, json.value()?, &mut inner, &mut None))?;
        let weights = found[Role::Weight].zip(inner[Role::Weight]);
        self.draft.notes.add_if(weights.is_some_and(|(a, b)| a.text != b.text), SECOND_WEIGHT);
        if let Some((outer, inner)) = found[Role::Owner].zip(inner[Role::Owner]) {
            self.draft.reader.refuse_two_owners(&outer.bare(), &inner.bare())?;
        }
        found.fill_from(&inner);
        Ok(())
    }
}
