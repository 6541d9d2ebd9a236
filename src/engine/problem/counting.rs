//! Which pairs of vertices count, and how much.

/// Some demand from one vertex to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trip {
    pub origin: u32,
    pub destination: u32,
    pub amount: f64,
}

/// Of some sorted trips, the ones that start at one of the `origins`.
pub fn trips_from(trips: &[Trip], origins: std::ops::Range<u32>) -> &[Trip] {
    let position = |origin| trips.partition_point(|trip| trip.origin < origin);
    &trips[position(origins.start)..position(origins.end)]
}

/// The default counts every pair once.
#[derive(Debug, Default)]
pub struct Counting {
    /// Each vertex's weight as the first end of a pair, and as the second; or nothing if all are 1. They are
    /// whole numbers, so that a reduction can take a part of their sum away exactly.
    pub weights: Vec<[f64; 2]>,
    /// Sorted and distinct. If there are any, no other pairs count.
    pub trips: Option<Vec<Trip>>,
    /// By vertex, whether paths may not pass through it; or nothing if they may pass through all.
    pub is_zone: Vec<bool>,
    /// In the file's own terms. Each gets a layer of the ledger.
    pub radii: Vec<f64>,
    /// Whether a path also counts for its two ends.
    pub counts_ends: bool,
    /// Ascending.
    pub group: Vec<u32>,
    /// Whether a pair is traversed from its first end alone, as in a directed graph.
    pub is_one_way: bool,
    /// Whether the graph goes to the kernel as one piece, without any preparation.
    pub is_whole: bool,
}

impl Counting {
    /// Whether only the kernel can tell which pairs there are, and so must credit their ends itself.
    pub fn kernel_counts_ends(&self) -> bool {
        self.counts_ends
            && (self.trips.is_some() || !self.radii.is_empty() || self.is_whole && self.is_one_way)
    }
}
