//! Values with a goal.
//!
//! Where Eve cannot meet the goal, the value is `-inf`. On the rest, the *plain* values, which
//! ignore the goal, are upper bounds, and often right: one energy game tells. If they are not, a
//! threshold splits the game into parts that are games of their own, and each is treated in the
//! same way. That threshold is a plain value, or else a bound from a strategy of Adam's.

use mpg_core::{
    Control, Game, Int, NodeIndex, ParityGame, Player, Rational, Stopped, Value, Values,
};
use mpg_goals::{Answer, Bound, Certificate, Claim, Row};

use super::means::{self, Excess};
use crate::components::even_sets;
use crate::energy::Tables;
use crate::product::{Node, Product, Slot, unsuited};

pub(super) fn find(game: &Game, product: &Product, control: &Control) -> Result<Answer, Stopped> {
    let mut certificate = Certificate::new(game.denominator().clone(), Vec::new(), Vec::new());
    certificate.stretch = means::stretch(product);
    let values = vec![Value::NegInfinity; game.vertex_count()];
    let mut search = Search { game, control, values, certificate };
    let limit = Int::ONE << game.weight_bits();
    let mut parts = vec![Part {
        product: search.drop_hopeless(product)?,
        range: [-&limit, limit].map(Rational::from),
    }];
    while let Some(part) = parts.pop() {
        if part.product.len() > 0 {
            parts.extend(search.settle(part)?.into_iter().flatten());
        }
    }
    let Search { values, mut certificate, .. } = search;
    for table in [&mut certificate.eve, &mut certificate.adam] {
        table.sort_by_key(|row| (row.vertex, row.phase));
    }
    Ok(Answer { claim: Claim::Values(values), certificate: Some(certificate) })
}

/// Means count in the game's integers, except in `values`.
struct Search<'a> {
    game: &'a Game,
    control: &'a Control,
    values: Vec<Value>,
    certificate: Certificate,
}

/// A game whose values are those of the whole. The finite ones lie strictly within the range.
struct Part {
    product: Product,
    range: [Rational; 2],
}

