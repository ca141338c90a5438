//! From figures to the bytes of a file: picks the engine, uses all cores, and shows the warnings.

use std::borrow::Cow;

use std::io::Write;
use std::path::Path;

use super::draw_args::{DEFAULT_DPI, PictureArgs, ToolArgs};
use super::format::Format;
use super::{messages, output, parallel};
use crate::ir::{Diagnostic, Error};
use crate::limits;
use crate::picture::dot::{self, DotStyle};
use crate::picture::engine::{self, SharedLayout};
use crate::picture::figure::{Figure, PageText};
use crate::picture::page::Page;
use crate::picture::subjects::ranges::{self, Chart};
use crate::picture::{DrawOptions, Templates, fit, scene};
use crate::render::graphviz::{self, Engine};
use crate::render::{self, Pdf, PdfPage};

/// A parsed page is large, so each core gets only this many at a time.
const PDF_PAGES_PER_CORE: usize = 4;

#[derive(Clone, Copy)]
pub struct PictureWriter<'a> {
    pub options: &'a DrawOptions,
    pub templates: &'a Templates,
    engine: Engine,
    dpi: u32,
    /// For warnings.
    input_name: &'a str,
}

impl<'a> PictureWriter<'a> {
    pub fn new(args: &PictureArgs, options: &'a DrawOptions, templates: &'a Templates, input_name: &'a str) -> Self {
        Self { dpi: args.dpi, ..Self::with_tools(&args.tools, options, templates, input_name) }
    }

    pub fn with_tools(
        tools: &ToolArgs,
        options: &'a DrawOptions,
        templates: &'a Templates,
        input_name: &'a str,
    ) -> Self {
        Self { options, templates, engine: tools.engine, dpi: DEFAULT_DPI, input_name }
    }

    /// Does `job` with the figure that `make` gives, and with a writer for it. Its sets are [fitted](fit) to the slide.
    pub fn with_fitted<S, T>(
        &self,
        subject: &S,
        make: impl for<'f> Fn(&'f S, &'f DrawOptions) -> Result<Figure<'f>, Error>,
        job: impl FnOnce(&PictureWriter, &Figure) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let options = fit::fitted(self.options, |options| fit::text_size(&make(subject, options)?, options))?;
        if matches!(options, Cow::Owned(_)) {
            messages::note(&format!("note: {}: {}", self.input_name, fit::NOTE));
        }
        job(&PictureWriter { options: &options, ..*self }, &make(subject, &options)?)
    }

    /// For the warnings about one of several pictures of an input.
    pub fn renamed(self, input_name: &'a str) -> Self {
        Self { input_name, ..self }
    }

    pub fn write(&self, figure: &Figure, format: Format, path: Option<&Path>) -> Result<(), Error> {
        output::write(path, format, |out| self.write_to(out, figure, format))
    }

    pub fn write_to(&self, out: &mut dyn Write, figure: &Figure, format: Format) -> Result<(), Error> {
        if format == Format::Dot {
            return dot::write(
                out,
                figure,
                self.options,
                DotStyle::of(figure, self.options)?,
                self.templates,
                parallel::ALL_CORES,
            );
        }
        let bytes = messages::with_spinner("drawing", || self.encode(&self.page(figure)?, format))?;
        Ok(out.write_all(&bytes)?)
    }

    pub fn page(&self, figure: &Figure) -> Result<Page, Error> {
        let page = match self.style_for_graphviz(figure)? {
            Some(style) => self.page_by_graphviz(figure, style)?,
            None => engine::page(figure, self.options, self.templates)?,
        };
        self.warn(page.small_text_warning(self.options, || engine::how_to_enlarge(figure, self.options)));
        Ok(page)
    }

    pub fn chart_page(&self, chart: &Chart) -> Result<Page, Error> {
        let page = ranges::page(chart, self.templates)?;
        self.warn(
            page.small_text_warning(self.options, || {
                "leave names out with `--ignore`, or shorten the program".to_owned()
            }),
        );
        Ok(page)
    }

    /// The frames take the same room, so the first is laid out for all.
    pub fn frame_pages(&self, frames: &[Figure]) -> Result<Vec<Page>, Error> {
        let pages = match self.style_for_graphviz(&frames[0])? {
            Some(style) => parallel::map(frames, |frame| self.page_by_graphviz(frame, style)),
            None => {
                let layout = SharedLayout::of(&frames[0], self.options, self.templates)?;
                parallel::map(frames, |frame| layout.page(frame))
            }
        };
        let pages: Vec<Page> = pages.into_iter().collect::<Result<_, _>>()?;
        self.warn(pages[0].small_text_warning(self.options, || engine::how_to_enlarge(&frames[0], self.options)));
        Ok(pages)
    }

    /// `None` if the built-in engine is to draw. It cannot honour an edited DOT template.
    fn style_for_graphviz(&self, figure: &Figure) -> Result<Option<DotStyle>, Error> {
        if self.engine == Engine::Builtin && !self.templates.is_edited(dot::TEMPLATE) {
            return Ok(None);
        }
        // The limits on a picture hold for both engines.
        scene::contents(figure)?;
        if self.engine == Engine::Builtin {
            let advice = "use `--blocks basic`, `--focus`, `-T dot`, or the built-in cfg.dot.tera";
            Error::check_limit(
                figure.node_count(),
                limits::GRAPHVIZ_BLOCKS,
                "blocks for an edited DOT template",
                advice,
            )?;
        }
        Ok(Some(DotStyle::of(figure, self.options)?.graph_only()))
    }

    fn page_by_graphviz(&self, figure: &Figure, style: DotStyle) -> Result<Page, Error> {
        self.page_of_dot(&dot::string(figure, self.options, style, self.templates)?, &figure.page_text)
    }

    pub fn page_of_dot(&self, dot: &str, text: &PageText) -> Result<Page, Error> {
        let (drawing, warning) = graphviz::draw(dot, self.engine)?;
        self.warn(warning);
        Page::new(&drawing, text, self.options, self.templates)
    }

    /// `format` is SVG, PNG or PDF.
    pub fn encode(&self, page: &Page, format: Format) -> Result<Vec<u8>, Error> {
        match format {
            Format::Png => {
                self.warn_of_missing_glyphs(std::slice::from_ref(page));
                render::png(&page.svg, page.size, self.dpi, parallel::ALL_CORES)
            }
            Format::Pdf => self.pdf(std::slice::from_ref(page)),
            _ => Ok(page.svg.clone().into_bytes()),
        }
    }

    pub fn pdf(&self, pages: &[Page]) -> Result<Vec<u8>, Error> {
        self.warn_of_missing_glyphs(pages);
        let mut pdf = Pdf::new();
        for batch in pages.chunks(PDF_PAGES_PER_CORE * parallel::cores()) {
            for parsed in parallel::map(batch, |page| PdfPage::new(&page.svg)) {
                pdf.add(parsed?)?;
            }
        }
        pdf.finish()
    }

    fn warn_of_missing_glyphs(&self, pages: &[Page]) {
        let missing: String = render::missing_glyphs(pages.iter().map(|page| page.svg.as_str()))
            .into_iter()
            .take(limits::LISTED_NAMES)
            .collect();
        if !missing.is_empty() {
            let warning = Diagnostic::warning(format!("no font here can draw {missing}"));
            self.warn(Some(warning.help("install one that can, or write SVG")));
        }
    }

    pub fn warn(&self, warning: Option<Diagnostic>) {
        if let Some(warning) = warning {
            messages::warning(&format!("{}: {}", self.input_name, warning.message), warning.help.as_deref());
        }
    }
}
