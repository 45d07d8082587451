//! How work is spread over threads. No result depends on it.

use mpg_core::{Control, Stopped};

/// The fewest vertices or edges that are worth handing to another thread.
pub(crate) const GRAIN: usize = 1 << 12;

/// Runs `job` with as many threads as `control` asks for.
pub(crate) fn run<T: Send>(
    control: &Control,
    job: impl FnOnce() -> Result<T, Stopped> + Send,
) -> Result<T, Stopped> {
    control.check()?;
    match control.threads() {
        Some(threads) if threads.get() != rayon::current_num_threads() => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
            pool.map_err(|error| Stopped::Unsuited(format!("cannot start threads: {error}")))?
                .install(job)
        }
        _ => job(),
    }
}
