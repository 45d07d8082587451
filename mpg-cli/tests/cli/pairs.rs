//! Whatever game and answer we save, in whatever formats, the pair verifies.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Extremum, Game, Player, Rational, Solver, Threshold};
use mpg_io::{
    Answer, AnswerFormat, Format, Hint, Input, Model, Reader, Report, SavedAnswer, write_game,
};
use mpg_solve::PotentialIteration;

const IDS: [[&str; 6]; 6] = [
    ["0", "1", "2", "3", "4", "5"],
    ["2", "1", "3", "6", "5", "4"],
    ["1", "x", "0", "-2", "007", "1.0"],
    ["dock", "open sea", "=Ré,f", "\"", "l\nf", "(0, 1)"],
    ["x", " x", "\t", "", "'", "#"],
    ["id", "source", "target", "position", "winner", "\u{feff}id"],
];

fn labelled(game: Game, choice: u8) -> Game {
    let (vertices, mut game) = (Vec::from_iter(game.vertices()), game.into_builder());
    for vertex in vertices {
        game.set_id(vertex, IDS[usize::from(choice) % IDS.len()][vertex.index()]);
        if choice / 6 % 2 == 1 {
            game.set_owner(vertex, Player::Adam);
        }
        if choice / 12 % 3 == 1 {
            game.set_name(vertex, ["home", "1"][vertex.index() % 2]);
        }
    }
    game.build().unwrap()
}

fn answers(game: &Game) -> Vec<Answer> {
    let control = Control::default();
    let solve = |threshold| PotentialIteration::new().solve(game, &threshold, &control).unwrap();
    let cycle = mpg_solve::best_cycle_with_critical_edges(game, Extremum::Greatest, &control);
    let mut answers = vec![
        Answer::Winners(solve(Threshold::default())),
        Answer::Winners(solve(Threshold::above(Rational::new(-1, 2)))),
        Answer::Values(mpg_solve::values(game).unwrap()),
        Answer::Cycle(mpg_solve::best_cycle(game, Extremum::Least, &control).unwrap()),
        Answer::Cycle(cycle.unwrap()),
    ];
    answers.extend(mpg_solve::credits(game).ok().map(Answer::Credits));
    answers
}

/// The files that hold `model` with all that bears on an answer.
fn copies(model: &Model) -> Vec<String> {
    let copy = |&format| {
        let mut bytes = Vec::new();
        let notes = write_game(&mut bytes, model, format).ok()?;
        let is_changed = |note: &String| note.contains("times") || Hint::for_note(note).is_some();
        (!notes.iter().any(is_changed)).then(|| String::from_utf8(bytes).unwrap())
    };
    Format::ALL.iter().filter_map(copy).collect()
}

fn assert_verified(game: &str, answer: &str) {
    let control = Control::default();
    let saved = SavedAnswer::read("answer", answer.as_bytes(), &control).unwrap();
    let verdict = || -> Result<(), Box<dyn std::error::Error>> {
        let input = saved.prepare(Reader::new()).read("game", game.as_bytes())?;
        Ok(saved.answer_for(&input, None, &control)?.verify(input.model())?)
    };
    verdict().unwrap_or_else(|error| panic!("{error}\n{game}\n{answer}"));
}

#[test]
fn an_answer_fits_its_game_in_every_format() {
    testing::check(150, |(small, choice, is_timed): (SmallGame, u8, bool)| {
        let game = if is_timed { small.light_timed_game() } else { small.light_game() };
        let input = Input::new("game", Model::MeanPayoff(labelled(game, choice)));
        let copies = copies(input.model());
        for answer in answers(input.model().arena()) {
            let report = Report::checked(&input, &answer).unwrap().for_any_copy();
            let forms = [report, report.with_certificate()]
                .map(|report| [(report, AnswerFormat::Json), (report, AnswerFormat::Csv)]);
            for (report, format) in forms.into_iter().flatten() {
                let mut text = Vec::new();
                if report.write(&mut text, format).is_ok() {
                    let text = String::from_utf8(text).unwrap();
                    copies.iter().for_each(|copy| assert_verified(copy, &text));
                }
            }
        }
    });
}

#[test]
fn positions_never_overrule_ids_or_names_that_a_game_has_kept() {
    let control = Control::default();
    let answer = "id,value,move,position\n2,5,2,0\n1,-5,1,1\n";
    let saved = SavedAnswer::read("answer", answer.as_bytes(), &control).unwrap();
    for (game, is_copy) in [
        ("p sp 2 2\na 1 1 5\na 2 2 -5\n", true),
        ("0 MIN 0:5 \"2\"; 1 MIN 1:-5 \"1\";", true),
        ("0 MIN 0:5 \"p\"; 1 MIN 1:-5 \"q\";", false),
        ("1 MIN 1:5; 2 MIN 2:-5;", false),
        ("from,to,weight\n1,1,5\n2,2,-5\n", false),
    ] {
        let input = Reader::new().read("game", game.as_bytes()).unwrap();
        let answer = saved.answer_for(&input, None, &control);
        assert_eq!(answer.is_ok_and(|a| a.verify(input.model()).is_ok()), is_copy, "{game}");
    }
}
