//! A stable sort for lists whose sorting takes no noticeable time. The standard sorts are compiled anew for
//! each comparison, and were a twelfth of all the code. This one is compiled once.

use std::cmp::Ordering;

pub trait ColdSort<T> {
    fn cold_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn cold_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.cold_sort_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> ColdSort<T> for [T] {
    fn cold_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut comes_from, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    comes_from.sort_by(|&a, &b| compare(a, b));
    for start in 0..count {
        // Going round a cycle carries its first item along, to the place that wants it.
        let mut place = start;
        while comes_from[place] != start {
            swaps.push((place, comes_from[place]));
            place = std::mem::replace(&mut comes_from[place], place);
        }
        comes_from[place] = place;
    }
    swaps
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for count in 0..80 {
        let mut ours = Vec::from_iter((0..count).map(|position| (rng.u8(..9), position)));
        let mut standard = ours.clone();
        ours.cold_sort_by_key(|&(key, _)| key);
        standard.sort_by_key(|&(key, _)| key);
        assert_eq!(ours, standard);
    }
}
