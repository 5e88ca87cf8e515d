// The pages of `docs`, for rustdoc alone: no program can name these modules.
//
// A page links to another by a label, which it defines as a file for a git host. The first
// definition of a label counts, so those here take the place of the page's own.
#![doc = "
[data]: crate::manual::data
[interop]: crate::manual::interop
[libraries]: crate::manual::libraries
[asynchronous]: crate::manual::asynchronous
[environments]: crate::manual::environments
[diagrams]: crate::manual::diagrams
[limits]: crate::manual::limits
[warnings]: crate::manual::warnings
[command]: crate::manual::command
[playground]: crate::manual::playground
[editor]: crate::manual::editor
[targets]: crate::manual::targets
[reference]: crate::manual::reference
[standard-libraries]: crate::manual::standard_libraries
[textbook]: crate::manual::textbook
[performance]: crate::manual::performance
[modules]: crate::manual::libraries#rust-modules
[tokens]: crate::manual::reference#what-tokens-cant-express
"]
#![doc = include_str!("../docs/guide.md")]

/// Makes the page's link to a picture work. rustdoc copies no files, so the picture's text goes
/// into the page, and a script points the image at that.
macro_rules! picture {
    ($file:literal) => {
        concat!(
            "\n<script type='text/plain' id='picture'>",
            include_str!(concat!("../docs/", $file)),
            "</script>\n\n<script>document.querySelector('img[src=\"",
            $file,
            "\"]').src = 'data:image/svg+xml,' + \
             encodeURIComponent(document.getElementById('picture').textContent)</script>"
        )
    };
}

#[doc = "
[limits]: crate::manual::limits#conversions-under-limits
[objects]: crate::manual::interop#objects
"]
#[doc = include_str!("../docs/data.md")]
pub mod data {}

#[doc = "
[values]: crate::manual::data#values
[structs]: crate::manual::data#structs-and-enums
[modules]: crate::manual::libraries#rust-modules
[services]: crate::manual::asynchronous#in-a-multi-threaded-service
[calls]: crate::manual::performance#calls-and-conversions
[limits]: crate::manual::limits
"]
#[doc = include_str!("../docs/interop.md")]
pub mod interop {}

#[doc = "
[values]: crate::manual::data#values
[objects]: crate::manual::interop#objects
[sandbox]: crate::manual::environments#text-from-outside
[search]: crate::manual::reference#where-a-library-is-found
"]
#[doc = include_str!("../docs/libraries.md")]
pub mod libraries {}

#[doc = "
[limits]: crate::manual::limits
"]
#[doc = include_str!("../docs/asynchronous.md")]
pub mod asynchronous {}

#[doc = "
[libraries]: crate::manual::libraries
[plug-ins]: crate::manual::libraries#plug-ins
[diagrams]: crate::manual::diagrams
[limits]: crate::manual::limits
"]
#[doc = include_str!("../docs/environments.md")]
pub mod environments {}

#[doc = "
[environments]: crate::manual::environments
[real-frames]: crate::manual::environments#mu
[command]: crate::manual::command#drawing
[playground]: crate::manual::playground
"]
#[doc = include_str!("../docs/diagrams.md")]
#[doc = picture!("bank-accounts.svg")]
pub mod diagrams {}

#[doc = "
[targets]: crate::manual::targets
[costs]: crate::manual::performance#loops-starts-pauses-size-and-builds
"]
#[doc = include_str!("../docs/limits.md")]
pub mod limits {}

#[doc = include_str!("../docs/warnings.md")]
pub mod warnings {}

#[doc = "
[dialect]: crate::manual::textbook
[search]: crate::manual::environments#libraries-in-eval
[diagrams]: crate::manual::diagrams
[warnings]: crate::manual::warnings
"]
#[doc = include_str!("../docs/command.md")]
pub mod command {}

#[doc = "
[diagrams]: crate::manual::diagrams
[sandbox]: crate::manual::environments#text-from-outside
"]
#[doc = include_str!("../docs/playground.md")]
pub mod playground {}

#[doc = include_str!("../docs/editor.md")]
pub mod editor {}

#[doc = "
[playground]: crate::manual::playground
[stacks]: crate::manual::limits#stacks
[work]: crate::manual::limits#work
[compiling]: crate::manual::limits#while-compiling
"]
#[doc = include_str!("../docs/targets.md")]
pub mod targets {}

#[doc = "
[standard]: crate::manual::standard_libraries
[dialect]: crate::manual::textbook
[limits]: crate::manual::limits
[libraries]: crate::manual::libraries
[warnings]: crate::manual::warnings
"]
#[doc = include_str!("../docs/reference.md")]
pub mod reference {}

#[doc = "
[limits]: crate::manual::limits#while-running
"]
#[doc = include_str!("../docs/standard-libraries.md")]
pub mod standard_libraries {}

#[doc = "
[exports]: crate::manual::standard_libraries#inline-scheme-sicp
"]
#[doc = include_str!("../docs/textbook.md")]
pub mod textbook {}

#[doc = include_str!("../docs/performance.md")]
#[doc = picture!("performance.svg")]
pub mod performance {}
