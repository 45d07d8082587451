//! The entries of a saved answer, read and matched with the vertices of its game.

use mpg_core::{EdgeIndex, Game, Int, NodeIndex, Player, Rational, Threshold, Value};

use super::copies::EdgeOrder;
use super::entry::{Cell, Entry, Field};
use super::ids::{FormerIds, Ids};
use super::misfit;
use super::preamble::check_payoff;
use super::rows::Rows;
use super::titles::mark;
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::json_value::Object;
use crate::read::{Growth, digits, player};

/// What all entries of a file are read with.
pub(super) struct Context<'a> {
    pub(super) ids: Ids<'a>,
    growth: Growth,
    /// The vertex that an empty cell may stand for.
    blank: Option<NodeIndex>,
}

impl<'a> Context<'a> {
    pub(super) fn new(game: &'a Game, former: Option<&'a FormerIds>) -> Self {
        Self { ids: Ids::new(game, former), growth: Growth::default(), blank: None }
    }

    /// For a table, in which the empty id looks like no id or no move.
    pub(super) fn in_table(self) -> Self {
        Self { blank: self.ids.find_empty(), ..self }
    }

    /// For the object `root`, which may say in what order its edges count.
    pub(super) fn in_json(mut self, root: &Object<'_>) -> Result<Self, Flaw> {
        let order = root.get(&["order"])?.map(EdgeOrder::read).transpose()?;
        self.ids.shares_order = order.is_none_or(|order| EdgeOrder::of(self.ids.game) <= order);
        Ok(self)
    }

    /// The threshold that `entry` states, if it states any.
    #[inline]
    fn threshold(&self, entry: &Entry<'_>) -> Result<Option<Threshold>, Flaw> {
        let [level, strict] = [Field::Threshold, Field::Strict].map(|f| entry[f as usize].as_ref());
        let level = level.map(|(text, offset)| self.growth.number("the threshold", text, *offset));
        Ok(match strict.map(|(word, offset)| mark(word, *offset)).transpose()? {
            Some(true) => Some(Threshold::above(level.transpose()?.unwrap_or_default())),
            _ => level.transpose()?.map(Threshold::at_least),
        })
    }

    #[inline]
    pub(super) fn number(&self, what: &str, (text, offset): &Cell<'_>) -> Result<Value, Flaw> {
        if let Some(whole) = digits::integer(text) {
            return Ok(Value::Finite(whole.into()));
        }
        if text.ends_with(['f', 'F']) {
            if let Ok(infinite) = text.parse() {
                return Ok(infinite);
            }
        }
        let short = text.split_once('/').and_then(|(above, below)| {
            let below = below.parse::<u64>().ok().filter(|_| !below.starts_with(['0', '+']))?;
            Some(Rational::new(above.parse::<i64>().ok()?, below))
        });
        short.map_or_else(|| self.growth.number(what, text, *offset), Ok).map(Value::Finite)
    }

    /// A credit in the integers of the game, or `None` if it is infinite. A least credit is a sum
    /// of weights, so it is whole in them.
    #[inline]
    fn energy(&self, cell: &Cell<'_>) -> Result<Option<Int>, Flaw> {
        match self.number("the credit", cell)? {
            Value::Infinity => Ok(None),
            Value::NegInfinity => Err(Flaw::at(cell.1, "a credit cannot be -inf")),
            Value::Finite(credit) => whole(&(credit * self.ids.game.denominator().into()))
                .map(Some)
                .ok_or_else(|| misfit(Some(cell.1), "this credit is no sum of weights")),
        }
    }

    #[inline]
    fn potential(&self, (text, offset): &Cell<'_>) -> Result<Int, Flaw> {
        if let Some(short) = digits::integer(text) {
            return Ok(short.into());
        }
        whole(&self.growth.number("the potential", text, *offset)?)
            .ok_or_else(|| Flaw::at(*offset, "a potential must be a whole number"))
    }
}

