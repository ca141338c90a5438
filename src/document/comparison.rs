//! Two programs side by side: which of their functions belong together, and all that differs between them.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::diff::{self as words, Difference, Note};
use crate::analysis::diff::{Diff, comparable, is_copy, wrong_claims};
use crate::analysis::{Analysis, Naming, Strength, Variant};
use crate::cfg::{Cfg, Program};
use crate::ir::Error;
use crate::picture::DrawOptions;
use crate::picture::figure::Figure;
use crate::picture::subjects::{overlay, overview};

pub struct Comparison<'a> {
    /// These are the options that were asked for, with the analysis that the picture shows.
    pub options: DrawOptions,
    pub differences: Vec<Difference>,
    pub notes: Vec<Note>,
    /// The differences and the notes in words.
    pub text: String,
    /// These tell what could not be compared.
    pub hints: Vec<String>,
    diffs: Vec<Diff<'a>>,
    /// What no overlay of two graphs can show.
    captions: Vec<String>,
}

/// The comparison borrows from copies of the graphs, and so is only lent to `job`.
pub fn compare<T>(
    old: &Program,
    new: &Program,
    asked: &DrawOptions,
    job: impl FnOnce(&Comparison) -> Result<T, Error>,
) -> Result<T, Error> {
    let options = DrawOptions { analysis: shown_analysis(old, new, asked), ..asked.clone() };
    let mut hints = Vec::new();
    let (pairs, mut remarks) = pair_functions(old, new);
    remarks.extend(wrong_sets(asked, &mut hints, old, pairs.iter().copied())?);
    remarks.extend(wrong_sets(asked, &mut hints, new, pairs.iter().map(|&(old, new)| (new, old)))?);
    let graphs: Vec<(Cfg, Cfg)> = pairs.into_iter().map(|(old, new)| comparable(old, new)).collect();
    let mut diffs = Vec::new();
    for (old, new) in &graphs {
        let solve = |cfg| options.analysis.solution(cfg, options.variant());
        diffs.push(Diff::new(solve(old)?, solve(new)?));
    }
    let notes: Vec<Note> = diffs.iter().filter_map(words::note).collect();
    let captions = notes.iter().map(|note| &note.message).chain(remarks.iter().map(|remark| &remark.message));
    let captions = captions.map(|message| message.replace('`', "")).collect();
    let differences: Vec<Difference> = diffs.iter().flat_map(words::differences).chain(remarks).collect();
    let text = words::to_text(&differences, &notes, old.functions.len().max(new.functions.len()));
    job(&Comparison { options, differences, notes, text, hints, diffs, captions })
}

impl Comparison<'_> {
    /// Says why `--highlight` has no effect, if it names what neither graph has.
    pub fn check_options(&self) -> Result<(), Error> {
        let functions = || self.diffs.iter().flat_map(|diff| [&diff.old, &diff.new]);
        match self.options.highlight.iter().find(|name| functions().all(|each| each.member_called(name).is_none())) {
            Some(name) => Err(overview::no_such_member(name, functions())),
            None => Ok(()),
        }
    }

    /// `options` are [`Self::options`], as they have been fitted to the page.
    pub fn figure<'f>(&'f self, options: &'f DrawOptions) -> Result<Figure<'f>, Error> {
        if self.diffs.is_empty() {
            return Err(Error::with_help(
                "the inputs have no function in common to draw",
                "pick one with `--function`",
            ));
        }
        Ok(overlay::figure(&self.diffs, self.text.clone(), &self.captions, options))
    }
}

/// The picture shows the analysis that a dump is about, unless another is asked for.
fn shown_analysis(old: &Program, new: &Program, asked: &DrawOptions) -> Analysis {
    if !asked.analysis.is_live() || asked.strong || asked.dead || !asked.highlight.is_empty() {
        return asked.analysis.clone();
    }
    let functions = old.functions.iter().chain(&new.functions);
    let mut stated = functions.filter_map(|cfg| Analysis::called(cfg.function.stated_analysis.as_ref()?));
    stated.find(|analysis| !analysis.is_live() && (analysis.has_gen_and_kill() || !asked.gen_kill)).unwrap_or_default()
}

