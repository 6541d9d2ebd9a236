//! The words, strings and symbols of DOT.

use std::borrow::Cow;

use crate::input::fault::{Fault, Parsed, quoted};

/// Keys and values. Of two values for a key, the later counts.
pub type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

#[derive(PartialEq)]
pub enum Token<'a> {
    /// Bare, so it may be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    Html(&'a str),
    Symbol(&'a str),
    End,
}

pub struct Tokens<'a> {
    rest: &'a str,
    /// The token that comes next, and the text from it on.
    pub next: Token<'a>,
    pub place: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        let mut tokens = Self { rest: text, next: Token::End, place: text };
        tokens.advance().map(|_| tokens)
    }

    fn skip_comments(&mut self) -> Parsed {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some(inside) = self.rest.strip_prefix("/*") {
                self.rest =
                    inside.split_once("*/").ok_or_else(|| Fault::at(inside, "a comment is never closed"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn advance(&mut self) -> Parsed<Token<'a>> {
        self.skip_comments()?;
        self.place = self.rest;
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.".contains(byte) || !byte.is_ascii();
        let next = match self.rest.as_bytes() {
            [] => Token::End,
            [b'"', ..] => Token::Quoted(self.string()?),
            [b'<', ..] => Token::Html(self.html()?),
            [b'-', b'-' | b'>', ..] => Token::Symbol(self.take(2)),
            [first, more @ ..] if is_word(first) || *first == b'-' => {
                Token::Word(self.take(1 + more.iter().take_while(|byte| is_word(byte)).count()))
            }
            _ => Token::Symbol(self.take(1)),
        };
        Ok(std::mem::replace(&mut self.next, next))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Quoted strings may be joined by `+`.
    fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let mut joined = Cow::from("");
        loop {
            let mut is_escaped = false;
            let is_end = |byte: u8| {
                !std::mem::replace(&mut is_escaped, false)
                    && (byte == b'"' || {
                        is_escaped = byte == b'\\';
                        false
                    })
            };
            let end = self
                .rest
                .bytes()
                .skip(1)
                .position(is_end)
                .ok_or_else(|| Fault::at(self.place, "a string is never closed"))?;
            let inside = &self.take(end + 2)[1..=end];
            joined += match inside.contains('\\') {
                true => inside.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "").into(),
                false => Cow::from(inside),
            };
            self.skip_comments()?;
            let Some(more) = self.rest.strip_prefix('+') else { return Ok(joined) };
            self.rest = more;
            self.skip_comments()?;
            if !self.rest.starts_with('"') {
                return Err(Fault::at(more, "expected a quoted string after `+`"));
            }
        }
    }

    fn html(&mut self) -> Parsed<&'a str> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        Ok(self.take(1 + end.ok_or_else(|| Fault::at(self.place, "an HTML label is never closed"))?))
    }

    pub fn is_next(&self, symbol: &str) -> bool {
        match self.next {
            Token::Symbol(own) => own == symbol,
            Token::Word(word) => word.eq_ignore_ascii_case(symbol),
            _ => false,
        }
    }

    pub fn skip(&mut self, symbol: &str) -> Parsed<bool> {
        if self.is_next(symbol) { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        match self.place.split_whitespace().next() {
            Some(found) => Fault::at(self.place, format!("expected {expected}, found {}", quoted(found))),
            None => Fault::at(self.place, format!("expected {expected}; is the file truncated?")),
        }
    }

    pub fn id(&mut self) -> Parsed<Cow<'a, str>> {
        if matches!(self.next, Token::Symbol(_) | Token::End) {
            return Err(self.unexpected("a name"));
        }
        Ok(match self.advance()? {
            Token::Word(text) | Token::Html(text) => text.into(),
            Token::Quoted(text) => text,
            _ => Cow::default(),
        })
    }

    /// Any number of lists such as `[weight=2, color=red]`.
    pub fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.skip("[")? {
            while !self.skip("]")? {
                let key = self.id()?;
                attributes.push((key, if self.skip("=")? { self.id()? } else { "true".into() }));
                _ = self.skip(",")? || self.skip(";")?;
            }
        }
        Ok(attributes)
    }
}
