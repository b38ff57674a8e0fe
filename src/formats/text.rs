//! The one place where a text file's bytes become text, and the other way.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Fault;

pub(super) const OPENING_BYTES: usize = 65_536;

/// A file's text.
pub(super) struct Text<'a> {
    pub content: Cow<'a, str>,
    /// Set when the encoding had to be guessed.
    pub notice: Option<String>,
}

/// The encoding that the first bytes show, and the bytes after any byte-order mark.
fn marked_encoding(bytes: &[u8]) -> (&'static Encoding, &[u8]) {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, mark)), _) => (encoding, &bytes[mark..]),
        (None, [1..=255, 0, 1..=255, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=255, 0, 1..=255, ..]) => (UTF_16BE, bytes),
        (None, _) => (UTF_8, bytes),
    }
}

/// The first 64 KiB, for telling what kind of file this is.
pub(super) fn opening(bytes: &[u8]) -> String {
    let (encoding, bytes) = marked_encoding(&bytes[..bytes.len().min(OPENING_BYTES)]);
    with_plain_line_ends(written_part(&encoding.decode_without_bom_handling(bytes).0))
}

/// A power cut can leave a file's last block as zeros. A file of nothing else stays as it is.
fn written_part(text: &str) -> &str {
    Some(text.trim_end_matches('\0')).filter(|part| !part.is_empty()).unwrap_or(text)
}

pub(super) fn decode(bytes: &[u8]) -> Result<Text<'_>, Fault> {
    let (encoding, bytes) = marked_encoding(bytes);
    let (content, notice) =
        match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(content) => (content, None),
            None if encoding == UTF_8 => (
                WINDOWS_1252.decode_without_bom_handling(bytes).0,
                Some("The text is not UTF-8, so it was read as Windows-1252.".to_owned()),
            ),
            None => return Err(Fault::new(format!("the text is not valid {}", encoding.name()))),
        };
    let content: Cow<'_, str> = match content {
        Cow::Borrowed(text) => written_part(text).into(),
        Cow::Owned(mut text) => {
            text.truncate(written_part(&text).len());
            text.into()
        }
    };
    if let Some(offset) = memchr::memchr(0, content.as_bytes()) {
        let cause = "there is a zero byte, so the file is damaged or is not text";
        return Err(Fault::new(cause).at(format!("line {}", line_at(&content, offset))));
    }
    Ok(Text { content, notice })
}

/// Like [`decode`], with `\n` at the end of every line.
pub(super) fn decode_lines(bytes: &[u8]) -> Result<Text<'_>, Fault> {
    let mut text = decode(bytes)?;
    if text.content.contains('\r') {
        text.content = with_plain_line_ends(&text.content).into();
    }
    Ok(text)
}

fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Where a part of a text lies in it.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr().wrapping_sub(text.as_ptr().addr())
}

/// The line, counted from 1, that holds a byte.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The start of a text, in quotes, for an error to show.
pub(super) fn excerpt(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}

/// A changed text in the encoding of the file that it came from, with any mark that this had.
/// Zeros that ended the file are left off.
pub(super) fn encode_like(file: &[u8], text: String) -> Vec<u8> {
    let (encoding, rest) = marked_encoding(file);
    let mark = &file[..file.len() - rest.len()];
    let body: Vec<u8> = match () {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ if std::str::from_utf8(rest).is_err() => WINDOWS_1252.encode(&text).0.into_owned(),
        _ => text.into_bytes(),
    };
    if mark.is_empty() { body } else { [mark, &body].concat() }
}
