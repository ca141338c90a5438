//! `--templates`: a folder of the user's own.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{input, messages};
use crate::ir::Error;
use crate::picture::templates::{BUILT_IN, Templates};

#[derive(Args, Clone, Debug)]
pub struct TemplateArgs {
    /// Use the templates in this folder in place of the built-in ones
    #[arg(long, value_name = "DIR", help_heading = "Picture")]
    templates: Option<PathBuf>,
}

impl TemplateArgs {
    pub fn load(&self) -> Result<Templates, Error> {
        let mut templates = Templates::default();
        let Some(folder) = &self.templates else { return Ok(templates) };
        warn_of_misnamed(folder)?;
        for (name, _) in BUILT_IN {
            let path = folder.join(name);
            if path.exists() {
                let source = input::read_source(&path)?;
                templates.replace(name, source.name(), source.text());
            }
        }
        Ok(templates)
    }

    /// Gives the files to watch, whether or not they exist yet.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.templates.iter().flat_map(|folder| BUILT_IN.map(|(name, _)| folder.join(name))).collect()
    }
}

fn warn_of_misnamed(folder: &Path) -> Result<(), Error> {
    let is_known = |name: &str| BUILT_IN.iter().any(|&(known, _)| known == name);
    for entry in fs::read_dir(folder).map_err(|error| input::cannot_read(folder, &error))?.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let looks_like_template = name.ends_with(".tera") || is_known(&format!("{name}.tera"));
        if looks_like_template && !is_known(&name) {
            let message = format!("{} is not used, as no template has that name", folder.join(name).display());
            messages::warning(&message, Some("`liveviz templates DIR` writes them all out"));
        }
    }
    Ok(())
}
