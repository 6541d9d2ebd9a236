//! Scores a small street network that is held in memory: `cargo run --example bridges`.

use shatterbc::{Graph, Measure, Options};

const PLACES: [&str; 6] = ["Mill", "Market", "Quay", "Abbey", "School", "Station"];
/// Two places by their numbers, and the metres between them. A river runs between Quay and Abbey.
const STREETS: [(usize, usize, f64); 8] = [
    (0, 1, 300.0),
    (1, 2, 150.0),
    (0, 2, 500.0),
    (2, 3, 80.0),
    (3, 4, 200.0),
    (3, 5, 250.0),
    (4, 5, 400.0),
    (0, 5, 900.0),
];

fn main() -> Result<(), shatterbc::Error> {
    let graph = Graph::from_weighted_edges(PLACES.len(), STREETS)?.with_names(PLACES)?;
    let mut options = Options::default();
    options.weighted = true;

    let places = shatterbc::analyze(&graph, &options)?;
    println!("Shortest routes through each place:");
    for (name, score) in PLACES.iter().zip(places.as_slice()) {
        println!("  {name:8} {score}");
    }

    options.measure = Measure::EdgeBetweenness;
    println!("The busiest streets:");
    for street in shatterbc::analyze(&graph, &options)?.entries().take(3) {
        let to = street.target.map_or("", |v| PLACES[v]);
        println!("  {} to {to}: {}", PLACES[street.vertex], street.score);
    }
    Ok(())
}
