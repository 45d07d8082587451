//! Threads that end with the call that started them.

use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// How often the threads of a cancelled job are looked at.
const POLL: Duration = Duration::from_millis(1);

/// rayon's own pool lets its threads end some time after it is dropped. Python would still count them
/// at a fork, and warn of deadlocks.
pub(crate) struct Pool {
    pool: ThreadPool,
    threads: Vec<JoinHandle<()>>,
}

impl Pool {
    /// With so many threads, or with one for each core if that is 0.
    pub(crate) fn new(count: usize) -> Result<Self, ThreadPoolBuildError> {
        let mut threads = Vec::new();
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            threads.push(thread::Builder::new().spawn(|| worker.run())?);
            Ok(())
        });
        Ok(Self { pool: builder.build()?, threads })
    }

    pub(crate) fn spawn(&self, job: impl FnOnce() + Send + 'static) {
        self.pool.spawn(job);
    }

    /// Waits for the threads to end. With a `patience`, those that take longer are left to end alone.
    pub(crate) fn join(self, patience: Option<Duration>) {
        let (Self { pool, threads }, start) = (self, Instant::now());
        drop(pool);
        for thread in threads {
            while patience.is_some_and(|patience| start.elapsed() < patience)
                && !thread.is_finished()
            {
                thread::sleep(POLL);
            }
            if patience.is_none() || thread.is_finished() {
                // A panic of the job was caught, and has been reported.
                let _ = thread.join();
            }
        }
    }
}
