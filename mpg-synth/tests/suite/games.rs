//! Seeded games with goals.

use mpg_core::{Control, Game, Int, NodeIndex, Player, Rational};
use mpg_goals::{Answer, Goal, Question, Set, Task};

pub(crate) struct Dice(oorandom::Rand32);

impl Dice {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..bound as u32) as usize
    }

    pub(crate) fn between(&mut self, least: i64, most: i64) -> i64 {
        least + self.below((most - least + 1) as usize) as i64
    }

    pub(crate) fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    pub(crate) fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }
}

/// Runs `test` with the dice of each seed below `count`. `MPG_SEEDS` multiplies their number.
pub(crate) fn for_seeds(count: u64, test: impl Fn(&mut Dice)) {
    struct Blame(u64);
    impl Drop for Blame {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the seed is {}", self.0);
            }
        }
    }
    let factor = std::env::var("MPG_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    for seed in 0..count * factor {
        let _blame = Blame(seed);
        test(&mut Dice(oorandom::Rand32::new(seed)));
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) game: Game,
    pub(crate) goal: Goal,
}

/// The owner, the priority, and the target and weight of each edge.
pub(crate) type Vertex = (Player, u64, Vec<(usize, i64)>);

impl Case {
    pub(crate) fn of(vertices: &[Vertex]) -> Self {
        let mut game = Game::builder();
        vertices.iter().for_each(|&(owner, ..)| _ = game.vertex(owner));
        for (source, (.., edges)) in vertices.iter().enumerate() {
            game.edges(
                edges.iter().map(|&(to, w)| (NodeIndex::new(source), NodeIndex::new(to), w)),
            );
        }
        Self {
            game: game.build().unwrap(),
            goal: Goal::parity(vertices.iter().map(|vertex| vertex.1)),
        }
    }

    /// A game of up to `most` vertices with priorities.
    pub(crate) fn with_priorities(dice: &mut Dice, most: usize) -> Self {
        let count = 1 + dice.below(most);
        Self::of(&if dice.percent(50) { scattered(dice, count) } else { chargers(dice, count) })
    }

    /// The same, or with sets to visit, or with no goal.
    pub(crate) fn any(dice: &mut Dice, most: usize) -> Self {
        let Self { game, goal } = Self::with_priorities(dice, most);
        let set = |dice: &mut Dice| {
            let marks = Vec::from_iter((0..game.edge_count() + most).map(|_| dice.percent(20)));
            Set::new(
                "set",
                &game,
                |vertex| marks[vertex.index()],
                |edge| marks[most + edge.index()],
            )
        };
        let goal = match dice.below(8) {
            0 => Goal::None,
            1 | 2 => Goal::Visit((0..dice.below(4)).map(|_| set(dice)).collect()),
            _ => goal,
        };
        Self { game, goal }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        let mut game = self.game.clone();
        for edge in self.game.graph().edge_indices() {
            game.set_weight(edge, factor * self.game.weight(edge));
        }
        Self { game, goal: self.goal.clone() }
    }

    pub(crate) fn task(&self) -> Task<'_> {
        Task::new(&self.game, &self.goal).unwrap()
    }

    pub(crate) fn largest_weight(&self) -> i64 {
        let largest = self.game.graph().edge_weights().map(Int::abs).max().unwrap_or_default();
        i64::try_from(&largest).unwrap().max(1)
    }

    pub(crate) fn accepts(&self, answer: &Answer) -> bool {
        answer.verify(self.task(), &Control::default()).unwrap().is_ok()
    }

    /// The answer, which must pass the checker.
    pub(crate) fn ask(&self, question: &Question) -> Answer {
        let answer = mpg_synth::solve(self.task(), question, &Control::default()).unwrap();
        assert_eq!(answer.verify(self.task(), &Control::default()), Ok(Ok(())), "{question:?}");
        answer
    }

    pub(crate) fn credits(&self, capacity: Option<i64>) -> Vec<Option<i64>> {
        credits_in(
            &self.game,
            &self.ask(&Question::Credits { capacity: capacity.map(Rational::from) }),
        )
    }
}

pub(crate) fn credits_in(game: &Game, answer: &Answer) -> Vec<Option<i64>> {
    game.vertices().map(|vertex| answer.credit(vertex).unwrap().to_string().parse().ok()).collect()
}

/// Rich in ties, with a few dead ends.
fn scattered(dice: &mut Dice, count: usize) -> Vec<Vertex> {
    let (size, lean) = (dice.pick(&[1, 1, 2, 3, 5]), dice.pick(&[0, 0, 1]));
    let (least, most) = dice.pick(&[(1, 2), (1, 2), (0, 1), (0, 2), (1, 4), (0, 6), (0, 40)]);
    let (eves, dead_ends) = (dice.pick(&[30, 50, 70, 90]), dice.pick(&[0, 0, 6]));
    let vertex = |_| {
        let owner = Player::BOTH[usize::from(!dice.percent(eves))];
        let degree = if dice.percent(dead_ends) { 0 } else { dice.pick(&[1, 2, 2, 3]) };
        let edges =
            (0..degree).map(|_| (dice.below(count), dice.between(-size, size + lean))).collect();
        (owner, dice.between(least, most) as u64, edges)
    };
    (0..count).map(vertex).collect()
}

/// A ring of dear roads with odd loops to charge on, where memory and the capacity matter.
fn chargers(dice: &mut Dice, count: usize) -> Vec<Vertex> {
    let (size, most) = (dice.pick(&[2, 3, 6]), dice.pick(&[2, 2, 4, 6]));
    let vertex = |own: usize| {
        let road = |dice: &mut Dice| {
            (
                (own + 2 * count + dice.pick(&[0, 1, 3, 3, 4]) - 2) % count,
                dice.between(-size, size / 2),
            )
        };
        let mut edges = Vec::from_iter((0..=dice.below(2)).map(|_| road(dice)));
        let (charges, priority) = (dice.percent(40), dice.between(1, most) as u64);
        edges.extend(charges.then(|| (own, dice.pick(&[0, 1, 1]))));
        let owner = Player::BOTH[usize::from(!dice.percent(if charges { 95 } else { 60 }))];
        (owner, if charges && dice.percent(90) { (priority - 1) | 1 } else { priority }, edges)
    };
    (0..count).map(vertex).collect()
}
