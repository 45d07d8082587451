//! When a run must end, on targets with a clock and without.

use std::time::Duration;
#[cfg(not(all(target_family = "wasm", target_os = "unknown", feature = "web-time")))]
pub(crate) use std::time::Instant;

#[cfg(all(target_family = "wasm", target_os = "unknown", feature = "web-time"))]
pub(crate) use web_time::Instant;

use crate::Stopped;

/// On bare WebAssembly, the standard library's `Instant::now` panics.
const HAS_CLOCK: bool =
    !cfg!(all(target_family = "wasm", target_os = "unknown", not(feature = "web-time")));

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Deadline {
    #[default]
    Never,
    At(Instant),
    /// There is a time limit, but no clock to keep it by.
    Unmeasurable,
}

impl Deadline {
    pub(crate) fn after(timeout: Duration) -> Self {
        if !HAS_CLOCK {
            return Self::Unmeasurable;
        }
        Instant::now().checked_add(timeout).map_or(Self::Never, Self::At)
    }

    pub(crate) fn check(self) -> Result<(), Stopped> {
        match self {
            Self::At(deadline) if Instant::now() >= deadline => Err(Stopped::Deadline),
            Self::Never | Self::At(_) => Ok(()),
            Self::Unmeasurable => Err(Stopped::Unsuited(
                "a timeout needs a clock, which this target lacks; under JavaScript, turn on the \
                 feature web-time of mpg-core"
                    .into(),
            )),
        }
    }
}
