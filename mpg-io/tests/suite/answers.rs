//! A saved answer is judged by all that it claims, however it is laid out.

use mpg_core::{Credits, Fault, Game, Int, NodeIndex, Player, Solution, Strategy, Threshold};
use mpg_core::{Value, Values};
use mpg_io::{Answer, AnswerFormat, Input, Model, ReadErrorKind, Reader, Report};
use serde_json::{Value as Json, json};

/// Eve's 0 and Adam's 1 make a cycle of mean 2. Eve's 2 loses 3 for ever.
const GAME: &str = "arena 2;\nstart 0;\n0 MAX 1:-4,0:1;\n1 MIN 0:8;\n2 MAX 2:-3;\n";

fn input(text: &str) -> Input {
    Reader::new().read("game", text.as_bytes()).unwrap()
}

fn judge(model: &Model, text: &str) -> Result<Answer, String> {
    let answer = Answer::read("answer", text.as_bytes(), model, None).map_err(|e| e.to_string())?;
    answer.verify(model).map(|()| answer).map_err(|refusal| refusal.to_string())
}

/// An answer for [`GAME`] with optimal moves. An array in `claims` is a column, unless it is empty.
fn saved(claims: Json) -> Json {
    let mut answer = json!({"vertices": [{"id": "0", "move": "1"}, {"id": 1, "move": 0}, {"id": "2", "move": "2"}]});
    for (key, claim) in claims.as_object().unwrap() {
        match claim.as_array() {
            Some(column) => (0..3).for_each(|v| answer["vertices"][v][key] = column[v].clone()),
            None => answer[key] = claim.clone(),
        }
    }
    answer
}

/// The verdict on `claims`, which must be the same however they are laid out.
fn verdict(claims: Json) -> Result<Answer, String> {
    let (game, answer) = (input(GAME), saved(claims));
    let verdict = judge(game.model(), &answer.to_string());
    for text in [format!("{answer:#}"), answer.to_string().replace("\"id\"", "/* */ \"ID\"")] {
        assert_eq!(judge(game.model(), &text).ok(), verdict.clone().ok(), "{text}");
    }
    verdict
}

fn assert_refused(claims: Json, cause: &str) {
    let refusal = verdict(claims.clone()).unwrap_err();
    assert!(refusal.contains(cause), "{claims}: {refusal}");
}

#[test]
fn the_declared_question_is_the_one_answered() {
    let (value, winner) = (json!([2, "2", "-3"]), json!(["eve", "eve", "adam"]));
    let asked = |question| verdict(json!({"question": question, "value": value, "winner": winner}));
    assert!(matches!(asked("winners"), Ok(Answer::Winners(_))));
    assert!(matches!(asked("values"), Ok(Answer::Values(_))));
    assert!(asked("credits").unwrap_err().contains("should give credits"));
    assert!(asked("ratios").unwrap_err().contains("the question must be"));
    assert_refused(json!({"question": "values", "winner": winner}), "should give values");
}

#[test]
fn winners_are_judged_at_the_recorded_threshold_beside_any_numbers() {
    for question in [json!("winners"), json!("values"), Json::Null] {
        let at_two = |strict, winner: [&str; 3]| {
            let value = [2, 2, -3];
            verdict(
                json!({"question": question, "threshold": 2, "strict": strict, "winner": winner, "value": value}),
            )
        };
        assert!(at_two(true, ["adam"; 3]).is_ok() && at_two(false, ["adam"; 3]).is_err());
        assert!(at_two(true, ["eve", "eve", "adam"]).is_err());
    }
    assert_refused(json!({"threshold": 1, "credit": [4, 0, "inf"]}), "no threshold");
}

#[test]
fn numbers_beside_the_winners_are_judged() {
    let winner = ["eve", "eve", "adam"];
    assert_refused(
        json!({"question": "winners", "winner": winner, "value": [2, 2, -2]}),
        "refuses the values",
    );
    assert_refused(
        json!({"question": "winners", "winner": winner, "credit": [5, 0, "inf"]}),
        "refuses the credits",
    );
}

