//! Counts steps while tests run, so that they can show linear growth without a clock.

#[cfg(test)]
#[allow(clippy::disallowed_macros, reason = "tests run without PHP's heap")]
mod counter {
    thread_local!(pub static STEPS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) });
}

/// Notes that so many bytes or elements were looked at or moved. Outside tests it does nothing.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(test)]
    counter::STEPS.set(counter::STEPS.get() + _steps as u64);
}

/// How many steps `job` takes.
#[cfg(test)]
pub fn measure(job: impl FnOnce()) -> u64 {
    let before = counter::STEPS.get();
    job();
    counter::STEPS.get() - before
}
