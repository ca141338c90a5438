//! From a block of a page to the pieces that stand under it.

use std::path::{Path, PathBuf};

use clap::Args;

use super::dialects;
use super::listing::Listing;
use super::page::{FencedBlock, MarkdownPage};
use crate::cli::config::ConfigArgs;
use crate::cli::template_folder::TemplateArgs;
use crate::cli::{flags, input, messages, output, parallel};
use crate::ir::{Error, Source, plural};
use crate::picture::{Templates, Theme, escape};
use crate::render::graphviz::Engine;
use crate::view::{self, Choice, Defaults, Format, Host, Input, Made, Request, View, table};

/// A worksheet is told that its picture has this name, and is then cut at the line that links to it.
const PICTURE_NAME: &str = "liveviz-picture";

/// These name programs and folders, so they go on the command and not on a block.
#[derive(Args, Clone, Debug)]
#[command(about = None, long_about = None)]
pub struct ToolArgs {
    /// What lays the graph out [default: builtin]
    #[arg(long, value_parser = flags::Offered(Engine::words()))]
    engine: Option<String>,
    #[command(flatten)]
    templates: TemplateArgs,
    #[command(flatten)]
    pub config: ConfigArgs,
}

/// What all blocks of a call are drawn with.
pub struct Tools {
    pub templates: Templates,
    defaults: Defaults,
    /// The pages are those of an mdBook, which has a switch of its own for dark colours.
    pub is_book: bool,
}

pub struct Shown {
    pub listing: Option<Listing>,
    pub pieces: Vec<Piece>,
    /// The block has a theme that the page must leave as it is.
    pub has_fixed_theme: bool,
}

pub enum Piece {
    Image { svg: String, alt: String },
    Report { html: String, title: String },
    Markdown(String),
}

impl ToolArgs {
    pub fn load(&self) -> Result<Tools, Error> {
        let mut defaults = self.config.load()?;
        if let (Some(engine), Some(row)) = (&self.engine, table::find("engine")) {
            defaults.add(row, engine)?;
        }
        Ok(Tools { templates: self.templates.load()?, defaults, is_book: false })
    }
}

impl MarkdownPage<'_> {
    /// Any message names this page and the block's line, or else a place in the block's program.
    pub fn show(&self, block: &FencedBlock, tools: &Tools) -> Result<Shown, Error> {
        self.run(block, tools).map_err(|error| {
            if error.position().is_none() {
                self.place(&error, block.line)
            } else if error.input().is_some_and(|source| source.name() != self.name) {
                error.with_remark(&format!("in the program that {}:{} names", self.name, block.line))
            } else {
                error
            }
        })
    }

    fn run(&self, block: &FencedBlock, tools: &Tools) -> Result<Shown, Error> {
        let options = &block.options;
        let mut inputs = vec![self.input(block)?];
        if let Some(new) = &options.new {
            inputs.push(Input::of(self.read_inside_root(new)?));
        }
        let mut request = options.request.clone();
        // This copy tells what the view will do, whether the block or a default says so.
        let mut in_effect = request.clone();
        in_effect.add_defaults(&tools.defaults);
        if tools.is_book && in_effect.options.theme == Some(Theme::Auto) {
            // The book's own switch decides, and not the system's.
            request.turn_off(table::find("theme").expect("it is in the table"));
            request.options.theme = None;
        }
        let host = Host {
            workers: parallel::ALL_CORES,
            is_book: tools.is_book,
            only_frame: options.step,
            name_picture: Some(&|_| PICTURE_NAME.to_owned()),
            ..Host::new(&tools.templates, &tools.defaults)
        };

        let (mut out, mut said) = (Vec::new(), Vec::new());
        let made = view::run(&request, &inputs, host, &mut out, &mut said);
        let whole_block = Source::new(&format!("{}:{}", self.name, block.line), "");
        for message in said.iter_mut().filter(|message| message.position().is_none()) {
            message.source = Some(whole_block.clone());
        }
        messages::show(&said);
        let pieces = pieces(block, &in_effect, out, made?)?;
        let listing = if options.show { Some(Listing::of(&in_effect, &inputs[0])?) } else { None };
        Ok(Shown { listing, pieces, has_fixed_theme: in_effect.options.has_fixed_theme() })
    }

    fn input(&self, block: &FencedBlock) -> Result<Input<'static>, Error> {
        let source = match &block.options.file {
            // Its findings are for readers of the page, who cannot see the page's own lines.
            None if block.options.request.view == View::Check => Source::new("program", &block.body),
            None => Source::excerpt(&self.name, &block.body, block.first_line_of_body),
            Some(file) if block.body.trim().is_empty() => self.read_inside_root(file)?,
            Some(_) => {
                return Err(Error::with_help("this block has both `file=` and a program", "leave out one of them"));
            }
        };
        if block.body.lines().any(dialects::is_meant_as_options) {
            let help =
                "put them on the fence or in the comment, or on a `liveviz` block's first line after `# liveviz:`";
            messages::warning(
                &format!("{}:{}: a line of this program looks like options, and is not read so", self.name, block.line),
                Some(help),
            );
        }
        Ok(Input { language: block.language, ..Input::of(source) })
    }

    fn read_inside_root(&self, file: &Path) -> Result<Source, Error> {
        let mut path = self.folder.join(file);
        let (real, root) = (real_path(&path)?, real_path(&self.root)?);
        if !real.starts_with(&root) || !real.is_file() {
            return Err(Error::with_help(
                format!("{} is not a file inside {}", file.display(), root.display()),
                "a block cannot reach outside that folder",
            ));
        }
        // Here a dash is a file like any other.
        if output::is_dash(&path) {
            path = Path::new(".").join(path);
        }
        // A result may name it, and must not depend on the folder that the command is run from.
        Source::decode(&file.display().to_string(), &input::read_bytes(&path)?)
    }
}

