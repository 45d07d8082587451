//! Fractions, and the ranking of values, against plain arithmetic.

use std::collections::BTreeSet;

use mpg_core::{Int, NodeIndex, Rational, Strategy, Value, Values};

fn small_fractions() -> impl Iterator<Item = (i64, i64)> + Clone {
    (-7..=7).flat_map(|above| (1..=4).map(move |below| (above, below)))
}

fn pairs() -> impl Iterator<Item = ((i64, i64), (i64, i64))> {
    small_fractions().flat_map(|x| small_fractions().map(move |y| (x, y)))
}

#[test]
fn a_fraction_is_in_lowest_terms_with_its_sign_above() {
    let big = Int::ONE << 80;
    assert_eq!(Rational::new(&big * 6, &big * -4).to_string(), "-3/2");
    assert_eq!(Rational::new(0, -5), Rational::ZERO);
    assert_eq!(Rational::new(i64::MIN, i64::MIN), Rational::from(1));
    assert_eq!(Rational::new(i64::MIN, -1), Rational::from(Int::ONE << 63));
}

#[test]
fn arithmetic_and_order_agree_with_integers_at_any_size() {
    for (((a, b), (c, d)), bits) in pairs().flat_map(|pair| [0, 60, 90].map(|bits| (pair, bits))) {
        let stretched = |above: i64, below: i64| Rational::new(Int::from(above) << bits, below);
        let (x, y) = (stretched(a, b), stretched(c, d));
        assert_eq!(x.cmp(&y), (a * d).cmp(&(c * b)));
        assert_eq!(x.clone() + y.clone(), stretched(a * d + c * b, b * d));
        assert_eq!(x.clone() - y, stretched(a * d - c * b, b * d));
        assert_eq!(x * Rational::new(c, d), stretched(a * c, b * d));
    }
}

#[test]
fn the_simplest_fraction_is_the_first_that_a_search_finds_strictly_between() {
    for ((a, b), (c, d)) in pairs().filter(|((a, b), (c, d))| a * d < c * b) {
        let mut by_simplicity =
            (1..).flat_map(|q| (0..=7 * q).flat_map(move |p| [(p, q), (-p, q)]));
        let (p, q) = by_simplicity.find(|(p, q)| a * q < p * b && p * d < c * q).unwrap();
        let (low, high) = (Rational::new(a, b), Rational::new(c, d));
        assert_eq!(low.simplest_between(&high), Rational::new(p, q), "{low} and {high}");
        assert_eq!(high.simplest_between(&low), Rational::new(p, q), "{high} and {low}");
    }
}

#[test]
fn values_are_ranked_however_many_differ() {
    for (kinds, step) in [(1, 1), (7, 3), (3000, 1), (1500, 7919)] {
        let value = |index: i64| match index * step % kinds {
            5 => Value::Infinity,
            6 => Value::NegInfinity,
            kind => Value::Finite(Rational::new(Int::from(kind - 3) << (kind as usize % 70), 6)),
        };
        let given: Vec<Value> = (0..3000).map(value).collect();
        let values = Values::new(&given, Strategy::default());
        assert!(values.distinct().iter().eq(given.iter().collect::<BTreeSet<_>>()));
        assert!((0..3000).map(|index| values.value(NodeIndex::new(index))).eq(&given));
    }
}

#[test]
fn division_undoes_multiplication_and_references_give_what_values_do() {
    let numbers = [Rational::new(-7, 3), Rational::new(5, 14), Rational::new(Int::ONE << 200, -9)];
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        assert_eq!(a * b / b.clone(), *a);
        let (x, y) = (|| a.clone(), || b.clone());
        assert_eq!(
            [a + b, a - b, a * y(), a / y(), -a],
            [x() + y(), x() - y(), x() * y(), x() / y(), -x()]
        );
    }
    assert_eq!(&numbers[0] / &numbers[1], Rational::new(-98, 15));
}
