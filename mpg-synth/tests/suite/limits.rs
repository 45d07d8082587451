//! Counted work, deep recursion and run control.

use std::time::Duration;

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, Int, Rational, Stage, Stopped};
use mpg_goals::Question;

use crate::games::{Case, Vertex};

/// Chargers in a row, with the goal at the far end.
fn corridor(length: usize, distance: i64) -> Case {
    let charger = |own| (Eve, 1, vec![(own, 1), (own + 1, -distance)]);
    Case::of(&Vec::from_iter((0..length).map(charger).chain([(Eve, 2, vec![(length, 0)])])))
}

fn work(case: &Case, question: &Question) -> u64 {
    let control = Control::default();
    mpg_synth::solve(case.task(), question, &control).unwrap();
    control.done(Stage::Solving)
}

#[test]
fn work_grows_with_the_length_of_a_corridor_and_not_with_its_numbers() {
    let least =
        |length, distance| work(&corridor(length, distance), &Question::LeastCapacity(0.into()));
    let small = least(500, 10);
    assert!(least(500, 1 << 45) < 2 * small && least(5000, 10) < 11 * small);

    let case = corridor(500, 10);
    let at =
        |bits| work(&case, &Question::Credits { capacity: Some(Rational::from(Int::ONE << bits)) });
    assert_eq!([at(20), at(300)], [work(&case, &Question::Credits { capacity: None }); 2]);
}

/// In both games each repetition of a level decides only the next link of a chain.
#[test]
fn work_grows_about_linearly_with_a_cascade() {
    let goals = |links: usize| {
        // The ring of chargers and goals has one gap that is too wide.
        let link = |at: usize| {
            let charger = (Eve, 1, vec![(2 * at, 1), (2 * at + 1, if at == 0 { -11 } else { -5 })]);
            [charger, (Eve, 2, vec![((2 * at + 2) % (2 * links), -5)])]
        };
        Case::of(&Vec::from_iter((0..links).flat_map(link)))
    };
    let refuges = |links: usize| {
        // Adam may stay at an even vertex, or pass an odd one to the next. From the last, Eve could go round again.
        let link = |at: usize| match at + 1 < links {
            true => {
                [(Adam, 0, vec![(2 * at, 1), (2 * at + 1, 1)]), (Eve, 1, vec![(2 * at + 2, 1)])]
            }
            false => [(Eve, 0, vec![(2 * at, 1), (2 * at + 1, 1)]), (Eve, 1, vec![(0, 1)])],
        };
        Case::of(&Vec::from_iter((0..links).flat_map(link)))
    };
    let question = Question::Credits { capacity: Some(10.into()) };
    for (family, credit) in [(&goals as &dyn Fn(usize) -> Case, None), (&refuges, Some(0))] {
        let (short, long) = (family(300), family(3000));
        assert!(work(&long, &question) < 20 * work(&short, &question));
        assert!(long.credits(Some(10)).iter().all(|&own| own == credit));
    }
}

#[test]
fn as_many_priorities_as_vertices_need_no_stack() {
    // Each vertex is a game of its own, so each level of the recursion decides only one.
    let island = |own: usize| -> Vertex { (Eve, own as u64, vec![(own, 0), (own & !1, -1)]) };
    let case = Case::of(&Vec::from_iter((0..1000).map(island)));
    let thread =
        std::thread::Builder::new().stack_size(128 << 10).spawn(move || case.credits(None));
    assert!(thread.unwrap().join().unwrap().chunks(2).all(|pair| pair == [Some(0), Some(1)]));
}

#[test]
fn a_run_honours_its_deadline_and_its_memory_budget() {
    let (case, question) = (corridor(20_000, 10), Question::Credits { capacity: Some(10.into()) });
    let (answer, late) = (case.ask(&question), Control::default().with_timeout(Duration::ZERO));
    assert_eq!(mpg_synth::solve(case.task(), &question, &late), Err(Stopped::Deadline));
    assert_eq!(answer.verify(case.task(), &late), Err(Stopped::Deadline));

    let poor = Control::default().with_memory_budget(1 << 20);
    assert!(matches!(mpg_synth::solve(case.task(), &question, &poor), Err(Stopped::Memory { .. })));
    assert!(matches!(answer.verify(case.task(), &poor), Err(Stopped::Memory { .. })));
}
