//! The changes that keys and finished jobs make to the explorer's state, one file for each part of it.

mod communities;
mod compare;
mod dispatch;
mod estimate;
mod export;
mod inspect;
mod knock_out;
mod lifecycle;
mod map;
mod map_view;
mod marks;
mod measures;
mod mode;
mod pairs;
mod palette;
mod picker;
mod plot;
mod reading;
mod reduce;
mod run;
mod saving;
mod series;
mod show;
mod table;
mod what_if;
