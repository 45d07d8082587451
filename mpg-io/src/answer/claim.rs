//! A saved answer, matched with its game vertex by vertex.

use std::borrow::Cow;
use std::collections::HashMap;

use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Credit, Credits, EdgeIndex, Game, Int, NodeIndex, Player, Rational};
use mpg_core::{Solution, Strategy, Threshold, Value, Values};

use super::Answer;
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::{Growth, player};
use crate::{Model, ReadErrorKind};

/// What a file may say of a vertex.
#[derive(Clone, Copy)]
pub(super) enum Field {
    Id,
    Winner,
    Move,
    Edge,
    Value,
    Credit,
    Potential,
    EvePotential,
    AdamPotential,
}

impl Field {
    /// The names of the fields, in their order.
    pub(super) const NAMES: [&'static [&'static str]; 9] = [
        &["id"],
        &["winner"],
        &["move"],
        &["edge"],
        &["value"],
        &["credit"],
        &["potential"],
        &["eve_potential"],
        &["adam_potential"],
    ];
}

/// A text with its offset.
pub(super) type Cell<'a> = (Cow<'a, str>, usize);

/// All that a file says of one vertex, by [`Field`].
pub(super) type Entry<'a> = [Option<Cell<'a>>; Field::NAMES.len()];

/// A field of every vertex. It takes no memory unless some vertex has it.
struct Column<T>(Vec<Option<T>>);

impl<T> Column<T> {
    fn set(&mut self, game: &Game, vertex: NodeIndex, item: Option<T>) {
        if item.is_some() {
            self.0.resize_with(game.vertex_count(), || None);
            self.0[vertex.index()] = item;
        }
    }

    /// The whole column, if any vertex has it.
    fn whole(self, game: &Game, what: &str) -> Result<Option<Vec<T>>, Flaw> {
        let entries = game.vertices().zip(self.0).map(|(vertex, item)| {
            item.ok_or_else(|| {
                misfit(None, format!("vertex {} has no {what}", quoted(&game.id(vertex))))
            })
        });
        Ok(Some(entries.collect::<Result<Vec<T>, _>>()?).filter(|items| !items.is_empty()))
    }
}

pub(super) struct Claim<'a> {
    model: &'a Model,
    vertices: HashMap<Cow<'a, str>, NodeIndex>,
    growth: Growth,
    seen: Vec<bool>,
    moves: Vec<Option<EdgeIndex>>,
    winners: Column<Player>,
    values: Column<Value>,
    credits: Column<Credit>,
    potentials: [Column<Int>; 3],
}

