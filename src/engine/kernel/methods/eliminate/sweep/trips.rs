//! The trips of the bundle in hand. A sweep for them enters only the regions on the way to their destinations.

use std::ops::Range;

use crate::engine::problem::{Trip, trips_from};

#[derive(Default)]
pub struct BundleTrips {
    /// Sorted by destination, each with its lane in place of its origin.
    trips: Vec<Trip>,
}

impl BundleTrips {
    pub fn take(&mut self, all: &[Trip], sources: &Range<u32>) {
        let own = trips_from(all, sources.clone()).iter();
        self.trips.clear();
        self.trips.extend(own.map(|trip| Trip { origin: trip.origin - sources.start, ..*trip }));
        self.trips.sort_unstable_by_key(|trip| trip.destination);
    }

    #[inline]
    pub fn to(&self, destinations: &Range<u32>) -> &[Trip] {
        let position = |v: u32| self.trips.partition_point(|trip| trip.destination < v);
        &self.trips[position(destinations.start)..position(destinations.end)]
    }
}
