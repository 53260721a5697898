//! What would be native in a WordPress, going by its files alone.

use zend::{Array, Key, key};

use super::matching::{self, Candidates};
use super::reason::Reason;
use super::{disk, status};
use crate::catalog::classes::{self, FILES, listed};
use crate::catalog::functions::{DECLARED, FUNCTIONS};
use crate::catalog::{Listing, parts, releases};

pub fn inspect(wordpress: &[u8]) -> Array {
    let includes = disk::includes_of(wordpress);
    let listings = disk::listings(&includes, |_| true);
    let nearest = matching::nearest(releases().iter().collect(), &disk::known_parts(&listings));
    let unknown = |part: usize| Reason::UnknownFile {
        path: parts::path_in(part, &includes),
        function: DECLARED.get(part).map(|it| it.name),
    };
    let may_be_absent =
        |part: usize| releases().iter().any(|it| it.listings[part] == Listing::Absent);
    let find = |part: usize| match listings[part] {
        Listing::Code(code) if matching::is_known(part, code) => Ok(code),
        Listing::Absent if may_be_absent(part) => Err(Reason::NotLoaded),
        _ => Err(unknown(part)),
    };

    // As in a request, each native class narrows the choice for those that follow.
    let mut outcomes: Vec<Result<Candidates, Reason>> =
        vec![Err(Reason::NotLoaded); classes::COUNT];
    let (mut nearest, mut rows) = (nearest, Array::new());
    for (file, class) in classes::replaced() {
        let parent = FILES[file].takeover.and_then(|takeover| takeover.parent);
        let has_parent = || parent.is_none_or(|parent| outcomes[listed(parent)].is_ok());
        outcomes[file] = match listings[parts::of_file(file)] {
            Listing::Absent => Err(Reason::NotLoaded),
            _ if find(parts::of_file(file)).is_ok() && !has_parent() => {
                Err(Reason::ParentNotNative)
            }
            _ => matching::fit(&nearest, matching::parts_of_class(file), find, unknown),
        };
        nearest = outcomes[file].clone().unwrap_or(nearest);
        rows.set(Key::Bytes(class.as_bytes()), status::row(outcomes[file].as_ref().err()));
    }

    let mut functions = Array::new();
    for (function, entry) in FUNCTIONS.iter().enumerate() {
        let class = |file: usize| outcomes[file].clone();
        let outcome = matching::fit_function(function, &nearest, find, unknown, class);
        functions.set(Key::Bytes(entry.name.as_bytes()), status::row(outcome.as_ref().err()));
    }
    Array::record([(key!("classes"), rows.into()), (key!("functions"), functions.into())])
}
