//! The service on loopback, under concurrent requests.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::thread;
use std::time::Duration;

/// With one worker, so that all the requests share a thread.
fn start(timeout: Duration) -> (tokio::runtime::Runtime, SocketAddr) {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    runtime.spawn(async move { axum::serve(listener, service::service(1, timeout)).await });
    (runtime, address)
}

fn send(address: SocketAddr, body: &str) -> TcpStream {
    let mut stream = TcpStream::connect(address).unwrap();
    let head =
        "POST /quote HTTP/1.1\r\nhost: shop\r\nconnection: close\r\ncontent-type: application/json";
    write!(stream, "{head}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).unwrap();
    stream
}

/// The status and the body.
fn answer(mut stream: TcpStream) -> (u16, String) {
    let mut response = String::new();
    stream.read_to_string(&mut response).unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    (head.split(' ').nth(1).unwrap().parse().unwrap(), body.to_owned())
}

fn order(item: &str, count: u32) -> String {
    format!(
        r#"{{"lines": [{{"item": "{item}", "count": {count}}}, {{"item": "quince", "count": 1}}]}}"#
    )
}

fn check_pears(address: SocketAddr, count: u32) {
    let (goods, shipping) = (60 * count + 150, 490 * (count + 1).div_ceil(12));
    let expected =
        format!(r#"{{"goods":{goods},"shipping":{shipping},"total":{}}}"#, goods + shipping);
    assert_eq!(answer(send(address, &order("pear", count))), (200, expected));
}

const RUNAWAY: &str = r#"{"lines": []}"#;

#[test]
fn requests_are_served_while_a_rule_runs_away() {
    let (runtime, address) = start(Duration::from_secs(3600));
    let runaway = send(address, RUNAWAY);
    for _ in 0..3 {
        thread::scope(|scope| {
            for count in 1..=20 {
                scope.spawn(move || check_pears(address, count));
            }
            let bad = [r#"{"lines": ["#, r#"{"lines": 5}"#, &order("fig", 1)]
                .map(|body| send(address, body));
            let [malformed, misshapen, unknown] = bad.map(answer);
            assert_eq!((malformed.0, misshapen.0), (400, 422));
            assert_eq!(unknown, (422, r#"unit-price: we don't sell "fig""#.to_owned()));
        });
    }
    runaway.set_nonblocking(true).unwrap();
    assert_eq!(runaway.peek(&mut [0]).unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
    runtime.shutdown_background();
}

#[test]
fn a_runaway_rule_gets_an_error_and_the_service_goes_on() {
    let (_runtime, address) = start(Duration::from_secs(2));
    let runaway = send(address, RUNAWAY);
    check_pears(address, 1);
    assert_eq!(answer(runaway), (500, "timeout: the time limit has passed".to_owned()));
    check_pears(address, 2);
}
