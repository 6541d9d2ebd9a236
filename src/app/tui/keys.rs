//! The one key table: dispatch, help and the hint bar all read it.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::action::Action::{self, *};
use super::action::Motion::{Pages, Rows, To};
use super::action::View;
use crate::engine::options::Technique;

/// Where a key works. Several apply at once, and the first that binds a key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Reduce,
    Running,
    Ranking,
    Scores,
    Inspect,
    WhatIf,
    Removed,
    Marked,
    Compare,
    Map,
    Pieces,
    Lists,
    Main,
    Always,
    Picker,
    Typing,
    Exporting,
    Confirm,
    Text,
    Reading,
}

impl Scope {
    /// Those that help lists, with their headings.
    pub const DOCUMENTED: [(&[Self], &str); 7] = [
        (&[Self::Main, Self::Lists, Self::Always], "Everywhere"),
        (&[Self::Reduce, Self::Running], "Reduce and run"),
        (&[Self::Ranking, Self::Scores, Self::Marked], "Ranking"),
        (&[Self::Inspect], "Inspect a vertex"),
        (&[Self::WhatIf, Self::Removed], "What if"),
        (&[Self::Map, Self::Pieces], "Map"),
        (&[Self::Compare], "Compare"),
    ];
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Plain(KeyCode),
    Ctrl(char),
}
use Key::{Ctrl, Plain};

const fn key(letter: char) -> Key {
    Plain(Char(letter))
}

pub struct Binding {
    pub scope: Scope,
    pub label: &'static str,
    /// For the hint bar; empty to stay out of it.
    pub hint: &'static str,
    pub help: &'static str,
    keys: &'static [(Key, Action)],
}

impl Binding {
    /// What a click on its hint does.
    pub fn sole_action(&self) -> Option<Action> {
        Some(self.keys[0].1).filter(|&first| self.keys.iter().all(|&(_, action)| action == first))
    }
}

macro_rules! bindings {
    ($($scope:ident $label:literal $hint:literal $help:literal $keys:expr;)*) => {
        &[$(Binding { scope: Scope::$scope, label: $label, hint: $hint, help: $help, keys: &$keys }),*]
    };
}

