//! Each question, handed to the crate that answers it and then to the checker.

use std::fmt::Debug;
use std::hash::Hash;

use mpg_core::{
    BestCycle, Biases, Control, Credits, Error, Extremum, Game, LabelledGame, NodeIndex,
    ParityGame, Player, Rational, Solution, Threshold, Values,
};
use mpg_explain::{Explain, Explanation};
use mpg_explore::{Decision, Step};
use mpg_goals::{Answer, Controller, Question, Run, Task};
#[cfg(feature = "specifications")]
use mpg_hoa::{Machine, Secured, Specification};

/// Asks every question under one [`Control`]. No answer is returned until the checker has accepted its proof.
///
/// ```
/// use std::time::Duration;
/// use mpg::{Control, Error, Game, Solver, Stopped};
///
/// let hurried = Solver::new().with_control(Control::default().with_timeout(Duration::ZERO));
/// assert!(matches!(hurried.values(&Game::default()), Err(Error::Stopped(Stopped::Deadline))));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Solver {
    control: Control,
}

impl Solver {
    /// Without limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Under `control`. Its timeout is one for all calls together.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control }
    }

    /// The control, as the methods of a [`Session`](crate::Session) take it.
    pub fn control(&self) -> &Control {
        &self.control
    }
}

/// Questions about a game.
impl Solver {
    /// Who wins each vertex at `threshold`, and how.
    pub fn winners(&self, game: &Game, threshold: &Threshold) -> Result<Solution, Error> {
        self.winners_by(&mpg_solve::PotentialIteration::new(), game, threshold)
    }

    /// The same by another `algorithm`: a baseline, one over a universal graph, or your own.
    pub fn winners_by(
        &self,
        algorithm: &(impl mpg_core::Solver + ?Sized),
        game: &Game,
        threshold: &Threshold,
    ) -> Result<Solution, Error> {
        let solution = algorithm.solve(game, threshold, &self.control)?;
        if solution.threshold() != threshold {
            return Err(mpg_core::Refusal::shape("the answer is for another threshold").into());
        }
        solution.verify_with(game, &self.control)??;
        Ok(solution)
    }

    /// The long-run average that both players can guarantee from each vertex, and moves that do.
    pub fn values(&self, game: &Game) -> Result<Values, Error> {
        let values = mpg_solve::values_with(game, &self.control)?;
        values.verify_with(game, &self.control)??;
        Ok(values)
    }

    /// The values, each with its bias.
    pub fn biases(&self, game: &Game) -> Result<Biases, Error> {
        let biases = mpg_solve::biases_with(game, &self.control)?;
        biases.verify_with(game, &self.control)??;
        Ok(biases)
    }

    /// The least energy at each vertex with which Eve never drops below zero. For a battery that can be full, see
    /// [`goal`](Self::goal).
    pub fn credits(&self, game: &Game) -> Result<Credits, Error> {
        let credits = mpg_solve::credits_with(game, &self.control)?;
        credits.verify_with(game, &self.control)??;
        Ok(credits)
    }

    /// A cycle of the least or the greatest mean or ratio, and every edge that lies on such a cycle. Owners play no part.
    pub fn best_cycle(&self, game: &Game, extremum: Extremum) -> Result<BestCycle, Error> {
        let cycle = mpg_solve::best_cycle_with_critical_edges(game, extremum, &self.control)?;
        cycle.verify_with(game, &self.control)??;
        Ok(cycle)
    }

    /// Who wins each vertex of a parity game, and how.
    pub fn parity(&self, game: &ParityGame) -> Result<Solution, Error> {
        let solution = mpg_solve::solve_parity_with(game, &self.control)?;
        game.verify_with(&solution, &self.control)??;
        Ok(solution)
    }

    /// Why `start` has its winner, its value or its credit in `answer`. With a goal, see [`run`](Self::run).
    pub fn explain<G>(
        &self,
        game: &G,
        answer: &impl Explain<G>,
        start: NodeIndex,
    ) -> Result<Explanation, Error> {
        answer.explain(game, start, &self.control)
    }
}

/// Games from a start and a successor function. Their vertices have the `Debug` text of their states for ids, so that
/// refusals and files speak of those. The memory budget counts neither that text nor what states own on the heap, so
/// bound a model that may be infinite by [`Control::with_max_states`].
impl Solver {
    /// The whole game that can be reached from `start`. `moves` gives an action, a weight and the next state for each move
    /// of a state.
    pub fn explore<S, A, W, I>(
        &self,
        start: S,
        owner: impl FnMut(&S) -> Player,
        moves: impl FnMut(&S) -> I,
    ) -> Result<LabelledGame<S, A>, Error>
    where
        S: Eq + Hash + Debug,
        W: Into<Rational>,
        I: IntoIterator<Item = (A, W, S)>,
    {
        let model = Game::explore(start, owner, moves, &self.control)?;
        let text = |state: &S| self.control.check().map(|()| format!("{state:?}"));
        let model = model.with_ids(|state| text(state).unwrap_or_default());
        self.control.check()?;
        Ok(model)
    }

