//! The links between the manual's pages work on a git host and in rustdoc alike.

use std::fs;

const MODULES: &str = include_str!("../../src/manual.rs");

/// Every page but that for contributors.
fn pages() -> Vec<String> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let pages = names.filter_map(|name| Some(name.strip_suffix(".md")?.to_owned()));
    pages.filter(|name| name != "architecture").collect()
}

#[test]
fn every_page_is_in_rustdoc_and_in_the_readme() {
    for name in pages() {
        assert!(MODULES.contains(&format!("docs/{name}.md")), "src/manual.rs lacks {name}");
        assert!(include_str!("../../README.md").contains(&format!("(docs/{name}.md)")), "{name}");
    }
}

fn page(name: &str) -> String {
    fs::read_to_string(format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR"))).expect(name)
}

fn has_heading(text: &str, anchor: &str) -> bool {
    let headings = text.lines().filter(|line| line.starts_with('#'));
    headings.map(|line| line.trim_start_matches(['#', ' ']).to_lowercase()).any(|heading| {
        let words = heading.replace(' ', "-");
        words.chars().filter(|&letter| letter.is_alphanumeric() || letter == '-').eq(anchor.chars())
    })
}

#[test]
fn a_link_to_another_page_has_its_twin_for_rustdoc() {
    for name in pages() {
        let text = page(&name);
        let definitions = text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        for (label, target) in definitions {
            let (other, fragment) = target.split_once(".md").expect(target);
            let twin = format!("[{label}]: crate::manual::{}{fragment}", other.replace('-', "_"));
            assert!(MODULES.contains(&twin), "src/manual.rs lacks {twin}");
            if let Some(anchor) = fragment.strip_prefix('#') {
                assert!(has_heading(&page(other), anchor), "{name}: {target} leads nowhere");
            }
        }
    }
}

#[test]
fn any_other_link_is_to_a_heading_the_web_or_an_embedded_picture() {
    for name in pages() {
        let text = page(&name);
        for (target, _) in text.split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            let works = match target.strip_prefix('#') {
                Some(anchor) => has_heading(&text, anchor),
                None if target.starts_with("https://") => true,
                None => MODULES.contains(&format!("picture!({target:?})")),
            };
            assert!(works, "{name}: {target} leads nowhere in rustdoc; see src/manual.rs");
        }
    }
}
