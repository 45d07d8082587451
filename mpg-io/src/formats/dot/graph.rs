//! What the statements of a DOT file mean for a game.

use std::borrow::Cow;
use std::collections::HashMap;

use super::attributes::{self, Attributes, Columns};
use crate::draft::batch::Batch;
use crate::draft::game::Draft;
use crate::draft::role::Role;
use crate::draft::roster::{EDGE_BYTES, make_room};
use crate::draft::settle::Settled;
use crate::draft::unread::Holder;
use crate::note::unread_attribute;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::pattern::Pattern;

/// What a statement says of each edge that it makes.
pub(super) struct Link<'a, 't> {
    pub(super) defaults: &'a Attributes,
    pub(super) own: &'a Attributes,
    /// Edges with the same ends and the same key are one.
    pub(super) key: Option<Cow<'t, str>>,
    pub(super) offset: usize,
}

pub(super) struct Graph<'t, 'r> {
    text: &'t str,
    pub(super) draft: Draft<'r>,
    of_vertices: Columns<'t>,
    of_edges: Columns<'t>,
    /// The ends of each edge, and the offset of its statement.
    edges: Vec<([u32; 2], usize)>,
    /// The edges that were read by a pattern, each batch with the number of `edges` before it.
    runs: Vec<(usize, Batch)>,
    /// In a strict graph, the one edge between two vertices.
    unique: Option<HashMap<[u32; 2], usize>>,
    keyed: HashMap<([u32; 2], Cow<'t, str>), usize>,
}

impl<'t, 'r> Graph<'t, 'r> {
    pub(super) fn new(text: &'t str, strict: bool, draft: Draft<'r>) -> Self {
        let (of_vertices, of_edges) = (Columns::new(text), Columns::new(text));
        let ((edges, runs, keyed), unique) = (Default::default(), strict.then(HashMap::new));
        Self { text, draft, of_vertices, of_edges, edges, runs, unique, keyed }
    }

    #[inline]
    pub(super) fn mention(&mut self, id: &Text<'_>, defaults: &Attributes) -> Result<u32, Flaw> {
        mention(&mut self.draft, &mut self.of_vertices, id, defaults)
    }

    /// An owner given here may override a default, but not another that was given here.
    pub(super) fn describe(&mut self, vertex: u32, attributes: &Attributes) -> Result<(), Flaw> {
        self.of_vertices.overlay(vertex as usize, attributes);
        match attributes.get(Role::Owner).map(|place| attributes::value(self.text, place)) {
            Some(word) if !word.is_empty() => self.draft.set_owner(vertex, &word)?,
            Some(_) => _ = self.draft.owners.get_mut(vertex as usize).map(Option::take),
            None => {}
        }
        Ok(())
    }

    #[inline]
    pub(super) fn connect(
        &mut self,
        sources: &[u32],
        targets: &[u32],
        link: &Link<'_, 't>,
    ) -> Result<(), Flaw> {
        let added = sources.len().saturating_mul(targets.len());
        let control = &self.draft.reader.control;
        if added > 1 {
            // Such edges are kept here and in the draft at once, and no text bounds their number.
            let count = added.saturating_add(self.edges.len()) as u64;
            control
                .afford_blowup("joining these subgraphs", count.saturating_mul(2 * EDGE_BYTES))?;
            control.check()?;
        }
        make_room(self.edges.len(), EDGE_BYTES, control)?;
        for &source in sources {
            for &target in targets {
                let Some(index) = self.edge([source, target], link.key.as_ref()) else { continue };
                if index == self.edges.len() {
                    self.edges.push(([source, target], link.offset));
                    self.of_edges.overlay(index, link.defaults);
                }
                self.of_edges.overlay(index, link.own);
            }
        }
        Ok(())
    }

    /// The position of the edge that a statement speaks of, which may be the next. A strict graph
    /// ignores a statement that asks for a second edge by a new key.
    #[inline]
    fn edge(&mut self, ends: [u32; 2], key: Option<&Cow<'t, str>>) -> Option<usize> {
        let next = self.edges.len();
        let sole = self.unique.as_mut().map_or(next, |unique| *unique.entry(ends).or_insert(next));
        match key {
            None => Some(sole),
            Some(key) if sole == next => {
                Some(*self.keyed.entry((ends, key.clone())).or_insert(next))
            }
            Some(key) => self.keyed.get(&(ends, key.clone())).copied(),
        }
    }

    /// Whether vertices have numbers, which bear on what the attributes of edges mean.
    fn has_vertex_numbers(&self) -> bool {
        [Role::Weight, Role::Effect, Role::Priority]
            .into_iter()
            .any(|role| self.of_vertices.is_used(role))
    }

    /// Adds the edges that follow `pattern`, as long as vertices have no numbers. New vertices get
    /// the `defaults`.
    pub(super) fn follow(
        &mut self,
        pattern: &mut Pattern<'t>,
        defaults: &Attributes,
    ) -> Result<(), Flaw> {
        if !self.has_vertex_numbers() {
            let meet = |draft: &mut _, id: &_| mention(draft, &mut self.of_vertices, id, defaults);
            let batches = self.draft.follow(pattern, meet)?;
            self.runs.extend(batches.into_iter().map(|batch| (self.edges.len(), batch)));
        }
        Ok(())
    }

    /// Whether such numbers came after edges that were read in the belief that there are none.
    pub(super) fn must_forget_runs(&self) -> bool {
        !self.runs.is_empty() && self.has_vertex_numbers()
    }

