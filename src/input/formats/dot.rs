//! Graphviz's DOT. Subgraphs are flattened, and ports and drawing attributes are ignored.

use std::borrow::Cow;

use super::attributes::{Values, WeightAttributes};
use super::nodes::Nodes;
use crate::graph::{Labels, Way};
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::weights::Weight;

/// The reader recurses into subgraphs, and must not overflow its stack.
const DEEPEST_SUBGRAPH: usize = 100;

#[derive(PartialEq)]
enum Token<'a> {
    /// Bare, so it may be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    Html(&'a str),
    Symbol(&'a str),
    End,
}

struct Tokens<'a> {
    rest: &'a str,
    /// The token that comes next, and the text from it on.
    next: Token<'a>,
    place: &'a str,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Parsed<Self> {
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
            match self
                .rest
                .trim_start()
                .strip_prefix('+')
                .map(str::trim_start)
                .filter(|more| more.starts_with('"'))
            {
                Some(more) => self.rest = more,
                None => return Ok(joined),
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

    fn skip(&mut self, symbol: &str) -> Parsed<bool> {
        let is_next = match self.next {
            Token::Symbol(own) => own == symbol,
            Token::Word(word) => word.eq_ignore_ascii_case(symbol),
            _ => false,
        };
        if is_next { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn unexpected(&self, expected: &str) -> Fault {
        match self.place.split_whitespace().next() {
            Some(found) => Fault::at(self.place, format!("expected {expected}, found {}", quoted(found))),
            None => Fault::at(self.place, format!("expected {expected}; is the file truncated?")),
        }
    }

    fn id(&mut self) -> Parsed<Cow<'a, str>> {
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
    fn attributes(&mut self) -> Parsed<Vec<(Cow<'a, str>, Cow<'a, str>)>> {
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

struct Reader<'a, 'b, 'c> {
    tokens: Tokens<'a>,
    builder: &'b mut Builder<'c>,
    nodes: Nodes<'a>,
    weights: WeightAttributes<'c>,
    way: Way,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as DOT");
    let mut tokens = Tokens::new(text)?;
    tokens.skip("strict")?;
    let way = match () {
        _ if tokens.skip("digraph")? => Way::Forward,
        _ if tokens.skip("graph")? => Way::Both,
        _ => return Err(tokens.unexpected("`graph` or `digraph`")),
    };
    let weights = WeightAttributes::new(builder.options, true);
    let mut reader = Reader { tokens, builder, nodes: Nodes::new(text), weights, way };
    reader.nodes.allows_undeclared = true;
    reader.body(Values::default(), 0)?;
    match reader.tokens.next {
        Token::End | Token::Symbol(";") => {}
        Token::Word(_) => reader.builder.note("the file holds several graphs, and only the first is read"),
        _ => return Err(reader.tokens.unexpected("the end of the file")),
    }
    reader.weights.choose(reader.builder);
    reader.nodes.into_labels()
}

impl<'a> Reader<'a, '_, '_> {
    /// Reads an optional name and the statements in braces. Returns the vertices that they mention.
    fn body(&mut self, mut defaults: Values<Cow<'a, str>>, depth: usize) -> Parsed<Vec<u32>> {
        if depth > DEEPEST_SUBGRAPH {
            return Err(Fault::at(
                self.tokens.place,
                format!("subgraphs are nested over {DEEPEST_SUBGRAPH} deep"),
            ));
        }
        if !self.tokens.skip("{")? && !self.tokens.id().and_then(|_| self.tokens.skip("{"))? {
            return Err(self.tokens.unexpected("`{`"));
        }
        let mut members = Vec::new();
        while !self.tokens.skip("}")? {
            self.builder.control.check()?;
            if self.tokens.skip("edge")? {
                self.read_edge_attributes(&mut defaults)?;
            } else if self.tokens.skip("node")? || self.tokens.skip("graph")? {
                self.tokens.attributes()?;
            } else if !self.tokens.skip(";")? {
                let mentioned = self.statement(&defaults, depth)?;
                members.extend(mentioned.into_iter().flatten().filter(|_| depth > 0));
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Returns them all, and puts those that may be the weight among the `values`.
    fn read_edge_attributes(
        &mut self,
        values: &mut Values<Cow<'a, str>>,
    ) -> Parsed<Vec<(Cow<'a, str>, Cow<'a, str>)>> {
        let attributes = self.tokens.attributes()?;
        for (key, value) in &attributes {
            self.weights.position(key).inspect(|&at| values[at] = Some(value.clone()));
        }
        Ok(attributes)
    }

    /// A chain such as `a -> {b c} -> d`, or a single vertex. Returns the vertices at each stop.
    fn statement(&mut self, defaults: &Values<Cow<'a, str>>, depth: usize) -> Parsed<Vec<Vec<u32>>> {
        let (place, mut stops) = (self.tokens.place, vec![self.stop(defaults, depth)?]);
        let (own, other) = if self.way == Way::Forward { ("->", "--") } else { ("--", "->") };
        while self.tokens.skip(own)? {
            stops.push(self.stop(defaults, depth)?);
        }
        if self.tokens.next == Token::Symbol(other) {
            return Err(self.tokens.unexpected(&format!("`{own}` in this kind of graph")));
        }
        if let [vertices] = &stops[..] {
            let is_name = |(key, value): &(Cow<str>, Cow<str>)| {
                ["label", "name"].contains(&&key[..]) && !value.starts_with('<') && !value.contains("\\N")
            };
            let attributes = self.tokens.attributes()?;
            for (&v, (key, value)) in vertices.iter().flat_map(|v| attributes.iter().map(move |own| (v, own)))
            {
                self.builder.vertex_attributes.add(v, key, value, place);
                if key == "pos" {
                    let mut numbers = value.split([',', '!']);
                    self.builder.draw(v, [numbers.next(), numbers.next()], YAxis::Up);
                }
            }
            let name = attributes.into_iter().filter(is_name).min_by_key(|(key, _)| key != "label");
            name.inspect(|(_, name)| vertices.iter().for_each(|&v| self.nodes.label(v, name)));
            return Ok(stops);
        }
        let mut values = defaults.clone();
        let attributes = self.read_edge_attributes(&mut values)?;
        for pair in stops.windows(2) {
            for (&u, &v) in pair[0].iter().flat_map(|u| pair[1].iter().map(move |v| (u, v))) {
                attributes.iter().for_each(|(key, value)| self.builder.describe_link(key, value));
                self.weights.push(&values, place);
                self.builder.link([u, v], self.way, Weight::Missing, place)?;
            }
        }
        Ok(stops)
    }

    /// A subgraph, or vertices separated by commas. A setting such as `rankdir=LR` has no vertex.
    fn stop(&mut self, defaults: &Values<Cow<'a, str>>, depth: usize) -> Parsed<Vec<u32>> {
        if self.tokens.skip("subgraph")? || self.tokens.next == Token::Symbol("{") {
            return self.body(defaults.clone(), depth + 1);
        }
        let mut vertices = Vec::new();
        loop {
            let (place, id) = (self.tokens.place, self.tokens.id()?);
            if self.tokens.skip("=")? {
                return self.tokens.id().map(|_| vertices);
            }
            vertices.push(self.nodes.mention(&id, place));
            while self.tokens.skip(":")? {
                self.tokens.id()?;
            }
            if !self.tokens.skip(",")? {
                return Ok(vertices);
            }
        }
    }
}
