//! `capital_P_dangit()`

use wp_html::wordpress::content::display;
use zend::{Call, Declared, declare};

use crate::catalog::functions::listed;
use crate::content::arguments::{Answer, result, scalar, string};
use crate::takeover::{Cause, attempt};

pub const KERNELS: &[Declared] = declare! {
    r"WpHtml\Internal\capital_p_dangit(mixed $text, mixed $dblq): ?string" => |call| {
        attempt(const { listed("capital_P_dangit") }, |_| run(call))
    },
};

fn run(call: Call) -> Answer {
    let (text, opening_quote) = (&scalar(call.value(0))?, string(call.value(1))?);
    Ok(result(text, display::capital_p(text, opening_quote).ok_or(Cause::Input)?))
}
