//! A universal graph of the user's own, plugged into mpg-safety.
//!
//! For two vertices, a universal graph is a ruler that can measure every length up to the largest
//! weight. One with marks at 0, 1, ..., b − 1 and then at every b-th place needs only about 2√M.

use mpg_core::{Control, Game, Int, Player, Solver, Threshold};
use mpg_safety::{Method, UniversalSolver};
use mpg_universal::{GraphClass, LinearGraph, Weights, counterexample};

/// The integers from 0 to `base`, and the multiples of `base` up to its square.
struct Ruler {
    base: Int,
}

impl Ruler {
    fn for_class(class: &GraphClass) -> Self {
        Self { base: class.weights().largest().root(2) + 1 }
    }
}

impl LinearGraph for Ruler {
    fn size(&self) -> Int {
        &self.base * 2
    }

    fn rank(&self, x: &Int) -> Int {
        let rank =
            if *x <= self.base { x.clone() } else { &self.base + (x - 1).div_euclid(&self.base) };
        rank.clamp(Int::ZERO, self.size())
    }

    fn state(&self, rank: &Int) -> Int {
        if *rank <= self.base { rank.clone() } else { (rank - &self.base + 1) * &self.base }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::default();
    for vertices in [2, 3] {
        let class = GraphClass::new(vertices, Weights::range(-200, 200));
        let universal = counterexample(&Ruler::for_class(&class), &class, &control)?.is_none();
        println!("universal for {vertices} vertices: {universal}");
    }

    let mut game = Game::builder();
    let (lend, repay) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
    game.edge(lend, lend, -1);
    game.edge(lend, repay, -1_000_000_007);
    game.edge(repay, lend, 1_000_000_007);
    let game = game.build()?;

    let solver = UniversalSolver::new(Method::Product, Ruler::for_class);
    let solution = solver.solve(&game, &Threshold::default(), &control)?;
    solution.verify(&game)?;
    let states = Ruler::for_class(&GraphClass::of(game.graph())).size();
    println!("{} wins, found with {states} states", solution.winner(lend));
    Ok(())
}
