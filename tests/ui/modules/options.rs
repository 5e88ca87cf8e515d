use inline_scheme::scheme_module;

#[scheme_module]
fn function() {}

#[scheme_module(nmae = "game world")]
mod misspelt {}

#[scheme_module(name = "(game world)")]
mod bracketed {}

#[scheme_module]
mod items {
    #[scheme(rename = "hidden")]
    fn private() {}

    #[scheme(default)]
    pub fn defaulted() {}

    #[scheme(name = "other")]
    pub fn unknown() {}

    pub fn parameter(#[scheme(skip)] _level: u8) {}
}

fn main() {}
