//! The fields of our JSON. Raw values keep their place in the file, for messages.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::value::RawValue;

/// The value of a field, if it has the shape that we write.
pub fn if_ours<T: DeserializeOwned>(field: &Option<Value>) -> Option<T> {
    T::deserialize(field.as_ref()?).ok()
}

/// The version is read first and alone, since a later one may have any shape.
#[derive(Deserialize)]
#[serde(expecting = "an object with `functions`")]
pub struct VersionJson {
    pub version: Option<u64>,
}

#[derive(Deserialize)]
pub struct FileJson<'t> {
    #[serde(borrow)]
    pub functions: Vec<FunctionJson<'t>>,
    /// Earlier releases ignored this, and a block's `in`, `out` and `statement_labels`.
    pub analysis: Option<Value>,
}

#[derive(Deserialize)]
#[serde(expecting = "a function: an object with `blocks`")]
pub struct FunctionJson<'t> {
    pub name: Option<String>,
    #[serde(borrow)]
    pub entry: Option<&'t RawValue>,
    #[serde(default)]
    pub parameters: Vec<String>,
    #[serde(default)]
    pub live_at_exit: Vec<String>,
    #[serde(default)]
    pub ignored: Vec<String>,
    #[serde(default)]
    pub strong: bool,
    #[serde(default)]
    pub trust_gen_kill: bool,
    pub dialect: Option<Value>,
    pub blocks: Vec<BlockJson<'t>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a block: an object with `label` and `successors`")]
pub struct BlockJson<'t> {
    #[serde(borrow)]
    pub label: &'t RawValue,
    pub alias: Option<String>,
    /// Earlier releases ignored `dialect` and these three, so a file may use their names for something else.
    pub line: Option<Value>,
    pub remarks: Option<Value>,
    pub unknown_statements: Option<Value>,
    #[serde(default)]
    pub statements: Vec<&'t RawValue>,
    pub successors: Vec<&'t RawValue>,
    pub successor_labels: Option<Vec<Option<String>>>,
    pub exits: Option<bool>,
    pub exit_labels: Option<Vec<Option<String>>>,
    pub test: Option<bool>,
    pub exits_when: Option<bool>,
    #[serde(default)]
    pub has_outcomes: bool,
    #[serde(default)]
    pub unknown: bool,
    /// The variables that are read along the edge to each successor.
    #[serde(default)]
    pub edge_reads: BTreeMap<String, Vec<String>>,
    /// The results of the `phi`s, by successor and then by a variable of `edge_reads`.
    #[serde(default)]
    pub phi_results: BTreeMap<String, BTreeMap<String, Vec<String>>>,
    pub r#gen: Option<Vec<String>>,
    pub kill: Option<Vec<String>>,
    pub live_in: Option<Vec<String>>,
    pub live_out: Option<Vec<String>>,
    pub r#in: Option<Value>,
    pub out: Option<Value>,
    pub statement_labels: Option<Value>,
    /// What the block reads and writes, where `gen` and `kill` are those of another analysis.
    pub variables: Option<Value>,
    /// What each statement reads and writes.
    #[serde(default)]
    pub each: Vec<VariablesJson>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `reads` and `writes`")]
pub struct VariablesJson {
    pub reads: Vec<String>,
    pub writes: Vec<String>,
}