impl<'a> Claim<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let game = model.arena();
        let mut vertices: HashMap<_, _> =
            game.vertices().map(|vertex| (game.id(vertex), vertex)).collect();
        // A table loses the blanks at the ends of its cells.
        for (id, vertex) in game.vertices().map(|vertex| (game.id(vertex), vertex)) {
            if id.trim() != id {
                vertices.entry(id.trim().to_owned().into()).or_insert(vertex);
            }
        }
        Self {
            model,
            vertices,
            growth: Growth::default(),
            seen: vec![false; game.vertex_count()],
            moves: vec![None; game.vertex_count()],
            winners: Column(Vec::new()),
            values: Column(Vec::new()),
            credits: Column(Vec::new()),
            potentials: [(); 3].map(|()| Column(Vec::new())),
        }
    }

    /// Takes in the entry that starts at `offset`.
    pub(super) fn add(&mut self, entry: &Entry<'_>, offset: usize) -> Result<(), Flaw> {
        let (game, field) = (self.model.arena(), |field: Field| entry[field as usize].as_ref());
        let id = field(Field::Id).ok_or_else(|| Flaw::at(offset, "this entry has no id"))?;
        let vertex = self.vertex(id)?;
        if std::mem::replace(&mut self.seen[vertex.index()], true) {
            return Err(misfit(
                Some(id.1),
                format!("vertex {} comes a second time", quoted(&id.0)),
            ));
        }
        if let Some(target) = field(Field::Move) {
            self.moves[vertex.index()] = Some(self.edge(vertex, target, field(Field::Edge))?);
        }
        let winner =
            field(Field::Winner).map(|(word, offset)| player(word, *offset)).transpose()?;
        self.winners.set(game, vertex, winner);

        let number = |what, (text, offset): &Cell<'_>| match text.parse() {
            Ok(infinite) if text.ends_with(['f', 'F']) => Ok(infinite),
            _ => self.growth.number(what, text, *offset).map(Value::Finite),
        };
        let value = field(Field::Value).map(|cell| number("the value", cell)).transpose()?;
        let credit = field(Field::Credit).map(|cell| match number("the credit", cell)? {
            Value::Finite(energy) => Ok(Credit::Finite(energy)),
            Value::Infinity => Ok(Credit::Infinite),
            Value::NegInfinity => Err(Flaw::at(cell.1, "a credit cannot be -inf")),
        });
        let credit = credit.transpose()?;
        let implied = value
            .as_ref()
            .map(|value| Threshold::default().winner(value))
            .or(credit.as_ref().map(winner_with));
        if winner.zip(implied).is_some_and(|(stated, implied)| stated != implied) {
            return Err(misfit(
                Some(offset),
                format!("the winner of vertex {} contradicts its number", quoted(&id.0)),
            ));
        }
        self.values.set(game, vertex, value);
        self.credits.set(game, vertex, credit);

        let fields = [Field::Potential, Field::EvePotential, Field::AdamPotential];
        for (column, cell) in self.potentials.iter_mut().zip(fields.map(field)) {
            let Some((text, offset)) = cell else { continue };
            let number = self.growth.number("the potential", text, *offset)?;
            let whole = whole(&number)
                .ok_or_else(|| Flaw::at(*offset, "a potential must be a whole number"))?;
            column.set(game, vertex, Some(whole));
        }
        Ok(())
    }

    fn vertex(&self, (id, offset): &Cell<'_>) -> Result<NodeIndex, Flaw> {
        let unknown = || misfit(Some(*offset), format!("the game has no vertex {}", quoted(id)));
        self.vertices.get(&**id).copied().ok_or_else(unknown)
    }

    /// Of parallel edges, the one that is named or else the best for the owner.
    fn edge(
        &self,
        from: NodeIndex,
        target: &Cell<'_>,
        named: Option<&Cell<'_>>,
    ) -> Result<EdgeIndex, Flaw> {
        let (game, to) = (self.model.arena(), self.vertex(target)?);
        let fits =
            |edge: EdgeIndex| named.is_none_or(|(index, _)| index.parse() == Ok(edge.index()));
        let parallel = game.graph().edges_connecting(from, to).filter(|edge| fits(edge.id()));
        let best = parallel.max_by_key(|edge| game.owner(from).gain(edge.weight().clone()));
        best.map(|edge| edge.id()).ok_or_else(|| {
            let number =
                named.map_or(String::new(), |(index, _)| format!(" numbered {}", quoted(index)));
            let (from, to) = (quoted(&game.id(from)), quoted(&target.0));
            misfit(Some(target.1), format!("the game has no edge {from} -> {to}{number}"))
        })
    }

    pub(super) fn finish(self, threshold: Threshold) -> Result<Answer, Flaw> {
        let game = self.model.arena();
        if let Some(vertex) = game.vertices().find(|vertex| !self.seen[vertex.index()]) {
            return Err(misfit(None, format!("vertex {} is missing", quoted(&game.id(vertex)))));
        }
        let strategy: Strategy = self.moves.into_iter().collect();
        let [potential, eve, adam] = self.potentials.map(|column| column.whole(game, "potential"));
        match (self.values.whole(game, "value")?, self.credits.whole(game, "credit")?) {
            (None, None) => {
                let winners = self.winners.whole(game, "winner")?.unwrap_or_default();
                Ok(Answer::Winners(
                    Solution::new(threshold, winners, strategy).with_potential(potential?),
                ))
            }
            _ if self.model.parity().is_some() => {
                Err(misfit(None, "a parity game has no values or credits".into()))
            }
            (Some(_), Some(_)) => {
                Err(Flaw::of_file("values and credits need different moves; give one of them"))
            }
            (Some(values), None) => {
                let potentials = eve?.zip(adam?).map(Into::into);
                Ok(Answer::Values(Values::new(&values, strategy).with_potentials(potentials)))
            }
            (None, Some(credits)) => {
                let solution = Solution::new(
                    Threshold::default(),
                    credits.iter().map(winner_with).collect(),
                    strategy,
                );
                let energies = game
                    .vertices()
                    .zip(credits)
                    .map(|(vertex, credit)| energy(game, vertex, credit));
                Ok(Answer::Credits(Credits::new(
                    game,
                    solution.with_potential(potential?),
                    energies.collect::<Result<_, _>>()?,
                )))
            }
        }
    }
}

fn winner_with(credit: &Credit) -> Player {
    if *credit == Credit::Infinite { Player::Adam } else { Player::Eve }
}

fn whole(number: &Rational) -> Option<Int> {
    (number.denominator() == Int::ONE).then(|| number.numerator())
}

/// A credit in the integers of the game. A least credit is a sum of weights, so it is whole in
/// them.
fn energy(game: &Game, vertex: NodeIndex, credit: Credit) -> Result<Int, Flaw> {
    let Credit::Finite(credit) = credit else { return Ok(Int::ZERO) };
    whole(&(credit * game.denominator().into())).ok_or_else(|| {
        misfit(
            None,
            format!("the credit of vertex {} is no sum of weights", quoted(&game.id(vertex))),
        )
    })
}

fn misfit(offset: Option<usize>, cause: String) -> Flaw {
    Flaw::new(ReadErrorKind::Misfit, offset, cause)
}
