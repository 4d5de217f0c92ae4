//! The crate's one sort. Each instance of the library's costs kilobytes of wasm, so all callers share this one.

use std::cmp::Ordering;

/// It is stable.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        return;
    }
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start || source == at {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
}

#[inline(never)]
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

#[test]
fn agrees_with_the_librarys_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..200 {
        let mut ours: Vec<(u8, usize)> = (0..length).map(|at| (rng.u8(..20), at)).collect();
        let mut expected = ours.clone();
        expected.sort_by_key(|item| item.0);
        sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
        assert_eq!(ours, expected);
    }
}
