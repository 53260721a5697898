//! The answers that a matcher has found so far.

use hashbrown::HashMap;

use super::compile::Test;
use crate::dom::Id;

/// Takes memory for the elements that were asked about, and not for the whole tree.
#[derive(Default)]
pub struct Memo {
    lasting: Pages,
    /// The answers that hold for the present `:scope` only.
    scoped: Pages,
}

/// By slot and by 32 neighbouring ids: which are known, and which of those are true.
type Pages = HashMap<(u32, u32), (u32, u32)>;

impl Memo {
    pub fn get(&self, test: &Test, id: Id) -> Option<bool> {
        let pages = if test.uses_scope { &self.scoped } else { &self.lasting };
        let (known, answers) = pages.get(&(test.slot, id / 32))?;
        let bit = 1 << (id % 32);
        (known & bit != 0).then_some(answers & bit != 0)
    }

    pub fn set(&mut self, test: &Test, id: Id, answer: bool) {
        let pages = if test.uses_scope { &mut self.scoped } else { &mut self.lasting };
        let (known, answers) = pages.entry((test.slot, id / 32)).or_default();
        *known |= 1 << (id % 32);
        *answers |= u32::from(answer) << (id % 32);
    }

    pub fn forget_scope(&mut self) {
        // Clearing would take a step for each entry that the table has ever held.
        self.scoped = Pages::default();
    }
}
