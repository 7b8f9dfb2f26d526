//! Reads text as people save it, and writes files whole or not at all.

use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The limit on the size of an input file, which is several times the longest lecture. Parsing TOML
/// can take eighty times a file's size in memory.
pub const MAX_FILE_BYTES: usize = 1 << 20;

/// The milliseconds between the tries at replacing a file that another program may hold.
const RENAME_PAUSES: [u64; 6] = [10, 20, 50, 100, 200, 400];

/// What to do with bytes that are in no Unicode encoding.
#[derive(Clone, Copy, PartialEq)]
pub enum CodePage {
    /// Refuse the file, since its words matter and a guess at the code page could change them.
    Refuse,
    /// Replace those bytes, since only the digits matter. A title or comment may be garbled.
    Ignore,
}

/// Reads a text file of at most [`MAX_FILE_BYTES`], as [`decode`] describes.
pub fn read_text(path: &Path, code_page: CodePage) -> Result<String> {
    read_just_past(File::open(path), MAX_FILE_BYTES)
        .and_then(|bytes| decode(&bytes, code_page))
        .map_err(|error| error.at(path.display()))
}

/// Reads a table of numbers, which may be far longer than other files. The path `-` stands for
/// standard input. The error does not name the file.
pub fn read_table(path: &Path) -> Result<String> {
    const MAX_MEBIBYTES: usize = 16;

    let limit = MAX_MEBIBYTES << 20;
    let bytes = if path == Path::new("-") {
        read_just_past(Ok(io::stdin()), limit)?
    } else {
        read_just_past(File::open(path), limit)?
    };
    if bytes.len() > limit {
        return Err(Error::input(
            format!("this is larger than the limit of {MAX_MEBIBYTES} MiB"),
            "split the table, or write its numbers with fewer digits",
        ));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return Err(Error::input(
            "this is a workbook or an archive, not text",
            "save the sheet as CSV",
        ));
    }
    decode_at_any_length(&bytes, CodePage::Ignore)
}

/// Reads at most one byte more than `limit`, which is enough to tell that a file is too long.
fn read_just_past(source: io::Result<impl Read>, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .and_then(|source| source.take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            Error::input(
                format!("cannot be read: {error}"),
                "check the name and the folder",
            )
        })?;
    Ok(bytes)
}

/// Refuses a length above [`MAX_FILE_BYTES`].
pub fn check_length(bytes: usize) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        return Err(Error::input(
            "this is larger than the limit of 1 MiB",
            "check that it is the right file",
        ));
    }
    Ok(())
}

/// Decodes UTF-8 or UTF-16, with or without a byte order mark, and turns all line ends into `\n`.
pub fn decode(bytes: &[u8], code_page: CodePage) -> Result<String> {
    check_length(bytes.len())?;
    decode_at_any_length(bytes, code_page)
}

fn decode_at_any_length(bytes: &[u8], code_page: CodePage) -> Result<String> {
    // UTF-16 without a byte order mark is recognised by the zero byte in its first character.
    let (text, malformed) = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => from_utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => from_utf16(bytes, u16::from_be_bytes),
        _ => (
            String::from_utf8_lossy(bytes).into(),
            str::from_utf8(bytes).is_err(),
        ),
    };
    let text = text
        // Some programs pad a file with zeros, and DOS ends one with Ctrl-Z.
        .trim_end_matches(['\0', '\u{1a}'])
        .replace("\r\n", "\n")
        .replace('\r', "\n");

    if text.contains('\0') {
        return Err(Error::input(
            "this is not text in UTF-8 or UTF-16",
            "save it as plain text, in UTF-8",
        ));
    }

    if malformed && code_page == CodePage::Refuse {
        let line = text
            .lines()
            .position(|line| line.contains('\u{fffd}'))
            .unwrap_or(0)
            + 1;
        let message = format!("line {line}: a character is in a legacy code page, not in Unicode");
        return Err(Error::input(
            message,
            "save the file with the encoding UTF-8",
        ));
    }
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// Returns the text, and whether any of it was malformed.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let is_malformed = !odd_byte.is_empty() || String::from_utf16(&units).is_err();
    if !odd_byte.is_empty() {
        units.push(char::REPLACEMENT_CHARACTER as u16);
    }
    (String::from_utf16_lossy(&units), is_malformed)
}

