//! From figures to the bytes of a picture: picks the engine, and warns of what will not look right.

use std::io::Write;
use std::path::Path;

use clap::Args;

use super::format::Format;
use super::input::TemplateArgs;
use super::{messages, output, parallel};
use crate::limits;
use crate::render::{self, graphviz, graphviz::Engine};
use crate::view::dot::{self, DotStyle};
use crate::view::figure::{Figure, Look, Words};
use crate::view::page::{self, Page};
use crate::view::scene::{self, Plan};
use crate::view::{Failure, Templates};

const DEFAULT_DPI: u32 = 192;

#[derive(Args, Clone, Debug)]
pub struct PictureArgs {
    #[command(flatten)]
    pub look: Look,
    #[command(flatten)]
    pub tools: ToolArgs,
    /// The resolution of a PNG
    #[arg(long, default_value_t = DEFAULT_DPI, value_parser = clap::value_parser!(u32).range(10..=10_000), help_heading = "Output")]
    pub dpi: u32,
}

/// What draws. A Markdown block cannot set these, as they name programs and folders.
#[derive(Args, Clone, Debug)]
pub struct ToolArgs {
    /// What lays the graph out
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub engine: Engine,
    #[command(flatten)]
    pub templates: TemplateArgs,
}

pub struct Studio<'a> {
    pub look: &'a Look,
    pub templates: &'a Templates,
    pub engine: Engine,
    pub dpi: u32,
    /// The input, for warnings.
    pub subject: &'a str,
}

impl PictureArgs {
    pub fn studio<'a>(&'a self, templates: &'a Templates, subject: &'a str) -> Studio<'a> {
        Studio { dpi: self.dpi, ..self.tools.studio(&self.look, templates, subject) }
    }
}

impl ToolArgs {
    pub fn studio<'a>(&self, look: &'a Look, templates: &'a Templates, subject: &'a str) -> Studio<'a> {
        Studio { look, templates, engine: self.engine, dpi: DEFAULT_DPI, subject }
    }
}

impl Studio<'_> {
    pub fn write(&self, figure: Figure, format: Format, path: Option<&Path>) -> Result<(), Failure> {
        output::write(path, format, |out| self.produce(out, figure, format))
    }

    pub fn produce(&self, out: &mut dyn Write, figure: Figure, format: Format) -> Result<(), Failure> {
        if format == Format::Dot {
            return dot::write(out, &figure, self.look, self.dot_style(&figure)?, self.templates);
        }
        let bytes = messages::with_spinner("drawing", || self.encode(&self.pages(&[figure])?, format))?;
        Ok(out.write_all(&bytes)?)
    }

    /// The figures must take the same room, as frames do: the first is laid out for all.
    pub fn pages(&self, figures: &[Figure]) -> Result<Vec<Page>, Failure> {
        let first = &figures[0];
        let contents = scene::contents(first)?;
        // An edited DOT template can only be honoured by Graphviz.
        let pages = if self.engine == Engine::Dot || self.templates.is_replaced("cfg.dot.tera") {
            if self.engine == Engine::Builtin {
                let advice = "use `--blocks basic`, `--focus`, `-T dot`, or the built-in cfg.dot.tera";
                Failure::limit(first.nodes(), limits::GRAPHVIZ_BLOCKS, "blocks for an edited DOT template", advice)?;
            }
            let style = DotStyle { is_complete: false, ..self.dot_style(first)? };
            parallel::map(figures, |figure| {
                let mut text = Vec::new();
                dot::write(&mut text, figure, self.look, style, self.templates)?;
                self.graphviz_page(&String::from_utf8_lossy(&text), &figure.words)
            })
        } else {
            let plan = Plan::new(&contents, self.look, page::room(&first.words, self.look));
            parallel::map(figures, |figure| {
                let own = if std::ptr::eq(figure, first) { None } else { Some(scene::contents(figure)?) };
                let drawing =
                    scene::draw(own.as_ref().unwrap_or(&contents), &plan, self.look.palette(), self.templates)?;
                page::page(&drawing, &figure.words, self.look, self.templates)
            })
        };
        let pages: Vec<Page> = pages.into_iter().collect::<Result<_, _>>()?;
        self.warn_if_small(
            &pages[0],
            "try `--blocks basic`, `--sets nodes`, `--sets edges`, `--function NAME` or `--focus LABEL`",
        );
        Ok(pages)
    }

    pub fn dot_style(&self, figure: &Figure) -> Result<DotStyle, Failure> {
        if self.look.slide.is_none() || figure.nodes() > limits::GRAPHVIZ_BLOCKS {
            return Ok(DotStyle::default());
        }
        let plan = Plan::new(&scene::contents(figure)?, self.look, page::room(&figure.words, self.look));
        Ok(DotStyle { arrangement: plan.metrics.arrangement, loop_exit: plan.loop_exit, ..DotStyle::default() })
    }

    pub fn graphviz_page(&self, dot: &str, words: &Words) -> Result<Page, Failure> {
        let (drawing, remarks) = graphviz::draw(dot, self.engine)?;
        if !remarks.is_empty() {
            messages::warning(&format!("{}: Graphviz says: {remarks}", self.subject), "");
        }
        page::page(&drawing, words, self.look, self.templates)
    }

    pub fn warn_if_small(&self, page: &Page, advice: &str) {
        if self.look.slide.is_some() && page.smallest_text < page::READABLE {
            let (size, least) = ((page.smallest_text * 10.0).floor() / 10.0, page::READABLE);
            messages::warning(
                &format!(
                    "{}: the smallest text on this slide is {size} pt, and under {least} pt is hard to read",
                    self.subject
                ),
                advice,
            );
        }
    }

    /// One file. Only a PDF can take more than one page.
    pub fn encode(&self, pages: &[Page], format: Format) -> Result<Vec<u8>, Failure> {
        let last = &pages[pages.len() - 1];
        if format == Format::Svg {
            return Ok(last.svg.clone().into_bytes());
        }
        let missing: String = render::missing_glyphs(&last.svg).into_iter().take(20).collect();
        if !missing.is_empty() {
            messages::warning(
                &format!("{}: no font here can draw {missing}", self.subject),
                "install one that can, or write SVG",
            );
        }
        if format == Format::Png {
            return render::png(&last.svg, last.size, self.dpi);
        }
        // A few pages at a time, since a parsed page is large.
        render::pdf(
            pages
                .chunks(4 * parallel::cores())
                .flat_map(|pages| parallel::map(pages, |page| render::PdfPage::new(&page.svg))),
        )
    }
}