pub const BINDINGS: &[Binding] = bindings! {
    Reduce "enter" "run" "run the kernel" [(Plain(Enter), Open)];
    Reduce "←→ h l" "round" "step through the rounds" [(Plain(Left), Round(Rows(-1))), (key('h'), Round(Rows(-1))), (Plain(Right), Round(Rows(1))), (key('l'), Round(Rows(1)))];
    Reduce "f" "" "rank only the selected component" [(key('f'), Filter)];
    Running "p" "pause" "pause or resume the run" [(key('p'), Pause)];
    Running "esc" "cancel" "cancel the run" [(Plain(Esc), Back)];

    Ranking "enter" "inspect" "inspect the selected vertex" [(Plain(Enter), Open)];
    Ranking "4" "map" "see the selection on the map" [(key('4'), Show(View::Map))];
    Ranking "/" "search" "search all names" [(key('/'), Search)];
    Scores "x" "what if" "remove the vertex and see what changes" [(key('x'), Remove)];
    Ranking "←→ h l" "sort" "sort by another column" [(Plain(Left), NextSort(-1)), (key('h'), NextSort(-1)), (Plain(Right), NextSort(1)), (key('l'), NextSort(1))];
    Ranking "r" "" "reverse the order" [(key('r'), ReverseSort)];
    Scores "e" "export" "export the ranking, or the matches" [(key('e'), Export)];
    Ranking "+ -" "top k" "show more or fewer rows" [(key('+'), StepTop(1)), (key('='), StepTop(1)), (key('-'), StepTop(-1))];
    Ranking "t" "" "type the number of rows" [(key('t'), AskTop)];
    Scores "n" "scale" "raw, ordered or normalized scores" [(key('n'), NextScale)];
    Scores "f" "component" "only this vertex's component, or all again" [(key('f'), Filter)];
    Scores "space" "mark" "mark the vertex, or unmark it" [(key(' '), Mark)];
    Marked "B" "score group" "betweenness of the marked vertices together" [(key('B'), ScoreGroup)];
    Marked "S" "sources" "count only the paths from the marked vertices" [(key('S'), ChooseSources)];
    Marked "T" "targets" "count only the paths to the marked vertices" [(key('T'), ChooseTargets)];
    Scores "y" "copy" "copy the row" [(key('y'), Copy)];

    Inspect "enter → l" "walk" "walk to the selected neighbour" [(Plain(Enter), Open), (Plain(Right), Open), (key('l'), Open)];
    Inspect "esc ← h" "back" "walk back" [(Plain(Esc), Back), (Plain(Left), Back), (key('h'), Back), (Plain(Backspace), Back)];
    WhatIf "enter" "new ranking" "see the ranking without the vertex" [(Plain(Enter), Open)];
    Removed "u" "undo" "put the removed vertex back" [(key('u'), Undo)];
    Map "←↑↓→ hjkl" "pan" "pan; so does dragging, and a click selects" [
        (Plain(Left), Pan(-1, 0)), (key('h'), Pan(-1, 0)), (Plain(Right), Pan(1, 0)), (key('l'), Pan(1, 0)),
        (Plain(Up), Pan(0, -1)), (key('k'), Pan(0, -1)), (Plain(Down), Pan(0, 1)), (key('j'), Pan(0, 1))];
    Map "+ -" "zoom" "zoom in or out; so does the wheel" [(key('+'), Zoom(1)), (key('='), Zoom(1)), (key('-'), Zoom(-1))];
    Map "v" "colouring" "colour by score, by change, or by piece" [(key('v'), NextColouring)];
    Pieces "[ ]" "round" "step through the rounds" [(key('['), Round(Rows(-1))), (key(']'), Round(Rows(1)))];
    Map "/" "find" "jump to a vertex" [(key('/'), Search)];
    Map "enter" "open" "run the kernel, or inspect the selection" [(Plain(Enter), Open)];
    Map "0" "all" "show the whole graph" [(key('0'), ShowAll)];
    Map "z" "to selection" "zoom to the selection" [(key('z'), ShowSelection)];
    Map "J K" "next" "select the next or previous row" [(key('J'), Move(Rows(1))), (key('K'), Move(Rows(-1)))];
    Map "e" "export" "export the map, or the network" [(key('e'), Export)];
    Compare "enter" "run" "run the experiment" [(Plain(Enter), Open)];

    Main "odbasice" "toggle" "switch a reduction on or off" [
        (key('o'), Toggle(Technique::Order)), (key('d'), Toggle(Technique::Degree1)),
        (key('b'), Toggle(Technique::Bridges)), (key('a'), Toggle(Technique::Articulation)),
        (key('s'), Toggle(Technique::Side)), (key('i'), Toggle(Technique::Identical)),
        (key('c'), Toggle(Technique::Chains)), (key('e'), Toggle(Technique::Elimination))];
    Main "m" "measure" "betweenness, of edges, closeness, harmonic" [(key('m'), NextMeasure)];
    Main "w" "" "weights: off, as lengths, as strengths" [(key('w'), NextWeights)];
    Main "D" "" "follow the edges' directions, or not" [(key('D'), ToggleDirected)];
    Main "V" "" "turn every arc round, or back" [(key('V'), ToggleReverse)];
    Main "R" "radius" "count only the pairs within a distance" [(key('R'), AskRadius)];
    Main "S T" "" "without marks: all sources, or all targets" [(key('S'), ChooseSources), (key('T'), ChooseTargets)];
    Main "N" "" "count a path for its ends too, or not" [(key('N'), ToggleEndpoints)];
    Main "E" "" "estimate by sampling, or be exact" [(key('E'), ToggleEstimate)];
    Main "A" "" "let the reductions be chosen automatically" [(key('A'), Automatic)];
    Main "P" "" "run all the paper's reductions to the end" [(key('P'), PaperReductions)];
    Main "tab 1 2 3 4" "view" "reduce, ranking, compare or map" [
        (Plain(Tab), NextView(1)), (Plain(BackTab), NextView(-1)),
        (key('1'), Show(View::Reduce)), (key('2'), Show(View::Ranking)), (key('3'), Show(View::Compare)),
        (key('4'), Show(View::Map))];
    Main "/" "search" "search all names" [(key('/'), Search)];
    Main "esc" "" "back out" [(Plain(Esc), Back)];
    Main "F" "file" "see and change how the file is read" [(key('F'), ShowReading)];
    Main "!" "" "read what was assumed or dropped" [(key('!'), Notices)];
    Main "?" "help" "this help" [(key('?'), Help)];
    Main "q" "quit" "quit" [(key('q'), Quit)];
    Lists "↑↓ j k" "" "move; the mouse works too" [(Plain(Up), Move(Rows(-1))), (key('k'), Move(Rows(-1))), (Plain(Down), Move(Rows(1))), (key('j'), Move(Rows(1)))];
    Lists "pgup pgdn" "" "move by a page" [(Plain(PageUp), Move(Pages(-1))), (Plain(PageDown), Move(Pages(1)))];
    Lists "g G" "" "first or last, as home and end" [(key('g'), Move(To(0))), (Plain(Home), Move(To(0))), (key('G'), Move(To(usize::MAX))), (Plain(End), Move(To(usize::MAX)))];
    Always "ctrl-z" "" "suspend" [(Ctrl('z'), Suspend)];
    Always "ctrl-c" "" "interrupt" [(Ctrl('c'), Interrupt)];

    Picker "enter" "open" "" [(Plain(Enter), Open)];
    Picker "esc" "quit" "" [(Plain(Esc), Back)];
    Exporting "tab" "format" "" [(Plain(Tab), NextFormat)];
    Typing "enter" "accept" "" [(Plain(Enter), Open)];
    Typing "esc" "cancel" "" [(Plain(Esc), Back)];
    Typing "ctrl-u" "clear" "" [(Ctrl('u'), EraseAll), (Ctrl('w'), EraseAll)];
    Typing "backspace" "" "" [(Plain(Backspace), Erase), (Ctrl('h'), Erase)];
    Confirm "y" "overwrite" "" [(key('y'), Overwrite)];
    Confirm "n" "choose another name" "" [(key('n'), Back), (Plain(Esc), Back)];
    Reading "↑↓" "choose" "" [(Plain(Up), Move(Rows(-1))), (Plain(Down), Move(Rows(1))), (Plain(Tab), Move(Rows(1))), (Plain(BackTab), Move(Rows(-1)))];
    Reading "←→" "change and reload" "" [(Plain(Left), ChangeReading(-1)), (key('h'), ChangeReading(-1)), (Plain(Right), ChangeReading(1)), (key('l'), ChangeReading(1))];
    Reading "enter" "done" "" [(Plain(Enter), Open), (Plain(Esc), Back), (key('F'), Back)];
    Reading "q" "quit" "" [(key('q'), Quit)];
    Text "↑↓" "scroll" "" [(Plain(Up), Move(Rows(-1))), (Plain(Down), Move(Rows(1)))];
    Text "esc" "close" "" [(Plain(Esc), Back), (Plain(Enter), Back), (key('?'), Back), (key('!'), Back)];
    Text "q" "quit" "" [(key('q'), Quit)];
};

