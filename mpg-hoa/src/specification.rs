//! An automaton with gains, to be played as a game.

use std::fmt;
use std::sync::{Arc, OnceLock};

use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex, Player, Rational, Stopped};

use crate::acceptance::Acceptance;
use crate::arena::{Arena, Plan, Turn, afford_weights};
use crate::error::ReadError;
use crate::gain::{Gain, Prices};
use crate::label::Label;
use crate::signals::{Signal, Signals};
use crate::steps::{Branch, Form, Steps};
use crate::syntax::cursor::Cursor;
use crate::syntax::{Automaton, Header};
use crate::unfold;

/// An automaton that Eve must keep accepting, with what each step gains her.
///
/// A state is known by its number, as a vertex of the [`graph`](Self::graph). The crate's front page
/// has an example.
pub struct Specification {
    text: String,
    gains: Vec<Gain>,
    form: Form,
    graph: Game,
    /// The label and the acceptance sets of each edge of the graph, as positions in the next two.
    edges: Vec<[u32; 2]>,
    labels: Vec<Label>,
    marks: Vec<Vec<u32>>,
    pub(crate) signals: Arc<Signals>,
    pub(crate) prices: Prices,
    pub(crate) steps: Steps,
    acceptance: Acceptance,
    arena: OnceLock<Arena>,
}

impl Specification {
    /// Reads the one automaton in `text`. A step weighs the sum of the `gains` that hold in it, and
    /// of the weight of its transition.
    ///
    /// Each distinct label becomes a BDD in the order of the signals, on the threads of the current
    /// rayon pool. Without a memory budget, they may take 4 GiB.
    pub fn read(text: &str, gains: &[Gain], control: &Control) -> Result<Self, ReadError> {
        Self::parse(text, gains, control).map_err(|error| error.placed_in(text))
    }

    fn parse(text: &str, gains: &[Gain], control: &Control) -> Result<Self, ReadError> {
        let mut cursor = Cursor::new(text);
        let header = Header::read(&mut cursor, control)?;
        let signal = |(at, (name, _)): (usize, &(String, _))| Signal {
            name: name.clone(),
            owner: header.setters.as_ref().map_or(Player::Eve, |(setters, _)| setters[at]),
        };
        let signals = Arc::new(Signals::new(header.names.iter().enumerate().map(signal).collect()));
        let (form, prices) = (Form::of(&header), Prices::new(gains, &signals, control)?);
        let variables = Vec::from_iter((0..signals.all.len()).map(Some));
        let automaton = Automaton::read(cursor, &header, &variables, signals.logic(control))?;
        let initial = header.only_start();
        if form != Form::Graph {
            if let Err(offset) = initial {
                let cause = "the specification is not deterministic: it has several initial states";
                return Err(ReadError::at(offset, cause));
            }
            automaton.check_determinism(text, &signals, control)?;
        }
        let steps = Steps::of(&automaton, &header, &signals, control)?;
        let transitions = automaton.states.iter().flat_map(|state| &state.transitions);
        Ok(Self {
            graph: graph(&automaton, &header, gains, control)?,
            edges: transitions.map(|each| [each.label, each.marks]).collect(),
            labels: automaton.labels,
            marks: automaton.marks,
            text: text.into(),
            gains: gains.into(),
            form,
            signals,
            prices,
            steps,
            acceptance: header.acceptance.0,
            arena: OnceLock::new(),
        })
    }

    /// The text that it was read from.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The gains that it was read with.
    pub fn gains(&self) -> &[Gain] {
        &self.gains
    }

    /// How it is played.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The signals, in the order of the file. If it names no controllable ones, all are Eve's.
    pub fn signals(&self) -> &[Signal] {
        &self.signals.all
    }

    /// The states with their names, the initial one if there is just one, and an edge for each
    /// transition, with the weight that the file gives it. An owner is who moves first in a step.
    ///
    /// This is for showing the automaton. The game to solve is the [`arena`](Self::arena).
    pub fn graph(&self) -> &Game {
        &self.graph
    }

    /// Whether there is a gain or a weight.
    pub fn has_weights(&self) -> bool {
        !self.gains.is_empty() || self.graph.weight_bits() > 0
    }