#[test]
fn every_potential_is_judged() {
    let (value, right, wrong) = ([2, 2, -3], [6, 0, 0], [0, 0, 0]);
    assert!(verdict(json!({"value": value, "potential": right})).is_ok());
    assert_refused(json!({"value": value, "potential": wrong}), "certificate");
    assert!(
        verdict(json!({"value": value, "eve_potential": right, "adam_potential": right})).is_ok()
    );
    assert_refused(
        json!({"value": value, "eve_potential": right, "adam_potential": wrong}),
        "certificate",
    );
    assert_refused(json!({"value": value, "eve_potential": wrong}), "both");
    assert_refused(json!({"winner": [0, 0, 1], "adam_potential": wrong}), "no values");
    assert_refused(
        json!({"winner": [0, 0, 1], "potential": [6, null, 0]}),
        "\"1\" has no potential",
    );
    let credit = json!([0, 0, "inf"]);
    assert_refused(json!({"credit": credit, "potential": right}), "less energy");

    let game = input("0 MAX 1:-4;\n1 MIN 0:8;\n");
    let credits = |first| format!("id,move,credit,potential\n0,1,4,{first}\n1,,0,0\n");
    assert!(judge(game.model(), &credits(5)).is_ok() && judge(game.model(), &credits(3)).is_err());
}

#[test]
fn the_play_the_initial_vertex_and_a_lone_edge_are_judged() {
    let with = |key: &str, claim: Json| verdict(json!({"value": [2, 2, -3], key: claim}));
    assert!(with("play", json!({"path": [], "cycle": ["1", "0"]})).is_ok());
    for (path, cycle) in
        [(json!([]), json!([0])), (json!([0]), json!([2])), (json!([0, 1]), json!([]))]
    {
        let refusal = with("play", json!({"path": path, "cycle": cycle})).unwrap_err();
        assert!(refusal.contains("the play does not follow"), "{refusal}");
    }
    assert!(with("initial", json!("0")).is_ok() && with("initial", json!("1")).is_err());
    let by_edge = |last| {
        judge(input(GAME).model(), &format!("id,winner,edge\n0,eve,0\n1,eve,\n2,adam,{last}\n"))
    };
    assert!(by_edge(3).is_ok() && by_edge(2).is_err());
}

#[test]
fn a_parity_game_takes_winners_alone_with_or_without_a_header() {
    let game = input("parity 1;\n0 4 1 0;\n1 3 0 0,1;\n");
    for text in ["paritysol 2;\n0 0;\n1 0 0;\n", "paritysol 1\n0 0;\n1 0 0;", "1 0 00;\r\n0 0;\r\n"]
    {
        judge(game.model(), text).unwrap();
    }
    let potentials = |second| format!("id,winner,move,potential\n0,eve,,0\n1,eve,0,{second}\n");
    assert!(
        judge(game.model(), &potentials(9)).is_ok()
            && judge(game.model(), &potentials(-9)).is_err()
    );
    let raised = r#"{"threshold": 1, "vertices": [{"id": 0, "winner": 0}, {"id": 1, "winner": 0, "move": 0}]}"#;
    let error = Answer::read("answer", raised.as_bytes(), game.model(), None).unwrap_err();
    assert_eq!(*error.kind(), ReadErrorKind::Misfit);

    // Both would be right if the game's weights, all 0, counted.
    let arena = game.model().arena();
    let moves: Strategy = arena.vertices().map(|vertex| arena.moves(vertex).next()).collect();
    let values = Values::new(&vec![Value::Finite(0.into()); 2], moves.clone());
    let solution = Solution::new(Threshold::default(), vec![Player::Eve; 2], moves);
    let credits = Credits::new(arena, solution, vec![Int::ZERO; 2]);
    for answer in [Answer::Values(values), Answer::Credits(credits)] {
        assert_eq!(answer.verify(&Model::MeanPayoff(arena.clone())), Ok(()));
        assert_eq!(*answer.verify(game.model()).unwrap_err().fault(), Fault::Shape);
    }
}

