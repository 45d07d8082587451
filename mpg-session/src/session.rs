//! A game that is edited, and solved again.

use mpg_core::checking::Ledger;
use mpg_core::{
    Control, Credits, EdgeIndex, EditError, Error, Game, Int, NodeIndex, Player, Rational,
    Solution, Solver, Stage, Threshold, Values,
};
use mpg_solve::{PotentialIteration, again};

use crate::edges::{EdgeId, Edges};
use crate::repair::{SETUP, Trace, repair};

/// A repair is given up after one visit to an edge for so many of the last whole solve. It jumps about in memory, where
/// the solver sweeps, so each of its visits takes many times as long.
const SHARE_OF_WORK: u64 = 32;

/// Nor does it get more than one visit for so many vertices and edges, since edits can make a hard game easy.
const SHARE_OF_GAME: u64 = 4;

/// A game and a threshold, with an answer that follows the edits of the game.
///
/// Vertices keep their indices, and edges their [`EdgeId`]s. An edit that is refused changes nothing. Each takes constant
/// time, unless it says otherwise.
#[derive(Clone, Debug)]
pub struct Session {
    ledger: Ledger,
    edges: Edges,
    traces: Vec<Trace>,
    /// The work that a repair may do before the game is solved as a whole.
    budget: u64,
    /// The winners as [`solve`](Self::solve) has told them.
    told: Vec<Option<Player>>,
    /// The vertices whose winner may be another by now. Some may be there twice.
    news: Vec<NodeIndex>,
    /// In a game with ids, a number that is above all of them, once a vertex has been added.
    next_id: Option<Int>,
    /// Where the moves of the last values lead.
    last_successors: Vec<NodeIndex>,
    /// The potential of the last credits, and its denominator.
    last_credits: (Vec<Int>, Int),
}

/// Asking.
impl Session {
    /// A session in which nothing has been solved yet.
    pub fn new(game: Game, threshold: Threshold) -> Self {
        Self {
            edges: Edges::new(game.edge_count()),
            traces: Vec::new(),
            budget: 0,
            told: vec![None; game.vertex_count()],
            news: Vec::new(),
            next_id: None,
            last_successors: Vec::new(),
            last_credits: (Vec::new(), Int::ONE),
            ledger: Ledger::new(game, threshold),
        }
    }

    /// The game as it is now. Its edge indices have no gaps, so removing an edge gives its index to the last.
    pub fn game(&self) -> &Game {
        self.ledger.game()
    }

    /// What Eve must make of the long-run average.
    pub fn threshold(&self) -> &Threshold {
        self.ledger.threshold()
    }

    /// Brings the winners and their moves up to date, and checks them. Gives, in ascending order, the vertices whose
    /// winner is another than after the last call, and those that had none.
    ///
    /// The work is in proportion to what the edits disturb. If that is much of the game, it is solved as a whole. After
    /// an error the session can go on, with more edits or another call.
    pub fn solve(&mut self, control: &Control) -> Result<Vec<NodeIndex>, Error> {
        self.catch_up(control)?;
        let mut changed = std::mem::take(&mut self.news);
        changed.sort_unstable();
        changed.retain(|&vertex| {
            let winner = self.ledger.entry(vertex).winner;
            self.told[vertex.index()].replace(winner) != Some(winner)
        });
        Ok(changed)
    }

    /// Who wins from `vertex`, in constant time. `None` if there is no such vertex, or if the game has been edited since it
    /// was last solved.
    #[inline]
    pub fn winner(&self, vertex: NodeIndex) -> Option<Player> {
        let is_known = self.ledger.is_proved() && self.known(vertex).is_ok();
        is_known.then(|| self.ledger.entry(vertex).winner)
    }

    /// The winning move at `vertex`, in constant time. `None` unless its owner is its [`winner`](Self::winner).
    #[inline]
    pub fn choice(&self, vertex: NodeIndex) -> Option<EdgeId> {
        self.winner(vertex)?;
        self.edges.id(self.ledger.choice(vertex)?).ok()
    }

    /// The whole answer for the [`game`](Self::game) as it is now, with its certificate. It solves first if it has to, and
    /// otherwise takes time linear in the vertices.
    pub fn solution(&mut self, control: &Control) -> Result<Solution, Error> {
        self.catch_up(control)?;
        Ok(self.ledger.solution())
    }

    /// The checked values of the game as it is now. The search starts from the moves of the last such answer.
    pub fn values(&mut self, control: &Control) -> Result<Values, Error> {
        let game = self.ledger.game();
        let values = again::values(game, &self.last_successors, control)?;
        values.verify_with(game, control)??;
        let successor = |vertex| values.strategy().get(vertex).map_or(vertex, |e| game.target(e));
        self.last_successors = game.vertices().map(successor).collect();
        Ok(values)
    }

    /// The checked credits of the game as it is now. The search starts from the last such answer.
    pub fn credits(&mut self, control: &Control) -> Result<Credits, Error> {
        let (game, (potential, denominator)) = (self.ledger.game(), &self.last_credits);
        let converted = |height: &Int| (height * game.denominator()).div_euclid(denominator);
        let credits = again::credits(game, potential.iter().map(converted).collect(), control)?;
        credits.verify_with(game, control)??;
        let potential = credits.solution().potential().unwrap_or_default();
        self.last_credits = (potential.to_vec(), game.denominator().clone());
        Ok(credits)
    }

    /// [`solve`](Self::solve), but the changes are kept for its next call. For the Python package.
    #[doc(hidden)]
    pub fn catch_up(&mut self, control: &Control) -> Result<(), Error> {
        if self.try_repair(control)? { Ok(()) } else { self.solve_whole(control) }
    }

