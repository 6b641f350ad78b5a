//! The settings under which calls run.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::poly::release_thread_caches;
use crate::runtime::{Context, Result, Settings, supervise};

/// Runs computations. Each call starts its own threads and ends them, so calls may run side by side.
#[derive(Debug, Default)]
pub struct Engine {
    pub(crate) settings: Settings,
}

/// Stops the calls of an [`Engine`] from another thread.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes the running call, or else the next one, end with [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Engine {
    /// Seed 0, every core, no time limit, the default memory limit, and no output.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes the random choices. A minimal stratification does not depend on them.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// The number of threads of a call; 0 means one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Ends each call that runs longer with [`Error::TimeLimit`](crate::Error::TimeLimit).
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = Some(limit);
        self
    }

    /// Ends each call that needs more bytes with [`Error::MemoryLimit`](crate::Error::MemoryLimit).
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.settings.memory_limit = Some(bytes);
        self
    }

    /// Logs each step to standard error.
    pub fn verbose(mut self, verbose: bool) -> Self {
        self.settings.verbose = verbose;
        self
    }

    /// Shows a progress line after two seconds, if standard error is a terminal.
    pub fn show_progress(mut self, show: bool) -> Self {
        self.settings.show_progress = show;
        self
    }

    /// Lets SIGINT and SIGALRM cancel a call. The program's own handlers still run.
    pub fn watch_signals(mut self, watch: bool) -> Self {
        self.settings.watch_signals = watch;
        self
    }

    /// A handle that another thread can use to stop a call.
    pub fn canceller(&self) -> Canceller {
        Canceller(self.settings.cancelled.clone())
    }

    pub(crate) fn run<T: Send + 'static>(&self, job: impl FnOnce(&Context) -> Result<T> + Send + 'static) -> Result<T> {
        supervise(&self.settings, release_thread_caches, job)
    }
}
