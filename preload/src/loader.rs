//! Finding the host's own definitions, which ours hide.
//!
//! `dlsym(RTLD_NEXT)` sees only the global scope. A plug-in that is opened with `RTLD_LOCAL` keeps its libraries
//! out of that scope, though its calls still come to us, and two such plug-ins can bring two different hosts.

use std::ffi::{CStr, CString, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::NonNull;

/// What `dladdr` tells: the address at which a library starts, and its path.
fn library_at(address: *const c_void) -> Option<(usize, CString)> {
    let mut info = MaybeUninit::uninit();
    // SAFETY: `dladdr` takes any address, and on success fills `info`, whose name is a C string or null.
    unsafe {
        let info = (libc::dladdr(address, info.as_mut_ptr()) != 0).then(|| info.assume_init())?;
        (!info.dli_fname.is_null()).then(|| (info.dli_fbase as usize, CStr::from_ptr(info.dli_fname).into()))
    }
}

/// The paths of all the libraries in this process.
pub fn loaded() -> Vec<CString> {
    unsafe extern "C" fn note(info: *mut libc::dl_phdr_info, _: usize, paths: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid record, and `paths` is the vector below.
        unsafe {
            let name = (*info).dlpi_name;
            if !name.is_null() && *name != 0 {
                (*paths.cast::<Vec<CString>>()).push(CStr::from_ptr(name).into());
            }
        }
        0
    }
    let mut paths = Vec::new();
    // SAFETY: `note` matches the vector, which outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(note), (&raw mut paths).cast()) };
    paths
}

/// Whether the file is named as GSL or CLHEP is, Geant4's copy and those in Python's wheels included.
pub fn looks_like_a_host(path: &CStr) -> bool {
    let path = path.to_string_lossy().to_lowercase();
    let name = path.rsplit('/').next().unwrap_or_default();
    let starts = ["libgsl.", "libgsl-", "libclhep.", "libclhep-2", "libclhep-random-", "libg4clhep."];
    starts.iter().any(|start| name.starts_with(start))
}

/// A failed look-up must not show in the program's own `dlerror`.
fn found(pointer: *mut c_void) -> Option<NonNull<c_void>> {
    if pointer.is_null() {
        // SAFETY: it has no precondition.
        unsafe { libc::dlerror() };
    }
    NonNull::new(pointer)
}

/// The definition that comes after ours in the global scope.
pub fn global(name: &CStr) -> Option<NonNull<c_void>> {
    // SAFETY: the name is a C string.
    found(unsafe { libc::dlsym(libc::RTLD_NEXT, name.as_ptr()) })
}

/// A library that is loaded already. It stays loaded for as long as this value lives.
pub struct Library {
    handle: NonNull<c_void>,
    path: CString,
}

// SAFETY: the loader's handles can be used on any thread.
unsafe impl Send for Library {}
// SAFETY: as above.
unsafe impl Sync for Library {}

impl Library {
    /// The library that would have defined `name` for the code or data at `user`, which may be null.
    pub fn visible(name: &CStr, user: *const c_void) -> Option<Self> {
        let near = library_at(user).and_then(|(_, path)| Self::seen_from(&path, name));
        let place = |library: &Self| loaded().iter().position(|path| *path == library.path);
        match (global(name).and_then(Self::containing), near) {
            // A library that became global after the user's own host was loaded has no say.
            (Some(global), Some(near)) if place(&near) < place(&global) => Some(near),
            (global, near) => global.or(near),
        }
    }

    /// The same, or else any library that defines `name`.
    pub fn defining(name: &CStr, user: *const c_void) -> Option<Self> {
        Self::visible(name, user).or_else(|| {
            let mut paths = loaded();
            paths.sort_by_key(|path| !looks_like_a_host(path));
            paths.iter().find_map(|path| Self::seen_from(path, name))
        })
    }

    /// The library that defines `name`, among the one at `path` and those that it needs.
    fn seen_from(path: &CStr, name: &CStr) -> Option<Self> {
        Self::containing(Self::open(path.into())?.address(name)?)
    }

    /// The library at an address, unless it is this one.
    fn containing(address: NonNull<c_void>) -> Option<Self> {
        let (ours, _) = library_at(loaded as *const c_void)?;
        let (_, path) = library_at(address.as_ptr()).filter(|&(start, _)| start != ours)?;
        Self::open(path)
    }

    fn open(path: CString) -> Option<Self> {
        // SAFETY: the path is a C string, and `RTLD_NOLOAD` loads no new code.
        let handle = found(unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) })?;
        Some(Self { handle, path })
    }

    pub fn path(&self) -> &CStr {
        &self.path
    }

    fn address(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the handle is open, and the name is a C string.
        found(unsafe { libc::dlsym(self.handle.as_ptr(), name.as_ptr()) })
    }

    /// # Safety
    /// `T` is a pointer to what the library defines under this name, and is used only while `self` lives.
    pub unsafe fn symbol<T: Copy>(&self, name: &CStr) -> Option<T> {
        const { assert!(size_of::<T>() == size_of::<*mut c_void>()) };
        // SAFETY: the caller vouches for the type.
        self.address(name).map(|address| unsafe { std::mem::transmute_copy(&address) })
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { libc::dlclose(self.handle.as_ptr()) };
    }
}
