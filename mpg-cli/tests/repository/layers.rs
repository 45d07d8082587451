//! The imports of mpg-io and of the command run in no circle, and mpg-io keeps its layers.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use mpg_core::petgraph::algo::tarjan_scc;
use mpg_core::petgraph::graph::DiGraph;

/// The modules of mpg-io from the bottom up. Each may use those before it.
const LAYERS: [&str; 12] = [
    "format", "note", "model", "text", "error", "packing", "draft", "formats", "input", "answer",
    "picture", "info",
];

/// The code of each module under `folder`, by its path, without its comments and its tests.
fn collect(folder: &Path, parent: &str, modules: &mut BTreeMap<String, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = match path.file_stem().unwrap().to_str().unwrap() {
            "mod" | "lib" | "main" => parent.to_owned(),
            stem => format!("{parent}::{stem}"),
        };
        if path.is_dir() {
            collect(&path, &name, modules);
            continue;
        }
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().take_while(|&line| line != "#[cfg(test)]").map(str::trim);
        modules
            .insert(name, Vec::from_iter(lines.filter(|line| !line.starts_with("//"))).join(" "));
    }
}

/// Each path in `code`, with `a::{b, c}` spelt out.
fn paths(code: &str) -> Vec<String> {
    let is_apart = |c: char| !c.is_alphanumeric() && !"_:".contains(c);
    let (mut paths, mut open) = (Vec::new(), vec![String::new()]);
    for token in code.split_inclusive(is_apart) {
        let path = open.last().cloned().unwrap_or_default() + token.trim_end_matches(is_apart);
        match token.chars().last() {
            Some('{') => open.push(if token.ends_with("::{") { path } else { String::new() }),
            Some('}') => {
                paths.push(path);
                open.pop();
            }
            _ => paths.push(path),
        }
    }
    paths.retain(|path| path.contains("::") && !path.ends_with(':'));
    paths
}

/// Which module of `package` uses which other.
fn imports(package: &str) -> BTreeSet<(String, String)> {
    let mut modules = BTreeMap::new();
    collect(&Path::new("..").join(package).join("src"), "crate", &mut modules);
    let parent = |path: &str| path.rsplit_once("::").map(|(parent, _)| parent.to_owned());
    let mut imports = BTreeSet::new();
    for (module, code) in &modules {
        for path in paths(code) {
            let whole = match path.split_once("::") {
                Some(("crate", _)) => Some(path),
                Some(("super", rest)) => parent(module).map(|parent| format!("{parent}::{rest}")),
                _ => Some(format!("{module}::{path}")),
            };
            let mut prefixes = std::iter::successors(whole, |path| parent(path));
            let used = prefixes.find(|path| modules.contains_key(path));
            imports.extend(used.filter(|used| used != module).map(|used| (module.clone(), used)));
        }
    }
    imports
}

#[test]
fn no_import_runs_in_a_circle() {
    for package in ["mpg-io", "mpg-cli"] {
        let imports = imports(package);
        assert!(imports.len() > 50, "the imports of {package} are not found");
        let names = Vec::from_iter(BTreeSet::from_iter(imports.iter().flat_map(|(a, b)| [a, b])));
        let index = |name| names.binary_search(&name).unwrap() as u32;
        let graph =
            DiGraph::<(), ()>::from_edges(imports.iter().map(|(a, b)| (index(a), index(b))));
        for members in tarjan_scc(&graph) {
            let members = Vec::from_iter(members.iter().map(|member| names[member.index()]));
            assert_eq!(members.len(), 1, "in {package}, these use each other: {members:?}");
        }
    }
}

#[test]
fn each_layer_of_mpg_io_uses_only_those_below_it() {
    // The root, which only hands names on, is above all.
    let layer = |module: &str| match module.split("::").nth(1) {
        Some(top) => LAYERS.iter().position(|&layer| layer == top).expect(top),
        None => LAYERS.len(),
    };
    for (module, used) in imports("mpg-io") {
        assert!(layer(&used) <= layer(&module), "{module} uses {used}");
    }
}
