//! The least credits at a given capacity.

use mpg_core::{Control, Credit, Game, Int, Rational, Stopped};
use mpg_goals::{Answer, Certificate, Claim, Phase};

use crate::energy::{self, Board, Bounds, Energy, Halt, Tables, Wide, Word, narrowest};
use crate::product::Product;

pub(super) fn find(
    game: &Game,
    product: &Product,
    capacity: Option<&Rational>,
    control: &Control,
) -> Result<Answer, Stopped> {
    if capacity.is_some_and(|capacity| *capacity < Rational::ZERO) {
        return Err(Stopped::Unsuited("the capacity is negative".into()));
    }
    // Less than one of the game's integers never pays for an edge.
    let whole = capacity.map(|c| (c.numerator() * game.denominator()).div_euclid(&c.denominator()));
    let whole = whole.as_ref();
    let tables = narrowest(
        || tables(&board::<Word>(game, product, control)?, whole, control),
        || tables(&board::<Wide>(game, product, control)?, whole, control),
    )?;
    let claim = Claim::Credits {
        capacity: capacity.cloned(),
        least_for: None,
        credits: credits(game, &tables),
    };
    let certificate = Certificate::new(game.denominator().clone(), tables.eve, tables.adam);
    Ok(Answer { claim, certificate: Some(certificate) })
}

/// `product` with the integers of `game`.
pub(super) fn board<'a, N: Energy>(
    game: &Game,
    product: &'a Product,
    control: &Control,
) -> Result<Board<'a, N>, Halt> {
    Board::new(product, &|_, slot| game.graph()[product.edge(slot)].clone(), control)
}

fn tables<N: Energy>(
    board: &Board<'_, N>,
    capacity: Option<&Int>,
    control: &Control,
) -> Result<Tables, Halt> {
    // A capacity that does not fit the type is above all credits that do.
    let limit = capacity.and_then(|capacity| N::new(capacity).ok()).unwrap_or(N::INFINITE);
    Ok(energy::solve(board, limit, Bounds::none(board), control)?.tables(capacity))
}

/// The lowest bound that Eve has for each vertex.
pub(super) fn credits(game: &Game, tables: &Tables) -> Vec<Credit> {
    let mut credits = vec![Credit::Infinite; game.vertex_count()];
    for rows in tables
        .eve
        .chunk_by(|a, b| a.vertex == b.vertex)
        .filter(|rows| rows[0].phase == Phase::START)
    {
        credits[rows[0].vertex.index()] =
            Credit::Finite(Rational::new(rows[0].bound.height(), game.denominator()));
    }
    credits
}