/// Pairs them by name, unless each input has just one. It also returns those without a counterpart.
fn pair_functions<'p>(old: &'p Program, new: &'p Program) -> (Vec<(&'p Cfg, &'p Cfg)>, Vec<Difference>) {
    if let ([old], [new]) = (&old.functions[..], &new.functions[..]) {
        return (vec![(old, new)], Vec::new());
    }
    let mut free_by_name: FxHashMap<&str, VecDeque<usize>> = FxHashMap::default();
    for (position, function) in new.functions.iter().enumerate() {
        free_by_name.entry(bare_name(function)).or_default().push_back(position);
    }
    let mut pairs = Vec::new();
    let mut unpaired = Vec::new();
    for function in &old.functions {
        match free_by_name.get_mut(bare_name(function)).and_then(VecDeque::pop_front) {
            Some(position) => pairs.push((function, &new.functions[position])),
            None => unpaired.push(Difference::missing_function(function)),
        }
    }
    let mut extra: Vec<usize> = free_by_name.into_values().flatten().collect();
    extra.sort_unstable();
    unpaired.extend(extra.into_iter().map(|position| Difference::extra_function(&new.functions[position])));
    (pairs, unpaired)
}

/// A dump may title a function `@main` or `main(a, b)`.
fn bare_name(function: &Cfg) -> &str {
    function.name().trim_start_matches('@').split('(').next().unwrap_or_default()
}

/// `pairs` has each of the program's functions with its counterpart.
fn wrong_sets<'p>(
    asked: &DrawOptions,
    hints: &mut Vec<String>,
    program: &Program,
    pairs: impl Iterator<Item = (&'p Cfg, &'p Cfg)>,
) -> Result<Vec<Difference>, Error> {
    let name = program.source.name();
    let counterparts: FxHashMap<&str, &Cfg> = pairs.map(|(own, other)| (own.name(), other)).collect();
    let mut wrong = Vec::new();
    let (mut states_plain_sets, mut has_unchecked_sets) = (false, false);
    for cfg in program.functions.iter().filter(|cfg| cfg.blocks().any(|block| cfg.block(block).claims.is_some())) {
        // Sets are held against the analysis that they say they are of, whichever the picture shows.
        let analysis = match &cfg.function.stated_analysis {
            Some(stated) => Analysis::called(stated),
            None if asked.analysis.is_live() => None,
            None => Some(asked.analysis.clone()),
        };
        let Some(analysis) = analysis else { continue };
        let strength = if analysis.is_live() { asked.strength() } else { Strength::Plain };
        // A stored graph of C has lost the types and trees that its source still has.
        let source = counterparts
            .get(cfg.name())
            .filter(|other| !analysis.is_live() && cfg.function.is_second_hand && is_copy(cfg, other));
        let solution = analysis
            .solution(source.unwrap_or(&cfg), Variant { strength, naming: naming_in(cfg), ..Variant::default() })?;
        let claims = wrong_claims(cfg, &solution);
        // A dump that was written without `--strong` is not wrong for that.
        if strength == Strength::Strong
            && !claims.is_empty()
            && wrong_claims(cfg, &analysis.solution(cfg, Variant::default())?).is_empty()
        {
            states_plain_sets = true;
            continue;
        }
        has_unchecked_sets |= !analysis.is_live() && solution.has_uncertain_sets();
        wrong.extend(claims.iter().map(|claim| Difference::wrong_claim(&solution, name, claim)));
    }
    if has_unchecked_sets {
        hints
            .push(format!("some sets that {name} states are not checked, since its statements are not all understood"));
    }
    if states_plain_sets {
        hints.push(format!("the sets that {name} states are those of plain liveness, not of strong liveness"));
    }
    Ok(wrong)
}

/// Stated definitions show for themselves whether they are pairs.
fn naming_in(cfg: &Cfg) -> Naming {
    let claims = cfg.blocks().filter_map(|block| cfg.block(block).claims.as_ref());
    let mut members = claims.flat_map(|claims| claims.before.iter().chain(&claims.after)).flatten();
    if members.any(|member| member.starts_with('(')) { Naming::Pairs } else { Naming::Named }
}