    /// The same, unless the game has to be solved as a whole. Tells whether it is up to date.
    #[doc(hidden)]
    pub fn try_repair(&mut self, control: &Control) -> Result<bool, Error> {
        let ledger = &mut self.ledger;
        if ledger.is_proved() {
            return Ok(true);
        }
        control.check()?;
        if !(ledger.is_repairable() && repair(ledger, &mut self.traces, self.budget, control)?) {
            self.budget = 0;
            return Ok(false);
        }
        let is_news =
            |vertex: &NodeIndex| self.told[vertex.index()] != Some(ledger.entry(*vertex).winner);
        self.news.extend(ledger.doubts().map(|(vertex, _)| vertex).filter(is_news));
        // A caller who never asks for the news must not make them pile up.
        if self.news.len() > 2 * self.told.len() {
            self.news.sort_unstable();
            self.news.dedup();
        }
        ledger.check(control)?;
        Ok(true)
    }

    fn solve_whole(&mut self, control: &Control) -> Result<(), Error> {
        let work = || control.done(Stage::Solving) + control.done(Stage::Checking);
        let before = work();
        self.ledger.compact();
        let solver = PotentialIteration::new();
        let solution = solver.solve(self.game(), self.threshold(), control)?;
        self.ledger.adopt(&solution, control)?;
        let size = (self.game().vertex_count() + self.game().edge_count()) as u64;
        self.budget =
            ((work() - before) / SHARE_OF_WORK).min(size / SHARE_OF_GAME) + 4 * SETUP as u64;
        let is_news =
            |vertex: &NodeIndex| self.told[vertex.index()] != Some(solution.winner(*vertex));
        self.news = self.game().vertices().filter(is_news).collect();
        Ok(())
    }
}

/// Editing.
impl Session {
    /// The id of the edge that has this `index` in the [`game`](Self::game) as it is now.
    pub fn edge_id(&self, index: EdgeIndex) -> Result<EdgeId, Error> {
        Ok(self.edges.id(index)?)
    }

    /// The index that `edge` has in the [`game`](Self::game) as it is now.
    pub fn edge_index(&self, edge: EdgeId) -> Result<EdgeIndex, Error> {
        Ok(self.edges.index(edge)?)
    }

    /// Makes `weight` that of `edge`. If the game's [`denominator`](Game::denominator) has to grow for it, that takes a pass
    /// over the game.
    pub fn set_weight(&mut self, edge: EdgeId, weight: impl Into<Rational>) -> Result<(), Error> {
        Ok(self.ledger.set_weight(self.edges.index(edge)?, weight.into())?)
    }

    /// Makes `time` that of `edge`, in a ratio game. It may close a cycle of no time only if the game began with one, or after
    /// [`allow_zero_time`](Self::allow_zero_time). For the time zero, such a cycle is searched for. A new denominator takes a pass over the game, and so does changing or removing an
    /// edge of no time while there is such a cycle.
    pub fn set_time(&mut self, edge: EdgeId, time: impl Into<Rational>) -> Result<(), Error> {
        Ok(self.ledger.set_time(self.edges.index(edge)?, time.into())?)
    }

    /// Accepts cycles that take no time, as [`GameBuilder::allow_zero_time`](mpg_core::GameBuilder::allow_zero_time) does.
    pub fn allow_zero_time(&mut self) {
        self.ledger.allow_zero_time();
    }

    /// Hands `vertex` to `owner`.
    pub fn set_owner(&mut self, vertex: NodeIndex, owner: Player) -> Result<(), Error> {
        self.ledger.set_owner(self.known(vertex)?, owner);
        Ok(())
    }

    /// Adds a vertex at which `owner` moves, and loses until it has an edge. In a game with [ids](Game::id), its id is
    /// a number that no other has, which the first time takes a look at them all.
    pub fn add_vertex(&mut self, owner: Player) -> Result<NodeIndex, Error> {
        let game = self.ledger.game();
        let id = game.has_ids().then(|| self.next_id.take().unwrap_or_else(|| unused_id(game)));
        self.next_id = id.as_ref().map(|id| id + 1);
        let vertex = self.ledger.add_vertex(owner, id.map(|id| id.to_string()).as_deref())?;
        self.told.push(None);
        Ok(vertex)
    }

    /// Adds an edge, at the cost of [`set_weight`](Self::set_weight). In a ratio game it takes the time 1.
    pub fn add_edge(
        &mut self,
        from: NodeIndex,
        to: NodeIndex,
        weight: impl Into<Rational>,
    ) -> Result<EdgeId, Error> {
        self.ledger.add_edge(self.known(from)?, self.known(to)?, weight.into())?;
        Ok(self.edges.push())
    }

    /// Removes `edge`, in time linear in the degrees of its ends and of those of the last edge.
    pub fn remove_edge(&mut self, edge: EdgeId) -> Result<(), Error> {
        let index = self.edges.index(edge)?;
        self.ledger.remove_edge(index);
        self.edges.swap_remove(index);
        Ok(())
    }

    #[inline]
    fn known(&self, vertex: NodeIndex) -> Result<NodeIndex, EditError> {
        EditError::unless_known(self.game(), vertex)
    }
}

/// A number that is above each index of `game`, and above each id that is a number.
fn unused_id(game: &Game) -> Int {
    let numbers = game.vertices().filter_map(|vertex| game.id(vertex).parse::<Int>().ok());
    numbers.map(|number| number + 1).fold(game.vertex_count().into(), Int::max)
}
