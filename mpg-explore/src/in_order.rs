//! Solving an explored game in the numbering of a search by breadth.
//!
//! The guides run far ahead, so the order in which vertices are met hides the direction of play. The solver chooses its
//! engines by that, and can be several times slower without it.

use mpg_core::{
    Control, EdgeIndex, Error, Game, GameBuilder, NodeIndex, Solution, Solver, Strategy, Threshold,
};
use mpg_solve::PotentialIteration;

use crate::chart::Chart;

/// The claim of the solver on `game`, which has the vertices and edges of `chart`, and starts at the first.
pub(crate) fn solve(
    game: &Game,
    chart: &Chart,
    threshold: &Threshold,
    control: &Control,
) -> Result<Solution, Error> {
    let mut copy = GameBuilder::with_capacity(game.vertex_count(), game.edge_count());
    copy.set_denominator(game.denominator());
    copy.set_time_denominator(game.time_denominator());
    copy.allow_zero_time();
    let (mut order, mut edges) = (vec![NodeIndex::new(0)], Vec::with_capacity(game.edge_count()));
    let mut places = vec![NodeIndex::end(); game.vertex_count()];
    places[0] = copy.vertex(game.owner(order[0]));
    for source in game.vertices() {
        for index in chart.span(order[source.index()]) {
            let (edge, target) = (EdgeIndex::new(index), chart.arrows[index].target);
            if places[target.index()] == NodeIndex::end() {
                places[target.index()] = copy.vertex(game.owner(target));
                order.push(target);
            }
            let twin = copy.edge(source, places[target.index()], &game.graph()[edge]);
            game.times().into_iter().for_each(|times| copy.set_time(twin, &times[index]));
            edges.push(edge);
        }
    }
    let found = PotentialIteration::new().solve(&copy.build()?, threshold, control)?;
    let places = places.iter();
    let winners = places.clone().map(|&place| found.winner(place)).collect();
    let moves = places.clone().map(|&place| Some(edges[found.strategy().get(place)?.index()]));
    let solution = Solution::new(threshold.clone(), winners, Strategy::from_iter(moves));
    let potential = found
        .potential()
        .map(|heights| places.map(|place| heights[place.index()].clone()).collect());
    Ok(solution.with_potential(potential).in_units_of(game))
}
