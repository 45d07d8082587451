//! Working on several files side by side, with the results in their order.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::session::Session;

/// Does `work` on each file, and hands the results to `emit` with the number of those before.
///
/// A file that fails does not stop the rest, and the gravest status counts. A failure of the output
/// stops all. An output file is kept if anything went into it.
pub(super) fn run<T: Send>(
    session: &Session,
    files: &[PathBuf],
    work: impl Fn(&Path) -> Result<T, Failure> + Sync,
    mut emit: impl FnMut(&T, usize, &mut Output) -> Result<(), Trouble>,
) -> Result<(), Failure> {
    let mut output = session.open_output(files)?;
    let (mut emitted, mut gravest) = (0, None::<Status>);
    let written = session.pool.in_place_scope_fifo(|scope| {
        let (sender, receiver) = mpsc::channel();
        for (index, file) in files.iter().enumerate() {
            let (sender, work) = (sender.clone(), &work);
            scope.spawn_fifo(move |_| drop(sender.send((index, work(file)))));
        }
        drop(sender);
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            early.insert(index, result);
            while let Some(result) = early.remove(&next) {
                next += 1;
                let outcome = result.map_err(Trouble::File).and_then(|result| {
                    emit(&result, emitted, &mut output)?;
                    if next == files.len() {
                        // Freeing a large game takes a visit to every edge, and the process is
                        // about to end.
                        std::mem::forget(result);
                    }
                    Ok(())
                });
                match outcome {
                    Ok(()) => emitted += 1,
                    Err(Trouble::File(failure)) => {
                        gravest = gravest.max(Some(session.report(failure)))
                    }
                    Err(Trouble::Output(failure)) => {
                        session.cancel.cancel();
                        return Err(failure);
                    }
                }
            }
        }
        Ok(())
    });
    Failure::gravest(
        gravest,
        written.and_then(|()| if emitted > 0 { output.finish() } else { Ok(()) }),
    )
}

/// Whose fault a failure is.
pub(super) enum Trouble {
    File(Failure),
    Output(Failure),
}
