//! Which variables a text has, and which of them a name stands for.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::fault::{Fault, Parsed, quoted};
use super::list::decoration;
use super::name::{self, digits, is_greek, is_letter, key, span};
use super::number::Literal;
use super::token::{Kind, Token, Tokens};
use crate::poly::MAX_VARIABLES;
use crate::runtime::{Error, Result};

/// The variables of a ring, by the keys of their names.
pub struct Variables<'a> {
    names: &'a [String],
    positions: HashMap<Cow<'a, str>, usize>,
    /// Singular writes `x2y` for `x^2*y` in a ring whose names are all single letters.
    has_short_form: bool,
}

impl<'a> Variables<'a> {
    pub fn new(names: &'a [String]) -> Self {
        let keys = names.iter().map(|name| key(name)).zip(0..);
        // The exact spellings come last, and so win in a ring that has both `x_1` and `x[1]`.
        let positions = keys.chain(names.iter().map(Cow::from).zip(0..)).collect();
        Self { names, positions, has_short_form: names.iter().all(|name| name.chars().count() == 1) }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).or_else(|| self.positions.get(&key(name))).copied()
    }

    /// Reads a name that is no variable as a product: the position and the exponent of each factor.
    pub fn factors(&self, word: &str, offset: usize) -> Parsed<Vec<(usize, u32)>> {
        let factors = match split(&key(word), |piece| self.position(piece).is_some()) {
            Split::Unique(pieces) => pieces.iter().map(|piece| Some((self.position(piece)?, 1))).collect(),
            Split::Several => {
                let message = format!("{} is a product in more than one way; put * between the factors", quoted(word));
                return Err(Fault::wrong(offset, message));
            }
            Split::None => self.short_form(word),
        };
        factors.ok_or_else(|| {
            let names = quoted(&self.names.join(", "));
            Fault::wrong(offset, format!("{} is not among the variables {names}; correct it or add it", quoted(word)))
        })
    }

    fn short_form(&self, word: &str) -> Option<Vec<(usize, u32)>> {
        let factor = |piece: &str| {
            let (letter, exponent) = piece.split_at(span(piece, is_letter));
            // Singular never writes `x0` or `x1`, so they are slips.
            let exponent = if exponent.is_empty() { 1 } else { exponent.parse().ok().filter(|&e| e > 1)? };
            Some((self.position(letter)?, exponent))
        };
        letters_with_digits(word).filter(|_| self.has_short_form)?.into_iter().map(factor).collect()
    }
}

enum Split<'a> {
    None,
    Unique(Vec<&'a str>),
    Several,
}

/// The ways to cut `word` into known names.
fn split<'a>(word: &'a str, is_known: impl Fn(&str) -> bool) -> Split<'a> {
    let mut cuts: Vec<usize> = word.char_indices().filter(|&(i, c)| i == 0 || is_letter(c)).map(|(i, _)| i).collect();
    cuts.push(word.len());
    // For each cut, the number of ways (up to two) to reach it, and the cut before it on one of them.
    let mut ways = vec![(0u8, 0); cuts.len()];
    ways[0].0 = 1;
    for from in 0..cuts.len() {
        for to in from + 1..cuts.len() {
            if ways[from].0 > 0 && is_known(&word[cuts[from]..cuts[to]]) {
                ways[to] = ((ways[to].0 + ways[from].0).min(2), from);
            }
        }
    }
    let mut to = cuts.len() - 1;
    match ways[to].0 {
        0 => return Split::None,
        1 => {}
        _ => return Split::Several,
    }
    let mut pieces = Vec::new();
    while to > 0 {
        pieces.push(&word[cuts[ways[to].1]..cuts[to]]);
        to = ways[to].1;
    }
    pieces.reverse();
    Split::Unique(pieces)
}

