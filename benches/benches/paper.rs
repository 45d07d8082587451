//! The paper's claims about time. The `exponents` driver fits and plots the results.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode, Throughput};
use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Game, Int, Solver, Stage, Threshold};
use mpg_safety::{Method, UniversalSolver, product};
use mpg_universal::{Construction, GraphClass, SafetyAutomaton, SeparatingAutomaton, Weights};

/// A random game with its weights replaced.
fn game(vertices: usize, weight: impl Fn(&Int) -> Int) -> Game {
    let random = Recipe::new(Family::Sparse, vertices).with_degree(3).with_largest_weight(10);
    Game::from_graph(random.generate().unwrap().graph(), Clone::clone, weight).unwrap()
}

/// Times the product of a game that Eve loses from every state, so that all m·|U| edges are
/// visited.
fn time_product(
    group: &mut BenchmarkGroup<'_, WallTime>,
    id: impl Fn(u64) -> BenchmarkId,
    construction: Construction,
    vertices: usize,
    bound: i64,
) {
    let (game, control) = (game(vertices, |weight| -weight.abs() - 1), Control::default());
    let graph = construction
        .build(&GraphClass::new(vertices, Weights::range(1 - bound, bound - 1)), &control)
        .unwrap();
    let automaton = SeparatingAutomaton::new(&graph).unwrap();
    let safe = product(&game, &automaton, &control).unwrap();
    assert!(game.vertices().all(|vertex| safe.at(vertex).not_any()));
    let edges = (game.edge_count() * automaton.state_count()) as u64;
    group.throughput(Throughput::Elements(edges));
    group
        .bench_function(id(edges), |bencher| bencher.iter(|| product(&game, &automaton, &control)));
}

/// Times both methods on a family that is made for `construction`, over it and over the interval.
fn time_climb(criterion: &mut Criterion, name: &str, recipe: &Recipe, construction: Construction) {
    let game = recipe.generate().unwrap();
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for (method_name, method) in [("product", Method::Product), ("lifting", Method::Lifting)] {
        for (graph_name, graph) in [("interval", Construction::Interval), ("paper", construction)] {
            let (solver, control) = (UniversalSolver::new(method, graph), Control::default());
            let solve = || solver.solve(&game, &Threshold::default(), &control).unwrap();
            solve();
            let work = control.done(Stage::Solving);
            group.throughput(Throughput::Elements(work));
            let id = BenchmarkId::new(format!("{method_name}-{graph_name}"), work);
            group.bench_function(id, |bencher| bencher.iter(solve));
        }
    }
    group.finish();
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(50));
    let mut criterion = brief.measurement_time(Duration::from_millis(400)).configure_from_args();

    let mut group = criterion.benchmark_group("product");
    group.sampling_mode(SamplingMode::Flat);
    for (vertices, bound) in [(20, 100), (50, 100), (50, 500), (200, 100), (200, 300)] {
        time_product(
            &mut group,
            BenchmarkId::from_parameter,
            Construction::Interval,
            vertices,
            bound,
        );
    }
    group.finish();

    for (name, construction, powers) in
        [("interval", Construction::Interval, 3..=5), ("digit-set", Construction::DigitSet, 3..=6)]
    {
        let mut group = criterion.benchmark_group(name);
        group.sampling_mode(SamplingMode::Flat);
        for (vertices, bound) in
            (2..=4).flat_map(|n| powers.clone().map(move |power| (n, 10_i64.pow(power))))
        {
            time_product(
                &mut group,
                |_| BenchmarkId::new(format!("n={vertices}"), bound),
                construction,
                vertices,
                bound,
            );
        }
        group.finish();
    }

    let mut group = criterion.benchmark_group("weight-sum");
    let solver = UniversalSolver::new(Method::Product, Construction::WeightSum);
    for size in [3, 6, 9, 12, 15].map(|power| 10_i64.pow(power)) {
        // Neighbours are coprime.
        let game =
            game(40, |weight| Int::from(if weight.is_negative() { -size - 1 } else { size }));
        let solve = || solver.solve(&game, &Threshold::default(), &Control::default()).unwrap();
        group.bench_function(BenchmarkId::from_parameter(size), |bencher| bencher.iter(solve));
    }
    group.finish();

    let tolls = Recipe::new(Family::Tolls, 3).with_largest_weight(1_000_000);
    time_climb(&mut criterion, "tolls", &tolls, Construction::DigitSet);
    let loans = Recipe::new(Family::Loans, 100).with_largest_weight(2000);
    time_climb(&mut criterion, "loans", &loans, Construction::WeightSum);
    criterion.final_summary();
}
