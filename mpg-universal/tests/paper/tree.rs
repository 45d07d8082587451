//! The universal tree holds every small tree and parity graph, and is quasi-polynomial (Theorem 4).

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, Priority, potential};
use mpg_universal::{LinearGraph, MonotoneGraph, UniversalTree};

use crate::enumeration::{all_graphs, words};

/// The tree for the priorities from 0 to twice `height`, and its number of leaves.
fn tree(vertices: usize, height: usize) -> (UniversalTree, usize) {
    let priorities = (0..=2 * height as u64).map(Priority);
    let tree = UniversalTree::new(vertices, priorities, &Control::default()).unwrap();
    let leaves = usize::try_from(&tree.states().size()).unwrap();
    (tree, leaves)
}

/// Whether `large` has `small` as a subtree. A tree is given by the height of the lowest common
/// ancestor of each leaf and the next.
fn holds(large: &[usize], small: &[usize], height: usize) -> bool {
    let parts_children = |&ancestor: &usize| ancestor == height;
    let mut rooms = large.split(parts_children);
    height == 0
        || small.split(parts_children).all(|child| rooms.any(|room| holds(room, child, height - 1)))
}

/// A weight for `priority` that outweighs all lower ones on a cycle of up to `length` edges.
fn weight(priority: usize, length: usize) -> i64 {
    (-(length as i64)).pow(priority as u32)
}

#[test]
fn the_tree_holds_every_ordered_tree_with_so_many_leaves_and_not_all_with_more() {
    for (n, height) in (1..=7).flat_map(|n| (1..=3).map(move |height| (n, height))) {
        let ((tree, leaves), heights) = (tree(n, height), Vec::from_iter(1..=height));
        let ancestor = |leaf: usize| {
            heights
                .iter()
                .filter(|&h| tree.first_source(&(2 * h - 1).into(), leaf) == leaf + 1)
                .count()
        };
        let large: Vec<usize> = (0..leaves - 1).map(ancestor).collect();
        let holds_all = |n| words(&heights, n - 1).iter().all(|small| holds(&large, small, height));
        assert!(holds_all(n) && !holds_all(n + 1), "{n} leaves, height {height}");
    }
}

#[test]
fn the_highest_priority_on_every_cycle_of_the_tree_is_even() {
    let (tree, leaves) = tree(5, 3);
    let mut graph = DiGraph::<(), Int>::new();
    for (priority, target) in (0..=6).flat_map(|p| (0..leaves).map(move |leaf| (p, leaf))) {
        let edge = |source| (source as u32, target as u32, Int::from(weight(priority, leaves)));
        graph.extend_with_edges((tree.first_source(&priority.into(), target)..leaves).map(edge));
    }
    assert!(graph.edge_count() > leaves * leaves);
    assert!(potential(&graph, Int::clone).is_ok());
}

#[test]
fn every_small_graph_whose_cycles_are_even_maps_into_the_tree() {
    let ((tree, leaves), weights) = (tree(3, 2), [1, 2, 3, 4].map(|p| weight(p, 3)));
    let priority = |of: &Int| 1 + weights.iter().position(|&w| Int::from(w) == *of).unwrap();
    let maps = words(&Vec::from_iter(0..leaves), 3);
    for graph in all_graphs(&weights) {
        let fits = |map: &Vec<usize>| {
            graph.raw_edges().iter().all(|edge| {
                let (from, to) = (map[edge.source().index()], map[edge.target().index()]);
                tree.first_source(&priority(&edge.weight).into(), to) <= from
            })
        };
        assert!(maps.iter().any(fits), "{graph:?}");
    }
}

#[test]
fn the_tree_has_quasi_polynomially_many_leaves() {
    for (n, height) in (1..70).chain([1000, 4096]).flat_map(|n| (0..9).map(move |h| (n, h))) {
        let log = usize::next_power_of_two(n).ilog2() as usize;
        let binomial = (1..=height).fold(1, |product, i| product * (log + 1 + i) / i);
        assert!(tree(n, height).1 <= 2 * n * binomial, "{n} vertices, height {height}");
    }
}
