//! Links that hold a whole scene or lecture in their fragment, which no server is sent.
//!
//! This is a stored format, and `docs/web.md` describes it.

use super::{SavedFile, choose};
use crate::error::quoted;
use crate::figure::Theme;
use crate::files::MAX_FILE_BYTES;
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use std::sync::Arc;

const VERSION: usize = 1;
/// The suffix of a link, which tells a truncated link from a damaged one. It also keeps a link from
/// ending in `-` or `_`, which mail programs take for punctuation.
const END: &str = ".end";
/// The separator between the parts of a link. It never occurs in a scene or lecture, since TOML
/// escapes it.
const SEPARATOR: char = '\u{c}';
/// Some mail programs and course pages cut a link that is longer than this.
const SAFE_LENGTH: usize = 8000;

/// The content of a link.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Link {
    /// The scene on the screen. In a lecture, it may differ from the stop's own scene.
    pub scene: Scene,
    /// The lecture, if there is one, and the index of the stop to start at.
    pub lecture: Option<(Arc<Lecture>, usize)>,
    /// Whether the link opens in lecture mode.
    pub present: bool,
    /// The colour theme. `None` keeps the reader's own.
    pub theme: Option<Theme>,
}

/// The address of the browser build.
#[derive(Clone, Debug, PartialEq)]
pub struct Site(String);

impl Site {
    /// Parses a web address. Any fragment is dropped, so a link to a scene on the site is accepted
    /// too.
    pub fn new(text: &str) -> Result<Self> {
        let address = text.trim().split('#').next().unwrap_or_default();
        let has_host = address.split_once("://").is_some_and(|(scheme, rest)| {
            ["http", "https"].contains(&&*scheme.to_lowercase())
                && rest.starts_with(|first: char| first.is_alphanumeric() || first == '[')
        });
        if !has_host || address.contains(char::is_control) {
            return Err(Error::input(
                format!("{} is no web address", quoted(text)),
                "give the address of the folder that web/build wrote, such as https://example.org/srr/",
            ));
        }

        // These characters could end a link in a mail or an attribute in a page, so they are
        // percent-encoded.
        let mut escaped = String::new();
        for character in address.chars() {
            if " \"'<>`".contains(character) {
                escaped += &format!("%{:02X}", u32::from(character));
            } else {
                escaped.push(character);
            }
        }
        Ok(Self(escaped))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Link {
    pub fn for_scene(scene: Scene) -> Self {
        Self {
            scene,
            lecture: None,
            present: false,
            theme: None,
        }
    }

    /// Whether `text` looks like a link, valid or not, rather than the name of a file.
    pub fn looks_like(text: &str) -> bool {
        let text = text.trim().trim_start_matches(['<', '"']).to_lowercase();
        ["http://", "https://", "#v"]
            .iter()
            .any(|start| text.starts_with(start))
    }

    /// Returns the link's lecture if it has one, and otherwise its scene.
    pub fn work(&self) -> SavedFile {
        match &self.lecture {
            Some((lecture, _)) => SavedFile::Lecture(lecture.clone()),
            None => SavedFile::Scene(self.scene.clone().into()),
        }
    }

    /// Returns the full URL of this link on `site`.
    pub fn address(&self, site: &Site) -> Result<String> {
        let text = self.unpacked();
        if text.len() > MAX_FILE_BYTES {
            return Err(Error::input(
                "the link would hold more than the limit of 1 MiB, and not open",
                "split the lecture, or clear some edge weights",
            ));
        }
        Ok(format!("{}#{}", site.0, pack(text.as_bytes())))
    }

    /// Returns a warning if `address` is so long that mail programs may truncate it.
    pub fn warning_for(address: &str) -> Option<String> {
        (address.len() > SAFE_LENGTH).then(|| {
            format!(
                "The link has {} characters, and some mail programs cut a link that long.",
                address.len()
            )
        })
    }

    /// Parses a link from a whole URL, or from its fragment including the `#`.
    pub fn read(address: &str) -> Result<Self> {
        let text = String::from_utf8(unpack(address)?).map_err(|_| damaged())?;
        Self::from_unpacked(&text).map_err(|error| error.at("the link"))
    }

    /// Returns the link's text before compression: a list of options, the scene, and any lecture.
    fn unpacked(&self) -> String {
        let mut words = Vec::new();
        if self.present {
            words.push("present".to_owned());
        }
        if let Some(theme) = self.theme {
            words.push(format!("theme={}", theme.name()));
        }

        let mut files = vec![self.scene.to_toml()];
        if let Some((lecture, stop)) = &self.lecture {
            words.push(format!("stop={}", stop + 1));
            files.push(lecture.to_toml());
        }

        let mut text = words.join(" ");
        for file in files {
            text.push(SEPARATOR);
            text += &file;
        }
        text
    }

    fn from_unpacked(text: &str) -> Result<Self> {
        let parts: Vec<&str> = text.splitn(3, SEPARATOR).collect();
        let [words, scene, rest @ ..] = &parts[..] else {
            return Err(invalid_contents("it holds no scene"));
        };

        let mut link = Self::for_scene(Scene::from_toml(scene)?);
        if let Some(text) = rest.first() {
            let SavedFile::Lecture(lecture) = SavedFile::from_toml(text)? else {
                return Err(invalid_contents("its lecture has no list of stops"));
            };
            link.lecture = Some((lecture, 0));
        }

        for word in words.split_whitespace() {
            link.take_word(word)?;
        }
        Ok(link)
    }

    fn take_word(&mut self, word: &str) -> Result<()> {
        match (word.split_once('='), &mut self.lecture) {
            (None, _) if word == "present" => self.present = true,
            (Some(("theme", name)), _) => {
                self.theme = Some(choose(name, &[Theme::Light, Theme::Dark], Theme::name)?);
            }
            (Some(("stop", number)), Some((lecture, stop))) => match number.parse::<usize>() {
                Ok(number) if (1..=lecture.stops.len().max(1)).contains(&number) => {
                    *stop = number - 1;
                }
                _ => {
                    return Err(invalid_contents(format!(
                        "there is no stop {}",
                        quoted(number)
                    )));
                }
            },
            _ => {
                return Err(invalid_contents(format!(
                    "{} means nothing here",
                    quoted(word)
                )));
            }
        }
        Ok(())
    }
}

fn pack(bytes: &[u8]) -> String {
    const BEST_COMPRESSION: u8 = 9;
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, BEST_COMPRESSION));
    format!("v{VERSION}.{data}{END}")
}

