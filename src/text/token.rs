//! The pieces into which the lexer cuts a text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    /// A variable, or several written side by side.
    Name,
    /// An exponent such as `²³`.
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    /// A comma, a semicolon or `&&`.
    Separator,
    /// LaTeX's `\frac`.
    Fraction,
    Open,
    Close,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Whether a line break comes between this token and the one before.
    pub starts_line: bool,
    start: u32,
    end: u32,
    /// For an opening bracket, the index of its closing one.
    pub partner: u32,
}

impl Token {
    pub fn new(kind: Kind, starts_line: bool, start: usize, end: usize) -> Self {
        Self { kind, starts_line, start: start as u32, end: end as u32, partner: 0 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }
}

/// The tokens of a text, with balanced brackets and one [`Kind::End`] last.
pub struct Tokens<'a> {
    pub text: &'a str,
    pub list: Vec<Token>,
}

impl<'a> Tokens<'a> {
    /// Past the last token, the last again.
    pub fn get(&self, index: usize) -> Token {
        self.list[index.min(self.list.len() - 1)]
    }

    pub fn spelling(&self, token: Token) -> &'a str {
        &self.text[token.start()..token.end()]
    }

    pub fn is_blank(&self) -> bool {
        self.list.iter().all(|token| matches!(token.kind, Kind::Separator | Kind::End))
    }
}
