//! What the user can ask for, by key or by mouse.

use crate::Measure;
use crate::engine::options::Technique;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Reduce,
    Ranking,
    Compare,
    Map,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Reduce, Self::Ranking, Self::Compare, Self::Map];

    pub fn title(self) -> &'static str {
        ["Reduce", "Ranking", "Timing", "Map"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Column {
    #[default]
    Rank,
    Name,
    /// The two ends of an edge that goes by a name.
    Ends,
    Score,
    /// By its position among [all](crate::app::insight::Further::all).
    Further(usize),
    /// The change of score since the baseline.
    Change,
    /// The scores in all the graphs of a series.
    Course,
    Community,
    Degree,
    Fate,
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
    /// Enter: inspect, walk, open or accept, by where it is pressed.
    Open,
    Run,
    /// Skips to the end of the rounds, or plays them again.
    Play,
    Back,
    Toggle(Technique),
    Automatic,
    PaperReductions,
    Round(Motion),
    Pause,
    NextMeasure,
    RankBy(Measure),
    NextWeights,
    ToggleAngular,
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
    NextBaseline,
    AskKnockOuts,
    /// Among the steps of the knock-outs.
    Step(Motion),
    AskCommunities,
    AskShuffles,
    StepGraph(isize),
    ShowChanges,
    AskDensity,
    AskMinWeight,
    Export,
    Overwrite,
    NextFormat,
    Copy,
    Erase,
    EraseAll,
    /// Rightwards and downwards.
    Pan(i8, i8),
    Zoom(i8),
    ShowAll,
    ShowSelection,
    NextColouring,
    SelectVertex(u32),
    /// A vertex or an edge, whichever is ranked.
    SelectItem(u32),
    TogglePlot,
    NextBottleneck,
    ShowReading,
    /// The next or the previous value for the selected choice about the file.
    ChangeReading(isize),
    Notices,
    Help,
    Palette,
    Suspend,
    Quit,
    Interrupt,
}

/// The item `steps` after `current`, going round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, steps: isize) -> T {
    let at = all.iter().position(|&item| item == current).unwrap_or(0);
    all[(at as isize + steps).rem_euclid(all.len() as isize) as usize]
}
