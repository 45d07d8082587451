//! The constructions have the states that they should, and take in every graph of their class.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Int, Stopped, potential};
use mpg_universal::{
    Construction, DigitSet, EmbedError, GraphClass, IntegerSet, Interval, LinearGraph,
};
use mpg_universal::{WeightSum, Weights, bounds, homomorphism, linearise};

const ALL: [Construction; 4] = [
    Construction::Interval,
    Construction::DigitSet,
    Construction::WeightSum,
    Construction::Smallest,
];

/// The paper's class: weights strictly between `-bound` and `bound`.
fn class(vertices: usize, bound: i64) -> GraphClass {
    GraphClass::new(vertices, Weights::range(1 - bound, bound - 1))
}

fn assert_lists(graph: &impl LinearGraph, states: &[i64]) {
    assert_eq!(
        graph.iter().collect::<Vec<_>>(),
        states.iter().map(|&s| Int::from(s)).collect::<Vec<_>>()
    );
    assert_eq!(graph.size(), Int::from(states.len()));
    for (weight, (rank, state)) in
        (-9..9).flat_map(|w| states.iter().enumerate().map(move |s| (w, s)))
    {
        assert_eq!(
            graph.source_rank(&weight.into(), rank),
            states.iter().filter(|&s| state - s > weight).count()
        );
    }
    for x in states[0] - 3..states[states.len() - 1] + 4 {
        assert_eq!(graph.rank(&x.into()), Int::from(states.iter().filter(|&&s| s < x).count()));
        assert_eq!(graph.successor(&x.into()), states.iter().find(|&&s| s >= x).map(|&s| s.into()));
        assert_eq!(
            graph.predecessor(&x.into()),
            states.iter().rfind(|&&s| s <= x).map(|&s| s.into())
        );
    }
}

fn with_a_zero_digit(radices: &[i64], end: i64) -> Vec<i64> {
    let digits = |x: i64| {
        radices.iter().scan(x, |rest, radix| Some(std::mem::replace(rest, *rest / radix) % radix))
    };
    (0..end).filter(|&x| digits(x).any(|digit| digit == 0)).collect()
}

fn assert_homomorphism<N>(graph: &DiGraph<N, Int>, target: &impl LinearGraph, map: &[Int]) {
    assert!(map.iter().all(|image| target.predecessor(image).as_ref() == Some(image)));
    assert!(
        graph
            .raw_edges()
            .iter()
            .all(|e| &map[e.target().index()] - &map[e.source().index()] <= e.weight)
    );
}

#[test]
fn the_papers_size_is_reproduced_by_counting() {
    for (vertices, bound, base, size) in [(2, 50, 10_i64, 38), (3, 72, 6, 182)] {
        let counted = with_a_zero_digit(&vec![base; vertices], 2 * base.pow(vertices as u32));
        assert_eq!(counted.len(), size);
        assert_lists(
            &DigitSet::paper(&class(vertices, bound), &Control::default()).unwrap(),
            &counted,
        );
        assert_eq!(bounds::upper_by_largest_weight(&class(vertices, bound)), Some(size.into()));
    }
}

#[test]
fn mixed_radices_give_the_integers_with_a_zero_digit() {
    for radices in [[2, 3, 4], [5, 2, 2], [3, 1, 3], [7, 7, 2]] {
        let set = DigitSet::with_radices(&class(3, 30), radices.map(Int::from).into()).unwrap();
        assert_lists(&set, &with_a_zero_digit(&radices, radices.iter().product::<i64>() + 58));
    }
    assert!(DigitSet::with_radices(&class(3, 30), vec![Int::ONE; 2]).is_none());
}

#[test]
fn the_chosen_radices_give_the_chosen_set_again() {
    for (vertices, bound) in [(1, 9), (2, 2), (2, 50), (3, 4), (3, 200), (40, 10)] {
        let class = class(vertices, bound);
        let chosen = DigitSet::smallest(&class);
        let again = DigitSet::with_radices(&class, chosen.radices().cloned().collect()).unwrap();
        assert!(again.iter().eq(chosen.iter()), "{class:?}");
    }
    assert!(DigitSet::with_radices(&class(3, 30), vec![Int::from(2)]).is_none());
}

