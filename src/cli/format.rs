//! How the format of an output is chosen.

use std::path::Path;

use super::messages;
use crate::ir::Error;
use crate::view::{Choice, Format};

/// These extensions promise something that no command writes.
const FOREIGN: [&str; 11] = ["jpg", "jpeg", "gif", "webp", "bmp", "tiff", "eps", "ps", "pptx", "docx", "xlsx"];

/// The format comes from `-T`, else from the extension of the output, and else it is the first that is offered.
pub fn choose(given: Option<Format>, output: Option<&Path>, offered: &[Format]) -> Result<Format, Error> {
    let extension = output.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
    let named = Format::named(&extension).ok();
    let is_foreign = FOREIGN.contains(&extension.as_str());
    if let Some(given) = given {
        let names_other_picture = named.is_some_and(|named| named != given && (named.is_image() || given.is_image()));
        if let Some(path) = output
            && (is_foreign || names_other_picture)
        {
            let message =
                format!("{} will hold {}, whatever its name says", path.display(), given.name().to_uppercase());
            messages::warning(&message, Some("leave out `-T`, or change the extension"));
        }
        return Ok(given);
    }
    match named {
        Some(format) if offered.contains(&format) => Ok(format),
        None if !is_foreign => Ok(offered[0]),
        _ => {
            let names: Vec<&str> = offered.iter().map(Choice::name).collect();
            let help = format!("its formats are {}", names.join(", "));
            Err(Error::with_help(format!("this command cannot write `.{extension}`"), help))
        }
    }
}
