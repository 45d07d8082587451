//! Strong components of a product.

use mpg_core::{Components, Player};

use crate::product::{Node, Product, Slot};

/// A search whose cost is that of the nodes that it is given.
#[derive(Default)]
pub(crate) struct Search(Components);

impl Search {
    /// Calls `found` with each strong component of `members` along the slots that are `open`, after
    /// all that it leads to, and with whether it has a cycle.
    pub(crate) fn each(
        &mut self,
        product: &Product,
        members: &[Node],
        open: impl Fn(Node, Slot) -> bool,
        mut found: impl FnMut(&[Node], bool),
    ) {
        let open = &open;
        let targets = |node| {
            product
                .slots(node)
                .filter(move |&slot| open(node, slot))
                .map(|slot| product.target(slot))
        };
        self.0.each(product.len(), members.iter().copied(), targets, |component| {
            found(
                component,
                component.len() > 1 || targets(component[0]).any(|to| to == component[0]),
            );
        });
    }
}

/// For each node, a member of the maximal strongly connected set that holds it and whose highest
/// priority is even, if there is one. Only the slots that are `open` count.
pub(crate) fn even_sets(product: &Product, open: impl Fn(Node, Slot) -> bool) -> Vec<Option<Node>> {
    let (mut search, mut sets) = (Search::default(), vec![None; product.len()]);
    let mut pending = vec![Vec::from_iter(product.nodes())];
    while let Some(members) = pending.pop() {
        search.each(product, &members, &open, |component, has_cycle| {
            let Some(even) = product.highest(Player::Eve, component).filter(|_| has_cycle) else {
                return;
            };
            let lower = Vec::from_iter(
                component.iter().copied().filter(|&node| product.priority(node) <= even),
            );
            if lower.len() < component.len() {
                pending.push(lower);
            } else {
                component.iter().for_each(|&node| sets[node as usize] = Some(component[0]));
            }
        });
    }
    sets
}
