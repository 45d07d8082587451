//! The entries of a saved answer, read and matched with the vertices of its game.

use mpg_core::{EdgeIndex, Game, Int, NodeIndex, Player, Rational, Threshold, Value};

use super::context::{Context, check_payoff};
use super::titles::mark;
use crate::draft::role::player;
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::streak::Streak;

/// What a file may say of a vertex. The last three stand there only in a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Id,
    Winner,
    Move,
    Edge,
    Value,
    Bias,
    Credit,
    Potential,
    EvePotential,
    AdamPotential,
    Ratio,
    Threshold,
    Strict,
}

/// Their names, in that order.
pub(super) const FIELDS: [&str; 13] = [
    "id",
    "winner",
    "move",
    "edge",
    "value",
    "bias",
    "credit",
    "potential",
    "eve_potential",
    "adam_potential",
    "ratio",
    "threshold",
    "strict",
];

/// A field that every entry has, or none.
pub(super) struct Column<T> {
    items: Vec<T>,
    /// The first vertex without it.
    gap: Option<NodeIndex>,
}

impl<T> Default for Column<T> {
    fn default() -> Self {
        Self { items: Vec::new(), gap: None }
    }
}

impl<T: Clone> Column<T> {
    /// Adds what `read` makes of the `cell` of `vertex`, if it has one.
    #[inline(always)]
    fn push<'t>(
        &mut self,
        vertex: NodeIndex,
        cell: Option<Text<'t>>,
        read: impl FnOnce(&Text<'t>) -> Result<T, Flaw>,
    ) -> Result<(), Flaw> {
        match cell {
            Some(cell) => self.items.push(read(&cell)?),
            None => self.gap = self.gap.or(Some(vertex)),
        }
        Ok(())
    }

    fn append(&mut self, mut later: Self) {
        self.items.append(&mut later.items);
        self.gap = self.gap.or(later.gap);
    }

    /// The items by vertex, if there are any.
    pub(super) fn arranged(self, order: &Order<'_>, what: &str) -> Result<Option<Vec<T>>, Flaw> {
        match (self.gap, &order.positions) {
            _ if self.items.is_empty() => Ok(None),
            (Some(vertex), _) => Err(about(order.game, vertex, None, &format!("has no {what}"))),
            (None, None) => Ok(Some(self.items)),
            (None, Some(positions)) => {
                Ok(Some(positions.iter().map(|&position| self.items[position].clone()).collect()))
            }
        }
    }
}

/// Where in the file each vertex has its one entry.
pub(super) struct Order<'a> {
    game: &'a Game,
    /// `None` if the file keeps the order of the game.
    positions: Option<Vec<usize>>,
}

/// Entries in the order of the file, field by field.
#[derive(Default)]
pub(super) struct Columns {
    /// The vertex of each entry, and where it has its id.
    rows: Streak<usize>,
    pub(super) moves: Column<Option<EdgeIndex>>,
    /// In a ratio game, the vertices whose move is given by its target alone. Which of several
    /// edges is then the best depends on the level.
    pub(super) unnumbered: Vec<NodeIndex>,
    pub(super) winners: Column<Player>,
    pub(super) values: Column<Value>,
    /// Those that are given. A vertex whose value is infinite has none.
    pub(super) biases: Vec<(NodeIndex, Rational)>,
    pub(super) energies: Column<Option<Int>>,
    /// The solution's, Eve's and Adam's.
    pub(super) potentials: [Column<Int>; 3],
    /// What the entries say of the threshold, once for each that differs from the one before.
    thresholds: Vec<Option<Threshold>>,
}

