//! What the statements of a DOT file mean for a game.

use std::borrow::Cow;
use std::collections::HashMap;

use super::attributes::{self, Attributes, Columns, Key};
use crate::error::Flaw;
use crate::hint::{NOT_THE_WEIGHT, SECOND_WEIGHT};
use crate::read::batch::Batch;
use crate::read::draft::Draft;
use crate::read::role::Role;
use crate::read::sketch::{Sketch, Text};
use crate::read::weights::is_numeral;
use crate::read::{Context, Reader};

/// The bytes that an edge takes on its way into the game.
const EDGE_BYTES: usize = 128;

/// What a statement says of each edge that it makes.
pub(super) struct Link<'a, 't> {
    pub(super) defaults: &'a Attributes,
    pub(super) own: &'a Attributes,
    /// Edges with the same ends and the same key are one.
    pub(super) key: Option<Cow<'t, str>>,
    pub(super) offset: usize,
}

pub(super) struct Graph<'t> {
    pub(super) text: &'t str,
    pub(super) reader: &'t Reader,
    pub(super) sketch: Sketch<'t>,
    pub(super) has_second_weight: bool,
    of_vertices: Columns,
    of_edges: Columns,
    /// The ends of each edge, and the offset of its statement.
    edges: Vec<([u32; 2], usize)>,
    /// The edges that were read by a pattern, each batch with the number of `edges` before it.
    runs: Vec<(usize, Batch)>,
    /// In a strict graph, the one edge between two vertices.
    unique: Option<HashMap<[u32; 2], usize>>,
    keyed: HashMap<([u32; 2], Cow<'t, str>), usize>,
}

impl<'t> Graph<'t> {
    pub(super) fn new(text: &'t str, strict: bool, reader: &'t Reader) -> Self {
        Self {
            text,
            reader,
            sketch: Sketch::new(text, reader),
            has_second_weight: false,
            of_vertices: Columns::default(),
            of_edges: Columns::default(),
            edges: Vec::new(),
            runs: Vec::new(),
            unique: strict.then(HashMap::new),
            keyed: HashMap::new(),
        }
    }

    /// The vertex `id`. Defaults hold for it only if it is new.
    #[inline]
    pub(super) fn mention(&mut self, id: &Text<'_>, defaults: &Attributes) -> Result<u32, Flaw> {
        let count = self.sketch.vertex_count();
        let vertex = self.sketch.mention(&id.content, id.offset)?;
        if self.sketch.vertex_count() > count {
            self.of_vertices.overlay(count, defaults);
        }
        Ok(vertex)
    }

