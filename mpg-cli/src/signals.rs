//! Hearing of Ctrl-C and its kin, to clean up before the end.

use std::io;

/// Calls `end` on an interrupt, a request to terminate, or a hangup that the caller has not set to
/// be ignored, as `nohup` does.
///
/// `end` is given what makes the process die of the signal. An exit status would not do: a shell
/// takes that for a program that has dealt with Ctrl-C, and goes on with its loop.
#[cfg(unix)]
pub(crate) fn on_interrupt(end: impl Fn(&dyn Fn()) + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::low_level::emulate_default_handler;

    // Where the system does not tell, a hangup is left as it is.
    let hangup = ignored().filter(|mask| mask >> (SIGHUP - 1) & 1 == 0).map(|_| SIGHUP);
    let fatal = [SIGINT, SIGTERM].into_iter().chain(hangup);
    // Without a handler the signals still end the run, and only the cleaning up is lost.
    let Ok(mut signals) = signal_hook::iterator::Signals::new(fatal) else { return Ok(()) };
    let listen = move || {
        signals.forever().for_each(|signal| end(&|| drop(emulate_default_handler(signal))));
    };
    std::thread::Builder::new().spawn(listen).map(drop)
}

/// The ignored signals, with the signal 1 as the lowest bit.
#[cfg(unix)]
fn ignored() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// Calls `end` on Ctrl-C, with what makes the process exit.
#[cfg(not(unix))]
pub(crate) fn on_interrupt(end: impl Fn(&dyn Fn()) + Send + 'static) -> io::Result<()> {
    let exit = || std::process::exit(crate::failure::Status::Interrupted as i32);
    ctrlc::set_handler(move || end(&exit)).map_err(io::Error::other)
}
