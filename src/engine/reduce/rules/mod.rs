//! One file for each reduction.

pub mod articulation;
pub mod bridges;
pub mod chains;
pub mod degree1;
pub mod elimination;
pub mod identical;
pub mod shatter;
pub mod side;
