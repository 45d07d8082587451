//! A task as one parity game in flat arrays, or a part of that.

use std::ops::Range;

use mpg_core::{BuildError, Control, EdgeIndex, Game, Int, NodeIndex, Player, Priority, Stopped};
use mpg_goals::{Phase, Task};

/// A vertex in a phase, by its position in a [`Product`].
pub(crate) type Node = u32;

/// An edge in a phase, by its position in a [`Product`].
pub(crate) type Slot = u32;

/// About what a question needs for each node and each slot, from the product to the tables.
const BYTES: [usize; 2] = [280, 64];

/// The nodes ascend by vertex and by phase, as the rows of a table do.
#[derive(Default)]
pub(crate) struct Product {
    pub(crate) places: Vec<(NodeIndex, Phase)>,
    pub(crate) owners: Vec<Player>,
    pub(crate) priorities: Vec<Priority>,
    /// The first slot of each node, and the end of the last.
    pub(crate) starts: Vec<Slot>,
    pub(crate) targets: Vec<Node>,
    pub(crate) edges: Vec<EdgeIndex>,
}

impl Product {
    /// All vertices in the first phase, and what can be reached from them.
    pub(crate) fn of(task: Task<'_>, control: &Control) -> Result<Self, Stopped> {
        control.check()?;
        let (game, phases) = (task.game(), task.last_phase().0 as usize + 1);
        let sizes = [game.vertex_count(), game.edge_count()];
        let bytes = |phases: usize| -> Int {
            sizes
                .iter()
                .zip(BYTES)
                .map(|(&size, each)| Int::from(size) * Int::from(each * phases))
                .sum()
        };
        control.afford("the game with its goal", bytes(1))?;
        let plain = Self::plain(task);
        if phases == 1 {
            return Ok(plain);
        }
        control.afford_blowup("a copy of the game for each set", bytes(phases - 1))?;
        if sizes.iter().any(|size| size.saturating_mul(phases) > Game::MAX_SIZE) {
            return Err(unsuited(BuildError::TooLarge));
        }
        Ok(plain.in_phases(task, phases))
    }

