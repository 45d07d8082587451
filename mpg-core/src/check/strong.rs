//! Strongly connected components, by Gabow's path-based search. The checker keeps its own: it must
//! share nothing with a solver, and petgraph's either recurse or take several times as long.

use super::edge::Edge;
use crate::Game;

const UNSEEN: u32 = u32::MAX;
/// Added to the name of a vertex's component once that is known, which puts it above any position.
const DONE: u32 = 1 << 31;

/// Those of `edges` that lie on cycles of them, and for each vertex one vertex of its component.
pub(super) fn inner(game: &Game, edges: &[Edge]) -> (Vec<Edge>, Vec<u32>) {
    let ends = |edge: &Edge| [edge.source, edge.target].map(|end| end.index() as u32);
    let roots = components(game.vertex_count(), edges.iter().map(ends));
    let stays = |edge: &Edge| roots[edge.source.index()] == roots[edge.target.index()];
    (edges.iter().copied().filter(stays).collect(), roots)
}

/// For each vertex below `count`, one vertex of its component.
pub fn components(count: usize, edges: impl Iterator<Item = [u32; 2]> + Clone) -> Vec<u32> {
    let mut ends = vec![0_u32; count + 1];
    edges.clone().for_each(|[source, _]| ends[source as usize + 1] += 1);
    for vertex in 0..count {
        ends[vertex + 1] += ends[vertex];
    }
    // Filling moves each entry from the start of its run to the end; searching moves `cursors`
    // after it.
    let (mut cursors, mut targets) = (ends.clone(), vec![0; ends[count] as usize]);
    edges.for_each(|[source, target]| {
        targets[ends[source as usize] as usize] = target;
        ends[source as usize] += 1;
    });

    // A vertex on `open` is marked with its position there. `roots` holds the positions at which
    // the components that may still merge begin.
    let mut marks = vec![UNSEEN; count];
    let (mut path, mut open, mut roots) = (Vec::new(), Vec::new(), Vec::new());
    for start in 0..count as u32 {
        path.extend((marks[start as usize] == UNSEEN).then_some(start));
        while let Some(&vertex) = path.last() {
            let index = vertex as usize;
            if marks[index] == UNSEEN {
                marks[index] = open.len() as u32;
                roots.push(marks[index]);
                open.push(vertex);
            }
            if cursors[index] < ends[index] {
                let target = targets[cursors[index] as usize];
                cursors[index] += 1;
                match marks[target as usize] {
                    UNSEEN => path.push(target),
                    mark => roots.truncate(
                        roots.iter().rposition(|&root| root <= mark).map_or(0, |last| last + 1),
                    ),
                }
                continue;
            }
            path.pop();
            if roots.last() == Some(&marks[index]) {
                roots.pop();
                open.drain(marks[index] as usize..)
                    .for_each(|member| marks[member as usize] = DONE + vertex);
            }
        }
    }
    marks.into_iter().map(|mark| mark - DONE).collect()
}
