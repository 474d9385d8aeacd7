//! Signs of life on standard error, shown on a terminal only.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::io::IsTerminal;
use std::time::Duration;

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    if !std::io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// For work of unknown length. It is cleared when it is dropped.
pub fn spinner(message: &'static str) -> ProgressBar {
    let spinner =
        styled(ProgressBar::new_spinner(), "{spinner} {msg} ({elapsed})").with_message(message);
    // The ticker would panic if its thread could not start.
    let can_tick =
        || std::thread::Builder::new().spawn(|| ()).is_ok_and(|idle| idle.join().is_ok());
    if !spinner.is_hidden() && can_tick() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}

/// It redraws only when it is advanced, so that no thread of its own disturbs a timing.
pub fn bar(steps: usize) -> ProgressBar {
    styled(ProgressBar::new(steps as u64), "{bar:30} {pos}/{len} {msg}")
}

/// Likewise, with the time that is left.
pub fn timed_bar(steps: u64) -> ProgressBar {
    styled(ProgressBar::new(steps), "{bar:30} {human_pos}/{human_len}, {eta} left")
}