/// Cuts `x2yz3` into `x2`, `y` and `z3`.
fn letters_with_digits(mut word: &str) -> Option<Vec<&str>> {
    let mut pieces = Vec::new();
    while let Some(letter) = word.chars().next() {
        let (piece, rest) = word.split_at(letter.len_utf8() + digits(&word[letter.len_utf8()..]));
        pieces.push(is_letter(letter).then_some(piece)?);
        word = rest;
    }
    Some(pieces)
}

/// The names of a text, each in its first spelling. A name that may be meant as something else is refused.
pub fn infer(tokens: &Tokens) -> Parsed<Vec<String>> {
    let (mut keys, mut firsts, mut index) = (HashSet::new(), Vec::new(), 0);
    while index < tokens.list.len() {
        let token = tokens.get(index);
        let skipped = decoration(tokens, index);
        match token.kind {
            Kind::Name if skipped == 0 && keys.insert(key(tokens.spelling(token))) => firsts.push(token),
            Kind::Number => check_scientific(tokens, token, tokens.get(index + 1))?,
            _ => {}
        }
        if firsts.len() > MAX_VARIABLES {
            let message = format!("the input has more variables than the limit of {MAX_VARIABLES}; use fewer");
            return Err(Fault::too_large(token.start(), message));
        }
        index += skipped.max(1);
    }
    let uses = |kinds: &[Kind]| tokens.list.iter().any(|token| kinds.contains(&token.kind));
    let style = Style { marks_products: uses(&[Kind::Times]), marks_powers: uses(&[Kind::Power, Kind::Superscript]) };
    for &token in &firsts {
        let word = tokens.spelling(token);
        if let Some(other) = other_reading(word, &keys, &style) {
            let message = format!(
                "{} is ambiguous, as it may be one variable or mean {other}; write that, or list the variables (--vars)",
                quoted(word)
            );
            return Err(Fault::wrong(token.start(), message));
        }
    }
    let mut names: Vec<String> = firsts.iter().map(|&token| tokens.spelling(token).into()).collect();
    names.sort_by_cached_key(|name| name::sort_key(name));
    Ok(names)
}

/// Whether the writer uses `*` and `^` anywhere.
struct Style {
    marks_products: bool,
    marks_powers: bool,
}

/// What else `word` may mean, among these names and in this style.
fn other_reading(word: &str, keys: &HashSet<Cow<str>>, style: &Style) -> Option<String> {
    let own = key(word);
    let is_other = |piece: &str| piece != own && keys.contains(piece);
    match split(&own, is_other) {
        Split::Unique(pieces) => return Some(pieces.join("*")),
        Split::Several => return Some("a product with * between its factors".into()),
        Split::None => {}
    }
    if let Some((base, index)) = own.split_once('_') {
        if word.starts_with(&format!("{base}(")) && is_other(base) {
            return Some(format!("{base}*{index}"));
        }
        return Some(format!("{base}{index}")).filter(|plain| digits(index) > 0 && is_other(plain));
    }
    let pieces = letters_with_digits(word).filter(|_| !style.marks_products && !is_greek(word))?;
    let split_off_digits = |piece: &&str| piece.len() - piece.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let powers: Vec<_> = pieces.iter().map(|piece| piece.split_at(piece.len() - split_off_digits(piece))).collect();
    let has_inner_digits = powers.iter().rev().skip(1).any(|(_, exponent)| !exponent.is_empty());
    let may_be_short_form = !style.marks_powers && powers.iter().all(|(_, exponent)| !matches!(*exponent, "0" | "1"));
    if may_be_short_form && (has_inner_digits || powers.iter().any(|(letter, _)| is_other(letter))) {
        let power = |&(x, e): &(&str, &str)| if e.is_empty() { x.to_owned() } else { format!("{x}^{e}") };
        return Some(powers.iter().map(power).collect::<Vec<_>>().join("*"));
    }
    let is_short = pieces.len() <= 3 && pieces.iter().any(|piece| is_other(piece));
    (has_inner_digits || is_short).then(|| pieces.join("*"))
}

