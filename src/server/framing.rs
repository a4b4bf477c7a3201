//! Splits the input into messages, by lines or by `Content-Length` headers.

use std::io::{BufRead, BufReader, ErrorKind, Read};

/// The first bytes of an oversized message, in which its id may still be found.
const KEPT_PREFIX: usize = 4096;
const LONGEST_HEADER: usize = 4096;

/// How messages are delimited. The first message decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    Lines,
    Headers,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Frame {
    Message(Vec<u8>),
    /// A message past the size limit, with as much of its start as had arrived. The rest is skipped.
    TooLarge(Vec<u8>),
    /// Bytes that are not a frame, with what is wrong.
    Broken(&'static str),
}

pub struct FrameReader<R> {
    input: BufReader<R>,
    limit: usize,
    framing: Option<Framing>,
    /// The input stands inside a message that was refused.
    skipping: bool,
}

impl<R: Read> FrameReader<R> {
    pub fn new(input: BufReader<R>, limit: u64) -> Self {
        FrameReader { input, limit: limit.try_into().unwrap_or(usize::MAX), framing: None, skipping: false }
    }

    pub fn framing(&self) -> Framing {
        self.framing.unwrap_or(Framing::Lines)
    }

    /// Whether the start of another message has already arrived.
    pub fn has_waiting_input(&self) -> bool {
        !self.input.buffer().is_empty()
    }

    /// The bytes at hand, after waiting for some. Empty at the end of input.
    fn available(&mut self) -> &[u8] {
        while let Err(error) = self.input.fill_buf() {
            match error.kind() {
                ErrorKind::Interrupted => {}
                ErrorKind::WouldBlock => std::thread::sleep(std::time::Duration::from_millis(1)),
                _ => break,
            }
        }
        self.input.buffer()
    }

    /// Appends to `line` through the next line feed, but only until it is longer than `limit`.
    /// Says whether the line ended, which the end of input also does.
    fn read_line(&mut self, line: &mut Vec<u8>, limit: usize) -> bool {
        while line.len() <= limit {
            let bytes = self.available();
            let bytes = &bytes[..bytes.len().min((limit - line.len()).saturating_add(1))];
            let feed = memchr::memchr(b'\n', bytes);
            let taken = feed.map_or(bytes.len(), |index| index + 1);
            line.extend_from_slice(&bytes[..taken]);
            self.input.consume(taken);
            if feed.is_some() || taken == 0 {
                return true;
            }
        }
        false
    }

    /// Reads a whole line and returns its last bytes, or `None` at the end of input.
    fn read_line_end(&mut self, mut line: Vec<u8>) -> Option<Vec<u8>> {
        while !line.ends_with(b"\n") && !self.read_line(&mut line, 2 * LONGEST_HEADER) {
            line.drain(..line.len() - LONGEST_HEADER);
        }
        Some(line).filter(|line| !line.is_empty())
    }

    fn next_line(&mut self) -> Option<Frame> {
        if std::mem::take(&mut self.skipping) {
            self.read_line_end(Vec::new())?;
        }
        loop {
            let mut line = Vec::new();
            let limit = if self.framing.is_some() { self.limit } else { self.limit.max(LONGEST_HEADER) };
            let ended = self.read_line(&mut line, limit);
            if line.is_empty() {
                return None;
            }
            if line.starts_with("\u{feff}".as_bytes()) {
                line.drain(..3);
            }
            if ended && line.trim_ascii().is_empty() {
                continue;
            }
            if *self.framing.get_or_insert_with(|| framing_of(&line)) == Framing::Headers {
                return self.next_with_headers(line);
            }
            if ended && line.trim_ascii_end().len() <= self.limit {
                return Some(Frame::Message(line));
            }
            self.skipping = !ended;
            line.truncate(KEPT_PREFIX);
            return Some(Frame::TooLarge(line));
        }
    }

    /// After a fault, everything up to the next `Content-Length` header is skipped. That finds the
    /// next message whatever length was claimed, since JSON cannot contain such a line.
    fn next_with_headers(&mut self, mut start: Vec<u8>) -> Option<Frame> {
        let (mut length, mut has_headers) = (None, false);
        loop {
            let line = self.read_line_end(std::mem::take(&mut start))?;
            let line = line.trim_ascii();
            if let Some((at_start, declared)) = content_length(line) {
                if !at_start && !self.skipping {
                    // A body longer than its header said; its first part has had its error.
                    tracing::warn!("skipped stray bytes before a Content-Length header");
                }
                (length, self.skipping) = (Some(declared), false);
            } else if self.skipping || (line.is_empty() && !has_headers) {
                continue;
            } else if line.is_empty() {
                break;
            } else if !is_header(line) {
                self.skipping = true;
                return Some(Frame::Broken("expected a Content-Length header, as on the first message"));
            }
            has_headers = true;
        }
        self.skipping = length.is_none_or(|length| length > self.limit);
        Some(match length {
            None => Frame::Broken("the headers need a Content-Length with the number of bytes"),
            Some(_) if self.skipping => {
                Frame::TooLarge(self.input.buffer().iter().take(KEPT_PREFIX).copied().collect())
            }
            Some(length) => self.read_body(length),
        })
    }

    /// Memory follows the bytes that arrive, not the length that was claimed.
    fn read_body(&mut self, length: usize) -> Frame {
        let mut body = Vec::new();
        while body.len() < length {
            let bytes = self.available();
            let taken = bytes.len().min(length - body.len());
            if taken == 0 {
                return Frame::Broken("the input ended inside a message");
            }
            body.extend_from_slice(&bytes[..taken]);
            self.input.consume(taken);
        }
        Frame::Message(body)
    }
}

impl<R: Read> Iterator for FrameReader<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        match self.framing {
            Some(Framing::Headers) => self.next_with_headers(Vec::new()),
            _ => self.next_line(),
        }
    }
}

