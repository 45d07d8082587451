//! Floats and fractions on their way into a game, and out again.

use mpg_core::{BuildError, EdgeIndex, Game, GameBuilder, Int, ParseNumberError, Player, Rational};

/// Finite floats of every size, and short decimals.
fn floats() -> impl Iterator<Item = f64> {
    let patterns = (1..2000_u64).map(|step| step.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let edges = [0.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, 9007199254740992.0, 1e23, 2e18, 1e-18];
    let decimals = (-300..300).map(|step| f64::from(step * 37) / 1000.0);
    let decimals = decimals.chain((-90..30).map(|power| 7.0 * 2_f64.powi(power)));
    let decimals = decimals.chain((-45..20).map(|power| -std::f64::consts::E * 10_f64.powi(power)));
    patterns.map(f64::from_bits).filter(|float| float.is_finite()).chain(edges).chain(decimals)
}

fn loops(weights: impl IntoIterator<Item = Rational>) -> GameBuilder {
    let mut game = Game::builder();
    let only = game.vertex(Player::Eve);
    game.edges(weights.into_iter().map(|weight| (only, only, weight)));
    game
}

#[test]
fn a_float_means_what_it_prints_and_comes_back() {
    for float in floats() {
        let exact = Rational::try_from(float).unwrap();
        assert_eq!(exact, float.to_string().parse().unwrap());
        assert_eq!(exact.to_f64(), float);
    }
    assert_eq!(Rational::try_from(0.1_f32), Ok(Rational::new(1, 10)));
}

#[test]
fn nan_and_infinity_are_no_numbers() {
    for float in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Rational::try_from(float), Err(ParseNumberError::NotFinite));
        assert_eq!(Rational::try_from(float as f32), Err(ParseNumberError::NotFinite));
    }
}

#[test]
fn a_fraction_rounds_as_the_standard_parser_does() {
    let ties = ["9007199254740993", "9007199254740995", "9007199254740993.00000000000000000001"];
    let small = ["2.4703282292062327e-324", "2.4703282292062328e-324", "-1e-999"];
    let large = ["1.797693134862315807e308", "1.797693134862315808e308", "-1e999"];
    for text in [ties, small, large].concat() {
        assert_eq!(text.parse::<Rational>().unwrap().to_f64(), text.parse().unwrap_or(f64::NAN));
    }
}

#[test]
fn fractions_keep_their_value_under_the_declared_denominators() {
    let given = [(3, 1), (1, 6), (7, 4), (2, 1)].map(|(above, below)| Rational::new(above, below));
    let mut game = loops(given.clone());
    game.set_denominator(5);
    game.set_time(0.into(), Rational::new(1, 7));
    game.set_time(0.into(), 3);
    game.set_time(1.into(), Rational::new(1, 2));
    game.set_time_denominator(3);
    let game = game.build().unwrap();
    let edges = || game.graph().edge_indices();
    assert!(edges().map(|edge| game.weight(edge) * 5.into()).eq(given));
    assert!(edges().map(|edge| game.time(edge).to_string()).eq(["1", "1/6", "1", "1"]));
    assert_eq!((game.denominator(), game.weight_bits()), (&Int::from(60), 6));
}

#[test]
fn a_common_denominator_that_would_fill_the_memory_is_refused() {
    let fine = Rational::new(1, Int::ONE << (1 << 24));
    let weights = (0..1000).map(Rational::from).chain([fine]);
    assert_eq!(loops(weights).build().err(), Some(BuildError::Fractions));
}

#[test]
fn changing_a_weight_leaves_the_others() {
    let mut weights = [(1, 2), (-3, 1), (5, 1)].map(|(above, below)| Rational::new(above, below));
    let mut game = loops(weights.clone()).build().unwrap();
    for (edge, weight) in [(1, 7.into()), (2, Rational::new(1, 3)), (0, (Int::ONE << 90).into())] {
        weights[edge] = weight;
        game.set_weight(EdgeIndex::new(edge), weights[edge].clone());
        assert_eq!(game, loops(weights.clone()).build().unwrap());
        assert!(game.graph().edge_weights().all(|weight| weight.bits() <= game.weight_bits()));
    }
}
