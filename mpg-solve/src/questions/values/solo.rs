//! Parts in which only one player ever has a choice.

use mpg_core::{Player, Stopped};

use crate::engines::decision::Decision;
use crate::engines::howard::Optimum;
use crate::graph::{Arena, Attractor, Level, Vertex};
use crate::run::Run;

/// The player who owns every vertex with several edges, if one does and every cycle takes time.
pub(super) fn chooser(arena: &Arena<'_>) -> Option<Player> {
    let mut forks = arena.vertices().filter(|&vertex| arena.successors.slots(vertex).len() > 1);
    let first = forks.next().map_or(Player::Eve, |vertex| arena.owner(vertex));
    (forks.all(|vertex| arena.owner(vertex) == first) && !arena.stands_still()).then_some(first)
}

/// The level of the `chooser`'s best cycles, and how the values compare with it: all that can reach
/// such a cycle are ties, and the others are worse. The arena must have a vertex, and no dead end.
pub(super) fn compare_with_best(
    arena: &Arena<'_>,
    chooser: Player,
    run: Run<'_>,
) -> Result<(Level, Decision), Stopped> {
    let meter = &mut run.meter();
    let best = Optimum::of(arena, chooser, run)?;
    let level = best.level().expect("play without a dead end comes to a cycle");
    let (mut moves, mut critical) = (arena.by_vertex(|v| arena.successors.of(v)[0]), Vec::new());
    for (source, slot) in best.critical_edges(arena, meter)? {
        moves[source as usize] = arena.successors.neighbours[slot];
        critical.push(source);
    }
    critical.dedup();

    // The chooser's potential is the opponent's on those cycles, and makes the ways to them tight.
    let (excess, mut potentials) = (level.excess(), [best.potential.clone(), best.potential]);
    let own = &mut potentials[chooser as usize];
    let join = |vertex: Vertex, target: Vertex| {
        let step = arena.best_slot(&excess, vertex, target).map(|slot| arena.excess(&excess, slot));
        own[vertex as usize] = &own[target as usize] - step.unwrap_or_default();
        moves[vertex as usize] = target;
    };
    let (predecessors, mut attractor) =
        (arena.successors.reversed(), Attractor::new(&arena.successors));
    attractor.attract(chooser, critical, &arena.owners, || &predecessors, meter, join)?;
    let winners = attractor.winners().iter().map(|tie| tie.xor(Some(chooser.opponent()))).collect();
    let [potential, adams_potential] = potentials;
    Ok((level, Decision { potential, adams_potential, ..Decision::new(winners, moves, None) }))
}
