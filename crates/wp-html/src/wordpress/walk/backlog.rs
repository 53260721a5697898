//! The events that wait to be visited.

use std::collections::VecDeque;

use super::Event;

/// Most tokens make one event, which never touches the heap.
#[derive(Clone, Default)]
pub(super) struct Backlog {
    first: Option<Event>,
    /// Empty unless there is a first.
    rest: VecDeque<Event>,
}

impl Backlog {
    #[inline]
    pub fn len(&self) -> usize {
        usize::from(self.first.is_some()) + self.rest.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    #[inline]
    pub fn front(&self) -> Option<Event> {
        self.first
    }

    pub fn iter(&self) -> impl Iterator<Item = &Event> {
        self.first.iter().chain(&self.rest)
    }

    pub fn reserve(&mut self, count: usize) {
        self.rest.reserve_exact(count);
    }

    pub fn clear(&mut self) {
        self.first = None;
        self.rest.clear();
    }

    #[inline]
    pub fn push_back(&mut self, event: Event) {
        match self.first {
            None => self.first = Some(event),
            Some(_) => self.rest.push_back(event),
        }
    }

    #[cold]
    pub fn push_front(&mut self, event: Event) {
        if let Some(second) = self.first.replace(event) {
            self.rest.push_front(second);
        }
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Event> {
        std::mem::replace(&mut self.first, self.rest.pop_front())
    }
}
