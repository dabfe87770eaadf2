//! Files, under the `read` and `write` grants.
//!
//! A pack sees the project's folder as `/`, and its granted folders under their real paths too.
//! Holding a folder's handle allows nothing: each operation checks the real path that it ends at.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use stepwell_base::Access;
use stepwell_base::grants::{Capability, resolve};
use wasmtime::component::{Linker, Resource};
use wasmtime_wasi::filesystem::{Descriptor, WasiFilesystemCtxView, WasiFilesystemView};
use wasmtime_wasi::p2::FsResult;
use wasmtime_wasi::p2::bindings::filesystem::preopens;
use wasmtime_wasi::p2::bindings::filesystem::types::{
    DescriptorFlags, DirectoryEntryStream, ErrorCode, HostDescriptor, NewTimestamp, OpenFlags, PathFlags,
};
use wasmtime_wasi::runtime::in_tokio;
use wasmtime_wasi::{FsPerms, WasiCtx};

use super::{Wasi, answer, interface};
use crate::host::Host;

const MAX_PATH_BYTES: usize = 4096;

type Handle = Resource<Descriptor>;

/// The real path behind each handle.
pub(super) type Folders = HashMap<u32, PathBuf>;

impl Wasi {
    fn preopens(&mut self) -> wasmtime::Result<Vec<(Handle, String)>> {
        let project = resolve(Path::new("."))?;
        let authority = self.gate.lock().authority.clone().unwrap_or_default();
        let permits = authority.chain().take(1).flat_map(|grants| &grants.granted);
        let permits = permits.filter(|permit| matches!(permit.capability, Capability::Read | Capability::Write));
        let granted = permits.filter_map(|permit| resolve(Path::new(&permit.target)).ok());
        let outside = granted.filter(|path| !path.starts_with(&project));
        let folders = outside.filter_map(|path| path.ancestors().find(|path| path.is_dir()).map(Path::to_owned));
        let folders: BTreeSet<PathBuf> = folders.chain([project.clone()]).collect();
        let named = folders.into_iter().filter(|path| path.parent().is_some());
        let named = named.filter_map(|path| Some((path.to_str()?.to_owned(), path)));
        let mut preopens = Vec::new();
        for (name, path) in [("/".to_owned(), project)].into_iter().chain(named) {
            if let Ok(handle) = self.open_folder(&path, FsPerms::ReadOnly) {
                self.folders.insert(handle.rep(), path);
                preopens.push((handle, name));
            }
        }
        Ok(preopens)
    }

    /// Checks no grant.
    fn open_folder(&mut self, path: &Path, permissions: FsPerms) -> FsResult<Handle> {
        let mut builder = WasiCtx::builder();
        builder
            .allow_blocking_current_thread(true)
            .preopened_dir(path, "", permissions)
            .map_err(|error| error.downcast_ref::<std::io::Error>().map_or(ErrorCode::NoEntry, ErrorCode::from))?;
        let mut context = builder.build();
        let mut view = WasiFilesystemCtxView { ctx: context.filesystem(), table: &mut self.table };
        let opened = preopens::Host::get_directories(&mut view).map_err(wasmtime_wasi::p2::FsError::trap)?.pop();
        Ok(opened.ok_or(ErrorCode::NoEntry)?.0)
    }

    /// Where a path leads. Without `SYMLINK_FOLLOW`, a link at its end stands for itself.
    fn locate(&self, folder: &Handle, flags: PathFlags, path: &str) -> FsResult<PathBuf> {
        if path.len() > MAX_PATH_BYTES {
            return Err(ErrorCode::NameTooLong.into());
        }
        let path = self.folders.get(&folder.rep()).ok_or(ErrorCode::NotDirectory)?.join(path);
        let real = match path.parent().zip(path.file_name()) {
            Some((parent, name)) if !flags.contains(PathFlags::SYMLINK_FOLLOW) => {
                resolve(parent).map(|parent| parent.join(name))
            }
            _ => resolve(&path),
        };
        Ok(real.map_err(|_| ErrorCode::Loop)?)
    }