/// Refuses to save text that is too long for this program to open again.
pub fn check_readable(text: &str) -> Result<()> {
    if text.len() > MAX_FILE_BYTES {
        let hint = "split the lecture, or clear some edge weights; any old file is unchanged";
        return Err(Error::input(
            "the file would pass the limit of 1 MiB, and not open again",
            hint,
        ));
    }
    Ok(())
}

/// Whether both paths lead to one existing file, however they are spelt or linked.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).map(|file| (file.dev(), file.ino())).ok()
    };
    // This takes two hard links for different files. That is safe, since `write_atomically` replaces
    // only the name that it is given.
    #[cfg(not(unix))]
    let identity = |path: &Path| fs::canonicalize(path).ok();

    first.is_file() && identity(first).is_some_and(|file| Some(file) == identity(second))
}

/// Refuses to export to one of the files that the export is made from.
pub fn check_not_an_input<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    is_same_file: impl Fn(&Path, &Path) -> bool,
) -> Result<()> {
    match inputs.into_iter().find(|input| is_same_file(input, output)) {
        Some(input) => Err(Error::input(
            format!(
                "exporting to {} would replace the input {}",
                output.display(),
                input.display()
            ),
            "choose another name for the output; the input is unchanged",
        )),
        None => Ok(()),
    }
}

/// Writes beside `path` and renames, so that a failure leaves the old file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| {
        let is_writable = fs::metadata(path).is_ok_and(|old| !old.permissions().readonly());
        let hint = write_hint(&error, cfg!(windows) && is_writable);
        Error::failure(
            format!("{} cannot be written: {}", path.display(), error.kind()),
            hint,
        )
    })
}

/// Chooses the hint for a failed write. Windows will not replace a file that another program holds
/// open, and reports that as a denied permission.
fn write_hint(error: &io::Error, may_be_held: bool) -> &'static str {
    match error.kind() {
        io::ErrorKind::NotFound => "create the folder first, or choose another",
        io::ErrorKind::StorageFull => {
            "free some space or choose another disk; any old file is unchanged"
        }
        _ if may_be_held => {
            "if a viewer has it open, close it there and try again; it is unchanged"
        }
        _ => "choose another name or folder; any old file is unchanged",
    }
}

/// Returns the end of a chain of symbolic links, whether or not a file is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    if let Ok(path) = fs::canonicalize(path) {
        return Ok(path);
    }

    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // A path such as /dev/stdout can exist although its link leads to no name.
        if path.exists() {
            return Ok(path);
        }
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::ErrorKind::TooManyLinks.into())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Write through a link, rather than over it.
    let path = follow_links(path)?;
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return fs::write(path, bytes), // A device or pipe must not be replaced.
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }

    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));

    // `File::create_new` gives the usual permissions, where a temporary file would be private.
    let mut temporary = tempfile::Builder::new()
        .prefix(".srr")
        .make_in(folder, |temporary| File::create_new(temporary))?;
    temporary.write_all(bytes)?;

    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    match temporary.as_file().sync_all() {
        Err(error) if !is_unsupported(&error) => return Err(error),
        _ => {}
    }

    // On Windows a virus scanner or an indexer may hold either file for a moment.
    let pauses = if cfg!(windows) {
        &RENAME_PAUSES[..]
    } else {
        &[]
    };
    let mut temporary = Some(temporary);
    retry(pauses, || {
        match temporary.take().map(|file| file.persist(&path)) {
            Some(Err(failure)) => {
                temporary = Some(failure.file);
                Err(failure.error)
            }
            _ => Ok(()),
        }
    })
}

/// Whether a file system cannot flush at all, as some network shares cannot. Any other failure to
/// flush means that the bytes may not have been written.
fn is_unsupported(error: &io::Error) -> bool {
    // The standard library gives these codes no kind: ENOTTY and ENOTSUP on macOS, and
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED on Windows.
    let codes: &[i32] = match std::env::consts::OS {
        "macos" => &[25, 45],
        "windows" => &[1, 50],
        _ => &[],
    };
    matches!(
        error.kind(),
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput
    ) || error
        .raw_os_error()
        .is_some_and(|code| codes.contains(&code))
}

