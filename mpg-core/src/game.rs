//! The mean-payoff game.

use std::borrow::Cow;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex, NodeIndices};
use petgraph::visit::EdgeRef;

use crate::denominators::over;
use crate::texts::Texts;
use crate::times::Times;
use crate::{GameBuilder, Int, Player, Rational, Value};

/// A directed graph with an owner on each vertex and an exact weight on each edge.
///
/// Parallel edges, self-loops, dead ends, unreachable parts and the empty game are all allowed. The
/// graph holds integers. A game with fractional weights has a [`denominator`](Self::denominator)
/// that divides them all; thresholds, values and credits are in the divided units.
///
/// In a *ratio game* the edges also have [`times`](Self::times), and the payoff is the long-run total
/// weight over the total time. Thresholds and values then speak of that ratio in place of the mean.
///
/// As in petgraph, a method that takes an index panics if that index is from another game.
#[derive(Clone, Debug)]
pub struct Game {
    pub(crate) graph: DiGraph<Player, Int>,
    pub(crate) denominator: Int,
    pub(crate) weight_bits: usize,
    pub(crate) times: Option<Times>,
    pub(crate) initial: Option<NodeIndex>,
    pub(crate) ids: Texts,
    pub(crate) names: Texts,
}

impl Game {
    /// The most vertices, and the most edges, that a game can have.
    pub const MAX_SIZE: usize = i32::MAX as usize;

    /// An empty builder.
    pub fn builder() -> GameBuilder {
        GameBuilder::default()
    }

    /// A builder that holds this game, to add to it or to change owners.
    pub fn into_builder(self) -> GameBuilder {
        GameBuilder::resume(self)
    }

    /// The game on a graph of the caller's. Vertices and edges keep their indices.
    ///
    /// ```
    /// use mpg_core::{Game, Player, petgraph::Graph};
    ///
    /// let mut model = Graph::<&str, i32>::new();
    /// let (plant, controller) = (model.add_node("plant"), model.add_node("controller"));
    /// model.extend_with_edges([(plant, controller, -1), (controller, plant, 2)]);
    ///
    /// let owner = |&part: &&str| if part == "plant" { Player::Adam } else { Player::Eve };
    /// let game = Game::from_graph(&model, owner, |&reward| reward)?;
    /// assert_eq!(game.owner(controller), Player::Eve);
    /// # Ok::<(), mpg_core::BuildError>(())
    /// ```
    pub fn from_graph<N, E, W: Into<Rational>>(
        graph: &DiGraph<N, E>,
        mut owner: impl FnMut(&N) -> Player,
        mut weight: impl FnMut(&E) -> W,
    ) -> Result<Self, crate::BuildError> {
        let mut game = GameBuilder::with_capacity(graph.node_count(), graph.edge_count());
        for node in graph.node_weights() {
            game.vertex(owner(node));
        }
        for edge in graph.edge_references() {
            game.edge(edge.source(), edge.target(), weight(edge.weight()));
        }
        game.build()
    }

