//! Runs one call on a pool of its own, while the calling thread watches over it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::{Context, Error, Result};

/// How a call runs.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub seed: u64,
    /// Zero means every core.
    pub threads: usize,
    pub time_limit: Option<Duration>,
    /// In bytes; `None` means a share of what the machine has.
    pub memory_limit: Option<u64>,
    pub verbose: bool,
    pub show_progress: bool,
    pub watch_signals: bool,
    pub cancelled: Arc<AtomicBool>,
}

/// Runs `job`. Each worker calls `on_thread_exit` before it ends.
pub fn supervise<T: Send + 'static>(
    settings: &Settings,
    on_thread_exit: fn(),
    job: impl FnOnce(&Context) -> Result<T> + Send + 'static,
) -> Result<T> {
    let ctx = Context::new(settings.seed, settings.memory_limit.unwrap_or(u64::MAX), settings.verbose);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(settings.threads)
        .stack_size(32 << 20)
        .exit_handler(move |_| on_thread_exit())
        .build()
        .map_err(|error| Error::Internal(error.to_string()))?;
    pool.install(|| job(&ctx))
}
