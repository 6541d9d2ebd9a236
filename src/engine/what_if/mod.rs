//! Questions that follow a ranking: what happens without some vertices or edges, and why a score is what it is.

mod analysis;
mod communities;
mod cut_off;
mod damage;
mod knock_out;
mod modularity;
mod other_orders;
mod remains;
mod route;
mod senders;
mod series;
mod tournament;

pub use analysis::{Against, Analysis};
pub use communities::{Communities, communities, find_communities, forecast_communities};
pub use damage::Damage;
pub use knock_out::{KnockOut, Step, knock_out, knock_out_watched};
pub use other_orders::OtherOrders;
pub use route::{Route, route};
pub use senders::Senders;
pub use series::SeriesReporter;
