// The pages of `docs`, for rustdoc alone: no program can name these modules.
//
// A page links to another by a label, which it defines as a file for a git host. The first
// definition of a label counts, so those here take the place of the page's own.
#![doc = "
[asynchronous]: crate::manual::asynchronous
[data]: crate::manual::data
[interop]: crate::manual::interop
[libraries]: crate::manual::libraries
[modules]: crate::manual::libraries#rust-modules
[environments]: crate::manual::environments
[command]: crate::manual::command
[reference]: crate::manual::reference
[warnings]: crate::manual::warnings
[performance]: crate::manual::performance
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
[limits]: crate::manual::interop#conversions-under-limits
[objects]: crate::manual::interop#objects
"]
#[doc = include_str!("../docs/data.md")]
pub mod data {}

#[doc = "
[values]: crate::manual::data#values
[structs]: crate::manual::data#structs-and-enums
[modules]: crate::manual::libraries#rust-modules
[calls]: crate::manual::performance#calls-and-conversions
[services]: crate::manual::asynchronous#in-a-multi-threaded-service
"]
#[doc = include_str!("../docs/interop.md")]
pub mod interop {}

#[doc = "
[limits]: crate::manual::interop#limits
"]
#[doc = include_str!("../docs/asynchronous.md")]
pub mod asynchronous {}

#[doc = "
[values]: crate::manual::data#values
[objects]: crate::manual::interop#objects
[sandbox]: crate::manual::environments#text-from-outside
[search]: crate::manual::reference#where-a-library-is-found
"]
#[doc = include_str!("../docs/libraries.md")]
pub mod libraries {}

#[doc = "
[libraries]: crate::manual::libraries
[plug-ins]: crate::manual::libraries#plug-ins
"]
#[doc = include_str!("../docs/environments.md")]
#[doc = picture!("bank-accounts.svg")]
pub mod environments {}

#[doc = "
[dialect]: crate::manual::reference#the-textbooks-dialect
[warnings]: crate::manual::warnings
[search]: crate::manual::environments#libraries-in-eval
[diagrams]: crate::manual::environments#diagrams
"]
#[doc = include_str!("../docs/command.md")]
pub mod command {}

#[doc = "
[memory]: crate::manual::interop#when-memory-runs-out
[stacks]: crate::manual::interop#stacks
[warnings]: crate::manual::warnings
[libraries]: crate::manual::libraries
"]
#[doc = include_str!("../docs/reference.md")]
pub mod reference {}

#[doc = include_str!("../docs/editor.md")]
pub mod editor {}

#[doc = include_str!("../docs/performance.md")]
#[doc = picture!("performance.svg")]
pub mod performance {}

#[doc = include_str!("../docs/warnings.md")]
pub mod warnings {}
