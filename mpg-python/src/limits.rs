//! Running a job without the GIL, so that Ctrl-C and a time limit end it at once.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use mpg_core::{Cancel, Control, Stopped};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::pool::Pool;

/// How often the waiting thread lets Python handle its signals.
const POLL: Duration = Duration::from_millis(50);
/// How long a cancelled job is waited for. It may be stuck in one step, such as reading a pipe.
const GRACE: Duration = Duration::from_millis(500);
/// On fewer vertices and edges, starting more threads costs more than they save.
const SHARED_SIZE: usize = 1 << 13;
/// The size of a job that cannot share its work.
pub(crate) const SERIAL: usize = 0;
/// The size of a job that may be of any.
pub(crate) const UNKNOWN: usize = usize::MAX;

/// What a call may use. Its time counts from when this is made.
#[pyclass(frozen, module = "meanpayoff._native")]
#[derive(Default)]
pub(crate) struct Limits {
    deadline: Option<Instant>,
    threads: Option<NonZeroUsize>,
    max_memory: Option<u64>,
}

#[pymethods]
impl Limits {
    #[new]
    fn new(timeout: Option<f64>, threads: Option<i64>, max_memory: Option<f64>) -> PyResult<Self> {
        let refuse = |rule: &'static str| Err(PyValueError::new_err(rule));
        if timeout.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
            return refuse("timeout is a number of seconds, zero or more");
        }
        if threads.is_some_and(|count| !(1..=1024).contains(&count)) {
            return refuse("threads is a number from 1 to 1024");
        }
        if max_memory.is_some_and(|bytes| bytes.is_nan() || bytes < 0.0) {
            return refuse("max_memory is a number of bytes, zero or more");
        }
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            threads: threads.and_then(|count| NonZeroUsize::new(count as usize)),
            max_memory: max_memory.map(|bytes| bytes as u64),
        })
    }

    /// Whether there is a time limit.
    fn is_timed(&self) -> bool {
        self.deadline.is_some()
    }

    /// Whether it has passed.
    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Raises `TimeoutError` if so.
    pub(crate) fn check(&self) -> PyResult<()> {
        if self.is_late() { Err(Failure::from(Stopped::Deadline).into()) } else { Ok(()) }
    }
}

impl Limits {
    /// The result of `job`, which works on about `size` vertices and edges.
    ///
    /// Python handles signals only in its main thread, so the job runs in a pool while the caller
    /// waits. On an exception or at the deadline it is cancelled and waited for only briefly: no
    /// step of it can hold the caller up. Each job has a pool of its own, since one that was kept
    /// would have no threads in a forked child.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        size: usize,
        job: impl FnOnce(&Control) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let cancel = Cancel::default();
        let control = self.control().with_cancel(&cancel);
        control.check().map_err(Failure::from)?;

        let threads = if size < SHARED_SIZE { 1 } else { self.threads.map_or(0, usize::from) };
        let pool = Pool::new(threads)
            .map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
        let (sender, receiver) = mpsc::channel();
        pool.spawn(move || {
            // A panic drops the sender, and the caller reports that.
            let _ = catch_unwind(AssertUnwindSafe(move || sender.send(job(&control))));
        });

        py.detach(move || {
            let outcome = self.wait_for(&receiver);
            cancel.cancel();
            pool.join(outcome.is_err().then_some(GRACE));
            Ok(outcome??)
        })
    }

    /// What a job sends, unless a signal's exception or the deadline comes first.
    fn wait_for<T>(&self, receiver: &Receiver<T>) -> PyResult<T> {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Disconnected) => Err(Failure::bug("it panicked"))?,
                Err(RecvTimeoutError::Timeout) => {}
            }
            // There is nobody to ask while the interpreter shuts down.
            Python::try_attach(|py| py.check_signals()).transpose()?;
            self.check()?;
        }
    }

    /// For a job that is too short to be worth a thread.
    pub(crate) fn on_this_thread(&self) -> Control {
        self.control().with_threads(NonZeroUsize::MIN)
    }

    fn control(&self) -> Control {
        let mut control = Control::default();
        if let Some(deadline) = self.deadline {
            control = control.with_deadline(deadline);
        }
        if let Some(bytes) = self.max_memory {
            control = control.with_memory_budget(bytes);
        }
        control
    }
}

/// Converts each of `items` with the GIL held, but lets signals and other threads have their turn.
pub(crate) fn convert_each<T, U>(
    py: Python<'_>,
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(usize, T) -> PyResult<U>,
) -> PyResult<Vec<U>> {
    const TURN: usize = 1 << 16;
    let step = |(index, item)| {
        if index % TURN == TURN - 1 {
            py.detach(|| ());
        }
        py.check_signals()?;
        convert(index, item)
    };
    items.into_iter().enumerate().map(step).collect()
}