/// With no list of variables, `2e1 + 3e2` may well be a linear form.
fn check_scientific(tokens: &Tokens, token: Token, next: Token) -> Parsed<()> {
    let spelling = tokens.spelling(token);
    match Literal::scan(spelling) {
        Some(number) if !number.suffix.is_empty() && number.whole != "1" && !spelling.contains('.') => {
            if next.kind == Kind::Times { Ok(()) } else { Err(ambiguous_number(spelling, &number, token.start())) }
        }
        _ => Ok(()),
    }
}

pub fn ambiguous_number(spelling: &str, number: &Literal, offset: usize) -> Fault {
    let mantissa = &spelling[..spelling.len() - number.suffix.len()];
    let power = quoted(&format!("{mantissa}*10^({})", number.exponent));
    let product = quoted(&format!("{mantissa}*{}", number.suffix));
    Fault::wrong(offset, format!("{} is ambiguous; write {power} or {product}", quoted(spelling)))
}

/// Reads a list such as `x, y, z`, `{a b c}` or `x_1..x_4`.
pub fn declared(list: &str) -> Result<Vec<String>> {
    let is_gap = |c: char| c.is_whitespace() || matches!(c, ',' | ';');
    let wrong = |rest: &str| {
        Error::Input(format!("the list of variables is unreadable at {}; write it as x,y,z or x1..x4", quoted(rest)))
    };
    let list = list.trim();
    let unwrapped =
        [('(', ')'), ('[', ']'), ('{', '}')].iter().find_map(|&(a, b)| list.strip_prefix(a)?.strip_suffix(b));
    let (mut names, mut rest) = (Vec::new(), unwrapped.unwrap_or(list).trim_start_matches(is_gap));
    while !rest.is_empty() && names.len() <= MAX_VARIABLES {
        let (first, mut tail) = rest.split_at(name::length(rest));
        if let Some(after) = tail.strip_prefix("..") {
            let last = &after[..name::length(after)];
            names.extend(range(first, last).ok_or_else(|| wrong(rest))?);
            tail = &after[last.len()..];
        } else {
            names.push(first.to_owned());
        }
        if first.is_empty() || tail.starts_with(|c| !is_gap(c)) {
            return Err(wrong(rest));
        }
        rest = tail.trim_start_matches(is_gap);
    }
    if names.len() > MAX_VARIABLES {
        return Err(Error::TooLarge(format!(
            "more variables are listed than the limit of {MAX_VARIABLES}; list fewer"
        )));
    }
    let mut keys = HashSet::new();
    match names.iter().find(|name| !keys.insert(key(name))) {
        Some(name) => Err(Error::Input(format!("the variable {name} is listed twice; list each one once"))),
        None if names.is_empty() => Err(Error::Input("the list of variables is empty; write it as x,y,z".into())),
        None => Ok(names),
    }
}

/// The names from `first` to `last`, which are single letters or differ in their last number. A range that is too
/// long is cut just past the limit.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    fn around_number(name: &str) -> Option<(&str, u32, &str)> {
        let head = name.trim_end_matches(|c: char| !c.is_ascii_digit());
        let prefix = head.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((prefix, head[prefix.len()..].parse().ok()?, &name[head.len()..]))
    }
    let names: Vec<String> = if let (Ok(from), Ok(to)) = (first.parse::<char>(), last.parse::<char>()) {
        (from..=to).take(MAX_VARIABLES + 1).map(|c| is_letter(c).then(|| c.into())).collect::<Option<_>>()?
    } else {
        let (prefix, from, suffix) = around_number(first)?;
        let (_, to, _) = around_number(last).filter(|other| (other.0, other.2) == (prefix, suffix))?;
        (from..=to).take(MAX_VARIABLES + 1).map(|i| format!("{prefix}{i}{suffix}")).collect()
    };
    Some(names).filter(|names| !names.is_empty())
}
