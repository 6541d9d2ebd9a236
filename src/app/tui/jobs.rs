//! Background work, so that nothing blocks the keys.

use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};

use super::event::{Event, News};
use crate::{Control, Error};

/// At most one job of each kind runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    List,
    Load,
    Reduce,
    Forecast,
    Run,
    /// An estimate beside a long exact run.
    EarlyLeaders,
    Compare,
    Group,
    /// The scores that stand beside the ranking: by a further measure, or before a removal.
    Column,
    /// Knock-outs, shuffles, or the search for communities.
    Series,
    /// Scores all of several graphs.
    Courses,
    Picture,
    /// Finds the highest scores of each component.
    Leaders,
    Rows,
    Filter,
    Inspect,
    Why,
    Route,
    Damage,
    Shifts,
    Export,
}

/// Dropping it cancels it, and its late news is ignored.
struct Job {
    task: Task,
    id: u64,
    control: Control,
    thread: Option<JoinHandle<()>>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

/// A job's line to the explorer.
pub struct Line<State> {
    pub control: Control,
    id: u64,
    events: Sender<Event<State>>,
}

impl<State> Line<State> {
    /// News from a job that goes on.
    pub fn tell(&self, news: impl FnOnce(&mut State) + Send + 'static) {
        self.send(false, Box::new(news));
    }

    fn send(&self, is_last: bool, news: News<State>) {
        let _ = self.events.send(Event::Job { id: self.id, is_last, news });
    }
}

type Work<State> = Box<dyn FnOnce(&Line<State>) -> News<State> + Send>;

pub struct Jobs<State> {
    /// Takes the error of a job that has failed.
    fail: fn(&mut State, Task, Error),
    events: Sender<Event<State>>,
    running: Vec<Job>,
    last_id: u64,
}

impl<State: 'static> Jobs<State> {
    pub fn new(events: Sender<Event<State>>, fail: fn(&mut State, Task, Error)) -> Self {
        Self { fail, events, running: Vec::new(), last_id: 0 }
    }

    /// Replaces any job of this kind. `work` runs on a thread, and `finish` takes its result.
    pub fn start<T: Send + 'static>(
        &mut self,
        task: Task,
        work: impl FnOnce(&Line<State>) -> Result<T, Error> + Send + 'static,
        finish: impl FnOnce(&mut State, T) + Send + 'static,
    ) {
        let fail = self.fail;
        let work = move |line: &Line<State>| -> News<State> {
            match work(line) {
                Ok(result) => Box::new(move |state| finish(state, result)),
                Err(error) => Box::new(move |state| fail(state, task, error)),
            }
        };
        self.spawn(task, Box::new(work));
    }

    /// The work is boxed, so that starting a thread is compiled once and not for each job.
    fn spawn(&mut self, task: Task, work: Work<State>) {
        self.cancel(task);
        self.last_id += 1;
        let (id, control) = (self.last_id, Control::default());
        let line = || Line { control: control.clone(), id, events: self.events.clone() };
        let (own_line, fail) = (line(), self.fail);
        let started = thread::Builder::new().spawn(move || own_line.send(true, work(&own_line)));
        let report = |error: &_| {
            let error = Error::resources(format!("cannot start a thread: {error}"));
            line().send(true, Box::new(move |state| fail(state, task, error)));
        };
        let thread = started.inspect_err(report).ok();
        self.running.push(Job { task, id, control, thread });
    }

    pub fn cancel(&mut self, task: Task) {
        self.running.retain(|job| job.task != task);
    }

    /// Cancels all that depends on the graph or its scores.
    pub fn cancel_all(&mut self) {
        self.running.retain(|job| matches!(job.task, Task::Export | Task::Courses));
    }

    pub fn is_running(&self, task: Task) -> bool {
        self.running.iter().any(|job| job.task == task)
    }

    #[cfg(test)]
    pub fn are_idle(&self) -> bool {
        self.running.is_empty()
    }

    #[cfg(test)]
    pub fn paused(&self) -> Vec<Task> {
        self.running.iter().filter(|job| job.control.is_paused()).map(|job| job.task).collect()
    }

    /// What steers a running job. If that cancels its work, its result is still taken.
    pub fn control(&self, task: Task) -> Option<&Control> {
        self.running.iter().find(|job| job.task == task).map(|job| &job.control)
    }

    /// Whether news from a job is still wanted.
    pub fn accept(&mut self, id: u64, is_last: bool) -> bool {
        let at = self.running.iter().position(|job| job.id == id);
        at.inspect(|&at| drop(is_last.then(|| self.running.remove(at)))).is_some()
    }

    /// Lets a job end by itself.
    pub fn wait_for(&mut self, task: Task) {
        let job = self.running.iter_mut().find(|job| job.task == task);
        let _ = job.and_then(|job| job.thread.take()).map(JoinHandle::join);
    }
}

/// Frees something large off the drawing thread.
pub fn discard(value: impl Send + 'static) {
    fn drop_elsewhere(value: Box<dyn Send>) {
        let _ = thread::Builder::new().spawn(move || drop(value));
    }
    drop_elsewhere(Box::new(value));
}
