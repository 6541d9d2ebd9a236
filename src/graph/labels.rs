//! Vertex names.

use std::borrow::Cow;

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }
}

#[derive(Clone, Debug)]
pub enum Labels {
    /// That many vertices, named 1, 2, 3, ….
    Numbered(usize),
    Named(Strings),
}

impl Labels {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) => *count,
            Self::Named(names) => names.len(),
        }
    }

    pub fn get(&self, v: usize) -> Cow<'_, str> {
        match self {
            Self::Numbered(_) => (v + 1).to_string().into(),
            Self::Named(names) => names.get(v).into(),
        }
    }
}
