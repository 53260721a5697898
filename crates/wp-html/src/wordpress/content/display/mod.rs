//! The functions that prepare a post, a title or a comment for display.
//!
//! Each gives the bytes that WordPress's regular expressions give, accidents included,
//! or declines where an accident is not worth imitating.

mod autop;
mod capital_p;
mod embeds;
mod emoji;
mod entities;
mod pieces;
mod replace;
mod smilies;
mod spaces;
#[cfg(test)]
mod tests;
mod texturize;
mod unautop;
mod words;

pub use autop::autop;
pub use capital_p::capital_p;
pub use embeds::has_nothing_to_embed;
pub use emoji::{Image, emoji_in, encode_emoji, has_hexadecimal_reference, staticize_emoji};
pub use entities::entities_to_numbers;
pub use pieces::replace_in_tags;
pub use smilies::Smilies;
pub use spaces::SPACES_PATTERN;
pub use texturize::{Marks, Site, Style, texturize};
pub use unautop::unautop;
pub use words::{cut_words, first_words};
