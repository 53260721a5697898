//! The properties and functions that `safecss_filter_attr()` allows by default.

use crate::wordpress::profile::Profile;

macro_rules! properties {
    (|$profile:ident| $($is_allowed:expr => $($name:literal)+,)+) => {
        #[allow(unreachable_patterns, reason = "WordPress lists some properties twice")]
        pub fn is_default_property(name: &[u8], $profile: &Profile) -> bool {
            match name {
                $($($name)|+ => $is_allowed,)+
                _ => false,
            }
        }

        /// The list as the filter `safe_style_css` gets it.
        pub fn default_properties($profile: &Profile) -> impl Iterator<Item = &'static [u8]> {
            const GROUPS: &[&[&[u8]]] = &[$(&[$($name),+]),+];
            let allowed = GROUPS.iter().zip([$($is_allowed),+]).filter(|&(_, is_allowed)| is_allowed);
            allowed.flat_map(|(names, _)| names.iter().copied())
        }
    };
}

properties! { |profile|
    true => b"background" b"background-color" b"background-image" b"background-position"
        b"background-repeat" b"background-size" b"background-attachment" b"background-blend-mode"
        b"border" b"border-radius" b"border-width" b"border-color" b"border-style" b"border-right"
        b"border-right-color" b"border-right-style" b"border-right-width" b"border-bottom"
        b"border-bottom-color" b"border-bottom-left-radius" b"border-bottom-right-radius"
        b"border-bottom-style" b"border-bottom-width" b"border-bottom-right-radius"
        b"border-bottom-left-radius" b"border-left" b"border-left-color" b"border-left-style"
        b"border-left-width" b"border-top" b"border-top-color" b"border-top-left-radius"
        b"border-top-right-radius" b"border-top-style" b"border-top-width" b"border-top-left-radius"
        b"border-top-right-radius" b"border-spacing" b"border-collapse" b"caption-side" b"columns"
        b"column-count" b"column-fill" b"column-gap" b"column-rule" b"column-span" b"column-width",
    profile.allows_display => b"display",
    true => b"color" b"filter" b"font" b"font-family" b"font-size" b"font-style" b"font-variant"
        b"font-weight" b"letter-spacing" b"line-height" b"text-align" b"text-decoration"
        b"text-indent" b"text-transform",
    profile.allows_white_space => b"white-space",
    true => b"height" b"min-height" b"max-height" b"width" b"min-width" b"max-width" b"margin"
        b"margin-right" b"margin-bottom" b"margin-left" b"margin-top" b"margin-block-start"
        b"margin-block-end" b"margin-inline-start" b"margin-inline-end" b"padding" b"padding-right"
        b"padding-bottom" b"padding-left" b"padding-top" b"padding-block-start" b"padding-block-end"
        b"padding-inline-start" b"padding-inline-end" b"flex" b"flex-basis" b"flex-direction"
        b"flex-flow" b"flex-grow" b"flex-shrink" b"flex-wrap" b"gap" b"column-gap" b"row-gap"
        b"grid-template-columns" b"grid-auto-columns" b"grid-column-start" b"grid-column-end"
        b"grid-column" b"grid-column-gap" b"grid-template-rows" b"grid-auto-rows" b"grid-row-start"
        b"grid-row-end" b"grid-row" b"grid-row-gap" b"grid-gap" b"justify-content" b"justify-items"
        b"justify-self" b"align-content" b"align-items" b"align-self" b"clear" b"cursor"
        b"direction" b"float" b"list-style-type" b"object-fit" b"object-position" b"opacity"
        b"overflow" b"vertical-align" b"writing-mode" b"position" b"top" b"right" b"bottom" b"left"
        b"z-index" b"box-shadow" b"aspect-ratio" b"container-type",
    profile.allows_graphics => b"fill" b"fill-opacity" b"fill-rule" b"stroke" b"stroke-dasharray"
        b"stroke-dashoffset" b"stroke-linecap" b"stroke-linejoin" b"stroke-miterlimit"
        b"stroke-opacity" b"stroke-width" b"color-interpolation" b"color-interpolation-filters"
        b"paint-order" b"stop-color" b"stop-opacity" b"flood-color" b"flood-opacity"
        b"lighting-color" b"marker" b"marker-end" b"marker-mid" b"marker-start" b"clip-path"
        b"clip-rule" b"mask" b"mask-type" b"cx" b"cy" b"r" b"rx" b"ry" b"x" b"y" b"d"
        b"alignment-baseline" b"baseline-shift" b"dominant-baseline" b"glyph-orientation-horizontal"
        b"glyph-orientation-vertical" b"text-anchor" b"unicode-bidi" b"word-spacing"
        b"font-size-adjust" b"font-stretch" b"color-rendering" b"image-rendering" b"shape-rendering"
        b"text-rendering" b"vector-effect" b"transform" b"transform-origin" b"pointer-events"
        b"visibility",
    true => b"--*",
}

/// Whether an allowed property may have `url()` in its value.
#[rustfmt::skip]
pub fn takes_url(name: &[u8], profile: &Profile) -> bool {
    match name {
        b"background" | b"background-image" | b"cursor" | b"filter" | b"list-style"
        | b"list-style-image" => true,
        b"clip-path" | b"fill" | b"marker" | b"marker-end" | b"marker-mid" | b"marker-start"
        | b"mask" | b"stroke" => profile.allows_graphics,
        _ => false,
    }
}

#[rustfmt::skip]
pub fn is_function(name: &[u8], profile: &Profile) -> bool {
    match name {
        b"calc" | b"clamp" | b"max" | b"min" | b"minmax" | b"repeat" | b"var" => true,
        b"circle" | b"ellipse" | b"inset" | b"matrix" | b"matrix3d" | b"path" | b"perspective"
        | b"polygon" | b"rect" | b"rotate" | b"rotate3d" | b"rotateX" | b"rotateY" | b"rotateZ"
        | b"scale" | b"scale3d" | b"scaleX" | b"scaleY" | b"scaleZ" | b"shape" | b"skew"
        | b"skewX" | b"skewY" | b"translate" | b"translate3d" | b"translateX" | b"translateY"
        | b"translateZ" | b"xywh" => profile.allows_graphics,
        _ => false,
    }
}
