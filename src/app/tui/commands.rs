//! The one table of commands. The keys, the hint bar, help and the palette all read it.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};

use super::action::Action::{self, *};
use super::action::Motion::{Pages, Rows, To};
use super::action::View;
use crate::Measure;
use crate::engine::options::Technique;

/// Where a command works. Several apply at once, and the first that binds a key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Unscored,
    Reduce,
    Playing,
    Sampling,
    Running,
    Ranking,
    Scores,
    Inspect,
    Changes,
    Removed,
    KnockOut,
    Steps,
    Series,
    Marked,
    Cohort,
    Compared,
    Compare,
    Map,
    Pieces,
    Lists,
    Main,
    Always,
    Picker,
    Palette,
    Typing,
    Exporting,
    Confirm,
    Text,
    Reading,
}

impl Scope {
    /// The scopes that help and the palette list, with their headings.
    pub const DOCUMENTED: [(&[Self], &str); 8] = [
        (&[Self::Main, Self::Running, Self::Lists, Self::Always], "Everywhere"),
        (&[Self::Unscored, Self::Reduce], "Reduce"),
        (&[Self::Ranking, Self::Scores, Self::Marked], "Ranking"),
        (&[Self::Inspect], "Inspector"),
        (&[Self::Removed, Self::Changes, Self::KnockOut, Self::Steps], "What if"),
        (&[Self::Cohort, Self::Compared], "Many graphs"),
        (&[Self::Map, Self::Pieces], "Map"),
        (&[Self::Compare], "Timing"),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Plain(KeyCode),
    Ctrl(char),
}
use Key::{Ctrl, Plain};

const fn key(letter: char) -> Key {
    Plain(Char(letter))
}

#[derive(Debug)]
pub struct Command {
    pub scope: Scope,
    pub keys: &'static [Key],
    pub action: Action,
    /// For the hint bar; empty to stay out of it. Neighbours with the same hint share it.
    pub hint: &'static str,
    /// For help and the palette; empty to stay out of them.
    pub title: &'static str,
}

macro_rules! commands {
    ($($scope:ident $keys:tt $action:expr, $hint:literal $title:literal;)*) => {
        &[$(Command { scope: Scope::$scope, keys: &$keys, action: $action, hint: $hint, title: $title }),*]
    };
}

pub const COMMANDS: &[Command] = commands! {
    Unscored [Plain(Enter)] Run, "run" "run the kernel";
    Playing [key(' ')] Play, "skip" "";
    Sampling [Plain(Esc)] Back, "stop here" "";
    Series [Plain(Esc)] Back, "stop here" "";
    Running [key('p')] Pause, "pause" "pause or resume the run";
    Running [Plain(Esc)] Back, "cancel" "cancel the run; an estimate or a series is kept";

    Cohort [key(',')] StepGraph(-1), "graph" "go to the graph before";
    Cohort [key('.')] StepGraph(1), "graph" "go to the next graph";
    Compared [key('c')] ShowChanges, "changes" "see who rose and fell";

    Reduce [Plain(Enter)] Show(View::Ranking), "ranking" "";
    Reduce [Plain(Left), key('h')] Round(Rows(-1)), "round" "show the round before";
    Reduce [Plain(Right), key('l')] Round(Rows(1)), "round" "show the round after";
    Reduce [key(' ')] Play, "replay" "play the rounds again, or skip to their end";
    Reduce [key('f')] Filter, "rank component" "rank only the selected component";
    Reduce [key('r')] Run, "" "run the kernel again";
    Reduce [key('o')] Toggle(Technique::Order), "" "switch ordering on or off";
    Reduce [key('d')] Toggle(Technique::Degree1), "" "switch degree-1 removal on or off";
    Reduce [key('b')] Toggle(Technique::Bridges), "" "switch cuts at bridges on or off";
    Reduce [key('a')] Toggle(Technique::Articulation), "" "switch splits at articulation vertices on or off";
    Reduce [key('s')] Toggle(Technique::Side), "" "switch side vertex removal on or off";
    Reduce [key('i')] Toggle(Technique::Identical), "" "switch merging of identical vertices on or off";
    Reduce [key('c')] Toggle(Technique::Chains), "" "switch contraction of chains on or off";
    Reduce [key('e')] Toggle(Technique::Elimination), "" "switch elimination on or off";
    Reduce [key('P')] PaperReductions, "" "run all the paper's reductions to the end";
    Reduce [key('A')] Automatic, "" "use only the reductions that pay (auto)";

    Ranking [Plain(Enter)] Open, "inspect" "inspect the selected vertex or edge";
    Ranking [key('/')] Search, "search" "";
    Ranking [key('4')] Show(View::Map), "map" "";
    Ranking [key('e')] Export, "export" "export the ranking, or the matches";
    Ranking [key('x')] Remove, "what if" "";
    Ranking [Plain(Left), key('h')] NextSort(-1), "sort" "sort by the column to the left";
    Ranking [Plain(Right), key('l')] NextSort(1), "sort" "sort by the column to the right";
    Ranking [key('r')] ReverseSort, "" "reverse the order of the rows";
    Ranking [key('b')] NextBottleneck, "bottleneck" "select the next bottleneck: a score that its degree does not explain";
    Ranking [key('v')] TogglePlot, "plot" "enlarge the plot of degree against score, or shrink it";
    Ranking [key('+'), key('=')] StepTop(1), "rows" "show more rows";
    Ranking [key('-')] StepTop(-1), "rows" "show fewer rows";
    Ranking [key('t')] AskTop, "" "type the number of rows (top k)";
    Scores [key('x')] Remove, "what if" "remove the selection, or all marks, and see what changes";
    Scores [key('X')] AskKnockOuts, "knock out" "knock out the leader again and again";
    Scores [key('C')] AskCommunities, "communities" "find communities";
    Scores [key('Z')] AskShuffles, "shuffles" "hold the scores against random graphs with the same degrees";
    Scores [key('e')] Export, "export" "";
    Scores [key('n')] NextScale, "scale" "change the scale: raw, ordered or normalized";
    Scores [key('f')] Filter, "filter" "show only the selection's community or component, or all";
    Scores [key(' ')] Mark, "mark" "mark or unmark; two vertices show their shortest paths";
    Scores [key('y')] Copy, "copy" "copy the row";
    Marked [key('B')] ScoreGroup, "score group" "score the marked vertices as a group";
    Marked [key('S')] ChooseSources, "sources" "count only the paths from the marked vertices";
    Marked [key('T')] ChooseTargets, "targets" "count only the paths to the marked vertices";

    Inspect [Plain(Enter), Plain(Right), key('l')] Open, "walk" "walk to the selected neighbour";
    Inspect [Plain(Esc), Plain(Left), key('h'), Plain(Backspace)] Back, "back" "walk back";
    Removed [key('u')] Undo, "undo" "undo the last removal";
    Changes [Plain(Enter)] Open, "new ranking" "see the ranking after the change";
    Changes [key('4')] Show(View::Map), "map" "";
    Changes [key('e')] Export, "export" "";
    Removed [key('L')] NextBaseline, "" "compare with the last step, or with the whole graph";
    KnockOut [key('4')] Show(View::Map), "map" "";
    KnockOut [Plain(Enter)] Open, "remove these" "remove all that is knocked out up to this step";
    KnockOut [key('e')] Export, "export" "";
    KnockOut [key('X')] AskKnockOuts, "more" "";
    Steps [key('[')] Step(Rows(-1)), "step" "show the knock-out before on the map";
    Steps [key(']')] Step(Rows(1)), "step" "show the next knock-out on the map";

    Map [Plain(Left), key('h')] Pan(-1, 0), "pan" "pan left; dragging pans too";
    Map [Plain(Up), key('k')] Pan(0, -1), "pan" "pan up";
    Map [Plain(Down), key('j')] Pan(0, 1), "pan" "pan down";
    Map [Plain(Right), key('l')] Pan(1, 0), "pan" "pan right";
    Map [key('+'), key('=')] Zoom(1), "zoom" "zoom in; so does the wheel";
    Map [key('-')] Zoom(-1), "zoom" "zoom out";
    Map [key('v')] NextColouring, "colouring" "colour by score, piece, change, community or paths";
    Map [key('/')] Search, "find" "jump to a name";
    Map [Plain(Enter)] Open, "inspect" "";
    Map [key('0')] ShowAll, "all" "show the whole graph";
    Map [key('z')] ShowSelection, "to selection" "zoom to the selection";
    Map [key('J')] Move(Rows(1)), "next" "select the next row of the ranking";
    Map [key('K')] Move(Rows(-1)), "next" "select the row before";
    Map [key('e')] Export, "export" "export the map as SVG, or the network";
    Pieces [key('[')] Round(Rows(-1)), "round" "show the pieces of the round before";
    Pieces [key(']')] Round(Rows(1)), "round" "show the pieces of the round after";
    Compare [Plain(Enter)] Open, "run" "run the timing experiment";

    Main [key('m')] NextMeasure, "measure" "rank by the next measure";
    Main [] RankBy(Measure::Betweenness), "" "rank by betweenness";
    Main [] RankBy(Measure::EdgeBetweenness), "" "rank the edges by betweenness";
    Main [] RankBy(Measure::Closeness), "" "rank by closeness";
    Main [] RankBy(Measure::Harmonic), "" "rank by harmonic centrality";
    Main [] RankBy(Measure::Degree), "" "rank by degree";
    Main [key('<')] ToggleAngular, "" "rank streets by angular choice, or edges by length";
    Main [key('w')] NextWeights, "" "use weights as lengths, as strengths, or not";
    Main [key('D')] ToggleDirected, "" "follow the edges' directions, or not";
    Main [key('V')] ToggleReverse, "" "reverse every arc, or turn it back";
    Main [key('R')] AskRadius, "radius" "count only the pairs within a radius";
    Main [key('%')] AskDensity, "" "keep the strongest edges, up to a density";
    Main [key('W')] AskMinWeight, "" "drop the edges below a weight";
    Main [key('S')] ChooseSources, "" "count the paths from all sources again";
    Main [key('T')] ChooseTargets, "" "count the paths to all targets again";
    Main [key('N')] ToggleEndpoints, "" "count a path for its ends too, or not";
    Main [key('E')] ToggleEstimate, "" "estimate the top rows by sampling, or be exact";
    Main [key('/')] Search, "search" "search all names";
    Main [Plain(Tab)] NextView(1), "view" "go to the next view";
    Main [Plain(BackTab)] NextView(-1), "" "go to the view before";
    Main [key('1')] Show(View::Reduce), "" "go to the reductions";
    Main [key('2')] Show(View::Ranking), "" "go to the ranking";
    Main [key('3')] Show(View::Compare), "" "go to the timing experiment";
    Main [key('4')] Show(View::Map), "" "go to the map";
    Main [Plain(Esc)] Back, "" "back out";
    Main [key('F')] ShowReading, "file" "see and change how the file is read";
    Main [key('!')] Notices, "" "read the notices: what was assumed or dropped";
    Main [key(':')] Palette, "commands" "search all commands";
    Main [key('?')] Help, "help" "help: list all keys";
    Main [key('q')] Quit, "quit" "quit";
    Lists [Plain(Up), key('k')] Move(Rows(-1)), "" "move up; the mouse works too";
    Lists [Plain(Down), key('j')] Move(Rows(1)), "" "move down";
    Lists [Plain(PageUp)] Move(Pages(-1)), "" "move a page up";
    Lists [Plain(PageDown)] Move(Pages(1)), "" "move a page down";
    Lists [key('g'), Plain(Home)] Move(To(0)), "" "move to the first row";
    Lists [key('G'), Plain(End)] Move(To(usize::MAX)), "" "move to the last row";
    Always [Ctrl('z')] Suspend, "" "suspend";
    Always [Ctrl('c')] Interrupt, "" "interrupt";

    Picker [Plain(Enter)] Open, "open" "";
    Picker [Plain(Esc)] Back, "quit" "";
    Palette [Plain(Up)] Move(Rows(-1)), "choose" "";
    Palette [Plain(Down)] Move(Rows(1)), "choose" "";
    Palette [Plain(Enter)] Open, "do it" "";
    Exporting [Plain(Tab)] NextFormat, "format" "";
    Typing [Plain(Enter)] Open, "accept" "";
    Typing [Plain(Esc)] Back, "cancel" "";
    Typing [Ctrl('u'), Ctrl('w')] EraseAll, "clear" "";
    Typing [Plain(Backspace), Ctrl('h')] Erase, "" "";
    Confirm [key('y')] Overwrite, "overwrite" "";
    Confirm [key('n'), Plain(Esc)] Back, "choose another name" "";
    Reading [Plain(Up), Plain(BackTab)] Move(Rows(-1)), "choose" "";
    Reading [Plain(Down), Plain(Tab)] Move(Rows(1)), "choose" "";
    Reading [Plain(Left), key('h')] ChangeReading(-1), "change and reload" "";
    Reading [Plain(Right), key('l')] ChangeReading(1), "change and reload" "";
    Reading [Plain(Enter)] Open, "done" "";
    Reading [Plain(Esc), key('F')] Back, "" "";
    Reading [key('q')] Quit, "quit" "";
    Text [Plain(Up)] Move(Rows(-1)), "scroll" "";
    Text [Plain(Down)] Move(Rows(1)), "scroll" "";
    Text [Plain(Esc), Plain(Enter), key('?'), key('!')] Back, "close" "";
    Text [key('q')] Quit, "quit" "";
};

/// The commands of `scopes`, in that order.
pub fn in_scopes(scopes: &[Scope]) -> impl Iterator<Item = &'static Command> {
    scopes.iter().flat_map(|&scope| COMMANDS.iter().filter(move |command| command.scope == scope))
}

/// All that have a title, each with its heading.
pub fn documented() -> impl Iterator<Item = (&'static Command, &'static str)> {
    let all = Scope::DOCUMENTED
        .into_iter()
        .flat_map(|(scopes, heading)| in_scopes(scopes).map(move |command| (command, heading)));
    all.filter(|(command, _)| !command.title.is_empty())
}
