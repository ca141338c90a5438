//! The mark by which liveviz knows a file for its own.
//!
//! `steps`, `worksheet` and `embed` make up file names, and later replace or remove those files. A name
//! proves nothing: `lecture-2024.png` looks like a frame of `-o lecture.png`. So each such file carries a
//! line like `liveviz frame 1a2b3c4d`, in a comment or a PNG text chunk. The number is a checksum of the
//! file's name and of the rest of its bytes. A file is ours only if marking it afresh gives the very same
//! bytes, so one that the user has renamed, copied or edited counts as theirs.

use std::fs;
use std::path::Path;

use crate::limits;
use crate::view::Format;

/// What a file was written as. A command claims only the files of its own series.
#[derive(Clone, Copy)]
pub enum Series {
    /// The numbered frames of `steps`.
    Frame,
    /// The numbered figures of `embed`.
    Figure,
    /// The picture beside a worksheet. Worksheets with other `origin`s may ask for the same name.
    Worksheet { origin: u32 },
}

/// How files of one series and format are marked.
#[derive(Clone, Copy)]
pub struct Mark {
    pub series: Series,
    pub format: Format,
}

impl Mark {
    /// `content` with the mark that it has when it is saved at `path`.
    pub fn add(self, content: &[u8], path: &Path) -> Vec<u8> {
        let (before, after) = content.split_at(self.position(content));
        [before, &self.bytes(content, path), after].concat()
    }

    /// Whether liveviz wrote the file at `path` under that name, and nothing has changed it since.
    pub fn is_on(self, path: &Path) -> bool {
        self.content_of(path).is_some()
    }

    /// What the file holds besides its mark, if it is ours.
    pub fn content_of(self, path: &Path) -> Option<Vec<u8>> {
        let saved = read_regular_file(path, self.format)?;
        let end = self.position(&saved);
        let start = end.checked_sub(self.bytes(&[], path).len())?;
        let content = [&saved[..start], &saved[end..]].concat();
        if self.add(&content, path) == saved { Some(content) } else { None }
    }

    /// The mark stands just before what ends the file. In a PDF that is after all that its table of offsets points to.
    fn position(self, content: &[u8]) -> usize {
        let ending: &[u8] = match self.format {
            Format::Svg => b"</svg>",
            Format::Png => b"\0\0\0\0IEND",
            Format::Pdf => b"startxref",
            Format::Html => b"</html>",
            _ => b"}",
        };
        content.windows(ending.len()).rposition(|window| window == ending).unwrap_or(content.len())
    }

    /// The mark itself. Its length is the same for all contents, which is how it is found again.
    fn bytes(self, content: &[u8], path: &Path) -> Vec<u8> {
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(path.file_name().unwrap_or_default().as_encoded_bytes());
        checksum.update(content);
        let series = match self.series {
            Series::Frame => "frame",
            Series::Figure => "figure",
            Series::Worksheet { origin } => {
                checksum.update(&origin.to_le_bytes());
                "worksheet"
            }
        };
        let text = format!("liveviz {series} {:08x}", checksum.finalize());
        match self.format {
            Format::Svg | Format::Html => format!("<!-- {text} -->\n").into_bytes(),
            Format::Png => png_text_chunk(&text),
            Format::Pdf => format!("% {text}\n").into_bytes(),
            _ => format!("  /* {text} */\n").into_bytes(),
        }
    }
}

/// The bytes of a picture, with the line ends that liveviz writes: Git may have given it others.
/// It is `None` for what cannot be one of ours, such as a folder, a pipe or a link.
pub fn read_regular_file(path: &Path, format: Format) -> Option<Vec<u8>> {
    let metadata = fs::symlink_metadata(path).ok()?;
    if !metadata.is_file() || metadata.len() > limits::INPUT_BYTES as u64 {
        return None;
    }
    let bytes = fs::read(path).ok()?;
    if format.is_binary() {
        return Some(bytes);
    }
    Some(str::from_utf8(&bytes).ok()?.replace("\r\n", "\n").into_bytes())
}

/// A chunk is the length of its data, its type, the data, and a checksum of the last two.
fn png_text_chunk(text: &str) -> Vec<u8> {
    let data = format!("Software\0{text}");
    let body = [b"tEXt", data.as_bytes()].concat();
    [&(data.len() as u32).to_be_bytes()[..], &body, &crc32fast::hash(&body).to_be_bytes()].concat()
}
