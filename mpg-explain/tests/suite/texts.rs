//! What explanations say.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, Game, NodeIndex};
use mpg_explain::Explain;

#[test]
fn a_credit_is_told_by_ids_and_names() {
    let mut builder = Game::builder();
    let [a, b] = [Adam, Eve].map(|owner| builder.vertex(owner));
    builder.set_name(b, "two\nlines");
    builder.edges([(a, a, 0), (a, b, -3), (b, b, 1)]);
    let game = builder.build().unwrap();
    let why = mpg_solve::credits(&game).unwrap().explain(&game, a, &Control::default()).unwrap();
    assert_eq!(
        why.describe(&game),
        r"Eve needs the credit 3 at 0. When Adam makes her spend it all, play goes:
  0 -> 1 (two\nlines), weight -3
and then repeats for ever:
  1 (two\nlines) -> 1 (two\nlines), weight 1
The mean is 1, so the cycle pays for itself.
The verdict hangs on 3 edges."
    );
}

#[test]
fn a_long_path_is_cut_in_the_middle() {
    let control = &Control::default();
    let steps = |&n: &u8| (n < 100).then_some(((), 0, n + 1));
    let model = Game::explore(0, |_| Eve, steps, control).unwrap();
    let solution = mpg_solve::solve(model.game()).unwrap();
    let text = solution.explain(model.game(), NodeIndex::new(0), control).unwrap().describe(&model);
    assert!(
        text.contains("  11 -> 12, weight 0\n  ... 76 more ...\n  88 -> 89, weight 0\n"),
        "{text}"
    );
    assert!(text.contains("  99 -> 100, weight 0\nThere Eve cannot move.\n"), "{text}");
}
