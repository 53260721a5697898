//! Block delimiters: the comments that give WordPress posts their structure.
