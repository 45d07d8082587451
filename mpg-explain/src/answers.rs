//! The play that bears out each kind of answer.

use mpg_core::{
    Control, Credit, Credits, EdgeIndex, EditError, Error, Game, NodeIndex, ParityGame, Player,
    Rational, Solution, Threshold, Values,
};

use crate::defence::{allowed, reach, search, with_any_defence, with_best_defence};
use crate::explanation::{Case, Explanation, Topic};

/// An answer about a game of the type `G`, which can tell why it holds.
pub trait Explain<G = Game> {
    /// Why `start` has its answer. The answer is checked first, and a best defence takes as long as the values of a game
    /// with one player.
    fn explain(&self, game: &G, start: NodeIndex, control: &Control) -> Result<Explanation, Error>;
}

/// The loser gets the best mean that the winner's moves allow.
impl Explain for Solution {
    fn explain(
        &self,
        game: &Game,
        start: NodeIndex,
        control: &Control,
    ) -> Result<Explanation, Error> {
        self.verify_with(game, control)??;
        let case = case(game, self, start, Topic::Winner)?;
        Ok(case.play(game, Vec::new(), &with_best_defence(game, self, control)?))
    }
}

/// Both players move optimally.
impl Explain for Values {
    fn explain(
        &self,
        game: &Game,
        start: NodeIndex,
        control: &Control,
    ) -> Result<Explanation, Error> {
        self.verify_with(game, control)??;
        let threshold = &Threshold::default();
        let winner = threshold.winner(self.value(EditError::unless_known(game, start)?));
        let support =
            Player::BOTH.map(|player| reach(game, player, self.strategy(), start)).concat();
        let case = Case { topic: Topic::Value, threshold, start, winner, support };
        Ok(case.play(game, Vec::new(), self.strategy()))
    }
}

/// Where the credit is finite, Adam first makes Eve spend all of it.
impl Explain for Credits {
    fn explain(
        &self,
        game: &Game,
        start: NodeIndex,
        control: &Control,
    ) -> Result<Explanation, Error> {
        self.verify_with(game, control)??;
        let case = case(game, self.solution(), start, Topic::Credit)?;
        let moves = with_best_defence(game, self.solution(), control)?;
        Ok(case.play(game, drain(game, self, start), &moves))
    }
}

/// No defence is better than another, so the loser takes the first move.
impl Explain<ParityGame> for Solution {
    fn explain(
        &self,
        parity: &ParityGame,
        start: NodeIndex,
        control: &Control,
    ) -> Result<Explanation, Error> {
        parity.verify_with(self, control)??;
        let game = parity.arena();
        let moves = with_any_defence(game, self);
        let mut explanation =
            case(game, self, start, Topic::Winner)?.play(game, Vec::new(), &moves);
        let priorities = explanation.cycle().iter().map(|&edge| parity.priority(game.source(edge)));
        explanation.topic = Topic::Parity(priorities.max());
        Ok(explanation)
    }
}

fn case<'a>(
    game: &Game,
    solution: &'a Solution,
    start: NodeIndex,
    topic: Topic,
) -> Result<Case<'a>, Error> {
    let winner = solution.winner(EditError::unless_known(game, start)?);
    let support = reach(game, winner, solution.strategy(), start);
    Ok(Case { topic, threshold: solution.threshold(), start, winner, support })
}

/// A shortest path on which Eve's moves cost her all the credit of `start`. It takes only edges that leave her nothing to
/// spare, and one of those paths ends at the credit zero, or else less would do.
fn drain(game: &Game, credits: &Credits, start: NodeIndex) -> Vec<EdgeIndex> {
    let energy = |vertex| match credits.credit(vertex) {
        Credit::Finite(energy) => Some(energy),
        Credit::Infinite => None,
    };
    let is_tight = |&edge: &EdgeIndex| {
        let before = energy(game.source(edge)).filter(|before| *before > Rational::ZERO);
        before.is_some_and(|before| Some(before + game.weight(edge)) == energy(game.target(edge)))
    };
    let tight = |vertex| allowed(game, Player::Eve, credits.strategy(), vertex).filter(is_tight);
    let found = search(game, start, tight);
    // The first edge into each vertex is the one by which the search came to it.
    let mut entries = vec![None; game.vertex_count()];
    found.iter().rev().for_each(|&edge| entries[game.target(edge).index()] = Some(edge));
    entries[start.index()] = None;
    let last = found.into_iter().find(|&edge| energy(game.target(edge)) == Some(Rational::ZERO));
    let mut path =
        Vec::from_iter(std::iter::successors(last, |&edge| entries[game.source(edge).index()]));
    path.reverse();
    path
}
