//! Splits prose and programs into words, and looks those up in lists.

/// Whether `word` is one of `words`, which spaces separate.
pub fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// The words of a text in lower case, so that `parityCheck` and `parity_check` are the same.
pub fn words_of(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut letters = text.chars().peekable();
    while let Some(c) = letters.next() {
        let is_before_small = letters.peek().is_some_and(|c| c.is_lowercase());
        let starts_word = spaced.ends_with(char::is_lowercase) || is_before_small;
        if (c.is_uppercase() && starts_word) || c == '⊥' {
            spaced.push(' ');
        }
        let is_kept = c.is_alphabetic() || c == '⊥';
        spaced.push(if is_kept { c } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of the words of `text` is among `words`.
pub fn has_word(text: &str, words: &str) -> bool {
    words_of(text).iter().any(|word| is_among(words, word))
}

/// Whether all the words of `text` are among `words`.
pub fn has_only(text: &str, words: &str) -> bool {
    words_of(text).iter().all(|word| is_among(words, word))
}

/// Returns the offset after the last sign of assignment in `text`, or 0 if it has none. A sign in
/// closed brackets belongs to an argument.
pub fn after_sign(text: &str) -> usize {
    let mut ends = vec![0];
    for (offset, c) in text.char_indices() {
        let pair = text.get(offset.saturating_sub(1)..offset + 1);
        match c {
            '(' | '[' | '{' => ends.push(0),
            ')' | ']' | '}' if ends.len() > 1 => drop(ends.pop()),
            _ if "=:".contains(c) || matches!(pair, Some("<-" | "=>" | "->")) => {
                ends.pop();
                ends.push(offset + 1);
            }
            _ => {}
        }
    }
    ends.into_iter().max().unwrap_or(0)
}

/// The names and numbers in `text`, as they are written.
pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let tokens = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    tokens.filter(|token| !token.is_empty())
}

/// Whether `text` has three plain words in a row, as programs seldom do.
pub fn is_sentence(text: &str) -> bool {
    let words = Vec::from_iter(text.trim_end_matches('.').split_whitespace());
    let is_plain = |word: &&str| word.chars().all(char::is_alphabetic);
    words.windows(3).any(|words| words.iter().all(is_plain))
}
