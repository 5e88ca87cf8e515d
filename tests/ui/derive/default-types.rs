use inline_scheme::FromScheme;

struct Socket;

#[derive(FromScheme)]
#[scheme(default)]
struct Client {
    #[scheme(skip, default)]
    socket: Socket,
    #[scheme(default = String::new)]
    port: u16,
}

fn main() {}
