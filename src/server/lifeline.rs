//! Ties the daemon's life to its client: the ways in which it ends at once.

/// Ends the process, running work included, because its client is gone.
pub fn end(reason: &str) -> ! {
    tracing::info!("stopping: {reason}");
    std::process::exit(0)
}

/// Ends the process because it can no longer answer, so that the client does not wait for ever.
pub fn fail(reason: &str) -> ! {
    tracing::error!("stopping: {reason}");
    std::process::exit(70)
}

/// Ends the process when its output is closed or its parent dies, even while nothing is written.
///
/// A Ctrl-C meant for the client reaches its whole process group, so it is ignored unless a person
/// started the daemon by hand.
#[cfg(unix)]
pub fn watch() {
    use std::io::IsTerminal;
    use std::os::unix::process::parent_id;
    const PARENT_POLL_MILLISECONDS: i32 = 100;
    if !std::io::stdin().is_terminal() {
        // SAFETY: ignoring a signal installs no handler.
        unsafe { libc::signal(libc::SIGINT, libc::SIG_IGN) };
    }
    let parent = parent_id();
    std::thread::spawn(move || {
        loop {
            // With no events asked for, only an error or a hang-up is reported.
            let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
            // SAFETY: `output` is one valid `pollfd`.
            unsafe { libc::poll(&mut output, 1, PARENT_POLL_MILLISECONDS) };
            if output.revents & (libc::POLLERR | libc::POLLHUP) != 0 {
                end("nobody reads the output");
            } else if output.revents != 0 {
                std::thread::sleep(std::time::Duration::from_millis(PARENT_POLL_MILLISECONDS as u64));
            }
            if parent_id() != parent {
                end("the parent process has ended");
            }
        }
    });
}

#[cfg(not(unix))]
pub fn watch() {}