    fn require(&self, access: &Access<'_>) -> FsResult<()> {
        let mut gate = self.gate.lock();
        let verdict = gate.check(access);
        if gate.admit(verdict) { Ok(()) } else { Err(ErrorCode::Access.into()) }
    }

    /// Runtimes look for many things that are not there, which no report should mention.
    fn require_quietly(&self, real: &Path) -> FsResult<()> {
        if real.symlink_metadata().is_ok() {
            return self.require(&Access::Read(real));
        }
        Ok(self.gate.lock().check(&Access::Read(real)).map_err(|_| ErrorCode::Access)?)
    }

    /// For a question about a file rather than its content, which a writer may ask too.
    fn visible(&self, folder: &Handle, flags: PathFlags, path: &str) -> FsResult<PathBuf> {
        let real = self.locate(folder, flags, path)?;
        let is_held = self.folders.get(&folder.rep()) == Some(&real);
        if !is_held && self.gate.lock().check(&Access::Write(&real)).is_err() {
            self.require_quietly(&real)?;
        }
        Ok(real)
    }

    fn writable(&self, folder: &Handle, flags: PathFlags, path: &str) -> FsResult<PathBuf> {
        let real = self.locate(folder, flags, path)?;
        self.require(&Access::Write(&real)).map(|()| real)
    }

    /// Has wasmtime work on a real path, as a name within its folder.
    fn at<T>(
        &mut self,
        real: &Path,
        permissions: FsPerms,
        work: impl AsyncFnOnce(WasiFilesystemCtxView<'_>, Handle, String) -> FsResult<T>,
    ) -> FsResult<T> {
        let name = real.file_name().map_or(Some("."), |name| name.to_str()).ok_or(ErrorCode::IllegalByteSequence)?;
        let folder = self.open_folder(real.parent().unwrap_or(real), permissions)?;
        let outcome = in_tokio(work(self.filesystem(), Resource::new_borrow(folder.rep()), name.to_owned()));
        self.table.delete(folder)?;
        outcome
    }

    fn open(&mut self, real: PathBuf, how: OpenFlags, mode: DescriptorFlags) -> FsResult<Handle> {
        let writes = mode.contains(DescriptorFlags::WRITE) || how.intersects(OpenFlags::CREATE | OpenFlags::TRUNCATE);
        if writes {
            self.require(&Access::Write(&real))?;
        }
        if how.contains(OpenFlags::DIRECTORY) {
            self.require_quietly(&real)?;
        } else if mode.contains(DescriptorFlags::READ) || !mode.contains(DescriptorFlags::WRITE) {
            self.require(&Access::Read(&real))?;
        }
        // Pipes and devices can block for ever.
        if real.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            return Err(ErrorCode::Unsupported.into());
        }
        let permissions = if writes { FsPerms::ReadWrite } else { FsPerms::ReadOnly };
        let opened = self.at(&real, permissions, async |mut files, folder, name| {
            files.open_at(folder, PathFlags::empty(), name, how, mode).await
        })?;
        self.folders.insert(opened.rep(), real);
        Ok(opened)
    }

    fn list(&mut self, folder: Handle) -> FsResult<Resource<DirectoryEntryStream>> {
        self.require(&Access::Read(&self.locate(&folder, PathFlags::SYMLINK_FOLLOW, ".")?))?;
        in_tokio(self.filesystem().read_directory(folder))
    }

    /// A link stays where it is: elsewhere it would lead somewhere else.
    fn rename(&self, from: &Path, to: &Path) -> FsResult<()> {
        if from.is_symlink() { Err(ErrorCode::NotPermitted.into()) } else { Ok(fs::rename(from, to)?) }
    }
}

