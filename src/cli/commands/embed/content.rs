//! From the pieces of a block to its Markdown, with a file for each picture and report.

use super::figures::FigureFolder;
use super::links::Content;
use crate::cli::markdown::{self, Comment, FencedBlock, Piece};
use crate::ir::Error;
use crate::picture::escape;
use crate::view::Format;

pub fn of(
    block: &FencedBlock,
    pieces: Vec<Piece>,
    comment: Comment,
    folder: &mut FigureFolder,
) -> Result<Content, Error> {
    let is_one_image = matches!(pieces[..], [Piece::Image { .. }]);
    let is_mdx = comment == Comment::MDX;
    let mut parts = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Image { svg, alt } => {
                parts.push(format!("![{}]({})", escape::markdown(&alt), folder.add(Format::Svg, svg)));
            }
            Piece::Report { html, title } => {
                let target = folder.add(Format::Html, html);
                parts.push(format!("[{}]({target})", escape::markdown(&title)));
                match block.options.frame_height {
                    Some(_) if is_mdx => return Err(Error::with_help("MDX allows no such frame", "leave out `frame`")),
                    Some(height) => parts.push(frame(&target, &title, height)),
                    None => {}
                }
            }
            Piece::Markdown(text) => parts.push(text.trim().to_owned()),
        }
    }
    let text = parts.join("\n\n");
    Ok(if is_one_image { Content::Image(text) } else { Content::Text(markdown::for_any_host(&text, comment)) })
}

/// A site generator moves pages and files, and mends the links of Markdown to match, but not the `src` of HTML.
/// So the frame takes its address from the link above it.
fn frame(target: &str, title: &str, height: usize) -> String {
    let name = target.rsplit('/').next().unwrap_or(target);
    let script =
        format!("this.onload = null; this.src = [...document.links].findLast(a => a.href.endsWith('/{name}')).href");
    let style = format!("width: 100%; height: {height}px; border: 0");
    format!("<iframe title=\"{}\" style=\"{style}\" onload=\"{script}\"></iframe>", escape::xml(title))
}
