//! The spelling of SVG and MathML names, which unlike HTML's are not all lower case.

use crate::token::Namespace;

fn respell(names: &[&'static str], name: &[u8]) -> Option<&'static str> {
    names.iter().copied().find(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

/// The mixed-case spelling of an element's name, if it has one.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign>
pub fn element_name(name: &[u8], namespace: Namespace) -> Option<&'static str> {
    match namespace {
        Namespace::Svg => respell(SVG_ELEMENTS, name),
        Namespace::Html | Namespace::MathMl => None,
    }
}

/// The mixed-case spelling of an attribute's name, if it has one.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#adjust-svg-attributes>
pub fn attribute_name(name: &[u8], namespace: Namespace) -> Option<&'static str> {
    match namespace {
        Namespace::Svg => respell(SVG_ATTRIBUTES, name),
        Namespace::MathMl => respell(&["definitionURL"], name),
        Namespace::Html => None,
    }
}

/// For an attribute in a namespace of its own, such as `xlink:href`: its prefix and local
/// name with a space between, as html5lib and WordPress write them.
///
/// <https://html.spec.whatwg.org/multipage/parsing.html#adjust-foreign-attributes>
pub fn namespaced_attribute(name: &[u8], namespace: Namespace) -> Option<&'static str> {
    let as_written = |byte| if byte == b' ' { b':' } else { byte };
    let is_it =
        |known: &&str| known.bytes().map(as_written).eq(name.iter().map(u8::to_ascii_lowercase));
    (namespace != Namespace::Html).then(|| NAMESPACED_ATTRIBUTES.iter().copied().find(is_it))?
}

const SVG_ELEMENTS: &[&str] = &[
    "altGlyph",
    "altGlyphDef",
    "altGlyphItem",
    "animateColor",
    "animateMotion",
    "animateTransform",
    "clipPath",
    "feBlend",
    "feColorMatrix",
    "feComponentTransfer",
    "feComposite",
    "feConvolveMatrix",
    "feDiffuseLighting",
    "feDisplacementMap",
    "feDistantLight",
    "feDropShadow",
    "feFlood",
    "feFuncA",
    "feFuncB",
    "feFuncG",
    "feFuncR",
    "feGaussianBlur",
    "feImage",
    "feMerge",
    "feMergeNode",
    "feMorphology",
    "feOffset",
    "fePointLight",
    "feSpecularLighting",
    "feSpotLight",
    "feTile",
    "feTurbulence",
    "foreignObject",
    "glyphRef",
    "linearGradient",
    "radialGradient",
    "textPath",
];

const SVG_ATTRIBUTES: &[&str] = &[
    "attributeName",
    "attributeType",
    "baseFrequency",
    "baseProfile",
    "calcMode",
    "clipPathUnits",
    "diffuseConstant",
    "edgeMode",
    "filterUnits",
    "glyphRef",
    "gradientTransform",
    "gradientUnits",
    "kernelMatrix",
    "kernelUnitLength",
    "keyPoints",
    "keySplines",
    "keyTimes",
    "lengthAdjust",
    "limitingConeAngle",
    "markerHeight",
    "markerUnits",
    "markerWidth",
    "maskContentUnits",
    "maskUnits",
    "numOctaves",
    "pathLength",
    "patternContentUnits",
    "patternTransform",
    "patternUnits",
    "pointsAtX",
    "pointsAtY",
    "pointsAtZ",
    "preserveAlpha",
    "preserveAspectRatio",
    "primitiveUnits",
    "refX",
    "refY",
    "repeatCount",
    "repeatDur",
    "requiredExtensions",
    "requiredFeatures",
    "specularConstant",
    "specularExponent",
    "spreadMethod",
    "startOffset",
    "stdDeviation",
    "stitchTiles",
    "surfaceScale",
    "systemLanguage",
    "tableValues",
    "targetX",
    "targetY",
    "textLength",
    "viewBox",
    "viewTarget",
    "xChannelSelector",
    "yChannelSelector",
    "zoomAndPan",
];

const NAMESPACED_ATTRIBUTES: &[&str] = &[
    "xlink actuate",
    "xlink arcrole",
    "xlink href",
    "xlink role",
    "xlink show",
    "xlink title",
    "xlink type",
    "xml lang",
    "xml space",
    "xmlns",
    "xmlns xlink",
];
