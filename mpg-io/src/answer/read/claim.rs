//! All that a saved answer claims. What it gives in answer to its question becomes an [`Answer`],
//! for the caller to verify. Whatever it says besides is judged here.

use mpg_core::{
    BestCycle, Biases, Control, Credits, Game, Int, ParityGame, Player, Rational, Refusal,
    Solution, Strategy, Threshold, Value, Values,
};

use super::columns::{Column, Columns, Order};
use super::cycle::SavedCycle;
use super::ids::best_twin;
use super::preamble::{Preamble, Question};
use crate::answer::{Answer, units};
use crate::model::Model;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;

pub(super) struct Claim {
    question: Question,
    /// The threshold of the winners, and of their potential.
    threshold: Threshold,
    strategy: Strategy,
    winners: Option<Vec<Player>>,
    potential: Option<Vec<Int>>,
    values: Option<Values>,
    biases: Option<Vec<Option<Rational>>>,
    /// `None` for an infinite credit.
    energies: Option<Vec<Option<Int>>>,
}

/// The `saved` cycle, with the potential that `columns` may give it.
pub(super) fn cycle(game: &Game, saved: SavedCycle, columns: Columns) -> Result<BestCycle, Flaw> {
    if columns.is_empty() {
        return Ok(saved.with_potential(None));
    }
    let order = columns.order(game)?;
    if columns.says_more_than_a_potential() {
        return Err(Flaw::misfit(
            None,
            "beside a cycle, a vertex has only its id and its potential",
        ));
    }
    let [potential, ..] = columns.potentials;
    Ok(saved.with_potential(heights(game, potential, &order)?).in_units_of(game))
}

fn heights(game: &Game, column: Column<Int>, order: &Order<'_>) -> Result<Option<Vec<Int>>, Flaw> {
    Ok(column.arranged(order, "potential")?.map(|heights| units::from_file(game, heights)))
}

impl Claim {
    /// A `given` threshold replaces the file's own, if the question is who wins.
    pub(super) fn new(
        game: &Game,
        preamble: Preamble,
        columns: Columns,
        given: Option<Threshold>,
    ) -> Result<Self, Flaw> {
        let order = columns.order(game)?;
        let mut moves = columns.moves.arranged(&order, "move")?.unwrap_or_default();
        let winners = columns.winners.arranged(&order, "winner")?;
        let energies = columns.energies.arranged(&order, "credit")?;
        let values = columns.values.arranged(&order, "value")?;
        let question = preamble.question.unwrap_or(match (&values, &energies) {
            _ if winners.is_some() && preamble.threshold.is_some() => Question::Winners,
            (Some(_), _) => Question::Values,
            (_, Some(_)) => Question::Credits,
            (None, None) => Question::Winners,
        });
        let threshold = given.filter(|_| question == Question::Winners).or(preamble.threshold);
        let threshold = threshold.unwrap_or_default();
        let level = Value::Finite(threshold.level().clone());
        for vertex in columns.unnumbered {
            let value = values.as_ref().map_or(&level, |values| &values[vertex.index()]);
            moves[vertex.index()] = moves[vertex.index()].map(|edge| best_twin(game, edge, value));
        }
        let mut biases = None;
        for (vertex, bias) in columns.biases {
            biases.get_or_insert_with(|| vec![None; game.vertex_count()])[vertex.index()] =
                Some(bias);
        }
        let strategy: Strategy = moves.into_iter().collect();
        preamble.play.map_or(Ok(()), |play| play.follows(game, &strategy))?;
        let [potential, eve, adam] = columns.potentials.map(|column| heights(game, column, &order));
        let values = match (values, eve?, adam?) {
            (None, ..) if biases.is_some() => Err("there are biases, but no values"),
            (None, None, None) => Ok(None),
            (None, ..) => Err("there are potentials for values, but no values"),
            _ if energies.is_some() => {
                Err("values and credits need different moves; give one of them")
            }
            (_, Some(_), None) | (_, None, Some(_)) => {
                Err("give both eve_potential and adam_potential, or neither")
            }
            (Some(values), eve, adam) => {
                let potentials = eve.zip(adam).map(Into::into);
                Ok(Some(Values::new(&values, strategy.clone()).with_potentials(potentials)))
            }
        };
        let values = values.map_err(Flaw::of_file)?;
        Ok(Self {
            question,
            threshold,
            strategy,
            winners,
            potential: potential?,
            values,
            biases,
            energies,
        })
    }

    pub(super) fn into_answer(self, model: &Model, control: &Control) -> Result<Answer, Flaw> {
        let game = model.arena();
        if let Some(game) = model.parity() {
            return self.into_parity_winners(game, control).map(Answer::Winners);
        }
        match self.question {
            Question::Winners => self.into_winners(game, control).map(Answer::Winners),
            Question::Values => self.into_values(game, control),
            Question::Credits => self.into_credits(game, control).map(Answer::Credits),
        }
    }

