//! Keeps daemon threads out of Python code that this module calls, once Python is ending.
//!
//! Before 3.14, Python ends such a thread by unwinding its stack when it next asks for the GIL, and
//! that aborts the process at a frame of Rust. PyO3 makes a thread wait for ever instead if it asks
//! from Rust. This does the same for one that would ask from Python code above a frame of ours.

use pyo3::prelude::*;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread::sleep;
use std::time::{Duration, Instant};

/// Python code that takes longer is probably blocked, and must not hold up the end.
const PATIENCE: Duration = Duration::from_secs(2);

static IS_ENDING: AtomicBool = AtomicBool::new(false);
static THREADS_IN_PYTHON: AtomicUsize = AtomicUsize::new(0);
thread_local!(static MAY_RUN_PYTHON: Cell<bool> = const { Cell::new(false) });

/// For anything that may run code written in Python: a helper, a property or a special method.
pub fn run_python<T>(py: Python<'_>, body: impl FnOnce() -> T) -> T {
    if MAY_RUN_PYTHON.replace(true) {
        return body();
    }
    while IS_ENDING.load(SeqCst) {
        py.detach(|| sleep(Duration::MAX));
    }
    THREADS_IN_PYTHON.fetch_add(1, SeqCst);
    let result = body();
    THREADS_IN_PYTHON.fetch_sub(1, SeqCst);
    MAY_RUN_PYTHON.set(false);
    result
}

/// `atexit` drops its handlers once all have run, so none of them waits on a thread that this stops.
#[pyclass]
struct LastHandler {
    /// A forked child may drop the handlers without running them.
    has_run: bool,
}

#[pymethods]
impl LastHandler {
    fn __call__(&mut self) {
        self.has_run = true;
    }
}

impl Drop for LastHandler {
    fn drop(&mut self) {
        if !self.has_run {
            return;
        }
        MAY_RUN_PYTHON.set(true);
        IS_ENDING.store(true, SeqCst);
        let start = Instant::now();
        while THREADS_IN_PYTHON.load(SeqCst) > 0 && start.elapsed() < PATIENCE {
            Python::attach(|py| py.detach(|| sleep(Duration::from_millis(1))));
        }
    }
}

pub fn register(py: Python<'_>) -> PyResult<()> {
    py.import("atexit")?.call_method1("register", (LastHandler { has_run: false },)).map(drop)
}
