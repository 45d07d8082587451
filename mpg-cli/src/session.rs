//! What runs beside a command: the threads, the progress line, the time limit and Ctrl-C.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use indicatif::{HumanBytes, HumanCount, ProgressBar};
use mpg_core::{Cancel, Control, Stage, Stopped};
use mpg_io::{Input, printable};

use crate::failure::{Failure, Status, with_option};
use crate::options::RunOptions;
use crate::output::{self, Output};
use crate::signals;

const PROGRESS_DELAY: Duration = Duration::from_millis(500);
const PROGRESS_PERIOD: Duration = Duration::from_millis(100);
/// How long a run may overstay before it is ended from outside. It may be waiting for a pipe.
const GRACE: Duration = Duration::from_millis(300);

pub(crate) struct Session {
    pub(crate) control: Control,
    pub(crate) cancel: Cancel,
    pub(crate) pool: rayon::ThreadPool,
    pub(crate) timeout: Option<Duration>,
    output: Option<PathBuf>,
    /// The same, without the ending of an archive.
    content_name: Option<PathBuf>,
    quiet: bool,
    screen: Screen,
}

/// The progress line, if one is shown. Whoever holds the lock may use the terminal.
#[derive(Clone, Default)]
struct Screen(Arc<Mutex<Option<ProgressBar>>>);

impl Session {
    pub(crate) fn start(options: &RunOptions) -> Result<Self, Failure> {
        let (cancel, screen) = (Cancel::default(), Screen::default());
        let mut control = Control::default().with_cancel(&cancel);
        if let Some(bytes) = options.max_memory {
            control = control.with_memory_budget(bytes);
        }
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(options.threads.map_or(0, usize::from))
            .build();
        let pool = pool.map_err(no_threads)?;
        let shows_progress = !options.quiet && io::stderr().is_terminal();
        if shows_progress {
            let (screen, control) = (screen.clone(), control.clone());
            spawn(move || screen.show_progress(&control))?;
        }
        // With nothing to clean up, the system's own handling of Ctrl-C is right.
        if shows_progress || options.output.is_some() {
            let screen = screen.clone();
            signals::on_interrupt(move |die| screen.end(die)).map_err(no_threads)?;
        }
        let RunOptions { timeout, quiet, .. } = *options;
        let output = options.output.clone();
        let content_name =
            output.as_deref().map(output::packing).transpose()?.map(|(_, name)| name);
        Ok(Self { control, cancel, pool, timeout, output, content_name, quiet, screen })
    }

    /// Holds all that follows to the time limit.
    pub(crate) fn start_clock(&mut self) -> Result<(), Failure> {
        let Some(timeout) = self.timeout else { return Ok(()) };
        self.control = self.control.clone().with_timeout(timeout);
        let screen = self.screen.clone();
        spawn(move || {
            thread::sleep(timeout.saturating_add(GRACE));
            screen.end(&|| process::exit(Failure::from(Stopped::Deadline).report() as i32));
        })
    }

    pub(crate) fn output_path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// The name whose ending tells the format of the output.
    pub(crate) fn content_name(&self) -> Option<&Path> {
        self.content_name.as_deref()
    }

    /// Opens the output, which must not be one of `inputs`.
    pub(crate) fn open_output(&self, inputs: &[PathBuf]) -> Result<Output, Failure> {
        Output::open(self.output_path(), inputs)
    }

    /// Writes the whole output of a command that has no input to protect.
    pub(crate) fn write<T, E>(
        &self,
        write: impl FnOnce(&mut Output) -> Result<T, E>,
    ) -> Result<T, Failure>
    where
        Failure: From<E>,
    {
        self.write_to(self.open_output(&[])?, write)
    }

    /// Writes the whole of `output`.
    pub(crate) fn write_to<T, E>(
        &self,
        mut output: Output,
        write: impl FnOnce(&mut Output) -> Result<T, E>,
    ) -> Result<T, Failure>
    where
        Failure: From<E>,
    {
        let result = self.print(&mut output, write)?;
        output.finish().map(|()| result)
    }

    /// Writes to `output`, with the progress line out of the way if they share a terminal.
    pub(crate) fn print<T, E>(
        &self,
        output: &mut Output,
        write: impl FnOnce(&mut Output) -> Result<T, E>,
    ) -> Result<T, Failure>
    where
        Failure: From<E>,
    {
        // A pager may show the output, too.
        let _clear = (!output.is_file()).then(|| self.screen.clear());
        let result = write(output)?;
        output.flush().map_err(<Failure as From<io::Error>>::from)?;
        Ok(result)
    }

    /// Prints on standard error, whatever `--quiet` says.
    pub(crate) fn tell(&self, text: impl Display) {
        let _clear = self.screen.clear();
        let _ = write!(io::stderr(), "{text}");
    }

    pub(crate) fn remark(&self, text: impl Display) {
        if !self.quiet {
            self.tell(text);
        }
    }

    /// Tells the notes on the reading of `input`.
    pub(crate) fn note_reading(&self, input: &Input) {
        input
            .hinted_notes()
            .iter()
            .for_each(|note| self.note(input, with_option(note, note.hint())));
    }

    pub(crate) fn note(&self, input: &Input, note: impl Display) {
        self.remark(format!("note: {}: {note}\n", printable(input.name())));
    }

    pub(crate) fn report(&self, failure: Failure) -> Status {
        let _clear = self.screen.clear();
        failure.report()
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) -> Result<(), Failure> {
    thread::Builder::new().spawn(work).map(drop).map_err(no_threads)
}

fn no_threads(error: impl Display) -> Failure {
    Failure::new(Status::Limit, format!("cannot start threads: {error}"))
}

impl Drop for Session {
    fn drop(&mut self) {
        // The lock is never given back, so that the line cannot return.
        std::mem::forget(self.screen.clear());
    }
}

impl Screen {
    fn clear(&self) -> impl Sized + '_ {
        let mut line = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        line.take().inspect(ProgressBar::finish_and_clear);
        line
    }

    fn show_progress(&self, control: &Control) {
        let start = Instant::now();
        thread::sleep(PROGRESS_DELAY);
        loop {
            let message = match control.done(Stage::Solving) {
                0 => format!("reading: {}", HumanBytes(control.done(Stage::Reading))),
                steps => format!("solving: {} steps", HumanCount(steps)),
            };
            if let Ok(mut line) = self.0.lock() {
                let line = line.get_or_insert_with(ProgressBar::new_spinner);
                line.set_message(format!("{message}, {:.1} s", start.elapsed().as_secs_f64()));
                line.tick();
            }
            thread::sleep(PROGRESS_PERIOD);
        }
    }

    /// Ends the process now by `die`, with no half-written file left.
    fn end(&self, die: &dyn Fn()) {
        // Whoever holds the screen has cleared it, and may be stuck on a full pipe.
        let line = self.0.try_lock().ok();
        line.as_ref().and_then(|line| line.as_ref()).inspect(|line| line.finish_and_clear());
        let _abandoned = output::abandon();
        die();
    }
}
