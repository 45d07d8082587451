//! A battery-powered controller: build the game from a model, get the least battery and the
//! strategy, and replay it against an opponent.
//!
//! A sensor must send at least every fourth hour, and may sleep otherwise. The sky then decides
//! what its solar cell yields, but is never dark for more than two hours in a row.

use std::collections::HashMap;

use mpg_core::{Credit, Game, NodeIndex, Player};

const LONGEST_SILENCE: u8 = 3;
const LONGEST_DARK: u8 = 2;
const SEND: i32 = -9;
const SLEEP: i32 = -1;
const SUN: i32 = 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// Eve is the sensor, and Adam the sky.
    turn: Player,
    silent_hours: u8,
    dark_hours: u8,
}

impl State {
    const START: Self = Self { turn: Player::Eve, silent_hours: 0, dark_hours: 0 };

    /// What can happen next: its name, the energy that it gains, and the new state.
    fn steps(self) -> impl Iterator<Item = (&'static str, i32, Self)> {
        let next = Self { turn: self.turn.opponent(), ..self };
        let (always, allowed, sometimes) = match self.turn {
            Player::Eve => (
                ("send", SEND, Self { silent_hours: 0, ..next }),
                self.silent_hours < LONGEST_SILENCE,
                ("sleep", SLEEP, Self { silent_hours: self.silent_hours + 1, ..next }),
            ),
            Player::Adam => (
                ("sun", SUN, Self { dark_hours: 0, ..next }),
                self.dark_hours < LONGEST_DARK,
                ("dark", 0, Self { dark_hours: self.dark_hours + 1, ..next }),
            ),
        };
        std::iter::once(always).chain(allowed.then_some(sometimes))
    }
}

/// The game on the states that can occur, its start, and the name of each edge.
fn explore() -> Result<(Game, NodeIndex, Vec<&'static str>), mpg_core::BuildError> {
    let mut game = Game::builder();
    let start = game.vertex(State::START.turn);
    let (mut vertices, mut pending, mut names) =
        (HashMap::from([(State::START, start)]), vec![State::START], Vec::new());
    while let Some(state) = pending.pop() {
        for (name, energy, next) in state.steps() {
            let target = *vertices.entry(next).or_insert_with(|| {
                pending.push(next);
                game.vertex(next.turn)
            });
            game.edge(vertices[&state], target, energy);
            names.push(name);
        }
    }
    Ok((game.build()?, start, names))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (game, start, names) = explore()?;
    let credits = mpg_solve::credits(&game)?;
    credits.verify(&game)?;
    let Credit::Finite(mut charge) = credits.credit(start) else {
        return Err("no battery is enough".into());
    };
    println!("{} states; the least starting charge is {charge}", game.vertex_count());

    // The nastiest sky takes the edge after which the sensor has least to spare.
    let need_before = |edge| match credits.credit(game.target(edge)) {
        Credit::Finite(after) => Credit::Finite(after - game.weight(edge)),
        Credit::Infinite => Credit::Infinite,
    };
    let mut vertex = start;
    for _ in 0..32 {
        let edge = match game.owner(vertex) {
            Player::Eve => credits.strategy().get(vertex),
            Player::Adam => game.moves(vertex).max_by_key(|&edge| need_before(edge)),
        };
        let edge = edge.ok_or("the model has a dead end")?;
        (charge, vertex) = (charge + game.weight(edge), game.target(edge));
        println!("{:>5}  charge {charge}", names[edge.index()]);
        assert!(charge >= 0.into(), "the strategy never runs the battery down");
    }
    Ok(())
}
