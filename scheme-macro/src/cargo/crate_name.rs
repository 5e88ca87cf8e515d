//! The name under which the package depends on us.

use super::{Document, manifest_text, package_directory, workspace_directory};
use crate::rustc;
use std::path::Path;
use toml::de::DeValue;

const PACKAGE: &str = "inline-scheme";
pub const USUAL: &str = "inline_scheme";

const TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "build-dependencies",
    "dev_dependencies",
    "build_dependencies",
];

/// `None` if the crate that is being compiled doesn't depend on us directly.
pub fn find() -> Option<String> {
    // Each is `options:name=file`, or a part of that.
    let given = rustc::option_values("--extern");
    let given: Vec<_> = given.filter_map(|it| it.split('=').next()?.rsplit(':').next()).collect();
    if given.contains(&USUAL) {
        return Some(USUAL.to_owned());
    }
    // The manifest also lists what is for other targets and features. An editor is given nothing.
    let mut names = listed(&package_directory()).into_iter().map(|key| key.replace('-', "_"));
    names.find(|name| given.is_empty() || given.contains(&name.as_str()))
}

/// The keys under which the manifest has our package.
fn listed(package: &Path) -> Vec<String> {
    let text = manifest_text(package);
    let manifest = Document::parse(&text);
    if manifest.string(&["package", "name"]) == Some(PACKAGE) {
        return vec![PACKAGE.to_owned()];
    }
    let workspace_text = workspace_directory(package).map(|root| manifest_text(&root));
    let workspace = Document::parse(workspace_text.as_deref().unwrap_or_default());
    let is_ours = |key: &str, entry: &DeValue<'_>| {
        let package = match entry.get("workspace") {
            Some(_) => workspace.string(&["workspace", "dependencies", key, "package"]),
            None => entry.get("package").and_then(|name| name.get_ref().as_str()),
        };
        package.unwrap_or(key) == PACKAGE
    };

    let mut tables: Vec<_> = TABLES.iter().filter_map(|table| manifest.get(&[table])).collect();
    let targets = manifest.get(&["target"]).and_then(|targets| targets.get_ref().as_table());
    for (_, target) in targets.into_iter().flatten() {
        tables.extend(TABLES.iter().filter_map(|table| target.get_ref().get(*table)));
    }
    let entries = tables.iter().filter_map(|table| table.get_ref().as_table()).flatten();
    let ours = entries.filter(|(key, entry)| is_ours(key.get_ref(), entry.get_ref()));
    ours.map(|(key, _)| key.get_ref().to_string()).collect()
}