fn real_path(path: &Path) -> Result<PathBuf, Error> {
    Path::new(".").join(path).canonicalize().map_err(|error| input::cannot_read(path, &error))
}

fn pieces(block: &FencedBlock, request: &Request, out: Vec<u8>, made: Made) -> Result<Vec<Piece>, Error> {
    let options = &block.options;
    if options.step.is_some_and(|step| step >= made.frame_count) {
        let message =
            format!("there is no such step: there are {}, counted from 0", plural(made.frame_count, "picture"));
        return Err(Error::new(message));
    }
    let text_of = |bytes: Vec<u8>| String::from_utf8(bytes).expect("a block has no binary format");
    let alt = options.alt.clone().or(request.options.picture.title.clone()).unwrap_or_else(|| usual_alt(request));
    let piece = |text: String, alt: String| match request.format {
        Format::Svg => Piece::Image { svg: text, alt },
        Format::Html if request.view == View::Report => Piece::Report { html: text, title: alt },
        Format::Markdown | Format::Html => Piece::Markdown(text),
        Format::Table | Format::Lv => fenced(&text, "text"),
        other => fenced(&text, other.name()),
    };

    if request.has_frames() {
        let numbered = made.frames.into_iter().zip(options.step.unwrap_or(0)..);
        return Ok(numbered.map(|(frame, number)| piece(text_of(frame), format!("{alt}, step {number}"))).collect());
    }
    let text = text_of(out);
    let Some((_, picture)) = made.picture else { return Ok(vec![piece(text, alt)]) };
    let link = text.lines().find(|line| line.starts_with("![") && line.contains(PICTURE_NAME));
    let Some((above, below)) = link.and_then(|link| text.split_once(link)) else {
        return Err(Error::new("a worksheet in a page has to be Markdown, with its picture on a line of its own"));
    };
    let image = Piece::Image { svg: text_of(picture), alt };
    Ok(vec![Piece::Markdown(above.to_owned()), image, Piece::Markdown(below.to_owned())])
}

fn fenced(text: &str, language: &str) -> Piece {
    let fence = escape::fence(text, 3);
    Piece::Markdown(format!("{fence}{language}\n{}\n{fence}\n", text.trim_end()))
}

/// Each that is of one image starts as `links::USUAL_ALTS` says.
fn usual_alt(request: &Request) -> String {
    let members = request.options.picture.analysis.members_are();
    match request.view {
        View::Ranges => "The program with its live ranges".to_owned(),
        View::Interference => "The interference graph of the program".to_owned(),
        View::Diff => "The control-flow graph with its differences from another".to_owned(),
        View::Worksheet => "The control-flow graph of the program".to_owned(),
        View::Report if request.options.practise => format!("Practise finding the {members} of this program"),
        View::Report => format!("Explore the {members} of this program"),
        _ => format!("The control-flow graph with its {members}"),
    }
}
