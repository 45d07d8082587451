//! Times the minimum cycle mean of graphs in files, without the loading.

use std::time::{Duration, Instant};

use mpg_benches::{Outcome, median};

/// Prints the mean and the median seconds for each file among the arguments.
fn main() -> Outcome {
    for file in std::env::args().skip(1) {
        let input = mpg_io::Reader::new().read_path(&file)?;
        let (mut times, mut cycle) = (Vec::new(), None);
        while times.len() < 3 || times.iter().sum::<Duration>() < Duration::from_millis(100) {
            let start = Instant::now();
            cycle = mpg_solve::min_cycle_mean(input.model().arena().graph(), Clone::clone);
            times.push(start.elapsed());
        }
        println!(
            "{file} {} {:.9}",
            cycle.map_or("none".into(), |cycle| cycle.mean().to_string()),
            median(times)
        );
    }
    Ok(())
}
