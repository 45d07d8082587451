//! Disjunctions of many cubes, which are most of the text that tools write.
//!
//! Each operation of the library starts with empty tables and copies its operands, so one for each
//! cube is slow. Instead the cubes go into a trie. Where that branches to different variables, it
//! asks a *selector*, which makes it a BDD. One operation then quantifies all selectors away.

use std::ops::Range;

use biodivine_lib_bdd::{Bdd, BddNode, BddPointer, BddVariable};

use super::{Literal, variable};

/// About what a literal takes, here and in the trie.
const LITERAL_BYTES: usize = 64;

#[derive(Default)]
pub(crate) struct Cubes {
    /// Those of each cube ascend. Each is twice its variable, plus its value.
    literals: Vec<u16>,
    ranges: Vec<Range<usize>>,
}

impl Cubes {
    pub(crate) fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Adds the conjunction of `literals`, which are taken, unless they contradict each other.
    pub(crate) fn push(&mut self, literals: &mut Vec<Literal>) {
        literals.sort_unstable();
        literals.dedup();
        if literals.windows(2).all(|pair| pair[0].0 != pair[1].0) {
            let start = self.literals.len();
            self.literals
                .extend(literals.iter().map(|&(own, value)| 2 * own as u16 + u16::from(value)));
            self.ranges.push(start..self.literals.len());
        }
        literals.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        self.literals.len().saturating_mul(LITERAL_BYTES)
    }

    /// A BDD over so many variables of the library, which is not reduced.
    pub(super) fn trie(&self, variables: u16) -> Bdd {
        let mut cubes =
            Vec::from_iter(self.ranges.iter().map(|range| &self.literals[range.clone()]));
        cubes.sort_unstable();
        let mut trie = Trie {
            nodes: vec![BddNode::mk_zero(variables), BddNode::mk_one(variables)],
            path: &[],
            open: vec![BddPointer::zero()],
        };
        // From the last one, so that each new branch has a variable above those of its siblings.
        cubes.iter().rev().for_each(|cube| trie.add(cube));
        trie.close_from(0);
        let Trie { mut nodes, open, .. } = trie;
        // The library takes the last node for the root.
        match open[0].as_bool() {
            Some(value) => nodes.truncate(1 + usize::from(value)),
            None => nodes.push(nodes[open[0].to_index()]),
        }
        Bdd::from_nodes(&nodes).expect("the variables ascend along each cube")
    }
}

struct Trie<'a> {
    nodes: Vec<BddNode>,
    /// The latest cube.
    path: &'a [u16],
    /// For each prefix of that, the union of the finished branches after it.
    open: Vec<BddPointer>,
}

impl<'a> Trie<'a> {
    fn add(&mut self, cube: &'a [u16]) {
        self.close_from(self.path.iter().zip(cube).take_while(|(old, new)| old == new).count());
        self.open.resize(cube.len() + 1, BddPointer::zero());
        (self.path, self.open[cube.len()]) = (cube, BddPointer::one());
    }

    /// Finishes the branches of the path from `depth` on.
    fn close_from(&mut self, depth: usize) {
        for at in (depth..self.path.len()).rev() {
            self.open[at] = self.attach(self.path[at], self.open[at + 1], self.open[at]);
        }
        self.open.truncate(depth + 1);
    }

    /// The union of `siblings`, and of `literal` with `rest`.
    fn attach(&mut self, literal: u16, rest: BddPointer, siblings: BddPointer) -> BddPointer {
        let (own, zero) = (variable(usize::from(literal / 2)), BddPointer::zero());
        let (selector, top) =
            (BddVariable::from_index(own.to_index() - 1), self.nodes[siblings.to_index()]);
        // The true literal came before the false one, and has left room for it.
        if top.var == own || top.var == selector {
            let twin = if top.var == own { siblings } else { top.low_link };
            self.nodes[twin.to_index()].low_link = rest;
            return siblings;
        }
        let branch =
            if literal % 2 == 1 { self.node(own, zero, rest) } else { self.node(own, rest, zero) };
        if siblings.is_zero() { branch } else { self.node(selector, branch, siblings) }
    }

    fn node(&mut self, variable: BddVariable, low: BddPointer, high: BddPointer) -> BddPointer {
        self.nodes.push(BddNode::mk_node(variable, low, high));
        BddPointer::from_index(self.nodes.len() - 1)
    }
}