impl Search<'_> {
    /// Gives Adam his rows where he wins the goal, and gives the rest.
    fn drop_hopeless(&mut self, product: &Product) -> Result<Product, Stopped> {
        let game = ParityGame::new(product.to_game(|_| Int::ZERO)?, product.priorities.clone())
            .map_err(unsuited)?;
        let solution = mpg_solve::solve_parity_with(&game, self.control)?;
        let row = |node| adams_row(product, node, solution.strategy(), Int::ZERO);
        self.certificate.adam.extend(solution.region(Player::Adam).map(row));
        Ok(product.within(|node| (solution.winner(node.into()) == Player::Eve).then_some(())))
    }

    /// Finds the values of `part`, or some of them and two smaller parts.
    fn settle(&mut self, Part { product, mut range }: Part) -> Result<Option<[Part; 2]>, Stopped> {
        let integer = |slot| self.game.graph()[product.edge(slot)].clone();
        let plain = mpg_solve::values_with(&product.to_game(integer)?, self.control)?;
        let mut finite = plain.distinct().iter().filter_map(Value::finite);
        if finite.all(|value| *value < range[1]) && self.confirm(&product, &plain)? {
            return Ok(None);
        }
        let mut turn = 0;
        loop {
            let pivot = match median_within(&range, &plain) {
                Some(pivot) => pivot,
                // Adam's strategies may improve only slowly, so every other pivot narrows the range
                // for sure.
                None if turn % 2 == 1 => middle(&range),
                None => median_within(&range, &self.against_adam(&product, &range[1])?)
                    .unwrap_or_else(|| middle(&range)),
            };
            let [below, above] = self.split(&product, &pivot)?;
            if below.len() == product.len() || above.len() == product.len() {
                range[usize::from(below.len() > 0)] = pivot;
                turn += 1;
                continue;
            }
            let [low, high] = range;
            let below = Part { product: below, range: [low, pivot.clone()] };
            return Ok(Some([below, Part { product: above, range: [pivot, high] }]));
        }
    }

    /// The best means that Eve has along with her goal, against moves by which Adam keeps all of
    /// `product` below `level`. The highest is an upper bound, and it is a value if those moves are
    /// optimal.
    fn against_adam(&self, product: &Product, level: &Rational) -> Result<Values, Stopped> {
        let rows = self.solve(product, &Value::Finite(level.clone()), Player::Eve)?.adam;
        let is_open = |node: Node, slot| {
            rows.get(node as usize)
                .and_then(|row| row.edge)
                .is_none_or(|edge| edge == product.edge(slot))
        };
        let sets = even_sets(product, is_open);
        let (mut game, set) = (Game::builder(), |node: Node| sets[node as usize]);
        product.nodes().for_each(|_| _ = game.vertex(Player::Eve));
        for node in product.nodes().filter(|&node| set(node).is_some()) {
            for slot in product
                .slots(node)
                .filter(|&slot| is_open(node, slot) && set(product.target(slot)) == set(node))
            {
                game.edge(
                    node.into(),
                    product.target(slot).into(),
                    &self.game.graph()[product.edge(slot)],
                );
            }
        }
        mpg_solve::values_with(&game.build().map_err(unsuited)?, self.control)
    }

    /// Who wins `product` at `level`, if the `ties` go to this player.
    fn solve(&self, product: &Product, level: &Value, ties: Player) -> Result<Tables, Stopped> {
        let excess = Excess::over(level, &self.certificate.stretch, Some(ties));
        means::tables(self.game, product, |_| &excess, &[], self.control)
    }

    /// Takes the `plain` values for those of `product`, if Eve can secure them along with her goal.
    fn confirm(&mut self, product: &Product, plain: &Values) -> Result<bool, Stopped> {
        let (stretch, rank) = (&self.certificate.stretch, |node: Node| plain.rank(node.into()));
        let excess = |value| Excess::over(value, stretch, Some(Player::Eve));
        let excesses = Vec::from_iter(plain.distinct().iter().map(excess));
        let [hers, his] = Player::BOTH.map(|player| plain.potential(player).unwrap_or_default());
        let lowest = hers.iter().min().cloned().unwrap_or_default();
        let floor = Vec::from_iter(hers.iter().map(|height| (height - &lowest) * stretch));
        let classes = (plain.distinct().len() > 1).then(|| product.within(|node| Some(rank(node))));
        let classes = classes.as_ref().unwrap_or(product);
        let tables =
            means::tables(self.game, classes, |node| &excesses[rank(node)], &floor, self.control)?;
        if tables.is_won.contains(&false) {
            return Ok(false);
        }
        let finite = plain.iter().zip(his).filter(|((_, value), _)| value.finite().is_some());
        let rows = finite.map(|((node, _), height)| {
            adams_row(product, node, plain.strategy(), height * stretch)
        });
        self.certificate.adam.extend(rows);
        self.certificate.eve.extend(tables.eve);
        let values = Vec::from_iter(plain.distinct().iter().map(|value| self.in_weights(value)));
        for node in product.nodes() {
            self.values[product.vertex(node).index()] = values[rank(node)].clone();
        }
        Ok(true)
    }

    /// Settles the nodes whose value is `pivot`, and gives the parts below and above it.
    fn split(&mut self, product: &Product, pivot: &Rational) -> Result<[Product; 2], Stopped> {
        let pivot = Value::Finite(pivot.clone());
        let side = |product: &Product, tables: &Tables, is_won| {
            product.within(|node| (tables.is_won[node as usize] == is_won).then_some(()))
        };
        let at_least = self.solve(product, &pivot, Player::Eve)?;
        let rest = side(product, &at_least, true);
        let beyond = self.solve(&rest, &pivot, Player::Adam)?;
        let parts = [side(product, &at_least, false), side(&rest, &beyond, true)];
        let value = self.in_weights(&pivot);
        beyond.adam.iter().for_each(|row| self.values[row.vertex.index()] = value.clone());
        let is_at_pivot = |row: &Row| self.values[row.vertex.index()] == value;
        self.certificate.eve.extend(at_least.eve.into_iter().filter(is_at_pivot));
        self.certificate.adam.extend(beyond.adam);
        Ok(parts)
    }

    fn in_weights(&self, mean: &Value) -> Value {
        let divided =
            |mean: &Rational| Value::Finite(mean / Rational::from(self.game.denominator()));
        mean.finite().map_or(mean.clone(), divided)
    }
}

/// Adam's row for a `node` of the game that was made of `product`, with his move in `strategy`.
fn adams_row(
    product: &Product,
    node: NodeIndex,
    strategy: &mpg_core::Strategy,
    potential: Int,
) -> Row {
    let (vertex, phase) = product.places[node.index()];
    let own = strategy.get(node).filter(|_| product.owners[node.index()] == Player::Adam);
    let edge = own.map(|slot| product.edge(slot.index() as Slot));
    Row { vertex, phase, bound: Bound::Infinite { potential }, edge }
}

/// The middle one of the distinct `values` that lie within the range.
fn median_within([low, high]: &[Rational; 2], values: &Values) -> Option<Rational> {
    let finite = values.distinct().iter().filter_map(Value::finite);
    let within = Vec::from_iter(finite.filter(|&value| low < value && value < high));
    within.get(within.len() / 2).map(|&value| value.clone())
}

/// The simplest fraction in the middle third of a range.
fn middle([low, high]: &[Rational; 2]) -> Rational {
    let third = (high - low) / Rational::from(3);
    (low + &third).simplest_between(&(high - third))
}
