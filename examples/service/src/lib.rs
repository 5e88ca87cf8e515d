//! A web service whose rules are Scheme.
//!
//! A future that runs Scheme is not `Send`, since each thread has a heap of its own. So the handler
//! sends plain Rust data to a pinned worker, which makes the future and runs it there.

use axum::extract::State;
use axum::http::StatusCode;
use axum::{Router, routing};
use inline_scheme::{
    Error, ErrorKind, Json, Limits, scheme_functions, scheme_library, scheme_module,
};
use serde::{Deserialize, Serialize};
use std::time::Duration;
use tokio_util::task::LocalPoolHandle;

#[derive(Deserialize, Serialize)]
struct Order {
    lines: Vec<Line>,
}

#[derive(Deserialize, Serialize)]
struct Line {
    item: String,
    count: u32,
}

#[scheme_module]
mod warehouse {
    /// In cents. It stands for a query of a database.
    pub async fn unit_price(item: &str) -> Result<u32, String> {
        tokio::time::sleep(std::time::Duration::from_millis(5)).await;
        match item {
            "pear" => Ok(60),
            "quince" => Ok(150),
            _ => Err(format!("we don't sell {item:?}")),
        }
    }
}

scheme_library! { #![use(warehouse)] mod rules => include_scheme!("rules.sld") }

scheme_functions! {
    #![use(rules)]
    async fn quote_order(order: Json<Order>) -> Result<Json<serde_json::Value>, Error>;
}

/// `POST /quote`, on so many workers, with so much time for each request.
pub fn service(workers: usize, timeout: Duration) -> Router {
    let limits = Limits::new().timeout(timeout).heap_bytes(64 << 20);
    Router::new()
        .route("/quote", routing::post(quote))
        .with_state((LocalPoolHandle::new(workers), limits))
}

async fn quote(
    State((workers, limits)): State<(LocalPoolHandle, Limits)>,
    axum::Json(order): axum::Json<Order>,
) -> Result<axum::Json<serde_json::Value>, (StatusCode, String)> {
    match workers.spawn_pinned(move || limits.run_async(quote_order(Json(order)))).await {
        Ok(Ok(Json(quote))) => Ok(axum::Json(quote)),
        Ok(Err(error)) if error.kind() == ErrorKind::Host => {
            Err((StatusCode::UNPROCESSABLE_ENTITY, error.message()))
        }
        Ok(Err(error)) => Err((StatusCode::INTERNAL_SERVER_ERROR, error.message())),
        Err(panic) => Err((StatusCode::INTERNAL_SERVER_ERROR, panic.to_string())),
    }
}
