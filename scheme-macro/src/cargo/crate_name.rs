//! The name under which the package depends on us.

use super::toml::Value;
use super::{manifest_text, package_directory, workspace_directory};
use crate::rustc;
use scheme_syntax::collecting::CollectVec;
use std::path::Path;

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
    let given: Vec<_> =
        given.filter_map(|it| it.split('=').next()?.rsplit(':').next()).collect_vec();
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
    let manifest = Value::parse(&text);
    if manifest.string(&["package", "name"]) == Some(PACKAGE) {
        return vec![PACKAGE.to_owned()];
    }
    let workspace_text = workspace_directory(package).map(|root| manifest_text(&root));
    let workspace = Value::parse(workspace_text.as_deref().unwrap_or_default());
    let is_ours = |key: &str, entry: &Value| {
        let package = match entry.get(&["workspace"]) {
            Some(_) => workspace.string(&["workspace", "dependencies", key, "package"]),
            None => entry.string(&["package"]),
        };
        package.unwrap_or(key) == PACKAGE
    };

    let mut sections = vec![&manifest];
    let targets = manifest.get(&["target"]).and_then(Value::as_table).unwrap_or_default();
    sections.extend(targets.iter().map(|target| &target.value));
    let mut keys = Vec::new();
    for section in sections {
        for table in TABLES.iter().filter_map(|table| section.get(&[table])?.as_table()) {
            let ours = table.iter().filter(|entry| is_ours(&entry.key.name, &entry.value));
            keys.extend(ours.map(|entry| entry.key.name.clone()));
        }
    }
    keys
}