/// Calls `attempt` until it succeeds, with each of the pauses, in milliseconds, before a new try.
fn retry(pauses: &[u64], mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for &pause in pauses {
        if attempt().is_ok() {
            return Ok(());
        }
        std::thread::sleep(Duration::from_millis(pause));
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_form_and_line_end_decodes_alike() {
        let utf16 = |text: &str, to: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(to).collect::<Vec<_>>()
        };

        for bytes in [
            "a é\nλ".into(),
            "\u{feff}a é\r\nλ".into(),
            "a é\rλ".into(),
            utf16("\u{feff}a é\r\nλ", u16::to_le_bytes),
            utf16("\u{feff}a é\r\nλ", u16::to_be_bytes),
            utf16("a é\nλ", u16::to_le_bytes),
        ] {
            assert_eq!(decode(&bytes, CodePage::Refuse).unwrap(), "a é\nλ");
        }
    }

    #[test]
    fn a_code_page_is_named_with_its_line_and_never_guessed() {
        let error = decode(b"a\ncaf\xe9", CodePage::Refuse)
            .unwrap_err()
            .to_string();
        assert!(
            error.contains("line 2") && error.contains("UTF-8"),
            "{error}"
        );
        assert!(
            decode(b"# caf\xe9\n1 0", CodePage::Ignore)
                .unwrap()
                .ends_with("1 0")
        );
    }

    #[test]
    fn what_can_be_saved_can_be_opened() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lecture.toml");
        let longest = "#".repeat(MAX_FILE_BYTES);

        check_readable(&longest).unwrap();
        write_atomically(&path, longest.as_bytes()).unwrap();
        assert!(check_readable(&format!("{longest}#")).is_err());
        assert_eq!(read_text(&path, CodePage::Refuse).unwrap(), longest);
        fs::write(&path, longest + "#").unwrap();
        assert!(
            read_text(&path, CodePage::Refuse)
                .unwrap_err()
                .to_string()
                .contains("limit of 1 MiB")
        );
    }

    #[test]
    #[cfg(unix)]
    fn a_link_is_written_through_even_if_it_leads_nowhere_yet() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for (link, target) in [("first", "second"), ("second", "file"), ("loop", "loop")] {
            std::os::unix::fs::symlink(target, path(link)).unwrap();
        }

        write_atomically(&path("first"), b"new").unwrap();
        assert_eq!(fs::read(path("file")).unwrap(), b"new");
        assert!(write_atomically(&path("loop"), b"new").is_err());
        assert!(
            ["first", "second", "loop"]
                .iter()
                .all(|link| path(link).is_symlink())
        );
    }

    #[test]
    fn a_file_that_may_be_held_open_gets_the_hint_to_close_it() {
        let denied = io::ErrorKind::PermissionDenied.into();
        assert!(write_hint(&denied, true).contains("close it"));
        assert!(!write_hint(&denied, false).contains("close it"));
    }

    #[test]
    fn a_disk_that_cannot_flush_is_no_failure_but_a_full_one_is() {
        assert!(is_unsupported(&io::ErrorKind::Unsupported.into()));
        assert!(!is_unsupported(&io::ErrorKind::StorageFull.into()));
        assert!(!is_unsupported(&io::Error::other("a bad sector")));
    }

    #[test]
    fn a_held_file_is_tried_again_but_not_for_ever() {
        for (failures, expected) in [(0, (true, 1)), (2, (true, 3)), (9, (false, 4))] {
            let mut tries = 0;
            let result = retry(&[0; 3], || {
                tries += 1;
                if tries > failures {
                    Ok(())
                } else {
                    Err(io::ErrorKind::PermissionDenied.into())
                }
            });
            assert_eq!((result.is_ok(), tries), expected);
        }
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scene.toml");
        write_atomically(&path, b"old").unwrap();

        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(
            write_atomically(&path, b"new")
                .unwrap_err()
                .to_string()
                .contains("permission denied")
        );

        assert!(
            !write_atomically(&folder.path().join("absent/scene.toml"), b"new")
                .unwrap_err()
                .is_bad_input()
        );
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
