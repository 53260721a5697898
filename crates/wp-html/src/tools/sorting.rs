//! Sorting for the tools of the npm package.

use std::collections::BinaryHeap;

/// A slice's own sort is quicker, and adds 1.5 kB to the gzipped module for each type.
pub(super) fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    if items.is_sorted() { items } else { BinaryHeap::from(items).into_sorted_vec() }
}
