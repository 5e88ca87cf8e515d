//! The async Rust functions that Scheme can call, for each number of parameters.

use super::callable::{Callable, already_running};
use super::invocation::{Invocation, Parameter, Single};
use crate::convert::for_tuples;
use crate::task::{Wait, wait};
use crate::{Error, IntoScheme, Value};
use scheme_runtime::Word;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;

/// An async closure or function that can be a Scheme procedure. `Signature` is inferred.
///
/// Its parameters and its result are as those of a [`Function`](crate::Function). A closure that
/// returns a future counts too. Many tasks may be waiting for it at once, so it can't change what it
/// has captured, other than through a `Cell` or the like.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be an async Scheme procedure",
    note = "each parameter needs a written type that is `FromScheme`, `&str`, `&[T]` or `&Value`",
    note = "the future's output must be `IntoScheme`, and only the last parameter may be a `Rest`",
    note = "many tasks may call it at once, so it can't change what it captures"
)]
pub trait AsyncFunction<Signature>: 'static {
    #[doc(hidden)]
    fn into_callable(self) -> Box<dyn Callable>;
}

#[diagnostic::do_not_recommend]
impl<F: 'static, S: Parameters + 'static> AsyncFunction<S> for F
where
    for<'a> &'a F: AsyncInvoke<S>,
{
    fn into_callable(self) -> Box<dyn Callable> {
        Box::new(SharedAsync(Rc::new(self), PhantomData))
    }
}

/// One that may be borrowed, and may change its state.
pub trait AsyncInvoke<Signature: Parameters> {
    fn invoke(&mut self, arguments: Signature::Owned)
    -> impl Future<Output = Result<Value, Error>>;
}

/// A signature, whose arguments are converted before the future starts.
pub trait Parameters {
    type Owned;

    fn read(invocation: Invocation<'_>) -> Result<Self::Owned, Error>;
}

/// As [`SignatureOf`](super::function::SignatureOf), and for the same reason.
pub trait AsyncSignatureOf<Z>: Parameters {
    fn invoke(
        function: &mut Z,
        arguments: Self::Owned,
    ) -> impl Future<Output = Result<Value, Error>>;
}

macro_rules! function {
    ($($type:ident $item:ident $index:tt)*; $($last_type:ident $last:ident $last_index:tt)?) => {
        impl<R, $($type: Single,)* $($last_type: Parameter)?> Parameters
            for fn($($type,)* $($last_type)?) -> R
        {
            type Owned = ($(Option<$type::Owned>,)* $(Option<$last_type::Owned>,)?);

            #[inline]
            fn read(invocation: Invocation<'_>) -> Result<Self::Owned, Error> {
                let least = 0 $(+ $last_index + usize::from(!$last_type::IS_REST))?;
                invocation.expect(least, (true $(&& !$last_type::IS_REST)?).then_some(least))?;
                Ok((
                    $(Some($type::read(invocation, $index)?),)*
                    $(Some($last_type::read(invocation, $last_index)?),)?
                ))
            }
        }

        impl<Z, R, $($type,)* $($last_type)?> AsyncInvoke<fn($($type,)* $($last_type)?) -> R> for Z
        where
            Z: AsyncFnMut($($type,)* $($last_type)?) -> R,
            fn($($type,)* $($last_type)?) -> R: AsyncSignatureOf<Z>,
        {
            #[inline]
            fn invoke(
                &mut self,
                arguments: <fn($($type,)* $($last_type)?) -> R as Parameters>::Owned,
            ) -> impl Future<Output = Result<Value, Error>> {
                <fn($($type,)* $($last_type)?) -> R as AsyncSignatureOf<Z>>::invoke(self, arguments)
            }
        }

        impl<Z, R, $($type,)* $($last_type)?> AsyncSignatureOf<Z> for fn($($type,)* $($last_type)?) -> R
        where
            Z: for<'a> AsyncFnMut($($type::Given<'a>,)* $($last_type::Given<'a>)?) -> R,
            R: IntoScheme,
            $($type: Single,)*
            $($last_type: Parameter)?
        {
            async fn invoke(function: &mut Z, arguments: Self::Owned) -> Result<Value, Error> {
                let ($(mut $item,)* $(mut $last,)?) = arguments;
                function($($type::give(&mut $item),)* $($last_type::give(&mut $last))?)
                    .await
                    .into_scheme()
            }
        }
    };
}

function!(;);
for_tuples!(function);

/// One that any number of tasks may be waiting for at once.
struct SharedAsync<F, S>(Rc<F>, PhantomData<S>);

impl<F: 'static, S: Parameters + 'static> Callable for SharedAsync<F, S>
where
    for<'a> &'a F: AsyncInvoke<S>,
{
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error> {
        wait(invocation, || {
            let (function, arguments) = (self.0.clone(), S::read(invocation)?);
            Ok(Box::pin(async move { AsyncInvoke::invoke(&mut &*function, arguments).await }))
        })
    }
}

/// One that stands in a snippet's braces. It is only ever lent.
pub struct LentAsync<F, S>(RefCell<F>, PhantomData<S>);

impl<F, S> LentAsync<F, S> {
    pub(crate) fn new(function: F) -> Self {
        Self(RefCell::new(function), PhantomData)
    }

    pub(crate) fn into_inner(self) -> F {
        self.0.into_inner()
    }
}

impl<F: AsyncInvoke<S>, S: Parameters> Callable for LentAsync<F, S> {
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error> {
        wait(invocation, || {
            let mut function = self.0.try_borrow_mut().map_err(|_| already_running())?;
            let arguments = S::read(invocation)?;
            let future: Wait<'_> = Box::pin(async move { function.invoke(arguments).await });
            // SAFETY: this only hides the lifetime. The procedure is lent, so `wait` has its lender
            // guard each use of the future, and drop it before the loan ends.
            Ok(unsafe { std::mem::transmute::<Wait<'_>, Wait<'static>>(future) })
        })
    }
}
