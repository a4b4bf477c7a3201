//! Reads an expression that only spells out data: numbers, strings, lists, ranges, variables that are
//! set once, and calls of the functions that we know. Anything that needs computing is refused.

use super::index::Index;
use super::value::Value;
use super::{callees, constructors, functions};
use crate::formats::fault::{Fault, Read, fail, quoted};
use crate::formats::literal::{self, Cursor, Language, closer, is_word_character};
use crate::formats::number::{self, starts_number, whole};
use crate::formats::text::{is_line_end, is_minus, line_and_column, offset};
use crate::limits::Limit;

/// Brackets and variables within each other. Data needs few, and this bounds the recursion.
const DEEPEST: usize = 24;
/// Julia's types that may stand before the bracket of a list.
const LIST_TYPES: [&str; 8] = ["Int", "Int64", "Any", "Vector", "Set", "String", "Symbol", "Char"];

/// The arguments of a call.
pub struct Arguments<'a> {
    /// The function, with its qualifiers.
    pub path: &'a str,
    pub at: usize,
    pub positional: Vec<Value>,
    pub keywords: Vec<(&'a str, Value)>,
}

impl Arguments<'_> {
    pub fn take(&mut self, keyword: &str) -> Option<Value> {
        let place = self.keywords.iter().position(|(name, _)| *name == keyword)?;
        Some(self.keywords.remove(place).1)
    }

    /// Fails if a keyword is left that might change the result.
    pub fn finish(&self, harmless: &[&str]) -> Read<()> {
        match self.keywords.iter().find(|(name, _)| !harmless.contains(name)) {
            Some((name, _)) => {
                fail(self.at, format!("the argument {} of {} is not read", quoted(name), quoted(self.path)))
            }
            None => Ok(()),
        }
    }

    pub fn not_understood<T>(&self) -> Read<T> {
        fail(self.at, format!("these arguments of {} are not read", quoted(self.path)))
    }
}

/// What came to light while one expression was read.
#[derive(Default)]
pub struct Trace<'a> {
    /// The variables that it depends on.
    pub variables: Vec<&'a str>,
    /// Whether it reached a list, a matrix or a code.
    pub has_data: bool,
    pub notes: Vec<String>,
}

pub struct Reader<'a> {
    pub index: Index<'a>,
    /// At the start of the text.
    pub origin: Cursor<'a>,
    pub trace: Trace<'a>,
    /// The user has named the field, so a ring that we do not know does no harm.
    pub has_field: bool,
    /// `Matroid` is that of our Python client, and not Sage's.
    pub uses_our_client: bool,
    /// The bytes and items that may still be read. A variable is read at each use, so this keeps the
    /// total linear.
    allowance: usize,
    depth: usize,
}

impl<'a> Reader<'a> {
    pub fn new(origin: Cursor<'a>, has_field: bool) -> Read<Self> {
        let (index, allowance) = (Index::new(origin)?, 8 * origin.text.len() + (4 << 20));
        Ok(Reader {
            index,
            origin,
            trace: Trace::default(),
            has_field,
            uses_our_client: origin.text.contains("matroidd"),
            allowance,
            depth: 0,
        })
    }

    pub fn is_exhausted(&self) -> bool {
        self.allowance == 0
    }

    pub fn spend(&mut self, amount: usize, at: usize) -> Read<()> {
        self.allowance = self.allowance.saturating_sub(amount);
        if self.is_exhausted() { fail(at, "the variables of this file expand to too much") } else { Ok(()) }
    }

    /// The expression that starts at `at`, and where the reading of it stopped.
    pub fn expression_at(&mut self, at: usize) -> (Read<Value>, Cursor<'a>) {
        let mut cursor = Cursor { at, ..self.origin };
        let value = self.spend(1, at).and_then(|()| self.expression(&mut cursor));
        (self.spend(cursor.at - at, at).and(value), cursor)
    }

    /// The expression at `at`, which must fill the rest of its statement, and its end.
    pub fn statement_at(&mut self, at: usize) -> (Read<Value>, usize) {
        let (value, mut cursor) = self.expression_at(at);
        let end = cursor.at;
        let crossed = cursor.skip_to_token();
        let language = cursor.language;
        let ends = match cursor.peek() {
            None | Some(';') => true,
            Some(c) if crossed => !language.continuing_operators().contains(c),
            Some(c) => language.is_prose() && c == '`' || language.comment(cursor.rest()).is_some(),
        };
        let value = self.spend(cursor.at - end, at).and(value);
        (value.and_then(|value| if ends { Ok(value) } else { unexpected(&cursor) }), end)
    }

