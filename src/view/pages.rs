//! From figures to pages, and from pages to the bytes of the format that was asked for.

use super::catalogue::Format;
use super::job::Job;
use super::table;
use crate::analysis::{Analysis, Naming};
use crate::cfg::Granularity;
use crate::ir::{Diagnostic, Error};
use crate::limits;
use crate::picture::dot::{self, DotStyle};
use crate::picture::engine::{self, SharedLayout};
use crate::picture::figure::{Figure, Graph, PageText};
use crate::picture::fit::{self, TextSize};
use crate::picture::page::Page;
use crate::picture::{DrawOptions, scene};
use crate::render;
use crate::render::graphviz::{self, Engine};

const USUAL_DPI: u32 = 192;

impl Job<'_> {
    /// Gives the options with which a picture is [fitted](fit) to its slide.
    pub fn fitted(
        &mut self,
        asked: &DrawOptions,
        text_size: impl Fn(&DrawOptions) -> Result<Option<TextSize>, Error>,
    ) -> Result<DrawOptions, Error> {
        let fitted = fit::fitted(asked, text_size)?;
        if fitted.sets != asked.sets {
            self.say(Diagnostic::note(fit::note(fitted.sets)));
        }
        Ok(fitted)
    }

    /// Writes a graph as DOT, SVG, PNG or PDF.
    pub fn write_figure(&mut self, figure: &Figure, options: &DrawOptions) -> Result<(), Error> {
        if self.format == Format::Dot {
            let style = DotStyle::of(figure, options)?;
            return dot::write(self.out, figure, options, style, self.host.templates, self.host.workers);
        }
        let page = self.page(figure, options)?;
        self.write_pages(&[page])
    }

    /// Only a PDF can have more than one.
    pub fn write_pages(&mut self, pages: &[Page]) -> Result<(), Error> {
        let files = self.encode(pages, self.format)?;
        self.write(&files[0])
    }

    pub fn page(&mut self, figure: &Figure, options: &DrawOptions) -> Result<Page, Error> {
        Ok(self.pages(figure, std::slice::from_ref(figure), options)?.remove(0))
    }

    /// Writes figures whose texts take the same room, so that one layout serves them all.
    pub fn write_frames(&mut self, frames: &[Figure], options: &DrawOptions) -> Result<(), Error> {
        let wanted = self.wanted_frames(frames);
        if self.format != Format::Dot {
            let pages = self.pages(&frames[0], wanted, options)?;
            return self.write_frame_pages(&pages);
        }
        let (style, templates) = (DotStyle::of(&frames[0], options)?, self.host.templates);
        let as_dot = |frame: &Figure| Ok(dot::string(frame, options, style, templates)?.into_bytes());
        self.made.frames = self.host.workers.map(wanted, as_dot)?;
        Ok(())
    }

    pub fn wanted_frames<'f, Frame>(&mut self, all: &'f [Frame]) -> &'f [Frame] {
        self.made.frame_count = all.len();
        match self.host.only_frame {
            Some(number) => std::slice::from_ref(&all[number.min(all.len() - 1)]),
            None => all,
        }
    }

    pub fn write_frame_pages(&mut self, pages: &[Page]) -> Result<(), Error> {
        if !self.format.has_a_file_for_each_frame() {
            return self.write_pages(pages);
        }
        self.made.frames = self.encode(pages, self.format)?;
        Ok(())
    }

    /// Draws `figures` on the layout of `model`.
    fn pages(&mut self, model: &Figure, figures: &[Figure], options: &DrawOptions) -> Result<Vec<Page>, Error> {
        let (templates, workers) = (self.host.templates, self.host.workers);
        let pages = match self.style_for_graphviz(model, options)? {
            Some(style) => {
                let as_dot =
                    |figure: &Figure| Ok((dot::string(figure, options, style, templates)?, figure.page_text.clone()));
                self.pages_by_graphviz(&workers.map(figures, as_dot)?, options)?
            }
            None if options.listing || std::ptr::eq(figures, std::slice::from_ref(model)) => {
                workers.map(figures, |figure| engine::page(figure, options, templates))?
            }
            None => {
                let layout = SharedLayout::of(model, options, templates)?;
                workers.map(figures, |figure| layout.page(figure))?
            }
        };
        self.warn_of_small_text(&pages[0], &self.how_to_enlarge(model, options));
        Ok(pages)
    }

    fn how_to_enlarge(&self, figure: &Figure, options: &DrawOptions) -> String {
        let has_runs = |graph: &Graph| graph.topology.nodes().any(|node| graph.parts.node(node).statements.len() > 1);
        let is_graph = !options.listing;
        let has_pairs = matches!(options.analysis, Analysis::Reaching) && options.naming == Naming::Pairs;
        let remedies = [
            ("listing", "", is_graph),
            ("definitions", " named", has_pairs),
            ("bits", "", !options.bits && !options.analysis.is_live() && options.analysis.has_gen_and_kill()),
            (
                "blocks",
                " basic",
                !figure.graphs.iter().any(has_runs) && self.options.read.blocks != Some(Granularity::Basic),
            ),
            ("sets", " edges", is_graph && options.sets_on_nodes()),
            ("function", " NAME", figure.graphs.len() + figure.listings.len() > 1),
            ("radius", " 1", is_graph && options.focus.is_some()),
            ("focus", " LABEL", is_graph && options.focus.is_none()),
        ];
        let mut untried = Vec::new();
        for (name, value, applies) in remedies {
            if applies && table::find(name).is_some_and(|row| row.views.contains(&self.request.view)) {
                untried.push(format!("`--{name}{value}`"));
            }
        }
        if untried.is_empty() { "shorten the program".to_owned() } else { format!("try {}", untried.join(" or ")) }
    }

    pub fn warn_of_small_text(&mut self, page: &Page, advice: &str) {
        if let Some(warning) = page.small_text_warning() {
            self.say(warning.help(advice));
        }
    }

    /// This is `None` if the built-in engine is to draw. That cannot honour an edited DOT template.
    fn style_for_graphviz(&self, figure: &Figure, options: &DrawOptions) -> Result<Option<DotStyle>, Error> {
        let is_built_in = self.options.engine == Engine::Builtin;
        if is_built_in && (options.listing || !self.host.templates.is_edited(dot::TEMPLATE)) {
            return Ok(None);
        }
        // The limits on a picture hold for both engines.
        scene::contents(figure)?;
        if is_built_in {
            let advice = "use `--blocks basic`, `--focus`, `-T dot`, or the built-in cfg.dot.tera";
            let what = "blocks for an edited DOT template";
            Error::check_limit(figure.node_count(), limits::GRAPHVIZ_BLOCKS, what, advice)?;
        }
        Ok(Some(DotStyle::of(figure, options)?.graph_only()))
    }

    /// Each of `graphs` is DOT, with the text to put around it.
    pub fn pages_by_graphviz(
        &mut self,
        graphs: &[(String, PageText)],
        options: &DrawOptions,
    ) -> Result<Vec<Page>, Error> {
        let engine = self.options.engine;
        let drawings = self.host.workers.map(graphs, |(dot, _)| graphviz::draw(dot, engine))?;
        let mut pages = Vec::new();
        for ((drawing, remark), (_, text)) in drawings.into_iter().zip(graphs) {
            if let Some(remark) = remark {
                self.say(remark);
            }
            pages.push(Page::new(&drawing, text, options, self.host.templates)?);
        }
        Ok(pages)
    }

    /// Gives one file for a PDF, and one for each page in any other format.
    pub fn encode(&mut self, pages: &[Page], format: Format) -> Result<Vec<Vec<u8>>, Error> {
        if format == Format::Svg {
            return Ok(pages.iter().map(|page| page.svg.clone().into_bytes()).collect());
        }
        let missing: String = render::missing_glyphs(pages).into_iter().take(limits::LISTED_NAMES).collect();
        if !missing.is_empty() {
            let warning = Diagnostic::warning(format!("no font here can draw {missing}"));
            self.say(warning.help("install one that can, or write SVG"));
        }
        let workers = self.host.workers;
        if format == Format::Pdf {
            return Ok(vec![render::pdf(pages, workers)?]);
        }
        let dpi = self.options.dpi.map_or(USUAL_DPI, |dpi| dpi.0);
        workers.map(pages, |page| render::png(page, dpi, workers))
    }
}