    /// An owner given here may override a default, but not another that was given here.
    pub(super) fn describe(&mut self, vertex: u32, attributes: &Attributes) -> Result<(), Flaw> {
        self.of_vertices.overlay(vertex as usize, attributes);
        let Some(place) = attributes.get(Role::Owner.into()) else { return Ok(()) };
        match &*attributes::value(self.text, place)?.content {
            "" => self.sketch.clear_owner(vertex),
            word => self.sketch.set_owner(vertex, word, place.get())?,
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
        if added > 1 {
            let bytes = added.saturating_add(self.edges.len()).saturating_mul(EDGE_BYTES);
            self.reader.control.afford_blowup("joining these subgraphs", bytes)?;
        }
        if added > 1 || self.edges.len() % 1024 == 0 {
            self.reader.control.check()?;
        }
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
    pub(super) fn has_vertex_numbers(&self) -> bool {
        [Role::Weight, Role::Effect, Role::Priority]
            .into_iter()
            .any(|role| self.of_vertices.is_used(role))
    }

    /// Adds edges that need nothing more, as long as vertices have no numbers.
    pub(super) fn append(&mut self, batch: Batch) {
        self.runs.push((self.edges.len(), batch));
    }

    /// Whether such numbers came after edges that were read in the belief that there are none.
    pub(super) fn must_forget_runs(&self) -> bool {
        !self.runs.is_empty() && self.has_vertex_numbers()
    }

    pub(super) fn finish(mut self, context: &mut Context<'_>) -> Result<Draft, Flaw> {
        let reads_effects = self.needs_effects();
        let (mut unread_labels, mut unread_effects) = (false, false);
        for vertex in 0..self.sketch.vertex_count() {
            let get = |role: Role| self.of_vertices.get(self.text, vertex, role);
            let (weight, effect) = (get(Role::Weight), get(Role::Effect));
            let weight = weight.or_else(|| effect.clone().filter(|_| reads_effects));
            unread_effects |= is_rival(effect.as_ref(), weight.as_ref());
            self.settle_vertex(vertex as u32, weight)?;
        }
        self.of_vertices = Columns::default();
        let reads_labels = self.reader.weight.is_none() && !self.are_labels_text();
        let mut runs = std::mem::take(&mut self.runs).into_iter().peekable();
        for (index, &(ends, offset)) in self.edges.iter().enumerate() {
            while let Some((_, batch)) = runs.next_if(|&(before, _)| before == index) {
                self.sketch.append(batch)?;
            }
            let get = |role: Role| self.of_edges.get(self.text, index, role);
            refuse_direction(self.of_edges.get(self.text, index, Key::Direction))?;
            self.sketch.set_time([get(Role::Time), get(Role::Transit)])?;
            let (weight, effect, label) = (get(Role::Weight), get(Role::Effect), get(Role::Label));
            let inherited = self.sketch.vertex_weight(ends[0]);
            let own = weight
                .as_ref()
                .or(effect.as_ref().filter(|_| reads_effects))
                .or(label.as_ref().filter(|_| reads_labels && inherited.is_none()));
            unread_labels |= is_rival(label.as_ref(), own.or(inherited));
            unread_effects |= is_rival(effect.as_ref(), own.or(inherited));
            self.sketch.add_edge(ends, own, offset)?;
        }
        runs.try_for_each(|(_, batch)| self.sketch.append(batch))?;
        for (unread, name) in [(unread_labels, "label"), (unread_effects, "effect")] {
            if unread && self.reader.weight.is_none() {
                context.note(format!("the attribute \"{name}\" {NOT_THE_WEIGHT}"));
            }
        }
        if self.has_second_weight {
            context.note(SECOND_WEIGHT);
        }
        self.sketch.finish(context)
    }

    /// Whether `effect` holds weights. Automata use it for other things, so it does only if some
    /// edge has no number without it. A run is like the statement before it in this.
    fn needs_effects(&self) -> bool {
        let has_number = |(index, &([source, _], _)): (usize, &([u32; 2], usize))| {
            let get = |role: Role| self.of_edges.get(self.text, index, role);
            get(Role::Weight).is_some()
                || self.of_vertices.get(self.text, source as usize, Role::Weight).is_some()
                || get(Role::Label).is_some_and(|label| is_numeral(&label.content))
        };
        (self.of_edges.is_used(Role::Effect) || self.of_vertices.is_used(Role::Effect))
            && !self.edges.iter().enumerate().all(has_number)
    }

    fn settle_vertex(&mut self, vertex: u32, weight: Option<Text<'t>>) -> Result<(), Flaw> {
        let get = |role: Role| self.of_vertices.get(self.text, vertex as usize, role);
        if let Some(word) = get(Role::Owner) {
            self.sketch.set_owner(vertex, &word.content, word.offset)?;
        }
        // Unlike the others, a name may be empty.
        let name = self.of_vertices.place(vertex as usize, Role::Name);
        let name = name.map(|place| attributes::value(self.text, place)).transpose()?;
        if let Some(name) = name.or_else(|| get(Role::Label).filter(|label| label.content != "\\N"))
        {
            self.sketch.set_name(vertex, &name);
        }
        if let Some(weight) = weight {
            self.sketch.set_vertex_weight(vertex, &weight);
        }
        if get(Role::Time).or_else(|| get(Role::Transit)).is_some() {
            self.sketch.pass_over_vertex_time();
        }
        if let Some(priority) = get(Role::Priority) {
            self.sketch.set_priority(vertex, &priority);
        }
        match get(Role::Initial).filter(|mark| mark.content.eq_ignore_ascii_case("true")) {
            Some(mark) => self.sketch.set_initial(vertex, mark.offset),
            None => Ok(()),
        }
    }

    /// Whether labels only describe the moves of a parity game.
    fn are_labels_text(&self) -> bool {
        let mut labels = (0..self.edges.len())
            .filter_map(|edge| self.of_edges.get(self.text, edge, Role::Label));
        self.sketch.has_priorities() && !labels.any(|label| is_numeral(&label.content))
    }
}

/// Whether `other` is a number, and not the one that is `read`.
#[inline]
fn is_rival(other: Option<&Text<'_>>, read: Option<&Text<'_>>) -> bool {
    other.is_some_and(|other| {
        read.is_none_or(|read| read.content != other.content) && is_numeral(&other.content)
    })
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
