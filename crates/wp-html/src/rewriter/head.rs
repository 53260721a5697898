//! Where HEAD is in the output, and what waits to be added to it.

use super::output::Mark;
use crate::tree::NodeId;

#[derive(Default)]
pub(super) struct Head {
    /// Whether HEAD is open or still to come.
    pub is_open: bool,
    /// If HEAD is held: where its content ends, and where it first loads a module.
    pub end: Option<Mark>,
    pub first_module: Option<Mark>,
    /// Where the open NOSCRIPT in a watched or held HEAD starts.
    ///
    /// With scripting off, an IMG in there ends HEAD. Most browsers run scripts and go on to the
    /// real end tag. Only markup that comes before the NOSCRIPT is in HEAD for both kinds.
    pub noscript: Option<Mark>,
    /// The first id of the token that ended HEAD from inside a NOSCRIPT.
    pub cut_short_by: Option<NodeId>,
    /// The tags that must come before anything is added at the end.
    pub preamble: Vec<u8>,
    pub late: Vec<u8>,
    pub late_import_maps: Vec<u8>,
}

impl Head {
    pub fn new(is_in_document: bool) -> Head {
        Head { is_open: is_in_document, ..Head::default() }
    }

    /// Whether the document has a HEAD that later markup can still go into.
    pub fn is_held(&self) -> bool {
        self.is_open || self.end.is_some()
    }

    pub fn is_cut_short_by(&self, first_id: NodeId) -> bool {
        self.cut_short_by == Some(first_id)
    }

    /// How many bytes are being kept for it.
    pub fn late_len(&self) -> usize {
        self.late.len() + self.late_import_maps.len()
    }

    pub fn held_from(&self) -> Option<Mark> {
        self.first_module.into_iter().chain(self.noscript).chain(self.end).min()
    }

    pub fn marks(&mut self) -> impl Iterator<Item = &mut Mark> {
        [&mut self.first_module, &mut self.noscript, &mut self.end].into_iter().flatten()
    }
}
