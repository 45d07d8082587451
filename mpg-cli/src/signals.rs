//! Hearing of Ctrl-C and its kin, to clean up before the end.

/// Calls `end` on a signal that would have ended the process. One that the caller has set to be
/// ignored, as `nohup` does, stays so.
#[cfg(unix)]
pub(crate) fn on_interrupt(end: impl Fn() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Where the system does not tell, a hangup is left as it is.
    let ignored = ignored().unwrap_or(1 << (SIGHUP - 1));
    let fatal =
        [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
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
