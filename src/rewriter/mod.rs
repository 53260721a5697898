//! One streaming pass that matches selectors and edits what they match.
