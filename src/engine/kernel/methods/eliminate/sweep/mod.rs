//! One unit's sweep of the tree. Start at `unit`, which sends each bundle `outward` and then `inward`.

pub mod classes;
mod climb;
mod ends;
mod inward;
mod outward;
mod picks;
mod slots;
pub mod state;
mod steps;
mod trail;
mod trips;
pub mod unit;
mod view;
pub mod work;
