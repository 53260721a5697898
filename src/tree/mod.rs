//! Tree construction: which element each token lands in.
