//! Biases are only as good as the values that they go with.

use mpg_core::{Biases, Game, Player, Rational, Strategy, Value, Values};

#[test]
fn biases_that_solve_the_equation_of_wrong_values_are_refused() {
    let mut game = Game::builder();
    let (poor, rich) = (game.vertex(Player::Eve), game.vertex(Player::Eve));
    let (stay, leave) = (game.edge(poor, poor, 1), game.edge(poor, rich, 0));
    let thrive = game.edge(rich, rich, 5);
    let game = game.build().unwrap();
    let claim = |values: [i32; 2], edge, biases: [i32; 2]| {
        let values = values.map(|value| Value::Finite(value.into()));
        let values = Values::new(&values, Strategy::from_edges(&game, [edge, thrive]));
        Biases::new(values, biases.map(|bias| Some(Rational::from(bias))).into()).verify(&game)
    };
    assert_eq!(claim([5, 5], leave, [0, 5]), Ok(()));
    // Within each of these values the equation holds, but Eve can leave for a better one.
    assert!(claim([1, 5], stay, [0, 0]).unwrap_err().to_string().contains("from the value 1 to 5"));
}
