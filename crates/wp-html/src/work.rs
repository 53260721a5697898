//! Counts steps while tests run, so that they can show linear growth without a clock.

#[cfg(test)]
thread_local!(static STEPS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });

/// Notes that so many bytes or elements were looked at or moved. Outside tests it does nothing.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps as u64);
}

/// How many steps `job` takes.
#[cfg(test)]
pub fn measure(job: impl FnOnce()) -> u64 {
    let before = STEPS.get();
    job();
    STEPS.get() - before
}
