//! The line that shows a person at a terminal how a long call is going.

use std::io::{IsTerminal, Write, stderr};
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::{Context, Settings};

const DELAY: Duration = Duration::from_secs(2);
const REDRAW: Duration = Duration::from_millis(250);

/// Erases itself when dropped. It uses no escape sequence, since Macaulay2 often runs in Emacs.
pub struct ProgressLine {
    /// When to draw next, if ever.
    due: Option<Duration>,
    /// A log would break into a line that is redrawn in place, so there progress is one more entry.
    joins_log: bool,
    width: usize,
}

impl ProgressLine {
    pub fn new(settings: &Settings) -> Self {
        Self { due: settings.show_progress.then_some(DELAY), joins_log: settings.verbose, width: 0 }
    }

    pub fn update(&mut self, ctx: &Context, elapsed: Duration) {
        if self.due.is_none_or(|due| elapsed < due) {
            return;
        }
        self.due = stderr().is_terminal().then_some(elapsed + if self.joins_log { DELAY } else { REDRAW });
        if self.due.is_none() {
            return;
        }
        let progress = ctx.progress();
        let mut line = format!(
            "dimension {}, strata found {}, pairs left {}, time {} s",
            progress.dimension.load(Relaxed),
            progress.strata.load(Relaxed),
            progress.pairs_left.load(Relaxed),
            elapsed.as_secs()
        );
        if self.joins_log {
            return ctx.log(|| line);
        }
        // A line that wraps cannot be redrawn.
        line.truncate(terminal_columns().saturating_sub(3));
        self.width = self.width.max(line.len());
        draw(&format!("\r{line:0$}", self.width));
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            // Two more blanks cover the terminal's echo of Ctrl-C.
            draw(&format!("\r{:1$}\r", "", self.width + 2));
        }
    }
}

fn draw(text: &str) {
    // A terminal that has gone away is no reason to lose the answer.
    let _ = stderr().write_all(text.as_bytes());
}

fn terminal_columns() -> usize {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`, or fails and writes nothing.
    unsafe { libc::ioctl(libc::STDERR_FILENO, libc::TIOCGWINSZ, &mut size) };
    if size.ws_col == 0 { 80 } else { size.ws_col.into() }
}
