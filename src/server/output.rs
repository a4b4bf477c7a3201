//! Writes whole messages. A write blocks while the client does not read, which is the back-pressure.

use std::io::{ErrorKind, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::framing::Framing;

/// Parts of a message are joined into one write unless they are at least this long.
const COPY_LIMIT: usize = 1 << 16;

pub struct Output {
    stream: Mutex<Box<dyn Write + Send>>,
    framing: OnceLock<Framing>,
    writers: AtomicUsize,
}

impl Output {
    pub fn new(stream: Box<dyn Write + Send>) -> Output {
        Output { stream: Mutex::new(stream), framing: OnceLock::new(), writers: AtomicUsize::new(0) }
    }

    /// The first framing given stands.
    pub fn use_framing(&self, framing: Framing) {
        self.framing.get_or_init(|| framing);
    }

    /// Whether a message is being written or waits to be.
    pub fn is_busy(&self) -> bool {
        self.writers.load(Relaxed) > 0
    }

    /// Sends the concatenation of `parts` as one message. Ends the process when nobody reads any more.
    pub fn send(&self, parts: &[&str]) {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        let mut buffer = Vec::with_capacity(length.min(COPY_LIMIT) + 32);
        let with_headers = self.framing.get() == Some(&Framing::Headers);
        if with_headers {
            buffer.extend_from_slice(format!("Content-Length: {length}\r\n\r\n").as_bytes());
        }
        self.writers.fetch_add(1, Relaxed);
        let mut stream = self.stream.lock().unwrap_or_else(PoisonError::into_inner);
        for part in parts.iter().chain((!with_headers).then_some(&"\n")) {
            if buffer.len() + part.len() >= COPY_LIMIT {
                write_or_exit(&mut **stream, &buffer);
                write_or_exit(&mut **stream, part.as_bytes());
                buffer.clear();
            } else {
                buffer.extend_from_slice(part.as_bytes());
            }
        }
        write_or_exit(&mut **stream, &buffer);
        let _ = stream.flush();
        self.writers.fetch_sub(1, Relaxed);
    }
}

fn write_or_exit(stream: &mut dyn Write, mut bytes: &[u8]) {
    while !bytes.is_empty() {
        match stream.write(bytes).map_err(|error| error.kind()) {
            Ok(written @ 1..) => bytes = &bytes[written..],
            Err(ErrorKind::Interrupted) => {}
            Err(ErrorKind::WouldBlock) => std::thread::sleep(std::time::Duration::from_millis(1)),
            _ => super::lifeline::end("nobody reads the output"),
        }
    }
}
