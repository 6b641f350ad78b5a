//! Which variables of a ring a name stands for.

use std::borrow::Cow;
use std::collections::HashMap;

use super::fault::{Fault, Parsed, quoted};
use super::name::{digits, is_letter, key, span};
use super::number::Literal;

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

pub enum Split<'a> {
    None,
    Unique(Vec<&'a str>),
    Several,
}

/// The ways to cut `word` into known names.
pub fn split<'a>(word: &'a str, is_known: impl Fn(&str) -> bool) -> Split<'a> {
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
pub fn letters_with_digits(mut word: &str) -> Option<Vec<&str>> {
    let mut pieces = Vec::new();
    while let Some(letter) = word.chars().next() {
        let (piece, rest) = word.split_at(letter.len_utf8() + digits(&word[letter.len_utf8()..]));
        pieces.push(is_letter(letter).then_some(piece)?);
        word = rest;
    }
    Some(pieces)
}

pub fn ambiguous_number(spelling: &str, number: &Literal, offset: usize) -> Fault {
    let mantissa = &spelling[..spelling.len() - number.suffix.len()];
    let power = quoted(&format!("{mantissa}*10^({})", number.exponent));
    let product = quoted(&format!("{mantissa}*{}", number.suffix));
    Fault::wrong(offset, format!("{} is ambiguous; write {power} or {product}", quoted(spelling)))
}
