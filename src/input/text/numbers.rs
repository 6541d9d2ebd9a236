//! Numbers as people and programs spell them.

/// What the spelling of one number shows about the style of its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Digits alone.
    Whole,
    /// It can be read only if this is the decimal mark: `0,5`, `1.200,5` and `1.200.000` prove a comma.
    Decimal(Mark),
    /// The mark may be a decimal one or may set off thousands, as in `1,200`. The value that comes
    /// with this style is the decimal reading.
    Either(Mark),
    /// It fits any column.
    Neutral,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

/// A number in any style that [`styled_number`] knows.
#[inline]
pub fn real_number(word: &str) -> Option<f64> {
    styled_number(word).map(|(value, _)| value)
}

/// Reads Rust's own forms, Fortran's `1D3`, a decimal comma, grouped digits, and `np.float64(2.0)`.
#[inline]
pub fn styled_number(word: &str) -> Option<(f64, Style)> {
    // Most weights are short whole numbers, which this reads faster.
    if let Ok(whole) = word.parse::<u32>() {
        return Some((whole.into(), Style::Whole));
    }
    match word.parse() {
        Ok(value) if may_be_grouped(word, b'.') => Some((value, Style::Either(Mark::Point))),
        Ok(value) if word.contains('.') => Some((value, Style::Decimal(Mark::Point))),
        Ok(value) => Some((value, Style::Neutral)),
        Err(_) => respelled(word),
    }
}

/// Whether `word` is one to three digits, the mark, and exactly three digits.
#[inline]
fn may_be_grouped(word: &str, mark: u8) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word).as_bytes();
    matches!(digits, [b'1'..=b'9', middle @ .., own, b'0'..=b'9', b'0'..=b'9', b'0'..=b'9']
        if *own == mark && middle.len() <= 2 && middle.iter().all(u8::is_ascii_digit))
}

#[cold]
fn respelled(word: &str) -> Option<(f64, Style)> {
    if word.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("np.")) {
        return Some((word.split_once('(')?.1.strip_suffix(')')?.parse().ok()?, Style::Neutral));
    }
    if !word.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c)) {
        return None;
    }
    let word = word.replace(['d', 'D'], "e").replace('−', "-");
    if let Ok(value) = word.parse() {
        return Some((value, Style::Neutral));
    }
    if let Ok(value) = word.replace(',', ".").parse() {
        let is_either = may_be_grouped(&word, b',');
        return Some((
            value,
            if is_either { Style::Either(Mark::Comma) } else { Style::Decimal(Mark::Comma) },
        ));
    }
    [(Mark::Point, '.', ','), (Mark::Comma, ',', '.')].into_iter().find_map(|(mark, decimal, other)| {
        let (whole, fraction) = word.split_once(decimal).unwrap_or((&word, ""));
        let is_separator = |c: char| c == other || c.is_whitespace() || c == '\'' || c == '’';
        let groups: Vec<&str> = whole.split(is_separator).collect();
        // India groups all but the last three digits in twos.
        let [first, middle @ .., last] = &groups[..] else { return None };
        let is_grouped = (1..=3).contains(&first.trim_start_matches(['-', '+']).len())
            && middle.iter().all(|group| (2..=3).contains(&group.len()))
            && last.len() == 3;
        let value = format!("{}.{fraction}", groups.concat()).parse().ok().filter(|_| is_grouped)?;
        Some((value, if word.contains(['.', ',']) { Style::Decimal(mark) } else { Style::Neutral }))
    })
}

/// 1 for TRUE and 0 for FALSE, as R, pandas and spreadsheets write them.
pub fn truth_value(word: &str) -> Option<f64> {
    let is = |known: &&str| word.eq_ignore_ascii_case(known);
    ["false", "true"].iter().position(is).map(|value| value as f64)
}
