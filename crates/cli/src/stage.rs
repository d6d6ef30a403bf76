//! On a terminal, shows what the command is doing once it has taken over a second.
//!
//! The stage is one line of standard error that rewrites itself. Whatever else is printed must [`leave`] it first.

use std::{
    io::{IsTerminal, Write, stderr},
    sync::{Mutex, MutexGuard, Once, PoisonError},
    thread,
    time::{Duration, Instant},
};

const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);

struct Line {
    /// Empty between stages.
    stage: String,
    /// What is on the terminal.
    shown: String,
}

fn line() -> MutexGuard<'static, Line> {
    static LINE: Mutex<Line> = Mutex::new(Line { stage: String::new(), shown: String::new() });
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Line {
    /// Blanks and a carriage return work on every terminal, as escape sequences do not.
    fn show(&mut self, text: String) {
        if text != self.shown {
            _ = stderr().write_all(format!("\r{text:0$}\r", self.shown.len()).as_bytes());
            self.shown = text;
        }
    }
}

/// Names the work that starts now. The first call starts the clock.
pub fn enter(stage: impl Into<String>) {
    static WATCHER: Once = Once::new();
    line().stage = stage.into();
    WATCHER.call_once(|| {
        if stderr().is_terminal() {
            // Without a thread the work goes on unshown.
            _ = thread::Builder::new().spawn(watch);
        }
    });
}

/// Ends the stage, and erases it.
pub fn leave() {
    let mut line = line();
    line.stage.clear();
    line.show(String::new());
}

fn watch() {
    let start = Instant::now();
    thread::sleep(PATIENCE);
    loop {
        let mut line = line();
        if !line.stage.is_empty() {
            let text = format!("{} ({} s)", line.stage, start.elapsed().as_secs());
            line.show(text);
        }
        drop(line);
        thread::sleep(REFRESH);
    }
}
