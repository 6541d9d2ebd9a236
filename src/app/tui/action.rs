//! What the user can ask for, by key or by mouse.

use crate::engine::options::Technique;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Reduce,
    Ranking,
    Compare,
}

impl View {
    pub const ALL: [Self; 3] = [Self::Reduce, Self::Ranking, Self::Compare];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Rank,
    Name,
    Score,
    Degree,
    Fate,
}

impl Column {
    pub const ALL: [Self; 5] = [Self::Rank, Self::Name, Self::Score, Self::Degree, Self::Fate];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Rows(isize),
    Pages(isize),
    To(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Show(View),
    NextView(isize),
    Move(Motion),
    /// Enter: run, inspect, walk, open or accept, by where it is pressed.
    Open,
    Back,
    Toggle(Technique),
    Automatic,
    Round(Motion),
    Pause,
    NextMeasure,
    NextWeights,
    ToggleDirected,
    ToggleReverse,
    ToggleEndpoints,
    AskRadius,
    ChooseSources,
    ChooseTargets,
    ToggleEstimate,
    Mark,
    ScoreGroup,
    Search,
    SortBy(Column),
    NextSort(isize),
    ReverseSort,
    NextScale,
    StepTop(isize),
    AskTop,
    Filter,
    Remove,
    Undo,
    Export,
    Overwrite,
    NextFormat,
    Copy,
    Erase,
    EraseAll,
    Notices,
    Help,
    Suspend,
    Quit,
    Interrupt,
}

/// The item `steps` after `current`, going round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, steps: isize) -> T {
    let at = all.iter().position(|&item| item == current).unwrap_or(0);
    all[(at as isize + steps).rem_euclid(all.len() as isize) as usize]
}