#[test]
fn a_common_divisor_thins_the_interval() {
    assert_lists(
        &Interval::new(&GraphClass::new(3, Weights::from_iter([-6, 4]))),
        &[0, 2, 4, 6, 8, 10, 12],
    );
}

#[test]
fn weight_sums_have_at_most_one_term_less_than_there_are_vertices() {
    let sums =
        WeightSum::new(&GraphClass::new(3, Weights::from_iter([-3, 10])), &Control::default());
    assert_lists(&sums.unwrap(), &[-6, -3, 0, 7, 10, 20]);
}

#[test]
fn no_radices_beat_the_chosen_ones_on_small_classes() {
    for (vertices, bound) in [(1, 9), (2, 3), (2, 7), (2, 50), (2, 333), (3, 20), (3, 72), (3, 200)]
    {
        let class = class(vertices, bound);
        let radices = |code: i64| {
            (0..vertices as u32).map(|i| Int::from(code / 32_i64.pow(i) % 32 + 1)).collect()
        };
        let size = |code| DigitSet::with_radices(&class, radices(code)).unwrap().size();
        assert_eq!(
            Some(DigitSet::smallest(&class).size()),
            (0..32_i64.pow(vertices as u32)).map(size).min()
        );
    }
}

#[test]
fn no_single_radix_beats_the_chosen_ones_on_large_classes() {
    for (vertices, bound) in [(3, 1_000_000), (5, 1_000_000_000), (12, 1_000_000_000), (100, 10)] {
        let class = class(vertices, bound);
        let size =
            |base| DigitSet::with_radices(&class, vec![Int::from(base); vertices]).unwrap().size();
        assert!(Some(DigitSet::smallest(&class).size()) <= (1..300).map(size).min());
    }
}

#[test]
fn implicit_graphs_work_far_past_what_could_be_listed() {
    let largest = Int::ONE << 400;
    let class = GraphClass::new(4, Weights::range(-&largest, &largest));
    assert_eq!(Interval::new(&class).size(), &largest * 3 + 1);
    let digits = DigitSet::smallest(&class);
    assert!((300..306).contains(&digits.size().bits()));
    let rank = digits.size().div_euclid(&Int::from(3));
    assert_eq!(digits.rank(&digits.state(&rank)), rank);
    assert!(matches!(WeightSum::new(&class, &Control::default()), Err(Stopped::Memory { .. })));
}

#[test]
fn the_smallest_construction_is_the_smallest() {
    let few = GraphClass::new(6, Weights::from_iter([-1_000_003, 999_983]));
    for class in [class(30, 4), class(2, 5000), few] {
        let sizes =
            ALL.map(|construction| construction.build(&class, &Control::default()).unwrap().size());
        assert_eq!(Some(&sizes[3]), sizes[..3].iter().min());
    }
}

#[test]
fn a_graph_embeds_everywhere_unless_it_has_a_negative_cycle() {
    testing::check(600, |small: SmallGame| {
        let game = small.game();
        let (graph, class) = (game.graph(), GraphClass::of(game.graph()));
        let interval = Interval::new(&class);
        if let Err(cycle) = potential(graph, Int::clone) {
            assert_eq!(interval.embed(graph), Err(EmbedError::NegativeCycle(cycle)));
            return;
        }
        for construction in ALL {
            let target = construction.build(&class, &Control::default()).unwrap();
            assert_homomorphism(graph, &target, &target.embed(graph).unwrap());
        }
        let paper = DigitSet::paper(&class, &Control::default()).unwrap();
        assert_homomorphism(graph, &paper, &paper.embed(graph).unwrap());
        let (linear, map) = linearise(graph).unwrap();
        assert!(linear.size() <= Int::from(graph.node_count()));
        assert_homomorphism(graph, &linear, &map);
        assert_homomorphism(graph, &linear, &homomorphism(graph, &linear).unwrap());
    });
}

#[test]
fn a_graph_outside_the_class_may_find_no_room() {
    let steep = DiGraph::<(), Int>::from_edges([(0, 1, Int::from(-9))]);
    assert_eq!(Interval::new(&class(2, 4)).embed(&steep), Err(EmbedError::NoRoom));
    assert_eq!(homomorphism(&steep, &IntegerSet::from_iter([0, 8])), Err(EmbedError::NoRoom));
}
