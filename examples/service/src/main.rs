//! Run it with `cargo run -p service`, and then ask:
//!
//! ```sh
//! curl localhost:3000/quote --json '{"lines": [{"item": "pear", "count": 20}]}'
//! ```

use std::time::Duration;
use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:3000").await?;
    println!("listening on http://{}", listener.local_addr()?);
    let workers = std::thread::available_parallelism()?.get();
    axum::serve(listener, service::service(workers, Duration::from_secs(1))).await
}
