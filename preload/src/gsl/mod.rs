//! GSL's seven RANLUX types.
//!
//! A program names a type by a variable such as `gsl_rng_ranlxd1`, which points to a table of functions. We define
//! the variables. GSL reaches them through the dynamic linker too, so `GSL_RNG_TYPE` also finds our tables.
//!
//! A table starts with functions that compare the host's type with ours, and then put either ours or the host's
//! in their own place. Later calls thus need no test.

mod abi;
mod check;
mod ranlux;
mod ranlx;
mod ranlxd;
mod state;

use std::ffi::{CStr, c_int, c_void};

use abi::{Functions, Memcpy, OurType, Rng, Type};
use once_cell::race::OnceBox;
use ranlux::RanluxDigits;
use ranlx::Ranlxs;
use ranlxd::Ranlxd;
use state::State;

use crate::loader::{Library, global};
use crate::report::{Verdict, die, note};

struct Replacement {
    variable: &'static CStr,
    /// The digits from the start of one block to that of the next.
    p: u32,
    size: usize,
    table: OurType,
    choice: OnceBox<Choice>,
}

/// What the first use of a type has decided.
struct Choice {
    functions: Functions,
    host: Option<Host>,
}

/// The host's table, with the library that must stay loaded for it.
type Host = (&'static Type, Library);

macro_rules! replace {
    ($($index:literal $variable:ident: $name:literal, $state:ty, $p:literal;)*) => {
        static REPLACEMENTS: [Replacement; 7] = [$(Replacement::new::<$state, $index>($name, $p)),*];
        $(
            #[unsafe(no_mangle)]
            static mut $variable: &OurType = &REPLACEMENTS[$index].table;
        )*
    };
}

replace! {
    0 gsl_rng_ranlux: c"gsl_rng_ranlux", RanluxDigits, 223;
    1 gsl_rng_ranlux389: c"gsl_rng_ranlux389", RanluxDigits, 389;
    2 gsl_rng_ranlxs0: c"gsl_rng_ranlxs0", Ranlxs, 218;
    3 gsl_rng_ranlxs1: c"gsl_rng_ranlxs1", Ranlxs, 404;
    4 gsl_rng_ranlxs2: c"gsl_rng_ranlxs2", Ranlxs, 794;
    5 gsl_rng_ranlxd1: c"gsl_rng_ranlxd1", Ranlxd, 404;
    6 gsl_rng_ranlxd2: c"gsl_rng_ranlxd2", Ranlxd, 794;
}

impl Replacement {
    const fn new<S: State, const INDEX: usize>(variable: &'static CStr, p: u32) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(variable.to_bytes_with_nul().split_at("gsl_rng_".len()).1)
        else {
            unreachable!()
        };
        let table = OurType::new(name, S::RANGE - 1, size_of::<S>(), Calls::<S, INDEX>::FIRST);
        Self { variable, p, size: size_of::<S>(), table, choice: OnceBox::new() }
    }

    fn host(&self) -> Option<Host> {
        self.table_of(Library::defining(self.variable, std::ptr::null())?)
    }

    fn table_of(&self, library: Library) -> Option<Host> {
        // SAFETY: GSL's variable of this name is a pointer to a type.
        Some((unsafe { library.symbol::<&Option<&Type>>(self.variable).copied()? }?, library))
    }

    /// Whether plug-ins have brought different generators under this name. Without us each would get its own, but
    /// all of them now share our table, which cannot tell who calls it.
    fn is_ambiguous<S: State>(&self) -> bool {
        if global(self.variable).is_some() {
            return false;
        }
        let hosts: Vec<Host> =
            Library::all_defining(self.variable).filter_map(|library| self.table_of(library)).collect();
        let several = hosts.iter().any(|(table, _)| !std::ptr::eq(*table, hosts[0].0));
        several && !hosts.iter().all(|(table, _)| check::agrees::<S>(table, self.p))
    }

    fn choose<S: State>(&self, ours: Functions) -> Choice {
        if self.is_ambiguous::<S>() {
            die(format!("two plug-ins have different generators under the name {}", self.engine()))
        }
        match self.host() {
            None => self.adopt(Verdict::NoHost, self.size, ours, None),
            Some(host) if check::agrees::<S>(host.0, self.p) => {
                self.adopt(Verdict::Replaced, self.size, ours, Some(host))
            }
            // By now the program has allocated a state of our size.
            Some((theirs, _)) if theirs.size > self.size => {
                die(format!("{} has a larger state than in any GSL that Luxrand knows", self.engine()))
            }
            Some(host) => self.leave_to(host),
        }
    }

    fn leave_to(&self, host: Host) -> Choice {
        self.adopt(Verdict::Differs, host.0.size, host.0.functions, Some(host))
    }

    fn adopt(&self, verdict: Verdict, size: usize, functions: Functions, host: Option<Host>) -> Choice {
        self.table.adopt(size, functions);
        note(self.engine(), host.as_ref().map_or(c"", |(_, library)| library.path()), verdict);
        Choice { functions, host }
    }

    fn engine(&self) -> String {
        self.variable.to_string_lossy().into()
    }
}

/// Runs when a program that is linked with GSL starts. A program reads a type's size before it first calls one of
/// the functions, so a host with another size, such as `libluxrand_gsl.so`, must get its types back by then.
#[unsafe(no_mangle)]
extern "C" fn luxrand_preload_check_gsl_sizes() {
    for ours in &REPLACEMENTS {
        // SAFETY: GSL's variable of this name is a pointer to a type.
        let theirs =
            global(ours.variable).and_then(|variable| unsafe { variable.cast::<Option<&Type>>().read() });
        if theirs.is_some_and(|theirs| theirs.size != ours.size)
            && let Some(host) = ours.host()
        {
            ours.choice.get_or_init(|| Box::new(ours.leave_to(host)));
        }
    }
}

/// The functions of the type at `INDEX`. GSL calls each with a state of that type.
struct Calls<S, const INDEX: usize>(S);

impl<S: State, const INDEX: usize> Calls<S, INDEX> {
    const FIRST: Functions =
        Functions { set: Self::first_set, get: Self::first_get, get_double: Self::first_get_double };
    const OURS: Functions = Functions { set: Self::set, get: Self::get, get_double: Self::get_double };

    fn choice() -> &'static Choice {
        let replacement = &REPLACEMENTS[INDEX];
        replacement.choice.get_or_init(|| Box::new(replacement.choose::<S>(Self::OURS)))
    }

    unsafe extern "C" fn first_set(state: *mut c_void, seed: u64) {
        // SAFETY: the call is only passed on.
        unsafe { (Self::choice().functions.set)(state, seed) }
    }

    unsafe extern "C" fn first_get(state: *mut c_void) -> u64 {
        // SAFETY: the call is only passed on.
        unsafe { (Self::choice().functions.get)(state) }
    }

    unsafe extern "C" fn first_get_double(state: *mut c_void) -> f64 {
        // SAFETY: the call is only passed on.
        unsafe { (Self::choice().functions.get_double)(state) }
    }

    unsafe extern "C" fn set(state: *mut c_void, seed: u64) {
        // SAFETY: GSL passes a state of this type.
        unsafe { (*state.cast::<S>()).set(seed, REPLACEMENTS[INDEX].p) }
    }

    unsafe extern "C" fn get(state: *mut c_void) -> u64 {
        // SAFETY: GSL passes a state of this type.
        let ours = unsafe { &mut *state.cast::<S>() };
        let value = if ours.has_integer() { ours.within_block() } else { None };
        // SAFETY: the call is only passed on.
        value.map_or_else(|| unsafe { Self::get_across_blocks(state) }, S::integer)
    }

    unsafe extern "C" fn get_double(state: *mut c_void) -> f64 {
        // SAFETY: GSL passes a state of this type.
        unsafe { (*state.cast::<S>()).within_block().unwrap_or_else(|| Self::across_blocks(state)) }
    }

    /// This is apart, and ends the call, so that the other draws need no stack frame.
    #[inline(never)]
    unsafe extern "C" fn across_blocks(state: *mut c_void) -> f64 {
        // SAFETY: GSL passes a state of this type.
        unsafe { (*state.cast::<S>()).across_blocks().unwrap_or_else(|| (Self::host().get_double)(state)) }
    }

    #[inline(never)]
    unsafe extern "C" fn get_across_blocks(state: *mut c_void) -> u64 {
        // SAFETY: GSL passes a state of this type.
        let ours = unsafe { &mut *state.cast::<S>() };
        let value = if ours.has_integer() { ours.across_blocks() } else { None };
        // SAFETY: the call is only passed on.
        value.map_or_else(|| unsafe { (Self::host().get)(state) }, S::integer)
    }

    #[cold]
    fn host() -> Functions {
        let host = Self::choice().host.as_ref();
        host.unwrap_or_else(|| die("a GSL generator's state is damaged".into())).0.functions
    }
}

