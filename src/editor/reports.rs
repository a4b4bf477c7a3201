//! The files through which an editor is shown a report. They go when the editor shuts us down.

use std::fs::{self, DirBuilder};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::PathBuf;

#[derive(Default)]
pub struct Reports {
    /// Made on first use, for this user alone.
    folder: Option<PathBuf>,
    count: u64,
}

impl Reports {
    pub fn save(&mut self, text: &str) -> io::Result<PathBuf> {
        let folder = match &self.folder {
            Some(folder) => folder,
            None => {
                let folder =
                    std::env::temp_dir().join(format!("matroidd-{:016x}", RandomState::new().hash_one(0)));
                let mut builder = DirBuilder::new();
                #[cfg(unix)]
                std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
                builder.create(&folder)?;
                self.folder.insert(folder)
            }
        };
        self.count += 1;
        let path = folder.join(format!("report-{}.txt", self.count));
        fs::write(&path, text).map(|()| path)
    }

    pub fn remove_all(&mut self) {
        if let Some(folder) = self.folder.take() {
            let _ = fs::remove_dir_all(folder);
        }
    }
}
