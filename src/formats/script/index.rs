//! One pass over a script, which finds its variables and its calls of matroid constructors.

use rustc_hash::FxHashMap;

use super::callees;
use crate::error::Result;
use crate::formats::literal::{Cursor, Language, Rings, is_passive_function, is_word_character};
use crate::formats::text::{is_line_end, is_space, offset};

/// Functions that change their first argument. So does each of Julia's whose name ends in `!`.
const MUTATING_FUNCTIONS: [&str; 8] = ["Add", "Append", "Remove", "Unbind", "Sort", "AddSet", "push", "pop"];
/// How the names of methods that change their object begin.
const MUTATING_METHODS: [&str; 21] = [
    "contract_edge",
    "merge_",
    "subdivide_",
    "relabel",
    "append",
    "extend",
    "insert",
    "remove",
    "pop",
    "add",
    "discard",
    "update",
    "clear",
    "sort",
    "reverse",
    "set_",
    "swap_",
    "rescale_",
    "delete_",
    "permute_",
    "echelonize",
];

fn is_mutating(method: &str) -> bool {
    MUTATING_METHODS.iter().any(|mutating| method.starts_with(mutating))
}

pub struct Variable<'a> {
    /// Where its name stands when it is first set.
    pub at: usize,
    /// Where its value starts. `None` for a parameter, the variable of a loop, or one of several set at once.
    pub value: Option<usize>,
    /// Where it is set again or changed.
    pub changed: Option<usize>,
    /// The first function that takes it, other than those that take a matrix for what it is.
    pub taken_by: Option<&'a str>,
}

/// A call of a matroid constructor.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    /// With the calls around it that take the dual.
    pub start: usize,
    pub name: &'a str,
    /// The function whose argument this is, or else the token before it.
    pub context: &'a str,
    pub is_argument: bool,
}

#[derive(Default)]
pub struct Index<'a> {
    pub variables: FxHashMap<&'a str, Variable<'a>>,
    /// The name and the start of the value of each assignment, in order.
    pub assignments: Vec<(&'a str, usize)>,
    pub sites: Vec<Site<'a>>,
    pub rings: Rings<'a>,
}

/// What the pass remembers of the text behind it.
#[derive(Default)]
struct Behind<'a> {
    token: &'a str,
    /// For each open bracket, the name before it.
    callees: Vec<&'a str>,
    /// Names with only commas between them, which an `=` would set together.
    targets: Vec<&'a str>,
    /// The names that come now are parameters or the variables of a loop.
    is_binding: bool,
    /// The names that come now are the type in Python's `name: type = value`.
    is_annotation: bool,
    /// The start and the context of the calls that take the dual of what comes next.
    duals: Option<(usize, &'a str)>,
}

impl<'a> Index<'a> {
    /// Linear in the text.
    pub fn new(mut cursor: Cursor<'a>) -> Result<Self> {
        let (mut index, mut behind) = (Index::default(), Behind::default());
        loop {
            cursor.budget.check()?;
            let end = cursor.at;
            if cursor.skip_to_token() {
                // A bracket that prose leaves open ends with its paragraph.
                let mut lines = cursor.text[end..cursor.at].split('\n').skip(1).peekable();
                while let (Some(line), Some(_)) = (lines.next(), lines.peek()) {
                    if cursor.language.is_prose() && line.chars().all(|c| is_space(c) || is_line_end(c)) {
                        behind.callees.clear();
                    }
                }
                if behind.callees.is_empty() {
                    behind = Behind::default();
                }
            }
            let Some(first) = cursor.peek() else { return Ok(index) };
            if first.is_ascii_digit() {
                behind.token = cursor.take_while(is_word_character);
            } else if is_word_character(first) {
                let path = cursor.path();
                index.name(path, cursor, &mut behind);
                behind.token = if cursor.rest().starts_with("!(") { cursor.take(1) } else { path };
            } else {
                let length = cursor.language.string_length(cursor.rest()).unwrap_or(first.len_utf8());
                behind.punctuation(cursor.take(length));
            }
        }
    }

