//! Output formats, and how one is chosen.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::messages;
use crate::ir::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "gv")]
    Dot,
    Svg,
    Png,
    Pdf,
    Table,
    Text,
    Json,
    Lv,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "htm")]
    Html,
}

/// Extensions that promise something which no command writes.
const FOREIGN: [&str; 11] = ["jpg", "jpeg", "gif", "webp", "bmp", "tiff", "eps", "ps", "pptx", "docx", "xlsx"];

impl Format {
    /// For the `-T` of a command that offers these.
    pub fn parser(offered: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        PossibleValuesParser::new(offered.iter().filter_map(Self::to_possible_value))
            .try_map(|name| Self::from_str(&name, true))
    }

    /// From `-T`, else from the extension of the output, else the first offered.
    pub fn choose(given: Option<Self>, output: Option<&Path>, offered: &[Self]) -> Result<Self, Error> {
        let extension = output.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
        let named = Self::from_str(&extension, true).ok();
        if let (Some(given), Some(path)) = (given, output) {
            let is_picture = |format: Self| matches!(format, Self::Svg | Self::Png | Self::Pdf);
            let promises_other = named.map_or(FOREIGN.contains(&extension.as_str()), |named| {
                named != given && (is_picture(named) || is_picture(given))
            });
            if promises_other {
                let message =
                    format!("{} will hold {}, whatever its name says", path.display(), given.name().to_uppercase());
                messages::warning(&message, Some("leave out `-T`, or change the extension"));
            }
        }
        if let Some(format) = given.or(named.filter(|format| offered.contains(format))) {
            return Ok(format);
        }
        if named.is_none() && !FOREIGN.contains(&extension.as_str()) {
            return Ok(offered[0]);
        }
        let names: Vec<String> = offered.iter().map(|format| format.name()).collect();
        Err(Error::with_help(
            format!("this command cannot write `.{extension}`"),
            format!("its formats are {}", names.join(", ")),
        ))
    }

    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Self::Png | Self::Pdf)
    }
}