impl Columns {
    /// Takes in the entry that starts at `offset`, and of which `get` gives each field.
    #[inline(always)]
    pub(super) fn add<'t>(
        &mut self,
        context: &Context<'_>,
        offset: usize,
        get: impl Fn(Field) -> Result<Option<Text<'t>>, Flaw>,
    ) -> Result<(), Flaw> {
        let (ids, count) = (&context.ids, context.ids.game.vertex_count());
        let next = self.rows.last().map(|previous| previous as usize + 1);
        let guesses = next.map_or(0..count, |next| next..count.min(next + 1)).map(NodeIndex::new);
        let (vertex, offset) = match get(Field::Id)? {
            Some(id) => (ids.vertex(&id, guesses)?, id.offset),
            None => (ids.blank.ok_or_else(|| Flaw::at(offset, "this entry has no id"))?, offset),
        };
        self.rows.push(vertex.index() as u64, offset);
        let number = ids.counted(get(Field::Edge)?)?;
        self.moves.items.push(match (get(Field::Move)?, &number) {
            (Some(target), numbered) => Some(ids.edge(vertex, &target, numbered.as_ref())?),
            (None, Some(number)) => Some(ids.numbered(vertex, number)?),
            (None, None) => ids.blank.and_then(|blank| ids.best_edge(vertex, blank)),
        });
        if ids.game.times().is_some() && number.is_none() {
            self.unnumbered.push(vertex);
        }
        check_payoff(ids.game, mark(get(Field::Ratio)?)?)?;
        let threshold = context.threshold(get(Field::Threshold)?, mark(get(Field::Strict)?)?)?;
        if self.thresholds.last() != Some(&threshold) {
            self.thresholds.push(threshold);
        }
        self.winners.push(vertex, get(Field::Winner)?, player)?;
        self.values.push(vertex, get(Field::Value)?, |cell| context.number("the value", cell))?;
        if let Some(cell) = get(Field::Bias)? {
            self.biases.push((vertex, context.bias(&cell)?));
        }
        self.energies.push(vertex, get(Field::Credit)?, |cell| context.energy(cell))?;
        let potentials = [Field::Potential, Field::EvePotential, Field::AdamPotential];
        for (column, field) in self.potentials.iter_mut().zip(potentials) {
            column.push(vertex, get(field)?, |cell| context.potential(cell))?;
        }
        Ok(())
    }

    /// These entries, and then the `later` ones.
    pub(super) fn joined(mut self, mut later: Self) -> Self {
        later.rows.iter().for_each(|(vertex, offset)| self.rows.push(vertex, offset));
        self.moves.append(later.moves);
        self.unnumbered.append(&mut later.unnumbered);
        self.winners.append(later.winners);
        self.values.append(later.values);
        self.biases.append(&mut later.biases);
        self.thresholds.append(&mut later.thresholds);
        self.energies.append(later.energies);
        self.potentials.iter_mut().zip(later.potentials).for_each(|(own, later)| own.append(later));
        self
    }

    /// The threshold that all entries state, which must be that of the `whole` answer if it has one.
    pub(super) fn threshold(&self, whole: Option<Threshold>) -> Result<Option<Threshold>, Flaw> {
        let Some(first) = self.thresholds.iter().flatten().next() else { return Ok(whole) };
        let mut stated = self.thresholds.iter().map(Option::as_ref).chain(whole.as_ref().map(Some));
        match stated.all(|threshold| threshold == Some(first)) {
            true => Ok(Some(first.clone())),
            false => Err(Flaw::misfit(None, "the threshold is not the same for every vertex")),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.last().is_none()
    }

    pub(super) fn has_potentials_or_biases(&self) -> bool {
        !self.biases.is_empty() || self.potentials.iter().any(|column| !column.items.is_empty())
    }

    pub(super) fn says_more_than_a_potential(&self) -> bool {
        let [_, eve, adam] = &self.potentials;
        self.moves.items.iter().any(Option::is_some)
            || self.winners.items.len() + self.values.items.len() + self.energies.items.len() > 0
            || eve.items.len() + adam.items.len() + self.biases.len() > 0
    }

    /// Fails unless each vertex of `game` has exactly one entry.
    pub(super) fn order<'a>(&self, game: &'a Game) -> Result<Order<'a>, Flaw> {
        if self.rows.iter().map(|(vertex, _)| vertex).eq(0..game.vertex_count() as u64) {
            return Ok(Order { game, positions: None });
        }
        let mut positions = vec![None; game.vertex_count()];
        for (position, (vertex, offset)) in self.rows.iter().enumerate() {
            let vertex = NodeIndex::new(vertex as usize);
            if positions[vertex.index()].replace(position).is_some() {
                return Err(about(game, vertex, Some(offset), "comes a second time"));
            }
        }
        let present = |vertex: NodeIndex| {
            positions[vertex.index()].ok_or_else(|| about(game, vertex, None, "is missing"))
        };
        Ok(Order { game, positions: Some(game.vertices().map(present).collect::<Result<_, _>>()?) })
    }
}

fn about(game: &Game, vertex: NodeIndex, offset: Option<usize>, fault: &str) -> Flaw {
    Flaw::misfit(offset, format!("vertex {} {fault}", quoted(&game.id(vertex))))
}