    /// The game itself, with its edges grouped by source.
    fn plain(task: Task<'_>) -> Self {
        let (game, all) = (task.game(), task.game().graph().raw_edges());
        let mut starts = vec![0; game.vertex_count() + 1];
        all.iter().for_each(|edge| starts[edge.source().index() + 1] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let (mut targets, mut edges) = (vec![0; all.len()], vec![EdgeIndex::end(); all.len()]);
        let mut cursors = starts.clone();
        for (index, edge) in all.iter().enumerate() {
            let slot = &mut cursors[edge.source().index()];
            targets[*slot as usize] = edge.target().index() as Node;
            edges[*slot as usize] = EdgeIndex::new(index);
            *slot += 1;
        }
        Self {
            places: game.vertices().map(|vertex| (vertex, Phase::START)).collect(),
            owners: game.graph().node_weights().copied().collect(),
            priorities: game.vertices().map(|vertex| task.priority(vertex, Phase::START)).collect(),
            starts,
            targets,
            edges,
        }
    }

    /// From the [`plain`](Self::plain) one.
    fn in_phases(&self, task: Task<'_>, phases: usize) -> Self {
        // A copy is a vertex times `phases`, plus a phase.
        let split = |copy: usize| ((copy / phases) as Node, Phase((copy % phases) as u32));
        let steps = |copy: usize| {
            let (vertex, phase) = split(copy);
            self.slots(vertex).map(move |slot| {
                let edge = self.edge(slot);
                (
                    edge,
                    self.target(slot) as usize * phases + task.next_phase(phase, edge).0 as usize,
                )
            })
        };
        let mut is_reached =
            Vec::from_iter((0..self.len() * phases).map(|copy| copy % phases == 0));
        let mut pending = Vec::from_iter((0..is_reached.len()).step_by(phases));
        while let Some(copy) = pending.pop() {
            let next = steps(copy).map(|(_, next)| next);
            pending.extend(next.filter(|&next| !std::mem::replace(&mut is_reached[next], true)));
        }
        let count = |nodes: &mut Node, &is_reached: &bool| {
            Some(std::mem::replace(nodes, *nodes + Node::from(is_reached)))
        };
        let nodes = Vec::from_iter(is_reached.iter().scan(0, count));
        let mut product = Self { starts: vec![0], ..Self::default() };
        for copy in (0..is_reached.len()).filter(|&copy| is_reached[copy]) {
            let (vertex, phase) = split(copy);
            let (place, priority) = ((vertex.into(), phase), task.priority(vertex.into(), phase));
            let steps = steps(copy).map(|(edge, next)| (edge, nodes[next]));
            product.push(place, self.owner(vertex), priority, steps);
        }
        product
    }

    fn push(
        &mut self,
        place: (NodeIndex, Phase),
        owner: Player,
        priority: Priority,
        steps: impl Iterator<Item = (EdgeIndex, Node)>,
    ) {
        self.places.push(place);
        self.owners.push(owner);
        self.priorities.push(priority);
        for (edge, target) in steps {
            self.edges.push(edge);
            self.targets.push(target);
        }
        self.starts.push(self.targets.len() as Slot);
    }

    /// The part on the nodes that have a `class`, with the edges within each.
    pub(crate) fn within<C: PartialEq>(&self, class: impl Fn(Node) -> Option<C>) -> Self {
        let members = Vec::from_iter(self.nodes().filter(|&node| class(node).is_some()));
        let mut positions = vec![0; self.len()];
        (0..).zip(&members).for_each(|(position, &member)| positions[member as usize] = position);
        let mut part = Self { starts: vec![0], ..Self::default() };
        for &member in &members {
            let own = class(member);
            let kept = self.slots(member).filter(|&slot| class(self.target(slot)) == own);
            let steps = kept.map(|slot| (self.edge(slot), positions[self.target(slot) as usize]));
            part.push(
                self.places[member as usize],
                self.owner(member),
                self.priority(member),
                steps,
            );
        }
        part
    }

    /// The same graph for the engines of mpg-solve, with a vertex for each node and an edge for
    /// each slot.
    pub(crate) fn to_game(&self, weight: impl Fn(Slot) -> Int) -> Result<Game, Stopped> {
        let mut game = mpg_core::GameBuilder::with_capacity(self.len(), self.targets.len());
        self.owners.iter().for_each(|&owner| _ = game.vertex(owner));
        let edge = |node: Node, slot| (node.into(), self.target(slot).into(), weight(slot));
        game.edges(
            self.nodes().flat_map(|node| self.slots(node).map(move |slot| edge(node, slot))),
        );
        game.build().map_err(unsuited)
    }

    /// The highest priority among `nodes` that favours `player`.
    pub(crate) fn highest(&self, player: Player, nodes: &[Node]) -> Option<Priority> {
        nodes
            .iter()
            .map(|&node| self.priority(node))
            .filter(|priority| priority.favours() == player)
            .max()
    }

    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn nodes(&self) -> Range<Node> {
        0..self.len() as Node
    }

    /// The node of a `vertex` of the whole product in the first phase.
    pub(crate) fn start_at(&self, vertex: NodeIndex) -> Option<Node> {
        self.places.binary_search(&(vertex, Phase::START)).ok().map(|node| node as Node)
    }

    #[inline]
    pub(crate) fn vertex(&self, node: Node) -> NodeIndex {
        self.places[node as usize].0
    }

    #[inline]
    pub(crate) fn owner(&self, node: Node) -> Player {
        self.owners[node as usize]
    }

    #[inline]
    pub(crate) fn priority(&self, node: Node) -> Priority {
        self.priorities[node as usize]
    }

    #[inline]
    pub(crate) fn slots(&self, node: Node) -> Range<Slot> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    #[inline]
    pub(crate) fn target(&self, slot: Slot) -> Node {
        self.targets[slot as usize]
    }

    #[inline]
    pub(crate) fn edge(&self, slot: Slot) -> EdgeIndex {
        self.edges[slot as usize]
    }
}

/// Only its size can keep a game made of a product from being built.
pub(crate) fn unsuited(error: BuildError) -> Stopped {
    Stopped::Unsuited(error.to_string())
}
