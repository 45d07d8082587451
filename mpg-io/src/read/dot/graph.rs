//! What the statements of a DOT file mean for a game.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use mpg_core::{Control, Game};

use crate::error::Flaw;
use crate::read::sketch::Sketch;
use crate::read::{Context, player};

/// An identifier with its offset.
pub(super) struct Text<'a> {
    pub(super) content: Cow<'a, str>,
    pub(super) offset: usize,
}

/// The attributes that matter to a game. They are shared, since a default serves many times.
#[derive(Clone, Default)]
pub(super) struct Attributes<'a> {
    owner: Option<Rc<Text<'a>>>,
    weight: Option<Rc<Text<'a>>>,
    label: Option<Rc<Text<'a>>>,
    name: Option<Rc<Text<'a>>>,
    initial: Option<Rc<Text<'a>>>,
}

/// What `node [...]` and `edge [...]` have set so far in a subgraph.
#[derive(Clone, Default)]
pub(super) struct Defaults<'a> {
    pub(super) vertex: Attributes<'a>,
    pub(super) edge: Attributes<'a>,
}

impl<'a> Attributes<'a> {
    pub(super) fn set(&mut self, key: &str, value: Text<'a>) -> Result<(), Flaw> {
        let slot = match key.to_ascii_lowercase().as_str() {
            // Graphviz writes an empty text for an attribute that is not set.
            _ if value.content.is_empty() && !key.eq_ignore_ascii_case("name") => return Ok(()),
            "player" | "owner" => {
                let owner = |text: &Text<'_>| player(&text.content, text.offset);
                if self.owner.as_deref().map(owner).transpose()? == Some(owner(&value)?.opponent())
                {
                    return Err(Flaw::at(value.offset, "this list names two owners"));
                }
                &mut self.owner
            }
            "dir" if ["both", "none"].contains(&&*value.content.to_ascii_lowercase()) => {
                return Err(Flaw::at(
                    value.offset,
                    "this makes an edge undirected; write one edge for each way",
                ));
            }
            "weight" => &mut self.weight,
            "label" => &mut self.label,
            "name" => &mut self.name,
            "initial" => &mut self.initial,
            _ => return Ok(()),
        };
        *slot = Some(Rc::new(value));
        Ok(())
    }

    pub(super) fn overlay(&mut self, later: &Self) {
        let Self { owner, weight, label, name, initial } = later.clone();
        self.owner = owner.or(self.owner.take());
        self.weight = weight.or(self.weight.take());
        self.label = label.or(self.label.take());
        self.name = name.or(self.name.take());
        self.initial = initial.or(self.initial.take());
    }
}

struct Edge<'a> {
    ends: [usize; 2],
    offset: usize,
    attributes: Attributes<'a>,
}

pub(super) struct Graph<'a, 'c> {
    sketch: Sketch<'c>,
    control: &'c Control,
    vertices: Vec<Attributes<'a>>,
    edges: Vec<Edge<'a>>,
    /// In a strict graph, the one edge between two vertices.
    unique: Option<HashMap<[usize; 2], usize>>,
    subgraphs: HashMap<Cow<'a, str>, Vec<usize>>,
}

impl<'a, 'c> Graph<'a, 'c> {
    pub(super) fn new(strict: bool, context: &Context<'c>) -> Self {
        Self {
            sketch: Sketch::new(context),
            control: &context.reader.control,
            vertices: Vec::new(),
            edges: Vec::new(),
            unique: strict.then(HashMap::new),
            subgraphs: HashMap::new(),
        }
    }

    /// The vertex `id`. Defaults hold for it only if it is new.
    pub(super) fn mention(&mut self, id: &Text<'_>, defaults: &Attributes<'a>) -> usize {
        let vertex = self.sketch.mention(&id.content, id.offset);
        if vertex == self.vertices.len() {
            self.vertices.push(defaults.clone());
        }
        vertex
    }

    /// An owner given here may override a default, but not another that was given here.
    pub(super) fn describe(
        &mut self,
        vertex: usize,
        attributes: &Attributes<'a>,
    ) -> Result<(), Flaw> {
        self.vertices[vertex].overlay(attributes);
        attributes
            .owner
            .as_ref()
            .map_or(Ok(()), |word| self.sketch.set_owner(vertex, &word.content, word.offset))
    }

    /// All members of a subgraph: one with a name may be opened more than once.
    pub(super) fn subgraph(&mut self, name: Option<Text<'a>>, members: Vec<usize>) -> Vec<usize> {
        let Some(name) = name else { return members };
        let all = self.subgraphs.entry(name.content).or_default();
        all.extend(members);
        all.sort();
        all.dedup();
        all.clone()
    }

    pub(super) fn connect(
        &mut self,
        sources: &[usize],
        targets: &[usize],
        defaults: &Attributes<'a>,
        own: &Attributes<'a>,
        offset: usize,
    ) -> Result<(), Flaw> {
        let added = sources.len().saturating_mul(targets.len());
        if added > 1 {
            let bytes =
                added.saturating_add(self.edges.len()).saturating_mul(2 * size_of::<Edge<'_>>());
            self.control.afford_blowup("joining these subgraphs", bytes)?;
            self.control.check()?;
        }
        for ends in
            sources.iter().flat_map(|&source| targets.iter().map(move |&target| [source, target]))
        {
            let count = self.edges.len();
            let index =
                self.unique.as_mut().map_or(count, |unique| *unique.entry(ends).or_insert(count));
            if index == count {
                self.edges.push(Edge { ends, offset, attributes: defaults.clone() });
            }
            self.edges[index].attributes.overlay(own);
        }
        Ok(())
    }

    pub(super) fn build(mut self, context: &mut Context<'_>) -> Result<Game, Flaw> {
        for (vertex, Attributes { owner, label, name, initial, .. }) in
            self.vertices.iter().enumerate()
        {
            if let Some(word) = owner {
                self.sketch.set_owner(vertex, &word.content, word.offset)?;
            }
            let name = name.as_ref().or(label.as_ref().filter(|label| label.content != "\\N"));
            self.sketch.vertices[vertex].name = name.map(|name| name.content.to_string());
            if let Some(mark) =
                initial.as_ref().filter(|mark| mark.content.eq_ignore_ascii_case("true"))
            {
                if self.sketch.initial.replace(vertex).is_some() {
                    return Err(Flaw::at(mark.offset, "a second vertex is marked as initial"));
                }
            }
        }
        let mut unread_labels = false;
        for Edge { ends, offset, attributes } in &self.edges {
            let weight = match (&attributes.weight, &self.vertices[ends[0]].weight) {
                (Some(own), Some(_)) => {
                    return Err(Flaw::at(
                        own.offset,
                        "both this edge and its source have a weight",
                    ));
                }
                (own, inherited) => {
                    own.as_ref().or(inherited.as_ref()).or(attributes.label.as_ref())
                }
            };
            let weight = weight.ok_or_else(|| self.sketch.weightless(*ends, *offset))?;
            let differs = |label: &Text<'_>| {
                label.content != weight.content
                    && label.content.starts_with(|c: char| c.is_ascii_digit() || "+-−".contains(c))
            };
            unread_labels |= attributes.label.as_deref().is_some_and(differs);
            self.sketch.add_edge(*ends, &weight.content, weight.offset)?;
        }
        if unread_labels {
            context.notes.push(
                "some labels look like weights, but `weight` attributes were read instead".into(),
            );
        }
        self.sketch.build(context)
    }
}