#[test]
fn a_certificate_crosses_between_equal_games_with_different_denominators() {
    let mut built = Game::builder();
    let (a, b) = (built.vertex(Player::Eve), built.vertex(Player::Adam));
    let edges = [built.edge(a, b, -150), built.edge(b, a, 150)];
    built.set_denominator(100);
    let (built, read) = (built.build().unwrap(), input("0 MAX 1:-1.5;\n1 MIN 0:1.5;\n"));
    let solution = Solution::new(
        Threshold::default(),
        vec![Player::Eve; 2],
        Strategy::from_edges(&built, edges),
    );
    let answer = Answer::Winners(
        solution.with_potential(Some(vec![150.into(), Int::ZERO])).in_units_of(&built),
    );
    let text = written(&read, &answer, AnswerFormat::Csv);
    assert_eq!(text, "id,winner,move,potential\n0,eve,1,3\n1,eve,0,0\n");
    assert_eq!(judge(&Model::MeanPayoff(built), &text), Ok(answer));
}

fn written(input: &Input, answer: &Answer, format: AnswerFormat) -> String {
    let mut text = Vec::new();
    Report::checked(input, answer).unwrap().with_certificate().write(&mut text, format).unwrap();
    String::from_utf8(text).unwrap()
}

/// Eve goes round a ring of vertices with these ids.
fn assert_ring_comes_back(ids: &[String]) {
    let nodes: Vec<_> = ids.iter().map(|id| json!({"id": id, "owner": "eve"})).collect();
    let edge = |(from, to)| json!({"source": from, "target": to, "weight": 0});
    let edges: Vec<_> = ids.iter().zip(ids.iter().cycle().skip(1)).map(edge).collect();
    let game = input(&json!({"nodes": nodes, "edges": edges}).to_string());
    let arena = game.model().arena();
    assert_eq!(arena.id(NodeIndex::new(0)), ids[0]);
    let moves = Strategy::from_edges(arena, arena.graph().edge_indices());
    let solution = Solution::new(Threshold::default(), vec![Player::Eve; ids.len()], moves);
    let answer = Answer::Winners(solution.with_potential(Some(vec![Int::ONE; ids.len()])));
    for format in [AnswerFormat::Csv, AnswerFormat::Json] {
        let read = judge(game.model(), &written(&game, &answer, format));
        assert!(read.as_ref() == Ok(&answer), "{format:?}: {:?}", read.err());
    }
}

#[test]
fn odd_ids_come_back_from_every_format() {
    let ids = [
        "\u{feff}x",
        "x",
        "",
        " x",
        "x ",
        " ",
        "'",
        "' x",
        "#",
        "=",
        "a,\"b\"",
        "l\nf",
        "c\rr",
        "{",
        "]",
    ];
    let mut ids = ids.map(String::from);
    for _ in 0..ids.len() {
        assert_ring_comes_back(&ids);
        ids.rotate_left(1);
    }
}

#[test]
fn an_answer_that_is_read_in_pieces_comes_back_whole() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for filler in ["-", "{\n"] {
        let ids: Vec<_> =
            (0..4000).map(|index| format!("v{}{index}", filler.repeat(100))).collect();
        pool.install(|| assert_ring_comes_back(&ids));
    }
}

