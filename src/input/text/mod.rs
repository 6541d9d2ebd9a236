//! Lines, words and numbers.

pub mod numbers;
pub mod placeholders;
pub mod scan;
pub mod times;