#[inline]
fn whole(number: &Rational) -> Option<Int> {
    (number.denominator() == Int::ONE).then(|| number.numerator())
}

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
    fn push<C>(
        &mut self,
        vertex: NodeIndex,
        cell: Option<C>,
        read: impl FnOnce(C) -> Result<T, Flaw>,
    ) -> Result<(), Flaw> {
        match cell {
            Some(cell) => self.items.push(read(cell)?),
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
            (Some(vertex), _) => Err(misfit(
                None,
                format!("vertex {} has no {what}", quoted(&order.game.id(vertex))),
            )),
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
    rows: Rows,
    pub(super) moves: Column<Option<EdgeIndex>>,
    /// In a ratio game, the vertices whose move is given by its target alone. Which of several
    /// edges is then the best depends on the level.
    pub(super) unnumbered: Vec<NodeIndex>,
    pub(super) winners: Column<Player>,
    pub(super) values: Column<Value>,
    pub(super) energies: Column<Option<Int>>,
    /// The solution's, Eve's and Adam's.
    pub(super) potentials: [Column<Int>; 3],
    /// What the entries say of the threshold, once for each that differs from the one before.
    thresholds: Vec<Option<Threshold>>,
}

impl Columns {
    /// For a reader that leaves errors to another, and so needs no place for them.
    pub(super) fn without_places() -> Self {
        Self { rows: Rows::without_places(), ..Self::default() }
    }

    /// Takes in the entry that starts at `offset`.
    pub(super) fn add(
        &mut self,
        context: &Context<'_>,
        entry: &Entry<'_>,
        offset: usize,
    ) -> Result<(), Flaw> {
        let (ids, field) = (&context.ids, |field: Field| entry[field as usize].as_ref());
        let count = ids.game.vertex_count();
        let guesses = match self.rows.last() {
            Some(previous) => previous.index() + 1..count.min(previous.index() + 2),
            None => 0..count,
        };
        let (vertex, id_offset) = match (field(Field::Id), context.blank) {
            (Some(id), _) => (ids.vertex(id, guesses.map(NodeIndex::new))?, id.1),
            (None, Some(blank)) => (blank, offset),
            (None, None) => return Err(Flaw::at(offset, "this entry has no id")),
        };
        self.rows.push(vertex, id_offset);
        let number = ids.counted(field(Field::Edge))?;
        let edge = match (field(Field::Move), number) {
            (Some(target), numbered) => Some(ids.edge(vertex, target, numbered)?),
            (None, Some(number)) => Some(ids.numbered(vertex, number)?),
            (None, None) => context.blank.and_then(|blank| ids.best_edge(vertex, blank)),
        };
        if ids.game.times().is_some() && number.is_none() {
            self.unnumbered.push(vertex);
        }
        if let Some((word, offset)) = field(Field::Ratio) {
            check_payoff(ids.game, Some(mark(word, *offset)?))?;
        }
        let threshold = context.threshold(entry)?;
        if self.thresholds.last() != Some(&threshold) {
            self.thresholds.push(threshold);
        }
        self.moves.items.push(edge);
        self.winners.push(vertex, field(Field::Winner), |(word, offset)| match &**word {
            "eve" => Ok(Player::Eve),
            "adam" => Ok(Player::Adam),
            _ => player(word, *offset),
        })?;
        self.values.push(vertex, field(Field::Value), |cell| context.number("the value", cell))?;
        self.energies.push(vertex, field(Field::Credit), |cell| context.energy(cell))?;
        let potentials = [Field::Potential, Field::EvePotential, Field::AdamPotential];
        for (column, name) in self.potentials.iter_mut().zip(potentials) {
            column.push(vertex, field(name), |cell| context.potential(cell))?;
        }
        Ok(())
    }

    /// These entries, and then the `later` ones.
    pub(super) fn joined(mut self, mut later: Self) -> Self {
        self.rows.append(later.rows);
        self.moves.append(later.moves);
        self.unnumbered.append(&mut later.unnumbered);
        self.winners.append(later.winners);
        self.values.append(later.values);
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
            false => Err(misfit(None, "the threshold is not the same for every vertex")),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.last().is_none()
    }

    pub(super) fn says_more_than_a_potential(&self) -> bool {
        let [_, eve, adam] = &self.potentials;
        self.moves.items.iter().any(Option::is_some)
            || self.winners.items.len() + self.values.items.len() + self.energies.items.len() > 0
            || eve.items.len() + adam.items.len() > 0
    }

    /// Whether the entries are those of all vertices of `game`, each once.
    pub(super) fn are_complete(&self, game: &Game) -> bool {
        self.order(game).is_ok()
    }

    /// Fails unless each vertex of `game` has exactly one entry.
    pub(super) fn order<'a>(&self, game: &'a Game) -> Result<Order<'a>, Flaw> {
        if self.rows.are_the_first(game.vertex_count()) {
            return Ok(Order { game, positions: None });
        }
        let about = |vertex, offset, fault| {
            misfit(offset, format!("vertex {} {fault}", quoted(&game.id(vertex))))
        };
        let mut positions = vec![None; game.vertex_count()];
        for (position, (vertex, offset)) in self.rows.iter().enumerate() {
            if positions[vertex.index()].replace(position).is_some() {
                return Err(about(vertex, offset, "comes a second time"));
            }
        }
        let present = |(vertex, position): (_, Option<_>)| {
            position.ok_or_else(|| about(vertex, None, "is missing"))
        };
        let positions = game.vertices().zip(positions).map(present).collect::<Result<_, _>>()?;
        Ok(Order { game, positions: Some(positions) })
    }
}
