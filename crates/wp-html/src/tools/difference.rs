//! Says where two normalized trees part, for the message of a failed assertion.

/// One or two sentences, or nothing if the trees are the same.
pub fn describe_difference(expected: &str, actual: &str) -> String {
    if expected == actual {
        return String::new();
    }
    let common = expected.lines().zip(actual.lines()).take_while(|(one, other)| one == other);
    let at = common.count();
    // Where one side goes on inside an element that the other has left, that element differs.
    let [path, other_path] = [expected, actual].map(|tree| path_to_line(tree, at));
    let path = if other_path.len() > path.len() { other_path } else { path };
    let place = if path.is_empty() { "the top level".to_owned() } else { path.join(" > ") };
    format!("The first difference is at {place}.{}", describe_losses(&[expected, actual].concat()))
}

/// What the parser has dropped from a normalized tree, as sentences with a space before each.
pub fn describe_losses(tree: &str) -> String {
    let (mut message, contents) = (String::new(), || tree.lines().filter_map(parts));
    if contents().any(|(_, content)| content.starts_with("cut off \"")) {
        message += " The markup is cut off inside a tag, a comment or an element such as SCRIPT.";
    }
    if let Some(markup) = contents().find_map(|(_, content)| content.strip_prefix("dropped ")) {
        message += &format!(
            " The parser drops {markup} where it stands. If that markup is right, pass the \
             $fragment_context that it belongs in, such as '<tbody>' for rows or null for a \
             whole document."
        );
    }
    message
}

/// A line's depth and content, unless it continues a text of several lines.
fn parts(line: &str) -> Option<(usize, &str)> {
    let indented = line.strip_prefix("| ")?;
    let content = indented.trim_start_matches(' ');
    Some((indented.len() - content.len(), content))
}

/// The elements that hold that line or are on it, each as a selector.
fn path_to_line(tree: &str, number: usize) -> Vec<String> {
    struct Open<'a> {
        depth: usize,
        name: &'a str,
        children: usize,
    }
    let mut open = vec![Open { depth: 0, name: "", children: 0 }];
    if tree.lines().nth(number).is_none() {
        return Vec::new();
    }
    for (depth, content) in tree.lines().take(number + 1).filter_map(parts) {
        while open.len() > 1 && open.pop_if(|element| element.depth >= depth).is_some() {}
        let tag = content.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        if let Some(tag) = tag.filter(|tag| !tag.starts_with('!')) {
            open.last_mut().into_iter().for_each(|parent| parent.children += 1);
            open.push(Open { depth, name: tag.rsplit(' ').next().unwrap_or(tag), children: 0 });
        }
    }
    let step = |pair: &[Open]| match pair[0].children {
        1 => pair[1].name.to_owned(),
        index => format!("{}:nth-child({index})", pair[1].name),
    };
    open.windows(2).map(step).collect()
}
