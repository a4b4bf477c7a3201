//! One line of a table: its comment, its cells, and whether it is numbers, labels or prose.

use crate::formats::number::starts_number;
use crate::formats::options::Comma;
use crate::formats::text::{is_line_end, is_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Semicolon,
    Comma,
    /// A tab, or the bar of a Markdown table.
    Tab,
    Space,
}

pub struct Line<'a> {
    pub text: &'a str,
    pub delimiter: Delimiter,
    /// Without quotes and outer spaces. Empty cells at the end are dropped.
    pub cells: Vec<&'a str>,
}

/// The lines that hold something, without comments and trailing delimiters.
pub fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_line_end)
        .map(|line| without_comment(line).trim_end_matches(|c| is_space(c) || matches!(c, ',' | ';' | '|')))
        .filter(|line| !line.chars().all(|c| is_space(c) || matches!(c, ',' | ';' | '"')) && !is_rule(line))
}

/// The rows of `1 0; 0 1`, or else the whole line. `1 000; 2 000` and `1 1/2; 2 1/2` are not cut.
pub fn rows_of(line: &str) -> impl Iterator<Item = &str> + Clone {
    let is_row =
        |piece: &str| piece.split_whitespace().count() > 1 && piece.split_whitespace().all(starts_number);
    let is_plain = |entry: &str| entry.bytes().take_while(u8::is_ascii_digit).count() != 3;
    let is_rows = line.contains(';')
        && !line.contains('/')
        && line.split(';').all(is_row)
        && line.split(';').any(|piece| piece.split_whitespace().skip(1).any(is_plain));
    line.split(move |c| is_rows && c == ';')
}

/// A line of dashes under a title or a header, or the fence of a block of Markdown.
fn is_rule(line: &str) -> bool {
    line.trim_start_matches(is_space).starts_with("```") || is_dashed(line)
}

pub fn is_dashed(line: &str) -> bool {
    line.chars().all(|c| is_space(c) || "-=+|:".contains(c)) && (line.contains("--") || line.contains("=="))
}

/// The characters outside double quotes.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut inside = false;
    line.char_indices().filter(move |&(_, c)| {
        inside ^= c == '"';
        !inside
    })
}

fn without_comment(line: &str) -> &str {
    const SPREADSHEET_ERRORS: [&str; 7] =
        ["#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"];
    let indent = line.len() - line.trim_start_matches(is_space).len();
    let opens_comment = |&(at, c): &(usize, char)| match c {
        '#' => !SPREADSHEET_ERRORS.iter().any(|error| line[at..].starts_with(error)),
        '%' | '/' | '-' => {
            let marks = ["%", "//", "-- "].iter().find_map(|mark| line[at..].strip_prefix(mark));
            // After an entry, `1 // 2` and `5 %` are not comments.
            marks.is_some_and(|rest| {
                at == indent
                    || line[..at].ends_with(is_space)
                        && rest.trim_start_matches(is_space).starts_with(char::is_alphabetic)
            })
        }
        _ => false,
    };
    unquoted(line).find(opens_comment).map_or(line, |(at, _)| &line[..at])
}

fn split(line: &str, is_delimiter: impl Fn(char) -> bool) -> Vec<&str> {
    let ends = unquoted(line).filter(|&(_, c)| is_delimiter(c)).map(|(at, c)| (at, c.len_utf8()));
    let mut start = 0;
    let cut = |(end, width): (usize, usize)| {
        let cell = line[std::mem::replace(&mut start, end + width)..end].trim_matches(is_space);
        let inner = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
        inner.unwrap_or(cell).trim_matches(is_space)
    };
    ends.chain([(line.len(), 0)]).map(cut).collect()
}

