//! Bytes to text, and the characters that stand for a space, a line end or a minus sign.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::fault::{Choice, Fault, Problem};
use crate::budget::Budget;
use crate::error::Result;

const ENCODING: Choice = Choice::new("encoding", "the name of the file's encoding");

pub struct Decoded<'a> {
    /// All of the text, or the part before `fault`.
    pub text: Cow<'a, str>,
    /// The bytes were not Unicode, and Windows-1252 was assumed.
    pub guessed: bool,
    pub fault: Option<Fault>,
}

/// Decodes by the byte-order mark, else by `label`, else as the first that fits of UTF-16 (known by
/// its zero bytes), UTF-8 and Windows-1252.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>, budget: &Budget) -> Result<Decoded<'a>> {
    let refuse =
        |problem: Problem| Ok(Decoded { text: "".into(), guessed: false, fault: Some(problem.into()) });
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return refuse(Problem::new(0, "this file is in UTF-32; save it as UTF-8"));
    }
    let (marked, bytes) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(e, mark)| (Some(e), &bytes[mark..]));
    let named = label.map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    if named == Some(None) {
        return refuse(Problem::new(0, "the encoding that was named is not known").settled_by(ENCODING));
    }
    let known = marked.or(named.flatten()).or_else(|| unmarked_utf16(bytes));
    if known.is_none_or(|encoding| encoding == UTF_8)
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(Decoded { text: text.into(), guessed: false, fault: None });
    }
    let encoding = known.unwrap_or(WINDOWS_1252);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(usize::MAX);
    budget.afford(room as u128, "the decoded file")?;
    let mut text = String::with_capacity(room);
    let (outcome, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let fault = (outcome != DecoderResult::InputEmpty).then(|| {
        let problem = Problem::new(text.len(), format!("the bytes here are not {}", encoding.name()));
        if marked.is_some() { problem } else { problem.settled_by(ENCODING) }.into()
    });
    Ok(Decoded { text: text.into(), guessed: known.is_none(), fault })
}

/// `text` without the colour codes that a terminal's output leaves in it.
pub fn without_colours(text: Cow<'_, str>) -> Cow<'_, str> {
    const START: &str = "\u{1b}[";
    let Some((first, rest)) = text.split_once(START) else { return text };
    let mut plain = first.to_owned();
    for piece in rest.split(START) {
        match piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K']) {
            Some(after) => plain.push_str(after),
            None => plain.extend([START, piece]),
        }
    }
    plain.into()
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (4 * even.max(odd) > sample.len()).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// What follows the one line end that `text` starts with. CR LF counts as one.
pub fn strip_line_end(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix(is_line_end))
}

/// White space within a line. It includes what comes unseen from a PDF or an old editor, and the
/// pieces of a tall bracket.
pub fn is_space(c: char) -> bool {
    !is_line_end(c)
        && (c.is_whitespace()
            || matches!(
                c,
                '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}' | '\u{239b}'..='\u{23a6}'
            ))
}

pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{fe63}' | '\u{ff0d}')
}

/// `text` up to its first line end.
pub fn first_line(text: &str) -> &str {
    &text[..text.find(is_line_end).unwrap_or(text.len())]
}

/// The line that holds a byte offset.
pub fn line_around(text: &str, at: usize) -> &str {
    first_line(&text[text[..at].trim_end_matches(|c| !is_line_end(c)).len()..])
}

/// The bytes of the line with this `number`, from 1, without its end. Empty if there is no such line.
pub fn line_span(text: &str, number: usize) -> Range<usize> {
    let mut lines = std::iter::successors(Some(text), |rest| strip_line_end(&rest[first_line(rest).len()..]));
    let start = lines.nth(number - 1).map_or(text.len(), |rest| offset(text, rest));
    start..start + first_line(&text[start..]).len()
}

/// The pieces of `line` between its spaces.
pub fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(is_space).filter(|word| !word.is_empty())
}

/// Where `piece`, a slice of `text`, starts.
pub fn offset(text: &str, piece: &str) -> usize {
    piece.as_ptr() as usize - text.as_ptr() as usize
}

/// The line and the column of a byte offset, both from 1. Columns count characters.
pub fn line_and_column(text: &str, at: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(at)];
    let ends = before.matches(is_line_end).count() - before.matches("\r\n").count();
    (ends + 1, before.chars().rev().take_while(|&c| !is_line_end(c) && c != '\u{feff}').count() + 1)
}
