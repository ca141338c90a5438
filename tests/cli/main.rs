//! Tests of the built binary, as a user would run it. One crate, so that it links once.

#![cfg(feature = "cli")]

mod analysis;
mod analysis_views;
mod bril;
mod c;
mod check;
mod dataflow;
mod dialects;
mod diff;
mod diff_noise;
mod docs_tools;
mod dump_habits;
mod dumps;
mod edge_labels;
mod errors;
mod expressions;
mod files;
mod four_languages;
mod gallery;
mod gimple;
mod graphs;
mod hostile;
mod hosts;
mod java;
mod languages;
mod lecture;
mod limits;
mod llvm;
mod manual;
mod outside;
mod ownership;
mod pictures;
mod pseudo_code;
mod python;
mod random;
mod registers;
mod releases;
mod safe_side;
mod slides;
mod solved;
mod support;
mod tables;
mod terminal;
