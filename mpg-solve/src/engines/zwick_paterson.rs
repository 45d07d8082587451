//! The textbook algorithm for values, as a baseline and a second opinion.

use mpg_core::{Control, Game, Int, Player, Rational, Stage, Stopped, Value};

use crate::graph::{Arena, DeadEnds};

/// The value of every vertex, by index, from the best total of `4n³W` steps (Zwick and Paterson).
///
/// Always takes Θ(n³·W·m) time, so it is for small games only, and gives no strategies.
///
/// ```
/// use mpg_core::{Control, Game, Player};
///
/// // (a) --1--> [b]
/// //  ^----2-----+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(a, b, 1);
/// game.edge(b, a, 2);
///
/// let values = mpg_solve::zwick_paterson(&game.build()?, &Control::default())?;
/// assert_eq!(values[a.index()].to_string(), "3/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn zwick_paterson(game: &Game, control: &Control) -> Result<Vec<Value>, Stopped> {
    control.check()?;
    let whole = Arena::new(game);
    let forced = DeadEnds::of(&whole, &mut control.meter(Stage::Solving))?;
    let arena = whole.restricted(|vertex| forced.winners[vertex as usize].is_none());

    let weights = arena.column(Int::clone);
    let size = Int::from(arena.vertex_count());
    let largest = weights.iter().map(Int::abs).fold(Int::ONE, Int::max);
    let steps = size.pow(3) * &largest * 4;
    let mut totals = vec![Int::ZERO; arena.vertex_count()];
    let mut next = totals.clone();
    let (mut done, mut meter) = (Int::ZERO, control.meter(Stage::Solving));
    while done < steps {
        for (vertex, total) in arena.vertices().zip(&mut next) {
            let edges = arena.successors.with(vertex, &weights);
            let options = edges.map(|(target, weight)| weight + &totals[target as usize]);
            let best =
                if arena.owner(vertex) == Player::Eve { options.max() } else { options.min() };
            *total = best.unwrap_or_default();
        }
        std::mem::swap(&mut totals, &mut next);
        done += &Int::ONE;
        meter.tick(weights.len())?;
    }

    // The total is less than 2nW from `steps` times the value, so the value is the only fraction
    // with a denominator up to n in that window, and thus the simplest there.
    let error = size * largest * 2;
    let mut finite = totals.iter().map(|total| {
        let [low, high] = [total - &error, total + &error].map(|end| Rational::new(end, &steps));
        Value::Finite(low.simplest_between(&high) * Rational::new(1, game.denominator()))
    });
    let value = |winner: &Option<Player>| winner.map(Value::best_for).or_else(|| finite.next());
    Ok(forced.winners.iter().filter_map(value).collect())
}
