//! Finding the host's own definitions, which ours hide.
//!
//! `dlsym(RTLD_NEXT)` sees only the global scope. A plug-in that is opened with `RTLD_LOCAL` keeps its libraries
//! out of that scope, though its calls still come to us, and two such plug-ins can bring two different hosts.

use std::ffi::{CStr, CString, c_int, c_void};
use std::mem::ManuallyDrop;
use std::ptr::NonNull;

/// Calls `visit` with the loader's record of the program, whose path is empty, and of each library.
fn for_each_loaded(mut visit: impl FnMut(&libc::dl_phdr_info, &CStr)) {
    type Visit<'a> = &'a mut dyn FnMut(&libc::dl_phdr_info, &CStr);
    unsafe extern "C" fn call(info: *mut libc::dl_phdr_info, _: usize, visit: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid record, whose name is a C string or null. `visit` comes from below.
        unsafe {
            let name = (*info).dlpi_name;
            (*visit.cast::<Visit>())(&*info, if name.is_null() { c"" } else { CStr::from_ptr(name) });
        }
        0
    }
    let mut visit: Visit = &mut visit;
    // SAFETY: `call` matches the closure, which outlives the loop.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visit).cast()) };
}

/// The path of the library that holds an address. `dladdr` would also search all of that library's symbols, which
/// takes a millisecond in LAMMPS.
fn library_at(address: *const c_void) -> Option<CString> {
    let mut found = None;
    for_each_loaded(|info, path| {
        // SAFETY: the record points to this many segments.
        let segments = unsafe { std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()) };
        let offset = (address as u64).wrapping_sub(info.dlpi_addr);
        let mut in_memory = segments.iter().filter(|segment| segment.p_type == libc::PT_LOAD);
        if in_memory.any(|segment| offset.wrapping_sub(segment.p_vaddr) < segment.p_memsz) {
            found = Some(path.into());
        }
    });
    found
}

/// The paths of all the libraries in this process.
pub fn loaded() -> Vec<CString> {
    let mut paths = Vec::new();
    for_each_loaded(|_, path| paths.extend((!path.is_empty()).then(|| path.into())));
    paths
}

/// The libraries whose generators we replace.
#[derive(Clone, Copy, PartialEq)]
pub enum HostKind {
    Gsl,
    Clhep,
    Lammps,
}

impl HostKind {
    /// The host that a file is named after, Geant4's copy of CLHEP and the copies in Python's wheels included.
    pub fn of(path: &CStr) -> Option<Self> {
        let path = path.to_string_lossy().to_lowercase();
        let name = path.rsplit('/').next().unwrap_or_default();
        let starts: [(Self, &[&str]); 3] = [
            (Self::Gsl, &["libgsl.", "libgsl-"]),
            (Self::Clhep, &["libclhep.", "libclhep-2", "libclhep-random-", "libg4clhep."]),
            (Self::Lammps, &["liblammps"]),
        ];
        starts
            .into_iter()
            .find(|(_, starts)| starts.iter().any(|start| name.starts_with(start)))
            .map(|(kind, _)| kind)
    }
}

/// Keeps the library that holds a vtable loaded for good, and tells whether the address lies in the program or in a
/// library at all.
///
/// A class is remembered by its vtable's address. If the library were closed, another could be loaded in its place,
/// with a class of another host at the same address.
pub fn keep_loaded(vtable: *const c_void) -> bool {
    library_at(vtable).map(|path| ManuallyDrop::new(Library::open(path))).is_some()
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

/// The definition to which the dynamic linker binds a name that `user` needs and that we do not define.
///
/// # Safety
/// As for [`Library::symbol`].
pub unsafe fn first_definition<T: Copy>(name: &CStr, user: &Library) -> Option<T> {
    // SAFETY: the name is a C string, and the caller vouches for the type. The loader keeps a library in which
    // `RTLD_DEFAULT` has found something for as long as ours is loaded.
    unsafe {
        found(libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()))
            .or_else(|| user.address(name))
            .map(|a| as_pointer(a))
    }
}

/// # Safety
/// `T` is a pointer to what lies at the address.
unsafe fn as_pointer<T: Copy>(address: NonNull<c_void>) -> T {
    const { assert!(size_of::<T>() == size_of::<*mut c_void>()) };
    // SAFETY: the caller vouches for the type.
    unsafe { std::mem::transmute_copy(&address) }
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
        let near = library_at(user).and_then(|path| Self::seen_from(&path, name));
        let place = |library: &Self| loaded().iter().position(|path| *path == library.path);
        match (global(name).and_then(Self::containing), near) {
            // A library that became global after the user's own host was loaded has no say.
            (Some(global), Some(near)) if place(&near) < place(&global) => Some(near),
            (global, near) => global.or(near),
        }
    }

    /// The same, or else any library that defines `name`.
    pub fn defining(name: &CStr, user: *const c_void) -> Option<Self> {
        Self::visible(name, user).or_else(|| Self::all_defining(name).next())
    }

    /// Every library that defines `name`. One that several others need comes several times.
    pub fn all_defining(name: &CStr) -> impl Iterator<Item = Self> {
        let mut paths = loaded();
        paths.sort_by_key(|path| HostKind::of(path).is_none());
        paths.into_iter().filter_map(move |path| Self::seen_from(&path, name))
    }

    /// The library that defines `name`, among the one at `path` and those that it needs.
    fn seen_from(path: &CStr, name: &CStr) -> Option<Self> {
        Self::containing(Self::open(path.into())?.address(name)?)
    }

    /// The library at an address, unless it is this one.
    fn containing(address: NonNull<c_void>) -> Option<Self> {
        let ours = library_at(loaded as *const c_void)?;
        Self::open(library_at(address.as_ptr()).filter(|path| *path != ours)?)
    }

    /// The program itself is no library, and cannot be opened.
    fn open(path: CString) -> Option<Self> {
        if path.is_empty() {
            return None;
        }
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
        // SAFETY: the caller vouches for the type.
        self.address(name).map(|address| unsafe { as_pointer(address) })
    }

    /// The member function that objects with this vtable would have called, where `self` is the home of their class.
    /// Each is looked up by itself, since a program can link a library that patches a single one.
    ///
    /// # Safety
    /// As for [`Self::symbol`].
    pub unsafe fn function<F: Copy>(&self, name: &CStr, vtable: *const c_void) -> Option<F> {
        // The function is kept for good, so its library is never closed.
        let library = Self::visible(name, vtable).map(ManuallyDrop::new);
        // SAFETY: the caller's promise.
        unsafe { library.as_deref().unwrap_or(self).symbol(name) }
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        // SAFETY: the handle is open, and is not used again.
        unsafe { libc::dlclose(self.handle.as_ptr()) };
    }
}