fn unpack(address: &str) -> Result<Vec<u8>> {
    // Mail breaks a long line, and a browser escapes the break when it is pasted.
    let mut address = address.replace(char::is_whitespace, "");
    for escape in ["%20", "%0A", "%0D", "%0a", "%0d"] {
        address = address.replace(escape, "");
    }
    let fragment = address.split_once('#').map_or("", |(_, fragment)| fragment);

    let data = after_version(fragment)?;
    let Some((data, after)) = data.rsplit_once(END) else {
        return Err(cut_off());
    };
    // A full stop or a closing bracket may have been copied with the link.
    if after.contains(char::is_alphanumeric) {
        return Err(damaged());
    }

    // zlib's checksum covers all of the contents.
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&packed, MAX_FILE_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Error::input(
            "the link unpacks to more than the limit of 1 MiB",
            "SRR Explorer makes no such link; ask its sender for a new one",
        ),
        _ => damaged(),
    })
}

fn after_version(fragment: &str) -> Result<&str> {
    let versioned = fragment
        .strip_prefix('v')
        .and_then(|rest| rest.split_once('.'));
    match versioned.map(|(version, data)| (version.parse::<usize>(), data)) {
        Some((Ok(VERSION), data)) => Ok(data),
        Some((Ok(version), _)) if version > VERSION => Err(Error::input(
            format!("the link has version {version}, and this release reads up to {VERSION}"),
            "open it in a later release of SRR Explorer",
        )),
        _ if fragment.ends_with(END) => Err(damaged()),
        _ if !fragment.is_empty() && format!("v{VERSION}").starts_with(fragment) => Err(cut_off()),
        _ => Err(Error::input(
            "the link holds no scene",
            format!("copy all of it, from its start to \"{END}\""),
        )),
    }
}

fn cut_off() -> Error {
    Error::input(
        "the link is cut off",
        format!("copy all of it, up to \"{END}\", or ask its sender for it again"),
    )
}

fn damaged() -> Error {
    Error::input(
        "the link is damaged: some of it was changed or lost",
        "copy it again from where it came, or ask its sender for the file",
    )
}

fn invalid_contents(message: impl Into<String>) -> Error {
    Error::input(message, "make it again, with Share › Copy link or srr link")
}

#[cfg(test)]
mod tests;
