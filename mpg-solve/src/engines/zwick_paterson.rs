//! The textbook algorithm for values, as a baseline and a second opinion.

use std::collections::VecDeque;

use mpg_core::petgraph::algo::toposort;
use mpg_core::petgraph::visit::{EdgeFiltered, EdgeRef};
use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex, Player, Rational, Stage, Stopped, Value};

use crate::graph::{Arena, DeadEnds};

/// The value of every vertex, by index, from the best total of `4n³W` steps (Zwick and Paterson).
///
/// Always takes Θ(n³·W·m) time, so it is for small games only, and gives no strategies. With integer
/// times up to `T`, an edge takes as many steps as its time. That needs up to `T³` times as many, and
/// `n` times more again if some time is zero. A cycle that takes no time is refused.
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
    if game.has_zero_time_cycle() {
        return Err(Stopped::Unsuited(
            "steps of time cannot be counted where it stands still".into(),
        ));
    }
    let whole = Arena::new(game);
    let forced = DeadEnds::of(&whole, &mut control.meter(Stage::Solving))?;
    let is_open = |vertex: NodeIndex| forced.winners[vertex.index()].is_none();

    let times = game.times().unwrap_or_default();
    let size = Int::from(game.vertices().filter(|&vertex| is_open(vertex)).count());
    let inner = |&edge: &EdgeIndex| is_open(game.source(edge)) && is_open(game.target(edge));
    let weights = game.graph().edge_indices().filter(inner).map(|edge| game.graph()[edge].abs());
    let heaviest = weights.fold(Int::ONE, Int::max);
    let longest = times.iter().fold(Int::ONE, |longest, time| longest.max(time.clone()));
    let steepest = if times.contains(&Int::ZERO) { &size * &heaviest } else { heaviest.clone() };
    // A play is cycles and fewer than n other edges, and ends less than T past its last step. So the
    // best total is less than `error` from `steps` times the value. Fractions with denominators up
    // to nT are 1/(nT)² apart, so the value is the only one in that window, and the simplest there.
    let error = &size * (heaviest + steepest * &longest);
    let steps = &error * (size * &longest).pow(2) * 2;

    let total_bytes = size_of::<Int>() + (&steps * &error).bits() / 128 * 16;
    let row_bytes =
        Int::from(total_bytes) * Int::from(game.vertex_count()) + Int::from(size_of::<Vec<Int>>());
    control.afford_blowup("the table of totals", (longest + 1) * row_bytes)?;
    let totals = best_totals(game, is_open, &steps, control)?;
    let unit = Rational::new(game.time_denominator(), game.denominator());
    let finite = |total: &Int| {
        let [low, high] = [total - &error, total + &error].map(|end| Rational::new(end, &steps));
        Value::Finite(low.simplest_between(&high) * unit.clone())
    };
    let value = |(winner, total): (&Option<Player>, _)| {
        winner.map_or_else(|| finite(total), Value::best_for)
    };
    Ok(forced.winners.iter().zip(&totals).map(value).collect())
}

/// For each open vertex, the total weight of optimal play among the open ones until `steps` of time
/// have passed. The table of one total for each vertex and unit of the longest time must fit memory.
fn best_totals(
    game: &Game,
    is_open: impl Fn(NodeIndex) -> bool,
    steps: &Int,
    control: &Control,
) -> Result<Vec<Int>, Stopped> {
    let time = |edge: EdgeIndex| {
        game.times()
            .map_or(1, |times| usize::try_from(&times[edge.index()]).expect("the table fits"))
    };
    // An edge that takes no time looks at a total of the same step, so its target goes first.
    let instant = EdgeFiltered::from_fn(game.graph(), |edge| time(edge.id()) == 0);
    let order = toposort(&instant, None).expect("time passes on every cycle");
    let moves = |vertex| -> Vec<_> {
        let open = game.moves(vertex).filter(|&edge| is_open(game.target(edge)));
        open.map(|edge| (game.target(edge).index(), &game.graph()[edge], time(edge))).collect()
    };
    let turns: Vec<_> =
        order.into_iter().rev().filter(|&v| is_open(v)).map(|v| (v, moves(v))).collect();

    // Row `t` has the totals for `t` steps fewer.
    let longest = game.graph().edge_indices().map(time).max().unwrap_or(0);
    let mut rows = VecDeque::from(vec![vec![Int::ZERO; game.vertex_count()]; longest + 1]);
    let (mut done, mut meter) = (Int::ZERO, control.meter(Stage::Solving));
    while done < *steps {
        rows.rotate_right(1);
        for (vertex, moves) in &turns {
            let options = moves.iter().map(|&(target, weight, time)| weight + &rows[time][target]);
            let best =
                if game.owner(*vertex) == Player::Eve { options.max() } else { options.min() };
            rows[0][vertex.index()] = best.unwrap_or_default();
            meter.tick(moves.len())?;
        }
        done += &Int::ONE;
    }
    Ok(rows.pop_front().unwrap_or_default())
}