    /// Takes note of a name, after which `cursor` stands.
    fn name(&mut self, path: &'a str, mut cursor: Cursor<'a>, behind: &mut Behind<'a>) {
        let (start, before) = (offset(cursor.text, path), behind.token);
        let callee = behind.callees.last().copied().filter(|callee| !callee.is_empty());
        let context =
            if matches!(before, "(" | "," | "[" | "=" | ">") { callee.unwrap_or(before) } else { before };
        let duals = behind.duals.take();
        if callees::is_dual(path) {
            behind.duals = duals.or(Some((start, context)));
        } else if !behind.is_binding && callees::is_called(path, before, cursor) {
            let (start, context) = duals.unwrap_or((start, context));
            let is_argument = behind.callees.contains(&context) && !is_passive_function(context);
            self.sites.push(Site { start, name: path, context, is_argument });
        }
        match path {
            "for" | "def" | "function" | "lambda" => return behind.is_binding = true,
            "in" | "from" | "do" => return behind.is_binding = false,
            _ if behind.is_annotation => return,
            _ if behind.is_binding => return self.set(path, start, None),
            _ => {}
        }
        if let Some((object, method)) = path.split_once('.') {
            if is_mutating(method) {
                self.change(object, start);
            }
            return;
        }
        if before != "," {
            behind.targets.clear();
        }
        let is_keyword = before == "(" || !behind.callees.is_empty() && matches!(before, "," | ";" | ":");
        let mut is_part = false;
        while cursor.bracketed('[', ']').is_some() {
            is_part = true;
        }
        if cursor.language == Language::Julia && cursor.eat("::") {
            cursor.take_while(|c| is_word_character(c) || "{}".contains(c));
        }
        let changes_part = is_part && cursor.rest().strip_prefix('.').is_some_and(is_mutating);
        if before == "del" || changes_part {
            self.change(path, start);
        }
        // Sage's `F.<a> = GF(4)` names the generator too.
        if cursor.eat(".<") {
            cursor.take_while(|c| is_word_character(c) || c == '>');
        }
        let is_statement = cursor.language == Language::Python
            && before.is_empty()
            && !["else", "try", "finally"].contains(&path);
        if is_statement && cursor.eat(": ") {
            cursor.take_while(|c| is_word_character(c) || "[]., |".contains(c));
            behind.is_annotation = cursor.peek() == Some('=');
        }
        let rest = cursor.skip_spaces().rest();
        if rest.strip_prefix(['+', '-', '*', '/', '|', '.']).is_some_and(|rest| rest.starts_with('=')) {
            self.change(path, start);
        } else if rest.starts_with("->") && cursor.language != Language::Perl && !cursor.language.is_prose() {
            self.set(path, start, None);
        } else if (cursor.eat(":=") || cursor.eat("=")) && !cursor.rest().starts_with(['=', '>']) {
            if is_part {
                self.change(path, start);
            } else if !is_keyword {
                self.assign(path, cursor, &std::mem::take(&mut behind.targets));
            }
        } else if before == "("
            && callee.is_some_and(|callee| callee == "!" || MUTATING_FUNCTIONS.contains(&callee))
        {
            self.change(path, start);
        } else if let Some(taker) = behind.taker(cursor.language) {
            if let Some(variable) = self.variables.get_mut(path)
                && !is_passive_function(taker.rsplit('.').next().unwrap_or(taker))
            {
                variable.taken_by.get_or_insert(taker);
            }
        } else if behind.callees.is_empty() {
            behind.targets.push(path);
        }
    }

    /// Records `others, name = ...`, whose value comes after `cursor`.
    fn assign(&mut self, name: &'a str, mut cursor: Cursor<'a>, others: &[&'a str]) {
        cursor.skip_blanks();
        let (text, value) = (cursor.text, cursor.at);
        for other in others {
            self.set(other, offset(text, other), None);
        }
        self.set(name, offset(text, name), others.is_empty().then_some(value));
        self.assignments.push((name, value));
        let is_name = cursor.peek().is_some_and(char::is_alphabetic);
        let ring = is_name.then(|| cursor.short_expression()).flatten();
        // OSCAR's `F, a = finite_field(2)` gives the field first.
        self.rings.assign(others.first().unwrap_or(&name), ring);
    }

    fn set(&mut self, name: &'a str, at: usize, value: Option<usize>) {
        self.change(name, at);
        self.variables.entry(name).or_insert(Variable { at, value, changed: None, taken_by: None });
    }

    fn change(&mut self, name: &str, at: usize) {
        if let Some(variable) = self.variables.get_mut(name) {
            variable.changed.get_or_insert(at);
        }
    }
}

impl<'a> Behind<'a> {
    /// The function that takes what comes next, as it is or within a few brackets.
    fn taker(&self, language: Language) -> Option<&'a str> {
        let is_juxtaposed = language == Language::Macaulay2 && self.token.starts_with(char::is_alphabetic);
        let around = self.callees.iter().rev().take(4).find(|callee| !callee.is_empty());
        if is_juxtaposed { Some(self.token) } else { around.copied() }
    }

    fn punctuation(&mut self, token: &'a str) {
        let is_name = |token: &str| token == "!" || token.starts_with(char::is_alphabetic);
        match token {
            // Perl's sigils belong to the name after them.
            "$" | "@" => return,
            "(" => self.callees.push(if is_name(self.token) { self.token } else { "" }),
            "[" | "{" => self.callees.push(""),
            ")" | "]" | "}" => {
                self.callees.pop();
                self.is_binding = false;
            }
            ":" => self.is_binding = false,
            "=" => (self.is_binding, self.is_annotation) = (false, false),
            _ => {}
        }
        if token != "(" {
            self.duals = None;
        }
        if token != "," {
            self.targets.clear();
        }
        self.token = token;
    }
}