    fn into_parity_winners(self, game: &ParityGame, control: &Control) -> Result<Solution, Flaw> {
        if self.values.is_some() || self.energies.is_some() || self.question != Question::Winners {
            return Err(Flaw::misfit(None, "a parity game has no values or credits"));
        }
        let winners = required(self.winners, game.arena(), "winners")?;
        let solution =
            Solution::new(self.threshold, winners, self.strategy).with_potential(self.potential);
        // A potential can only be one for the reduction.
        if solution.potential().is_some() {
            judged("potentials", solution.verify_with(&game.to_mean_payoff(control)?, control)?)?;
        }
        Ok(solution)
    }

    fn into_winners(self, game: &Game, control: &Control) -> Result<Solution, Flaw> {
        let winners = required(self.winners, game, "winners")?;
        match (self.values, self.biases) {
            (Some(values), Some(biases)) => {
                judged(
                    "values and biases",
                    Biases::new(values, biases).verify_with(game, control)?,
                )?;
            }
            (Some(values), None) => judged("values", values.verify_with(game, control)?)?,
            (None, _) => {}
        }
        if let Some(energies) = self.energies {
            let credits = credits(game, energies, self.strategy.clone(), None);
            judged("credits", credits.verify_with(game, control)?)?;
        }
        let solution = Solution::new(self.threshold, winners, self.strategy);
        Ok(solution.with_potential(self.potential).in_units_of(game))
    }

    fn into_values(self, game: &Game, control: &Control) -> Result<Answer, Flaw> {
        let values = match self.values {
            Some(values) => values,
            None => Values::new(&required(None, game, "values")?, Strategy::default()),
        };
        let implied = || game.vertices().map(|vertex| self.threshold.winner(values.value(vertex)));
        agree(game, self.winners, implied())?;
        if self.potential.is_some() {
            let solution =
                Solution::new(self.threshold.clone(), implied().collect(), self.strategy);
            let solution = solution.with_potential(self.potential);
            judged("potentials", solution.verify_with(game, control)?)?;
        }
        let values = values.in_units_of(game);
        Ok(match self.biases {
            Some(biases) => Answer::Biases(Biases::new(values, biases)),
            None => Answer::Values(values),
        })
    }

    fn into_credits(self, game: &Game, control: &Control) -> Result<Credits, Flaw> {
        if self.threshold != Threshold::default() {
            return Err(Flaw::misfit(None, "credits take no threshold"));
        }
        let energies = required(self.energies, game, "credits")?;
        // The checker reads the potential only where the credits are not their own.
        let mut pairs = self.potential.iter().flatten().zip(&energies);
        let says_more = pairs.any(|(height, energy)| energy.as_ref().is_some_and(|e| e != height));
        let credits = credits(game, energies, self.strategy, self.potential);
        agree(game, self.winners, credits.solution().winners().iter().copied())?;
        if says_more {
            judged("credits", credits.verify_with(game, control)?)?;
            judged("potentials", credits.solution().verify_with(game, control)?)?;
        }
        Ok(credits)
    }
}

fn credits(
    game: &Game,
    energies: Vec<Option<Int>>,
    strategy: Strategy,
    potential: Option<Vec<Int>>,
) -> Credits {
    let winner = |energy: &Option<Int>| if energy.is_some() { Player::Eve } else { Player::Adam };
    let solution =
        Solution::new(Threshold::default(), energies.iter().map(winner).collect(), strategy);
    let energies = energies.into_iter().map(Option::unwrap_or_default).collect();
    Credits::new(game, solution.with_potential(potential), energies)
}

/// The column that the question asks for. Only a game without vertices can do without.
pub(super) fn required<T>(column: Option<Vec<T>>, game: &Game, what: &str) -> Result<Vec<T>, Flaw> {
    let column = column.or((game.vertex_count() == 0).then(Vec::new));
    column.ok_or_else(|| Flaw::misfit(None, format!("the answer should give {what}, and has none")))
}

pub(super) fn agree(
    game: &Game,
    stated: Option<Vec<Player>>,
    implied: impl Iterator<Item = Player>,
) -> Result<(), Flaw> {
    let mut pairs = game.vertices().zip(stated.into_iter().flatten().zip(implied));
    pairs.find(|(_, (stated, implied))| stated != implied).map_or(Ok(()), |(vertex, _)| {
        let id = quoted(&game.id(vertex));
        Err(Flaw::misfit(None, format!("the winner of vertex {id} contradicts its number")))
    })
}

fn judged(what: &str, verdict: Result<(), Refusal>) -> Result<(), Flaw> {
    verdict
        .map_err(|refusal| Flaw::misfit(None, format!("the checker refuses the {what}: {refusal}")))
}
