//! Lua 5.4, through mlua.

use crate::waiting::Task;
use crate::{Host, Result, System};
use futures_lite::future::{block_on, yield_now};
use mlua::{Function, IntoLua, Lua, Table, UserData, UserDataMethods, Value};

const SUM: &str = "
    return function(add, count)
        local sum = 0
        for number = 0, count - 1 do sum = add(sum, number) end
        return sum
    end";

const FILL: &str = "
    return function(total, count)
        for number = 0, count - 1 do total:add(number) end
    end";

const COUNTING: &str = "
    return function()
        local yield = coroutine.yield
        for number = 0, math.maxinteger do yield(number) end
    end";

const TASK: &str = "
    local add = ...
    return function(number) return add(number, 1) - 1 end";

struct Total(i64);

impl UserData for Total {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_method_mut("add", |_, total, number: i64| {
            total.0 += number;
            Ok(())
        });
    }
}

pub struct Mlua {
    lua: Lua,
    add: Function,
    sum: Function,
    rust_add: Value,
    kept: Table,
    fill: Function,
    counting: Function,
    add_later: Function,
    task: Function,
}

impl Mlua {
    pub fn new() -> Result<Self> {
        let lua = Lua::new();
        let add_later = lua.create_async_function(|_, (a, b): (i64, i64)| async move {
            yield_now().await;
            Ok(a + b)
        })?;
        Ok(Self {
            add: lua.load("return function(a, b) return a + b end").eval()?,
            sum: lua.load(SUM).eval()?,
            rust_add: Function::wrap_raw(|a: i64, b: i64| a + b).into_lua(&lua)?,
            kept: lua.create_table()?,
            fill: lua.load(FILL).eval()?,
            counting: lua.load(COUNTING).eval()?,
            task: lua.load(TASK).call(&add_later)?,
            add_later,
            lua,
        })
    }
}

impl System for Mlua {
    fn name(&self) -> &'static str {
        "mlua"
    }

    fn call_script(&mut self, count: i64) -> Result<i64> {
        Ok((0..count).try_fold(0, |sum, number| self.add.call((sum, number)))?)
    }

    fn call_rust(&mut self, count: i64) -> Result<i64> {
        Ok(self.sum.call((&self.rust_add, count))?)
    }

    fn store(&mut self, numbers: &[i64]) -> Result<()> {
        self.kept = self.lua.create_sequence_from(numbers.iter().copied())?;
        Ok(())
    }

    fn load(&mut self) -> Result<Vec<i64>> {
        Ok(self.lua.convert(&self.kept)?)
    }

    fn host(&mut self) -> Option<&mut dyn Host> {
        Some(self)
    }
}

impl Host for Mlua {
    fn call_method(&mut self, count: i64) -> Result<i64> {
        let mut total = Total(0);
        self.lua.scope(|scope| {
            self.fill.call::<()>((scope.create_userdata_ref_mut(&mut total)?, count))
        })?;
        Ok(total.0)
    }

    fn call_async(&mut self, count: i64) -> Result<i64> {
        Ok(block_on(self.sum.call_async((&self.add_later, count)))?)
    }

    fn resume(&mut self, count: i64) -> Result<i64> {
        let thread = self.lua.create_thread(self.counting.clone())?;
        (0..count).map(|_| Ok(thread.resume::<i64>(())?)).sum()
    }

    fn task(&self, number: i64) -> Task<'_> {
        let call = self.task.call_async(number);
        Box::pin(async { Ok(call.await?) })
    }
}