#[test]
fn where_an_answer_is_cut_changes_neither_its_claims_nor_its_faults() {
    const COUNT: usize = 3000;
    let game = input(&String::from_iter((0..COUNT).map(|v| format!("{v} MAX {v}:1;\n"))));
    let pools = [1, 3].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build());
    let pools = pools.map(Result::unwrap);
    // Nearly every place at which an entry seems to start is within a comment or a text.
    let (objects, rows) = (r#"{"id": 0, "winner": 1}, "#.repeat(12), "0,adam,0,x\n".repeat(26));
    let (array, table) = (r#"{"question": "winners", "vertices": ["#, "id,winner,move,name\n");
    let layouts = [
        (array, format!(r#"/* {objects} */ {{"id": V, "winner": 0, "move": V}}"#), ",", "]}"),
        (array, format!("// {objects}\n{{\"move\": V, \"ID\": V, \"winner\": 0}}"), ",", "]}"),
        (table, format!("V,eve,V,\"{rows}\""), "\n", ""),
    ];
    let faults = [("2500", None), ("2499", Some("second time")), ("3000", Some("no vertex"))];
    for (head, entry, between, foot) in layouts {
        for (id, fault) in faults {
            let id = |v: usize| if v == 2500 { id.into() } else { v.to_string() };
            let entries = Vec::from_iter((0..COUNT).map(|v| entry.replace('V', &id(v))));
            let text = [head, &entries.join(between), foot].concat();
            let [whole, cut] = pools.each_ref().map(|p| p.install(|| judge(game.model(), &text)));
            assert_eq!(whole, cut);
            match fault {
                Some(cause) => assert!(cut.unwrap_err().contains(cause), "{entry}"),
                None => assert_eq!(cut.err(), None),
            }
        }
    }
}

#[test]
fn each_entry_may_spell_and_order_its_keys_in_its_own_way() {
    let game = input(GAME);
    let with = |entries: &str| judge(game.model(), &format!("{{\"vertices\": [{entries}]}}"));
    let plain =
        r#"{"id":0,"value":2,"move":1},{"id":1,"value":2,"move":0},{"id":2,"value":-3,"move":2}"#;
    let mixed = r#"{"id":0,"value":2,"move":1},{"id":1,"move":0,"values":7,"Value":2},
                   {"id" :2,"move":2,"v\u0061lue":-3}"#;
    assert_eq!(with(mixed).unwrap(), with(plain).unwrap());
}

#[test]
fn the_nan_that_pandas_makes_of_null_is_no_move() {
    let game = input("0 MAX 1:1;\n1 MIN 0:1;\n");
    let with = |none| {
        let entries =
            format!(r#"{{"id":0,"winner":0,"move":1}},{{"id":1,"winner":0,"move":{none}}}"#);
        judge(game.model(), &format!("{{\"vertices\": [{entries}]}}"))
    };
    assert_eq!(with("NaN").unwrap(), with("null").unwrap());
    assert!(with("\"NaN\"").unwrap_err().contains("no vertex"));
}

#[test]
fn columns_without_a_title_must_be_empty() {
    let game = input("0 MAX 0:1;");
    let with = |row| judge(game.model(), &format!("id,winner,move,,\n{row}\n"));
    assert!(with("0,eve,0, ,").is_ok());
    assert!(with("0,eve,0,,7").unwrap_err().contains("delete it"));
    assert!(with("0,eve,\"0,,").unwrap_err().contains("never closes"));
}

#[test]
fn blanks_around_an_id_count_without_quotes_if_the_game_has_that_id() {
    let game = input("source,target,weight,owner\n\" a\",a,1,Eve\na,a,1,Eve\nb,\" a\",1,Eve\n");
    let with = |rows: &str| judge(game.model(), &format!("id,winner,move\n{rows}"));
    let quoted = with("\" a\",eve,a\na,eve,a\nb,eve,\" a\"\n").unwrap();
    assert_eq!(with(" a,eve,a\na,eve,a\n b ,eve, a\n").unwrap(), quoted);
}

#[test]
fn entries_come_in_any_order_but_each_once() {
    let game = input(GAME);
    let rows =
        |rows: &str| judge(game.model(), &format!("id,value,move\n{}\n", rows.replace(' ', "\n")));
    assert_eq!(rows("2,-3,2 0,2,1 1,4/2,0").unwrap(), rows("0,2,1 1,2.0,0 2,-3,2").unwrap());
    assert!(rows("0,2,1 1,2,0 1,2,0 2,-3,2").unwrap_err().contains("second time"));
    assert!(rows("0,2,1 2,-3,2").unwrap_err().contains("\"1\" is missing"));
}

/// Three edges of the cycles of mean 2 lead from 0 to 1 and back, and two of them are twins.
const TWINS: &str = "0 MAX 1:1,1:1,0:9;\n1 MIN 0:3;\n";

#[test]
fn every_column_of_a_table_is_judged_or_refused() {
    let (game, twins) = (input(GAME), input(TWINS));
    let winners = |titles: &str, cells: [&str; 3]| {
        let [a, b, c] = cells;
        judge(
            game.model(),
            &format!("id,winner,move,{titles}\n0,eve,1,{a}\n1,eve,,{b}\n2,adam,,{c}\n"),
        )
    };
    assert!(winners("threshold,strict", ["2,False"; 3]).is_ok());
    for (titles, cells) in [
        ("threshold", ["3"; 3]),
        ("threshold", ["2", "2", "3"]),
        ("threshold", ["2", "2", ""]),
        ("threshold,strict", ["2,yes"; 3]),
        ("strict", ["maybe"; 3]),
        ("ratio", ["yes"; 3]),
        ("max", ["true"; 3]),
        ("", ["lost"; 3]),
        ("owner", ["adam"; 3]),
    ] {
        assert!(winners(titles, cells).is_err(), "{titles}: {cells:?}");
    }
    let cycle = "step,source,target,critical,min_mean\n1,0,1,1,2\n2.0,1,0,True,2\n,0,1,yes,2\n";
    assert!(judge(twins.model(), cycle).is_ok());
    for wrong in [
        format!("{cycle},0,0,yes,2\n"),
        format!("{cycle},0,0,,2\n"),
        cycle.replace("yes", "perhaps"),
        cycle.replace("2.0", "1"),
        cycle.replace("critical", "max"),
    ] {
        assert!(judge(twins.model(), &wrong).is_err(), "{wrong}");
    }
}

#[test]
fn a_table_may_have_been_through_pandas_or_r() {
    let table =
        ",id,winner,move,edge,value\n0,0,eve,1.0,0.0,2.0\n1,1,eve,0.0,,2.0\n2,2,adam,2.0,,-3.0\n";
    judge(input(GAME).model(), table).unwrap();
    let table = "\"\",\"id\",\"winner\",\"move\",\"edge\",\n\"1\",0,\"eve\",1,0,\n\"2\",1,\"eve\",NA,NA,\n\"3\",2,\"adam\",NA,NA,\n";
    judge(input(GAME).model(), table).unwrap();
}

#[test]
fn the_number_of_an_edge_is_judged_unless_the_game_is_a_sorted_copy() {
    let cycle = |order| {
        format!(
            r#"{{"question": "cycle", "value": 9, "max": true, {order} "cycle": [{{"source": 0, "target": 0, "edge": 3}}]}}"#
        )
    };
    let (twins, mixed) = (input(TWINS), input("from,to,weight\n0,1,1\n1,0,3\n0,0,9\n0,1,1\n"));
    assert!(judge(twins.model(), &cycle(r#""order": "any","#)).is_ok());
    assert!(judge(twins.model(), &cycle(r#""order": "source","#)).is_err());
    assert!(judge(twins.model(), &cycle("")).is_err());
    assert!(judge(mixed.model(), &cycle(r#""order": "any","#)).is_err());
}

#[test]
fn any_biases_that_solve_the_equation_are_accepted() {
    let with = |bias: Json| json!({"value": [2, 2, -3], "bias": bias});
    for bias in [json!([0, 6, 0]), json!(["1/7", "43/7", -2.5])] {
        assert!(matches!(verdict(with(bias)), Ok(Answer::Biases(_))));
    }
    assert_refused(with(json!([0, "6.001", 0])), "more than the bias");
    assert_refused(with(json!([0, 6, null])), "a finite value, but no bias");
    assert_refused(with(json!([0, 6, "inf"])), "a bias is finite");
    assert_refused(
        json!({"winner": ["eve", "eve", "adam"], "bias": [0, 6, 0]}),
        "biases, but no values",
    );
    let winners =
        json!({"question": "winners", "winner": [0, 0, 1], "value": [2, 2, -3], "bias": [0, 5, 0]});
    assert_refused(winners, "refuses the values and biases");
}