/// Replaces a method of `descriptor` by a body that may use `?`.
macro_rules! method {
    ($types:ident, $name:literal, |$wasi:pat_param $(, $argument:ident: $type:ty)*| $body:expr) => {
        $types.func_wrap(concat!("[method]descriptor.", $name), |mut store, ($($argument,)*): ($($type,)*)| {
            let body = |$wasi: &mut Wasi| -> FsResult<_> { $body };
            answer(body(store.data_mut().wasi()))
        })?
    };
}

pub(super) fn link(linker: &mut Linker<Host>) -> wasmtime::Result<()> {
    interface(linker, "filesystem/preopens")?
        .func_wrap("get-directories", |mut store, ()| Ok((store.data_mut().wasi().preopens()?,)))?;

    let mut types = interface(linker, "filesystem/types")?;
    method!(types, "read-directory", |wasi, folder: Handle| wasi.list(folder));
    method!(types, "open-at", |wasi,
                               at: Handle,
                               flags: PathFlags,
                               path: String,
                               how: OpenFlags,
                               mode: DescriptorFlags| {
        wasi.open(wasi.locate(&at, flags, &path)?, how, mode)
    });
    method!(types, "stat-at", |wasi, at: Handle, flags: PathFlags, path: String| {
        let real = wasi.visible(&at, flags, &path)?;
        wasi.at(&real, FsPerms::ReadOnly, async |mut files, at, name| files.stat_at(at, PathFlags::empty(), name).await)
    });
    method!(types, "metadata-hash-at", |wasi, at: Handle, flags: PathFlags, path: String| {
        let real = wasi.visible(&at, flags, &path)?;
        wasi.at(&real, FsPerms::ReadOnly, async |mut files, at, name| {
            files.metadata_hash_at(at, PathFlags::empty(), name).await
        })
    });
    method!(types, "readlink-at", |wasi, at: Handle, path: String| {
        let target = wasi.visible(&at, PathFlags::empty(), &path)?.read_link()?;
        Ok(target.into_os_string().into_string().map_err(|_| ErrorCode::IllegalByteSequence)?)
    });
    method!(types, "set-times-at", |wasi,
                                    at: Handle,
                                    flags: PathFlags,
                                    path: String,
                                    read: NewTimestamp,
                                    changed: NewTimestamp| {
        let real = wasi.writable(&at, flags, &path)?;
        wasi.at(&real, FsPerms::ReadWrite, async |mut files, at, name| {
            files.set_times_at(at, PathFlags::empty(), name, read, changed).await
        })
    });
    method!(types, "create-directory-at", |wasi, at: Handle, path: String| {
        Ok(fs::create_dir(wasi.writable(&at, PathFlags::empty(), &path)?)?)
    });
    method!(types, "remove-directory-at", |wasi, at: Handle, path: String| {
        Ok(fs::remove_dir(wasi.writable(&at, PathFlags::empty(), &path)?)?)
    });
    method!(types, "unlink-file-at", |wasi, at: Handle, path: String| {
        Ok(fs::remove_file(wasi.writable(&at, PathFlags::empty(), &path)?)?)
    });
    method!(types, "rename-at", |wasi, at: Handle, path: String, new_at: Handle, new_path: String| {
        wasi.rename(
            &wasi.writable(&at, PathFlags::empty(), &path)?,
            &wasi.writable(&new_at, PathFlags::empty(), &new_path)?,
        )
    });
    // A link in a granted folder would lead other packs and programs to whatever its maker chose.
    method!(types, "link-at", |_,
                               _at: Handle,
                               _flags: PathFlags,
                               _path: String,
                               _new_at: Handle,
                               _new_path: String| {
        FsResult::<()>::Err(ErrorCode::NotPermitted.into())
    });
    method!(types, "symlink-at", |_, _at: Handle, _target: String, _path: String| {
        FsResult::<()>::Err(ErrorCode::NotPermitted.into())
    });
    Ok(())
}
