//! Shows on a terminal how far long work has come.

use crate::progress::Progress;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How long work runs before its progress is first shown.
const FIRST_DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Runs `work`, and shows its progress on standard error if that is a terminal.
pub fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    if io::stderr().is_terminal() {
        ticking(work, FIRST_DELAY, &mut io::stderr())
    } else {
        work()
    }
}

fn ticking<T>(
    work: impl FnOnce() -> T,
    first_delay: Duration,
    terminal: &mut (impl Write + Send),
) -> T {
    let progress = &Progress::default();
    let (working, done) = mpsc::channel::<()>();
    let start = Instant::now();

    std::thread::scope(|scope| {
        // If the terminal is gone, the work goes on without it.
        scope.spawn(move || -> io::Result<()> {
            let mut wait = first_delay;
            let mut has_written = false;
            while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                write!(
                    terminal,
                    "{CLEAR_LINE}{} ({} s)",
                    progress.describe(),
                    start.elapsed().as_secs()
                )?;
                (wait, has_written) = (INTERVAL, true);
            }
            write!(terminal, "{}", if has_written { CLEAR_LINE } else { "" })
        });

        let _until_done = working;
        progress.watch(work)
    })
}

#[test]
fn quick_work_is_silent_and_slow_work_leaves_a_clean_line() {
    let mut written = Vec::new();
    assert_eq!(ticking(|| 7, Duration::MAX, &mut written), 7);
    assert!(written.is_empty());

    let (mut screen, mut terminal) = io::pipe().unwrap();
    ticking(
        || io::Read::read_exact(&mut screen, &mut [0]).unwrap(),
        Duration::ZERO,
        &mut terminal,
    );
    drop(terminal);
    let shown = io::read_to_string(screen).unwrap();
    assert!(shown.contains("Working…") && shown.ends_with(CLEAR_LINE));
}