    fn expression(&mut self, cursor: &mut Cursor<'a>) -> Read<Value> {
        cursor.budget.check()?;
        if self.depth == DEEPEST {
            return fail(cursor.at, "this expression is nested too deeply");
        }
        self.depth += 1;
        let value = self.primary(cursor).and_then(|value| self.suffixes(value, cursor));
        self.depth -= 1;
        value
    }

    fn primary(&mut self, cursor: &mut Cursor<'a>) -> Read<Value> {
        let rest = cursor.rest();
        match cursor.peek() {
            Some('[' | '{' | '(') => self.list_or_matrix(cursor),
            Some(quote @ ('"' | '\'')) => string(cursor, quote),
            Some(c) if starts_number(rest) || is_minus(c) => number_at(cursor),
            // Julia's symbols.
            Some(':') if rest[1..].starts_with(char::is_alphabetic) => {
                cursor.at += 1;
                Ok(Value::Text(cursor.take_while(is_word_character).into()))
            }
            Some('$' | '@') if rest[1..].starts_with(char::is_alphabetic) => {
                cursor.at += 1;
                self.named(cursor)
            }
            Some(c) if is_word_character(c) => self.named(cursor),
            _ => unexpected(cursor),
        }
    }

    /// Applies what follows a value: the end of a range, a mark of transposition, a method.
    fn suffixes(&mut self, mut value: Value, cursor: &mut Cursor<'a>) -> Read<Value> {
        let is_julia = cursor.language.admits(Language::Julia);
        loop {
            let (mut ahead, at) = (*cursor, cursor.at);
            let is_colon = is_julia && ahead.eat(":") && ahead.peek().is_some_and(is_word_character);
            if !is_colon {
                ahead.at = at;
            }
            if matches!(value, Value::Number(_) | Value::Symbol(_))
                && (is_colon || ahead.skip_spaces().eat(".."))
            {
                let last = self.primary(ahead.skip_spaces())?;
                *cursor = ahead;
                return self.range(&value, &last, at);
            }
            ahead = *cursor;
            value = match value {
                Value::Matrix(grid) if is_julia && ahead.eat("'") => Value::Matrix(grid.transposed().into()),
                _ if ahead.after_blanks().eat(".")
                    && let method = ahead.take_while(is_word_character)
                    && functions::is_method(method) =>
                {
                    let mut arguments = self.arguments(method, &mut ahead, false)?;
                    arguments.positional.insert(0, value);
                    self.call(arguments)?
                }
                _ => return Ok(value),
            };
            self.spend(if let Value::Matrix(grid) = &value { grid.height() * grid.width() } else { 1 }, at)?;
            *cursor = ahead;
        }
    }

    /// The integers or the letters from `first` to `last`.
    pub fn range(&mut self, first: &Value, last: &Value, at: usize) -> Read<Value> {
        if let (Value::Symbol(first), Value::Symbol(last)) = (first, last)
            && let (&[first], &[last]) = (first.as_bytes(), last.as_bytes())
        {
            return Ok(Value::List((first..=last).map(|c| Value::Text(char::from(c).into())).collect()));
        }
        self.integers(first.count(at)?, last.count(at)?.saturating_add(1), at)
    }

    /// The integers from `first` up to `end`, which is left out.
    pub fn integers(&mut self, first: usize, end: usize, at: usize) -> Read<Value> {
        let length = end.saturating_sub(first);
        self.origin.budget.require(Limit::GroundsetSize, length as u128, "a range in the file")?;
        self.spend(length, at)?;
        Ok(Value::List((first..end).map(|n| Value::Number(whole((n as u64).into()))).collect()))
    }

    fn list_or_matrix(&mut self, cursor: &mut Cursor<'a>) -> Read<Value> {
        let start = *cursor;
        self.trace.has_data |= start.peek() != Some('(');
        let list = self.list(cursor);
        // Julia's rows and GAP's field elements are not lists of values.
        let may_be_matrix = match &list {
            Ok(_) => { *cursor }.after_blanks().peek() == Some('*'),
            Err(fault) => matches!(fault, Fault::Text(_)),
        };
        let mut ahead = start;
        match may_be_matrix.then(|| self.matrix(&mut ahead)).flatten() {
            Some(matrix) if matrix.is_ok() || is_settled_by_an_option(&matrix) => {
                *cursor = ahead;
                matrix
            }
            _ => list,
        }
    }

