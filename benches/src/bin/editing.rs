//! Times the edits of a `Session` beside fresh solves of the same games.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Instant;

use clap::{Parser, ValueEnum};
use fastrand::Rng;
use mpg_benches::{Fallible, geometric_mean, median};
use mpg_core::{Control, EdgeIndex, Error, Game, NodeIndex, Player, Rational, Threshold};
use mpg_io::Reader;
use mpg_session::{EdgeId, Session};

/// Prints, for each game and size of batch, the mean and the worst time of the edits and their checked answer, over the
/// time of a checked answer from nothing. The edits add up, and the winners at the end are compared.
#[derive(Parser)]
struct Options {
    /// The games
    #[arg(required = true)]
    games: Vec<PathBuf>,
    /// What an edit is
    #[arg(long, default_value = "weight")]
    edit: Edit,
    /// What is asked after each batch
    #[arg(long, default_value = "winners")]
    question: Question,
    /// The sizes of batch, each as EDITSxBATCHES
    #[arg(long, value_delimiter = ',', default_value = "1x2000,100x20,10000x3", value_parser = batch)]
    batches: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Edit {
    /// A random edge gets the weight of another
    Weight,
    /// That, or another owner, or an edge removed, or an edge added that skips one vertex
    Any,
}

#[derive(Clone, Copy, ValueEnum)]
enum Question {
    Winners,
    Values,
    Credits,
}

fn batch(text: &str) -> Result<(usize, usize), String> {
    let numbers = text.split_once('x').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
    numbers.ok_or_else(|| "expected two numbers, such as 100x20".into())
}

fn main() -> Fallible {
    let options = Options::parse();
    let mut columns = vec![Vec::new(); options.batches.len()];
    for path in &options.games {
        let input = Reader::new().read_path(path)?;
        print!("{:<24}", path.file_stem().unwrap_or_default().to_string_lossy());
        for (&batch, column) in options.batches.iter().zip(&mut columns) {
            let (fresh, mean, worst) = options.measure(input.model().arena(), batch)?;
            print!(" | {:6.1} ms {mean:8.5} {worst:6.3}", 1e3 * fresh);
            column.push((mean, worst));
        }
        println!();
    }
    for ((edits, _), column) in options.batches.iter().zip(columns) {
        let (means, worst): (Vec<f64>, Vec<f64>) = column.into_iter().unzip();
        let highest = |ratios: &[f64]| ratios.iter().copied().fold(0.0, f64::max);
        println!(
            "{edits} at once: {:.5} in the geometric mean, {:.5} on the worst game, {:.2} for the worst batch",
            geometric_mean(&means),
            highest(&means),
            highest(&worst)
        );
    }
    Ok(())
}

impl Options {
    /// The seconds of a fresh answer, and the mean and the worst ratio to one. A batch that takes over a tenth of the
    /// latest fresh answer is compared with one on its own game.
    fn measure(&self, game: &Game, (edits, batches): (usize, usize)) -> Fallible<(f64, f64, f64)> {
        let (mut session, mut rng) =
            (Session::new(game.clone(), Threshold::default()), Rng::with_seed(1));
        self.question.again(&mut session)?;
        let first = self.question.fresh(game)?;
        let (mut fresh, mut ratios) = (first, Vec::new());
        for _ in 0..batches {
            let changes = self.edit.draw(edits, &session, &mut rng)?;
            let start = Instant::now();
            changes.into_iter().try_for_each(|change| change.make(&mut session))?;
            self.question.again(&mut session)?;
            let seconds = start.elapsed().as_secs_f64();
            if seconds > fresh / 10.0 {
                fresh = self.question.fresh(session.game())?;
            }
            ratios.push(seconds / fresh);
        }
        if session.solution(&Control::default())?.winners()
            != mpg_solve::solve(session.game())?.winners()
        {
            return Err("the session and a fresh solve disagree".into());
        }
        let mean = ratios.iter().sum::<f64>() / batches as f64;
        Ok((first, mean, ratios.into_iter().fold(0.0, f64::max)))
    }
}

/// One edit, drawn before the clock starts.
enum Change {
    Weight(EdgeId, Rational),
    Owner(NodeIndex, Player),
    Removal(EdgeId),
    Addition(NodeIndex, NodeIndex, Rational),
}

impl Edit {
    /// So many changes, each at another edge, in random order.
    fn draw(self, count: usize, session: &Session, rng: &mut Rng) -> Fallible<Vec<Change>> {
        let game = session.game();
        let skip = |via: NodeIndex| game.graph().neighbors(via).next().unwrap_or(via);
        let (mut drawn, mut changes) = (HashSet::new(), Vec::new());
        while changes.len() < count.min(game.edge_count()) {
            let [edge, other] = [(); 2].map(|()| EdgeIndex::new(rng.usize(..game.edge_count())));
            let (id, from, weight) =
                (session.edge_id(edge)?, game.source(edge), game.weight(other));
            changes.extend(drawn.insert(edge).then(|| match (self, rng.u8(..4)) {
                (Self::Weight, _) | (_, 0) => Change::Weight(id, weight),
                (_, 1) => Change::Owner(from, game.owner(from).opponent()),
                (_, 2) => Change::Removal(id),
                _ => Change::Addition(from, skip(game.target(edge)), weight),
            }));
        }
        Ok(changes)
    }
}

impl Change {
    fn make(self, session: &mut Session) -> Result<(), Error> {
        match self {
            Self::Weight(edge, weight) => session.set_weight(edge, weight),
            Self::Owner(vertex, owner) => session.set_owner(vertex, owner),
            Self::Removal(edge) => session.remove_edge(edge),
            Self::Addition(from, to, weight) => session.add_edge(from, to, weight).map(drop),
        }
    }
}

impl Question {
    fn again(self, session: &mut Session) -> Fallible {
        let control = &Control::default();
        match self {
            Self::Winners => _ = session.solve(control)?,
            Self::Values => _ = session.values(control)?,
            Self::Credits => _ = session.credits(control)?,
        }
        Ok(())
    }

    /// The median seconds of three checked answers.
    fn fresh(self, game: &Game) -> Fallible<f64> {
        let time = |_| {
            let start = Instant::now();
            match self {
                Self::Winners => mpg_solve::solve(game)?.verify(game)?,
                Self::Values => mpg_solve::values(game)?.verify(game)?,
                Self::Credits => mpg_solve::credits(game)?.verify(game)?,
            }
            Ok(start.elapsed())
        };
        Ok(median((0..3).map(time).collect::<Fallible<_>>()?))
    }
}
