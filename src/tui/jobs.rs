//! Background work, so that nothing blocks the keys.

use std::sync::mpsc::Sender;

use super::event::{Event, News};
use crate::{Control, Error};

/// A thread at work. Dropping this cancels it, and its late news is ignored.
pub struct Job {
    pub id: u64,
    pub control: Control,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

pub struct Spawner {
    events: Sender<Event>,
    last_id: u64,
}

impl Spawner {
    pub fn new(events: Sender<Event>) -> Self {
        Self { events, last_id: 0 }
    }

    /// Runs `work`, which may send news on its way and returns the last.
    pub fn spawn(
        &mut self,
        work: impl FnOnce(&Control, &dyn Fn(News)) -> Result<News, Error> + Send + 'static,
    ) -> Job {
        self.last_id += 1;
        let job = Job { id: self.last_id, control: Control::default() };
        let (id, control, events) = (job.id, job.control.clone(), self.events.clone());
        let started = std::thread::Builder::new().spawn(move || {
            let tell = |news| drop(events.send(Event::Job(id, news)));
            tell(work(&control, &tell).unwrap_or_else(News::Failed));
        });
        if let Err(error) = started {
            let error = Error::Resources(format!("cannot start a thread: {error}"));
            let _ = self.events.send(Event::Job(id, News::Failed(error)));
        }
        job
    }
}
