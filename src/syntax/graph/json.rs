//! Our own JSON, as `sets -T json` writes it and docs/cfg.schema.json describes it.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::statements::{Ending, Reader, name_branches};
use crate::syntax::listing::{Block, Carried, Claims, Edge, Listing, Target};
use crate::syntax::{Diagnostic, Kind, Session, Span, Statement, VarId, Vars, json_error, quoted};

#[derive(Deserialize)]
#[serde(expecting = "an object with `functions`")]
struct Versioned {
    version: Option<u64>,
}

#[derive(Deserialize)]
struct File<'t> {
    #[serde(borrow)]
    functions: Vec<Function<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a function: an object with `blocks`")]
struct Function<'t> {
    name: Option<String>,
    #[serde(borrow)]
    entry: Option<&'t RawValue>,
    #[serde(default)]
    parameters: Vec<String>,
    #[serde(default)]
    live_at_exit: Vec<String>,
    #[serde(default)]
    ignored: Vec<String>,
    #[serde(default)]
    strong: bool,
    blocks: Vec<Entry<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a block: an object with `label` and `successors`")]
struct Entry<'t> {
    #[serde(borrow)]
    label: &'t RawValue,
    alias: Option<String>,
    #[serde(default)]
    statements: Vec<&'t RawValue>,
    successors: Vec<&'t RawValue>,
    exits: Option<bool>,
    test: Option<bool>,
    exits_when: Option<bool>,
    #[serde(default)]
    unknown: bool,
    #[serde(default)]
    edge_reads: BTreeMap<String, Vec<String>>,
    r#gen: Option<Vec<String>>,
    kill: Option<Vec<String>>,
    live_in: Option<Vec<String>>,
    live_out: Option<Vec<String>>,
}

pub fn parse(text: &str, session: &mut Session) -> Result<Vec<Listing>, Diagnostic> {
    if let Some(version @ (0 | 2..)) = json_error::from_part::<Versioned>(text, text)?.version {
        return Err(Diagnostic::error(format!("this JSON is of version {version}, and this liveviz reads version 1")));
    }
    let file: File = json_error::from_part(text, text)?;
    session.count_blocks(file.functions.iter().map(|function| function.blocks.len()).sum())?;
    let mut reader = Reader::new(text, session);
    file.functions.iter().map(|function| listing(function, text, &mut reader)).collect()
}

fn listing(function: &Function, text: &str, reader: &mut Reader) -> Result<Listing, Diagnostic> {
    let names = &mut reader.session.names;
    let entry = function.entry.map(|raw| label(raw, text)).transpose()?;
    let mut listing = Listing {
        name: function.name.clone().unwrap_or_else(|| "main".to_owned()),
        parameters: names.intern_all(&function.parameters),
        live_at_exit: names.intern_all(&function.live_at_exit),
        ignored: names.intern_all(&function.ignored),
        entry: entry.map(|(name, span)| Target::named(&name, span)),
        ..Listing::default()
    };
    for (from, entry) in function.blocks.iter().enumerate() {
        let block = block(entry, text, reader)?;
        listing.edges.extend(edges(from, entry, &block, text, reader.session)?);
        listing.blocks.push(block);
    }
    reader.drop_constants(&mut listing);
    for (block, entry) in listing.blocks.iter_mut().zip(&function.blocks) {
        let was_parsed = !block.statements.is_empty() && block.statements.iter().all(|each| each.kind != Kind::Unknown);
        if apply_gen_kill(block, entry, &listing.ignored, reader.session) && was_parsed && !function.strong {
            let message = format!(
                "`gen` and `kill` of block {} are used, but its statements say otherwise",
                quoted(&block.label)
            );
            reader.session.warnings.push(Diagnostic::warning(message).at(block.span));
        }
    }
    Ok(listing)
}

/// A label is a string, but a number is plain enough.
fn label(raw: &RawValue, text: &str) -> Result<(String, Span), Diagnostic> {
    let is_number = raw.get().bytes().all(|byte| byte.is_ascii_digit());
    let name = if is_number { raw.get().to_owned() } else { json_error::from_part(raw.get(), text)? };
    Ok((name, Span::of(raw.get(), text)))
}

