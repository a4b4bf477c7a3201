//! Standard input and output, without the buffers of the standard library where the system allows.

use std::io::{Read, Write};

#[cfg(not(unix))]
pub fn take() -> (Box<dyn Read + Send>, Box<dyn Write + Send>) {
    (Box::new(std::io::stdin()), Box::new(std::io::stdout()))
}

#[cfg(unix)]
pub fn take() -> (Box<dyn Read + Send>, Box<dyn Write + Send>) {
    use std::os::fd::AsFd;
    let open = |stream: &dyn AsFd| {
        let owned = stream.as_fd().try_clone_to_owned();
        let owned = owned.unwrap_or_else(|_| super::lifeline::end("a standard stream is closed"));
        // A larger pipe moves a large message in fewer switches. Failure, as on a file, is harmless.
        // SAFETY: the descriptor is open, and this command takes an integer.
        #[cfg(target_os = "linux")]
        unsafe {
            libc::fcntl(std::os::fd::AsRawFd::as_raw_fd(&owned), libc::F_SETPIPE_SZ, 1 << 18)
        };
        std::fs::File::from(owned)
    };
    let input = AlertInput { file: open(&std::io::stdin()), rests_left: 0, rests_after_miss: 1 };
    (Box::new(input), Box::new(open(&std::io::stdout())))
}

/// Watches for the next request for a moment before it sleeps. Waking an idle core can take 50 µs,
/// several times the work of a cheap call. While the watching finds nothing it is done ever more rarely.
#[cfg(unix)]
struct AlertInput {
    file: std::fs::File,
    /// Reads that go straight to sleep.
    rests_left: u32,
    rests_after_miss: u32,
}

#[cfg(unix)]
impl AlertInput {
    const WATCH: std::time::Duration = std::time::Duration::from_micros(250);
    const MOST_RESTS: u32 = 128;

    fn arrives_soon(&self) -> bool {
        let fd = std::os::fd::AsRawFd::as_raw_fd(&self.file);
        let (mut input, start) =
            (libc::pollfd { fd, events: libc::POLLIN, revents: 0 }, std::time::Instant::now());
        // SAFETY: `input` is one valid `pollfd`.
        while unsafe { libc::poll(&mut input, 1, 0) } == 0 {
            if start.elapsed() > Self::WATCH {
                return false;
            }
        }
        true
    }
}

#[cfg(unix)]
impl Read for AlertInput {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.rests_left > 0 {
            self.rests_left -= 1;
        } else if crate::budget::parallel::threads() > 1 && self.arrives_soon() {
            self.rests_after_miss = (self.rests_after_miss - 1).max(1);
        } else {
            self.rests_left = self.rests_after_miss;
            self.rests_after_miss = Self::MOST_RESTS.min(2 * self.rests_after_miss);
        }
        self.file.read(buffer)
    }
}
