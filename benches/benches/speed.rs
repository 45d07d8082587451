//! Reading, Bellman–Ford, the checker, each solver, and the finer answers.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Game, Int, Player, Solver, Threshold};
use mpg_io::{Format, Model, Reader, write_game};
use mpg_safety::{Method, UniversalSolver};
use mpg_solve::PotentialIteration;
use mpg_universal::Construction;

fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("reading");
    for (weights, largest) in [("6-digit", 999_999), ("64-bit", i64::MAX)] {
        let game = Recipe::new(Family::Bipartite, 100_000)
            .with_degree(3)
            .with_largest_weight(largest)
            .generate()
            .unwrap();
        let graph = Game::from_graph(game.graph(), |_| Player::Adam, Int::clone).unwrap();
        // A matrix of this many vertices would not fit the memory.
        let holds_it = |format: &&Format| {
            ![Format::Matrix, Format::Hoa].contains(format)
                && !format.name().starts_with("pgsolver")
        };
        for &format in Format::ALL.iter().filter(holds_it) {
            let is_ownerless = matches!(format, Format::Dimacs | Format::MatrixMarket);
            let model = Model::MeanPayoff(if is_ownerless { &graph } else { &game }.clone());
            let mut text = Vec::new();
            write_game(&mut text, &model, format).unwrap();
            group.throughput(Throughput::BytesDecimal(text.len() as u64));
            let read = || Reader::new().read("text", &text[..]).unwrap();
            group.bench_function(BenchmarkId::new(format.name(), weights), |bencher| {
                bencher.iter(read)
            });
        }
    }
}

fn bellman_ford(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("bellman-ford");
    for vertices in [10_000, 1_000_000] {
        // Positive weights under a change of potential: many negative edges, and no negative cycle.
        let game = Recipe::new(Family::Sparse, vertices).with_degree(3).generate().unwrap();
        let level = |vertex: mpg_core::NodeIndex| Int::from(vertex.index() * 7919 % vertices);
        let graph = game.graph().map(
            |_, _| (),
            |e, weight| weight.abs() + level(game.source(e)) - level(game.target(e)),
        );
        let run = || mpg_core::bellman_ford(&graph, 0.into(), Int::clone).unwrap();
        group.bench_function(BenchmarkId::from_parameter(vertices), |bencher| bencher.iter(run));
    }
}

fn families(criterion: &mut Criterion) {
    for &family in Family::ALL {
        let vertices =
            if matches!(family, Family::Dense | Family::HugeWeights) { 2000 } else { 50_000 };
        let game = Recipe::new(family, vertices).generate().unwrap();
        let solution = mpg_solve::solve(&game).unwrap();
        let mut group = criterion.benchmark_group(family.name());
        group.bench_function("solve", |bencher| bencher.iter(|| mpg_solve::solve(&game)));
        group.bench_function("verify", |bencher| bencher.iter(|| solution.verify(&game)));
        group.bench_function("values", |bencher| bencher.iter(|| mpg_solve::values(&game)));
        group.bench_function("credits", |bencher| bencher.iter(|| mpg_solve::credits(&game)));
        group.bench_function("cycle-mean", |bencher| {
            bencher.iter(|| mpg_solve::min_cycle_mean(game.graph(), Int::clone))
        });
    }
}

/// All algorithms side by side, on a game that the slowest can manage.
fn algorithms(criterion: &mut Criterion) {
    let (game, control) = (Recipe::new(Family::Sparse, 20).generate().unwrap(), Control::default());
    let solvers: [(&str, &dyn Solver); 3] = [
        ("potential", &PotentialIteration::new()),
        ("product", &UniversalSolver::new(Method::Product, Construction::Smallest)),
        ("lifting", &UniversalSolver::new(Method::Lifting, Construction::Smallest)),
    ];
    let mut group = criterion.benchmark_group("algorithms");
    for (name, solver) in solvers {
        group.bench_function(name, |bencher| {
            bencher.iter(|| solver.solve(&game, &Threshold::default(), &control))
        });
    }
    group.bench_function("values", |bencher| bencher.iter(|| mpg_solve::values(&game)));
    group.bench_function("zwick-paterson", |bencher| {
        bencher.iter(|| mpg_solve::zwick_paterson(&game, &control))
    });
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
    let mut criterion = brief.measurement_time(Duration::from_secs(1)).configure_from_args();
    for group in [reading, bellman_ford, families, algorithms] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
