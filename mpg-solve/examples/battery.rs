//! A battery-powered controller: explore a model into a game, get the least battery, and play safe
//! moves against an opponent.
//!
//! A sensor must send at least every fourth hour, and may sleep otherwise. The sky then decides
//! what its solar cell yields, but is never dark for more than two hours in a row.

use mpg_core::{Control, Credit, Game, Player};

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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model =
        Game::explore(State::START, |now| now.turn, |now| now.steps(), &Control::default())?;
    let (game, mut vertex) = (model.game(), model.vertex(&State::START).ok_or("no start")?);
    let credits = mpg_solve::credits(game)?;
    credits.verify(game)?;
    let Credit::Finite(mut charge) = credits.credit(vertex) else {
        return Err("no battery is enough".into());
    };
    println!("{} states; the least starting charge is {charge}", game.vertex_count());

    // The sensor sends whenever that is safe, and the sky is as dark as it can be.
    for _ in 0..32 {
        let edge = match model[vertex].turn {
            Player::Eve => credits.safe_moves(game, vertex, charge.clone()).next(),
            Player::Adam => game.moves(vertex).next_back(),
        };
        let edge = edge.ok_or("the model has a dead end")?;
        (charge, vertex) = (charge + game.weight(edge), game.target(edge));
        println!("{:>5}  charge {charge}", model[edge]);
        assert!(charge >= 0.into(), "safe moves never run the battery down");
    }
    Ok(())
}