    fn matrix(&mut self, cursor: &mut Cursor<'a>) -> Option<Read<Value>> {
        let literal = literal::matrix_at(cursor, &self.index.rings)?;
        self.trace.has_data = true;
        Some(literal.and_then(|literal| match literal.unknown_ring {
            Some(problem) if !self.has_field => Err(problem.into()),
            _ => Ok(Value::Matrix(literal.grid.into())),
        }))
    }

    /// A list, a tuple, a set in braces or a dictionary.
    fn list(&mut self, cursor: &mut Cursor<'a>) -> Read<Value> {
        let Some((open, close)) = cursor.peek().and_then(|open| Some((open, closer(open)?))) else {
            return unexpected(cursor);
        };
        cursor.at += 1;
        let (mut items, mut pairs) = (Vec::new(), Vec::new());
        loop {
            cursor.skip_blanks();
            if cursor.eat_char(close) {
                break;
            }
            let start = cursor.at;
            let item = self.expression(cursor)?;
            let spelled = &cursor.text[start..cursor.at];
            let is_dotted = spelled.starts_with(is_word_character) && matches!(item, Value::List(_));
            let is_dotted = is_dotted && spelled.contains("..") && !spelled.contains(['(', '[', '{']);
            cursor.skip_blanks();
            // `(x)` is x, and `[1..4]` is the range itself.
            if (open == '(' || is_dotted) && items.is_empty() && cursor.eat_char(close) {
                return Ok(item);
            } else if is_dotted {
                return fail(start, "a range among other items is not read; write its members out");
            } else if open == '{' && items.is_empty() && cursor.eat(":") {
                cursor.skip_blanks();
                pairs.push((item, self.expression(cursor)?));
                cursor.skip_blanks();
            } else if pairs.is_empty() {
                items.push(item);
            } else {
                return unexpected(cursor);
            }
            if !cursor.eat(",") && cursor.peek() != Some(close) {
                return unexpected(cursor);
            }
        }
        Ok(if pairs.is_empty() { Value::List(items) } else { Value::Dictionary(pairs) })
    }

    /// What starts with a name: a matrix, a ring, a call or a variable.
    fn named(&mut self, cursor: &mut Cursor<'a>) -> Read<Value> {
        let mut ahead = *cursor;
        if ahead.eat("new ") {
            *cursor = *ahead.skip_spaces();
        }
        ahead = *cursor;
        if let Some(matrix) = self.matrix(&mut ahead)
            && (matrix.is_ok() || is_settled_by_an_option(&matrix))
        {
            *cursor = ahead;
            return matrix;
        }
        ahead = *cursor;
        if let Some(ring) = ahead.short_expression().and_then(|ring| self.index.rings.get(ring)) {
            *cursor = ahead;
            return Ok(Value::Ring(ring));
        }
        let start = cursor.at;
        let mut path = cursor.path();
        // polymake's `matroid::Matroid`.
        while cursor.eat("::") {
            path = cursor.path();
        }
        let head = path.split('.').next().unwrap_or(path);
        let is_juxtaposed = functions::is_juxtaposed(path, *cursor);
        if self.index.variables.contains_key(head) && !is_juxtaposed && !callees::is_known(path) {
            ahead = *cursor;
            if head != path || ahead.peek() != Some('(') {
                cursor.at = offset(cursor.text, head) + head.len();
                return self.variable(head, start);
            }
        }
        if !is_juxtaposed {
            skip_type_parameters(cursor);
        }
        if LIST_TYPES.contains(&path) && cursor.peek() == Some('[') {
            return self.list_or_matrix(cursor);
        }
        // Julia's `Set.(B)` applies the function to each item, which leaves a family as it is.
        if matches!(path, "Set" | "collect") && cursor.rest().starts_with(".(") {
            cursor.at += 1;
        }
        let is_mathematica = path == "Transpose" && cursor.peek() == Some('[');
        if !is_juxtaposed && !is_mathematica && { *cursor }.skip_spaces().peek() != Some('(') {
            return Ok(Value::Symbol(path.into()));
        }
        let arguments = self.arguments(path, cursor, is_juxtaposed)?;
        self.call(arguments)
    }

    fn call(&mut self, arguments: Arguments<'a>) -> Read<Value> {
        match callees::is_known(arguments.path) {
            true => Ok(Value::Matroid(constructors::build(self, arguments)?.into())),
            false => functions::apply(self, arguments),
        }
    }

