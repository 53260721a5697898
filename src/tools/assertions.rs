//! The PHPUnit trait, and the native helpers that it calls.

use wp_html::tools;
use zend::{Call, Class, Declared, Outcome, Str, declare, throw};

pub const FUNCTIONS: &[Declared] = declare! {
    r"WpHtml\Internal\describe_difference(string $expected, string $actual): string" => describe_difference,
    r"WpHtml\Internal\describe_losses(string $tree): string" => |call| Ok(Str::new(tools::describe_losses(&String::from_utf8_lossy(&call.string(0)?)).as_bytes())),
    r"WpHtml\Internal\check_context(?string $context): void" => check_context,
};

/// Declares the trait. It is PHP code, because PHPUnit fails on a test class with a native method.
pub fn autoload(lower_case_name: &[u8]) -> Outcome<Option<Class>> {
    const TRAIT: &str = r"wphtml\phpunit\assertshtml";
    // OPcache crashes when it preloads a class that comes from no file.
    if lower_case_name != TRAIT.as_bytes() || zend::is_preloading() {
        return Ok(None);
    }
    let code = include_str!("../../php/asserts-html.php").trim_start_matches("<?php");
    zend::evaluate(code, cr"WpHtml\PHPUnit\AssertsHtml")?;
    Ok(Class::declared(TRAIT))
}

fn describe_difference(call: Call) -> Outcome<Str> {
    let trees = [call.string(0)?, call.string(1)?];
    let [expected, actual] = trees.each_ref().map(|tree| String::from_utf8_lossy(tree));
    Ok(Str::new(tools::describe_difference(&expected, &actual).as_bytes()))
}

/// PHPUnit's own assertions take their message where ours take the context.
fn check_context(call: Call) -> Outcome<()> {
    let context = call.nullable_string(0)?;
    tools::tree(b"", context.as_deref()).map(drop).map_err(|error| {
        let given = String::from_utf8_lossy(context.as_deref().unwrap_or_default());
        let message = format!(
            "{error} If \"{given}\" is the assertion's message, pass it after $fragment_context, \
             or by name as \"message:\"."
        );
        throw("InvalidArgumentException", &message)
    })
}