    pub(super) fn settle(mut self) -> Result<Settled<'r>, Flaw> {
        let reads_effects = self.needs_effects();
        let [mut labels, mut edge_effects, mut vertex_effects] = [Fate::Read; 3];
        for vertex in self.draft.roster.vertices() {
            let get = |role| self.of_vertices.get(vertex as usize, role);
            let effect = get(Role::Effect);
            let weight = get(Role::Weight).or_else(|| effect.clone().filter(|_| reads_effects));
            vertex_effects = vertex_effects.max(Fate::of(effect.as_ref(), weight.as_ref()));
            self.draft.describe(vertex, |role| match role {
                Role::Weight => weight.as_ref().map(Text::view),
                Role::Label => get(role).filter(|label| **label != *"\\N"),
                Role::Initial => get(role).filter(|mark| mark.eq_ignore_ascii_case("true")),
                _ => get(role),
            })?;
        }
        self.of_vertices = Columns::new(self.text);
        let may_choose = self.draft.reader.weight.is_none();
        let reads_labels = may_choose && !self.are_labels_text();
        let mut runs = std::mem::take(&mut self.runs).into_iter().peekable();
        for (index, &(ends, offset)) in self.edges.iter().enumerate() {
            while let Some((_, batch)) = runs.next_if(|&(before, _)| before == index) {
                self.draft.append(batch);
            }
            let get = |role| self.of_edges.get(index, role);
            refuse_direction(get(Role::Arrow))?;
            let (weight, effect, label) = (get(Role::Weight), get(Role::Effect), get(Role::Label));
            let inherited = self.draft.vertex_weights.get(ends[0]);
            let own = weight
                .as_ref()
                .or(effect.as_ref().filter(|_| reads_effects))
                .or(label.as_ref().filter(|_| reads_labels && inherited.is_none()));
            labels = labels.max(Fate::of(label.as_ref(), own.or(inherited.as_ref())));
            edge_effects = edge_effects.max(Fate::of(effect.as_ref(), own.or(inherited.as_ref())));
            let times = [get(Role::Time), get(Role::Transit)];
            self.draft.add_edge(ends, own, times.each_ref().map(Option::as_ref), offset)?;
            self.draft.enrol_edge(get)?;
        }
        runs.for_each(|(_, batch)| self.draft.append(batch));
        for (fate, holder, name) in [
            (labels, Holder::Edge, "label"),
            (edge_effects, Holder::Edge, "effect"),
            (vertex_effects, Holder::Vertex, "effect"),
        ] {
            self.draft.notes.add_if(fate == Fate::Rival && may_choose, unread_attribute(name));
            if fate != Fate::Read {
                self.draft.unread.add_known(holder, name);
            }
        }
        self.draft.settle()
    }

    /// Whether `effect` holds weights. Automata use it for other things, so it does only if some
    /// edge has no number without it. A run is like the statement before it in this.
    fn needs_effects(&self) -> bool {
        let has_number = |(index, &([source, _], _)): (usize, &([u32; 2], usize))| {
            let get = |role: Role| self.of_edges.get(index, role);
            get(Role::Weight).is_some()
                || self.of_vertices.get(source as usize, Role::Weight).is_some()
                || get(Role::Label).is_some_and(|label| is_numeral(&label))
        };
        (self.of_edges.is_used(Role::Effect) || self.of_vertices.is_used(Role::Effect))
            && !self.edges.iter().enumerate().all(has_number)
    }

    /// Whether labels only describe the moves of a parity game.
    fn are_labels_text(&self) -> bool {
        let mut labels =
            (0..self.edges.len()).filter_map(|edge| self.of_edges.get(edge, Role::Label));
        !self.draft.priority_texts.is_empty() && !labels.any(|label| is_numeral(&label))
    }
}

/// The vertex `id`. The `defaults` hold for it only if it is new.
#[inline]
fn mention(
    draft: &mut Draft<'_>,
    all: &mut Columns<'_>,
    id: &Text<'_>,
    defaults: &Attributes,
) -> Result<u32, Flaw> {
    let (count, vertex) = (draft.roster.len(), draft.roster.mention(id)?);
    if draft.roster.len() > count {
        all.overlay(count, defaults);
    }
    Ok(vertex)
}

/// What becomes of a value that could have been the weight, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Read,
    /// It is no number.
    Dropped,
    /// It is another number than the weight.
    Rival,
}

impl Fate {
    #[inline]
    fn of(value: Option<&Text<'_>>, weight: Option<&Text<'_>>) -> Self {
        match value.filter(|value| weight.is_none_or(|weight| weight.content != value.content)) {
            None => Self::Read,
            Some(other) if is_numeral(other) => Self::Rival,
            Some(_) => Self::Dropped,
        }
    }
}

/// An edge must be drawn as it is written, or the picture and the file are two games.
#[inline]
fn refuse_direction(direction: Option<Text<'_>>) -> Result<(), Flaw> {
    let Some(Text { content, offset }) = direction else { return Ok(()) };
    let cause = match &*content.to_ascii_lowercase() {
        "both" | "none" => "this makes an edge undirected; write one edge for each way",
        "back" => {
            "dir=back draws an edge against its ->; write it the way that it leads, without dir"
        }
        _ => return Ok(()),
    };
    Err(Flaw::at(offset, cause))
}
