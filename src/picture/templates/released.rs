//! The templates that earlier releases wrote out.
//!
//! A user who ran `liveviz templates DIR` has a copy of every template, and has edited one or two. The rest
//! must go on meaning "the built-in one" when that changes. Otherwise an upgrade would quietly switch their
//! pictures to Graphviz, or run an old script against a new report. So every release adds its templates here.

struct Fingerprint {
    name: &'static str,
    bytes: usize,
    /// This is a CRC-32.
    checksum: u32,
}

/// Each is of the text without the white space at its end, which editors add and remove.
const RELEASED: &[Fingerprint] = &[
    // Release 1.
    Fingerprint { name: "cfg.dot.tera", bytes: 8802, checksum: 0xe797473c },
    Fingerprint { name: "cfg.svg.tera", bytes: 1801, checksum: 0x8fa83193 },
    Fingerprint { name: "fragment.html.tera", bytes: 5942, checksum: 0x98167b29 },
    Fingerprint { name: "inline.html.tera", bytes: 688, checksum: 0xf10d80ec },
    Fingerprint { name: "interference.dot.tera", bytes: 1475, checksum: 0x88aafc20 },
    Fingerprint { name: "page.svg.tera", bytes: 1519, checksum: 0x718d954b },
    Fingerprint { name: "report.css", bytes: 8610, checksum: 0x1380d972 },
    Fingerprint { name: "report.html.tera", bytes: 782, checksum: 0xf9ebdc78 },
    Fingerprint { name: "sets.md.tera", bytes: 857, checksum: 0xa2b2d9c1 },
    Fingerprint { name: "sets.tex.tera", bytes: 835, checksum: 0x2cb23947 },
    Fingerprint { name: "worksheet.md.tera", bytes: 2208, checksum: 0xea630290 },
    Fingerprint { name: "worksheet.tex.tera", bytes: 3685, checksum: 0x001a38d1 },
    Fingerprint { name: "report/graph.js", bytes: 5494, checksum: 0xc3df8795 },
    Fingerprint { name: "report/main.js", bytes: 6940, checksum: 0x3da26554 },
    Fingerprint { name: "report/model.js", bytes: 4556, checksum: 0xb8e18e43 },
    Fingerprint { name: "report/panel.js", bytes: 5476, checksum: 0xee0421bd },
    Fingerprint { name: "report/stepper.js", bytes: 3098, checksum: 0x510f7219 },
    // Release 2, where it differs.
    Fingerprint { name: "cfg.dot.tera", bytes: 9411, checksum: 0x0a766372 },
    Fingerprint { name: "cfg.svg.tera", bytes: 1962, checksum: 0x862b93c5 },
    Fingerprint { name: "fragment.html.tera", bytes: 7520, checksum: 0xa154350a },
    Fingerprint { name: "interference.dot.tera", bytes: 2404, checksum: 0x06913feb },
    Fingerprint { name: "page.svg.tera", bytes: 2027, checksum: 0x4fc090b1 },
    Fingerprint { name: "report.css", bytes: 9922, checksum: 0x30bb3021 },
    Fingerprint { name: "report.html.tera", bytes: 798, checksum: 0x87f9f52d },
    Fingerprint { name: "sets.md.tera", bytes: 1058, checksum: 0xe549dbb0 },
    Fingerprint { name: "sets.tex.tera", bytes: 1009, checksum: 0x9fabac0d },
    Fingerprint { name: "steps.md.tera", bytes: 566, checksum: 0x041bffdd },
    Fingerprint { name: "steps.tex.tera", bytes: 682, checksum: 0xbc5ac682 },
    Fingerprint { name: "worksheet.md.tera", bytes: 2490, checksum: 0x1c9353bb },
    Fingerprint { name: "worksheet.tex.tera", bytes: 3969, checksum: 0x9928437d },
    Fingerprint { name: "report/graph.js", bytes: 2473, checksum: 0xc5805110 },
    Fingerprint { name: "report/host.js", bytes: 2806, checksum: 0xec4f318b },
    Fingerprint { name: "report/main.js", bytes: 8574, checksum: 0x8f474621 },
    Fingerprint { name: "report/model.js", bytes: 6387, checksum: 0xfd8170b6 },
    Fingerprint { name: "report/panel.js", bytes: 3777, checksum: 0x5b117bfe },
    Fingerprint { name: "report/practice.js", bytes: 5331, checksum: 0x2e81fccb },
    Fingerprint { name: "report/stepper.js", bytes: 3531, checksum: 0x1268480d },
    Fingerprint { name: "report/viewport.js", bytes: 6523, checksum: 0xf27e4b52 },
    Fingerprint { name: "report/views.css", bytes: 2963, checksum: 0x65901110 },
    Fingerprint { name: "report/views.js", bytes: 4752, checksum: 0x59adf16e },
];

pub fn is_released(name: &str, text: &str) -> bool {
    let text = text.trim_end();
    let checksum = crc32fast::hash(text.as_bytes());
    RELEASED.iter().any(|known| known.name == name && known.bytes == text.len() && known.checksum == checksum)
}
