//! Values with a goal.
//!
//! Where Eve cannot meet the goal, the value is `-inf`. On the rest, the *plain* values, which ignore the goal, are upper
//! bounds, and often right: one energy game tells. If they are not, a threshold splits the game into parts that are games
//! of their own, and each is treated in the same way.

use mpg_core::{
    Control, Game, Int, NodeIndex, ParityGame, Player, Rational, Stopped, Value, Values,
};
use mpg_goals::{Answer, Bound, Certificate, Claim, Row};

use super::means::{self, Excess};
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
        let finite = || plain.distinct().iter().filter_map(Value::finite);
        if finite().all(|value| *value < range[1]) && self.confirm(&product, &plain)? {
            return Ok(None);
        }
        for turn in 0.. {
            let candidates =
                Vec::from_iter(finite().filter(|&value| range[0] < *value && *value < range[1]));
            let pivot = candidates
                .get(candidates.len() / 2)
                .map_or_else(|| between(&range, turn), |&own| own.clone());
            let [below, above] = self.split(&product, &pivot)?;
            if below.len() == product.len() || above.len() == product.len() {
                range[usize::from(below.len() > 0)] = pivot;
                continue;
            }
            let [low, high] = range;
            let below = Part { product: below, range: [low, pivot.clone()] };
            return Ok(Some([below, Part { product: above, range: [pivot, high] }]));
        }
        Ok(None)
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
        let solve = |product: &Product, ties| {
            let excess = Excess::over(&pivot, &self.certificate.stretch, Some(ties));
            means::tables(self.game, product, |_| &excess, &[], self.control)
        };
        let side = |product: &Product, tables: &Tables, is_won| {
            product.within(|node| (tables.is_won[node as usize] == is_won).then_some(()))
        };
        let at_least = solve(product, Player::Eve)?;
        let rest = side(product, &at_least, true);
        let beyond = solve(&rest, Player::Adam)?;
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

/// A pivot within `range`: in turns the simplest fraction, which is the value once the range is narrow enough, and the
/// simplest in its middle third, which makes it narrow.
fn between([low, high]: &[Rational; 2], turn: usize) -> Rational {
    let margin = if turn % 2 == 0 { Rational::ZERO } else { (high - low) / Rational::from(3) };
    (low + &margin).simplest_between(&(high - margin))
}