    /// Who wins from `start`, found by exploring only until one player has a proof. The game may be infinite, and `moves`
    /// may fail. At a limit of the control, the [`Decision`] has what was explored, and no winner and no ids.
    ///
    /// ```
    /// use mpg::{Control, Error, Player, Solver, Threshold};
    ///
    /// // A machine wears for ever, and earns less each day. A repair costs 12.
    /// let moves = |&wear: &i64| Ok::<_, Error>([("run", 5 - wear, wear + 1), ("repair", -12, 0)]);
    /// let solver = Solver::new().with_control(Control::default().with_max_states(10_000));
    /// let decision = solver.decide(0, |_| Player::Eve, moves, &Threshold::default())?;
    /// assert_eq!(decision.winner(), Some(Player::Eve));
    ///
    /// let why = solver.explain(decision.model().game(), decision.solution()?, decision.start())?;
    /// assert!(why.describe(decision.model()).contains("-> 0 by \"repair\""));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn decide<S, M, I, E>(
        &self,
        start: S,
        owner: impl FnMut(&S) -> Player,
        moves: impl FnMut(&S) -> Result<I, E>,
        threshold: &Threshold,
    ) -> Result<Decision<S, M::Action>, Error>
    where
        S: Eq + Hash + Debug,
        M: Step<S>,
        I: IntoIterator<Item = M>,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let decision = mpg_explore::decide(start, owner, moves, threshold, &self.control)?;
        Ok(match decision.winner() {
            Some(_) => decision.with_ids(|state| format!("{state:?}")),
            None => decision,
        })
    }
}

/// Weights together with a goal.
impl Solver {
    /// Winners, values or credits where Eve must also meet a goal, or has a battery that can be full.
    ///
    /// ```
    /// use mpg::goals::{Goal, Question, Task};
    /// use mpg::{Game, Player, Solver};
    ///
    /// // The robot charges at its dock, and must go out to the field again and again.
    /// let mut game = Game::builder();
    /// let (dock, field) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
    /// game.edges([(dock, dock, 1), (dock, field, -3), (field, dock, -2), (field, dock, -4)]);
    /// let (game, goal, solver) = (game.build()?, Goal::parity([1, 2]), Solver::new());
    /// let task = Task::new(&game, &goal)?;
    ///
    /// let answer = solver.goal(task, &Question::LeastCapacity(dock))?;
    /// assert_eq!(answer.capacity(), Some(&7.into()));
    /// let controller = solver.controller(task, &answer, None)?;
    /// assert!(controller.start_with(dock, 7).is_some());
    /// # Ok::<(), mpg::Error>(())
    /// ```
    pub fn goal(&self, task: Task<'_>, question: &Question) -> Result<Answer, Error> {
        let answer = mpg_synth::solve(task, question, &self.control)?;
        answer.verify(task, &self.control)??;
        Ok(answer)
    }

    /// Eve's strategy with finite memory, for the vertices that she wins in `answer` or that have a value.
    ///
    /// It may secure up to `tolerance` less than a mean, since she may have to pay for her goal ever more rarely. The default
    /// is a hundredth of the largest weight.
    pub fn controller(
        &self,
        task: Task<'_>,
        answer: &Answer,
        tolerance: Option<&Rational>,
    ) -> Result<Controller, Error> {
        answer.verify(task, &self.control)??;
        let controller = mpg_synth::controller(task, answer, tolerance, &self.control)?;
        controller.verify(task, &self.control)??;
        Ok(controller)
    }

    /// A run from `start` that bears out `answer`. Where Eve wins, her [`controller`](Self::controller) plays. Where she
    /// loses, it shows how.
    pub fn run(
        &self,
        task: Task<'_>,
        answer: &Answer,
        start: NodeIndex,
        tolerance: Option<&Rational>,
    ) -> Result<Run, Error> {
        answer.verify(task, &self.control)??;
        Ok(mpg_synth::play(task, answer, start, tolerance, &self.control)?)
    }
}

/// With the feature `specifications`.
#[cfg(feature = "specifications")]
impl Solver {
    /// Winners, values or credits for the states of a specification.
    pub fn specification(
        &self,
        specification: &Specification,
        question: &Question,
    ) -> Result<mpg_hoa::Answer, Error> {
        let answer = mpg_mealy::solve(specification, question, &self.control)?;
        answer.verify(specification, &self.control)??;
        Ok(answer)
    }

    /// A Mealy machine that does what `answer` says from the initial state, with what it is proved to secure. `None` if Eve
    /// loses there. It may lose up to `tolerance` of a mean, also to be smaller.
    pub fn machine(
        &self,
        specification: &Specification,
        answer: &mpg_hoa::Answer,
        tolerance: Option<&Rational>,
    ) -> Result<Option<(Machine, Secured)>, Error> {
        answer.verify(specification, &self.control)??;
        Ok(mpg_mealy::controller(specification, answer, tolerance, &self.control)?)
    }

    /// What anyone's `machine` secures, or else a run of it that breaks the specification.
    pub fn judge(
        &self,
        specification: &Specification,
        machine: &Machine,
        question: &Question,
    ) -> Result<Result<Secured, mpg_hoa::Run>, Error> {
        Ok(mpg_mealy::check(specification, machine, question, &self.control)?)
    }

    /// A run from `start` that bears out `answer`, by its signals. Where Eve loses, it has the inputs that defeat her.
    pub fn trace(
        &self,
        specification: &Specification,
        answer: &mpg_hoa::Answer,
        start: NodeIndex,
        tolerance: Option<&Rational>,
    ) -> Result<mpg_hoa::Run, Error> {
        answer.verify(specification, &self.control)??;
        Ok(mpg_mealy::play(specification, answer, start, tolerance, &self.control)?)
    }
}

/// With the feature `files`.
#[cfg(feature = "files")]
impl Solver {
    /// What the file at `path` holds, in any format. The result has notes on what was guessed.
    pub fn read(&self, path: impl AsRef<std::path::Path>) -> Result<mpg_io::Input, Error> {
        Ok(self.reader().read_path(path)?)
    }

    /// A reader under this control, to give it settings or bytes.
    pub fn reader(&self) -> mpg_io::Reader {
        mpg_io::Reader::new().with_control(self.control.clone())
    }
}