    /// The underlying graph, for petgraph's algorithms.
    #[inline]
    pub fn graph(&self) -> &DiGraph<Player, Int> {
        &self.graph
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The vertices, in the order in which they were added.
    #[inline]
    pub fn vertices(&self) -> NodeIndices {
        self.graph.node_indices()
    }

    /// The edges that leave `vertex`, in the order in which they were added.
    pub fn moves(&self, vertex: NodeIndex) -> impl DoubleEndedIterator<Item = EdgeIndex> + use<> {
        let newest_first: Vec<_> = self.graph.edges(vertex).map(|edge| edge.id()).collect();
        newest_first.into_iter().rev()
    }

    /// Who moves at `vertex`.
    #[inline]
    pub fn owner(&self, vertex: NodeIndex) -> Player {
        self.graph[vertex]
    }

    /// Whether no edge leaves `vertex`, so that its owner loses there.
    #[inline]
    pub fn is_dead_end(&self, vertex: NodeIndex) -> bool {
        self.graph.first_edge(vertex, petgraph::Outgoing).is_none()
    }

    /// Where `edge` starts.
    #[inline]
    pub fn source(&self, edge: EdgeIndex) -> NodeIndex {
        self.graph.raw_edges()[edge.index()].source()
    }

    /// Where `edge` ends.
    #[inline]
    pub fn target(&self, edge: EdgeIndex) -> NodeIndex {
        self.graph.raw_edges()[edge.index()].target()
    }

    /// The weight of `edge`: its integer in the graph, over the denominator.
    pub fn weight(&self, edge: EdgeIndex) -> Rational {
        Rational::new(&self.graph[edge], &self.denominator)
    }

    /// Makes `weight` the [`weight`](Self::weight) of `edge`.
    ///
    /// Takes constant time, unless the [`denominator`](Self::denominator) has to grow for it. All
    /// integers of the graph then grow with it.
    ///
    /// ```
    /// use mpg_core::{Game, Player, Rational};
    ///
    /// let mut game = Game::builder();
    /// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
    /// let cycle = [game.edge(a, b, 2), game.edge(b, a, 5)];
    /// let mut game = game.build()?;
    /// game.set_weight(cycle[1], Rational::new(-1, 2));
    /// assert_eq!(game.mean(&cycle), Some(Rational::new(3, 4)));
    /// # Ok::<(), mpg_core::BuildError>(())
    /// ```
    pub fn set_weight(&mut self, edge: EdgeIndex, weight: impl Into<Rational>) {
        let (integer, factor) = over(&self.denominator, weight.into());
        self.graph[edge] = self.make_room(integer, &factor);
    }

    /// Readies the game for an `integer` that is over its denominator times `factor`, and returns it.
    pub(crate) fn make_room(&mut self, integer: Int, factor: &Int) -> Int {
        if *factor != Int::ONE {
            self.refine(factor, |_, integer| integer * factor);
        }
        self.weight_bits = self.weight_bits.max(integer.bits());
        integer
    }

    /// Multiplies the denominator by `factor`, and has `expand` rewrite each edge's integer over it.
    pub(crate) fn refine(&mut self, factor: &Int, expand: impl Fn(usize, &Int) -> Int) {
        self.denominator = &self.denominator * factor;
        self.weight_bits = 0;
        for (edge, integer) in self.graph.edge_weights_mut().enumerate() {
            *integer = expand(edge, integer);
            self.weight_bits = self.weight_bits.max(integer.bits());
        }
    }

    /// The mean weight of `edges`, or `None` if there are none.
    pub fn mean(&self, edges: &[EdgeIndex]) -> Option<Rational> {
        let total: Int = edges.iter().map(|&edge| &self.graph[edge]).sum();
        let length = Int::from(edges.len()) * &self.denominator;
        (!edges.is_empty()).then(|| Rational::new(total, length))
    }

    /// The positive number that divides every integer of the graph; 1 by default.
    #[inline]
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The most [`bits`](Int::bits) that an integer of the graph has. It may be more than that once
    /// [`set_weight`](Self::set_weight) has replaced the longest.
    pub fn weight_bits(&self) -> usize {
        self.weight_bits
    }

    /// The integer time of each edge, by index, if this is a ratio game. None is negative.
    #[inline]
    pub fn times(&self) -> Option<&[Int]> {
        self.times.as_ref().map(|times| times.by_edge.as_slice())
    }

    /// Whether some cycle takes no time, which takes [`GameBuilder::allow_zero_time`].
    #[inline]
    pub fn has_zero_time_cycle(&self) -> bool {
        self.times.as_ref().is_some_and(|times| times.stand_still)
    }

    /// A bound on the bits of the integer times; 0 if there are none. For the solvers of this workspace.
    #[doc(hidden)]
    pub fn time_bits(&self) -> usize {
        self.times.as_ref().map_or(0, |times| times.bits)
    }

    /// The positive number that divides all [`times`](Self::times); 1 if there are none.
    #[inline]
    pub fn time_denominator(&self) -> &Int {
        static ONE: Int = Int::ONE;
        self.times.as_ref().map_or(&ONE, |times| &times.denominator)
    }

    /// How long `edge` takes: its integer time over their denominator, or 1 if there are no times.
    pub fn time(&self, edge: EdgeIndex) -> Rational {
        Rational::new(self.integer_time(edge), self.time_denominator())
    }

    /// The total weight of `edges` over their total time, or `None` if that is zero. Without times
    /// it is their [`mean`](Self::mean).
    pub fn ratio(&self, edges: &[EdgeIndex]) -> Option<Rational> {
        let weight: Int = edges.iter().map(|&edge| &self.graph[edge]).sum();
        let time: Int = edges.iter().map(|&edge| self.integer_time(edge)).sum();
        (!time.is_zero())
            .then(|| Rational::new(weight * self.time_denominator(), time * &self.denominator))
    }

    /// What it is worth to go round `cycle` for ever, unless it has no edges: its [`ratio`](Self::ratio)
    /// if it takes time, and else `inf` for a weight of zero or more and `-inf` for less.
    pub fn cycle_value(&self, cycle: &[EdgeIndex]) -> Option<Value> {
        let unbounded =
            |mean| if mean < Rational::ZERO { Value::NegInfinity } else { Value::Infinity };
        self.ratio(cycle).map(Value::Finite).or_else(|| self.mean(cycle).map(unbounded))
    }

    #[inline]
    pub(crate) fn integer_time(&self, edge: EdgeIndex) -> &Int {
        self.times().map_or(self.time_denominator(), |times| &times[edge.index()])
    }

    /// Where play starts, if the game says.
    pub fn initial(&self) -> Option<NodeIndex> {
        self.initial
    }

    /// The unique text by which files and messages refer to `vertex`; its index by default.
    pub fn id(&self, vertex: NodeIndex) -> Cow<'_, str> {
        self.ids.get(vertex.index()).map_or_else(|| vertex.index().to_string().into(), Cow::from)
    }

    /// Whether any [`id`](Self::id) was set. If not, each is the index of its vertex.
    pub fn has_ids(&self) -> bool {
        !self.ids.is_empty()
    }

    /// The free description of `vertex`, if it has one.
    pub fn name(&self, vertex: NodeIndex) -> Option<&str> {
        self.names.get(vertex.index())
    }

    /// The vertex with this id or, failing that, the first with this name. Takes linear time.
    pub fn find(&self, id: &str) -> Option<NodeIndex> {
        let by_name = || self.vertices().find(|&vertex| self.name(vertex) == Some(id));
        self.vertices().find(|&vertex| self.id(vertex) == id).or_else(by_name)
    }
}

/// Two games are equal if they agree index by index: owners, ids, names, ends, weights and times.
impl PartialEq for Game {
    fn eq(&self, other: &Self) -> bool {
        let same_vertex = |v| {
            self.owner(v) == other.owner(v)
                && self.id(v) == other.id(v)
                && self.name(v) == other.name(v)
        };
        let same_edge = |e| {
            self.graph.edge_endpoints(e) == other.graph.edge_endpoints(e)
                && &self.graph[e] * &other.denominator == &other.graph[e] * &self.denominator
                && self.integer_time(e) * other.time_denominator()
                    == other.integer_time(e) * self.time_denominator()
        };
        self.vertex_count() == other.vertex_count()
            && self.edge_count() == other.edge_count()
            && self.initial == other.initial
            && self.vertices().all(same_vertex)
            && self.graph.edge_indices().all(same_edge)
    }
}

impl Eq for Game {}