/// The bindings of `scopes`, in that order.
pub fn active(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    scopes.iter().flat_map(|&scope| BINDINGS.iter().filter(move |binding| binding.scope == scope))
}

/// The active bindings that have a hint and are not hidden by an earlier one.
pub fn hinted(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let wins = |binding: &Binding| {
        winner(scopes, binding.keys[0].0).is_some_and(|(first, _)| first.scope == binding.scope)
    };
    active(scopes).filter(move |binding| !binding.hint.is_empty() && wins(binding))
}

fn winner(scopes: &[Scope], pressed: Key) -> Option<(&'static Binding, Action)> {
    active(scopes)
        .find_map(|binding| Some((binding, binding.keys.iter().find(|(key, _)| *key == pressed)?.1)))
}

pub fn action(scopes: &[Scope], event: KeyEvent) -> Option<Action> {
    let pressed = match event.code {
        Char(letter) if typed(event).is_none() => {
            Ctrl(Some(letter).filter(|_| event.modifiers == KeyModifiers::CONTROL)?)
        }
        code => Plain(code),
    };
    Some(winner(scopes, pressed)?.1)
}

/// The character that a key types. Windows reports AltGr as Ctrl and Alt together.
pub fn typed(event: KeyEvent) -> Option<char> {
    let [control, alt] =
        [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|held| event.modifiers.contains(held));
    event.code.as_char().filter(|_| control == alt)
}
