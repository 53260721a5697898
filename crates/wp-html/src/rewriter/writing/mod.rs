//! Copies the input to the output, and puts edits in their places.
//!
//! The writer follows the reader's events. It copies nothing until an edit or the end of a chunk
//! makes it catch up, so that most of the input goes over in a few long pieces.
//!
//! - `opening` and `closing` write an element's edits, with any `implied_tags` that they need.
//! - An element whose edits come at its end is `held` in the `output` until then. So are `blocks`.
//! - `tags` remembers which elements a parser of the output will no longer see as the input had them.
//! - `head` adds to HEAD after it has passed, and `late_tags` edits a second `<html>` or `<body>`.

mod blocks;
mod closing;
mod head;
mod held;
mod implied_tags;
mod late_tags;
mod opening;
mod output;
mod tags;

pub use blocks::BlockEnd;

use super::edits::ElementEdits;
use super::options::Options;
use super::reading::{Attention, Reader, Turn};
use head::Head;
use held::Hold;
use late_tags::LateTagEdits;
use output::{Mark, Output};
use tags::TagStates;

/// How far the writer has come in the reader's token. The indexes are those of its events.
#[derive(Default)]
struct Cursor {
    /// The offset in the buffer at which the present event takes place.
    here: usize,
    /// The events before this index need no tag written for them.
    spelled: usize,
    /// The copies that open before this index will not be made by a parser of the output.
    unlisted: usize,
    /// No event from the present one up to this index opens an element.
    next_opening: usize,
    /// Whether the element that is closing has been held.
    is_closing_held: bool,
}

/// An open element at whose end there is work to do.
struct Watched {
    edits: ElementEdits,
    is_held: bool,
}

pub struct Writer {
    output: Output,
    cursor: Cursor,
    tags: TagStates,
    /// These two are in the order in which their elements and blocks opened.
    watched: Vec<Watched>,
    holds: Vec<Hold>,
    /// The element whose content is being left out.
    dropping: Option<Turn>,
    head: Head,
    late_tags: [LateTagEdits; 2],
}

impl Writer {
    pub fn new(options: &Options) -> Writer {
        Writer {
            output: Output::default(),
            cursor: Cursor::default(),
            tags: TagStates::default(),
            watched: Vec::new(),
            holds: Vec::new(),
            dropping: None,
            head: Head::new(options),
            late_tags: Default::default(),
        }
    }

    pub fn make_room_for_input(&mut self, len: usize) {
        self.output.make_room_for_input(len);
    }

    /// Where the reader must stop for the writer's sake.
    #[inline]
    pub fn attention(&self) -> Attention {
        let every_token = self.head.is_open();
        Attention { every_token, end_of_body: every_token || !self.watched.is_empty() }
    }

    /// Moves to the start of the token at which the reader has stopped.
    #[inline]
    pub fn follow(&mut self, reader: &mut Reader) {
        self.cursor = Cursor { here: reader.token_start(), ..Cursor::default() };
        if self.head.is_open() && reader.is_in_fragment() {
            self.head.rule_out();
        }
        for &(copy, original) in reader.repairs() {
            self.tags.set(reader[copy].node, self.tags.of(reader[original].node));
        }
        // If the DIV of `<div>text<a hr` is removed, the unfinished tag goes with it.
        if self.is_dropping() && reader.is_finished() {
            reader.discard_unread();
        }
    }

    /// The offset in the reader's buffer at which the present event takes place.
    #[inline]
    pub fn here(&self) -> usize {
        self.cursor.here
    }

    /// Whether the present event is in content that is being left out.
    #[inline]
    pub fn is_dropping(&self) -> bool {
        self.dropping.is_some()
    }

    /// Copies the input up to the present event, unless it is being left out.
    #[inline]
    pub fn catch_up(&mut self, reader: &Reader) {
        match self.dropping {
            None => self.output.copy(reader.buffer(), self.cursor.here),
            Some(_) => self.output.skip(self.cursor.here),
        }
    }

    /// Moves on to the end of the token, which stays as it is.
    #[inline]
    pub fn pass_token(&mut self, reader: &Reader) {
        (self.cursor.here, self.cursor.spelled) = (reader.token_end(), reader.position() + 1);
    }

    /// Leaves the token out. The output must have caught up.
    #[inline]
    fn skip_token(&mut self, reader: &Reader) {
        self.pass_token(reader);
        self.output.skip(self.cursor.here);
    }

    /// Writes these pieces in the place of a text or a comment.
    pub fn replace_token(&mut self, reader: &Reader, pieces: &[&[u8]]) {
        self.spell_events(reader, reader.position(), None);
        pieces.iter().for_each(|piece| self.output.insert(piece));
        self.skip_token(reader);
    }

    /// The reader has dropped all that it had read, and the output has caught up with that.
    pub fn start_over_in_buffer(&mut self) {
        self.cursor.here = 0;
        self.output.start_over_in_buffer();
    }

    /// Lets go of all that is held, and adds the input that was not read, such as a last `<a hr`.
    pub fn write_remainder(&mut self, reader: &mut Reader) {
        self.holds.clear();
        self.settle_head();
        self.output.verbatim().extend_from_slice(reader.unread());
        reader.discard_unread();
    }

    /// Stops the reader, and takes the input from the present event on as it is.
    pub fn give_up(&mut self, reader: &mut Reader) {
        self.catch_up(reader);
        reader.stop_at(self.cursor.here);
        self.write_remainder(reader);
    }

    #[inline]
    pub fn output_len(&self) -> u64 {
        self.output.end()
    }

    /// How many bytes cannot be handed out yet.
    pub fn held_len(&self) -> usize {
        (self.output.end() - self.held_from()) as usize + self.head.late_len()
    }

    fn held_from(&self) -> Mark {
        let first_hold = self.holds.first().map(Hold::start);
        first_hold.into_iter().chain(self.head.held_from()).min().unwrap_or(self.output.end())
    }

    /// Hands out the output that no edit can change any more.
    pub fn release<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        if self.output.has_patch_before(self.held_from()) {
            self.apply_all_patches();
        }
        self.output.release(self.held_from(), take)
    }

    /// Hands out all of the output. Nothing may follow it.
    pub fn release_all(&mut self) -> Vec<u8> {
        self.apply_all_patches();
        self.output.release_all()
    }
}
