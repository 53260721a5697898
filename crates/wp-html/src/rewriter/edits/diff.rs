//! Finds what two texts have in common, in time that is linear in their lengths.
//!
//! This is Myers's algorithm, cut off after a fixed number of differences and started again from
//! near the furthest point. So many small changes are found exactly, and a long one roughly.

/// How many inserted or deleted bytes one search allows.
const MAX_DIFFERENCES: usize = 128;

/// Bytes that are in both texts, at these offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub old: usize,
    pub new: usize,
    pub len: usize,
}

/// In ascending order. None is empty.
pub fn common_runs(old: &[u8], new: &[u8]) -> Vec<Run> {
    let prefix = common_len(old, new);
    let ends = old[prefix..].iter().rev().zip(new[prefix..].iter().rev());
    let suffix = ends.take_while(|(one, other)| one == other).count();
    let (old, new) = (&old[..old.len() - suffix], &new[..new.len() - suffix]);

    let mut runs = vec![Run { old: 0, new: 0, len: prefix }];
    let (mut old_at, mut new_at) = (prefix, prefix);
    while old_at < old.len() && new_at < new.len() {
        let mut path = &furthest_path(&old[old_at..], &new[new_at..])[..];
        if path.len() > MAX_DIFFERENCES {
            // The last steps of a path that was cut off may lead astray. A long run before them does not.
            let surest = (0..path.len() / 2).rev().max_by_key(|&at| path[at].len * (at + 8));
            path = &path[surest.unwrap_or(0)..];
        }
        let moved = |run: &Run| Run { old: old_at + run.old, new: new_at + run.new, ..*run };
        runs.extend(path.iter().rev().filter(|run| run.len > 0).map(moved));
        (old_at, new_at) = (old_at + path[0].old + path[0].len, new_at + path[0].new + path[0].len);
    }
    runs.push(Run { old: old.len(), new: new.len(), len: suffix });
    runs.retain(|run| run.len > 0);
    runs
}

fn common_len(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

/// The runs of the path that gets furthest, from its end. Some are empty.
fn furthest_path(old: &[u8], new: &[u8]) -> Vec<Run> {
    // For each number of differences, and each number of deletions among them, the last run.
    let mut rows: Vec<Vec<Run>> = Vec::new();
    let progress =
        |run: &Run| (run.old + run.len).min(old.len()) + (run.new + run.len).min(new.len());
    let mut deletions = loop {
        let run_for = |deletions| {
            let (old_at, new_at, _) = rows.last().map_or((0, 0, 0), |row| step(row, deletions));
            let rests = old.get(old_at..).zip(new.get(new_at..));
            Run { old: old_at, new: new_at, len: rests.map_or(0, |(a, b)| common_len(a, b)) }
        };
        let row: Vec<Run> = (0..=rows.len()).map(run_for).collect();
        let best = (0..row.len()).max_by_key(|&at| progress(&row[at])).unwrap_or(0);
        let is_done = progress(&row[best]) == old.len() + new.len();
        rows.push(row);
        if is_done || rows.len() > MAX_DIFFERENCES {
            break best;
        }
    };
    let mut path = Vec::new();
    while let Some(row) = rows.pop() {
        path.push(row[deletions]);
        deletions = rows.last().map_or(0, |row| step(row, deletions).2);
    }
    path
}

/// The offsets that one more difference leads to, and the index in `row` that it starts from.
fn step(row: &[Run], deletions: usize) -> (usize, usize, usize) {
    let end = |at: usize| (row[at].old + row[at].len, row[at].new + row[at].len);
    if deletions == 0 || (deletions < row.len() && end(deletions - 1).0 < end(deletions).0) {
        (end(deletions).0, end(deletions).1 + 1, deletions)
    } else {
        (end(deletions - 1).0 + 1, end(deletions - 1).1, deletions - 1)
    }
}