impl<'a> Line<'a> {
    pub fn new(text: &'a str, comma: Option<Comma>) -> Self {
        let has = |marks: &[char]| text.contains(marks) && unquoted(text).any(|(_, c)| marks.contains(&c));
        let run_together = |cells: &[&str], space: fn(char) -> bool| {
            cells.iter().any(|cell| starts_number(cell) && cell.contains(space))
        };
        let separates = |c: char| c == ',' && comma == Some(Comma::Separator);
        let line = |delimiter, mut cells: Vec<&'a str>| {
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
            Line { text, delimiter, cells }
        };
        if has(&[';']) {
            return line(Delimiter::Semicolon, split(text, |c| c == ';' || separates(c)));
        }
        if has(&[',']) && comma != Some(Comma::Decimal) {
            let cells = split(text, |c| c == ',');
            // With thousands, commas can part the cells only if the numbers are in quotes.
            if !run_together(&cells, is_space) && (comma != Some(Comma::Thousands) || text.contains('"')) {
                return line(Delimiter::Comma, cells);
            }
        }
        if has(&['\t', '|']) {
            let cells = split(text, |c| c == '\t' || c == '|' || separates(c));
            if !run_together(&cells, |c| c == ' ') {
                return line(Delimiter::Tab, cells);
            }
        }
        let mut cells = split(text, |c| is_space(c) || c == '|' || separates(c));
        cells.retain(|cell| !cell.is_empty());
        line(Delimiter::Space, cells)
    }

    pub fn filled(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    /// The number of empty cells at the start.
    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    pub fn is_spaced(&self) -> bool {
        matches!(self.delimiter, Delimiter::Space | Delimiter::Tab)
    }

    /// Whether most cells after the first `skip` start as numbers do. GAP prints a zero as a dot.
    pub fn is_data(&self, skip: usize) -> bool {
        let cells = self.filled().skip(skip);
        2 * cells.clone().filter(|cell| starts_number(cell) || *cell == ".").count() > cells.count()
    }

    /// The size in Julia's `3×4 Matrix{Int64}:`.
    pub fn announced_size(&self) -> Option<(usize, usize)> {
        let (height, rest) = self.text.trim_start().strip_suffix(':')?.split_once('×')?;
        let (width, kind) = rest.split_once(' ')?;
        kind.contains('{').then_some((height.parse().ok()?, width.parse().ok()?))
    }

    pub fn has_number(&self) -> bool {
        self.filled().any(starts_number)
    }

    /// Whether `width` numbers stand in a row, as in `A = 1 0`, so that this is more than a caption.
    pub fn holds_row(&self, width: usize) -> bool {
        let mut runs = self.cells.split(|cell| !starts_number(cell));
        runs.any(|run| run.len() == width) && (width > 1 || self.cells.contains(&"="))
    }

    /// Whether every cell is like `a`, `e1` or `x_12`.
    pub fn is_symbols(&self) -> bool {
        self.filled().all(|cell| {
            cell.starts_with(char::is_alphabetic) && !cell.chars().skip(1).any(char::is_alphabetic)
        })
    }

    pub fn has_word(&self) -> bool {
        self.words().any(|word| word.chars().nth(1).is_some())
    }

    /// Whether this is plainly a caption or a prompt, however many words it has.
    pub fn is_prose(&self) -> bool {
        const TELLTALES: [&str; 16] = [
            "the",
            "of",
            "for",
            "from",
            "with",
            "and",
            "in",
            "is",
            "my",
            "matrix",
            "matroid",
            "arrangement",
            "example",
            "section",
            "table",
            "figure",
        ];
        self.text.ends_with(':')
            || self.filled().next().is_some_and(|first| first.ends_with(['>', ':']))
            || self.filled().any(|cell| cell == "=")
            || self.words().any(|word| TELLTALES.iter().any(|telltale| word.eq_ignore_ascii_case(telltale)))
    }

    /// Whether a capital is followed by a word in lower case, as in a sentence.
    pub fn is_sentence(&self) -> bool {
        let mut cells = self.filled();
        cells.next().is_some_and(|first| first.starts_with(char::is_uppercase))
            && cells.any(|cell| cell.chars().nth(1).is_some() && cell.chars().all(char::is_lowercase))
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c: char| !c.is_alphabetic())
    }
}