fn block(entry: &Entry, text: &str, reader: &mut Reader) -> Result<Block, Diagnostic> {
    let (name, span) = label(entry.label, text)?;
    let alias = entry.alias.as_deref().map(Box::from);
    let mut block = Block { label: name.into(), alias, span, ..Block::default() };
    for (position, raw) in entry.statements.iter().enumerate() {
        let (own, place): (String, _) = (json_error::from_part(raw.get(), text)?, Span::of(raw.get(), text));
        let ways_out = entry.successors.len() + usize::from(entry.exits == Some(true));
        let assigns = entry.statements.len() == 1 && entry.kill.as_ref().is_some_and(|kill| !kill.is_empty());
        let compares = entry.kill.as_ref().is_some_and(Vec::is_empty) && ways_out > 1 && own.contains('=');
        let is_test = entry.test.or((assigns || compares).then_some(compares));
        let ending = (position + 1 == entry.statements.len()).then_some(Ending { is_test, ways_out });
        block.statements.push(match reader.detached(&own, place, ending) {
            Ok(statement) => statement,
            Err(_) if entry.r#gen.is_some() || entry.kill.is_some() => {
                Statement { text: own.into(), span: place, kind: Kind::Unknown, ..Statement::default() }
            }
            Err(error) => return Err(error.help("give the block `gen` and `kill`, and its statements can be any text")),
        });
    }
    if entry.live_in.is_some() || entry.live_out.is_some() {
        block.claims = Some(Box::new(Claims { live_in: entry.live_in.clone(), live_out: entry.live_out.clone() }));
    }
    Ok(block)
}

fn edges(
    from: usize,
    entry: &Entry,
    block: &Block,
    text: &str,
    session: &mut Session,
) -> Result<Vec<Edge>, Diagnostic> {
    let mut edges = Vec::new();
    for raw in &entry.successors {
        let (name, span) = label(raw, text)?;
        let mut edge = Edge::new(from, Target::named(&name, span), None);
        let arguments = session.names.intern_all(entry.edge_reads.get(&name).into_iter().flatten());
        edge.flow.carried = arguments.into_iter().map(|argument| Carried { argument, result: None }).collect();
        edges.push(edge);
    }
    let is_test = block.is_test() || entry.test == Some(true);
    let exit = || Edge::new(from, Target::Exit, None);
    match entry.exits {
        Some(true) if is_test && edges.is_empty() => edges.extend([exit(), exit()]),
        Some(true) if entry.exits_when == Some(true) => edges.insert(0, exit()),
        Some(true) => edges.push(exit()),
        None if edges.is_empty() => edges.push(Edge::implied_exit(from)),
        _ => {}
    }
    name_branches(is_test, &mut edges);
    Ok(edges)
}

/// Returns whether the given gen and kill replaced what the statements say.
fn apply_gen_kill(block: &mut Block, entry: &Entry, ignored: &Vars, session: &mut Session) -> bool {
    let (mut reads, mut writes) = (BTreeSet::new(), BTreeSet::new());
    let counts = |id: &&VarId| !ignored.contains(id);
    for statement in &block.statements {
        reads.extend(statement.reads.iter().filter(counts).filter(|id| !writes.contains(*id)));
        writes.extend(statement.writes.iter().filter(counts));
    }
    let mut given = |names: &Option<Vec<String>>, parsed: &BTreeSet<VarId>| match names {
        Some(names) => session.names.intern_all(names).into_iter().collect(),
        None => parsed.clone(),
    };
    let (given_reads, given_writes) = (given(&entry.r#gen, &reads), given(&entry.kill, &writes));
    let is_opaque = !entry.unknown && block.statements.iter().any(|statement| statement.kind == Kind::Unknown);
    let differs = is_opaque || given_reads != reads || given_writes != writes;
    if differs {
        block.summarise(given_reads.into_iter().collect(), given_writes.into_iter().collect());
    }
    if let (Some(true), Some(last)) = (entry.test, block.statements.last_mut())
        && last.kind != Kind::Unknown
    {
        last.kind = Kind::Test;
    }
    differs
}
