//! Clocks, the environment, files and memory.

use inline_scheme::{ErrorKind, Frame, Limits, scheme};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

fn evaluated(text: &str) -> String {
    Frame::global().eval(text).unwrap().to_string()
}

#[test]
fn the_clocks_tell_the_time() {
    assert_eq!(evaluated("(< 1.7e9 (current-second) 4e9)"), "#t");
    let wait = "(let ((start (current-jiffy))) (do () ((> (current-jiffy) start) 'later)))";
    assert_eq!(evaluated(wait), "later");
}

#[test]
fn the_environment_can_be_asked_about() {
    assert_eq!(evaluated("(every pair? (get-environment-variables))"), "#t");
    assert_eq!(evaluated(r#"(get-environment-variable "NO SUCH VARIABLE")"#), "#f");
    assert_eq!(evaluated("(every string? (command-line))"), "#t");
}

#[test]
fn a_missing_file_or_library_is_an_error() {
    let kind = |text| Frame::global().eval(text).unwrap_err().kind();
    assert_eq!(kind(r#"(open-input-file "no such file")"#), ErrorKind::File);
    assert_eq!(kind(r#"(delete-file "no such file")"#), ErrorKind::File);
    assert_eq!(kind(r#"(load "no such file")"#), ErrorKind::File);
    assert_eq!(kind(r#"(include "no such file")"#), ErrorKind::Syntax);
    assert_eq!(kind("(import (no such library))"), ErrorKind::Syntax);
}

#[test]
fn a_timeout_stops_slow_turns_of_a_loop() {
    let limits = Limits::new().timeout(Duration::from_millis(20));
    let frame = Frame::global();
    frame.eval("(define items (iota 300000))").unwrap();
    let mut turns = 0;
    let nap = || {
        turns += 1;
        // The timeout isn't looked at in here.
        let clock = scheme! { current-jiffy }.unwrap();
        (0..2000).try_for_each(|_| clock.call(()).map(drop))
    };
    let slow_rust = limits.run(|| scheme! { (do () (#f) ({nap})) });
    assert_eq!(slow_rust.unwrap_err().kind(), ErrorKind::Timeout);
    assert!(turns < 10_000);
    let slow_primitive = limits.run(|| frame.eval("(do () (#f) (length items))"));
    assert_eq!(slow_primitive.unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn an_endless_task_gives_up_its_turn_and_times_out() {
    let context = &mut Context::from_waker(Waker::noop());
    let mut endless = std::pin::pin!(Frame::global().eval_async("(do () (#f))"));
    assert!((0..3).all(|_| endless.as_mut().poll(context).is_pending()));

    let limits = Limits::new().timeout(Duration::from_millis(20));
    let never = std::future::pending::<()>;
    let mut waiting = std::pin::pin!(limits.run_async(scheme! { #![async] ({never}) }));
    let result = std::iter::repeat_with(|| waiting.as_mut().poll(context)).find(Poll::is_ready);
    assert!(matches!(result, Some(Poll::Ready(Err(error))) if error.kind() == ErrorKind::Timeout));
}

#[test]
fn more_memory_than_the_machine_has_is_an_error() {
    for size in ["(expt 2 40)", "(expt 2 58)"] {
        let error = Frame::global().eval(&format!("(make-vector {size} 0)")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory, "{error}");
    }
}

/// Elsewhere this would take a quarter of the machine's memory.
#[cfg(target_pointer_width = "32")]
#[test]
fn endless_growth_is_stopped_within_the_address_space() {
    let grown = scheme! { (let grow ((all nil)) (grow (cons (make-bytevector 100000) all))) };
    assert_eq!(grown.unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert_eq!(evaluated("(length (iota 100000))"), "100000");
}

#[cfg(target_os = "unknown")]
mod bare {
    use super::*;
    use std::sync::atomic::{AtomicU64, Ordering};

    #[test]
    fn time_is_an_error_without_a_clock() {
        for call in ["(current-second)", "(current-jiffy)"] {
            let message = evaluated(&format!("(guard (e (#t (error-object-message e))) {call})"));
            assert!(message.contains("set_clock"), "{message}");
        }
        let error = Limits::new().timeout(Duration::MAX).run(|| scheme! { 1 }).unwrap_err();
        assert!(error.to_string().contains("set_clock"), "{error}");
    }

    #[test]
    fn runaway_code_is_stopped_without_a_clock() {
        let error = Limits::new().work(100_000).run(|| Frame::sandbox().eval("(do () (#f))"));
        assert_eq!(error.unwrap_err().kind(), ErrorKind::WorkLimit);
    }

    #[test]
    fn jiffies_never_go_back() {
        static SECONDS: AtomicU64 = AtomicU64::new(0);
        inline_scheme::set_clock(|| Duration::from_secs(SECONDS.load(Ordering::Relaxed)));
        let readings = [100, 103, 50, 52].map(|seconds| {
            SECONDS.store(seconds, Ordering::Relaxed);
            evaluated("(/ (current-jiffy) (jiffies-per-second))")
        });
        assert_eq!(readings, ["0", "3", "3", "5"]);
    }

    #[test]
    fn a_clock_can_not_run_scheme() {
        inline_scheme::set_clock(|| Duration::from_secs(scheme! { 1 }.is_ok().into()));
        assert_eq!(evaluated("(current-second)"), "37.0");
    }
}
