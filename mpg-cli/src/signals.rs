//! Hearing of Ctrl-C and its kin, to clean up before the end.

/// Calls `end` on an interrupt, a request to terminate, or a hangup that the caller has not set to
/// be ignored, as `nohup` does.
#[cfg(unix)]
pub(crate) fn on_interrupt(end: impl Fn() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Where the system does not tell, a hangup is left as it is.
    let hangup = ignored().filter(|mask| mask >> (SIGHUP - 1) & 1 == 0).map(|_| SIGHUP);
    let fatal = [SIGINT, SIGTERM].into_iter().chain(hangup);
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(fatal) {
        std::thread::spawn(move || signals.forever().for_each(|_| end()));
    }
}

/// The ignored signals, with the signal 1 as the lowest bit.
#[cfg(unix)]
fn ignored() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// Calls `end` on Ctrl-C.
#[cfg(not(unix))]
pub(crate) fn on_interrupt(end: impl Fn() + Send + 'static) {
    let _ = ctrlc::set_handler(end);
}
