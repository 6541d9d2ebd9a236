//! The definition of betweenness, followed to the letter. It shares no code with the engine.

use super::Sketch;

const FAR: u32 = u32::MAX / 2;

/// Calls `visit` with all the shortest paths of each connected ordered pair.
fn for_each_pair(sketch: &Sketch, mut visit: impl FnMut(&[Vec<usize>])) {
    let n = sketch.count as usize;
    let mut length = vec![vec![FAR; n]; n];
    for &[u, v] in sketch.edges.iter().filter(|[u, v]| u != v) {
        (length[u as usize][v as usize], length[v as usize][u as usize]) = (1, 1);
    }
    let mut distance = length.clone();
    (0..n).for_each(|v| distance[v][v] = 0);
    for via in 0..n {
        for s in 0..n {
            for t in 0..n {
                distance[s][t] = distance[s][t].min(distance[s][via] + distance[via][t]);
            }
        }
    }
    for (s, t) in
        (0..n).flat_map(|s| (0..n).map(move |t| (s, t))).filter(|&(s, t)| s != t && distance[s][t] < FAR)
    {
        let (mut growing, mut paths) = (vec![vec![s]], Vec::new());
        while let Some(path) = growing.pop() {
            let end = path[path.len() - 1];
            let onward = (0..n).filter(|&next| length[end][next] + distance[next][t] == distance[end][t]);
            growing.extend(onward.map(|next| [&path[..], &[next]].concat()));
            if end == t {
                paths.push(path);
            }
        }
        visit(&paths);
    }
}

pub fn betweenness(sketch: &Sketch) -> Vec<f64> {
    let mut scores = vec![0.0; sketch.count as usize];
    for_each_pair(sketch, |paths| {
        for path in paths {
            path[1..path.len() - 1].iter().for_each(|&v| scores[v] += 0.5 / paths.len() as f64);
        }
    });
    scores
}
