//! Tells HTML from the other things that PHP sends as `text/html` unless it is told otherwise.

/// Holds the start of a response until it shows what it is.
#[derive(Default)]
pub struct Sniffer {
    start: Vec<u8>,
    /// How much of the start is known to be blank space and byte order marks.
    blank_len: usize,
}

impl Sniffer {
    /// Whether the response is HTML: it starts with `<`, and not with `<?xml`. Until that is
    /// known, the answer is `None` and the chunk is kept.
    pub fn is_html(&mut self, chunk: &[u8], is_last: bool) -> Option<bool> {
        const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
        const XML: &[u8] = b"<?xml";
        let mut rest = self.start[self.blank_len..].to_vec();
        let mut bytes = chunk.iter();
        loop {
            if rest == BYTE_ORDER_MARK || rest.trim_ascii().is_empty() {
                rest.clear();
            }
            if rest == XML || !(XML.starts_with(&rest) || BYTE_ORDER_MARK.starts_with(&rest)) {
                return Some(rest != XML && rest.starts_with(b"<"));
            }
            let Some(&byte) = bytes.next() else { break };
            rest.push(byte);
        }
        if is_last {
            return Some(false);
        }
        self.start.extend_from_slice(chunk);
        self.blank_len = self.start.len() - rest.len();
        None
    }

    /// The chunks that have been kept.
    pub fn into_kept(self) -> Vec<u8> {
        self.start
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_split_gives_the_same_answer_and_loses_nothing() {
        let html = ["<p>", "\u{FEFF}\r\n \u{FEFF}<!doctype html>", "<?php ?><p>"];
        let others = ["", " \n", "{\"a\":\"<p>\"}", "0", "\u{FEFF} <?xml version", "\u{FEFE}<p>"];
        for response in html.into_iter().chain(others) {
            for len in [1, 2, 100] {
                let mut sniffer = Sniffer::default();
                let mut chunks = response.as_bytes().chunks(len).chain([&b""[..]]);
                let decide =
                    |chunk| Some((sniffer.is_html(chunk, <[u8]>::is_empty(chunk))?, chunk));
                let (is_html, chunk) = chunks.find_map(decide).unwrap();
                assert_eq!(is_html, html.contains(&response), "{response:?}");
                let rest = chunks.collect::<Vec<_>>().concat();
                assert_eq!([&sniffer.into_kept(), chunk, &rest].concat(), response.as_bytes());
            }
        }
    }
}
