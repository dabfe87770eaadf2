//! The declaration of a pack, and the exports that answer the host from it.

use std::sync::Once;

use crate::bindings::exports::stepwell::pack::guest::{Guest, Manifest, Moment, Request};
use crate::bindings::stepwell::pack::types;
use crate::step::Steps;
use crate::{Failure, Invocation, Outcome, Result, Setting, Value, log};

/// Declares the crate as a pack. Only `name` is required.
///
/// ```
/// # use stepwell_sdk::prelude::*;
/// # mod orders { stepwell_sdk::steps![]; }
/// const URL: Setting = Setting::new("shop.url", "Where the shop listens.").default("http://localhost:8080");
///
/// fn shout(argument: Value) -> Result<Option<Value>> {
///     Ok(Some(argument.into_text()?.to_uppercase().into()))
/// }
///
/// fn price(name: &str) -> Result<Option<Value>> {
///     Ok((name == "the price of tea").then(|| "3.50".into()))
/// }
///
/// fn empty_basket() -> Outcome {
///     http::Request::new("DELETE", URL.require::<String>()? + "/basket").send().map(drop)
/// }
///
/// pack! {
///     name: "shop",
///     version: "1.2.0",                          // by default, the crate's
///     summary: "Drives the shop.",               // by default, the crate's description
///     requires: ["http"],                        // packs that become active with this one
///     requests: { net: "localhost:*" },          // capabilities to ask the project for
///     settings: [URL],
///     steps: [orders],                           // as in `steps!`
///     functions: { "shout": shout },             // for lazy variables and scripts
///     resolves: { "the price of ": price },      // variables computed on demand, by prefix
///     scenario_start: empty_basket,
///     scenario_end: empty_basket,
///     feature_end: empty_basket,
///     stateless: true,                           // no statics, so an instance may serve many scenarios
///     own_substitution: false,                   // whether the pack replaces `${name}` itself
///     annotations: ["Loud"],                     // step annotations that the pack reads
/// }
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! pack {
    (name: $name:expr $(, $($fields:tt)*)?) => {
        /// What this pack tells the host about itself.
        pub static PACK: $crate::__private::Pack = {
            let mut pack = $crate::__private::Pack::EMPTY;
            pack.name = $name;
            pack.version = ::core::env!("CARGO_PKG_VERSION");
            pack.summary = ::core::env!("CARGO_PKG_DESCRIPTION");
            $crate::__pack_fields!(pack; $($($fields)*)?);
            pack
        };

        #[cfg(target_arch = "wasm32")]
        const _: () = {
            struct Component;

            impl $crate::__private::Exported for Component {
                const PACK: &'static $crate::__private::Pack = &PACK;
            }

            $crate::__private::bindings::export_pack!(Component);
        };
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __pack_fields {
    ($pack:ident;) => {};
    ($pack:ident; steps: [$($entries:tt)*] $(, $($rest:tt)*)?) => {
        $pack.steps = { $crate::steps![$($entries)*]; STEPS };
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; requests: { $($capability:ident: $target:expr),* $(,)? } $(, $($rest:tt)*)?) => {
        $pack.requests = &[$((::core::stringify!($capability), $target)),*];
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; $field:ident: { $($key:tt: $function:expr),* $(,)? } $(, $($rest:tt)*)?) => {
        $pack.$field = &[$(($key, $function)),*];
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; $field:ident: [$($items:tt)*] $(, $($rest:tt)*)?) => {
        $pack.$field = const { &[$($items)*] };
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; scenario_start: $function:expr $(, $($rest:tt)*)?) => {
        $pack.scenario_start = ::core::option::Option::Some($function);
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; scenario_end: $function:expr $(, $($rest:tt)*)?) => {
        $pack.scenario_end = ::core::option::Option::Some($function);
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; feature_end: $function:expr $(, $($rest:tt)*)?) => {
        $pack.feature_end = ::core::option::Option::Some($function);
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
    ($pack:ident; $field:ident: $value:expr $(, $($rest:tt)*)?) => {
        $pack.$field = $value;
        $crate::__pack_fields!($pack; $($($rest)*)?);
    };
}

type Function = fn(Value) -> Result<Option<Value>>;
type Resolver = fn(&str) -> Result<Option<Value>>;

pub struct Pack {
    pub name: &'static str,
    pub version: &'static str,
    pub summary: &'static str,
    pub requires: &'static [&'static str],
    pub requests: &'static [(&'static str, &'static str)],
    pub settings: &'static [Setting],
    pub steps: Steps,
    pub functions: &'static [(&'static str, Function)],
    pub resolves: &'static [(&'static str, Resolver)],
    pub scenario_start: Option<fn() -> Outcome>,
    pub scenario_end: Option<fn() -> Outcome>,
    pub feature_end: Option<fn() -> Outcome>,
    pub stateless: bool,
    pub own_substitution: bool,
    pub annotations: &'static [&'static str],
}

