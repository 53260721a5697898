//! The properties and functions that `safecss_filter_attr()` allows by default.

use crate::wordpress::profile::Profile;

#[rustfmt::skip]
pub fn is_property(name: &[u8], profile: &Profile) -> bool {
    match name {
        b"--*" | b"align-content" | b"align-items" | b"align-self" | b"aspect-ratio"
        | b"background" | b"background-attachment" | b"background-blend-mode"
        | b"background-color" | b"background-image" | b"background-position"
        | b"background-repeat" | b"background-size" | b"border" | b"border-bottom"
        | b"border-bottom-color" | b"border-bottom-left-radius" | b"border-bottom-right-radius"
        | b"border-bottom-style" | b"border-bottom-width" | b"border-collapse" | b"border-color"
        | b"border-left" | b"border-left-color" | b"border-left-style" | b"border-left-width"
        | b"border-radius" | b"border-right" | b"border-right-color" | b"border-right-style"
        | b"border-right-width" | b"border-spacing" | b"border-style" | b"border-top"
        | b"border-top-color" | b"border-top-left-radius" | b"border-top-right-radius"
        | b"border-top-style" | b"border-top-width" | b"border-width" | b"bottom"
        | b"box-shadow" | b"caption-side" | b"clear" | b"color" | b"column-count"
        | b"column-fill" | b"column-gap" | b"column-rule" | b"column-span" | b"column-width"
        | b"columns" | b"container-type" | b"cursor" | b"direction" | b"filter" | b"flex"
        | b"flex-basis" | b"flex-direction" | b"flex-flow" | b"flex-grow" | b"flex-shrink"
        | b"flex-wrap" | b"float" | b"font" | b"font-family" | b"font-size" | b"font-style"
        | b"font-variant" | b"font-weight" | b"gap" | b"grid-auto-columns" | b"grid-auto-rows"
        | b"grid-column" | b"grid-column-end" | b"grid-column-gap" | b"grid-column-start"
        | b"grid-gap" | b"grid-row" | b"grid-row-end" | b"grid-row-gap" | b"grid-row-start"
        | b"grid-template-columns" | b"grid-template-rows" | b"height" | b"justify-content"
        | b"justify-items" | b"justify-self" | b"left" | b"letter-spacing" | b"line-height"
        | b"list-style-type" | b"margin" | b"margin-block-end" | b"margin-block-start"
        | b"margin-bottom" | b"margin-inline-end" | b"margin-inline-start" | b"margin-left"
        | b"margin-right" | b"margin-top" | b"max-height" | b"max-width" | b"min-height"
        | b"min-width" | b"object-fit" | b"object-position" | b"opacity" | b"overflow"
        | b"padding" | b"padding-block-end" | b"padding-block-start" | b"padding-bottom"
        | b"padding-inline-end" | b"padding-inline-start" | b"padding-left" | b"padding-right"
        | b"padding-top" | b"position" | b"right" | b"row-gap" | b"text-align"
        | b"text-decoration" | b"text-indent" | b"text-transform" | b"top" | b"vertical-align"
        | b"width" | b"writing-mode" | b"z-index" => true,

        b"white-space" => profile.allows_white_space,
        b"display" => profile.allows_display,

        b"alignment-baseline" | b"baseline-shift" | b"clip-path" | b"clip-rule"
        | b"color-interpolation" | b"color-interpolation-filters" | b"color-rendering" | b"cx"
        | b"cy" | b"d" | b"dominant-baseline" | b"fill" | b"fill-opacity" | b"fill-rule"
        | b"flood-color" | b"flood-opacity" | b"font-size-adjust" | b"font-stretch"
        | b"glyph-orientation-horizontal" | b"glyph-orientation-vertical" | b"image-rendering"
        | b"lighting-color" | b"marker" | b"marker-end" | b"marker-mid" | b"marker-start"
        | b"mask" | b"mask-type" | b"paint-order" | b"pointer-events" | b"r" | b"rx" | b"ry"
        | b"shape-rendering" | b"stop-color" | b"stop-opacity" | b"stroke" | b"stroke-dasharray"
        | b"stroke-dashoffset" | b"stroke-linecap" | b"stroke-linejoin" | b"stroke-miterlimit"
        | b"stroke-opacity" | b"stroke-width" | b"text-anchor" | b"text-rendering"
        | b"transform" | b"transform-origin" | b"unicode-bidi" | b"vector-effect"
        | b"visibility" | b"word-spacing" | b"x" | b"y" => profile.allows_graphics,

        _ => false,
    }
}

/// Whether an allowed property may have `url()` in its value.
#[rustfmt::skip]
pub fn takes_url(name: &[u8], profile: &Profile) -> bool {
    match name {
        b"background" | b"background-image" | b"cursor" | b"filter" => true,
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
