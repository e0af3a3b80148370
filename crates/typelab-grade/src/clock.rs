//! When grading has to stop: at Ctrl-C, or when its time is up.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use typelab_cases::compiler::Halt;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C and requests to terminate only raise a flag, so that children can be ended.
pub(crate) fn catch_interrupts() {
    // This fails if the process has a handler already, which is then the one set here before.
    let _ = ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed));
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    started: Instant,
    limit: Option<Duration>,
}

impl Clock {
    pub(crate) fn start(limit: Option<Duration>) -> Clock {
        Clock { started: Instant::now(), limit }
    }

    /// This clock, but running out `more` from now at the latest.
    pub(crate) fn within(self, more: Duration) -> Clock {
        let limit = self.elapsed().saturating_add(more);
        Clock { limit: Some(self.limit.map_or(limit, |own| own.min(limit))), ..self }
    }

    pub(crate) fn elapsed(self) -> Duration {
        self.started.elapsed()
    }

    pub(crate) fn left(self) -> Duration {
        self.limit.unwrap_or(Duration::MAX).saturating_sub(self.elapsed())
    }

    /// Whether work may go on.
    pub(crate) fn check(self) -> Result<(), Halt> {
        if INTERRUPTED.load(Ordering::Relaxed) {
            Err(Halt::Interrupted)
        } else if self.limit.is_some_and(|limit| self.elapsed() >= limit) {
            Err(Halt::OutOfTime)
        } else {
            Ok(())
        }
    }
}
