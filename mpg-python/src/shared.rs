//! State that Python changes between jobs.

use std::sync::{Arc, Mutex, MutexGuard};

use mpg_core::Control;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;

use crate::failure::Failure;
use crate::limits::Limits;

/// A job that was given up may still hold it for a moment.
pub(crate) struct Shared<T>(Arc<Mutex<T>>);

impl<T: Send + 'static> Shared<T> {
    pub(crate) fn new(state: T) -> Self {
        Self(Arc::new(Mutex::new(state)))
    }

    /// No Python code may run while this is held, since that could ask for it again.
    pub(crate) fn lock(&self, py: Python<'_>) -> Result<MutexGuard<'_, T>, Failure> {
        self.0.lock_py_attached(py).map_err(|_| poisoned())
    }

    /// As [`Limits::run`].
    pub(crate) fn run<R: Send + 'static>(
        &self,
        py: Python<'_>,
        size: usize,
        limits: &Limits,
        job: impl FnOnce(&mut T, &Control) -> Result<R, Failure> + Send + 'static,
    ) -> PyResult<R> {
        let state = Arc::clone(&self.0);
        limits
            .run(py, size, move |control| job(&mut *state.lock().map_err(|_| poisoned())?, control))
    }
}

fn poisoned() -> Failure {
    Failure::bug("an earlier call panicked")
}