/// Whether `ours` is one of our tables, and `other` is the type that it stands for in some copy of GSL.
fn stands_for(ours: &Type, other: &Type) -> bool {
    let is_ours = REPLACEMENTS.iter().any(|replacement| std::ptr::addr_eq(&replacement.table, ours));
    is_ours && ours.name() == other.name() && ours.size == other.size
}

/// GSL refuses to copy between types with different tables. A program that asks GSL itself for a type, by `dlsym`,
/// gets the host's table, and must still be able to copy between that generator and one that has ours.
#[unsafe(no_mangle)]
unsafe extern "C" fn gsl_rng_memcpy(to: *mut Rng, from: *const Rng) -> c_int {
    const NAME: &CStr = c"gsl_rng_memcpy";
    static HOST: OnceBox<Option<Library>> = OnceBox::new();
    // SAFETY: the caller passes two generators, and the host's function of this name has this type.
    unsafe {
        let to_type = &*(*to).kind;
        let from_type = &*(*from).kind;
        if std::ptr::eq(to_type, from_type)
            || stands_for(to_type, from_type)
            || stands_for(from_type, to_type)
        {
            std::ptr::copy((*from).state.cast::<u8>(), (*to).state.cast(), from_type.size);
            return 0;
        }
        let host = HOST.get_or_init(|| Box::new(Library::defining(NAME, std::ptr::null())));
        let theirs = host.as_ref().and_then(|host| host.symbol::<Memcpy>(NAME));
        let theirs = theirs.unwrap_or_else(|| die("gsl_rng_memcpy was given two different types".into()));
        theirs(to, from)
    }
}
