//! LaTeX's matrix environments.

use super::Language;
use super::cursor::Cursor;
use super::lists::Body;
use super::write::Notation;
use crate::algebra::Rational;
use crate::formats::fault::{Read, fail};
use crate::formats::number::{self, not_a_number};
use crate::formats::text::{is_minus, is_space};

/// Commands that change only how the next thing looks, or add space.
const IGNORED: [&str; 16] = [
    ",",
    ";",
    ":",
    "!",
    " ",
    "quad",
    "hfill",
    "hline",
    "hdashline",
    "midrule",
    "mathbf",
    "boldsymbol",
    "bm",
    "mathrm",
    "textbf",
    "displaystyle",
];
/// Commands whose argument is not part of the entry.
const HIDDEN: [&str; 6] = ["phantom", "hphantom", "hspace", "color", "textcolor", "cline"];

/// Takes `\begin{name}` if it opens a matrix, and gives the name.
pub fn begin<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    let name = ahead.eat("\\begin").then(|| ahead.skip_spaces().bracketed('{', '}'))??;
    let fences = name.trim_end_matches('*').strip_suffix("matrix").map(|kind| kind.trim_end_matches("small"));
    (name == "array" || matches!(fences, Some("" | "p" | "b" | "B" | "v" | "V"))).then(|| {
        *cursor = ahead;
        name
    })
}

/// Reads the environment `name` from after its `\begin` to after its `\end`.
pub fn read(cursor: &mut Cursor, name: &str, body: &mut Body) -> Read<()> {
    let start = cursor.at;
    let mut inside = Cursor { language: Language::Latex, ..*cursor };
    let outcome = entries(&mut inside, name, body);
    cursor.at = inside.at;
    outcome?;
    if !(cursor.eat("\\end") && cursor.skip_spaces().bracketed('{', '}') == Some(name)) {
        return fail(start, format!("this matrix has no \\end{{{name}}}"));
    }
    Ok(())
}

fn entries(cursor: &mut Cursor, name: &str, body: &mut Body) -> Read<()> {
    body.is_matrix = true;
    if name == "array" || name.ends_with('*') {
        cursor.bracketed('[', ']');
    }
    body.layout.span.start = cursor.at;
    let mut alignment = None;
    if name == "array" {
        cursor.skip_blanks();
        let columns = group(cursor).unwrap_or_default();
        alignment = Some(columns.chars().find(|c| "lcr".contains(*c)).unwrap_or('c'));
    }
    body.layout.notation = Notation::Latex(alignment);
    let mut row = cursor.at;
    loop {
        cursor.skip_blanks();
        let at = cursor.at;
        let cell = cell(cursor)?;
        let more_cells = cursor.eat("&");
        if cell.is_some() || more_cells || body.rows.pending() > 0 {
            let Some((value, end)) = cell else { return not_a_number("", at) };
            if body.rows.pending() == 0 {
                row = at;
                body.layout.begin_row(row);
            }
            body.rows.push(value);
            body.layout.last_row_end = end;
            if more_cells {
                continue;
            }
            body.rows.end_row(row)?;
        }
        if !cursor.eat("\\\\") && !cursor.eat("\\cr") {
            body.layout.span.end = cursor.at;
            return if body.rows.height() == 0 { not_a_number("", at) } else { Ok(()) };
        }
        cursor.bracketed('[', ']');
    }
}

/// Takes a group in braces within the next few hundred characters.
fn group<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth <= 0
    };
    let rest = cursor.rest().starts_with('{').then_some(cursor.rest())?;
    let (end, _) = rest.char_indices().take(4096).find(closes)?;
    Some(&cursor.take(end + 1)[1..end])
}

/// Takes a cell, and gives its value and its end. `None` for an empty one.
fn cell(cursor: &mut Cursor) -> Read<Option<(Rational, usize)>> {
    let (start, mut end) = (cursor.at, cursor.at);
    // The cell without its markup. Two numbers in it stay apart, and so are refused.
    let mut plain = String::new();
    loop {
        cursor.budget.check()?;
        cursor.skip_blanks();
        let at = cursor.at;
        if cursor.peek().is_none_or(|c| c == '&')
            || ["\\\\", "\\cr", "\\end"].iter().any(|stop| cursor.rest().starts_with(stop))
        {
            break;
        }
        let piece = if cursor.eat("\\") {
            let letters = cursor.take_while(|c| c.is_ascii_alphabetic());
            let command = if letters.is_empty() {
                cursor.take(cursor.peek().map_or(0, char::len_utf8))
            } else {
                letters
            };
            if IGNORED.contains(&command) || HIDDEN.contains(&command) && group(cursor).is_some() {
                continue;
            }
            let parts = matches!(command, "frac" | "tfrac" | "dfrac" | "nicefrac")
                .then(|| argument(cursor).zip(argument(cursor)));
            match parts.flatten() {
                Some((above, below)) => format!("{above}/{below}"),
                None => {
                    cursor.at = at;
                    return not_a_number(&format!("\\{command}"), at);
                }
            }
        } else if !cursor.take_while(|c| "{}$~".contains(c)).is_empty() {
            end = cursor.at;
            continue;
        } else {
            cursor.take_while(|c| !c.is_whitespace() && !is_space(c) && !"{}$~&%\\".contains(c)).to_owned()
        };
        if !plain.is_empty() && !plain.ends_with(|c| is_minus(c) || c == '+') {
            return not_a_number(&cursor.text[start..cursor.at], start);
        }
        plain += &piece;
        end = cursor.at;
    }
    if plain.is_empty() {
        return Ok(None);
    }
    // The two signs of `-\frac{-1}{2}`.
    let plain = plain.strip_prefix("--").filter(|rest| rest.contains('/')).unwrap_or(&plain);
    Ok(Some((number::parse(plain, start, cursor.exact_decimals, cursor.budget)?, end)))
}

/// One argument of `\frac`: a group or a digit.
fn argument<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    match cursor.skip_spaces().peek()? {
        '0'..='9' => Some(cursor.take(1)),
        _ => group(cursor).map(str::trim),
    }
}