impl Pack {
    pub const EMPTY: Self = Self {
        name: "",
        version: "",
        summary: "",
        requires: &[],
        requests: &[],
        settings: &[],
        steps: Steps::List(&[]),
        functions: &[],
        resolves: &[],
        scenario_start: None,
        scenario_end: None,
        feature_end: None,
        stateless: false,
        own_substitution: false,
        annotations: &[],
    };

    pub fn describe(&self) -> Manifest {
        let mut steps = Vec::new();
        self.steps.describe(&mut steps);
        let request =
            |&(capability, target): &(&str, &str)| Request { capability: capability.into(), target: target.into() };
        let moments = [Moment::ScenarioStart, Moment::ScenarioEnd, Moment::FeatureEnd];
        Manifest {
            name: self.name.into(),
            version: self.version.into(),
            summary: self.summary.into(),
            requires: self.requires.iter().map(|&name| name.into()).collect(),
            requests: self.requests.iter().map(request).collect(),
            settings: self.settings.iter().map(Setting::describe).collect(),
            steps,
            moments: moments.into_iter().filter(|&moment| self.listener(moment).is_some()).collect(),
            resolves: self.resolves.iter().map(|&(prefix, _)| prefix.into()).collect(),
            stateless: self.stateless,
            own_substitution: self.own_substitution,
            annotations: self.annotations.iter().map(|&name| name.into()).collect(),
        }
    }

    pub fn run(&self, invocation: &Invocation) -> Outcome {
        match self.steps.find(&mut (invocation.step as usize)) {
            Some(step) => (step.run)(invocation),
            None => Err(Failure::error(format!("the pack \"{}\" has no step {}", self.name, invocation.step))),
        }
    }

    pub fn call(&self, function: &str, argument: Value) -> Result<Option<Value>> {
        if let ("resolve", Value::Text(name), [_, ..]) = (function, &argument, self.resolves) {
            let resolvers = self.resolves.iter().filter(|(prefix, _)| name.starts_with(prefix));
            return resolvers.filter_map(|(_, resolve)| resolve(name).transpose()).next().transpose();
        }
        match self.functions.iter().find(|(name, _)| *name == function) {
            Some((_, function)) => function(argument),
            None => Err(Failure::error(format!("the pack \"{}\" has no function \"{function}\"", self.name))),
        }
    }

    fn listener(&self, moment: Moment) -> Option<fn() -> Outcome> {
        match moment {
            Moment::ScenarioStart => self.scenario_start,
            Moment::ScenarioEnd => self.scenario_end,
            Moment::FeatureEnd => self.feature_end,
        }
    }
}

/// Ties the component's exports to a declaration.
pub trait Exported {
    const PACK: &'static Pack;
}

impl<T: Exported> Guest for T {
    fn describe() -> Manifest {
        T::PACK.describe()
    }

    fn run(invocation: Invocation) -> Result<(), types::Failure> {
        answer(|| T::PACK.run(&invocation))
    }

    fn call(function: String, argument: Value) -> Result<Option<Value>, types::Failure> {
        answer(|| T::PACK.call(&function, argument))
    }

    fn notify(moment: Moment) -> Result<(), types::Failure> {
        answer(|| T::PACK.listener(moment).map_or(Ok(()), |listener| listener()))
    }
}

/// Runs the author's code. A trap carries no text, so a panic's message goes to the log first.
#[allow(clippy::result_large_err, reason = "the contract fixes the type")]
pub(crate) fn answer<T>(work: impl FnOnce() -> Result<T>) -> Result<T, types::Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        std::panic::set_hook(Box::new(|panic| {
            let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
            log::info(&format!("panicked{place}: {}", panic.payload_as_str().unwrap_or("no message")));
        }));
    });
    work().map_err(Failure::into_host)
}