    fn variable(&mut self, name: &'a str, at: usize) -> Read<Value> {
        self.trace.variables.push(name);
        let variable = &self.index.variables[name];
        match (variable.value, variable.changed) {
            (Some(start), None) => self.statement_at(start).0,
            (_, Some(changed)) => {
                self.trace.has_data = true;
                // Finding a line costs the text before it.
                self.spend(changed / 16, at)?;
                let (line, _) = line_and_column(self.origin.text, changed);
                let rule = "only a variable that is set once is followed";
                fail(at, format!("{} is set again or changed on line {line}, and {rule}", quoted(name)))
            }
            (None, None) => fail(at, format!("the value of {} is not written out", quoted(name))),
        }
    }

    /// The arguments after the name `path`. With no brackets there are none, or one that `is_juxtaposed`.
    fn arguments(
        &mut self,
        path: &'a str,
        cursor: &mut Cursor<'a>,
        is_juxtaposed: bool,
    ) -> Read<Arguments<'a>> {
        let at = offset(cursor.text, path);
        let mut arguments = Arguments { path, at, positional: Vec::new(), keywords: Vec::new() };
        if is_juxtaposed {
            arguments.positional.push(self.expression(cursor.skip_spaces())?);
            return Ok(arguments);
        }
        let mut ahead = *cursor;
        let close = match ahead.skip_spaces().peek() {
            Some('(') => ')',
            Some('[') if path == "Transpose" => ']',
            _ => return Ok(arguments),
        };
        cursor.at = ahead.at + 1;
        loop {
            cursor.skip_blanks();
            // Julia's keywords follow a semicolon, and GAP's options a colon.
            if cursor.eat(";") || !arguments.positional.is_empty() && cursor.eat(": ") {
                cursor.skip_blanks();
            }
            if cursor.eat_char(close) {
                return Ok(arguments);
            }
            ahead = *cursor;
            let keyword = ahead.take_while(is_word_character);
            ahead.skip_spaces();
            if !keyword.is_empty() && ["=>", ":=", "="].iter().any(|sign| ahead.eat(sign)) {
                *cursor = ahead;
                cursor.skip_blanks();
                arguments.keywords.push((keyword, self.expression(cursor)?));
            } else {
                arguments.positional.push(self.expression(cursor)?);
            }
            cursor.skip_blanks();
            let goes_on =
                cursor.peek().is_some_and(|c| c == close || c == ';') || cursor.rest().starts_with(": ");
            if !goes_on && !cursor.eat(",") {
                return unexpected(cursor);
            }
        }
    }
}

fn is_settled_by_an_option(outcome: &Read<Value>) -> bool {
    matches!(outcome, Err(Fault::Text(problem)) if problem.choice.is_some())
}

fn unexpected<T>(cursor: &Cursor) -> Read<T> {
    let word = { *cursor }.take_while(is_word_character);
    let Some(next) = cursor.peek() else { return fail(cursor.at, "the file ends inside an expression") };
    let token = if word.is_empty() { &cursor.rest()[..next.len_utf8()] } else { word };
    fail(cursor.at, format!("{} makes this a larger expression, and nothing is evaluated", quoted(token)))
}

/// Passes Julia's `{Int}` or polymake's `<Set<Int>>`.
fn skip_type_parameters(cursor: &mut Cursor) {
    let Some(open @ ('{' | '<')) = cursor.peek() else { return };
    let (close, mut depth) = (if open == '{' { '}' } else { '>' }, 0);
    for (at, c) in cursor.rest().char_indices().take(80) {
        depth += i32::from(c == open) - i32::from(c == close);
        if depth == 0 {
            cursor.at += at + 1;
            return;
        }
    }
}

fn string(cursor: &mut Cursor, quote: char) -> Read<Value> {
    let (start, mut text) = (cursor.at, String::new());
    cursor.at += 1;
    loop {
        text += cursor.take_while(|c| c != quote && c != '\\' && !is_line_end(c));
        if cursor.eat_char(quote) {
            return Ok(Value::Text(text));
        } else if !cursor.eat("\\") {
            return fail(start, "this string is not closed");
        }
        text.push([quote, '\\'].into_iter().find(|&escaped| cursor.eat_char(escaped)).unwrap_or('\\'));
    }
}

fn number_at(cursor: &mut Cursor) -> Read<Value> {
    let (start, rest) = (cursor.at, cursor.rest());
    let sign = rest.len() - number::split_sign(rest).1.len();
    let ends = |&(at, c): &(usize, char)| {
        at >= sign && (!(is_word_character(c) || "./".contains(c)) || rest[at..].starts_with(".."))
    };
    let token = cursor.take(rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at));
    if cursor.language == Language::Python && token.contains("//") {
        return number::not_a_number(token, start);
    }
    number::parse(token, start, cursor.exact_decimals, cursor.budget).map(Value::Number)
}
