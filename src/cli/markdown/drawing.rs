//! From a block of a page to its program and its picture.

use std::path::{Path, PathBuf};

use super::page::{FencedBlock, MarkdownPage};

use crate::cfg::{Malformed, Program};
use crate::cli::draw_args::ToolArgs;
use crate::cli::picture_writer::PictureWriter;
use crate::cli::read_args::only_function;
use crate::cli::{input, output};
use crate::ir::{Error, Source};
use crate::picture::subjects::overview;
use crate::picture::subjects::ranges::{Chart, with_chart};
use crate::picture::{Templates, escape};

impl MarkdownPage<'_> {
    pub fn svg(&self, block: &FencedBlock, tools: &ToolArgs, templates: &Templates) -> Result<String, Error> {
        let options = block.options.draw_options();
        let name = self.name_of(block);
        let writer = PictureWriter::with_tools(tools, &options, templates, &name);
        self.with_program(block, |program| {
            let asked = &block.options;
            if asked.ranges {
                let draw = |chart: &Chart| Ok(writer.chart_page(chart)?.svg);
                return with_chart(only_function(program)?, asked.registers.as_ref(), &options, draw);
            }
            let solutions = block.options.read.solve_all(program)?;
            writer.with_fitted(
                &solutions,
                |all, options| overview::figure(all, options),
                |writer, figure| Ok(writer.page(figure)?.svg),
            )
        })
    }

    /// For `show`: the lines of a fenced block with the program in it.
    pub fn listing(&self, block: &FencedBlock) -> Result<Vec<String>, Error> {
        let Some(file) = block.options.file.as_deref().filter(|_| block.options.show) else { return Ok(Vec::new()) };
        let source = self.source(block)?;
        let language = match file.extension().and_then(|extension| extension.to_str()) {
            Some("c" | "h") => "c",
            Some("java") => "java",
            Some("py") => "python",
            Some("ll") => "llvm",
            Some("json") => "json",
            _ => "text",
        };
        let fence = escape::fence(source.text(), 3);
        let mut lines = vec![format!("{fence}{language}")];
        lines.extend(source.text().trim_end().lines().map(|line| line.trim_end().to_owned()));
        lines.push(fence);
        Ok(lines)
    }

    /// Does `job` with the block's program. Any error names this page and the block's line.
    pub fn with_program<T>(
        &self,
        block: &FencedBlock,
        job: impl FnOnce(&Program) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let program = self.source(block).and_then(|source| block.options.read.parse(source, Malformed::Warn));
        program.and_then(|program| job(&program)).map_err(|error| {
            if error.position().is_none() {
                self.place(&error, block.line)
            } else if block.options.file.is_some() {
                error.with_remark(&format!("in the file that {} names", self.name_of(block)))
            } else {
                error
            }
        })
    }

    fn name_of(&self, block: &FencedBlock) -> String {
        format!("{}:{}", self.name, block.line)
    }

    fn source(&self, block: &FencedBlock) -> Result<Source, Error> {
        let Some(file) = &block.options.file else {
            return Ok(Source::excerpt(&self.name, &block.body, block.line + 1));
        };
        if !block.body.trim().is_empty() {
            return Err(Error::with_help("this block has both `file=` and a program", "leave out one of them"));
        }
        let mut path = self.folder.join(file);
        let (real, root) = (real_path(&path)?, real_path(&self.root)?);
        if !real.starts_with(&root) || !real.is_file() {
            return Err(Error::with_help(
                format!("{} is not a file inside {}", file.display(), root.display()),
                "`file=` cannot reach outside that folder",
            ));
        }
        // Here a dash is a file like any other.
        if output::is_dash(&path) {
            path = Path::new(".").join(path);
        }
        input::read_source(&path)
    }
}

fn real_path(path: &Path) -> Result<PathBuf, Error> {
    Path::new(".").join(path).canonicalize().map_err(|error| input::cannot_read(path, &error))
}
