//! The attributes that spell out true and false. `aria-expanded="false"` is not the same as none.

/// The keyword for that value, if the attribute, named in lower case, has one.
#[rustfmt::skip]
pub(super) fn keyword(name: &[u8], value: bool) -> Option<&'static str> {
    let (yes, no) = match name {
        b"aria-atomic" | b"aria-busy" | b"aria-checked" | b"aria-current" | b"aria-disabled"
        | b"aria-expanded" | b"aria-grabbed" | b"aria-haspopup" | b"aria-hidden" | b"aria-invalid"
        | b"aria-modal" | b"aria-multiline" | b"aria-multiselectable" | b"aria-pressed"
        | b"aria-readonly" | b"aria-required" | b"aria-selected"
        | b"contenteditable" | b"draggable" | b"spellcheck" | b"writingsuggestions"
        // SVG and MathML.
        | b"focusable" | b"preservealpha" | b"accent" | b"accentunder" | b"displaystyle" | b"fence"
        | b"largeop" | b"movablelimits" | b"separator" | b"stretchy" | b"symmetric" => ("true", "false"),
        b"autocapitalize" | b"autocomplete" | b"autocorrect" => ("on", "off"),
        b"translate" => ("yes", "no"),
        _ => return None,
    };
    Some(if value { yes } else { no })
}
