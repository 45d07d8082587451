//! The saved forms of the `serde` feature, which must not change.

use std::fmt::Debug;

use mpg_core::testing::{self, SmallGame};
use mpg_core::{BestCycle, Biases, Credits, Game, Int, ParityGame, Rational, Solution, Values};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, from_value, json, to_value};

/// A cycle of the weights -1/2 and 3/2.
fn game() -> Json {
    json!({
        "vertices": [
            {"owner": "Eve", "id": "idle", "name": null},
            {"owner": "Adam", "id": null, "name": "at work"},
        ],
        "edges": [
            {"source": 0, "target": 1, "weight": "-1", "time": null},
            {"source": 1, "target": 0, "weight": "3", "time": null},
        ],
        "denominator": "2",
        "time_denominator": null,
        "initial": 1,
    })
}

/// In other units than the game's, so that it holds only if they are kept.
fn potential(second: &str) -> Json {
    json!({"heights": ["0", second], "denominator": "20"})
}

fn solution() -> Json {
    json!({
        "threshold": {"level": "0", "strict": false},
        "winners": ["Eve", "Eve"],
        "strategy": [0, null],
        "potential": potential("-20"),
    })
}

fn values() -> Json {
    let potentials = [potential("-40"), potential("-40")];
    json!({"values": ["1/2", "1/2"], "strategy": [0, 1], "potentials": potentials})
}

fn credits() -> Json {
    json!({"solution": solution(), "energies": ["1", "0"], "denominator": "2"})
}

fn cycle() -> Json {
    json!({
        "extremum": "Least",
        "value": "1/2",
        "edges": [0, 1],
        "critical_edges": [0, 1],
        "potential": potential("-40"),
    })
}

fn opened<T: Serialize + DeserializeOwned>(saved: Json) -> T {
    let opened = from_value(saved.clone()).unwrap();
    assert_eq!(to_value(&opened).unwrap(), saved);
    opened
}

fn refusal<T: DeserializeOwned + Debug>(mut saved: Json, place: &str, wrong: Json) -> String {
    *saved.pointer_mut(place).unwrap() = wrong;
    from_value::<T>(saved).unwrap_err().to_string()
}

/// `saved` with each of its parts in turn replaced by each of some others.
fn damaged(saved: &Json) -> Vec<Json> {
    let places: Vec<String> = match saved {
        Json::Array(items) => (0..items.len()).map(|index| format!("/{index}")).collect(),
        Json::Object(fields) => fields.keys().map(|key| format!("/{key}")).collect(),
        _ => Vec::new(),
    };
    let mut all = vec![json!(null), json!([]), json!(0), json!(7), json!(u32::MAX)];
    all.extend(["0", "-1", "inf", "-inf", "Adam"].map(Json::from));
    for place in &places {
        for part in damaged(saved.pointer(place).unwrap()) {
            let mut whole = saved.clone();
            *whole.pointer_mut(place).unwrap() = part;
            all.push(whole);
        }
    }
    all
}

fn survivors<T: DeserializeOwned>(saved: &Json) -> Vec<T> {
    damaged(saved).into_iter().filter_map(|saved| from_value(saved).ok()).collect()
}

#[test]
fn the_saved_forms_open_and_pass_the_checker() {
    let game: Game = opened(game());
    assert_eq!(
        (game.weight(0.into()), game.find("at work")),
        (Rational::new(-1, 2), game.initial())
    );
    assert_eq!(opened::<Solution>(solution()).verify(&game), Ok(()));
    assert_eq!(opened::<Values>(values()).verify(&game), Ok(()));
    let biases = json!({"values": values(), "biases": ["0", "1"]});
    assert_eq!(opened::<Biases>(biases).verify(&game), Ok(()));
    assert_eq!(opened::<Credits>(credits()).verify(&game), Ok(()));
    assert_eq!(opened::<BestCycle>(cycle()).verify(&game), Ok(()));
    opened::<ParityGame>(json!({"arena": self::game(), "priorities": [3, 4]}));
}

#[test]
fn games_of_every_kind_come_back_equal() {
    testing::check(300, |small: SmallGame| {
        let games = (
            small.game(),
            small.timed_game(),
            small.zero_time_game(true),
            small.steep_parity_game(),
        );
        let back = opened(to_value(&games).unwrap());
        assert_eq!(games, back);
    });
}

#[test]
fn what_could_not_be_built_is_refused_with_the_cause() {
    let parity = json!({"arena": game(), "priorities": []});
    let refusals = [
        (refusal::<Game>(game(), "/edges/0/target", json!(2)), "no vertex with the index 2"),
        (refusal::<Game>(game(), "/edges/0/time", json!("-1")), "negative time"),
        (refusal::<Game>(game(), "/vertices/0/id", json!("1")), "two vertices have the id"),
        (refusal::<Game>(game(), "/denominator", json!("0")), "must be positive"),
        (refusal::<Game>(game(), "/vertices/0", json!({"owner": "Eve", "nam": ""})), "`nam`"),
        (refusal::<ParityGame>(parity, "/priorities", json!([1])), "one priority for each"),
        (refusal::<Credits>(credits(), "/energies", json!(["1"])), "one energy for each"),
        (refusal::<Credits>(credits(), "/denominator", json!("0")), "must be positive"),
        (refusal::<Solution>(solution(), "/potential/denominator", json!("0")), "be positive"),
        (refusal::<Rational>(json!(""), "", json!("1/0")), "\"1/0\" is a division by zero"),
        (refusal::<Int>(json!(""), "", json!("1e99999")), "not a saved number"),
    ];
    for (refusal, cause) in refusals {
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn damage_that_still_opens_is_left_to_the_checker_and_nothing_panics() {
    let mut verdicts = Vec::new();
    for game in survivors::<Game>(&game()).iter().step_by(5).chain([&opened(game())]) {
        verdicts.extend(survivors::<Solution>(&solution()).iter().map(|claim| claim.verify(game)));
        verdicts.extend(survivors::<Values>(&values()).iter().map(|claim| claim.verify(game)));
        verdicts.extend(survivors::<BestCycle>(&cycle()).iter().map(|claim| claim.verify(game)));
        for claim in survivors::<Credits>(&credits()) {
            assert_eq!(claim.iter().last().map(|(vertex, _)| vertex), Some(1.into()));
            verdicts.push(claim.verify(game));
        }
    }
    assert!(verdicts.iter().any(Result::is_ok) && verdicts.iter().any(Result::is_err));
}
