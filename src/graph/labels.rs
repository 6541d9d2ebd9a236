//! Vertex names.

use std::borrow::Cow;

use hashbrown::HashMap;

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    /// Adds one at the end.
    #[inline]
    pub fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    /// Brings some strings into the cache: first where they end, and then their text.
    pub(crate) fn warm(&self, indices: &[u32]) {
        let ends: Vec<usize> = indices.iter().map(|&index| self.ends[index as usize]).collect();
        let last_bytes = ends.iter().filter_map(|end| self.text.as_bytes().get(end.wrapping_sub(1)));
        std::hint::black_box(last_bytes.fold(0, |all, byte| all ^ byte));
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        strings.into_iter().for_each(|string| all.push(string.as_ref()));
        all
    }
}

/// The vertices' ids as the file wrote them. No two are the same.
#[derive(Clone, Debug)]
pub enum Ids {
    /// That many vertices, named 1, 2, 3, ….
    Numbered(usize),
    /// That many vertices, named by their own numbers: 0, 1, 2, ….
    Indices(usize),
    /// A rectangular matrix: r1, r2, …, and then c1, c2, ….
    RowsAndColumns(usize, usize),
    Named(Strings),
}

impl Ids {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) | Self::Indices(count) => *count,
            Self::RowsAndColumns(rows, columns) => rows + columns,
            Self::Named(names) => names.len(),
        }
    }

    pub fn get(&self, v: usize) -> Cow<'_, str> {
        match self {
            Self::Numbered(_) => (v + 1).to_string().into(),
            Self::Indices(_) => v.to_string().into(),
            Self::RowsAndColumns(rows, _) if v < *rows => format!("r{}", v + 1).into(),
            Self::RowsAndColumns(rows, _) => format!("c{}", v - rows + 1).into(),
            Self::Named(names) => names.get(v).into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Labels {
    pub ids: Ids,
    names: Option<Strings>,
    /// Whether each vertex shares its name with another; empty if none does.
    namesakes: Vec<bool>,
}

impl From<Ids> for Labels {
    fn from(ids: Ids) -> Self {
        Self { ids, names: None, namesakes: Vec::new() }
    }
}

impl Labels {
    /// A vertex without a name, or with a blank one, goes by its id.
    pub fn new<'a>(ids: Ids, name: impl Fn(usize) -> Option<Cow<'a, str>>) -> Self {
        let given = |v| name(v).filter(|name| !name.trim().is_empty());
        if (0..ids.len()).all(|v| given(v).is_none()) {
            return ids.into();
        }
        let mut names = Strings::default();
        (0..ids.len()).for_each(|v| names.push(&given(v).unwrap_or_else(|| ids.get(v).into_owned().into())));
        let (mut bearers, mut namesakes) = (HashMap::with_capacity(names.len()), Vec::new());
        for v in 0..names.len() {
            if let Some(other) = bearers.insert(names.get(v), v) {
                namesakes.resize(names.len(), false);
                namesakes[v] = true;
                namesakes[other] = true;
            }
        }
        drop(bearers);
        Self { ids, names: Some(names), namesakes }
    }

    /// Those of some `vertices`, which are numbered anew.
    pub fn of_only(&self, vertices: &[u32]) -> Self {
        let ids = Ids::Named(vertices.iter().map(|&v| self.ids.get(v as usize)).collect());
        Self::new(ids, |v| Some(self.names.as_ref()?.get(vertices[v] as usize).into()))
    }

    /// With further vertices at the end of these `ids`, which have no names.
    pub fn with_more(&self, ids: Ids) -> Self {
        Self::new(ids, |v| {
            self.names.as_ref().filter(|names| v < names.len()).map(|names| names.get(v).into())
        })
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// The name that the file gave, which other vertices may share.
    pub fn exact(&self, v: usize) -> Cow<'_, str> {
        self.names.as_ref().map_or_else(|| self.ids.get(v), |names| names.get(v).into())
    }

    /// The name to show. It is followed by the id in brackets if another vertex has the same name.
    pub fn get(&self, v: usize) -> Cow<'_, str> {
        match self.has_namesake(v) {
            true => format!("{} [{}]", self.exact(v), self.ids.get(v)).into(),
            false => self.exact(v),
        }
    }

    pub fn has_namesake(&self, v: usize) -> bool {
        self.namesakes.get(v) == Some(&true)
    }

    pub fn has_namesakes(&self) -> bool {
        !self.namesakes.is_empty()
    }
}