    /// The label of an `edge` of the graph by the names of the signals, and its acceptance sets, for
    /// people. A long label is cut short. Panics if the edge is from another graph.
    pub fn describe(&self, edge: EdgeIndex, control: &Control) -> Result<String, Stopped> {
        let [label, marks] = self.edges[edge.index()].map(|position| position as usize);
        let label = self.signals.describe(&self.labels[label], control)?;
        let sets = Vec::from_iter(self.marks[marks].iter().map(u32::to_string));
        Ok(if sets.is_empty() { label } else { format!("{label} {{{}}}", sets.join(" ")) })
    }

    /// The game that it stands for, which is worked out on the first call.
    ///
    /// Adam gets a move only for each minimal set of options that some inputs leave to Eve. Their
    /// number may still be exponential in that of the inputs.
    pub fn arena(&self, control: &Control) -> Result<&Arena, Stopped> {
        if let Some(arena) = self.arena.get() {
            return Ok(arena);
        }
        let plan = unfold::plan(&self.steps, (&self.signals, &self.prices), control)?;
        let arena = self.build(Plan { initial: self.initial(), ..plan }, control)?;
        Ok(self.arena.get_or_init(|| arena))
    }

    /// The arena without weights in which Eve sets the inputs too. She loses from the states that
    /// accept no word.
    #[doc(hidden)]
    pub fn cooperative_arena(&self, control: &Control) -> Result<Arena, Stopped> {
        let (forks, any) = (&self.steps.forks, self.signals.logic(control).constant(true));
        let mut plan = Plan { states: (0..forks.len() as u32).collect(), ..Plan::default() };
        for (node, fork) in (0..).zip(forks) {
            if fork.picker == Player::Eve || !fork.branches.is_empty() {
                let free =
                    fork.branches.iter().map(|own| Branch { weight: Rational::ZERO, ..*own });
                plan.add(Turn { node, pick: Arc::new([]), covers: any.clone() }, free, control)?;
            }
        }
        self.build(plan, control)
    }

    /// One of its arenas, without Eve's moves into the states that are `shunned`.
    #[doc(hidden)]
    pub fn without(
        &self,
        arena: &Arena,
        shunned: impl Fn(NodeIndex) -> bool,
        control: &Control,
    ) -> Result<Arena, Stopped> {
        let mut plan = arena.plan.clone();
        plan.moves.retain(|own| !shunned(plan.states[own.branch.target as usize].into()));
        self.build(plan, control)
    }

    pub(crate) fn initial(&self) -> Option<u32> {
        self.graph.initial().map(|initial| initial.index() as u32)
    }

    pub(crate) fn build(&self, plan: Plan, control: &Control) -> Result<Arena, Stopped> {
        plan.build(&self.steps, &self.acceptance, control)
    }
}

/// Its denominator is one of the `gains` too, so that credits are whole in it.
fn graph(
    automaton: &Automaton,
    header: &Header<'_>,
    gains: &[Gain],
    control: &Control,
) -> Result<Game, Stopped> {
    let mut graph = Game::builder();
    let first = if Form::of(header) == Form::Graph { Player::Eve } else { Player::Adam };
    for (at, state) in automaton.states.iter().enumerate() {
        let vertex = graph.vertex(header.movers.as_ref().map_or(first, |(movers, _)| movers[at]));
        state.name.iter().for_each(|name| graph.set_name(vertex, name));
    }
    let sources = || (0_u32..).zip(&automaton.states);
    let edges =
        || sources().flat_map(|(from, state)| state.transitions.iter().map(move |it| (from, it)));
    afford_weights(edges().map(|(_, own)| &own.weight), control)?;
    let common =
        |unit: Int, gain: &Gain| (&gain.weight * Rational::from(&unit)).denominator() * unit;
    let unit = Rational::from(gains.iter().fold(Int::ONE, common));
    graph.edges(edges().map(|(from, own)| (from.into(), own.target.into(), &own.weight * &unit)));
    graph.set_denominator(unit.numerator());
    header.only_start().into_iter().flatten().for_each(|start| graph.set_initial(start.into()));
    graph.build().map_err(|error| Stopped::Unsuited(error.to_string()))
}

/// Two are equal if they were read from the same text, with the same gains.
impl PartialEq for Specification {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, &self.gains) == (&other.text, &other.gains)
    }
}

impl Eq for Specification {}

impl fmt::Debug for Specification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Specification")
            .field("form", &self.form)
            .field("states", &self.graph.vertex_count())
            .field("signals", &self.signals())
            .field("gains", &self.gains)
            .finish_non_exhaustive()
    }
}