fn is_header(line: &[u8]) -> bool {
    let name = line.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte)).count();
    name > 0 && line.get(name) == Some(&b':')
}

fn framing_of(first_line: &[u8]) -> Framing {
    let about_content = first_line.get(..8).is_some_and(|start| start.eq_ignore_ascii_case(b"content-"));
    let header = is_header(first_line) && (about_content || first_line.ends_with(b"\r\n"));
    if header { Framing::Headers } else { Framing::Lines }
}

/// If `line` ends in a `Content-Length` header: whether that is all of it, and the length.
fn content_length(line: &[u8]) -> Option<(bool, usize)> {
    const NAME: &[u8] = b"content-length";
    let colon = memchr::memrchr(b':', line)?;
    let (start, digits) = (colon.checked_sub(NAME.len())?, line[colon + 1..].trim_ascii());
    let other_header = start > 0 && line[start - 1] == b'-';
    let valid = line[start..colon].eq_ignore_ascii_case(NAME) && !digits.is_empty() && !other_header;
    let add_digit =
        |length: usize, digit: &u8| length.saturating_mul(10).saturating_add(usize::from(digit - b'0'));
    (valid && digits.iter().all(u8::is_ascii_digit)).then(|| (start == 0, digits.iter().fold(0, add_digit)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The frames of `input`, which must not depend on how it is cut into reads.
    fn frames(input: &str) -> Vec<String> {
        let read = |capacity| {
            let describe = |frame| match frame {
                Frame::Message(bytes) => String::from_utf8(bytes).unwrap().trim().to_owned(),
                Frame::TooLarge(_) => "large".to_owned(),
                Frame::Broken(_) => "broken".to_owned(),
            };
            FrameReader::new(BufReader::with_capacity(capacity, input.as_bytes()), 10)
                .map(describe)
                .collect::<Vec<_>>()
        };
        assert_eq!(read(1), read(4096));
        read(7)
    }

    #[test]
    fn lines_skip_blanks_and_survive_a_long_one() {
        assert_eq!(frames("\u{feff}[1]\r\n\n  \n[2]"), ["[1]", "[2]"]);
        assert_eq!(
            frames(&format!("[1]\n{}\n1234567890\n", "x".repeat(20_000))),
            ["[1]", "large", "1234567890"]
        );
        assert_eq!(frames(&format!("{}\n[2]\n", "x".repeat(20))), ["large", "[2]"]);
    }

    #[test]
    fn headers_come_in_any_case_and_order() {
        let input = "Content-Type: a\r\ncontent-LENGTH:3\r\n\r\n[1]Content-Length: 3\nX: y\n\n[2]\r\n";
        assert_eq!(frames(input), ["[1]", "[2]"]);
    }

    #[test]
    fn the_message_after_a_bad_frame_is_served() {
        let next = "Content-Length: 3\r\n\r\n[2]";
        assert_eq!(
            frames(&format!("Content-Length: 99999999999999999999999\r\n\r\n{next}")),
            ["large", "[2]"]
        );
        assert_eq!(
            frames(&format!("Content-Length: 20000\r\n\r\n{}{next}", "x".repeat(20_000))),
            ["large", "[2]"]
        );
        assert_eq!(frames(&format!("Content-Length: -1\r\n\r\n{{}}{next}")), ["broken", "[2]"]);
        assert_eq!(frames(&format!("{next}stray\r\n{next}")), ["[2]", "broken", "[2]"]);
        assert_eq!(frames("Content-Length: 5\r\n\r\n[1"), ["broken"]);
    }
}
