//! inline-scheme.

use crate::waiting::Task;
use crate::{Host, Result, System};
use futures_lite::future::block_on;
use inline_scheme::{Coroutine, IntoScheme, Procedure, Value, scheme, scheme_module};

#[scheme_module]
mod host {
    #[derive(inline_scheme::SchemeObject)]
    pub struct Total(pub i64);

    impl Total {
        pub fn add(&mut self, number: i64) {
            self.0 += number;
        }
    }

    pub async fn add_later(a: i64, b: i64) -> i64 {
        futures_lite::future::yield_now().await;
        a + b
    }
}

pub struct Ours {
    add: Value,
    sum: Value,
    rust_add: Value,
    kept: Value,
    task: Value,
}

impl Ours {
    pub fn new() -> Result<Self> {
        Ok(Self {
            add: scheme! { (lambda (a b) (+ a b)) }?,
            sum: scheme! {
                (lambda (add count)
                  (do ((number 0 (+ number 1)) (sum 0 (add sum number)))
                      ((= number count) sum)))
            }?,
            rust_add: Procedure::new(|a: i64, b: i64| a + b).into_scheme()?,
            kept: ().into_scheme()?,
            task: scheme! { #![use(host)] (lambda (number) (- (add-later number 1) 1)) }?,
        })
    }
}

impl System for Ours {
    fn name(&self) -> &'static str {
        "inline-scheme"
    }

    fn call_script(&mut self, count: i64) -> Result<i64> {
        Ok((0..count).try_fold(0, |sum: i64, number| self.add.call((sum, number))?.to())?)
    }

    fn call_rust(&mut self, count: i64) -> Result<i64> {
        Ok(self.sum.call((&self.rust_add, count))?.to()?)
    }

    fn store(&mut self, numbers: &[i64]) -> Result<()> {
        self.kept = numbers.into_scheme()?;
        Ok(())
    }

    fn load(&mut self) -> Result<Vec<i64>> {
        Ok(self.kept.to()?)
    }

    fn host(&mut self) -> Option<&mut dyn Host> {
        Some(self)
    }
}

impl Host for Ours {
    fn call_method(&mut self, count: i64) -> Result<i64> {
        let mut total = host::Total(0);
        scheme! { #![use(host)]
            (do ((number 0 (+ number 1))) ((= number {count})) (total-add {&mut total} number))
        }?;
        Ok(total.0)
    }

    fn call_async(&mut self, count: i64) -> Result<i64> {
        Ok(block_on(self.sum.call_async((scheme! { #![use(host)] add-later }?, count)))?.to()?)
    }

    fn resume(&mut self, count: i64) -> Result<i64> {
        let counting =
            scheme! { (lambda (yield) (do ((number 0 (+ number 1))) (#f) (yield number))) }?;
        Coroutine::new(&counting).take(count as usize).map(|number| Ok(number?.to::<i64>()?)).sum()
    }

    fn task(&self, number: i64) -> Task<'_> {
        let call = self.task.call_async((number,));
        Box::pin(async { Ok(call.await?.to()?) })
    }
}
